"""How the add-on and the daemon find each other and talk. docs/protocol.md defines it."""

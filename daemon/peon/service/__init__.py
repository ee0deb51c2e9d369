"""The daemon, the file watcher, and setting up Freeplane."""

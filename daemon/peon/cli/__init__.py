"""The `peon` command. It translates, and never computes."""

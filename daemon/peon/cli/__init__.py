"""The `peon` command: a module for each command, which turns options into a public call and prints its result."""

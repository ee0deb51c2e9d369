"""The daemon and the file watcher."""

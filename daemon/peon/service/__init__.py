"""The parts of PEON that keep running: the daemon, which answers the Freeplane add-on, and the file watcher."""

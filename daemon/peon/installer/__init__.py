"""Finds Freeplane, puts the add-on into it, and says what is wrong with a set-up."""

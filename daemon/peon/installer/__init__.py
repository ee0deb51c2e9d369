"""Finding Freeplane, putting the add-on into it, and saying what is wrong with a set-up."""

"""Whether a data set is balanced as the model says. docs/conform.md gives the method."""

"""A map in, a map out: fitting it to data, and coarsening it."""

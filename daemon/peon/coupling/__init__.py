"""Marginals and costs to a joint table: arrays in, arrays out."""

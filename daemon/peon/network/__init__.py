"""This package compiles an ontology, which is the checked model, to a Bayesian network, and queries it exactly.

The network gives each variable a table of the probabilities of its classes, given those of its parents. `builder` makes
it, and `queries` and `posterior` answer questions about it.
"""

"""An ontology to a Bayesian network, and exact queries on it."""

"""A tree of nodes to a checked ontology, with diagnostics."""

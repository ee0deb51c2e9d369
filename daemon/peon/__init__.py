"""Probabilistically extended ontologies, drawn in Freeplane."""

"""This package finds where a system is weak: where its failures gather, and what could be cut from the domain.

`search.py` is the way in. `contrast.py` holds the one statistical test. `spots.py` applies it to combinations of
classes, and `splits.py` to concrete values. `cuts.py` builds a cut from what they found.
"""

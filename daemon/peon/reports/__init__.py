"""Writes a model as a requirements document in HTML, and shows the same parts in a Jupyter notebook."""

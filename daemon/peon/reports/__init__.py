"""The model as a requirements document, and the same parts in a notebook."""

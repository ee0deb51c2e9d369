"""Merging classes and dropping classifications, with the distribution pushed forward."""

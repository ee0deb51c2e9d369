"""Reads Freeplane's `.mm` files into a plain tree of nodes and arrows, and edits them. It knows no probability."""

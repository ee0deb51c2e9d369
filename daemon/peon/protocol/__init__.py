"""Implements how the add-on in Freeplane and the Python daemon find each other and talk.

See docs/development/protocol.md.
"""

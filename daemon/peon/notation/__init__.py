"""Parses the text of attributes and arrow labels into typed values.

docs/reference/notation.md defines that language.
"""

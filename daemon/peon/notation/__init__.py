"""Parses the text of attributes and arrow labels into typed values. docs/notation.md defines that language."""

"""Draws pictures of test cases. Only `railway` knows a domain; docs/guides/simulate.md says how to add another."""

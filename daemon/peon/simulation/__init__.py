"""Draws pictures of test cases. Only `railway` knows a domain; docs/simulate.md says how to add another."""

"""A network to test cases."""

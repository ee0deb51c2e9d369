"""How many test cases it takes, and when to stop."""

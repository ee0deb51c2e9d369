"""What a map shows on its nodes, and Tidy."""

"""Works out what a mind map shows on its nodes after a compile, and the layout that the Tidy command gives it."""

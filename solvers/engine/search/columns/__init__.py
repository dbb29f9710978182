"""Methods whose step is one person's whole row, a column, found by a shortest path."""

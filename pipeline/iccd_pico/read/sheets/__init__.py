"""Records in the rows of a table."""

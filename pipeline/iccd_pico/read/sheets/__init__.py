"""Reading records from the rows of a table."""

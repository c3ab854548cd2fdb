"""Writing a record in each format."""

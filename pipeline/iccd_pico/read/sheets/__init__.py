"""This package reads records from the rows of a table."""

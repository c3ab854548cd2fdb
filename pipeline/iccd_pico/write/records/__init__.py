"""This package writes a record in each format."""

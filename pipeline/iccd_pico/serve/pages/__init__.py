"""These are the pages for people."""

"""A description becomes triples."""

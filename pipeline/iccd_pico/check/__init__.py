"""Triples are validated with SHACL."""

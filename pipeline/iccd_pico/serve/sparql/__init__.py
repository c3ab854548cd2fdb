"""This package is the SPARQL endpoint."""

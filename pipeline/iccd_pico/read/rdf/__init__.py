"""This package reads records in RDF."""

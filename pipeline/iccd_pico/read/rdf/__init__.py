"""Reading records in RDF."""

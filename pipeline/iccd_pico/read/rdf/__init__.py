"""Records in RDF."""

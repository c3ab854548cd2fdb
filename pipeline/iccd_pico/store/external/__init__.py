"""An external store is any server that speaks the SPARQL protocols."""

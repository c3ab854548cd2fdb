"""A store on the web: OAI-PMH, SPARQL and pages."""

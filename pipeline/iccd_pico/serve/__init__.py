"""A store on the web, as OAI-PMH, SPARQL and pages."""

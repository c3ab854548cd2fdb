"""This package puts a store on the web, as OAI-PMH, SPARQL and pages."""

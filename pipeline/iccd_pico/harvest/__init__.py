"""This package fetches records from an OAI-PMH provider."""

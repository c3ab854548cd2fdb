"""This package answers OAI-PMH requests."""

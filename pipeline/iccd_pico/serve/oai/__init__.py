"""Answering OAI-PMH requests."""

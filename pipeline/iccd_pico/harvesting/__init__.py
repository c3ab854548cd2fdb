"""Fetching records from an OAI-PMH provider."""

"""Records fetched from an OAI-PMH provider."""

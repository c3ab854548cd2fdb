"""A record in each syntax."""

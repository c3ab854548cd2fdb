"""Keeping records in a triple store, and putting questions to it."""

"""This module holds the mapping tables and field dictionaries, loaded from their data files."""

"""The mapping tables and field dictionaries, loaded from their data files."""

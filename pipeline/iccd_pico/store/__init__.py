"""Records in a triple store, and questions put to it."""

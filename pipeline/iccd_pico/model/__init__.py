"""The data that every stage shares."""

"""Records and findings become files."""

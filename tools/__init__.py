"""Scripts that write the generated files."""

"""Writing findings and counts in each form."""

"""Findings and counts in each form."""

"""This package writes findings and counts in each form."""

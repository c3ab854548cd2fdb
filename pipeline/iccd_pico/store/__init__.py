"""This package keeps records in a triple store, and puts questions to it."""

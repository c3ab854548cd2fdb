"""The public site is written as plain files, for any web space."""

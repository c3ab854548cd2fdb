"""Folders, archives and encodings become streams of bytes."""

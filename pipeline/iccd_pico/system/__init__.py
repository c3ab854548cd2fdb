"""Locks, pipes, processes, HTTP and the package's own files."""

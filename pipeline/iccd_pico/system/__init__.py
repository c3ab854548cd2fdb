"""This module holds locks, pipes, processes, HTTP and the package's own files."""

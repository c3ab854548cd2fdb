"""The command line: it parses options and prints."""

from iccd_pico.cli.app import main

__all__ = ["main"]

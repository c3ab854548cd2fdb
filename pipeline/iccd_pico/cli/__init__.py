"""The command line parses options and prints."""

import os
import signal

__all__ = ["main"]


def main() -> None:
    # While the imports run there is nothing to clean up, and an exception would print a traceback.
    signal.signal(signal.SIGINT, lambda number, _: os._exit(128 + number))
    from iccd_pico.cli.app import run

    run()

"""The command line sends the package's log to standard error. A program that uses the API sets up its own."""

import logging

logger = logging.getLogger("iccd_pico")
"""The log names files, steps and counts, and never a record's values, which might be restricted."""


def log_to_terminal(is_verbose: bool) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(logging.Formatter("%(asctime)s %(message)s" if is_verbose else "iccd-pico: %(message)s"))
    logger.handlers, logger.propagate = [handler], False
    logger.setLevel(logging.INFO if is_verbose else logging.WARNING)

"""A record becomes PICO statements."""

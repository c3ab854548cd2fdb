"""PICO statements become triples."""

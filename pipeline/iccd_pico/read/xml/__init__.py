"""This package reads ICCD and PICO records in XML."""

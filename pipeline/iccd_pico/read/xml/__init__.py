"""Reading ICCD and PICO records in XML."""

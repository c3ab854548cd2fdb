"""These modules check the ICCD record that goes in, before anything is withheld from it."""

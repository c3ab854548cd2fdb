"""Every stage shares these data types."""

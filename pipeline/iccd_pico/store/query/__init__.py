"""These modules put a query to either kind of store, and format its answer."""

"""Input in any form becomes a stream of records."""

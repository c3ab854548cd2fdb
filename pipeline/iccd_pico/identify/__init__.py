"""Each record gets its type and UID, and its place in a family."""

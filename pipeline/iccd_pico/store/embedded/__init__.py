"""The embedded store is a folder with an SQLite index and an Oxigraph graph."""

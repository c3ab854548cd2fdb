"""The public site's pages and documents, with no HTTP in them. `serve` sends them, and `static` writes them."""

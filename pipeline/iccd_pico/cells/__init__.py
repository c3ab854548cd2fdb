"""One reader for each kind of text: datings, sizes, authors and materials. None of them guesses."""

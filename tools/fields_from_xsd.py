"""Derive field dictionaries from ICCD's schemas: python -m tools.fields_from_xsd OA-3.00.xsd ..."""

import sys
from pathlib import Path

from iccd_pico.tables import dictionary

if __name__ == "__main__":
    for schema in map(Path, sys.argv[1:]):
        target = dictionary.FOLDER / f"{schema.stem}.tsv"
        target.write_text(dictionary.to_tsv(dictionary.from_xsd(schema)), "utf-8")
        print(target)

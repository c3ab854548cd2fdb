"""Derive field dictionaries from ICCD's schemas: python -m tools.fields_from_xsd OA-3.00.xsd ...

A field that one schema restricts is restricted in all, so the other dictionaries may change too.
"""

import sys
from pathlib import Path

from iccd_pico.tables import dictionary
from iccd_pico.tables.levels import with_strictest_levels

if __name__ == "__main__":
    every = {name: dictionary.shipped(name) for name in dictionary.shipped_names()}
    every |= {schema.stem: dictionary.from_xsd(schema) for schema in map(Path, sys.argv[1:])}
    for name, fields in with_strictest_levels(every).items():
        (dictionary.FOLDER / f"{name}.tsv").write_text(dictionary.to_tsv(fields), "utf-8", newline="\n")

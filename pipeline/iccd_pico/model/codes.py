"""ICCD's codes are recognised however a file spells them."""

from iccd_pico.model.caching import cached

# The tables print ATR for the field that every XSD calls AUTR, and some exports follow the tables.
ALIASES = {"ATR": "AUTR"}


@cached
def code_of(name: object) -> str:
    """Return the code in a tag or header, whatever its namespace and letter case."""
    code = str(name).rpartition("}")[2].rpartition(":")[2].upper()
    return ALIASES.get(code, code)

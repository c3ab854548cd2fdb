"""The terms that vocab/ defines, and what to say of one that it lacks."""

import difflib
from functools import cache

import pyoxigraph
from pyoxigraph import RdfFormat

from iccd_pico.model.messages import Text
from iccd_pico.model.names import PREFIXES
from iccd_pico.system import resources

OUR_PREFIXES = ("ip", "field")


def our_name(iri: str) -> str:
    """Return the prefixed name of an IRI in one of our namespaces, or else ""."""
    return next((f"{p}:{iri.removeprefix(PREFIXES[p])}" for p in OUR_PREFIXES if iri.startswith(PREFIXES[p])), "")


@cache
def defined() -> frozenset[str]:
    quads = (quad for file in resources.vocabulary() for quad in pyoxigraph.parse(file, RdfFormat.TURTLE))
    return frozenset(filter(None, (our_name(str(quad.subject)[1:-1]) for quad in quads)))


def no_such_term(name: str) -> Text:
    by_local_name = {known.partition(":")[2].lower(): known for known in sorted(defined())}
    alike = {known.lower(): known for known in sorted(defined()) if known[:2] == name[:2]}
    close = difflib.get_close_matches(name.lower(), alike, 1, 0)
    nearest = by_local_name.get(name.partition(":")[2].lower()) or alike[close[0]]
    return Text(
        f"There is no term {name}; the nearest is {nearest}", f"Il termine {name} non esiste; il più simile è {nearest}"
    )

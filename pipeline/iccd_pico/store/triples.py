"""Which triples a store holds for its records."""

from collections.abc import Sequence

from iccd_pico.graph.derived import source_iri
from iccd_pico.graph.triples import Node
from iccd_pico.graph.turtle import Rendered, turtle_of
from iccd_pico.model.names import PREFIXES, PROV, Namespaces
from iccd_pico.write.records import arco
from iccd_pico.write.records.format import Context

DELIVERED = f"<{PROV}generatedAtTime>"


def stored_turtle(records: Sequence[Rendered], namespaces: Namespaces) -> bytes:
    """Return a whole Turtle document for these records."""
    context = Context(namespaces)
    pieces = [namespaces.turtle.encode(), *(each.turtle for each in records)]
    if with_arco := [each for each in records if each.description.with_arco]:
        pieces += [arco.FORMAT.opening(context).encode(), *arco.FORMAT.write(with_arco, context).pieces]
    return b"".join(pieces)


def source_turtle(name: str, time: str, base: str) -> bytes:
    """Return the time of a source's latest delivery. Its records say the rest of its node."""
    return turtle_of([Node.of(source_iri(name, base), [(DELIVERED, f'"{time}"^^<{PREFIXES["xsd"]}dateTime>')])])

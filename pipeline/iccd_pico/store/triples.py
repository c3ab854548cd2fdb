"""Which triples a store holds for its records."""

from collections.abc import Sequence

from iccd_pico.graph.turtle import Rendered
from iccd_pico.model.names import Namespaces
from iccd_pico.write.records import arco
from iccd_pico.write.records.format import Context


def stored_turtle(records: Sequence[Rendered], namespaces: Namespaces) -> bytes:
    """Return a whole Turtle document for these records."""
    context = Context(namespaces)
    pieces = [namespaces.turtle.encode(), *(each.turtle for each in records)]
    if with_arco := [each for each in records if each.description.with_arco]:
        pieces += [arco.FORMAT.opening(context).encode(), *arco.FORMAT.write(with_arco, context).pieces]
    return b"".join(pieces)

"""Records that differ only in their texts share an outline, so each syntax lays it out once, as a template."""

from collections.abc import Callable
from functools import lru_cache
from itertools import chain, count
from operator import itemgetter
from typing import Any

from iccd_pico.graph.triples import SLOT, Node, Triples, by_predicate, direct_triple, fragments_of, node_of
from iccd_pico.model.description import Description
from iccd_pico.model.names import quoted

UNUSED = "\ufffe"
"""Stands for a slot whose text is left out."""

LayOut = Callable[["Outline"], tuple[str, str]]
"""Writes the record's node with its direct triples; and its links, then its statements. Slots keep their order."""

_ESCAPED = bytes(range(32)) + b'"\\'
_MOST_KEPT = 500  # texts in an outline; a larger one seldom comes twice, and would fill the memory


class Outline:
    """A record's triples without their texts, and where each slot finds its own among those of `Outlined`."""

    def __init__(self, type_: str, base: str, columns: tuple[tuple[Any, ...], ...], codes: tuple[str, ...]) -> None:
        size = len(columns[0])
        first_value, first_field = 1 + size, 1 + 2 * size
        self.classes = ["ip:Record", f"ip:{type_}"] if type_ else ["ip:Record"]
        self.nodes: list[Node] = []
        direct, slots, done = [], [0] * size, 0
        for text, fragment, element, scheme, lang, kind, many, same in zip(
            count(1), fragments_of(columns[0]), *columns
        ):
            node = node_of(fragment, element, scheme, lang, codes[done : done + many])
            self.nodes.append(node)
            slots += 0, text, *[first_field + done + at for at in node.field_order]
            done += many
            predicate, term, takes_text = direct_triple(element, scheme, lang, kind, base)
            direct.append((predicate, (term, text if takes_text else first_value + same)))
        label = [("rdfs:label", term) for predicate, term in direct[:1] if predicate == "dc:title"]
        grouped = by_predicate(dict.fromkeys(label + direct))
        self.direct: Triples = {predicate: [term for term, _ in terms] for predicate, terms in grouped.items()}
        self.links: Triples = by_predicate([(node.link, f"<{node.iri}>") for node in self.nodes])
        self.pick_direct = itemgetter(0, *[slot for terms in grouped.values() for _, slot in terms])
        self.pick_statements = itemgetter(*slots) if slots else lambda _: ()
        self.templates: dict[LayOut, list[bytes]] = {}


_kept_outline = lru_cache(maxsize=1024)(Outline)


class Outlined:
    """A description taken apart into its outline and its texts, which are escaped once for every syntax."""

    def __init__(self, description: Description, base: str) -> None:
        self.description = description
        elements, schemes, langs, texts, fields, values, kinds = description.columns
        codes, field_values = list(zip(*chain.from_iterable(fields), strict=False)) or ((), ())
        # Equal values take one slot, so that a triple that would repeat can be left out.
        same = tuple(map(dict(zip(values, count())).get, values))
        columns = elements, schemes, langs, kinds, tuple(map(len, fields)), same
        escaped = _escaped((base + description.uid, *texts, *values, *field_values))
        make = _kept_outline if len(escaped) <= _MOST_KEPT else Outline
        self._outline = make(description.type, base, columns, codes)
        self._direct, self._statements = self._outline.pick_direct(escaped), self._outline.pick_statements(escaped)

    def fill(self, lay_out: LayOut) -> tuple[bytes, bytes]:
        templates = self._outline.templates
        if lay_out not in templates:
            templates[lay_out] = [_template(part) for part in lay_out(self._outline)]
        direct, statements = templates[lay_out]
        return direct % self._direct, statements % self._statements


def _template(text: str) -> bytes:
    return text.replace("%", "%%").replace(SLOT, "%b").replace(UNUSED, "%.0b").encode()


def _escaped(texts: tuple[str, ...]) -> list[bytes]:
    """As they stand between quotes in Turtle and JSON. Most records need no escape, which one pass tells."""
    joined = "\n".join(texts).encode()
    if len(joined) - len(joined.translate(None, _ESCAPED)) == len(texts) - 1:
        return joined.split(b"\n")
    return [quoted(text)[1:-1].encode() for text in texts]

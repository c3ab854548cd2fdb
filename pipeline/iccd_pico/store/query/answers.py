"""A query's answer becomes Python objects."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import pyoxigraph
from pyoxigraph import QueryBoolean, QuerySolutions, RdfFormat

from iccd_pico.model.names import PREFIXES
from iccd_pico.store.query.ask import Result
from iccd_pico.store.query.results import cell

if TYPE_CHECKING:
    import rdflib

_TYPES = {"integer": int, "decimal": float, "double": float, "float": float, "boolean": ("true", "1").__contains__}


class Rows(list[dict[str, Any]]):
    """The answer to a SELECT: a list with a dict for each row, which knows its columns even when it is empty."""

    def __init__(self, columns: list[str], rows: Iterable[dict[str, Any]]) -> None:
        super().__init__(rows)
        self.columns = columns


def in_python(result: Result) -> "list[dict[str, Any]] | bool | rdflib.Graph":
    if isinstance(result, QueryBoolean):
        return bool(result)
    if isinstance(result, QuerySolutions):
        names = [variable.value for variable in result.variables]
        return Rows(names, (dict(zip(names, map(_value, row), strict=True)) for row in result))
    import rdflib

    triples = pyoxigraph.serialize(result, format=RdfFormat.N_TRIPLES)
    return rdflib.Graph(bind_namespaces="core").parse(data=triples, format="nt")


def _value(term: Any) -> Any:
    kind: Any = isinstance(term, pyoxigraph.Literal) and _TYPES.get(term.datatype.value.removeprefix(PREFIXES["xsd"]))
    try:
        return kind(term.value) if kind else None if term is None else cell(term)
    except ValueError:
        return cell(term)

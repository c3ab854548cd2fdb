"""An RDF file's triples are held on disk by subject, since they may come in any order."""

from collections.abc import Iterable, Iterator
from itertools import count, groupby

from iccd_pico.model.names import PREFIXES, iri_of
from iccd_pico.model.terms import IP, RDF
from iccd_pico.system.disk import DiskLists, DiskMap

Triple = tuple[str, str, str]

_IS_RECORD = f"<{iri_of(RDF.type)}>", f"<{iri_of(IP.Record)}>"
_STATEMENT_LINK = f"<{PREFIXES['st']}"


class Triples:
    """The terms are in N-Triples syntax. Blank nodes get IRIs, so that batches cannot confuse them."""

    def __init__(self, blank_prefix: str) -> None:
        self._blank_prefix = blank_prefix
        self._numbers = count(1)
        self._blank_numbers = DiskMap[int]()
        self._by_subject = DiskLists[list[tuple[str, str, int]]]()  # runs of predicate, object and line
        self._is_record = DiskMap[bool]()
        self._records = DiskLists[tuple[str, int]]()
        self.last_subject = ""

    def close(self) -> None:
        for each in self._blank_numbers, self._by_subject, self._is_record, self._records:
            each.close()

    def load(self, parsed: Iterable[tuple[str, str, str, int]]) -> None:
        """Take in the triples. If the parser raises a fault, those that came before it are kept."""
        for subject, triples in groupby(parsed, lambda triple: triple[0]):
            subject = self.last_subject = self._named(subject)
            run: list[tuple[str, str, int]] = []
            try:
                for _, predicate, term, line in triples:
                    run.append((predicate, self._named(term), line))
            finally:
                self._by_subject.add(subject, run)
                lines = [line for p, o, line in run if (p, o) == _IS_RECORD or p.startswith(_STATEMENT_LINK)]
                if lines and not self._is_record.claim(subject, True):
                    self._records.add("", (subject, lines[0]))

    def _named(self, term: str) -> str:
        if not term.startswith("_:"):
            return term
        number = next(self._numbers)
        return f"<{self._blank_prefix}{self._blank_numbers.claim(term, number) or number}>"

    def records(self) -> Iterator[tuple[str, int]]:
        """Yield each record's subject and first line, in the file's order. One that lost its class counts too."""
        return self._records[""]

    def about(self, subject: str) -> list[tuple[str, str, int]]:
        return list({(p, o): (p, o, line) for run in self._by_subject[subject] for p, o, line in run}.values())

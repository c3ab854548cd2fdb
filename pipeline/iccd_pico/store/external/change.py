"""Every step of a change to an external store can be repeated, so an interrupted load is finished by the next."""

import hashlib
import json
import secrets
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from itertools import groupby
from operator import itemgetter

from iccd_pico.graph.derived import source_iri
from iccd_pico.graph.turtle import Rendered
from iccd_pico.model.delivery import Delivery
from iccd_pico.model.description import Description
from iccd_pico.model.identity import mother_of, read_uid
from iccd_pico.model.messages import Text
from iccd_pico.model.names import PREFIXES, Namespaces, iri_of, quoted
from iccd_pico.model.terms import IP, RDFS
from iccd_pico.store import updates
from iccd_pico.store.embedded.transaction import Changes
from iccd_pico.store.entry import IncomingRecord, Profile
from iccd_pico.store.external.endpoint import Endpoint
from iccd_pico.store.saved_options import SavedOptions, withholding_too
from iccd_pico.store.triples import DELIVERED, source_turtle, stored_turtle
from iccd_pico.store.updates import Deletion
from iccd_pico.system import resources
from iccd_pico.system.http import RemoteError
from iccd_pico.tables.relations import EVENTS, NODE_KINDS

_IP, _DCTERMS, _RDF = PREFIXES["ip"], PREFIXES["dcterms"], PREFIXES["rdf"]
_IS_RECORD = f"?record a ?other FILTER (?other = <{_IP}Record>)"
_ADSP = f"?record <{PREFIXES['st']}accessRights> ?rights . ?rights <{PREFIXES['field']}ADSP> ?other"
_CLASSES = {kind.class_ for kind in NODE_KINDS.values()} | {kind.class_ for kind in EVENTS.values()}
_SHARED_OR_EVENTS = ", ".join(sorted(f"<{iri_of(name)}>" for name in _CLASSES))
_LONGEST_CHAIN = 10
_OWN = "urn:x-iccd-pico:"
_OPTIONS = f"<{_OWN}store> <{_OWN}options>"


def _open_side_graph(endpoint: Endpoint) -> str:
    """Name the graph that keeps harvest identifiers and saved options out of the catalogue's own."""
    endpoint.side_graph = f"{_OWN}origins:{hashlib.sha256((endpoint.graph or '').encode()).hexdigest()[:16]}"
    return f"<{endpoint.side_graph}>"


def saved_options_of(endpoint: Endpoint) -> SavedOptions:
    """Return the options that the store remembers. Of two sets that an interruption left, both fields stay withheld."""
    rows = endpoint.select(f"SELECT ?other {{ GRAPH {_open_side_graph(endpoint)} {{ {_OPTIONS} ?other }} }}")
    options: SavedOptions = {}
    for each in (json.loads(row["other"]) for row in rows):
        options = withholding_too(options | each, options)
    return options


class ExternalStore:
    """An external store keeps no digests, so every record that it holds already counts as changed."""

    def __init__(self, endpoint: Endpoint, base: str, namespaces: Namespaces, dry_run: bool) -> None:
        self._endpoint = endpoint
        self._base = base
        self._namespaces = namespaces
        self._dry_run = dry_run
        self._origins = _open_side_graph(endpoint)
        self._added = self._changed = self._removed = 0
        self.notices: list[Text] = []
        endpoint.require_writable_graph()
        if not dry_run:
            self._prove_writable()

    def _prove_writable(self) -> None:
        """Try both ways of writing on one triple of our own, before any record is deleted."""
        probe = f"<{_OWN}probe> <{_OWN}probe> <{_OWN}probe:{secrets.token_hex(8)}>"
        any_probe = f"<{_OWN}probe> <{_OWN}probe> ?other"
        try:
            self._endpoint.insert(probe)
            if not self._endpoint.finds(any_probe):
                raise self._endpoint.had_no_effect(is_update=True)
            self._delete(Deletion(any_probe, any_probe))
            self._endpoint.add(f"{probe} .".encode())
            if not self._endpoint.finds(any_probe):
                raise self._endpoint.had_no_effect(is_update=False)
            self._delete(Deletion(any_probe, any_probe))
        except RemoteError:
            with suppress(RemoteError):
                self._endpoint.insert(probe, verb="DELETE")
            raise

    def _iris(self, uids: Iterable[str]) -> list[str]:
        return [self._base + uid for uid in uids]

    def _rows(self, pattern: str) -> Iterator[tuple[str, str]]:
        """Return each ?record with each ?other that the pattern gives it, without the base."""
        for row in self._endpoint.select_all(f"SELECT DISTINCT ?record ?other {{ {pattern} }} ORDER BY ?record ?other"):
            if row["record"].startswith(self._base):
                yield row["record"].removeprefix(self._base), row["other"].removeprefix(self._base)

    def _pairs(self, uids: list[str], pattern: str) -> list[tuple[str, str]]:
        batches = (updates.values("record", self._iris(some)) for some in updates.slices(uids))
        return [pair for records in batches for pair in self._rows(f"{records} {pattern}")]

    def _holds(self, uids: list[str]) -> list[str]:
        return [uid for uid, _ in self._pairs(uids, _IS_RECORD)]

    @cached_property
    def _named_sources(self) -> dict[str, str]:
        """Return the source of each record that had a named one before this change."""
        return {uid: node.rpartition("/")[2] for uid, node in self._rows(f"?record <{_IP}source> ?other")}

    def _all_uids(self) -> Iterator[str]:
        return (uid for uid, _ in self._rows(_IS_RECORD) if read_uid(uid) == uid or uid.isidentifier())

    def uids(self, source: str) -> Iterator[str]:
        return (uid for uid in self._all_uids() if self._named_sources.get(uid, "") == source)

    def count(self, source: str | None = None) -> int:
        return sum(1 for _ in (self._all_uids() if source is None else self.uids(source)))

    def sources(self) -> dict[str, int]:
        return Counter(self._named_sources.get(uid, "") for uid in self._all_uids())

    def source_of(self, uid: str) -> str | None:
        """Return the named source that holds a record. No rule tells the default source from none."""
        return self._named_sources.get(uid)

    def forget_deliveries(self, source: str) -> None:
        """Do nothing, since an external store keeps none."""

    def profiles(self, uids: list[str]) -> dict[str, Profile]:
        shown: dict[str, list[str]] = {uid: [] for uid in self._holds(uids)}
        for uid, value in self._pairs(list(shown), _ADSP):
            shown[uid].append(value)
        return {uid: Profile.shown(values) for uid, values in shown.items()}

    def profiles_of_children(self, mothers: list[str]) -> dict[str, Profile]:
        children = self._pairs(mothers, f"?other <{_DCTERMS}isPartOf> ?record")
        return self.profiles([child for mother, child in children if mother_of(read_uid(child)) == mother])

    def loaded_under(self, identifiers: list[str]) -> list[tuple[str, str]]:
        found: list[tuple[str, str]] = []
        for some in updates.slices(identifiers):
            wanted = f"FILTER (STR(?other) IN ({', '.join(map(quoted, some))}))"
            found += self._rows(f"GRAPH {self._origins} {{ ?record <{_OWN}origin> ?other }} {wanted}")
        held = set(self._holds([uid for uid, _ in found]))
        return [(identifier, uid) for uid, identifier in found if uid in held]

    def put(self, incoming: Iterable[IncomingRecord]) -> None:
        incoming = list(incoming)
        batch = [each.entry for each in incoming]
        uids = [entry.uid for entry in batch]
        held = len(self._holds(uids))
        self._added, self._changed = self._added + len(uids) - held, self._changed + held
        if self._dry_run or not batch:
            return
        shared = self._delete_records(uids)
        self._add(b"".join(zlib.decompress(each.turtle) for each in incoming), uids, _IS_RECORD)
        self._tidy(shared, {each.uid if each.level == "0" else mother_of(each.uid) for each in batch}, set())
        self._note_origins({each.entry.uid: each.header.identifier for each in incoming if each.header})

    def saved_options(self) -> SavedOptions:
        return saved_options_of(self._endpoint)

    def note_restricted(self, uid: str, profile: int) -> None:
        """Do nothing, since an external store keeps no trace of a removed record."""

    def save_options(self, options: SavedOptions, source: str = "") -> None:
        if self._dry_run or options == saved_options_of(self._endpoint):
            return
        text, noted = quoted(json.dumps(options)), f"GRAPH {self._origins} {{ {_OPTIONS} ?other }}"
        self._endpoint.update_anywhere(f"INSERT DATA {{ GRAPH {self._origins} {{ {_OPTIONS} {text} }} }}")
        self._endpoint.update_anywhere(Deletion(noted, f"{noted} FILTER (STR(?other) != {text})").update)

    def remove(self, uids: list[str]) -> None:
        self._removed += len(uids)
        if not self._dry_run:
            self._tidy(self._delete_records(uids), set(map(mother_of, uids)), set(uids))
            noted = self._pairs(uids, f"GRAPH {self._origins} {{ ?record <{_OWN}origin> ?other }}")
            self._note_origins({uid: "" for uid, _ in noted})

    def finish(self, source: str = "", delivery: Delivery | None = None) -> Changes:
        node = f"<{source_iri(source, self._base)}>"
        if source and delivery and not self._dry_run and self._endpoint.finds(f"?record <{_IP}source> {node}"):
            self._delete(Deletion(f"{node} {DELIVERED} ?time", f"{node} {DELIVERED} ?time"))
            self._endpoint.add(source_turtle(source, delivery.time, self._base))
        for vocabulary in resources.vocabulary() if self._added + self._changed and not self._dry_run else []:
            self._endpoint.add(vocabulary)
        return Changes(self._added, self._changed, self._removed)

    def _add(self, turtle: bytes, uids: list[str], proof: str) -> None:
        self._endpoint.add(turtle)
        if {uid for uid, _ in self._pairs(uids, proof)} != set(uids):
            raise self._endpoint.had_no_effect(is_update=False)

    def _delete(self, deletion: Deletion) -> None:
        """Delete until a query finds nothing left, since a server's limit on rows may hold for updates too."""
        left = None
        while True:
            self._endpoint.delete(deletion)
            earlier, left = left, self._endpoint.select(f"SELECT (COUNT(*) AS ?n) {{ {deletion.where} }}")
            if left in ([], [{"n": "0"}]):
                return
            if left == earlier:
                raise self._endpoint.had_no_effect(is_update=True)

    def _note_origins(self, origins: dict[str, str]) -> None:
        for some in updates.slices(list(origins), 50):
            noted = f"GRAPH {self._origins} {{ ?record <{_OWN}origin> ?other }}"
            self._endpoint.update_anywhere(
                Deletion(noted, f"{updates.values('record', self._iris(some))} {noted}").update
            )
            triples = [f"<{self._base}{uid}> <{_OWN}origin> {quoted(origins[uid])} ." for uid in some if origins[uid]]
            if triples:
                self._endpoint.update_anywhere(f"INSERT DATA {{ GRAPH {self._origins} {{ {' '.join(triples)} }} }}")

    def _delete_records(self, uids: list[str]) -> list[str]:
        """Delete the records, and the shared nodes that only they led to. Return all those that they led to."""
        shared, pointing = set[str](), uids
        # As a join, Fuseki would start from every rdf:type in the store, for each record.
        leads_to = f"?record ?link ?other FILTER EXISTS {{ ?other a ?kind FILTER (?kind IN ({_SHARED_OR_EVENTS})) }}"
        steps: list[list[str]] = []  # a record leads to a concept, and that to a broader one
        while len(steps) < _LONGEST_CHAIN and (pointing := sorted({n for _, n in self._pairs(pointing, leads_to)})):
            steps.append(pointing)
            shared.update(pointing)
        for some in updates.slices(uids):
            for deletion in updates.delete_records(self._iris(some)):
                self._delete(deletion)
        for some in (some for nodes in steps for some in updates.slices(nodes)):
            self._delete(updates.delete_if_unused(self._iris(some)))
        return sorted(shared)

    def _drop_unused_spellings(self, shared: list[str]) -> None:
        """Delete each of a node's several names or dates that no field of its remaining records holds."""
        for predicate in (f"<{iri_of(name)}>" for name in (RDFS.label, IP.agentName, IP.dates)):
            several = f"?record {predicate} ?other, ?more FILTER (STR(?other) != STR(?more))"
            for node, pairs in groupby(self._pairs(shared, several), itemgetter(0)):
                iri, spellings = f"<{self._base}{node}>", [text for _, text in pairs]
                unused = [text for text in spellings if not self._is_in_a_field(iri, text)]
                for text in unused[1:] if unused == spellings else unused:  # a name must be left
                    self._delete(
                        Deletion(f"{iri} {predicate} ?o", f"{iri} {predicate} ?o FILTER (STR(?o) = {quoted(text)})")
                    )

    def _is_in_a_field(self, node: str, text: str) -> bool:
        same = f"LCASE(STR(?value)) = LCASE({quoted(text)})"
        return self._endpoint.finds(
            f"?record ?role {node} ; ?link ?s . ?s <{_RDF}value> ?text ; ?field ?value FILTER ({same})"
        )

    def _tidy(self, shared: list[str], families: set[str], removed: set[str]) -> None:
        self._drop_unused_spellings(shared)
        levels = self._pairs(sorted(families - {""}), f"?record <{_IP}level> ?other")
        stated: dict[str, set[str]] = {uid: set() for uid, level in levels if level == "0"}
        children: dict[str, set[str]] = {uid: set() for uid in stated}
        has_part = f"?record <{_DCTERMS}hasPart> ?other"
        for found, pattern in (stated, has_part), (children, f"?other <{_DCTERMS}isPartOf> ?record"):
            for mother, part in self._pairs(list(found), pattern):
                if read_uid(part) == part:
                    found[mother].add(part)
        wanted = {uid: (parts | children[uid]) - removed for uid, parts in stated.items()}
        changed = [uid for uid in stated if wanted[uid] != stated[uid]]
        for some in updates.slices(changed):
            for deletion in updates.delete_parts(self._iris(some)):
                self._delete(deletion)
            if mothers := [uid for uid in some if wanted[uid]]:
                parts = [Rendered(Description(uid, "", "0", ()).with_parts(wanted[uid]), self._base) for uid in mothers]
                self._add(stored_turtle(parts, self._namespaces), mothers, has_part)

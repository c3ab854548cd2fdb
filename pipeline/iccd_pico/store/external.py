"""Changes to an external store. Every step can be repeated, so an interrupted load is finished by the next."""

from collections.abc import Iterable

from iccd_pico.graph.turtle import rendered
from iccd_pico.model.description import Description
from iccd_pico.model.identity import mother_of, read_uid
from iccd_pico.model.names import PREFIXES, Namespaces
from iccd_pico.store import updates
from iccd_pico.store.endpoint import Endpoint
from iccd_pico.system import resources

_IP, _DCTERMS = PREFIXES["ip"], PREFIXES["dcterms"]
_PAGE = 5000  # below the 10,000 rows at which Virtuoso cuts an answer short


class ExternalStore:
    def __init__(self, endpoint: Endpoint, base: str, namespaces: Namespaces) -> None:
        endpoint.require_writable_graph()
        self._endpoint = endpoint
        self._base = base
        self._prefixes = namespaces.turtle.encode()

    def _iris(self, uids: Iterable[str]) -> list[str]:
        return [self._base + uid for uid in uids]

    def _pairs(self, uids: list[str], pattern: str) -> list[tuple[str, ...]]:
        """Each ?record among these with each ?other that the pattern gives it, without the base."""
        rows: list[dict[str, str]] = []
        for some in updates.slices(uids):
            where = f"{{ {updates.values('record', self._iris(some))} {pattern} }}"
            offset = len(rows)
            while (len(rows) - offset) % _PAGE == 0:
                page = self._endpoint.select(
                    f"SELECT * {{ SELECT DISTINCT ?record ?other {where} ORDER BY ?record ?other }} "
                    f"LIMIT {_PAGE} OFFSET {len(rows) - offset}"
                )
                rows += page
                if not page:
                    break
        return [tuple(row[name].removeprefix(self._base) for name in ("record", "other")) for row in rows]

    def holds(self, uids: list[str]) -> list[str]:
        return sorted({uid for uid, _ in self._pairs(uids, "?record a ?other")})

    def put(self, descriptions: Iterable[Description]) -> None:
        batch = list(descriptions)
        if not batch:
            return
        shared = self._delete([description.uid for description in batch])
        self._endpoint.add(self._prefixes + b"".join(rendered(each, self._base).turtle for each in batch))
        self._tidy(shared, {each.uid if each.level == "0" else mother_of(each.uid) for each in batch}, set())

    def remove(self, uids: list[str]) -> None:
        self._tidy(self._delete(uids), set(map(mother_of, uids)), set(uids))

    def finish(self) -> None:
        for vocabulary in resources.vocabulary():
            self._endpoint.add(vocabulary)

    def _delete(self, uids: list[str]) -> list[str]:
        """Returns the shared nodes that the records pointed to."""
        kinds = f"<{_IP}Agent>, <{_IP}Municipality>, <{_IP}Region>"
        shared = self._pairs(uids, f"?record ?link ?other . ?other a ?kind FILTER (?kind IN ({kinds}))")
        for some in updates.slices(uids):
            for update in updates.delete_records(self._iris(some)):
                self._endpoint.update(update)
        return sorted({node for _, node in shared})

    def _tidy(self, shared: list[str], families: set[str], removed: set[str]) -> None:
        for some in updates.slices(shared):
            self._endpoint.update(updates.delete_if_unused(self._iris(some)))
        levels = self._pairs(sorted(families - {""}), f"?record <{_IP}level> ?other")
        stated: dict[str, set[str]] = {uid: set() for uid, level in levels if level == "0"}
        children: dict[str, set[str]] = {uid: set() for uid in stated}
        for found, pattern in (
            (stated, "?record <{}hasPart> ?other"),
            (children, "?other <{}isPartOf> ?record"),
        ):
            for mother, part in self._pairs(list(found), pattern.format(_DCTERMS)):
                if read_uid(part) == part:
                    found[mother].add(part)
        wanted = {uid: (parts | children[uid]) - removed for uid, parts in stated.items()}
        changed = [uid for uid in stated if wanted[uid] != stated[uid]]
        for some in updates.slices(changed):
            for update in updates.delete_parts(self._iris(some)):
                self._endpoint.update(update)
            mothers = [Description(uid, "", "0", ()).with_parts(wanted[uid]) for uid in some if wanted[uid]]
            if parts := b"".join(rendered(mother, self._base).turtle for mother in mothers):
                self._endpoint.add(self._prefixes + parts)

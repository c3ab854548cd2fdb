"""Authority records (AUT) may come before or after the records that cite them, so they are read beforehand."""

from collections.abc import Iterable
from itertools import islice

from iccd_pico.model.authority import FIELDS, NAMES, Authority
from iccd_pico.model.cleaning import slug
from iccd_pico.model.profile import OPEN, stated_profile
from iccd_pico.model.record import Item, Record, by_code
from iccd_pico.system.disk import DiskLists, DiskMap
from iccd_pico.tables.empty_values import is_not_recorded

MARKS = (b">aut<", b"k: ?aut")
"""A file that matches one of these patterns, in any letter case, may hold authority records."""

_CITING = ("AUTH", "AUFH", "NCUN")
_NAMING = (*NAMES, "AUFN", "AUFB")
_MOST_WITH_ONE_CODE = 20


class Authorities:
    def __init__(self) -> None:
        self._by_key = DiskLists[Authority]()
        self._seen = DiskMap[bool]()
        self._restricted = DiskMap[int]()
        self.has_any = False

    def close(self) -> None:
        for each in self._by_key, self._seen, self._restricted:
            each.close()

    def take(self, items: Iterable[Item]) -> None:
        for item in items:
            authority = _authority(item) if isinstance(item, Record) else None
            if not authority or self._seen.claim(repr(authority), True):
                continue
            self.has_any = True
            if authority.profile > OPEN:
                self._restricted.claim(_person(authority), authority.profile)
            codes, names = {authority.code, authority.national_code} - {""}, (authority.name, *authority.variants)
            keys = codes | {_with_name(code, name) for code in codes for name in names}
            self._by_key.extend((key, authority) for key in keys)

    def cited_by(self, record: Record) -> tuple[Authority, ...]:
        """Return the authorities whose codes the record has. Which of them are meant is decided with the Work.

        A code that very many share tells nothing by itself, so it counts only beside one of an authority's names.
        """
        found: list[Authority] = []
        for code in (text.upper() for path, text, _ in record.values if path.endswith(_CITING)):
            if (sharing := self._few_under(code)) is None:
                names = (text for path, text, _ in record.values if path.endswith(_NAMING))
                sharing = [each for name in names for each in self._few_under(_with_name(code, name)) or ()]
            found += sharing
        # Of two versions of one authority record, the stricter profile holds.
        return tuple(
            each._replace(profile=self._restricted.get(_person(each)) or each.profile) for each in dict.fromkeys(found)
        )

    def _few_under(self, key: str) -> list[Authority] | None:
        found = list(islice(self._by_key[key], _MOST_WITH_ONE_CODE + 1))
        return found if len(found) <= _MOST_WITH_ONE_CODE else None


def _with_name(code: str, name: str) -> str:
    return "\n".join([code, *sorted(set(slug(name).split("-")))])


def _person(authority: Authority) -> str:
    return _with_name(authority.code or authority.national_code, authority.name)


def _authority(record: Record) -> Authority | None:
    fields = by_code(record.fields)

    def values(code: str) -> list[str]:
        return [each for each in fields.get(code, ()) if isinstance(each, str) and not is_not_recorded(each)]

    type_, code, national_code, cataloguer = (next(iter(values(each)), "") for each in ("TSK", "AUTH", "NCUN", "ESC"))
    profile = stated_profile(each for each in fields.get("ADSP", ()) if isinstance(each, str))
    known = tuple((each, value) for each in FIELDS for value in values(each))
    authority = Authority(code.upper(), national_code.upper(), cataloguer, profile, known)
    return authority if type_.upper() == "AUT" and authority.name else None

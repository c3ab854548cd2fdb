"""Only the institution can tell Europeana who it is, who passes its records on, and the licence."""

import re
from typing import NamedTuple

from iccd_pico.model.cleaning import clean
from iccd_pico.model.messages import SetupError

_CC, _STATEMENTS = "http://creativecommons.org/", "http://rightsstatements.org/vocab/"
RIGHTS = {
    **{
        f"CC-{code.upper()}-4.0": f"{_CC}licenses/{code}/4.0/"
        for code in ("by", "by-sa", "by-nd", "by-nc", "by-nc-sa", "by-nc-nd")
    },
    "CC0": f"{_CC}publicdomain/zero/1.0/",
    "PDM": f"{_CC}publicdomain/mark/1.0/",
    **{code: f"{_STATEMENTS}{code}/1.0/" for code in ("NoC-NC", "NoC-OKLR", "InC", "InC-EDU", "InC-OW-EU", "CNE")},
}

_BY_NAME = {name.lower(): iri for name, iri in RIGHTS.items()} | {
    "cc-zero": RIGHTS["CC0"],
    "cc-pdm": RIGHTS["PDM"],
    "public-domain-mark": RIGHTS["PDM"],
}
# Only the versions before 4.0 were ported to a country's law.
_LICENCE = re.compile(r"cc-(by(?:-nc)?(?:-sa|-nd)?)(?:-(4\.0)|-(1\.0|2\.0|2\.5|3\.0)(?:-([a-z]{2}))?)?")
_ADDRESSES = {
    r"creativecommons\.org/licenses/": "cc-",
    r"creativecommons\.org/publicdomain/zero/": "cc0-",
    r"creativecommons\.org/publicdomain/mark/": "pdm-",
    r"rightsstatements\.org/(vocab|page|data)/": "",
}


class ProviderDetails(NamedTuple):
    data_provider: str
    provider: str
    rights: str


def rights_iri(given: str) -> str:
    """Return the one form that Europeana accepts, for a short name or an address as people paste it."""
    name = re.sub(r"(/(deed|legalcode)[\w.-]*)?/?([?#].*)?$", "", given.strip(" <>\t\r\n").lower(), count=1)
    for address, start in _ADDRESSES.items():
        name = re.sub(rf"^(https?://)?(www\.)?{address}", start, name)
    name = re.sub(r"[\s_/-]+", "-", name).removesuffix("-international").removesuffix("-universal")
    if licence := _LICENCE.fullmatch(name):
        code, _, version, country = licence.groups()
        return f"{_CC}licenses/{code}/{version or '4.0'}/{country + '/' if country else ''}"
    if iri := _BY_NAME.get(name.removesuffix("-1.0")):
        return iri
    listed = ", ".join(RIGHTS)
    raise SetupError(
        f"--rights must be one that Europeana accepts, by name or address: {listed}; found '{given}'",
        f"--rights deve essere tra quelli accettati da Europeana, per nome o indirizzo: {listed}; trovato '{given}'",
    )


def missing_options(data_provider: str | None, provider: str | None, rights: str | None) -> list[str]:
    given = {"--data-provider": data_provider, "--provider": provider, "--rights": rights}
    return [option for option, value in given.items() if not clean(value or "")]


def provider_details(data_provider: str | None, provider: str | None, rights: str | None) -> ProviderDetails | None:
    """Return the details if all three are given, or else None. Rights that Europeana would refuse are refused."""
    iri = rights_iri(rights) if rights else ""
    if missing_options(data_provider, provider, rights):
        return None
    return ProviderDetails(clean(str(data_provider)), clean(str(provider)), iri)

"""Only the institution can say what its dataset is called, who holds it, and under which licence it is open."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from iccd_pico.model.addresses import site_root
from iccd_pico.model.cleaning import clean, slug
from iccd_pico.model.europeana import RIGHTS, rights_iri
from iccd_pico.model.messages import SetupError, Text, require_choice
from iccd_pico.model.names import absolute_iri, is_web_address

DUMP = "dump.ttl.gz"
# These are codes of the EU's table of frequencies, which DCAT-AP_IT requires.
FREQUENCIES = ("daily", "weekly", "monthly", "quarterly", "annual", "irreg", "never", "unknown")

_OTHER_LICENCES = {"iodl-2-0": "https://www.dati.gov.it/content/italian-open-data-license-v20"}
_CC_TERMS = {
    "by": ("Attribuzione", "Attribution"),
    "nc": ("Non commerciale", "NonCommercialUseOnly"),
    "nd": ("Non opere derivate", "NoDerivativeWork"),
    "sa": ("Condividi allo stesso modo", "ViralEffect-ShareAlike"),
}
_KNOWN_LICENCES = {
    RIGHTS["CC0"]: (
        "Creative Commons CC0 1.0 Universale - Public Domain Dedication (CC0 1.0)",
        "1.0",
        ("PublicDomain",),
    ),
    RIGHTS["PDM"]: ("Creative Commons Public Domain Mark 1.0", "1.0", ("PublicDomain",)),
    _OTHER_LICENCES["iodl-2-0"]: ("Italian Open Data License 2.0 (IODL 2.0)", "2.0", ("Attribution",)),
}


class Dataset(NamedTuple):
    title: str = ""
    holder: str = ""
    ipa_code: str = ""
    licence: str = ""
    frequency: str = "unknown"
    site: str = ""  # its address, with a final slash
    email: str = ""
    is_served: bool = False  # only then has it SPARQL and OAI-PMH

    @property
    def incomplete(self) -> Text | None:
        """Name the options that DCAT-AP_IT still needs, if there are any."""
        given = {
            "--dataset-title": self.title,
            "--data-provider": self.holder,
            "--ipa-code": self.ipa_code,
            "--data-licence": self.licence,
            "--public-url": self.site,
        }
        missing = ", ".join(option for option, value in given.items() if not value)
        text = Text(
            f"The dataset's description is not yet valid DCAT-AP_IT. It needs {missing}",
            f"La descrizione del dataset non è ancora DCAT-AP_IT valido. Servono {missing}",
        )
        return text if missing else None


def dataset_of(given: Mapping[str, Any]) -> Dataset:
    """Make the description from the options of a run or of a site, by their names."""
    frequency = (given["update_frequency"] or "unknown").lower()
    require_choice("--update-frequency", frequency, FREQUENCIES)
    title, holder, ipa_code = (clean(given[name] or "") for name in ("dataset_title", "data_provider", "ipa_code"))
    licence, site = given["data_licence"], given["public_url"]
    return Dataset(
        title, holder, ipa_code, licence_iri(licence) if licence else "", frequency, site_root(site) if site else ""
    )


def licence_iri(given: str) -> str:
    """Return the address of a licence that is given by a usual name, or by its address."""
    try:
        return rights_iri(given)
    except SetupError:
        if iri := _OTHER_LICENCES.get(slug(given)) or (is_web_address(given) and absolute_iri(given)):
            return str(iri)
    raise SetupError(
        f"--data-licence must be a name such as CC-BY-4.0, CC0 or IODL-2.0, or a licence's address; found '{given}'",
        f"--data-licence deve essere un nome come CC-BY-4.0, CC0 o IODL-2.0, o un indirizzo; trovato '{given}'",
    )


class Licence(NamedTuple):
    """A licence as Italy's controlled vocabulary of licences knows it."""

    iri: str
    name: str = ""
    version: str = ""
    types: tuple[str, ...] = ()  # in ADMS's list


def licence_of(iri: str) -> Licence:
    national = iri.replace("http://creativecommons", "https://creativecommons")
    if found := re.fullmatch(r"https://creativecommons\.org/licenses/([a-z-]+)/([0-9.]+)/(?:([a-z]+)/)?", national):
        code, version, port = found.groups()
        words, types = zip(*(_CC_TERMS[each] for each in code.split("-")), strict=True)
        place = "Internazionale" if version == "4.0" else "Italia" if port == "it" else ""
        short = " ".join(filter(None, ("CC", code, version, port))).upper()
        name = " ".join(filter(None, ("Creative Commons", " - ".join(words), version, place, f"({short})")))
        return Licence(national, name, version, types)
    return Licence(national, *_KNOWN_LICENCES.get(iri, ()))


def licence_name(iri: str) -> str:
    """Return the usual short name of a licence, or else its address."""
    names = {address: name for name, address in (RIGHTS | {"IODL-2.0": _OTHER_LICENCES["iodl-2-0"]}).items()}
    return names.get(iri, iri)

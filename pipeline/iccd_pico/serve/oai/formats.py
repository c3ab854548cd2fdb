"""The metadata formats on offer."""

from collections.abc import Callable
from typing import NamedTuple

from iccd_pico.check.edm import EdmChecker
from iccd_pico.check.engines import choose_engine
from iccd_pico.graph.edm import Publisher, edm_of
from iccd_pico.model.description import Description
from iccd_pico.model.edm import EDM_SCHEMA
from iccd_pico.model.names import PREFIXES
from iccd_pico.model.options import site_root
from iccd_pico.serve.site import Site
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.write.records import simple_dc
from iccd_pico.write.records.edm_xml import edm_record
from iccd_pico.write.records.pico_xml import SCHEMAS, pico_record


class Format(NamedTuple):
    schema: str
    namespace: str
    write: Callable[[list[Description]], list[str]]  # "" for a record that cannot be given in it
    takes_all: bool = True


def formats_of(site: Site, catalogue: Catalogue) -> dict[str, Format]:
    def pico(records: list[Description]) -> list[str]:
        return [pico_record(each, catalogue.namespaces).decode() for each in records]

    def edm(records: list[Description]) -> list[str]:
        assert site.details
        url = site.options.public_url
        publisher = Publisher(site.details, catalogue.base, url and site_root(url))
        made = [edm_of(each, publisher) for each in records]
        faults = EdmChecker(choose_engine("auto", {})[0]).faults(made)
        return ["" if found else edm_record(each) for each, found in zip(made, faults, strict=True)]

    formats = {
        "pico": Format(SCHEMAS + "1.0/pico.xsd", PREFIXES["pico"], pico),
        "oai_dc": Format(simple_dc.SCHEMA, simple_dc.NAMESPACE, lambda some: list(map(simple_dc.dc_record, some))),
    }
    return formats | ({"edm": Format(EDM_SCHEMA, PREFIXES["rdf"], edm, takes_all=False)} if site.details else {})

"""The places to which the app can publish, each with what it asks and what it gives."""

from typing import NamedTuple

from iccd_pico.model.messages import Text


class Destination(NamedTuple):
    name: Text
    gives: Text
    place: str  # destinations that lead into one site share its answers and its store
    required: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()
    formats: tuple[str, ...] = ()

    @property
    def with_site(self) -> bool:
        return self.place == SITE

    @property
    def with_store(self) -> bool:
        return self.place == SERVER


SITE, SERVER, CULTURAITALIA, EUROPEANA = "site", "server", "culturaitalia", "europeana"

_OF_A_SITE = ("public_url", "repository_name", "data_licence")
_LOOK = ("lang", "colour", "welcome", "contacts", "privacy_url", "accessibility_url", "ipa_code", "all_fields")

DESTINATIONS = {
    SITE: Destination(
        Text("The museum's web space", "Lo spazio web del museo"),
        Text(
            "A whole site as plain files, with search and images",
            "Un sito completo di soli file, con ricerca e immagini",
        ),
        SITE,
        _OF_A_SITE,
        ("rights", "data_provider", *_LOOK),
    ),
    CULTURAITALIA: Destination(
        Text("CulturaItalia", "CulturaItalia"),
        Text(
            "A table and PICO, whose previews and links lead into your site",
            "Una tabella e il PICO, con anteprime e link che portano al proprio sito",
        ),
        SITE,
        _OF_A_SITE,
        ("rights", "data_provider", *_LOOK),
        ("csv", "pico"),
    ),
    EUROPEANA: Destination(
        Text("Europeana", "Europeana"),
        Text("EDM, which links to your site too", "EDM, anch'esso collegato al proprio sito"),
        SITE,
        ("data_provider", "provider", "rights", "public_url"),
        ("repository_name", "data_licence", *_LOOK),
        ("edm",),
    ),
    "researchers": Destination(
        Text("Researchers", "I ricercatori"),
        Text("The graph in RDF and in ArCo, with its description", "Il grafo in RDF e in ArCo, con la sua descrizione"),
        "researchers",
        optional=("public_url", "repository_name", "data_licence", "data_provider", "ipa_code", "all_fields"),
        formats=("ttl", "jsonld", "arco", "dataset"),
    ),
    SERVER: Destination(
        Text("A server of your own", "Un proprio server"),
        Text(
            "The store and its configuration, for OAI-PMH and SPARQL",
            "L'archivio e la configurazione, per OAI-PMH e SPARQL",
        ),
        SERVER,
        ("repository_name", "admin_email"),
        ("public_url", "data_licence", "data_provider", "provider", "rights", *_LOOK),
    ),
}


def asked_for(place: str) -> list[str]:
    asked = (name for each in DESTINATIONS.values() if each.place == place for name in each.required + each.optional)
    return list(dict.fromkeys(asked))

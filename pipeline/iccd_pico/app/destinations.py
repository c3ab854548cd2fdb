"""The places to which the app can publish, each with what it asks and what it gives."""

from typing import NamedTuple

from iccd_pico.model.messages import Text


class Destination(NamedTuple):
    name: Text
    gives: Text
    required: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()
    formats: tuple[str, ...] = ()
    with_site: bool = False
    with_store: bool = False


_SITE = ("public_url", "repository_name", "data_licence")
_LOOK = ("rights", "colour", "welcome", "contacts", "privacy_url", "accessibility_url", "data_provider", "ipa_code")

DESTINATIONS = {
    "site": Destination(
        Text("The museum's web space", "Lo spazio web del museo"),
        Text(
            "A whole site as plain files, with search and images",
            "Un sito completo di soli file, con ricerca e immagini",
        ),
        _SITE,
        _LOOK,
        with_site=True,
    ),
    "culturaitalia": Destination(
        Text("CulturaItalia", "CulturaItalia"),
        Text(
            "PICO whose previews and links lead into your site", "PICO con anteprime e link che portano al proprio sito"
        ),
        _SITE,
        _LOOK,
        ("pico",),
        with_site=True,
    ),
    "europeana": Destination(
        Text("Europeana", "Europeana"),
        Text("EDM, which links to your site too", "EDM, anch'esso collegato al proprio sito"),
        ("data_provider", "provider", "rights", "public_url"),
        formats=("edm",),
        with_site=True,
    ),
    "researchers": Destination(
        Text("Researchers", "I ricercatori"),
        Text("The graph in RDF and in ArCo, with its description", "Il grafo in RDF e in ArCo, con la sua descrizione"),
        optional=("public_url", "repository_name", "data_licence", "data_provider", "ipa_code"),
        formats=("ttl", "jsonld", "arco", "dataset"),
    ),
    "server": Destination(
        Text("A server of your own", "Un proprio server"),
        Text(
            "The store and its configuration, for OAI-PMH and SPARQL",
            "L'archivio e la configurazione, per OAI-PMH e SPARQL",
        ),
        optional=("public_url", "repository_name", "admin_email", "data_licence"),
        with_store=True,
    ),
}

"""This module holds the options that commands share, under the headings of --help."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

import click

from iccd_pico.cli.terminal import help_in
from iccd_pico.model.dataset import FREQUENCIES
from iccd_pico.model.messages import Text
from iccd_pico.write.records.formats import OF_CONVERT

_Command = TypeVar("_Command", bound=Callable[..., None])


class Option(NamedTuple):
    name: str
    metavar: str
    en: str
    it: str
    kind: type = str  # of its value in a configuration file
    short: str = ""
    is_path: bool = False
    has_commas: bool = False

    @property
    def flags(self) -> list[str]:
        return [*filter(None, [self.short]), "--" + self.name.replace("_", "-")]

    def added(self, parameter: str = "", **details: Any) -> Callable[[_Command], _Command]:
        """Decorate a command, which gets the value as `parameter`, or else under the option's name."""
        kind = {"is_flag": True} if self.kind is bool else {"type": int if self.kind is int else str}
        details = {"metavar": self.metavar or None, "multiple": self.kind in (list, dict)} | kind | details
        if self.kind is bool:
            details["default"] = None  # so that a flag left out does not override the configuration file
        return click.option(*self.flags, parameter or self.name, help=help_in(self.en, self.it), **details)


HEADINGS = {
    Text("Everyday options", "Opzioni di uso comune"): [
        Option("output", "PATH", "Where to write.", "Dove scrivere.", short="-o", is_path=True),
        Option("format", "LIST", f"Any of {','.join(OF_CONVERT)}; the first three by default.",
               f"A scelta tra {','.join(OF_CONVERT)}; di norma i primi tre.",
               kind=list, short="-f", has_commas=True),
        Option("store", "DIR", "Folder of the embedded store.", "Cartella dell'archivio.", is_path=True),
        Option("strict", "", "Warnings fail too.", "Anche gli avvisi sono errori.", kind=bool),
        Option("host", "HOST", "Address to listen on; 127.0.0.1 by default.",
               "Indirizzo di ascolto; di norma 127.0.0.1."),
        Option("port", "N", "Port; 8000 by default.", "Porta; di norma 8000.", kind=int),
        Option("config", "FILE", "TOML file of options, by the same names.",
               "File TOML di opzioni, con gli stessi nomi."),
        Option("verbose", "", "Log each step to standard error.", "Registra ogni passo su standard error.",
               kind=bool, short="-v"),
        Option("lang", "it|en", "Language; by default, the locale's.", "Lingua; di norma quella del sistema."),
    ],
    Text("Input that does not say", "Dati che non lo dichiarano"): [
        Option("type", "TSK", "Type of the records that have no TSK.", "Tipo delle schede senza TSK."),
        Option("region", "CODE|NAME", "Region of the records that have no NCTR, such as 20 or Sardegna.",
               "Regione delle schede senza NCTR, come 20 o Sardegna."),
        Option("corrections", "INPUT", "An input, given before the others, whose records replace theirs.",
               "Un file, indicato prima degli altri, le cui schede sostituiscono le loro.", kind=list, is_path=True),
        Option("encoding", "NAME", "Encoding of text files, if not UTF-8, UTF-16 or Windows-1252.",
               "Codifica dei file di testo, se non è UTF-8, UTF-16 o Windows-1252."),
    ],
    Text("Privacy", "Riservatezza"): [
        Option("assume_profile", "1|2|3", "Access profile of records with no ADSP; 3 by default.",
               "Profilo di accesso delle schede senza ADSP; di norma 3.", kind=int),
        Option("withhold", "CODE,...", "More ICCD fields to withhold.",
               "Altri campi ICCD da omettere.", kind=list, has_commas=True),
        Option("include_restricted", "", "Ignore access profiles. For internal use only.",
               "Ignora i profili di accesso. Solo per uso interno.", kind=bool),
    ],
    Text("Addresses and images", "Indirizzi e immagini"): [
        Option("base", "IRI", "A record's IRI is this plus its UID.", "L'IRI di una scheda è questo più il suo UID."),
        Option("public_url", "URL", "Where the public reaches your iccd-pico serve.",
               "Indirizzo pubblico del proprio iccd-pico serve."),
        Option("images", "", "Take the photographs in packages and beside the records.",
               "Prende le fotografie nei pacchetti e accanto alle schede.", kind=bool),
        Option("preview_url", "TEMPLATE", "Thumbnail URL, such as https://museo.example/mini/{FTAN}.jpg",
               "URL dell'anteprima, come https://museo.example/mini/{FTAN}.jpg"),
        Option("image_url", "TEMPLATE", "URL of the large image.", "URL dell'immagine grande."),
        Option("record_url", "TEMPLATE", "URL of the record on your own site.", "URL della scheda sul proprio sito."),
    ],
    Text("The public site", "Il sito pubblico"): [
        Option("repository_name", "TEXT", "Name shown to people and harvesters.",
               "Nome mostrato a persone e harvester."),
        Option("logo", "FILE", "The museum's logo: PNG, JPEG or SVG.", "Il logo del museo: PNG, JPEG o SVG.",
               is_path=True),
        Option("colour", "#RRGGBB", "The museum's colour.", "Il colore del museo."),
        Option("welcome", "TEXT", "A paragraph for the first page.", "Un paragrafo per la prima pagina."),
        Option("contacts", "TEXT", "Address, telephone and the like, for the foot of each page.",
               "Indirizzo, telefono e simili, in fondo a ogni pagina."),
        Option("privacy_url", "URL", "The privacy statement.", "L'informativa sulla privacy."),
        Option("accessibility_url", "URL", "The accessibility statement.", "La dichiarazione di accessibilità."),
        Option("admin_email", "ADDRESS", "Contact for harvesters.", "Contatto per gli harvester."),
        Option("query_timeout", "SECONDS", "Time limit of a SPARQL query; 10 by default.",
               "Tempo massimo di una query SPARQL; di norma 10.", kind=int),
        Option("access_log", "", "Log each request to standard error.", "Registra ogni richiesta su standard error.",
               kind=bool),
        Option("page_size", "N", "Records in an OAI-PMH page; 100 by default.",
               "Schede per pagina OAI-PMH; di norma 100.", kind=int),
    ],
    Text("Europeana (EDM)", "Europeana (EDM)"): [
        Option("data_provider", "NAME", "The institution that holds the records.", "L'istituto che detiene le schede."),
        Option("provider", "NAME", "The aggregator that passes them to Europeana.",
               "L'aggregatore che le trasmette a Europeana."),
        Option("rights", "NAME|URL", "The licence of the images, such as CC-BY-4.0.",
               "La licenza delle immagini, come CC-BY-4.0."),
    ],
    Text("Open data (DCAT-AP_IT)", "Dati aperti (DCAT-AP_IT)"): [
        Option("dataset_title", "TEXT", "Title of the dataset. Its holder is --data-provider.",
               "Titolo del dataset. Il titolare è --data-provider."),
        Option("ipa_code", "CODE", "The holder's code in the index of public bodies (IPA).",
               "Codice del titolare nell'Indice delle pubbliche amministrazioni (IPA)."),
        Option("data_licence", "NAME|URL", "The licence of the data, such as CC-BY-4.0.",
               "La licenza dei dati, come CC-BY-4.0."),
        Option("update_frequency", "WORD", f"One of {', '.join(FREQUENCIES)}.", f"Uno tra {', '.join(FREQUENCIES)}."),
    ],
    Text("Mapping and checking", "Mappatura e controlli"): [
        Option("all_fields", "", "Put every publishable field in the graph, not only those of PICO.",
               "Mette nel grafo ogni campo pubblicabile, non solo quelli di PICO.", kind=bool),
        Option("arco", "", "Put each record in the store in ArCo's terms too.",
               "Mette ogni scheda nell'archivio anche nei termini di ArCo.", kind=bool),
        Option("keep_invalid", "", "Keep records that have Violations.",
               "Conserva le schede con violazioni.", kind=bool),
        Option("check_source", "", "Check each ICCD record against its schema too, as validate does.",
               "Controlla anche ogni scheda ICCD rispetto al suo schema, come fa validate.", kind=bool),
        Option("ignore", "CODE,...", "Hide the Warnings and notes with these codes.",
               "Nasconde gli avvisi e le note con questi codici.", kind=list, has_commas=True),
        Option("refine_subjects", "", "Add a finer Thesaurus concept from OGTD.",
               "Aggiunge un concetto più preciso del Thesaurus a partire da OGTD.", kind=bool),
        Option("subjects_file", "FILE", "Your own OGTD terms and concepts for --refine-subjects.",
               "Termini OGTD e concetti propri per --refine-subjects.", is_path=True),
        Option("links", "FILE", "Your table of IRIs for agents and concepts; see the command unlinked.",
               "Tabella di IRI per agenti e concetti; vedere il comando unlinked.", is_path=True),
        Option("mapping", "FILE", "Add or replace a record type.",
               "Aggiunge o sostituisce un tipo di scheda.", kind=list, is_path=True),
        Option("namespace", "PREFIX=IRI", "Another namespace for a table's schemes, such as maca or smo.",
               "Un altro namespace per gli schemi di una tabella, come maca o smo.", kind=dict),
        Option("shapes", "FILE", "Your own extra SHACL rules.", "Regole SHACL aggiuntive.", kind=list, is_path=True),
        Option("engine", "auto|pyshacl|rust", "SHACL engine.", "Motore SHACL."),
        Option("jobs", "N", "Worker processes; by default, one a core.",
               "Processi di lavoro; di norma uno per core.", kind=int, short="-j"),
    ],
    Text("An external store", "Un archivio esterno"): [
        Option("endpoint", "URL", "An external SPARQL store.", "Un archivio SPARQL esterno."),
        Option("graph", "IRI", "Named graph in the external store.", "Grafo nell'archivio esterno."),
        Option("update_url", "URL", "SPARQL Update address, if unusual.", "Indirizzo SPARQL Update, se insolito."),
        Option("graph_store_url", "URL", "Graph Store address, if unusual.", "Indirizzo Graph Store, se insolito."),
    ],
}  # fmt: skip
OPTIONS = {option.name: option for options in HEADINGS.values() for option in options}


class Command(click.Command):
    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """List the options under their headings. A command's own options are everyday ones."""
        headings = {option.name: heading for heading, options in HEADINGS.items() for option in options}
        sections: dict[Text, list[tuple[str, str]]] = {heading: [] for heading in HEADINGS}
        for parameter in self.get_params(ctx):
            if isinstance(parameter, click.Option) and (entry := parameter.get_help_record(ctx)):
                sections[headings.get(parameter.name or "", next(iter(HEADINGS)))].append(entry)
        for heading, entries in sections.items():
            if entries:
                with formatter.section(help_in(*heading)):
                    formatter.write_dl(entries)

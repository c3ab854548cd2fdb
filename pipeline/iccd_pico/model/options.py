"""The one table of options. The command line, the configuration file, the store, the app and the manual read it."""

# ruff: noqa: RUF009

import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, TypeAlias

from iccd_pico.model.addresses import is_base, require_web_address
from iccd_pico.model.dataset import FREQUENCIES, Dataset, dataset_of
from iccd_pico.model.europeana import RIGHTS
from iccd_pico.model.identity import DEFAULT_SOURCE, source_name
from iccd_pico.model.messages import LANGUAGES, SetupError, Text, locale_language, require_choice
from iccd_pico.model.option import (
    ADDRESSES,
    CHECKS,
    EUROPEANA,
    EVERY_COMMAND,
    EVERYDAY,
    EXTERNAL,
    INPUT,
    LISTS,
    OPEN_DATA,
    PRIVACY,
    SITE,
    option,
    rows_of,
)
from iccd_pico.model.regions import region_code

PathLike: TypeAlias = str | os.PathLike[str]
Inputs: TypeAlias = PathLike | Sequence[PathLike]

ENGINES = ("auto", "pyshacl", "rust")
UNITS = ("cm", "mm", "m")

_RUNS = "convert validate load"
_LARGEST_PAGE = 5000


# fmt: off
@dataclass(frozen=True, kw_only=True)
class PublisherOptions:
    """The options that a run and a site share."""

    COMMANDS: ClassVar[str] = f"{_RUNS} serve site"

    public_url: str | None = option(
        None, ADDRESSES, "URL", "Where the public reaches your site.", "Indirizzo pubblico del proprio sito.",
        is_saved=True, question=Text("The address that the site will have", "L'indirizzo che avrà il sito"),
        example="https://www.museo.example/catalogo")
    data_provider: str | None = option(
        None, EUROPEANA, "NAME", "The institution that holds the records.", "L'istituto che detiene le schede.",
        is_saved=True,
        is_of_a_source=True,
        question=Text("The institution that holds the records", "L'istituto che detiene le schede"))
    provider: str | None = option(
        None, EUROPEANA, "NAME", "The aggregator that passes them to Europeana.",
        "L'aggregatore che le trasmette a Europeana.", is_saved=True, example="CulturaItalia",
        question=Text("The aggregator that passes them to Europeana", "L'aggregatore che le trasmette a Europeana"))
    rights: str | None = option(
        None, EUROPEANA, "NAME|URL", "The licence of the images, such as CC-BY-4.0.",
        "La licenza delle immagini, come CC-BY-4.0.", is_saved=True,
        is_of_a_source=True, choices=tuple(RIGHTS),
        question=Text("The licence of the images", "La licenza delle immagini"))
    dataset_title: str | None = option(
        None, OPEN_DATA, "TEXT", "Title of the dataset. Its holder is --data-provider.",
        "Titolo del dataset. Il titolare è --data-provider.", is_saved=True, shapes_records=False)
    ipa_code: str | None = option(
        None, OPEN_DATA, "CODE", "The holder's code in the index of public bodies (IPA).",
        "Codice del titolare nell'Indice delle pubbliche amministrazioni (IPA).", is_saved=True, shapes_records=False,
        question=Text("The code in the index of public bodies (IPA)", "Il codice nell'Indice delle PA (IPA)"))
    data_licence: str | None = option(
        None, OPEN_DATA, "NAME|URL", "The licence of the data, such as CC-BY-4.0.",
        "La licenza dei dati, come CC-BY-4.0.", is_saved=True, shapes_records=False,
        question=Text("The licence of the data", "La licenza dei dati"),
        choices=("CC-BY-4.0", "CC-BY-SA-4.0", "CC0", "IODL-2.0"))
    update_frequency: str | None = option(
        None, OPEN_DATA, "WORD", f"One of {', '.join(FREQUENCIES)}.", f"Uno tra {', '.join(FREQUENCIES)}.",
        is_saved=True, shapes_records=False)
    include_restricted: bool = option(
        False, PRIVACY, "", "Ignore access profiles. For internal use only.",
        "Ignora i profili di accesso. Solo per uso interno.", commands=f"{_RUNS} serve")
    lang: str = option(
        locale_language, EVERYDAY, "it|en", "Language; by default, the locale's.",
        "Lingua; di norma quella del sistema.", commands=EVERY_COMMAND, shapes_records=False,
        question=Text("The language of the site", "La lingua del sito"), choices=LANGUAGES)


@dataclass(frozen=True, kw_only=True)
class Options(PublisherOptions):
    """These options shape a run. Each is the command-line option of the same name, with `_` for `-`.

    All are given by keyword, and a wrong value raises SetupError.
    """

    COMMANDS: ClassVar[str] = _RUNS

    type: str | None = option(
        None, INPUT, "TSK", "Type of the records that have no TSK.", "Tipo delle schede senza TSK.",
        commands=f"{_RUNS} columns")
    region: str | None = option(
        None, INPUT, "CODE|NAME", "Region of the records that have no NCTR, such as 20 or Sardegna.",
        "Regione delle schede senza NCTR, come 20 o Sardegna.")
    source: str | None = option(
        None, INPUT, "NAME", "Who supplies the records, such as a museum's short name.",
        "Chi fornisce le schede, come il nome breve di un museo.", commands=f"{_RUNS} remove")
    columns: PathLike | Mapping[str, Any] | None = option(
        None, LISTS, "FILE", "Your table of what each column holds; see the command columns.",
        "Tabella del contenuto di ogni colonna; vedere il comando columns.", commands=f"{_RUNS} columns", is_saved=True,
        is_of_a_source=True)
    key: str | None = option(
        None, LISTS, "COLUMN", "The column that tells objects apart; by default, the inventory number.",
        "La colonna che distingue i beni; di norma il numero di inventario.", commands=f"{_RUNS} columns",
        is_saved=True,
        is_of_a_source=True)
    unit: str | None = option(
        None, LISTS, "|".join(UNITS), "Unit of the sizes that state none.", "Unità delle misure che non la indicano.",
        commands=f"{_RUNS} columns", is_saved=True,
        is_of_a_source=True)
    corrections: Sequence[PathLike] = option(
        (), INPUT, "INPUT", "An input whose records replace those of the others.",
        "Un file le cui schede sostituiscono quelle degli altri.", shapes_records=False)
    encoding: str | None = option(
        None, INPUT, "NAME", "Encoding of text files, if not UTF-8, UTF-16 or Windows-1252.",
        "Codifica dei file di testo, se non è UTF-8, UTF-16 o Windows-1252.", commands=f"{_RUNS} columns")
    assume_profile: int | None = option(
        None, PRIVACY, "1|2|3", "Access profile of records with no ADSP; 3 by default.",
        "Profilo di accesso delle schede senza ADSP; di norma 3.")
    withhold: Sequence[str] = option(
        (), PRIVACY, "CODE,...", "More ICCD fields to withhold.", "Altri campi ICCD da omettere.",
        has_commas=True, is_saved=True,
        question=Text("Further fields to withhold", "Altri campi da omettere"))
    all_fields: bool = option(
        False, PRIVACY, "", "Put every publishable field in the graph, not only those of PICO.",
        "Mette nel grafo ogni campo pubblicabile, non solo quelli di PICO.", is_saved=True,
        is_of_a_source=True,
        question=Text("Publish every field that is not restricted, the cataloguers' names too",
                      "Pubblica ogni campo non riservato, anche i nomi dei catalogatori"))
    base: str | None = option(
        None, ADDRESSES, "IRI", "A record's IRI is this plus its UID; https://example.org/iccd/ by default.",
        "L'IRI di una scheda è questo più il suo UID; di norma https://example.org/iccd/.", commands=f"{_RUNS} remove",
        question=Text("What a record's identifier (IRI) begins with", "Inizio dell'identificatore (IRI) di una scheda"),
        example="https://catalogo.museo.example/record/")
    preview_url: str | None = option(
        None, ADDRESSES, "TEMPLATE", "Thumbnail URL, such as https://museo.example/mini/{FTAN}.jpg",
        "URL dell'anteprima, come https://museo.example/mini/{FTAN}.jpg", is_saved=True,
        is_of_a_source=True,
        question=Text("The address of a thumbnail", "L'indirizzo dell'anteprima"),
        example="https://museo.example/mini/{FTAN}.jpg")
    image_url: str | None = option(
        None, ADDRESSES, "TEMPLATE", "URL of the large image.", "URL dell'immagine grande.", is_saved=True,
        is_of_a_source=True,
        question=Text("The address of a large image", "L'indirizzo dell'immagine grande"),
        example="https://museo.example/foto/{FILE}")
    record_url: str | None = option(
        None, ADDRESSES, "TEMPLATE", "URL of the record on your own site.", "URL della scheda sul proprio sito.",
        question=Text("The address of a record on your own site", "L'indirizzo della scheda sul proprio sito"),
        example="https://museo.example/opere/{UID}", is_saved=True,
        is_of_a_source=True)
    keep_invalid: bool = option(
        False, CHECKS, "", "Keep records that have Violations.", "Conserva le schede con violazioni.",
        commands="convert load")
    check_source: bool = option(
        False, CHECKS, "", "Check each ICCD record against its schema too, as validate does.",
        "Controlla anche ogni scheda ICCD rispetto al suo schema, come fa validate.",
        commands="convert load", shapes_records=False)
    ignore: Sequence[str] = option(
        (), CHECKS, "CODE,...", "Hide the Warnings and notes with these codes.",
        "Nasconde gli avvisi e le note con questi codici.", has_commas=True, shapes_records=False)
    refine_subjects: bool = option(
        False, CHECKS, "", "Add a finer Thesaurus concept from OGTD.",
        "Aggiunge un concetto più preciso del Thesaurus a partire da OGTD.")
    subjects_file: PathLike | None = option(
        None, CHECKS, "FILE", "Your own OGTD terms and concepts for --refine-subjects.",
        "Termini OGTD e concetti propri per --refine-subjects.")
    links: PathLike | None = option(
        None, CHECKS, "FILE", "Your table of IRIs for agents and concepts; see the command unlinked.",
        "Tabella di IRI per agenti e concetti; vedere il comando unlinked.")
    mapping: Sequence[PathLike] = option(
        (), CHECKS, "FILE", "Add or replace a record type.", "Aggiunge o sostituisce un tipo di scheda.",
        commands=f"{_RUNS} mapping fields shapes")
    namespace: Mapping[str, str] = option(
        dict, CHECKS, "PREFIX=IRI", "Another namespace for a table's schemes, such as maca or smo.",
        "Un altro namespace per gli schemi di una tabella, come maca o smo.", commands=f"{_RUNS} shapes")
    shapes: Sequence[PathLike] = option(
        (), CHECKS, "FILE", "Your own extra SHACL rules.", "Regole SHACL aggiuntive.", commands=f"{_RUNS} shapes")
    engine: str = option("auto", CHECKS, "|".join(ENGINES), "SHACL engine.", "Motore SHACL.", shapes_records=False)
    jobs: int | None = option(
        None, CHECKS, "N", "Worker processes; by default, one a core.", "Processi di lavoro; di norma uno per core.",
        short="-j", commands=f"{_RUNS} site", shapes_records=False)

    def __post_init__(self) -> None:
        for name in [name for name in vars(self) if OPTIONS[name].kind is list]:
            given = getattr(self, name)  # one name is not a sequence of letters
            object.__setattr__(self, name, (given,) if isinstance(given, str | os.PathLike) else tuple(given))
        require_choice("--engine", self.engine, ENGINES)
        require_choice("--lang", self.lang, LANGUAGES)
        if self.assume_profile is not None:
            require_choice("--assume-profile", self.assume_profile, (1, 2, 3))
        require_choice("--unit", self.unit or UNITS[0], UNITS)
        if self.source is not None:
            name = source_name(self.source)
            object.__setattr__(self, "source", None if name == DEFAULT_SOURCE else name)
        if self.jobs is not None and self.jobs < 1:
            raise SetupError("--jobs must be 1 or more", "--jobs deve essere almeno 1")
        if self.base is not None and not is_base(self.base):
            raise SetupError(
                f"--base must be an absolute IRI with no spaces or '#', such as "
                f"https://museo.example/record/; found '{self.base}'",
                f"--base deve essere un IRI assoluto senza spazi né '#', come "
                f"https://museo.example/record/; trovato '{self.base}'",
            )
        require_web_address(self.public_url)
        if self.region is not None and not region_code(str(self.region)):
            raise SetupError(
                f"--region must be a code from 01 to 20, or a region's name; found '{self.region}'",
                f"--region deve essere un codice da 01 a 20, o il nome di una regione; trovato '{self.region}'",
            )
        if self.encoding is not None:
            try:
                b"a".decode(self.encoding, "ignore")
            except LookupError:
                raise SetupError(
                    f"--encoding: unknown encoding '{self.encoding}'",
                    f"--encoding: codifica sconosciuta '{self.encoding}'",
                ) from None


@dataclass(frozen=True, kw_only=True)
class SiteOptions(PublisherOptions):
    """The options of a site, whether it is served or written as files."""

    COMMANDS: ClassVar[str] = "serve site"

    repository_name: str = option(
        "iccd-pico", SITE, "TEXT", "Name shown to people and harvesters.", "Nome mostrato a persone e harvester.",
        question=Text("The museum's name", "Il nome del museo"))
    logo: PathLike | None = option(
        None, SITE, "FILE", "The museum's logo: PNG, JPEG or SVG.", "Il logo del museo: PNG, JPEG o SVG.")
    colour: str | None = option(
        None, SITE, "#RRGGBB", "The museum's colour.", "Il colore del museo.",
        question=Text("The museum's colour", "Il colore del museo"), example="#7a1f2b")
    welcome: str = option(
        "", SITE, "LINES", "A paragraph for the first page.", "Un paragrafo per la prima pagina.",
        question=Text("A paragraph of welcome", "Un paragrafo di benvenuto"))
    contacts: str = option(
        "", SITE, "LINES", "Address, telephone and the like, for the foot of each page.",
        "Indirizzo, telefono e simili, in fondo a ogni pagina.", question=Text("Contacts", "Contatti"))
    privacy_url: str = option(
        "", SITE, "URL", "The privacy statement.", "L'informativa sulla privacy.",
        question=Text("The address of the privacy statement", "L'indirizzo dell'informativa sulla privacy"))
    accessibility_url: str = option(
        "", SITE, "URL", "The accessibility statement.", "La dichiarazione di accessibilità.",
        question=Text("The address of the accessibility statement", "L'indirizzo della dichiarazione di accessibilità"))
    admin_email: str = option(
        "admin@example.org", SITE, "ADDRESS", "Contact for harvesters and for open data.",
        "Contatto per gli harvester e per i dati aperti.",
        question=Text("An e-mail address for harvesters", "Un indirizzo e-mail per gli harvester"))
    query_timeout: int = option(
        10, SITE, "SECONDS", "Time limit of a SPARQL query; 10 by default.",
        "Tempo massimo di una query SPARQL; di norma 10.", commands="serve")
    access_log: bool = option(
        False, SITE, "", "Log each request to standard error.", "Registra ogni richiesta su standard error.",
        commands="serve")
    page_size: int = option(
        100, SITE, "N", "Records in an OAI-PMH page; 100 by default.", "Schede per pagina OAI-PMH; di norma 100.",
        commands="serve")

    def __post_init__(self) -> None:
        if not re.fullmatch(r"\S+@(\S+\.)+\S+", self.admin_email):
            raise SetupError("admin-email must be an e-mail address", "admin-email deve essere un indirizzo e-mail")
        require_web_address(self.public_url)
        require_web_address(self.privacy_url, "--privacy-url")
        require_web_address(self.accessibility_url, "--accessibility-url")
        if self.query_timeout < 1:
            raise SetupError("query-timeout must be 1 or more", "query-timeout deve essere almeno 1")
        if not 1 <= self.page_size <= _LARGEST_PAGE:
            raise SetupError(
                f"page-size must be from 1 to {_LARGEST_PAGE}", f"page-size deve essere tra 1 e {_LARGEST_PAGE}"
            )

    @property
    def dataset(self) -> Dataset:
        own_name = self.repository_name if self.repository_name != SiteOptions.repository_name else ""
        own_email = self.admin_email if self.admin_email != SiteOptions.admin_email else ""
        return dataset_of(vars(self) | {"dataset_title": self.dataset_title or own_name})._replace(email=own_email)


@dataclass(frozen=True, kw_only=True)
class LoadOptions:
    """The options that only a load has."""

    COMMANDS: ClassVar[str] = "load"

    dry_run: bool = option(
        False, EVERYDAY, "", "Only tell what would change.", "Dice soltanto che cosa cambierebbe.",
        is_in_file=False, shapes_records=False)
    prune: bool = option(
        False, EVERYDAY, "", "The input is the whole of its source: remove the records that it lacks.",
        "I dati sono l'intera fonte: rimuove le schede che non vi compaiono.",
        is_in_file=False, shapes_records=False)
    force: bool = option(
        False, EVERYDAY, "", "Let --prune remove more than a fifth.",
        "Consente a --prune di rimuovere più di un quinto.", is_in_file=False, shapes_records=False)
    take_over: bool = option(
        False, EVERYDAY, "", "Move records that another source holds to this one.",
        "Passa a questa fonte le schede che appartengono a un'altra.", is_in_file=False, shapes_records=False)
    forget: Sequence[str] = option(
        (), EVERYDAY, "NAME,...", "Clear options that the store remembers, such as withhold or images.",
        "Toglie opzioni che l'archivio ricorda, come withhold o images.",
        has_commas=True, is_in_file=False, shapes_records=False)
    images: bool = option(
        False, ADDRESSES, "", "Take the photographs in packages and beside the records.",
        "Prende le fotografie nei pacchetti e accanto alle schede.", is_saved=True)
    arco: bool = option(
        False, CHECKS, "", "Put each record in the store in ArCo's terms too.",
        "Mette ogni scheda nell'archivio anche nei termini di ArCo.", is_saved=True)
    mirror: bool = False  # only for the app: remove every record that this input did not give


@dataclass(frozen=True)
class Destination:
    """An embedded store, or an external one."""

    COMMANDS: ClassVar[str] = "load remove query unlinked"

    store: PathLike | None = option(
        None, EVERYDAY, "DIR", "Folder of the embedded store.", "Cartella dell'archivio.",
        commands=f"{COMMANDS} compact backup restore status serve site")
    endpoint: str | None = option(None, EXTERNAL, "URL", "An external SPARQL store.", "Un archivio SPARQL esterno.")
    graph: Sequence[str] | None = option(
        None, EXTERNAL, "IRI", "Named graph in the external store. A query may name several.",
        "Grafo nell'archivio esterno. Una query può indicarne più d'uno.")
    update_url: str | None = option(
        None, EXTERNAL, "URL", "SPARQL Update address, if unusual.", "Indirizzo SPARQL Update, se insolito.",
        commands="load remove")
    graph_store_url: str | None = option(
        None, EXTERNAL, "URL", "Graph Store address, if unusual.", "Indirizzo Graph Store, se insolito.",
        commands="load remove")

    def __post_init__(self) -> None:
        if (self.store is None) == (self.endpoint is None):
            raise SetupError("give either --store DIR or --endpoint URL", "indicare --store DIR oppure --endpoint URL")
        if self.store is not None and self.graph:
            raise SetupError("--graph goes with --endpoint", "--graph si usa con --endpoint")

    @property
    def graphs(self) -> list[str]:
        return [self.graph] if isinstance(self.graph, str) else list(dict.fromkeys(self.graph or ()))


@dataclass(frozen=True, kw_only=True)
class CommandOptions:
    """The options that only the command line reads."""

    COMMANDS: ClassVar[str] = EVERY_COMMAND

    output: PathLike | None = option(
        None, EVERYDAY, "PATH", "Where to write.", "Dove scrivere.", short="-o", commands="convert site")
    format: Sequence[str] = option(
        (), EVERYDAY, "LIST", "Any of {formats}; the first three by default.",
        "A scelta tra {formats}; di norma i primi tre.", short="-f", has_commas=True, commands="convert")
    strict: bool = option(
        False, EVERYDAY, "", "Warnings fail too.", "Anche gli avvisi sono errori.", commands="validate load")
    quiet: bool = option(
        False, EVERYDAY, "", "Print only a few lines, for a log.", "Mostra solo poche righe, per un registro.",
        short="-q", commands=_RUNS)
    host: str = option(
        "127.0.0.1", EVERYDAY, "HOST", "Address to listen on; 127.0.0.1 by default.",
        "Indirizzo di ascolto; di norma 127.0.0.1.", commands="serve")
    port: int = option(8000, EVERYDAY, "N", "Port; 8000 by default.", "Porta; di norma 8000.", commands="serve")
    config: str | None = option(
        None, EVERYDAY, "FILE", "TOML file of options, by the same names.",
        "File TOML di opzioni, con gli stessi nomi.", is_in_file=False)
    verbose: bool = option(
        False, EVERYDAY, "", "Log each step to standard error. The log holds no record's values.",
        "Registra ogni passo su standard error, senza i valori delle schede.", short="-v")
# fmt: on


OPTIONS = {
    name: row
    # The shared class comes last, so that its options keep its commands.
    for class_ in (CommandOptions, Destination, LoadOptions, Options, SiteOptions, PublisherOptions)
    for name, row in rows_of(class_).items()
}

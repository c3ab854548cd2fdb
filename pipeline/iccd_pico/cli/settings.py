"""Options that commands share, and the configuration file that can hold any of them."""

import functools
import os
from collections.abc import Callable, Sequence
from dataclasses import fields
from pathlib import Path
from typing import Any, TypeVar

import click

from iccd_pico.cli.terminal import help_in, terminal
from iccd_pico.model.messages import SetupError
from iccd_pico.model.options import Options
from iccd_pico.model.resources import parse_toml, read_text
from iccd_pico.tables.rows import check_keys

# name: (type in a configuration file, metavar, English help, Italian help)
_OPTIONS: dict[str, tuple[type, str, str, str]] = {
    "output": (str, "PATH", "Where to write.", "Dove scrivere."),
    "format": (list, "LIST", "Any of pico,ttl,jsonld,nt,rdfxml; the first three by default.",
               "A scelta tra pico,ttl,jsonld,nt,rdfxml; di norma i primi tre."),
    "base": (str, "IRI", "A record's IRI is this plus its UID.", "L'IRI di una scheda è questo più il suo UID."),
    "preview_url": (str, "TEMPLATE", "Thumbnail URL, such as https://museo.example/mini/{FTAN}.jpg",
                    "URL dell'anteprima, come https://museo.example/mini/{FTAN}.jpg"),
    "image_url": (str, "TEMPLATE", "URL of the large image.", "URL dell'immagine grande."),
    "record_url": (str, "TEMPLATE", "URL of the record on your own site.", "URL della scheda sul proprio sito."),
    "assume_profile": (int, "1|2|3", "Access profile of records with no valid ADSP; 3 by default.",
                       "Profilo di accesso delle schede senza ADSP valido; di norma 3."),
    "include_restricted": (bool, "", "Ignore access profiles. For internal use only.",
                           "Ignora i profili di accesso. Solo per uso interno."),
    "withhold": (list, "CODE,...", "More ICCD fields to withhold.", "Altri campi ICCD da omettere."),
    "keep_invalid": (bool, "", "Keep records that have Violations.", "Conserva le schede con violazioni."),
    "refine_subjects": (bool, "", "Add a finer Thesaurus concept from OGTD.",
                        "Aggiunge un concetto più preciso del Thesaurus a partire da OGTD."),
    "subjects_file": (str, "FILE", "Your own OGTD terms and concepts for --refine-subjects.",
                      "Termini OGTD e concetti propri per --refine-subjects."),
    "shapes": (list, "FILE", "Your own extra SHACL rules.", "Regole SHACL aggiuntive."),
    "mapping": (list, "FILE", "Add or replace a record type.", "Aggiunge o sostituisce un tipo di scheda."),
    "namespace": (dict, "PREFIX=IRI", "Another namespace for a table's schemes, such as maca or smo.",
                  "Un altro namespace per gli schemi di una tabella, come maca o smo."),
    "type": (str, "TSK", "Type of the records that have no TSK.", "Tipo delle schede senza TSK."),
    "encoding": (str, "NAME", "Encoding of text files, if not UTF-8, UTF-16 or Windows-1252.",
                 "Codifica dei file di testo, se non è UTF-8, UTF-16 o Windows-1252."),
    "engine": (str, "auto|pyshacl|rust", "SHACL engine.", "Motore SHACL."),
    "jobs": (int, "N", "Worker processes; by default, one a core.", "Processi di lavoro; di norma uno per core."),
    "strict": (bool, "", "Warnings fail too.", "Anche gli avvisi sono errori."),
    "store": (str, "DIR", "Folder of the embedded store.", "Cartella dell'archivio."),
    "endpoint": (str, "URL", "An external SPARQL store.", "Un archivio SPARQL esterno."),
    "graph": (str, "IRI", "Named graph in the external store.", "Grafo nell'archivio esterno."),
    "update_url": (str, "URL", "SPARQL Update address, if unusual.", "Indirizzo SPARQL Update, se insolito."),
    "graph_store_url": (str, "URL", "Graph Store address, if unusual.", "Indirizzo Graph Store, se insolito."),
    "host": (str, "HOST", "Address to listen on; 127.0.0.1 by default.", "Indirizzo di ascolto; di norma 127.0.0.1."),
    "port": (int, "N", "Port; 8000 by default.", "Porta; di norma 8000."),
    "repository_name": (str, "TEXT", "Name shown to people and harvesters.", "Nome mostrato a persone e harvester."),
    "admin_email": (str, "ADDRESS", "Contact for harvesters.", "Contatto per gli harvester."),
    "public_url": (str, "URL", "Where the public reaches this server.", "Indirizzo pubblico di questo server."),
    "query_timeout": (int, "SECONDS", "Time limit of a SPARQL query; 10 by default.",
                      "Tempo massimo di una query SPARQL; di norma 10."),
    "page_size": (int, "N", "Records in an OAI-PMH page; 100 by default.", "Schede per pagina OAI-PMH; di norma 100."),
    "lang": (str, "it|en", "Language; by default, the locale's.", "Lingua; di norma quella del sistema."),
    "config": (str, "FILE", "TOML file of options, by the same names.", "File TOML di opzioni, con gli stessi nomi."),
}  # fmt: skip
_SHORT = {"output": ["-o"], "format": ["-f"], "jobs": ["-j"]}
_PATHS = ("output", "subjects_file", "shapes", "mapping", "store")
_COMMA_LISTS = ("format", "withhold")

_Command = TypeVar("_Command", bound=Callable[..., None])

RUN = tuple(field.name for field in fields(Options) if field.name != "lang")
DESTINATION = ("store", "endpoint", "graph", "update_url", "graph_store_url")


class Settings(dict[str, Any]):
    """The options that were given, on the command line or else in the file."""

    def options(self) -> Options:
        return Options(**self.among(*RUN, "lang"))

    def among(self, *names: str) -> dict[str, Any]:
        return {name: self[name] for name in names if name in self}

    def required(self, name: str) -> Any:
        if name not in self:
            option = f"{' or '.join([*_SHORT.get(name, []), '--' + name])} {_OPTIONS[name][1]}"
            raise SetupError(f"{option} is required", f"manca {option.replace(' or ', ' o ')}")
        return self[name]


def takes(*names: str) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Gives a command these options, and hands them to it as its first argument."""
    names = (*names, "lang", "config")

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        @functools.wraps(command)
        def run(**given: Any) -> None:
            command(_settings({name: given.pop(name) for name in names}), **given)

        for name in reversed(names):
            kind, metavar, en, it = _OPTIONS[name]
            flags = " ".join([*_SHORT.get(name, []), "--" + name.replace("_", "-"), name])
            details: dict[str, Any] = {"is_flag": True, "default": None} if kind is bool else {}
            option(
                flags,
                metavar,
                en,
                it,
                type=kind if kind in (int, bool) else str,
                multiple=kind in (list, dict),
                **details,
            )(run)
        return run

    return decorate


def option(flags: str, metavar: str, en: str, it: str, **details: Any) -> Callable[[_Command], _Command]:
    return click.option(*flags.split(), metavar=metavar or None, help=help_in(en, it), **details)


def _settings(given: dict[str, Any]) -> Settings:
    given = {name: list(v) if isinstance(v, tuple) else v for name, v in given.items() if v not in (None, ())}
    terminal.lang = given.get("lang", terminal.lang)
    if "namespace" in given:
        given["namespace"] = pairs("--namespace", given["namespace"])
    stored = _from_file(given["config"]) if "config" in given else {}
    settings = Settings(stored | given)
    if "withhold" in stored and "withhold" in given:  # one more field to withhold must not bring the others back
        settings["withhold"] = stored["withhold"] + given["withhold"]
    if "store" in given or "endpoint" in given:
        for name in stored.keys() - given.keys() & ({"store"} if "endpoint" in given else set(DESTINATION[1:])):
            del settings[name]
    for name in settings.keys() & _COMMA_LISTS:
        settings[name] = [part.strip() for item in settings[name] for part in item.split(",") if part.strip()]
    terminal.lang = Options(**settings.among("lang")).lang
    return settings


def pairs(option: str, items: Sequence[str]) -> dict[str, str]:
    for item in items:
        if "=" not in item:
            raise SetupError(
                f"{option} takes name=value; found '{item}'", f"{option} vuole nome=valore; trovato '{item}'"
            )
    return dict(item.split("=", 1) for item in items)


def _from_file(path: str) -> dict[str, Any]:
    table = {key.replace("-", "_"): value for key, value in parse_toml(read_text(path), path).items()}
    if "formats" in table:
        table["format"] = table.pop("formats")
    kinds = {name: spec[0] for name, spec in _OPTIONS.items() if name != "config"}
    table = {
        name: [value] if kinds.get(name) is list and isinstance(value, str) else value for name, value in table.items()
    }
    try:
        check_keys(table, kinds)
        for name, value in table.items():
            for item in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
                check_keys({name: item}, {name: str})
    except SetupError as error:
        raise SetupError(*error.text.after(path)) from None
    for name in table.keys() & _PATHS:  # relative to the file, so that it works from any folder
        beside = functools.partial(os.path.join, Path(path).parent)
        table[name] = list(map(beside, table[name])) if isinstance(table[name], list) else beside(table[name])
    return table

"""This module holds the choices that shape a run."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from iccd_pico.model.messages import LANGUAGES, SetupError, locale_language
from iccd_pico.model.names import absolute_iri, is_iri, is_web_address
from iccd_pico.model.regions import region_code

PathLike: TypeAlias = str | os.PathLike[str]
Inputs: TypeAlias = PathLike | Sequence[PathLike]

ENGINES = ("auto", "pyshacl", "rust")


@dataclass(frozen=True, kw_only=True)
class Options:
    """These options shape a run. Each is the command-line option of the same name, with `_` for `-`.

    All are given by keyword, and a wrong value raises SetupError.
    """

    base: str | None = None
    preview_url: str | None = None
    image_url: str | None = None
    record_url: str | None = None
    public_url: str | None = None
    data_provider: str | None = None
    provider: str | None = None
    rights: str | None = None
    dataset_title: str | None = None
    ipa_code: str | None = None
    data_licence: str | None = None
    update_frequency: str | None = None
    assume_profile: int | None = None
    include_restricted: bool = False
    withhold: Sequence[str] = ()
    all_fields: bool = False
    keep_invalid: bool = False
    check_source: bool = False
    ignore: Sequence[str] = ()
    refine_subjects: bool = False
    subjects_file: PathLike | None = None
    links: PathLike | None = None
    shapes: Sequence[PathLike] = ()
    mapping: Sequence[PathLike] = ()
    namespace: Mapping[str, str] = field(default_factory=dict)
    corrections: Sequence[PathLike] = ()
    type: str | None = None
    region: str | None = None
    encoding: str | None = None
    engine: str = "auto"
    jobs: int | None = None
    lang: str = field(default_factory=locale_language)

    def __post_init__(self) -> None:
        for name in ("withhold", "ignore", "corrections", "shapes", "mapping"):
            given = getattr(self, name)  # one name is not a sequence of letters
            object.__setattr__(self, name, (given,) if isinstance(given, str | os.PathLike) else tuple(given))
        require_choice("--engine", self.engine, ENGINES)
        require_choice("--lang", self.lang, LANGUAGES)
        if self.assume_profile is not None:
            require_choice("--assume-profile", self.assume_profile, (1, 2, 3))
        if self.jobs is not None and self.jobs < 1:
            raise SetupError("--jobs must be 1 or more", "--jobs deve essere almeno 1")
        if self.base is not None and not _is_base(self.base):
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


def require_choice(option: str, value: object, choices: Sequence[object]) -> None:
    if value not in choices:
        listed = ", ".join(map(str, choices))
        raise SetupError(
            f"{option} must be one of {listed}; found '{value}'",
            f"{option} deve essere uno tra {listed}; trovato '{value}'",
        )


def require_web_address(url: str | None, option: str = "--public-url") -> None:
    if url and not (is_web_address(url) and absolute_iri(url)):
        raise SetupError(f"{option} must be an http or https URL", f"{option} deve essere un URL http o https")


def site_root(public_url: str) -> str:
    """Return the site's address with its final slash. People also give the address that harvesters use."""
    return absolute_iri(public_url).rstrip("/").removesuffix("/oai") + "/"


def resolves_here(base: str, public_url: str | None) -> bool:
    """Tell whether a record's IRI is its page on our own server."""
    return bool(public_url) and base == site_root(str(public_url)) + "record/"


def _is_base(base: str) -> bool:
    absolute = absolute_iri(base) == base or base.startswith("urn:")
    return absolute and "#" not in base and is_iri(base + "0-0#title-1")

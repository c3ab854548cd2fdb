"""The web addresses that the user gives."""

from iccd_pico.model.messages import SetupError
from iccd_pico.model.names import absolute_iri, is_iri, is_web_address


def require_web_address(url: str | None, option: str = "--public-url") -> None:
    if url and not (is_web_address(url) and absolute_iri(url)):
        raise SetupError(f"{option} must be an http or https URL", f"{option} deve essere un URL http o https")


def site_root(public_url: str) -> str:
    """Return the site's address with its final slash. People also give the address that harvesters use."""
    return absolute_iri(public_url).rstrip("/").removesuffix("/oai") + "/"


def resolves_here(base: str, public_url: str | None) -> bool:
    """Tell whether a record's IRI is its page on our own server."""
    return bool(public_url) and base == site_root(str(public_url)) + "record/"


def is_base(base: str) -> bool:
    absolute = absolute_iri(base) == base or base.startswith("urn:")
    return absolute and "#" not in base and is_iri(base + "0-0#title-1")

"""Italy's regions, by the code that NCTR gives them."""

from iccd_pico.model.caching import cached
from iccd_pico.model.cleaning import slug

REGIONS = {
    "01": "Piemonte", "02": "Valle d'Aosta", "03": "Lombardia", "04": "Trentino-Alto Adige", "05": "Veneto",
    "06": "Friuli-Venezia Giulia", "07": "Liguria", "08": "Emilia-Romagna", "09": "Toscana", "10": "Umbria",
    "11": "Marche", "12": "Lazio", "13": "Abruzzo", "14": "Molise", "15": "Campania", "16": "Puglia",
    "17": "Basilicata", "18": "Calabria", "19": "Sicilia", "20": "Sardegna",
}  # fmt: skip

_BY_SLUG = {slug(name): name for name in REGIONS.values()}


@cached
def region_named(text: str) -> str:
    """Return the usual spelling of a region's name, or "". Bilingual names put Italian before a slash."""
    return _BY_SLUG.get(slug(text)) or _BY_SLUG.get(slug(text.partition("/")[0]), "")


def region_code(text: str) -> str:
    """Return NCTR for a code or a name, or ""."""
    name = REGIONS.get(text.strip().zfill(2)) or region_named(text)
    return next((code for code, each in REGIONS.items() if each == name), "")

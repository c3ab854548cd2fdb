"""What the reports say about Europeana's tiers."""

from iccd_pico.check.tiers import NO_MEDIA
from iccd_pico.model.messages import Message, Text
from iccd_pico.model.summary import Tally

TIER = Text("Likely Europeana metadata tier", "Livello probabile dei metadati in Europeana")

_LACKS = {
    "date": Text("a date", "datazione"),
    "place": Text("a municipality that can be placed", "un comune localizzabile"),
    "author": Text("an author with years of birth or death", "un autore con anni di nascita o morte"),
    "material": Text("a material", "materia"),
    NO_MEDIA: Text(
        "an image of 100,000 pixels, a video or a sound, which means content tier 0, whatever the metadata",
        "immagine di 100.000 pixel, video o audio, quindi al livello 0 dei contenuti, quali che siano i metadati",
    ),
}
_CONTENT_TIER_0 = Text("content tier 0, since it has no media", "livello dei contenuti 0, perché senza media")


def tier_name(tier: str, lacks: list[str]) -> Message:
    en, it = (f"; {each}" if NO_MEDIA in lacks else "" for each in _CONTENT_TIER_0)
    return Message("edm-tier", f"{TIER.en}: {tier}{en}", f"{TIER.it}: {tier}{it}")


def tier_and_cure(tier: str, lacks: list[str]) -> Text:
    name, lacks = tier_name(tier, lacks), [lack for lack in lacks if lack != NO_MEDIA]
    en, it = (", ".join(_LACKS[lack].say(lang) for lack in lacks) for lang in ("en", "it"))
    return Text(f"{name.en}; it lacks {en}", f"{name.it}; mancano: {it}") if lacks else name


def advice(tally: Tally) -> list[Text]:
    """Say what would raise the tiers, beginning with what would raise the most records."""
    return [
        Text(f"1 record lacks {what.en}", f"1 scheda senza {what.it}")
        if count == 1
        else Text(f"{count} records lack {what.en}", f"{count} schede senza {what.it}")
        for count, what in sorted(((n, _LACKS[lack]) for lack, n in tally.lacks.items()), reverse=True)
    ]

"""A dating's text is first spelled in few words, so that its grammar can be small."""

import re
from collections.abc import Callable

from iccd_pico.model.cleaning import unaccented

_TENS = ["dieci", "venti", "trenta", "quaranta", "cinquanta", "sessanta", "settanta", "ottanta", "novanta"]
ORDINALS = [
    "prim", "second", "terz", "quart", "quint", "sest", "settim", "ottav", "non", "decim", "undicesim", "dodicesim",
    "tredicesim", "quattordicesim", "quindicesim", "sedicesim", "diciassettesim", "diciottesim", "diciannovesim",
    "ventesim", "ventunesim",
]  # fmt: skip
_ENGLISH_ORDINALS = [
    "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth", "eleventh",
    "twelfth", "thirteenth", "fourteenth", "fifteenth", "sixteenth", "seventeenth", "eighteenth", "nineteenth",
    "twentieth", "twenty-first",
]  # fmt: skip
HUNDREDS = ["due", "tre", "quattro", "cinque", "sei", "sette", "otto", "nove"]

FRACTIONS = {
    "(prima|i|1) meta": (0, 49),
    "(seconda|ii|2) meta|tard[oa]": (50, 99),
    "(primo|i|1) quarto": (0, 24),
    "(secondo|ii|2) quarto": (25, 49),
    "(terzo|iii|3) quarto": (50, 74),
    "(ultimo|quarto|iv|4) quarto": (75, 99),
    "primo terzo": (0, 33),
    "secondo terzo": (33, 66),
    "ultimo terzo": (66, 99),
    "primi decenni": (0, 29),
    "ultimi decenni": (70, 99),
    "ini?zio?|primi( anni)?|principio": (0, 10),
    "meta": (40, 60),
    "fine|ultimi anni|ultimo decennio": (90, 99),
    **{f"{word}o decennio": (10 * n, 10 * n + 9) for n, word in enumerate(ORDINALS[:9])},
    **{f"anni ({word}|'?{n}0)": (10 * n, 10 * n + 9) for n, word in enumerate(_TENS, 1)},
}
"""The first and the last year of each fraction, counted from its century's start."""

_QUALIFIER = r"\?|ca?\.?|circa|ante|post|[ad]\.? ?c\.?"
_REMARK = re.compile(rf"[(\[](?!(?:{_QUALIFIER})[)\]])[^()\[\]]*[)\]]")
_MONTHS = (
    "gen(naio)?|feb(braio)?|mar(zo)?|apr(ile)?|mag(gio)?|giu(gno)?|lug(lio)?|ago(sto)?|sett?(embre)?|ott(obre)?"
    "|nov(embre)?|dic(embre)?|primavera|estate|autunno|inverno"
)
_Spelling = tuple[str, str | Callable[[re.Match[str]], str]]
_SPELLINGS: list[_Spelling] = [
    (r"[’‘`´]", "'"),
    (r"[–—]", "-"),
    (r"(?<![0-9])([0-9]{3})(?:[?x*_]|\.*[.-]$)(?![0-9a-z])", r"\g<1>0~\g<1>9"),  # 195?
    (r"(?<![0-9])([0-9]{2})[?x*_.-]{2}(?![0-9a-z])", r"\g<1>00~\g<1>99"),
    (r"(?<![0-9.,/])([1-9][0-9]{0,2})[., ]([0-9]{3})(?![0-9])", r"\1\2"),  # 1.580
    (r"\banni ([12][0-9]{2})0\b", r"\g<1>0~\g<1>9"),
    (r"(?<![a-z])(?:([ad])\.? ?c\b\.?|(a)vanti cristo|(d)opo cristo)", r" \1\2\3c "),
    (r"(?<![a-hj-uwyz])sec(?:ol[oi]|c?)\b\.*", " sec "),
    (r"(?<=[0-9ivx])[°º^ª]|(?<=\b[0-9])[ao]\b|(?<=meta)'|[?()\[\]]", " "),
    (r"\b(?:intorno|attorno) (?:all?[a']?|agli)\b|\bverso\b|(?<![a-z])(?:circa|ca?|forse|probabilmente)\b\.?", " "),
    (r"\b(?:prima +d(?:i|el+[a']?)|entro|anteriore all?[a']?)(?![a-z])", "ante "),
    (r"\b(?:dopo|posteriore all?[a']?)\b", "post "),
    (rf"\b(?:[0-3]?[0-9] +)?(?:{_MONTHS})\b\.?(?: +del)? *(?=[0-9]{{3}})", ""),
    (r"\b(?:dell|nell|all|dall|l)'(?=[2-9]00\b)", "'"),
    (r"\b(?:il|lo|la|gli|anno|del|della|nel|nella|negli|tra|fra|dal|dalla|da)\b|\b(?:dell|nell|dall|l)'", " "),
    (r"\b(?:ed?|o|al?|alla|agli)\b|\ball'", " - "),
    *((rf"\b{word}cento\b|'{n}00\b", f" {n + 11} sec ") for n, word in enumerate(HUNDREDS, 2)),
    (r"\bprimo +(?=[0-9]+ sec)", "prima meta "),
    (rf"\b({'|'.join(ORDINALS)})o +(?=sec|millennio)", lambda word: f"{ORDINALS.index(word[1]) + 1} "),
]
_OF_SEARCHES: list[_Spelling] = [
    (r"\b(?:del|nel|dal|al|il|dell['’]?|nell['’]?) ?([2-9]00)\b(?! ?[ad]\.? ?c\b)", r"'\1"),
    (rf"\b({'|'.join(_ENGLISH_ORDINALS)})(?=[ -]centur)", lambda word: str(_ENGLISH_ORDINALS.index(word[1]) + 1)),
    (r"(?<=[0-9])(?:st|nd|rd|th)\b|\b(?:the|between|from|about|around|of|in)\b", " "),
    (r"[ -]centur(?:y|ies)\b", " sec "),
    (r"\b(1[0-9])00s\b", r"\g<1>00~\g<1>99"),
    (r"\b(1[0-9]{2})0s\b", r"\g<1>0~\g<1>9"),
    *((rf"\b(?:{english})\b", italian) for english, italian in {
        "bce?": "ac", "ad|ce": "dc", "and|to": "-", "before": "ante", "after": "post", "early": "prima meta",
        "late": "seconda meta", "mid-?": "meta ",
    }.items()),
]  # fmt: skip
_STEPS = [(re.compile(pattern), spelling) for pattern, spelling in _OF_SEARCHES + _SPELLINGS]


def plainly(text: str, is_search: bool = False) -> str:
    """Spell a dating without its remarks, doubts and articles: "Fine del '500 (?)" is "fine 16 sec"."""
    text = " ".join(unaccented(text.replace("º", "°").replace("ª", "°")).lower().split())
    text = _REMARK.sub(" ", text).strip() or text
    for pattern, spelling in _STEPS if is_search else _STEPS[len(_OF_SEARCHES) :]:
        text = pattern.sub(spelling, text)
    return " ".join(text.split()).rstrip(" .,;/-").lstrip(" .,;/")

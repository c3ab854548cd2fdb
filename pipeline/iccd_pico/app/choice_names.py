"""The choices of a form are named in words."""

from iccd_pico.model.messages import Text

_TERMS = {
    "BY": Text("anyone may use it, naming you", "chiunque può farne uso, citando la fonte"),
    "NC": Text("not for profit", "non a scopo di lucro"),
    "ND": Text("unchanged", "senza modifiche"),
    "SA": Text("under the same licence", "con la stessa licenza"),
}
_NAMES = {
    "it": Text("Italiano", "Italiano"),
    "en": Text("English", "English"),
    "CC0": Text("Anyone may use it, with no conditions (CC0)", "Chiunque può farne uso, senza condizioni (CC0)"),
    "PDM": Text("In the public domain (PDM)", "Di pubblico dominio (PDM)"),
    "IODL-2.0": Text("Italian Open Data License (IODL 2.0)", "Licenza italiana per i dati aperti (IODL 2.0)"),
    "NoC-NC": Text("No copyright, but not for profit (NoC-NC)", "Senza diritto d'autore, ma non per lucro (NoC-NC)"),
    "NoC-OKLR": Text(
        "No copyright, but other legal restrictions (NoC-OKLR)",
        "Senza diritto d'autore, ma con altri vincoli di legge (NoC-OKLR)",
    ),
    "InC": Text("In copyright (InC)", "Protetto dal diritto d'autore (InC)"),
    "InC-EDU": Text("In copyright, with use in teaching allowed (InC-EDU)", "Protetto, con uso didattico (InC-EDU)"),
    "InC-OW-EU": Text("In copyright, an orphan work (InC-OW-EU)", "Protetto, opera orfana (InC-OW-EU)"),
    "CNE": Text("Copyright not evaluated (CNE)", "Diritto d'autore non valutato (CNE)"),
}


def choice_name(choice: str, lang: str) -> str:
    if choice in _NAMES:
        return _NAMES[choice].say(lang)
    terms = ", ".join(_TERMS[each].say(lang) for each in choice.split("-") if each in _TERMS)
    return f"{terms.capitalize()} ({choice})" if terms else choice

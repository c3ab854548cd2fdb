"""An Italian word meets its singular and its plural, but no other word: porta is not porto, and Luca is not Lucia."""

import re
from collections.abc import Callable

# These are model-listed. A name that is also a common noun, such as Angelo or Rosa, is not among them.
_NAMES = """
    abramo adamo agata agnese agostino alberto alessandro ambrogio andrea anna antonio apollo augusto bacco barbara
    bartolomeo battista benedetto bernardo bologna carlo carrara caterina cecilia cesare como cristina cristo davide
    diana domenico elena elisabetta emanuele enrico ercole eva ferrara filippo firenze francesca francesco gabriele
    genova gerolamo giacomo giorgio giovanna giovanni giove girolamo giuda giulia giulio giuseppe gregorio italia
    leonardo lorenzo luca lucca lucia lucio luigi luisa maddalena marco maria mario marta marte martino matteo
    michele milano modena napoli nicola padova paola paolo parma pietro pisa raffaello rocco roma savoia savona
    sebastiano siena stefano teresa tommaso torino venezia verona vincenzo
"""
NAMES = frozenset(_NAMES.split())

_IRREGULAR = [
    ("uomo", "uomini"), ("gentiluomo", "gentiluomini"), ("bue", "buoi"), ("uovo", "uova"), ("braccio", "braccia"),
    ("dito", "dita"), ("tempio", "templi"), ("osso", "ossa"), ("paio", "paia"), ("ala", "ali"), ("arma", "armi"),
    ("papa", "papi"), ("lenzuolo", "lenzuola"), ("ginocchio", "ginocchia"), ("dea", "dee"), ("ape", "api"),
]  # fmt: skip
# Each singular ending with its plural, and what must stand before them.
_ENDINGS = [
    ("", "o", "i"), ("", "a", "e"), ("", "e", "i"), ("", "io", "i"), ("[cg]", "o", "hi"), ("[cg]", "a", "he"),
    ("[cg]", "ia", "e"), ("(mm|ist|et|lem)", "a", "i"), ("[cg]", "a", "hi"),
]  # fmt: skip
_ADJECTIVE = re.compile(r"(?P<stem>\w{3,}(?:at|ut|it|os|ic|esc|int))h?[aeio]")
_SHORTEST = 4


def inflections(word: str, exists: Callable[[str], bool]) -> list[str]:
    """Return the word, and then each form that it may have. `exists` tells which words the catalogue has."""
    forms = [other for pair in _IRREGULAR if word in pair for other in pair]
    for before, *pair in _ENDINGS if len(word) >= _SHORTEST and not forms else ():
        for ending, other in pair, pair[::-1]:
            stem = word.removesuffix(ending)
            # Beside porta and porto, porte and porti are the plurals of those.
            is_taken = pair == ["e", "i"] and exists(stem + "a") and exists(stem + "o")
            if stem != word and re.search(before + "$", stem) and not is_taken:
                forms.append(stem + other)
    if adjective := _ADJECTIVE.fullmatch(word):
        forms += [adjective["stem"] + ending for ending in ("a", "e", "i", "o", "he", "hi")]
    return list(dict.fromkeys([word, *(each for each in forms if NAMES.isdisjoint([word, each]))]))

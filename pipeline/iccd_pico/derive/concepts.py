"""A term becomes a concept, which has one key and one label however it is spelled. Nothing is matched by likeness."""

import re
from functools import cache
from pathlib import Path

from iccd_pico.derive.shared_nodes import node_key
from iccd_pico.model.caching import cached
from iccd_pico.model.cleaning import unaccented
from iccd_pico.model.work import Classification, Concept, ConceptKind
from iccd_pico.tables.thesauri import thesauri

_LONGEST = 120  # a longer text is a description
# An apostrophe that ends a word is a typed accent, unless the word is one that Italian elides.
_TOKEN = re.compile(r"\b(?:d|l|un|sant|(?:a|da|de|ne|su)ll)'|[^\W_]+|[/,()]")
_SPACE = re.compile(r" (?=[/,)])|(?<=['(]) ")


def plain_spelling(term: str) -> str:
    """Spell a term in lower case, with no accents, and with the usual spaces: "Bambu' /Canna" is "bambu/ canna"."""
    words = _TOKEN.findall(unaccented(re.sub(r" ?['’‘`´ʼ]", "'", term)).lower())
    return _SPACE.sub("", " ".join(words)).strip("/, ")


def concept_key(term: str) -> str:
    return node_key(plain_spelling(term).replace("/ ", "_").replace(" ", "-"))


@cached
def classification_of(kind: str, term: str, thesaurus: str) -> Classification:
    """Classify by a term, and by its broader ones in the type's thesaurus. A doubted term gives no concept."""
    lineage = _lineage(kind, term, thesaurus)
    return Classification(kind, term, lineage[0] if lineage else None, lineage[1:])


def _lineage(kind: str, term: str, thesaurus: str) -> tuple[Concept, ...]:
    spelling = plain_spelling(term)
    if not re.search(r"\w", spelling) or "?" in term or len(term) > _LONGEST:
        return ()
    iri = _by_spelling(thesaurus).get(spelling) if thesaurus else None
    if iri is None:
        whole, slash, _ = spelling.partition("/")  # ICCD writes a part or a state after a slash: olla/ fondo
        above = _lineage(kind, whole, thesaurus) if slash and kind == ConceptKind.OBJECT_TYPE else ()
        return _concept(kind, spelling), *above
    entry = thesauri()[thesaurus][iri]
    above = next((_lineage(kind, thesauri()[thesaurus][each].label, thesaurus) for each in entry.broader), ())
    return _concept(kind, spelling, iri, *entry.aat), *above


def _concept(kind: str, spelling: str, *matches: str) -> Concept:
    label = re.sub(r"\w+", lambda word: _accented().get(word[0], word[0]), spelling)
    return Concept(kind, concept_key(spelling), label, matches)


@cache
def _by_spelling(thesaurus: str) -> dict[str, str]:
    """Return the IRI of each term that the thesaurus has exactly once."""
    iris: dict[str, list[str]] = {}
    for iri, entry in thesauri()[thesaurus].items():
        iris.setdefault(plain_spelling(entry.label), []).append(iri)
    return {spelling: found[0] for spelling, found in iris.items() if len(found) == 1}


@cache
def _accented() -> dict[str, str]:
    lines = (Path(__file__).parent / "accents.txt").read_text("utf-8").splitlines()
    return {unaccented(word): word for line in lines if not line.startswith("#") for word in line.split()}

"""The grammar of authors: who is named, with dates, qualifier and task, and what only names a culture."""

import re
from typing import NamedTuple

from iccd_pico.model.caching import cached
from iccd_pico.model.cleaning import slug

DOUBT = "?"

_LONGEST = 2000
_BRACKETS = re.compile(r" ?\(((?:[^()]|\([^()]*\))*)\)")
_PIECE = re.compile(r"(?:\((?:[^()]|\([^()]*\))*\)|(?!/ |(?<=\)),)[^;|])+")
_QUALIFIERS = r"bottega|scuola|cerchia|ambito|seguace|allievo|maniera|modi|copia|imitatore|falso|attr(?:\.|ib\w*\.?)?"
_WITH_HELP = r"(?:e|con) (?:aiut[oi]|bottega|allievi|collaborator[ei]|scuola|altri)"
_QUALIFIER = re.compile(rf"(?:(?:{_QUALIFIERS})(?: (?:di|da|a))?|da|{_WITH_HELP}) ?\??", re.IGNORECASE)
_BEFORE = re.compile(rf"({_QUALIFIERS}) (?:di |da |ad? |del(?:l'|la)? ?)(?=\w)", re.IGNORECASE)
_AFTER = re.compile(rf"(?:(?:,| -) ((?:{_QUALIFIERS})(?: di| da)?)| ({_WITH_HELP}))$", re.IGNORECASE)
_DATES = re.compile(
    r"(?:[0-9]|[A-Z]|\?|ca\b|sec|not|attiv|att\.|doc|n\.|m\.|nat|mort|fine|inizi|met[aà]|prima|seconda|ante|post|†)"
)
_A_TIME = re.compile(r"[0-9]{3}|\bsec", re.IGNORECASE)
_ALWAYS_CULTURES = ("ambito", "cultura", "produzione", "arte", "artigianato", "maestranze", "civilta", "popolazione")
_MAKERS = re.compile(
    r"manifattur[ae]|botteg(a|he)|scuol[ae]|officin[ae]|fabbrica|fornace|fonderia|atelier|lavoro|maestr[oi]|artist[ai]"
    r"|(pit|scul|intaglia|minia|disegna|ricama|fondi|plastica|tessi)tor[ei]|incisor[ei]|oraf[oi]|argentier[ei]"
    r"|(ceram|bronz|eban)ist[ai]|arazzier[ei]"
)
_OF_A_PLACE = re.compile(
    r"(italian|lombard|venet|venezian|toscan|fiorentin|roman|romagnol|napoletan|emilian|umbr|campan|sicilian|sard"
    r"|marchigian|friulan|trentin|faentin|pisan|padovan|valdostan|tedesc|fiamming|spagnol|austriac|svizzer|boem|russ"
    r"|grec|bizantin|etrusc|attic|europe|islamic|persian)h?[aeio]|[a-z]{3,}(ese|esi|entale|entali|onale|onali)|ligur[ei]"
)
# "Scuola di Ferrara" names a culture, and "scuola di Giotto" a person.
_CENTRES = re.compile(
    r"di-(anversa|augusta|bologna|bruges|bruxelles|castelli|deruta|faenza|ferrara|firenze|fontainebleau|genova|limoges"
    r"|milano|murano|napoli|norimberga|parigi|posillipo|roma|savona|siena|torino|urbino|venezia)$"
    r"|del(l|la)?-(italia|francia|germania|spagna|europa)"
)


class Author(NamedTuple):
    name: str
    dates: str = ""
    qualifier: str = ""
    task: str = ""
    is_culture: bool = False


@cached
def read_authors(text: str) -> tuple[Author, ...]:
    """Read the authors in a text. One whose brackets do not close stays as it is written."""
    if len(text) > _LONGEST or text.count("(") != text.count(")"):
        return (Author(text),)
    pieces = (piece.strip(" ,") for piece in _PIECE.findall(text))
    return tuple(author for piece in pieces if slug(piece) for author in _alternatives(piece))


def _alternatives(piece: str) -> list[Author]:
    """Read "X o Y" as two doubted authors."""
    names = re.split(r"(?<=[\w)]{2}) o (?![^()]*\))", piece, maxsplit=2)
    if len(names) == 1 or _is_culture(piece):
        return [_author(piece)]
    return [each._replace(qualifier=each.qualifier or DOUBT) for each in map(_author, names)]


def _author(text: str) -> Author:
    if _is_culture(text):
        return Author(text, is_culture=True)
    dates, qualifiers, tasks = list[str](), list[str](), list[str]()

    def placed(brackets: re.Match[str]) -> str:
        inside = brackets[1].strip()
        if inside == DOUBT or _QUALIFIER.fullmatch(inside):
            qualifiers.append(inside)
        elif _DATES.match(inside) and _A_TIME.search(inside):
            dates.append(inside)
        elif inside[:1].islower() or inside[:1].isdigit():
            tasks.append(inside)
        else:
            return brackets[0]
        return ""

    name = _BRACKETS.sub(placed, text).strip()
    if name.endswith(DOUBT):
        name, qualifiers = name.rstrip("? "), [*qualifiers, DOUBT]
    if (before := _BEFORE.match(name)) and not name[before.end()].islower():
        name, qualifiers = name[before.end() :], [before[1].lower(), *qualifiers]
    if after := _AFTER.search(name):
        name, qualifiers = name[: after.start()], [(after[1] or after[2]).lower(), *qualifiers]
    if not slug(name):
        return Author(text)
    return Author(name.strip(" ,"), "; ".join(dates), ", ".join(dict.fromkeys(qualifiers)), "; ".join(tasks))


def _is_culture(text: str) -> bool:
    name = _BRACKETS.sub("", text).strip()
    first, _, rest = slug(name).partition("-")
    if not rest or not (first in _ALWAYS_CULTURES or _MAKERS.fullmatch(first)):
        return False
    if re.match(r"d(i|e|ei|el|ell|ella|elle|egli|a)-", rest):
        return bool(_CENTRES.match(rest)) or first in _ALWAYS_CULTURES[1:]
    second = name.split()[1:2] or [""]
    return first in _ALWAYS_CULTURES or second[0].islower() or bool(_OF_A_PLACE.fullmatch(rest.partition("-")[0]))

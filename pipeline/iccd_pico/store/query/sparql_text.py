"""Reading just enough of SPARQL to declare prefixes and to bind variables to RDF terms."""

import re
import secrets
from bisect import bisect_right
from collections.abc import Mapping
from itertools import accumulate, pairwise

import pyoxigraph

from iccd_pico.model.messages import SetupError
from iccd_pico.model.names import PREFIXES, PROV, is_iri
from iccd_pico.tables.arco import arco_terms

LARGE_STORE = 20_000
_PADDING = 24

_OPTIONAL_ORDER = re.compile(r"^# On a large store iccd-pico leaves this order out.*\nORDER BY.*\s*\Z", re.MULTILINE)
_TOKEN = re.compile(
    r"""
      \#[^\r\n]*
    | \"\"\"(?:\\.|[^\\])*?\"\"\" | '''(?:\\.|[^\\])*?''' | "(?:\\.|[^"\\])*" | '(?:\\.|[^'\\])*'
    | <[^<>"{}|^`\\\x00-\x20]*>
    | [?$]\w+ | [\w:](?:[\w:.-]*[\w:])? | \S
    """,
    re.VERBOSE | re.DOTALL,
)
_INTEGER = re.compile(r"-?(0|[1-9][0-9]*)")
_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")
_TAGGED = re.compile(r'"(.*)"(?:@([a-z]{2,3}))?', re.DOTALL)
# Any letter may be written as a \u escape.
_LETTERS = [rf"(?:{c}|\\u0*(?:{ord(c):x}|{ord(c.upper()):x}))" for c in "service"]
_SERVICE = re.compile(f"{''.join(_LETTERS[:4])}(?={''.join(_LETTERS[4:])})", re.IGNORECASE)
_SERVICE_CLAUSE = re.compile(rf"(?<![\w?$:/#-]){''.join(_LETTERS)}(\s*SILENT)?(?=\s*[<?$#]|\s+\w*:)", re.IGNORECASE)


def _tokens(query: str) -> list[re.Match[str]]:
    return [token for token in _TOKEN.finditer(query) if not token[0].startswith("#")]


def form_of(query: str) -> str:
    """Return SELECT, ASK, CONSTRUCT or DESCRIBE, or "" for an update or for what is no SPARQL."""
    return first if (first := _first_keyword(query)) in ("SELECT", "ASK", "CONSTRUCT", "DESCRIBE") else ""


def is_an_update(query: str) -> bool:
    updates = "INSERT", "DELETE", "LOAD", "CLEAR", "CREATE", "DROP", "COPY", "MOVE", "ADD", "WITH"
    return _first_keyword(query) in updates


def _first_keyword(query: str) -> str:
    words = (token[0].upper() for token in _tokens(query))
    return next((word for word in words if word.isalpha() and word not in ("PREFIX", "BASE", "VERSION")), "")


def with_prefixes(query: str, prefixes: Mapping[str, str]) -> str:
    """Declare the prefixes on the first line, so that an error's line number stays right."""
    words = [token[0] for token in _tokens(query)]
    used = {word.partition(":")[0] for word in words if ":" in word}
    used -= {name.partition(":")[0] for word, name in pairwise(words) if word.upper() == "PREFIX"}
    known = {**arco_terms().prefixes, **prefixes, "skos": PREFIXES["skos"], "prov": PROV}
    return "".join(f"PREFIX {prefix}: <{iri}> " for prefix, iri in known.items() if prefix in used) + query


def names_in(query: str) -> list[str]:
    """Return the terms that a query uses from the graph's namespaces, under the usual prefixes."""
    words = [token[0] for token in _tokens(query)]
    declared = {name: iri[1:-1] for name, iri in pairwise(words) if name.endswith(":") and iri.startswith("<")}
    iris = [word[1:-1] for word in words if word.startswith("<")]
    iris += [iri + word[len(name) :] for word in words for name, iri in declared.items() if word.startswith(name)]
    names = (
        f"{prefix}:{iri[len(start) :]}" for iri in iris for prefix, start in PREFIXES.items() if iri.startswith(start)
    )
    return [name for name in dict.fromkeys(names) if not name.endswith(":")]


def texts_asked(query: str) -> list[tuple[str, str, str]]:
    """Return each text that follows a property, with that property's IRI before it and its language tag after it."""
    words = [token[0] for token in _tokens(query)] + ["", ""]
    declared = {name: iri[1:-1] for name, iri in pairwise(words) if name.endswith(":") and iri.startswith("<")}
    found = []
    for before, text, mark, tag in zip(words, words[1:], words[2:], words[3:], strict=False):
        prefix, colon, local = before.partition(":")
        iri = before[1:-1] if before.startswith("<") else declared.get(prefix + colon, " ") + local
        is_text = len(text) > 1 and text[0] in "\"'" and mark != "^"
        if is_text and is_iri(iri) and (mark != "@" or tag.isalpha()):
            found.append((iri, text, f"@{tag}" if mark == "@" else ""))
    return found


def syntax_fault(query: str, prefixes: Mapping[str, str], base: str) -> tuple[int, str, str] | None:
    """Return the offset of a syntax error, the word there ("" at the end), and the parser's message.

    Oxigraph reports a place up to a keyword's length past the fault, so the words are moved further apart than that.
    """
    harmless = _SERVICE.sub(lambda start: "x" * len(start[0]), _SERVICE_CLAUSE.sub(_as_graph, query))
    if not (tokens := _tokens(harmless)):
        return None
    starts = [after.start() for before, after in pairwise(tokens) if before.end() < after.start()]
    starts = [tokens[0].start(), *starts, tokens[-1].end()]
    pieces = [harmless[start:end] + " " * _PADDING for start, end in pairwise(starts)]
    padded = with_prefixes("".join(pieces), prefixes)
    try:
        pyoxigraph.Store().query(padded, base_iri=base)
    except SyntaxError as error:
        if place := re.match(r"error at (\d+):(\d+)", str(error)):
            past = sum(len(line) + 1 for line in padded.split("\n")[: int(place[1]) - 1]) + int(place[2]) - 1
            ends = list(accumulate(map(len, pieces), initial=len(padded) - sum(map(len, pieces))))[1:]
            offset = starts[bisect_right(ends, past)]
            return offset, "".join(query[offset : starts[-1]].split()[:1]), str(error)
    return None


def _as_graph(clause: re.Match[str]) -> str:
    return "GRAPH".ljust(len(clause[0]))


def calls_a_service(query: str, base: str) -> bool:
    """Tell whether a query uses SERVICE. With that word broken up, a name or a string still parses, but no keyword.

    Raises SyntaxError if the query does not parse with GRAPH in the keyword's place either.
    """
    filler = "x" + secrets.token_hex(8)

    def parse(text: str) -> None:
        pyoxigraph.Store().query(_SERVICE.sub(lambda start: start[0] + filler, text), base_iri=base)

    try:
        if _SERVICE.search(query):
            parse(query)
    except SyntaxError:
        parse(_SERVICE_CLAUSE.sub("GRAPH", query))
        return True
    return False


def parameters(query: str) -> dict[str, str]:
    """Return each `VALUES ?name { default }` with one value, which is how a library query takes a parameter."""
    words = [token[0] for token in _tokens(query)]
    found = {}
    for at, word in enumerate(words[:-4]):
        if word.upper() == "VALUES" and words[at + 1][0] in "?$" and words[at + 4] == "}":
            found[words[at + 1][1:]] = words[at + 3]
    return found


def bound(query: str, name: str, value: str) -> str:
    """Put the term in the variable's VALUES block. A query without one gets one at the start of its pattern."""
    tokens = _tokens(query)
    words = [token[0].upper() if token[0].isalpha() else token[0] for token in tokens]
    spellings = f"?{name}", f"${name}"
    if not any(word in spellings for word in words):
        raise SetupError(
            f"--param: the query has no variable ?{name}", f"--param: la query non ha la variabile ?{name}"
        )
    try:
        blocks = [at + 2 for at in range(len(words) - 2) if words[at] == "VALUES" and words[at + 1] in spellings]
        for opening in reversed(blocks):
            term = _term(name, value, words[opening + 1])
            query = f"{query[: tokens[opening].end()]} {term} {query[tokens[_closing(words, opening)].start() :]}"
        if blocks:
            return query
        opening = _pattern_start(words)
        start, end = tokens[opening].end(), tokens[_closing(words, opening)].start()
    except (IndexError, ValueError):
        raise SetupError("the query's braces do not match", "le graffe della query non sono bilanciate") from None
    pattern = f"{{{query[start:end]}}}" if words[opening + 1] == "SELECT" else query[start:end]
    return f"{query[:start]} VALUES ?{name} {{ {_term(name, value, '')} }} {pattern}{query[end:]}"


def _pattern_start(words: list[str]) -> int:
    depth = 0
    at = 0
    while depth or words[at] != "{" or words[at - 1] == "CONSTRUCT":
        depth += {"(": 1, ")": -1}.get(words[at], 0)
        at = _closing(words, at) + 1 if words[at] == "{" else at + 1
    return at


def _closing(words: list[str], opening: int) -> int:
    depth = 0
    for at in range(opening, len(words)):
        depth += {"{": 1, "}": -1}.get(words[at], 0)
        if not depth:
            return at
    raise ValueError


def _term(name: str, value: str, default: str) -> str:
    """Make a term of the default's kind, or with no default, an <iri>, a whole number, "text"@lang or plain text."""
    value = value.encode("utf-8", "surrogateescape").decode("utf-8", "replace")
    if _NUMBER.fullmatch(default) or default == "-":
        number = value.strip().replace(",", ".")
        # In 1.500 the point may part the thousands.
        if not _NUMBER.fullmatch(number) or (default.isdecimal() and re.fullmatch(r"-?[1-9]\.[0-9]{3}", number)):
            raise SetupError(f"--param: {name} must be a number", f"--param: {name} deve essere un numero")
        return number
    if not default.startswith(('"', "'")):
        iri = value[1:-1] if value.startswith("<") and value.endswith(">") else value if default[:1] == "<" else ""
        if is_iri(iri):
            return f"<{iri}>"
        if _INTEGER.fullmatch(value):
            return value
        if tagged := _TAGGED.fullmatch(value):
            return str(pyoxigraph.Literal(tagged[1], language=tagged[2]))
    return str(pyoxigraph.Literal(value))


def for_store_of(records: int, text: str) -> str:
    """Drop a last line that is marked as one to leave out on a large store, since sorting holds every row back."""
    return _OPTIONAL_ORDER.sub("", text) if records > LARGE_STORE else text

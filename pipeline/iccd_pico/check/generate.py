"""The shapes that follow from the mappings."""

import re
from collections.abc import Iterator

from iccd_pico.check.phrases import (
    IS_PLAIN,
    exactly,
    has,
    labelled,
    language,
    link,
    other_version_than,
    requires,
    shape,
    states_its_type,
)
from iccd_pico.check.plain_shapes import plain_shapes
from iccd_pico.model.description import ELEMENTS
from iccd_pico.model.messages import Message
from iccd_pico.model.names import COMMON_PREFIXES, PREFIXES, SH, SHAPE, local_name, quoted, turtle_prefixes
from iccd_pico.model.terms import DCTERMS, ICCD, IP, PICO
from iccd_pico.tables.mapping import Mapping, Row, leaf
from iccd_pico.tables.meaning import usual_meaning
from iccd_pico.tables.registry import Registry

_VALUE = r"([^;=\\]|\\[;=\\])+"
_GRAMMAR_IN_CORE = (ICCD.NCT, PICO.Anchor)
PLAIN_FILE = "plain.ttl"
_HEADING = "# Generated from the mappings: do not edit. Use it together with the other files in this folder.\n\n"


def generated_shapes(registry: Registry, with_plain: bool = True) -> dict[str, str]:
    """Return Turtle by file name: one file a table, one for what tables share, and one for all the plain tables."""
    bodies = {"shared.ttl": [*_any_type(registry), *_numbers(registry)]}
    if with_plain:
        bodies[PLAIN_FILE] = list(plain_shapes(registry))
    for mapping in registry.mappings:
        shapes = bodies.setdefault(f"{mapping.prefix}.ttl", [])
        for type_ in registry.types_of(mapping):
            shapes += _record_shapes(type_, mapping, registry)
    for scheme, users in registry.schemes.items():
        owners = {mapping.prefix for mapping, _ in users}
        bodies[f"{owners.pop()}.ttl" if len(owners) == 1 else "shared.ttl"] += _scheme_shapes(scheme, registry)
    prefixes = registry.namespaces.prefixes | {"sh": SH, "shape": SHAPE}
    files = {}
    for name, shapes in bodies.items():
        body = "\n".join(shapes)
        used = set(re.findall(r"\b([a-z]+):", body))
        files[name] = _HEADING + turtle_prefixes({p: iri for p, iri in prefixes.items() if p in used}) + "\n" + body
    return files


def _any_type(registry: Registry) -> Iterator[str]:
    types = ", ".join(sorted(registry.types))
    classes = " ".join(f"ip:{type_}" for type_ in sorted(registry.types))
    yield shape(
        "known-type",
        "sh:targetClass ip:Record ; sh:targetSubjectsOf st:identifier",
        f"sh:path rdf:type ; sh:qualifiedValueShape [ sh:in ( {classes} ) ] ;\n"
        "    sh:qualifiedMinCount 1 ; sh:qualifiedMaxCount 1",
        "TSK",
        Message(
            "type-wrong",
            f"TSK (Tipo scheda) must be given, and be one of {types}",
            f"TSK (Tipo scheda) deve essere indicato, ed essere uno tra {types}",
        ),
    )
    schemes = re.sub(r"((?:\S+ ){10})", r"\1\n        ", " ".join([IP.PlainText, *sorted(registry.schemes)]))
    yield shape(
        "known-scheme",
        "sh:targetSubjectsOf rdf:value",
        f"sh:path rdf:type ; sh:in ( {schemes} )".replace(" \n", "\n"),
        "",
        Message(
            "scheme-unknown",
            "The scheme (xsi:type) is in none of the mapping tables. The element is kept as it is",
            "Lo schema (xsi:type) non è in nessuna tabella di mappatura. L'elemento è conservato così com'è",
        ),
        warning=True,
    )


def _numbers(registry: Registry) -> Iterator[str]:
    """Ask for numbers. In plain statements, that goes only for the codes that mean a number in every schema."""
    measure = usual_meaning().measure
    for code in measure.numbers.split():
        label = registry.label(code, "OA").capitalize()
        schemes = [scheme for scheme, users in registry.schemes.items() if any(code in row.codes for _, row in users)]
        targets = ", ".join([*schemes, *([IP.PlainText] if code in measure.always_numbers.split() else [])])
        if targets:
            yield shape(
                f"{code}-number",
                f"sh:targetClass {targets}",
                f'sh:path field:{code} ; sh:pattern "^[0-9]+([.,][0-9]+)?$"',
                code,
                Message(
                    "measure-not-number",
                    f"{code} ({label}) should be a number",
                    f"{code} ({label}) dovrebbe essere un numero",
                ),
                warning=True,
            )


def _record_shapes(type_: str, mapping: Mapping, registry: Registry) -> Iterator[str]:
    target = f"sh:targetClass ip:{type_}"
    yield states_its_type(type_)
    for number, row in enumerate(mapping.rows):
        if row.scheme in (PICO.Thesaurus, DCTERMS.DCMIType) and not row.source:
            name = re.split(r"[#/]", row.value)[-1]
            yield from _default(f"{type_}-{name if re.fullmatch(r'[A-Za-z_]+', name) else number}", type_, row)
    yield from _plain_text(type_, mapping)
    for code, row in mapping.required().items():
        yield requires(f"{type_}-requires-{code}", target, link(row.element), code, labelled(code, mapping), IS_PLAIN)
    for version in mapping.dictionaries:
        for code, row in mapping.required(version).items():
            if code not in mapping.required():
                name, named = f"{type_}-{version[0]}-requires-{code}", labelled(code, mapping, version)
                yield requires(name, target, link(row.element), code, named, other_version_than(version))


def _default(name: str, type_: str, row: Row) -> Iterator[str]:
    target = f"sh:targetClass ip:{type_}"
    what = f"{local_name(row.scheme)} {row.value} ({row.element})"
    stated = has(row.element, row.scheme, f"^{exactly(row.value)}$")
    yield shape(
        name,
        target,
        stated,
        row.element,
        Message(
            "constant-missing",
            f"{what} is missing: every {type_} record must have it",
            f"Manca {what}: ogni scheda {type_} deve averlo",
        ),
    )
    iri = row.value if row.scheme == PICO.Thesaurus else PREFIXES["dcmitype"] + row.value
    yield shape(
        f"{name}-direct",
        target,
        f"sh:or ( [ sh:path {row.element} ; sh:hasValue <{iri}> ]\n        [ sh:not shape:{name} ] )",
        row.element,
        Message(
            "direct-triple-missing",
            f"{what} has a statement but no direct triple",
            f"{what} ha l'enunciato ma non la tripla diretta",
        ),
    )


def _plain_text(type_: str, mapping: Mapping) -> Iterator[str]:
    target = f"sh:targetClass ip:{type_}"
    plain: dict[str, set[str]] = {}
    for row in mapping.rows:
        if not row.scheme:
            plain.setdefault(row.element, set()).add(row.lang)
    for element, langs in plain.items():
        if len(langs) == 1:
            (lang,) = langs
            constraint, message = language(lang, f"{element} ({type_})")
            yield shape(
                f"{type_}-{local_name(element)}-language",
                target,
                f"sh:path {link(element)} ;\n    sh:or ( [ {constraint} ] [ sh:not [ sh:class ip:PlainText ] ]\n"
                f"        [ sh:path ( [ sh:inversePath {link(element)} ] ip:plainPico ) ; sh:minCount 1 ] )",
                element,
                message,
                warning=not lang,
            )
    others = " ".join(f"[ sh:inversePath {link(element)} ]" for element in ELEMENTS if element not in plain)
    yield shape(
        f"{type_}-untyped",
        "sh:targetClass ip:PlainText",
        f"sh:not [ sh:path [ sh:alternativePath ( {others} ) ] ;\n"
        f"        sh:minCount 1 ; sh:class ip:{type_} ; sh:property [ sh:path ip:plainPico ; sh:maxCount 0 ] ]",
        "",
        Message(
            "scheme-missing",
            f"The element has no scheme (xsi:type), and the {type_} table has no such row. It is kept as it is",
            f"L'elemento non ha schema (xsi:type), e la tabella {type_} non ha una riga così. È conservato com'è",
        ),
        warning=True,
    )


def _scheme_shapes(scheme: str, registry: Registry) -> Iterator[str]:
    users = registry.schemes[scheme]
    mapping, row = users[0]
    name, target = scheme.replace(":", "-"), f"sh:targetClass {scheme}"
    code = local_name(scheme)
    field = code if code == row.source else scheme
    named = f"{labelled(code, mapping)} [{scheme}]" if code == row.source else scheme
    yield _placement(name, scheme, field, named, registry)
    if len({row.lang for _, row in users}) == 1:
        constraint, message = language(row.lang, named)
        # Published PICO commonly leaves the language off its links, and a link works without it.
        lenient = not row.lang or scheme == PICO.Anchor
        yield shape(f"{name}-language", target, constraint, field, message, warning=lenient)
    labels = registry.labels_of(scheme)
    if not labels:
        return
    listed = ", ".join(labels)
    if scheme not in _GRAMMAR_IN_CORE:
        component = f"({'|'.join(map(exactly, labels))})={_VALUE}"
        yield shape(
            f"{name}-dcsv",
            target,
            f"sh:path rdf:value ; sh:pattern {quoted(f'^{component}(; {component})*$')}",
            field,
            Message(
                "dcsv-malformed",
                f"{named} must be LABEL=value with ';' between components, and only the labels {listed}",
                f"{named} deve essere ETICHETTA=valore con ';' tra i componenti, e solo le etichette {listed}",
            ),
        )
    also = [label for _, each in users for label in each.also]
    allowed = " ".join(dict.fromkeys(f"field:{leaf(label)}" for label in (*labels, *also)))
    yield shape(
        f"{name}-fields",
        target,
        f"sh:closed true ; sh:ignoredProperties ( rdf:type rdf:value ip:element {allowed} )",
        field,
        Message(
            "dcsv-malformed",
            f"{named} may hold only the fields {listed}",
            f"{named} può contenere solo i campi {listed}",
        ),
    )
    for inner in mapping.required_within(row):
        if all(inner in user.required_within(each) for user, each in users):
            needed, group = labelled(inner, mapping), row.source
            yield shape(
                f"{name}-requires-{inner}",
                target,
                f"sh:or ( [ sh:path field:{inner} ; sh:minCount 1 ]\n        [ sh:path "
                f"( [ sh:inversePath {link(row.element)} ] ip:exempt ) ; sh:hasValue field:{inner} ] )",
                inner,
                Message(
                    "field-missing",
                    f"{needed} is missing; ICCD requires it wherever {group} is filled in",
                    f"Manca {needed}, obbligatorio per l'ICCD quando {group} è compilato",
                ),
                warning=True,
            )


def _placement(name: str, scheme: str, field: str, named: str, registry: Registry) -> str:
    types_by_element: dict[str, dict[str, None]] = {}
    for mapping, row in registry.schemes[scheme]:
        types_by_element.setdefault(row.element, {}).update(dict.fromkeys(registry.types_of(mapping)))
    places, told = [], []
    for element, types in types_by_element.items():
        owner = f"sh:path [ sh:inversePath {link(element)} ] ; sh:minCount 1"
        everywhere = len(types) == len(registry.by_type)
        places += [f"[ {owner} ]"] if everywhere else [f"[ {owner} ; sh:class ip:{type_} ]" for type_ in types]
        if not everywhere and scheme.startswith(COMMON_PREFIXES):
            places.append(f"[ {owner} ; sh:property [ {IS_PLAIN} ] ]")
        told.append(element if everywhere else f"{element} ({', '.join(types)})")
    places.append("[ sh:path ip:element ; sh:minCount 1 ]")  # an element outside the tables only warns
    return shape(
        f"{name}-element",
        f"sh:targetClass {scheme}",
        "sh:or ( " + "\n        ".join(places) + " )",
        field,
        Message(
            "scheme-misplaced",
            f"{named} is allowed only on {', '.join(told)}",
            f"{named} è ammesso solo su {', '.join(told)}",
        ),
    )

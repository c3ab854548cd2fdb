"""The parts of vocab/ that follow from the mappings."""

from collections.abc import Iterable, Iterator

from iccd_pico.model.messages import Text
from iccd_pico.model.names import local_name, quoted, turtle_prefixes
from iccd_pico.model.terms import IP
from iccd_pico.tables.field_names import field_names, usual_case
from iccd_pico.tables.labels import ELEMENT_LABELS, PART_LABELS, SCHEME_LABELS
from iccd_pico.tables.registry import Registry
from iccd_pico.tables.relations import BY_PREDICATE, EVENTS, EventClass, Relation

# The rest of Dublin Core, and PICO elements that other providers are known to use.
_OTHER_ELEMENTS = {
    "dc:coverage": Text("Coverage", "Copertura"),
    "dc:format": Text("Format", "Formato"),
    "dc:language": Text("Language", "Lingua"),
    "dc:publisher": Text("Publisher", "Editore"),
    "dc:source": Text("Source", "Fonte"),
    "dcterms:modified": Text("Date of change", "Data di modifica"),
    "pico:licenseMetadata": Text("Licence of the metadata", "Licenza dei metadati"),
    "pico:object": Text("Digital object", "Oggetto digitale"),
}


def vocabulary_files(registry: Registry) -> dict[str, str]:
    parts = {"statements.ttl": _links(), "fields.ttl": _fields(registry), "schemes.ttl": _schemes(registry)}
    return {name: _file(terms, registry) for name, terms in parts.items()}


def _file(terms: Iterable[str], registry: Registry) -> str:
    body = "".join(terms)
    named = {word.partition(":")[0] for word in body.split() if ":" in word}
    used = {prefix: iri for prefix, iri in registry.namespaces.prefixes.items() if prefix in named}
    return "# Generated from the mappings: do not edit.\n\n" + turtle_prefixes(used) + body


def _term(name: str, facts: str, label: Text) -> str:
    labels = ", ".join(f"{quoted(text)}@{lang}" for lang, text in zip(("en", "it"), label, strict=True) if text)
    return f"\n{name} a {facts} ;\n    rdfs:label {labels} .\n"


def _links() -> Iterator[str]:
    for element, (en, it) in (ELEMENT_LABELS | _OTHER_ELEMENTS).items():
        facts = f"rdf:Property ; rdfs:domain ip:Record ; rdfs:seeAlso {element}"
        yield _term(f"st:{local_name(element)}", facts, Text(f"{en} (statement)", f"{it} (enunciato)"))


def _fields(registry: Registry) -> Iterator[str]:
    with_values = {field.code for fields in registry.dictionaries for field in fields.values() if not field.is_group}
    labels = {code: name for code, name in field_names(registry).items() if code in with_values}
    for code, label in sorted((labels | PART_LABELS).items()):
        yield _term(f"field:{code}", "rdf:Property ; rdfs:range xsd:string", label)


def _schemes(registry: Registry) -> Iterator[str]:
    for type_, name in sorted(registry.types.items()):
        yield _term(f"ip:{type_}", "rdfs:Class ; rdfs:subClassOf ip:Record", name)
    for scheme, ((mapping, row), *_) in sorted(registry.schemes.items()):
        label = SCHEME_LABELS.get(scheme) or Text(
            field_names(registry)[row.source].en, usual_case(mapping.fields[row.source].label)
        )
        yield _term(scheme, "rdfs:Class", label)


def with_relations(ontology: str) -> str:
    """Return the ontology with its last part made anew."""
    written, mark, _ = ontology.partition("relations.py: do not edit.\n")
    return written + mark + "".join([*map(_relation, BY_PREDICATE.values()), *map(_event, EVENTS.values())])


def _event(kind: EventClass) -> str:
    facts = f"rdfs:Class ; rdfs:subClassOf ip:Event, {kind.broader} ;\n    rdfs:comment {quoted(kind.comment)}@en"
    return _term(kind.class_, facts, kind.label)


def _relation(relation: Relation) -> str:
    is_of_keepers_too = relation.predicate == IP.municipality
    facts = [
        "rdf:Property",
        "schema:domainIncludes ip:Record, ip:Collection, ip:Building" if is_of_keepers_too else "rdfs:domain ip:Record",
        f"rdfs:range {relation.to.class_}",
        relation.broader and f"rdfs:subPropertyOf {relation.broader}",
        relation.comment and f"rdfs:comment {quoted(relation.comment)}@en",
    ]
    label = relation.term or Text(*map(str.lower, relation.label))
    return _term(relation.predicate, " ;\n    ".join(filter(None, facts)), label)

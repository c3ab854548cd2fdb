"""The parts of vocab/ that follow from the mappings."""

from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from iccd_pico.model.messages import Text
from iccd_pico.model.names import local_name, quoted, turtle_prefixes
from iccd_pico.model.terms import IP
from iccd_pico.tables.labels import ELEMENT_LABELS, PART_LABELS, SCHEME_LABELS
from iccd_pico.tables.registry import Registry
from iccd_pico.tables.relations import BY_PREDICATE, Relation

_ENGLISH = dict(
    line.split("\t") for line in (Path(__file__).parent / "english_labels.tsv").read_text("utf-8").splitlines()[1:]
)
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
    return f"\n{name} a {facts} ;\n    rdfs:label {quoted(label.en)}@en, {quoted(label.it)}@it .\n"


def _label(code: str, italian: str) -> Text:
    return Text(_ENGLISH.get(code, f"ICCD field {code}"), italian.capitalize() if italian.isupper() else italian)


def _links() -> Iterator[str]:
    for element, (en, it) in (ELEMENT_LABELS | _OTHER_ELEMENTS).items():
        facts = f"rdf:Property ; rdfs:domain ip:Record ; rdfs:seeAlso {element}"
        yield _term(f"st:{local_name(element)}", facts, Text(f"{en} (statement)", f"{it} (enunciato)"))


def _fields(registry: Registry) -> Iterator[str]:
    labels: dict[str, Text] = {}
    for mapping in sorted(registry.mappings, key=lambda mapping: "OA" not in mapping.types):
        for code in (code for row in mapping.rows for code in row.codes):
            labels.setdefault(code, _label(code, mapping.fields[code].label))
    said: dict[str, Counter[str]] = {}
    for field in (field for fields in registry.dictionaries for field in fields.values() if not field.is_group):
        said.setdefault(field.code, Counter())[field.label] += 1
    for code in said.keys() - labels.keys():  # a code may mean several things: its commonest label stands for it
        labels[code] = _label(code, said[code].most_common(1)[0][0])
    for code, label in sorted((labels | PART_LABELS).items()):
        yield _term(f"field:{code}", "rdf:Property ; rdfs:range xsd:string", label)


def _schemes(registry: Registry) -> Iterator[str]:
    for type_, name in sorted(registry.types.items()):
        yield _term(f"ip:{type_}", "rdfs:Class ; rdfs:subClassOf ip:Record", name)
    for scheme, ((mapping, row), *_) in sorted(registry.schemes.items()):
        label = SCHEME_LABELS.get(scheme) or _label(row.source, mapping.fields[row.source].label)
        yield _term(scheme, "rdfs:Class", label)


def with_relations(ontology: str) -> str:
    """Return the ontology with its last part made anew."""
    written, mark, _ = ontology.partition("relations.py: do not edit.\n")
    return written + mark + "".join(map(_relation, BY_PREDICATE.values()))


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

"""Each rule of each plain table is broken, in a record of its own."""

import pytest
import rdflib
from rdflib import RDF, Literal, URIRef

import build
import iccd_pico
from support import REGISTRY, options, read, sample, slow, term


def breakages(table, graph, root):
    """What to take out, what to put in, and the severity and words of the finding that must answer."""
    for scheme in "pico:Thesaurus", "dcterms:DCMIType", "iccd:CD", "iccd:NCT", "iccd:UID":
        statements = set(graph.subjects(RDF.type, term(scheme)))
        yield [triple for triple in graph if statements & {triple[0], triple[2]}], [], "Violation", ""
    title = graph.value(root, term("st:title"))
    yield [(root, term("st:title"), title), *graph.triples((title, None, None))], [], "Violation", "title"
    text = graph.value(title, RDF.value)
    yield [(title, RDF.value, text)], [(title, RDF.value, Literal(str(text), lang="en"))], "Warning", "xml:lang"
    for code in table.required():
        yield list(graph.triples((None, term(f"field:{code}"), None))), [], "Warning", code


@slow
@pytest.mark.parametrize(
    "table", sample(REGISTRY.plain_tables, 4), ids=lambda table: f"{table.types[0]}-{table.version}"
)
def test_every_broken_rule_is_found(table, write):
    source = build.schema_record(f"{table.types[0]}-{table.version}", lambda field: "1", ADSP=1, ADP=1)
    (record,) = iccd_pico.iter_records(write(build.document(source)), options(assume_profile=1))
    graph = record.graph()
    cases = [([], [], "", ""), *breakages(table, graph, URIRef(record.iri))]
    lines = []
    for number, (removed, added, _, _) in enumerate(cases, 1):
        broken = rdflib.Graph()
        broken += {*graph} - {*removed} | {*added}
        lines += sorted(broken.serialize(format="nt").replace("00000001", f"{number:08}").splitlines(True))
    found = [set() for _ in cases]
    for each in read(write("".join(lines), "broken.nt"), keep_invalid=True, jobs=1)[1]:
        if each.result:
            found[int(each.result.focus.partition("/iccd/09")[2][:8]) - 1].add((each.severity, each.message.en))
    assert "Violation" not in dict(found[0])
    for (_, _, severity, words), answers in zip(cases[1:], found[1:], strict=True):
        assert any(each == severity and words in message for each, message in answers - found[0]), (severity, words)

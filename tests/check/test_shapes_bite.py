"""Each row of each table is broken in each way that applies, in a record of its own."""

import pytest
import rdflib
from rdflib import RDF, Literal, URIRef

import build
import iccd_pico
from support import IS_FULL_RUN, REGISTRY, SHARED, URLS, needs_shared, options, read, sample, slow, term

ESSENTIAL = ("iccd:UID", "iccd:NCT", "iccd:CD", "pico:Thesaurus", "dcterms:DCMIType")
MALFORMED = {
    "iccd:UID": "uid-form",
    "iccd:NCT": "nct-form",
    "dcterms:DCMIType": "dcmitype-form",
    "pico:Thesaurus": "concept-form",
    "dcterms:URI": "uri-absolute",
    "pico:Anchor": "anchor-form",
    "pico:Iconclass": "iconclass-form",
}
WARNINGS = ("iconclass-form",)


def good_graph(type_, row, write):
    """The smallest good record that has the row, the record's node, and the row's statement."""
    mapping = REGISTRY.by_type[type_]
    titles = [each for each in mapping.rows if each.element == "dc:title"]
    earlier = titles[: titles.index(row)] if row in titles else []
    records = [build.full_record(1, type_, [code for each in earlier for code in each.needs or [each.source]])]
    if row.source in ("@mother", "@children"):
        records = [build.record(1, type_, f"<RV><RVE><RVEL>{level}</RVEL></RVE></RV>") for level in (0, 1)]
    for record in iccd_pico.iter_records(write(build.document(*records)), options(**URLS)):
        graph, root = record.graph(), URIRef(record.iri)
        for statement in graph.objects(root, link_of(row)):
            scheme = term(row.scheme or "ip:PlainText")
            if (statement, RDF.type, scheme) in graph and row.value in graph.value(statement, RDF.value):
                return without_other_statements(graph, root, statement), root, statement
    raise AssertionError(f"no statement for {row}")


def link_of(row):
    return term("st:" + row.element.partition(":")[2])


def without_other_statements(graph, root, kept):
    for link, other in list(graph.predicate_objects(root)):
        is_needed = other == kept or link == term("st:title") or graph.value(other, RDF.type) in map(term, ESSENTIAL)
        if "statement#" in link and not is_needed:
            graph.remove((root, link, other)).remove((other, None, None))
    return graph


def breakages(type_, row, graph, root, statement):
    """What to take out, what to put in, and the shape and severity that must answer."""
    text, name = graph.value(statement, RDF.value), row.scheme.replace(":", "-")
    value, link = (statement, RDF.value, text), (root, link_of(row), statement)

    def saying(new, lang=text.language):
        return [(statement, RDF.value, Literal(new, lang=lang))]

    required = {"iccd:NCT": "one-nct", "iccd:CD": f"{type_}-CD"}.get(row.scheme)
    required = {"@uid": "one-uid"}.get(row.source) or ("title" if row.element == "dc:title" else required)
    if row.scheme in ("pico:Thesaurus", "dcterms:DCMIType"):
        required = f"{type_}-{row.value.rpartition('#')[2]}"
    if required:
        yield [link, *graph.triples((statement, None, None))], [], required, "Violation"
    for code in (code for code, owner in REGISTRY.by_type[type_].required().items() if owner is row):
        yield list(graph.triples((None, term(f"field:{code}"), None))), [], f"{type_}-requires-{code}", "Warning"
    foreign = "dcterms:URI" if row.element != "pico:preview" else "iccd:BIL"
    swapped = [(statement, RDF.type, term(foreign))]
    yield list(graph.triples((statement, RDF.type, None))), swapped, foreign.replace(":", "-") + "-element", "Violation"
    language = f"{name}-language" if row.scheme else f"{type_}-{row.element.partition(':')[2]}-language"
    severity = "Violation" if row.lang and row.scheme != "pico:Anchor" else "Warning"
    yield [value], saying(str(text), "en"), language, severity
    if row.lang:
        yield [value], saying(str(text), None), language, severity
    grammar = MALFORMED.get(row.scheme) or (f"{name}-dcsv" if row.dcsv_labels else "")
    if grammar:
        yield [value], saying("senza forma"), grammar, "Warning" if grammar in WARNINGS else "Violation"
    if row.dcsv_labels:
        yield [value], saying(f"{text}; ZZZZ=estraneo"), grammar, "Violation"
        yield [], [(statement, term("field:ZZZZ"), Literal("estraneo"))], f"{name}-fields", "Violation"


def results(path, engine):
    return read(path, engine=engine, keep_invalid=True, jobs=1)[1]


@slow
@pytest.mark.parametrize("type_", sample((mapping.types[0] for mapping in REGISTRY.mappings), 2))
def test_every_broken_row_is_found_by_both_engines(type_, write):
    pytest.importorskip("shacl", reason="the Rust engine has no wheel for this machine")
    lines, expected = [], []
    for row in sample(REGISTRY.by_type[type_].rows, 4):
        graph, root, statement = good_graph(type_, row, write)
        for removed, added, shape, severity in [([], [], "", ""), *breakages(type_, row, graph, root, statement)]:
            broken = rdflib.Graph()
            broken += {*graph} - {*removed} | {*added}
            number = f"{len(expected) + 1:08}"
            lines.append("".join(sorted(broken.serialize(format="nt").replace("00000001", number).splitlines(True))))
            expected.append((number, shape, severity))
    path = write("".join(lines), "broken.nt")
    findings = results(path, "rust")
    found = {
        (f.result.focus.partition("/iccd/09")[2][:8], f.result.shape[:-1].partition("#")[2], f.severity)
        for f in findings
        if f.result
    }
    assert [case for case in expected if case[1] and case not in found] == []
    intact = {number for number, shape, _ in expected if not shape}
    assert [case for case in found if case[0] in intact and case[2] == "Violation"] == []
    if not IS_FULL_RUN:  # pyshacl takes minutes for all
        path = write("".join(lines[::5]), "sample.nt")
        findings = results(path, "rust")
    assert results(path, "pyshacl") == findings != []


@needs_shared
@pytest.mark.parametrize("name", ["real", "cases", "tables", "pico", "other", "types"])
def test_both_engines_agree_on_the_reference_records(name):
    pytest.importorskip("shacl", reason="the Rust engine has no wheel for this machine")
    findings = results(SHARED / "records" / name, "rust")
    assert findings and findings == results(SHARED / "records" / name, "pyshacl")

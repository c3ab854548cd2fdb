import json
import re
import subprocess
import unicodedata

import pytest
import rdflib
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st
from pyld import jsonld

import build
import iccd_pico
from iccd_pico.model import dcsv
from iccd_pico.tables.empty_values import is_not_recorded
from support import EXAMPLES, IS_FULL_RUN, REGISTRY, ROOT, URLS, node, options, pico, program, slow, term, texts

FILES = ["records.ttl", "records.jsonld", "records.nt", "records.rdf"]
_AWKWARD = st.sampled_from([*"\\;=\"'<>&{}@^#% ", "]]>", '"""', "\\u0041", "\\n", "&amp;"])
ANY_TEXT = (
    st.lists(_AWKWARD | st.characters(categories=["L", "M", "N", "P", "S", "Cf"]), max_size=15)
    .map(lambda parts: unicodedata.normalize("NFC", " ".join("".join(parts).split())))
    .filter(bool)
)


def triples(path):
    return set(rdflib.Graph().parse(path))


@slow
def test_every_format_holds_the_same_graph_with_no_blank_node(converted):
    first, *others = (triples(converted / name) for name in FILES)
    assert others == [first] * 3 and len(first) > 2000
    assert not any(isinstance(part, rdflib.BNode) for triple in first for part in triple)


def test_pyld_reads_the_json_ld_offline(converted):
    def offline(url, _):
        pytest.fail(f"asked for {url}")

    document = json.loads((converted / "records.jsonld").read_bytes())
    quads = jsonld.to_rdf(document, {"format": "application/n-quads", "documentLoader": offline})
    assert set(rdflib.Graph().parse(data=quads, format="nt")) == triples(converted / "records.ttl")


def test_rapper_accepts_the_turtle(converted):
    paths = [converted / "records.ttl", converted / "report.ttl", *ROOT.glob("shapes/*.ttl"), *ROOT.glob("vocab/*.ttl")]
    for path in paths:
        done = subprocess.run([program("rapper"), "-q", "-c", "-i", "turtle", path], capture_output=True)
        assert (done.returncode, done.stderr) == (0, b"")


@slow
def test_the_vocabulary_labels_every_term_in_both_languages(write, converted):
    records = build.document(*(build.full_record(n, type_) for n, type_ in enumerate(REGISTRY.by_type, 1)))
    graph = iccd_pico.to_graph(write(records), options(**URLS, refine_subjects=True))
    vocabulary = rdflib.Graph()
    for path in ROOT.glob("vocab/*.ttl"):
        vocabulary.parse(path)
    for name in ("records.ttl", "report.ttl"):
        graph.parse(converted / name)
    ours = r"https://w3id.org/iccd-pico/(ns|statement|field)#|http://purl.org/pico/iccd/|http://culturaitalia"
    used = {part for triple in graph for part in triple if isinstance(part, rdflib.URIRef) and re.match(ours, part)}
    assert len(used) > 350
    by_default = set(iccd_pico.to_graph(EXAMPLES, options()).predicates()) | {e for e in used if "field#" not in e}
    for each in used | set(map(term, REGISTRY.schemes)):
        labels = vocabulary.objects(each, rdflib.RDFS.label | rdflib.SKOS.prefLabel)
        languages = {label.language for label in labels}
        assert languages == {"it", "en"} or (languages == {"it"} and each not in by_default), each


@given(st.lists(st.tuples(st.sampled_from(["AUTN", "DTZ.DTZG"]), ANY_TEXT), min_size=1, max_size=4))
def test_any_text_survives_dcsv(components):
    assert dcsv.decode(dcsv.encode(components)) == (components, True)


@given(st.text(alphabet="AURL=;\\ .é\n") | st.text())
def test_any_dcsv_gives_components_or_is_called_malformed(text):
    components, sound = dcsv.decode(text)
    assert all(label and value for label, value in components)
    assert components or not sound


@slow
@settings(max_examples=15 if IS_FULL_RUN else 4)
@given(text=ANY_TEXT)
@example(text="a\\;b=\"c\" <&> ]]> ''' \\u0041 😀 %41\\")
def test_any_text_survives_xml_and_each_rdf_syntax(text, one, out):
    assume(not is_not_recorded(text))
    iccd_pico.convert(
        one(SGTI=text, AUTN=text, PVCC=text, FTAN=text),
        out,
        options(**URLS),
        formats=["pico", "ttl", "jsonld", "nt", "rdfxml"],
    )
    document = (out / f"pico/{build.UID}.xml").read_bytes()
    assert texts(document, "dc:title") == [text]
    for name in FILES:
        graph = rdflib.Graph().parse(out / name)
        assert str(graph.value(node(build.UID), term("dc:title"))) == text
        assert str(graph.value(node(build.UID + "#author-1"), term("field:AUTN"))) == text
    assert pico(out / "pico") == pico(out / "records.ttl") == {build.UID: document}


def test_an_odd_base_and_repeated_authors_give_one_graph_in_both_syntaxes(write, out):
    base = "https://museo.example/100%25/%b1/"
    authors = [["Uno", "Due"], ["Uno", "Uno"], ['"%s" 100%', "%b \\"], [f"Autore {n}" for n in range(400)]]
    records = [
        build.record(number, extra=f"<AU>{''.join(f'<AUT><AUTN>{name}</AUTN></AUT>' for name in names)}</AU>")
        for number, names in enumerate(authors, 1)
    ]
    iccd_pico.convert(write(build.document(*records)), out, options(base=base), formats=["ttl", "jsonld"])
    assert triples(out / "records.ttl") == triples(out / "records.jsonld")
    graph = rdflib.Graph().parse(out / "records.ttl")
    for number, names in enumerate(authors, 1):
        record = rdflib.URIRef(f"{base}09{number:08}-0")
        assert set(map(str, graph.objects(record, term("pico:author")))) == set(names)
        assert set(map(str, graph.objects(record, term("st:author") / term("field:AUTN")))) == set(names)


def test_a_repeated_field_keeps_every_value_beside_the_other_fields(one, out):
    author = "<AU><AUT><AUTM>firma</AUTM><AUTN>Maestro</AUTN><AUTM>stile</AUTM><AUTA>sec. XV</AUTA></AUT></AU>"
    iccd_pico.convert(one(extra=author), out, options(), formats=["ttl", "jsonld"])
    for name in ("records.ttl", "records.jsonld"):
        facts = rdflib.Graph().parse(out / name).predicate_objects(node(build.UID + "#author-1"))
        assert {(p.fragment, str(o)) for p, o in facts if "field#" in p} == {
            ("AUTM", "firma"), ("AUTM", "stile"), ("AUTN", "Maestro"), ("AUTA", "sec. XV"),
        }  # fmt: skip

"""Concepts, collections, owners, sizes and notes, and the links of agents and concepts to other data."""

import csv
import re

import pytest
import rdflib
from hypothesis import given
from hypothesis import strategies as st

import build
import iccd_pico
from iccd_pico.derive.concepts import classification_of
from iccd_pico.model.work import ConceptKind
from iccd_pico.tables import thesauri
from servers import serving
from support import BASE, SHARED, cli, needs_shared, options, pico, read, sample, slow, term, texts
from tools.thesauri import thesauri_table

AUTHORITY = """<AUT version="3.00"><CD><TSK>AUT</TSK><ESC>S1</ESC><NCU><NCUN>00000777</NCUN></NCU></CD><AU><AUT>
<AUTN>Pialla Ugo</AUTN><AUTA>1601/ 1666</AUTA><AUTV>Ugo del Pialla/ Piallino</AUTV><AUTH>A7</AUTH></AUT></AU></AUT>"""


def values(path, walk, **given):
    graph = iccd_pico.to_graph(path, options(**given))
    return sorted(str(value) for (value,) in graph.query(f"SELECT DISTINCT ?v {{ ?r a ip:Record ; {walk} ?v }}"))


@pytest.mark.parametrize(
    ("text", "materials", "techniques"),
    [
        ("argento/ sbalzo, cesellatura", ["argento"], ["cesellatura", "sbalzo"]),
        ("olio su tela", ["tela"], ["olio"]),
        ("tela/ pittura a olio", ["tela"], ["pittura a olio"]),
        ("acquaforte", [], ["acquaforte"]),
        ("legno/ intaglio/ doratura", ["legno"], ["doratura", "intaglio"]),
        ("LEGNO INTAGLIATO E DORATO", ["legno"], ["doratura", "intaglio"]),
        ("gelatina ai sali d'argento/ carta", ["carta"], ["gelatina ai sali d'argento"]),
        ("urushi", [], []),
        ("avorio (?)", [], []),
    ],
)
def test_mtc_is_parted_into_materials_and_techniques(text, materials, techniques, one):
    path = one(MTC=text)
    assert (values(path, "ip:material/skos:prefLabel"), values(path, "ip:technique/skos:prefLabel")) == (
        materials,
        techniques,
    )


def test_all_spellings_give_one_concept_with_one_label(write):
    spellings = ["Canna d'India/ bambù", "CANNA D’ INDIA /BAMBU'", "canna  d'india/bambu"]
    path = write(build.document(*(build.record(n, OGTD=each) for n, each in enumerate(spellings, 1))))
    assert len(values(path, "ip:objectType")) == 1
    assert values(path, "ip:objectType/skos:prefLabel") == ["canna d'india/ bambù"]


@given(st.lists(st.text("aàB '’/-,(é1", max_size=6), min_size=2, max_size=30))
def test_one_key_never_has_two_labels(terms):
    found = [each for term in terms if (each := classification_of(ConceptKind.MATERIAL, term, "")).concept]
    concepts = {each.concept for each in found}
    assert len({each.key for each in concepts}) == len(concepts)


def test_every_term_of_every_thesaurus_is_matched_to_itself_alone():
    for name, entries in thesauri.thesauri().items():
        found = {
            iri: classification_of(ConceptKind.OBJECT_TYPE, each.label.upper(), name) for iri, each in entries.items()
        }
        matched = {iri: each for iri, each in found.items() if each and each.concept.matches}
        assert len(matched) > 0.99 * len(entries)
        assert all(each.concept.matches == (iri, *entries[iri].aat) for iri, each in matched.items())
        assert all(each.concept not in each.broader for each in matched.values())


@needs_shared
def test_the_table_of_thesauri_is_what_the_tool_makes():
    assert thesauri_table(SHARED / "thesauri") == thesauri.TABLE.read_text("utf-8")


def test_only_the_types_own_thesaurus_counts_and_only_the_exact_term(one):
    def matches(type_, name):
        return values(one(1, type_, version="3.00", OGTD=name), "ip:objectType/skos:exactMatch")

    assert "http://vocab.getty.edu/aat/300198840" in matches("RA", "Kantharos")
    assert matches("OA", "kantharos") == matches("RA", "kantaros") == matches("RA", "borchia") == []
    assert "contenitori e recipienti" in values(
        one(1, "RA", OGTD="olla/ orlo"), "ip:objectType/skos:broader+/skos:prefLabel"
    )


@pytest.mark.parametrize(
    ("groups", "expected"),
    [
        (["MISU=mm MISA=245,5"], {"height": "24.55"}),
        (["MISU=m. MISL=1.5 MISG=3"], {"width": "150"}),
        (["MISU=mm/g MISD=21 MISG=3,4"], {"diameter": "2.1", "weight": "3.4"}),
        (["MISU=kg MISG=2", "MISU=cm MISD=12 MISV=medaglione"], {"weight": "2000"}),
        (["MISA=80"], {}),
        (["MISU=cm MISA=80", "MISU=cm MISA=30 MISL=9"], {"width": "9"}),
    ],
)
def test_sizes_are_of_the_whole_and_need_a_unit(groups, expected, one):
    fields = ("".join("<{0}>{1}</{0}>".format(*each.split("=")) for each in group.split()) for group in groups)
    graph = iccd_pico.to_graph(one(extra=f"<MT><MIS>{'</MIS><MIS>'.join(fields)}</MIS></MT>"), options())
    names = "height", "width", "depth", "length", "diameter", "weight"
    assert {name: str(size) for name in names for size in graph.objects(None, term(f"ip:{name}"))} == expected


def test_namesake_museums_stay_apart_and_a_private_owner_is_no_node(write):
    path = write(
        build.document(
            build.record(1, LDCM="Museo civico", PVCC="Lucca", CDGG="proprietà privata", CDGS="Ugo Pialla"),
            build.record(2, LDCM="MUSEO CIVICO", PVCC="Pisa", CDGG="proprietà Stato", CDGS="Ministero"),
            build.record(3, LDCM="Raccolta Segreta", LDCN="Villa Segreta", PVCC="Pisa", ADSP=3),
        )
    )
    assert len(values(path, "ip:collection")) == 2 and values(path, "ip:building") == []
    assert values(path, "ip:collection/ip:municipality/rdfs:label") == ["Lucca", "Pisa"]
    assert values(path, "ip:owner/rdfs:label") == ["Ministero"]


@slow
def test_notes_and_inscriptions_need_profile_1_and_no_echo(one):
    texts = {"NSC": "Stava in via dei Cedri.", "ISRI": "EX VOTO", "LDCU": "via dei Cedri, 4"}
    assert values(one(**texts), "ip:note|ip:inscription") == ["EX VOTO", "Stava in via dei Cedri."]
    for profile in 2, 3, None:
        assert values(one(**texts, ADSP=profile), "ip:note|ip:inscription") == []
    assert values(one(**texts), "ip:note|ip:inscription", withhold="LDCU") == ["EX VOTO"]
    assert [f.field for f in read(one(**texts), withhold="LDCU")[1] if f.code == "withheld-echo"] == ["NSC"]


def test_notes_and_restorations_survive_rdf(one, out):
    iccd_pico.convert(one(NSC="Una nota.", RSTD="1982/ 1983", ISRI="A.D."), out, options())
    assert values(out / "records.ttl", "ip:note|ip:restoredYear|ip:inscription") == [
        "1982",
        "1983",
        "A.D.",
        "Una nota.",
    ]


@slow
@pytest.mark.parametrize(
    ("wrong", "shape"),
    [
        ('ip:material "argento"', "concept-class"),
        ("ip:technique <urn:x:c> . <urn:x:c> a skos:Concept ; skos:prefLabel 'Sbalzo'", "concept-label"),
        ("ip:collection <urn:x:c>", "collection-class"),
        ("ip:building <urn:x:c>", "building-class"),
        ("ip:owner <urn:x:c>", "owner-class"),
        ("ip:owner <urn:x:c> . <urn:x:c> a ip:Owner", "thing-label"),
        ('ip:foundIn "Lucca"', "place-class"),
        ("ip:height -2.0", "size-value"),
        ('ip:restoredYear "1982"', "year-value"),
        ("ip:note <urn:x:c>", "text-value"),
    ],
)
@pytest.mark.parametrize("engine", sample(["auto", "pyshacl"], 2))
def test_the_shapes_of_derived_terms_bite(wrong, shape, engine, one, write, out):
    iccd_pico.convert(one(), out, options(), formats="ttl")
    broken = write((out / "records.ttl").read_text("utf-8") + f"<{BASE}{build.UID}> {wrong} .", "broken.ttl")
    found = [f.result.shape for f in read(broken, engine=engine)[1] if f.code == "derived-malformed"]
    assert any(each.endswith(f"#{shape}>") for each in found)


@slow
@pytest.mark.parametrize(
    ("fields", "gains"),
    [
        ({"AUTN": "Pialla Ugo", "AUTH": "A7", "ESC": "S1"}, True),
        ({"AUTN": "Pialla U.", "NCUN": "00000777", "ESC": "S2"}, True),
        ({"AUTN": "Piallino", "AUTH": "A7", "ESC": "S2"}, True),
        ({"AUTN": "Pialla Ugo"}, False),
        ({"AUTN": "Pialla Ada", "AUTH": "A7", "ESC": "S2"}, False),
        ({"AUTN": "Lente Ada", "AUTH": "A7", "ESC": "S1"}, False),
    ],
)
def test_an_agent_gains_an_authoritys_names_and_dates_by_its_code_alone(fields, gains, write):
    author = "".join(f"<{code}>{value}</{code}>" for code, value in fields.items() if code != "ESC")
    paths = [write(build.record(extra=f"<AU><AUT>{author}</AUT></AU>", ESC=fields.get("ESC"))), write(AUTHORITY)]
    assert ("Ugo del Pialla" in values(paths, "ip:author/skos:altLabel")) is gains
    assert values(paths, "ip:author/ip:birthYear") == (["1601"] if gains else [])
    assert values(paths, "ip:author/ip:dates", withhold="AUTA") == []


@needs_shared
def test_a_published_authority_record(one):
    paths = [SHARED / "records/other/AUT-authority.xml", one(AUTN="Koll Magdalena", AUTH="S4000281")]
    assert values(paths, "ip:author/skos:altLabel") == ["Magda Koll", "Magdalene Koll"]
    assert values(paths, "ip:author/(ip:birthYear|ip:deathYear)") == ["1879"]


@slow
def test_the_unlinked_are_listed_filled_in_and_linked(write, tmp_path):
    authors = [("Pialla Ugo", "1601/ 1666"), ("PIALLA UGO", "1601/1666"), ("Pialla Ugo", None), ("=Lente", None)]
    path = write(build.document(*(build.record(n, AUTN=a, AUTA=d) for n, (a, d) in enumerate(authors, 1))))
    store, table = tmp_path / "store", tmp_path / "links.csv"
    iccd_pico.load(path, store, options())
    assert cli("unlinked", "--store", store, "-o", table).returncode == 0
    header, *rows = csv.reader(table.read_text("utf-8-sig").splitlines(), delimiter=";")
    assert [(row[0], row[3], row[4]) for row in rows] == [
        ("calice", "object-type", "4"),
        ("Pialla Ugo", "agent", "2"),
        ("'=Lente", "agent", "1"),
        ("Pialla Ugo", "agent", "1"),
    ]
    rows[0][2], rows[1][2] = "https://vocab.getty.edu/page/aat/300194762", "https://www.wikidata.org/wiki/Q1"
    table.write_text("\r\n".join(map(";".join, [header, *rows, ["Piala Ugo", "", "Q2"]])), "cp1252")
    assert "exists already" in cli("unlinked", "--store", store, "-o", table).text
    assert f"{table}:6" in cli("load", path, "--store", store, "--links", table).text
    query = "SELECT ?iri (COUNT(*) AS ?n) { ?r (ip:author|ip:objectType)/skos:exactMatch ?iri } GROUP BY ?iri"
    linked = iccd_pico.query(query + " ORDER BY ?n", store)
    assert [(str(row["iri"]), row["n"]) for row in linked] == [
        ("http://www.wikidata.org/entity/Q1", 2),
        ("http://vocab.getty.edu/aat/300194762", 4),
    ]
    assert cli("unlinked", "--store", store).out.count("\n") == 3
    iccd_pico.load(path, store, options())
    assert not iccd_pico.query("ASK { ?r ip:author [ skos:exactMatch ?iri ] }", store)


@pytest.mark.parametrize(
    "row",
    [
        "Pialla Ugo;;wikidata",
        "Pialla Ugo;;javascript:alert(1)",
        ";;Q1",
        "Pialla Ugo;;Q1;persona",
        "argento;Q1;;",
        "Q1;;argento",
        "argento;;;Q1",
        '"argento;;Q1',
    ],
)
def test_a_wrong_row_of_links_is_named(row, one, write, out):
    table = write(f"nome;date;IRI;tipo\n{row}\n", "links.csv")
    done = cli("convert", one(), "-o", out, "--links", table)
    assert done.returncode == 2 and f"{table}:2" in done.text


@pytest.mark.parametrize("rows", ["argento;Q1", "nome|date|IRI\nargento||Q1", 'argento;;"Q1\nQ2"', "argento;;Q1|Q2"])
def test_a_table_of_links_may_be_laid_out_in_other_ways(rows, one, write):
    graph = iccd_pico.to_graph(one(MTC="argento"), options(links=write(rows, "links.csv")))
    linked = graph.objects(rdflib.URIRef(BASE + "material/argento"), rdflib.SKOS.exactMatch)
    assert [each.rpartition("/")[2] for each in sorted(linked) if "wikidata" in each] == re.findall(r"Q\d", rows)


@slow
def test_a_shared_node_says_the_same_in_any_order_and_goes_with_its_last_record(one, tmp_path):
    find, vase = one(1, "RA", OGTD="Anfora"), one(2, OGTD="ANFORA")
    about = f'CONSTRUCT {{ ?s ?p ?o }} {{ ?s ?p ?o FILTER STRSTARTS(STR(?s), "{BASE}object-type/") }}'
    for name, paths in ("a", [find, vase]), ("b", [vase, find]):
        for path in paths:
            iccd_pico.load(path, tmp_path / name, options())
    assert set(iccd_pico.query(about, tmp_path / "a")) == set(iccd_pico.query(about, tmp_path / "b"))
    iccd_pico.remove(build.UID, tmp_path / "a")
    assert set(iccd_pico.query(about, tmp_path / "a").predicates()) == {rdflib.RDF.type, rdflib.SKOS.prefLabel}


def labels_under(graph, name):
    return sorted(str(graph.value(each, rdflib.RDFS.label)) for each in graph.objects(None, term(name)))


def test_each_owner_is_a_node_and_a_square_is_no_building(one):
    owners = ["Comune di Lucca", "Provincia di Lucca"]
    path = one(CDGG="proprietà Ente pubblico territoriale", CDGS=owners, LDCT="piazza", LDCN="Napoleone")
    graph = iccd_pico.to_graph(path, options())
    assert labels_under(graph, "ip:owner") == owners and not labels_under(graph, "ip:building")


def test_a_church_is_one_building_however_its_saint_is_written_and_its_old_iri_leads_to_it(write, tmp_path, out):
    names = "Chiesa di S. Frediano", "chiesa di S.Frediano", "Chiesa di San Frediano"
    records = (build.record(n, LDCN=name, PVCC="Lucca", PVCP="LU") for n, name in enumerate(names, 1))
    iccd_pico.load(write(build.document(*records)), tmp_path / "store", options())
    assert len(iccd_pico.query("SELECT ?b { ?b a ip:Building }", tmp_path / "store")) == 1
    old = "record/building/chiesa-di-san-frediano_lucca_lu"
    with serving(tmp_path / "store") as site:
        assert site.get(f"/{old}", follow_redirects=True).text.count("/record/090000000") >= 3
    iccd_pico.write_site(tmp_path / "store", out)
    assert "chiesa-di-s-frediano_lucca_lu/index.html" in (out / old / "index.html").read_text("utf-8")


@pytest.mark.parametrize(("x", "y", "is_far"), [("9.2001", "45.4858", True), ("10.45", "43.9", False)])
def test_a_point_far_from_its_town_gets_a_warning(x, y, is_far, one):
    path = one(PVCC="Lucca", PVCP="LU", GPL="localizzazione fisica", GPDPX=x, GPDPY=y, GPP="WGS84")
    assert any(each.code == "point-far" for each in read(path)[1]) == is_far


def test_a_part_does_not_take_the_type_of_the_whole(one):
    path = one(1, "PST", version="4.00", OGTD="telescopio", OGTT="riflettore", OGTP="oculare")
    graph = iccd_pico.to_graph(path, options())
    assert list(graph.objects(None, term("ip:objectType"))) == [rdflib.URIRef(BASE + "object-type/oculare")]
    assert not {"telescopio", "riflettore"} & set(texts(pico(path)[build.UID], "dc:type"))


def test_a_later_phase_of_a_building_is_no_creation(one, write):
    def phase(name, century):
        return f"<RE><REN><RENS>{name}</RENS></REN><REL><RELS>{century}</RELS></REL></RE>"

    document = pico(one(1, "A", phase("restauro", "XX") + phase("costruzione", "XVI")))[build.UID]
    assert texts(document, "dcterms:created") == ["costruzione: XVI"] and texts(document, "dc:date") == ["restauro: XX"]
    assert not list(iccd_pico.to_graph(write(document), options()).objects(None, term("ip:collectedYear")))

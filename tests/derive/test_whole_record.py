import rdflib

import iccd_pico
from servers import serving
from support import cli, options, pico, slow, term

INSCRIPTIONS = "".join(
    f"<DA><ISR><ISRP>{where}</ISRP><ISRI>{text}</ISRI></ISR></DA>"
    for where, text in [("sul piede", "Orafo fecit"), ("sulla coppa", "ex voto")]
)


def fields(graph):
    return {str(predicate).partition("field#")[2] for predicate in graph.predicates()}


def test_it_is_off_by_default_and_leaves_the_pico_alone(one):
    path = one(extra=INSCRIPTIONS)
    assert "ISRI" not in fields(iccd_pico.to_graph(path, options())) and pico(path) == pico(path, all_fields=True)


@slow
def test_a_text_stays_with_its_position(one):
    graph = iccd_pico.to_graph(one(extra=INSCRIPTIONS), options(all_fields=True))
    pairs = {
        (str(graph.value(g, term("field:ISRP"))), str(text)) for g, text in graph.subject_objects(term("field:ISRI"))
    }
    assert pairs == {("sul piede", "Orafo fecit"), ("sulla coppa", "ex voto")}


def test_valuations_strange_codes_and_what_is_withheld_stay_out(one):
    path = one(STIS="1000", NSC="nota", RSTD="1990", extra="<DA><ZZZ>estraneo</ZZZ></DA>")
    found = fields(iccd_pico.to_graph(path, options(all_fields=True, withhold=["RST"])))
    assert found & {"STIS", "NSC", "RSTD", "ZZZ"} == {"NSC"}


def test_rdf_input_keeps_it(one, out):
    iccd_pico.convert(one(extra=INSCRIPTIONS), out, options(all_fields=True))
    written = rdflib.Graph().parse(out / "records.ttl")
    assert set(iccd_pico.to_graph(out / "records.ttl", options())) == set(written) and "ISRI" in fields(written)


@slow
def test_it_is_queried_shown_found_and_replaced(one, out):
    cli("load", one(extra=INSCRIPTIONS, RSTD="1990", RSTN="Ditta Esse"), "--store", out, "--all-fields")
    assert "Orafo fecit,sul piede" in cli("query", "inscriptions-with-word", "--store", out, "-f", "csv").out
    assert "1990,Ditta Esse" in cli("query", "restorations", "--store", out, "-f", "csv").out
    with serving(out) as site:
        assert "Orafo fecit" in site.get("/record/0900000001-0").text and "0900000001-0" in site.get("/?q=orafo").text
    cli("load", one(), "--store", out, "--forget", "all-fields")
    assert cli("query", "ASK { ?group ip:path ?path }", "--store", out).out.strip() == "false"

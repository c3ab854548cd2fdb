import pytest
import rdflib

import iccd_pico
from build import UID
from iccd_pico.map.subjects import Subjects
from support import ROOT, SHARED, needs_shared, pico, slow, texts
from tools.concepts_from_thesaurus import thesaurus_file

THESAURUS = "http://culturaitalia.it/pico/thesaurus/4.1#"


@pytest.mark.parametrize(
    ("definition", "finer"),
    [("Dipinto", ["dipinti"]), ("statua/ frammento", ["sculture"]), ("calice", ["oggetti_rituali"]), ("aggeggio", [])],
)
def test_the_finer_concept_follows_the_default(definition, finer, one):
    document = pico(one(OGTD=definition), refine_subjects=True)[UID]
    assert texts(document, "pico:Thesaurus") == [THESAURUS + name for name in ["opere_d_arte_visiva", *finer]]


@slow
def test_a_user_gives_their_own_terms(one, write):
    own = write("termine;concetto\naggeggio;https://museo.example/c#1\n", "own.csv")
    assert texts(pico(one(OGTD="aggeggio"), subjects_file=own)[UID], "pico:Thesaurus")[1] == "https://museo.example/c#1"
    with pytest.raises(iccd_pico.SetupError, match=r"bad\.tsv:2"):
        pico(one(), subjects_file=write("statua\tsculture\ncalice\tnulla\n", "bad.tsv"))


@needs_shared
def test_every_target_is_a_concept_of_the_thesaurus():
    source = SHARED / "pico-thesaurus-4.3.rdf"
    concepts = set(map(str, rdflib.Graph().parse(source).subjects(rdflib.RDF.type, rdflib.SKOS.Concept)))
    assert set(Subjects().concepts.values()) <= concepts
    assert (ROOT / "vocab/thesaurus.ttl").read_text("utf-8") == thesaurus_file(source)

"""Write vocab/thesaurus.ttl: python -m tools.concepts_from_thesaurus pico-thesaurus-4.3.rdf"""

import sys
from pathlib import Path

import rdflib
from rdflib import SKOS

from iccd_pico.map.subjects import Subjects
from iccd_pico.model.names import quoted
from iccd_pico.tables.registry import Registry

_HEADING = f"""# Generated: the PICO Thesaurus concepts that the mappings and --refine-subjects use.
# Their labels are from the PICO Thesaurus 4.3, by MiBAC, CC BY 2.5 IT.

@prefix skos: <{SKOS}> .
"""


def concepts_in_use() -> list[str]:
    types = Registry().plain.values()
    defaults = {type_.concept for type_ in types} | {choice.concept for type_ in types for choice in type_.choices}
    return sorted(defaults | set(Subjects().concepts.values()))


def thesaurus_file(source: Path) -> str:
    graph = rdflib.Graph().parse(source)
    # Some tables name a concept under an earlier version's IRI than the thesaurus does.
    by_name = {str(concept).partition("#")[2]: concept for concept in graph.subjects(rdflib.RDF.type, SKOS.Concept)}
    text = _HEADING
    for iri in concepts_in_use():
        concept = by_name[iri.partition("#")[2]]
        labels = {each.language: each for each in graph[concept : SKOS.prefLabel] if isinstance(each, rdflib.Literal)}
        same = f"    skos:exactMatch <{concept}> ;\n" if str(concept) != iri else ""
        broader = "".join(f"    skos:broader <{each}> ;\n" for each in sorted(map(str, graph[concept : SKOS.broader])))
        text += f"\n<{iri}> a skos:Concept ;\n{same}{broader}"
        text += f"    skos:prefLabel {quoted(labels['en'])}@en, {quoted(labels['it'])}@it .\n"
    return text


if __name__ == "__main__":
    (Path(__file__).parent.parent / "vocab/thesaurus.ttl").write_text(thesaurus_file(Path(sys.argv[1])), "utf-8")

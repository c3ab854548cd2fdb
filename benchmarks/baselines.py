"""What convert is compared with: lxml alone, rdflib with pyshacl, and Morph-KGC."""

import subprocess
import sys
import time
from pathlib import Path

import pyshacl
import rdflib
from lxml import etree

import iccd_pico
from benchmarks.measuring import measure
from benchmarks.records import write_one_file
from iccd_pico.check.shapes import pico_shapes
from iccd_pico.tables.registry import Registry

_RML = """@prefix rr: <http://www.w3.org/ns/r2rml#> .
@prefix rml: <http://semweb.mmlab.be/ns/rml#> .
@prefix ql: <http://semweb.mmlab.be/ns/ql#> .
<urn:x-map:oa> a rr:TriplesMap ;
  rml:logicalSource [ rml:source "{source}" ; rml:referenceFormulation ql:XPath ; rml:iterator "//OA" ] ;
  rr:subjectMap [ rr:template "https://example.org/iccd/{{CD/NCT/NCTR}}{{CD/NCT/NCTN}}" ]"""


def floor(path: Path) -> float:
    """Seconds for lxml only to parse the input, by its quickest way that keeps memory flat."""
    files = sorted(map(str, path.iterdir())) if path.is_dir() else []
    start = time.perf_counter()
    if files:
        for file in files:
            etree.parse(file)
    else:
        for _, record in etree.iterparse(path, tag="record"):
            record.clear()
    return time.perf_counter() - start


def usual_way(folder: Path, count: int) -> float:
    """Records a second. Our triples come ready made, so no time goes on reading or mapping."""
    triples = list(iccd_pico.to_graph(write_one_file(folder / "usual.xml", count)))
    shapes = rdflib.Graph().parse(data=pico_shapes(Registry(), with_plain=False).turtle)
    start = time.perf_counter()
    graph = rdflib.Graph()
    graph += triples
    pyshacl.validate(graph, shacl_graph=shapes)
    graph.serialize(folder / "usual.ttl", "turtle")
    graph.serialize(folder / "usual.jsonld", "json-ld")
    return count / (time.perf_counter() - start)


def morph_kgc(folder: Path, count: int) -> float:
    """Records a second. It does less: OA's plain fields only, with no DCSV, withholding, SHACL or PICO."""
    python = folder / "morph/bin/python"
    subprocess.run([sys.executable, "-m", "venv", folder / "morph"], check=True)
    measure(python, "-m", "pip", "install", "morph-kgc")
    registry = Registry()
    mapping = registry.by_type["OA"]
    rules = [
        f"rr:predicateObjectMap [ rr:predicate <{''.join(registry.namespaces.split(row.element))}> ; "
        f'rr:objectMap [ rml:reference "{"/".join(mapping.fields[row.source].path)}" ] ]'
        for row in mapping.rows
        if row.is_bare_field and not row.fallback
    ]
    source = write_one_file(folder / "morph.xml", count, types=["OA"])
    (folder / "oa.rml.ttl").write_text(" ;\n  ".join([_RML.format(source=source), *rules]) + " .\n", "utf-8")
    output = folder / "morph.nt"
    (folder / "morph.ini").write_text(
        f"[CONFIGURATION]\noutput_file={output}\nnumber_of_processes=1\n[oa]\nmappings={folder / 'oa.rml.ttl'}\n"
    )
    seconds = measure(python, "-m", "morph_kgc", folder / "morph.ini").seconds
    if len(output.read_bytes().splitlines()) < count:
        sys.exit("Morph-KGC wrote fewer triples than there are records")
    return count / seconds

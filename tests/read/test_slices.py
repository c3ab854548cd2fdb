"""A long XML file is cut for the workers. It must read as it would in one piece."""

import gzip

import pytest

import build
import iccd_pico
from support import cli, files_in, options, pico, slow, term

COUNT = 120  # with their padding, these fill three slices
PADDING = "\n" * 600 + " " * 10_000
RECORDS = [build.record(n, SGTI=f"<soggetto> {n}", MISA="alto", MISU="cm") + PADDING for n in range(1, COUNT + 1)]
OAI = '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>{}</ListRecords></OAI-PMH>'
POINT = "<harvesting><geocoding><x>11.5</x><y>43.5</y></geocoding></harvesting>"
HIDDEN = "</scheda>\n<scheda>" + " " * 3000


def at(place, text):
    return build.document(*RECORDS[:place], text, *RECORDS[place:])


def named(record, number):
    type_ = ["OA", "D", "MI"][number % 3]
    return record.replace("scheda>", f"{type_}>").replace("<TSK>OA", f"<TSK>{type_}")


FORMS = {
    "plain": build.document(*RECORDS),
    "harvest": OAI.format("".join(build.harvested(each, "") for each in RECORDS)),
    "in one envelope": OAI.format(build.harvested("".join(RECORDS), "")),
    "groups": build.document(*(f"<g>{''.join(RECORDS[n : n + 40])}</g>" for n in (0, 40, 80))),
    "a group later": build.document(*RECORDS[:30], "<g>", *RECORDS[30:], "</g>"),
    "nested": build.document(*RECORDS[:30], "<scheda>", *RECORDS[30:], "</scheda>"),
    "types side by side": build.document(*(named(each, n) for n, each in enumerate(RECORDS))),
    "types with points": build.document(*(named(each, n) + POINT for n, each in enumerate(RECORDS))),
    "commented out": at(45, f"<!-- {build.record(999) * 900} -->"),
    "tags in a comment": build.document(*(each.replace("</CD>", f"</CD><!--{HIDDEN * 3}-->") for each in RECORDS)),
    "tags in CDATA": build.document(*(e.replace("</CD>", f"</CD><x><![CDATA[{HIDDEN * 3}]]></x>") for e in RECORDS)),
    "to be repaired": build.document(*RECORDS).replace("&gt;", "&gt;\x0b").replace("<schede>", "<!DOCTYPE s><schede>"),
}


@slow
@pytest.mark.parametrize("form", FORMS)
def test_every_record_is_read_at_its_own_line(form, write):
    lines = FORMS[form].split("\n")
    records = list(iccd_pico.iter_records(write(FORMS[form]), options(jobs=1)))
    measures = [finding.line for each in records for finding in each.findings if finding.field == "MISA"]
    assert [each.uid for each in records] == [f"09{n:08}-0" for n in range(1, COUNT + 1)]
    assert measures == [number for number, line in enumerate(lines, 1) if "alto" in line]
    if form in ("plain", "harvest", "in one envelope"):
        assert [each.line for each in records] == [n for n, line in enumerate(lines, 1) if "<scheda>" in line]


def test_a_version_holds_for_the_records_after_it(write):
    record = RECORDS[20].replace("</scheda>", "</scheda><ver_numero>2.00</ver_numero>")
    text = build.document("<ver_numero>3.00</ver_numero>", *RECORDS[:20], record, *RECORDS[21:])
    versions = [each.graph().objects(None, term("ip:version")) for each in iccd_pico.iter_records(write(text))]
    assert [str(version) for (version,) in versions] == ["3.00"] * 21 + ["2.00"] * (COUNT - 21)


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("place", [10, 70, 115])
def test_a_fault_ends_its_file_and_has_its_line(place, jobs, write, one):
    text = at(place, "<scheda><CD></OG></scheda>")
    summary = iccd_pico.validate([write(text), one(500)], options(jobs=jobs))
    (fault,) = summary.kinds[0].examples
    assert (summary.written, summary.unreadable) == (place + 1, 1)
    assert fault.line == text.count("\n", 0, text.index("<CD></OG>")) + 1


def test_an_archive_that_is_cut_short_keeps_its_earlier_records(write):
    summary = iccd_pico.validate(write(gzip.compress(FORMS["plain"].encode(), 0)[:-200_000], "a.gz"), options())
    assert summary.unreadable == 1 and 95 < summary.written < 105


@slow
def test_pico_records_in_one_file_are_the_same_with_workers(write, tmp_path):
    documents = [each.decode().partition("\n")[2] + PADDING for each in pico(write(FORMS["plain"])).values()]
    path = write(OAI.format("".join(f"<record><metadata>{each}</metadata></record>" for each in documents)))
    runs = [cli("convert", path, "-o", tmp_path / str(jobs), "--jobs", jobs, "--verbose") for jobs in (1, 2)]
    assert "starting 2 workers" in runs[1].text
    assert files_in(tmp_path / "1") == files_in(tmp_path / "2") and len(files_in(tmp_path / "1/pico")) == COUNT


@slow
def test_records_of_several_types_go_to_the_workers_and_keep_their_points(write, tmp_path):
    path = write(FORMS["types with points"])
    runs = [cli("convert", path, "-o", tmp_path / str(jobs), "--jobs", jobs, "--verbose") for jobs in (1, 2)]
    assert "starting 2 workers" in runs[1].text and files_in(tmp_path / "1") == files_in(tmp_path / "2")
    assert (tmp_path / "2/records.ttl").read_text("utf-8").count('geo:lat "43.5"') == COUNT

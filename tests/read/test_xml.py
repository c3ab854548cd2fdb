import pytest

import build
from build import UID
from servers import scripted
from support import SHARED, cli, needs_shared, pico, read, slow, texts

TITLE = "Natività d’Ognissanti"
RECORD = build.record(SGTI=TITLE, PVCC="Forlì")
CLEAN = build.document(RECORD)
BODY = CLEAN.partition("\n")[2]
OAI = '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>{}</ListRecords></OAI-PMH>'

SAME = {
    "bare": RECORD,
    "named after its type": RECORD.replace("<scheda>", '<OA version="3.00_ICCD0">').replace("</scheda>", "</OA>"),
    "in a harvest": OAI.format(build.harvested(RECORD, "")),
    "regional": f"<scheda_OA>{RECORD.replace('scheda>', 'csm_def>').replace('<OG>', '<OG><QNT/>')}</scheda_OA>",
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace("UTF-8", "UTF-16").encode("utf-16"),
    "UTF-16 declared wrongly": CLEAN.encode("utf-16-be"),
    "Latin-1 declared": CLEAN.replace("UTF-8", "ISO-8859-1").encode("cp1252"),
    "blank lines first": "\n \n" + CLEAN,
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "namespace": CLEAN.replace("<schede>", '<schede xmlns="urn:x-regione">'),
    "CDATA": CLEAN.replace(TITLE, f"<![CDATA[{TITLE}]]>"),
    "comment in a value": CLEAN.replace("Nativ", "Nat<!-- ? -->iv"),
    "control characters": CLEAN.replace("Nativ", "Na\x0bt&#1;i\x00v"),
    "a Windows reference": CLEAN.replace("’", "&#146;"),
    "lower case": CLEAN.replace("SGTI>", "sgti>").replace("CD>", "cd>").replace(">OA<", ">oa<"),
}
GUESSED = {
    "undeclared": BODY.encode("cp1252"),
    "declared UTF-8": CLEAN.encode("cp1252"),
    "declared Latin-1": CLEAN.replace("UTF-8", "ISO-8859-1").encode(),
}


@pytest.mark.parametrize("form", [*SAME, *GUESSED])
def test_each_form_gives_the_same_pico(form, write):
    assert pico(write((SAME | GUESSED)[form], "SCHEDA.XML")) == pico(write(CLEAN))


@pytest.mark.parametrize("form", GUESSED)
def test_a_guess_is_told(form, write):
    assert "read as" in cli("validate", write(GUESSED[form])).out


def test_an_ambiguous_encoding_is_refused_until_it_is_named(write):
    path = write(BODY.replace("’", "'").encode("cp850"))
    assert "--encoding" in cli("validate", path).text
    assert texts(pico(path, encoding="cp850")[UID], "dc:title") == ["Natività d'Ognissanti"]


@pytest.mark.parametrize("ending", ["<scheda><CD><TSK>OA", "<scheda><CD></OG></scheda></schede>", "<scheda>a & b"])
def test_a_broken_file_keeps_its_earlier_records_and_the_others_go_on(ending, write, one):
    start = CLEAN.removesuffix("</schede>\n")
    broken = write(start + ending)
    documents, findings = read([broken, one(2)])
    (fault,) = (finding for finding in findings if finding.severity == "Violation")
    assert list(documents) == [UID, "0900000002-0"]
    assert (fault.file, fault.line) == (str(broken), start.count("\n") + 1)


@pytest.mark.parametrize("padding", ["", " " * 70_000], ids=["parsed at once", "streamed"])
def test_a_small_and_a_large_file_give_the_same_lines(padding, write):
    text = build.document(padding + build.record(LIR="X"), build.record(2, NCTN="x"))
    lines = [line.strip() for line in text.splitlines()]
    documents, findings = read(write(text))
    assert list(documents) == [UID]
    assert {f.field: f.line for f in findings if f.value} == {
        "LIR": lines.index("<LIR>X</LIR>") + 1,
        "NCT": lines.index("</scheda>") + 2,  # where the second record begins
    }


@pytest.mark.parametrize("gap", [1, 70_000, 200_000])
def test_a_record_after_the_root_is_told_however_far_it_is(gap, write):
    start = CLEAN + "\n" * gap
    documents, findings = read(write(start + build.record(2)))
    (fault,) = (finding for finding in findings if finding.severity == "Violation")
    assert list(documents) == [UID]
    assert "more after the root" in fault.message.en and fault.line == start.count("\n") + 1


def test_two_files_joined_into_one_are_told(write):
    done = cli("validate", write(CLEAN + build.document(build.record(2))))
    assert done.returncode == 1 and "files were joined" in done.out


def test_entities_are_neither_fetched_nor_expanded(write):
    secret = write("Segreto", "secret.txt")
    laughs = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    with scripted(lambda _: (200, b"Segreto", {})) as (url, requests):
        doctype = (
            f'<!DOCTYPE schede SYSTEM "{url}/dtd" [<!ENTITY e0 "ha">{laughs}<!ENTITY f SYSTEM "{secret.as_uri()}">]>'
        )
        records = "".join(build.record(n, SGTI=name) for n, name in enumerate(["@e9;", "@f;", "buona"], 1))
        documents, findings = read(write(f"{doctype}<schede>{records.replace('@', '&')}</schede>"))
    assert (requests, list(documents)) == ([], ["0900000003-0"])
    assert sum("never expanded" in finding.message.en for finding in findings) == 2


def test_what_is_no_catalogue_record_is_skipped_and_other_types_are_named(write, out):
    records = [build.record(), build.record(2, "AUT"), build.record(3, "CF"), build.record(4, "XY")]
    records.append(build.record(5, "F").replace("<scheda>", '<scheda version="4.00">'))
    records += [build.record(n).replace("<scheda>", '<scheda version="2.00">') for n in (6, 7)]
    deleted = '<record><header status="deleted"/></record>'
    done = cli("convert", write(OAI.format("".join(build.harvested(r, "") for r in records) + deleted)), "-o", out)
    assert done.returncode == 1 and "8 read, 4 written, 1 rejected, 3 skipped" in done.out
    assert "XY records are not supported. Supported: A, AT" in done.out
    assert done.out.count("version 2.00 were mapped by the 3.00 table") == 1


@needs_shared
def test_the_other_reference_records(out):
    done = cli("convert", SHARED / "records/other", "-o", out)
    assert done.returncode == 0 and "10 read, 8 written, 0 rejected, 2 skipped" in done.out


@slow
@pytest.mark.parametrize("name", ["scheda", "F", "bene_culturale"])
def test_a_file_cut_anywhere_gives_exactly_its_complete_records(name, write, one):
    text = build.many(2).replace("scheda>", f"{name}>")
    end = text.rindex(f"</{name}>") + len(name) + 3
    for cut in [*range(end - 60, end + 8, 4), end - 1, end]:
        documents, findings = read(write(text[:cut]))
        assert len(documents) == text[:cut].count(f"</{name}>")
        assert "malformed XML" in " ".join(finding.message.en for finding in findings)


def test_records_are_found_under_any_mix_of_names(write):
    records = [
        build.record(n).replace("scheda>", f"{name}>") for n, name in enumerate(["a", "b", "OA", "Record", "c"], 1)
    ]
    records[1] = build.harvested(records[1], "")
    assert pico(write(build.document(*records))) == pico(write(build.document(*map(build.record, range(1, 6)))))


@slow
@pytest.mark.parametrize("padding", [0, *range(65_230, 65_330, 7)])
@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("Alinari & figli, R&D &#; a&", "Alinari & figli, R&D &#; a&"),
        ("perch&eacute;&nbsp;s&igrave; &amp; &lt;no&gt;", "perché sì & <no>"),
        ("&#55357;&#56832; &#xD83D;&#xDE00;&#xD83D;", "😀 😀"),
        ("<![CDATA[a & b &egrave;]]> &egrave;<!-- <![CDATA[ --> & c", "a & b &egrave; è & c"),
    ],
)
def test_references_that_xml_forbids_are_read_as_the_text_they_mean(written, meant, padding, write):
    path = write(build.document(" " * padding + build.record(SGTI="@").replace("@", written)))
    assert texts(pico(path)[UID], "dc:title") == [meant]


def test_a_mended_reference_is_told_and_a_declared_entity_is_still_refused(write):
    assert "read as the text" in cli("validate", write(CLEAN.replace("à", "&agrave;"))).out
    assert "read as the text" not in cli("validate", write(CLEAN.replace("à", "&#224;&amp;"))).out
    declared = '<!DOCTYPE schede [<!ENTITY agrave "x">]>' + BODY.replace("à", "&agrave;")
    documents, (finding,) = read(write(declared))
    assert (documents, finding.uid) == ({}, UID) and "never expanded" in finding.message.en

import contextlib
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import build
import iccd_pico
from support import IS_FULL_RUN, pico, read, slow

LONG = "Calice d’età barocca, più volte ridorato, con nodo a balaustro e piè già mistilineo " * 3 + "àèìòù" * 30
AUTHORS = "<AU><AUT><AUTN>Primo</AUTN><AUTA>1600</AUTA></AUT><AUT><AUTN>Secondo</AUTN></AUT></AU>"
XML = build.document(build.record(DESO=LONG, MTC=["oro", "argento"], extra=AUTHORS), build.full_record(2, "F"))


def trc(xml, encoding):
    lines = [b"3.00S01", b"OA", b"00000002"]
    for code, value in re.findall(r"<([A-Z]+)>([^<\n]*)", xml):
        data = value.encode(encoding)
        lines.append(f"{code}:".ljust(6).encode() + data[:74] if data else f"{code}:".encode())
        lines += [b" " * 6 + data[start : start + 74] for start in range(74, len(data), 74)]
    return b"\r\n".join(lines) + b"\r\n"


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_trc_gives_the_same_pico_as_xml(encoding, write):
    assert pico(write(trc(XML, encoding), "S01OA")) == pico(write(XML))


def test_a_broken_line_costs_only_its_record(write):
    documents, findings = read(write(trc(XML, "utf-8").replace(b"LIR:  C", b"senza codice", 1), "a.trc"))
    assert list(documents) == ["0900000002A-0"]
    assert findings[0].line == 6 and "neither 'CODE: value'" in findings[0].message.en


PIECES = st.sampled_from(
    [b"\r\n", b"\nCD:\n", b"\nOG:", b"\nAUT:", b"\nNCT:  x", b"\nTSK:  ", b"\n      ", b"\xc3", b"\x81"]
)


@slow
@settings(max_examples=150 if IS_FULL_RUN else 30)
@given(edits=st.lists(st.tuples(st.integers(0, 700), st.integers(0, 30), PIECES | st.binary(max_size=8)), max_size=6))
def test_any_damage_gives_records_or_a_clear_error(edits, write):
    data = trc(XML, "utf-8")[:700]
    for start, length, inserted in edits:
        data = data[:start] + inserted + data[start + length :]
    path, findings = write(data, "fuzzed.trc"), []
    records = []
    with contextlib.suppress(iccd_pico.SetupError):
        records = list(iccd_pico.iter_records(path, on_finding=findings.append))
    assert records or any(finding.severity == "Violation" and finding.file == str(path) for finding in findings)

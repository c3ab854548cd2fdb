"""A load that skips unchanged records must leave the same store, and say the same, as one that skips none."""

import logging
import random
import re
import sqlite3
import zlib
from contextlib import closing

import pytest

import build
import iccd_pico
from support import EXAMPLES, files_in, options, sample, slow

KEYS = [(number, None) for number in range(1, 6)] + [(9, level) for level in ("0", "1", "1.1", "2")]
EDITS = [
    {"ADSP": "1"}, {"ADSP": "2"}, {"ADSP": "3"}, {"ADSP": None}, {"MISA": "alto"}, {"MISA": "12"}, {"OGTD": None},
    {"OGTD": "pisside"}, {"LDCU": "via Nuova 2"}, {"SGTI": "veduta di via Segreta"}, {"PVCC": "Nessundove"},
    {"AUTN": "Rossi, Mario"}, {"AUTN": "Mario Rossi"}, {"LIR": ["I", "C"]},
]  # fmt: skip
SETTINGS = [
    {"assume_profile": 1}, {"assume_profile": None}, {"withhold": ["LDCU"]}, {"all_fields": True},
    {"check_source": True}, {"data_provider": "Museo", "provider": "CulturaItalia", "rights": "CC0"},
]  # fmt: skip
START = {"LDCU": "via Segreta 1", "LDCM": "Raccolta Celata", "INVN": "771", "MISU": "cm", "AUTN": "Ignoti Primo"}


@pytest.fixture
def load(caplog):
    """Loads, and gives the summary with the number of records that were skipped."""

    def run(inputs, store, flags=None, **given):
        caplog.clear()
        with caplog.at_level(logging.INFO, "iccd_pico"):
            summary = iccd_pico.load(inputs, store, options(**given), **(flags or {}))
        return summary, sum(map(int, re.findall(r"(\d+) of these were unchanged", caplog.text)))

    return run


def in_index(store, statement):
    with closing(sqlite3.connect(store / "index.sqlite")) as db, db:
        return db.execute(statement).fetchall()


def contents(store):
    columns = "uid, digest, stated_profile, applied_profile, origin"
    triples = iccd_pico.query("SELECT * { ?s ?p ?o FILTER STRSTARTS(STR(?s), 'https://example.org') }", store)
    return in_index(store, f"SELECT {columns} FROM record ORDER BY uid"), sorted(map(str, triples))


@slow
@pytest.mark.parametrize("seed", sample(range(4), 4))
def test_any_sequence_of_changes_gives_the_same_store_and_summary(seed, load, write, tmp_path):
    rng, skipping, full = random.Random(seed), tmp_path / "skipping", tmp_path / "full"
    records, given, skipped = {key: dict(START) for key in KEYS}, {}, 0
    for step in range(10):
        if step == 2 + seed:
            records[9, "0"]["ADSP"] = "3"
        elif rng.random() < 0.25:
            given |= rng.choice(SETTINGS)
        for key in rng.sample(KEYS, 2):
            records[key] |= rng.choice(EDITS)
        present = rng.sample(KEYS, len(KEYS) - rng.choice([0, 0, 1, 3]))
        text = build.document(*(build.record(n, RVEL=level, **records[n, level]) for n, level in present))
        path, flags = write(text), {"prune": rng.random() < 0.3, "force": True}
        if step:
            in_index(full, "DELETE FROM memo")
        (ours, count), (theirs, none) = (load(path, store, flags, **given) for store in (skipping, full))
        assert ours == theirs and [each.text.code for each in ours.kinds] == [each.text.code for each in theirs.kinds]
        assert contents(skipping) == contents(full) and none == 0
        skipped += count
        if step == 6:
            assert len({str(iccd_pico.remove(["0900000009-2"], store)) for store in (skipping, full)}) == 1
    assert skipped > 15


def test_every_kind_of_example_is_skipped_and_still_reported(load, out):
    (first, _), (again, skipped) = (load(EXAMPLES, out, {"images": True}) for _ in range(2))
    assert skipped == 25 and (again.kinds, again.tally, again.notices) == (first.kinds, first.tally, first.notices)


@pytest.mark.parametrize(
    ("option", "name", "text"),
    [
        ("links", "links.csv", "name,dates,iri\nIgnoti Primo,,http://www.wikidata.org/entity/Q{}\n"),
        ("mapping", "oa.toml", 'types = ["XA"]\nextends = "OA"\nversions = {{ "3.00" = "OA-3.00" }}\n# {}\n'),
    ],
)
def test_a_changed_file_of_settings_has_every_record_done_again(option, name, text, load, one, write, out):
    counts = [load(one(**START), out, **{option: write(text.format(number), name)})[1] for number in (1, 1, 2)]
    assert counts == [0, 1, 0]


def test_what_is_kept_for_the_next_load_holds_no_withheld_value(load, one, out):
    load(one(**START, ADSP="3", MISA="alto"), out, check_source=True)
    ((packed,),) = in_index(out, "SELECT assessment FROM memo")
    kept = b"".join([zlib.decompress(packed), *files_in(out).values()])
    assert b"found 'alto'" in kept and b"Segreta" not in kept and b"Celata" not in kept


OAI = '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>{}</ListRecords></OAI-PMH>'
IN_OAI = (
    "<record><header><identifier>oai:{}</identifier><datestamp>{}</datestamp></header><metadata>{}</metadata></record>"
)


@slow
@pytest.mark.parametrize(("jobs", "is_harvest"), [(1, False), (2, True)])
def test_a_long_file_whose_records_are_known_from_their_bytes_loads_as_if_read(jobs, is_harvest, load, write, tmp_path):
    rng, skipping, full = random.Random(jobs), tmp_path / "skipping", tmp_path / "full"
    keys = KEYS + [(number, None) for number in range(20, 45)]
    records = {key: dict(START, MISA="alto") for key in keys}
    for step, given in enumerate([{}, {}, {}, {"region": "12"}, {"region": "12"}]):
        records[9, "0"]["ADSP"] = "3" if step == 2 else "1"  # her children's bytes stay as they are
        records[20, None]["NCTR"] = None
        for key in rng.sample(keys[:5], 2):
            records[key] |= rng.choice(EDITS)
        written = [build.record(n, RVEL=level, **records[n, level]) for n, level in keys]
        written.append(build.record(30, OGTD="un'altra") if step % 2 else written[12])
        if is_harvest:
            written = [IN_OAI.format(n, f"2020-01-0{1 + step * (n == 15)}", each) for n, each in enumerate(written)]
        written = [each + " " * 50_000 + "\n" for each in rng.sample(written, len(written))]
        path = write(OAI.format("".join(written)) if is_harvest else build.document(*written))
        if step:
            in_index(full, "DELETE FROM memo")
        (ours, count), (theirs, _) = (load(path, store, jobs=jobs, **given) for store in (skipping, full))
        assert ours == theirs and contents(skipping) == contents(full)
        assert count > 20 or step in (0, 3)
    assert in_index(skipping, "SELECT count(reading) FROM memo")[0][0] > 25

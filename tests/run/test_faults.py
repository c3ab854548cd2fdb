"""Faults, on real processes and files."""

import gc
import os
import select
import signal
import subprocess
import sys

import psutil
import pytest

import build
import iccd_pico
from benchmarks.records import write_one_file
from support import COMMAND, ENVIRONMENT, cli, files_in, needs_linux, pico, program, slow, start, texts, wait_for

pytestmark = needs_linux
LARGE = 2500  # records: enough that a run is still under way when it is disturbed


@pytest.fixture(scope="module")
def large(tmp_path_factory):
    return write_one_file(tmp_path_factory.mktemp("large") / "large.xml", LARGE)


@pytest.fixture
def earlier(one, out):
    """Good output from an earlier run."""
    assert cli("convert", one(), "-o", out).returncode == 0
    return files_in(out)


def under_way(large, out):
    process = start("convert", large, "-o", out, "--jobs", 2)
    wait_for(lambda: any(out.glob(".iccd-pico/partial/pico/*")))
    workers = psutil.Process(process.pid).children()
    assert len(workers) == 2
    return process, workers


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def limit(name, size):
    import resource

    return lambda: resource.setrlimit(getattr(resource, name), (size, size))


@slow
@pytest.mark.parametrize(
    ("victim", "signal_name", "status", "said"),
    [
        ("run", "SIGINT", 130, "interrupted"),
        ("run", "SIGTERM", 143, "interrupted"),
        ("run", "SIGKILL", -9, ""),
        ("worker", "SIGKILL", 2, "a worker process died"),
    ],
)
def test_an_interrupted_run_harms_nothing(victim, signal_name, status, said, large, out, earlier, one):
    process, workers = under_way(large, out)
    (process if victim == "run" else workers[0]).send_signal(getattr(signal, signal_name))
    output, _ = process.communicate(timeout=120)
    assert process.returncode == status and said in output and "Traceback" not in output
    wait_for(lambda: all(map(is_gone, workers)))
    assert files_in(out) == earlier
    assert cli("convert", one(2), "-o", out).returncode == 0
    assert list(files_in(out / "pico")) == ["0900000002-0.xml"]


@slow
def test_a_second_run_into_one_folder_is_refused(large, out, one):
    process, _ = under_way(large, out)
    process.send_signal(signal.SIGSTOP)
    second = cli("convert", one(), "-o", out)
    process.send_signal(signal.SIGCONT)
    process.communicate()
    assert second.returncode == 2 and "another run" in second.text
    assert process.returncode == 0 and len(files_in(out / "pico")) == LARGE


def pause_once_blocked(process):
    """Pausing a process that waits on a full pipe makes the system cut its write short."""
    wait_for(lambda: process.status() == psutil.STATUS_SLEEPING)
    process.suspend()
    wait_for(lambda: process.status() == psutil.STATUS_STOPPED)
    process.resume()


@slow
def test_a_paused_run_goes_on(large, out, monkeypatch):
    monkeypatch.setitem(ENVIRONMENT, "PYTHONUNBUFFERED", "1")
    process, workers = under_way(large, out)
    process.send_signal(signal.SIGSTOP)
    for worker in workers:
        pause_once_blocked(worker)
    process.send_signal(signal.SIGCONT)
    try:
        process.communicate(timeout=120)
    finally:
        process.kill()
    assert process.returncode == 0 and len(files_in(out / "pico")) == LARGE


def test_a_pause_cuts_nothing_from_standard_output(monkeypatch):
    monkeypatch.setitem(ENVIRONMENT, "PYTHONUNBUFFERED", "1")
    process = start("shapes")
    select.select([process.stdout], [], [])
    pause_once_blocked(psutil.Process(process.pid))
    assert len(process.communicate()[0]) == len(cli("shapes").out)


@slow
def test_a_disk_that_takes_no_more(large, out, earlier):
    done = cli("convert", large, "-o", out, preexec_fn=limit("RLIMIT_FSIZE", 2 << 20))
    assert done.returncode == 2 and f"{out}: File too large" in done.text
    assert files_in(out) == earlier and not (out / ".iccd-pico/partial").exists()


def test_a_report_to_a_full_disk(one):
    done = cli("validate", one(), "-o", "/dev/full")
    assert done.returncode == 2 and "No space left" in done.text


def test_an_unwritable_folder(one, out, earlier):
    # Root writes anywhere, unless it gives up that power.
    as_user = [program("setpriv"), "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    for folder in (out, out / ".iccd-pico"):
        folder.chmod(0o555)
    done = subprocess.run(
        [*as_user, *COMMAND, "convert", one(2), "-o", out], capture_output=True, text=True, env=ENVIRONMENT
    )
    assert (done.returncode, done.stderr) == (2, f"iccd-pico: {out}: Permission denied\n")
    assert files_in(out) == earlier


@pytest.mark.parametrize(
    "extra",
    [
        lambda: f"<DA><NSC>{'x' * 1_000_001}</NSC></DA>",
        lambda: f"<DA><NSC>{'x' * 100_000_000}</NSC></DA>",
        lambda: "<DA><NSC>x</NSC></DA>" * 2_000_000,
        lambda: "<DA>" * 70 + "x" + "</DA>" * 70,
        lambda: "<DA>" * 100_000,
    ],
    ids=["long value", "vast value", "vast record", "deep", "very deep"],
)
def test_input_past_a_limit_is_refused_in_little_memory(extra, one, out):
    bad = one(extra=extra())
    done = cli("convert", bad, one(2), "-o", out, preexec_fn=limit("RLIMIT_DATA", 400 << 20))
    assert done.returncode == 1 and "limit" in done.out and str(bad) in done.out
    assert list(files_in(out / "pico")) == ["0900000002-0.xml"]


@pytest.mark.parametrize("fields", [{"NCTN": "../x"}, {"NCTS": "/."}, {"NCTR": ".."}, {"RVEL": "../../../x"}])
def test_a_hostile_identifier_writes_nothing_outside(fields, one, tmp_path):
    cli("convert", one(**fields), "-o", tmp_path / "a/b/out", "--keep-invalid")
    documents = [name for name in files_in(tmp_path) if name.endswith(".xml") and not name.startswith("in/")]
    assert documents == (["a/b/out/pico/0900000001-0.xml"] if "RVEL" in fields else [])


@slow
def test_output_is_the_same_for_any_number_of_workers(tmp_path, one, converted):
    # These come once the workers are running: PICO, a duplicate, doubtful values and a rejected record.
    late = [converted / "pico", one(7, LIR="X", RVEL="bene"), one(7), one(8, NCTN="x")]
    inputs = [write_one_file(tmp_path / "records.xml", 900), *late]
    for jobs in (1, 3):
        done = cli("convert", *inputs, "-o", tmp_path / str(jobs), "--jobs", jobs, "-f", "pico,ttl,jsonld,nt,rdfxml")
        assert "926 written, 2 rejected" in done.out
    assert files_in(tmp_path / "1") == files_in(tmp_path / "3")


@slow
def test_a_script_with_no_main_guard_can_use_workers(write, out):
    script = write(
        "import sys, iccd_pico as p; print(p.convert(*sys.argv[1:], p.Options(jobs=2)).written)", "script.py"
    )
    assert subprocess.check_output([sys.executable, script, write(build.many(700)), out]) == b"700\n"


@slow
def test_a_mother_with_ten_thousand_children(write):
    documents = pico(write(build.document(*(build.record(RVEL=level) for level in range(10_001)))))
    assert texts(documents[build.UID], "dcterms:hasPart") == [f"0900000001-{n}" for n in range(1, 10_001)]


def test_a_record_with_five_thousand_photographs(one):
    photographs = "".join(f"<FTA><FTAN>foto {n}</FTAN></FTA>" for n in range(5000))
    assert len(texts(pico(one(extra=f"<DO>{photographs}</DO>"))[build.UID], "oa:FTA")) == 5000


def test_the_callers_garbage_collector_is_left_alone(write):
    before = gc.get_threshold()
    first, second = iccd_pico.iter_records(write(build.many(2))), iccd_pico.iter_records(write(build.many(2)))
    assert next(first) and next(second) and gc.get_threshold() == before
    assert list(first) and list(second) and gc.get_threshold() == before

"""Against a provider that misbehaves as real ones do."""

import threading
import time
from urllib.parse import parse_qsl, urlsplit

import pytest

import build
from servers import scripted
from support import cli, files_in, pico, start, wait_for

ALL = [f"090000000{number}-0" for number in range(1, 7)]


def oai(content):
    return 200, f'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">{content}</OAI-PMH>'.encode(), {}


def header(number):
    # The datestamps go backwards, so going on from the last one would lose records.
    return (
        f"<header><identifier>oai:../{number}</identifier><datestamp>2021-04-0{9 - number} 15:48</datestamp></header>"
    )


def record(number):
    return f"<record>{header(number)}<metadata>{build.record(number)}</metadata></record>"


def arguments(request):
    return dict(parse_qsl(urlsplit(request.path).query))


def provider(faults):
    """Three pages of two records. `faults` has, for a token, the answers to give before the right one."""

    def answer(request):
        asked = arguments(request)
        if asked["verb"] == "GetRecord":
            return oai(f"<GetRecord>{record(int(asked['identifier'].removesuffix('/xml')[-1]))}</GetRecord>")
        page = int(asked.get("resumptionToken", "0 &")[0])
        if faults.get(page):
            fault = faults[page].pop(0)
            return fault() if callable(fault) else fault
        items = "".join(map(record if asked["verb"] == "ListRecords" else header, (2 * page + 1, 2 * page + 2)))
        token = f"<resumptionToken>{f'{page + 1} &amp;' if page < 2 else ''}</resumptionToken>"
        return oai(f"<{asked['verb']}>{items}{token}</{asked['verb']}>")

    return scripted(answer)


EXPIRED = oai('<error code="badResumptionToken"/>')
CUT_SHORT = 200, oai(f"<ListRecords>{record(3)}</ListRecords>")[1][:-30], {}


def assert_complete(done, out):
    assert done.returncode == 0 and "6 records" in done.out
    assert sorted(pico(out)) == ALL and len(files_in(out)) == 6


@pytest.mark.parametrize(
    "faults", [{}, {2: [EXPIRED]}, {1: [(410, b"gone", {})]}, {1: [CUT_SHORT]}, {0: [(500, b"", {})], 2: [EXPIRED] * 2}]
)
def test_no_record_is_lost_or_doubled(faults, out):
    with provider(faults) as (url, _):
        assert_complete(cli("harvest", url, "-o", out), out)


def test_the_selection_is_sent_and_retry_after_is_honoured(out):
    times = []

    def later():
        times.append(time.monotonic())
        return 503, b"", {"Retry-After": 2 if len(times) == 1 else 0}

    selection = {"set": "a:b", "from": "2020-01-01", "until": "2021-01-01"}
    with provider({1: [later, later]}) as (url, requests):
        done = cli("harvest", url, "-o", out, "--prefix", "oai_dc", *(f"--{k}={v}" for k, v in selection.items()))
    assert_complete(done, out)
    assert times[1] - times[0] >= 2
    assert arguments(requests[0]) == {"verb": "ListRecords", "metadataPrefix": "oai_dc", **selection}


def test_a_killed_harvest_goes_on_where_it_was(out):
    killed = threading.Event()
    with provider({2: [lambda: killed.wait() and (500, b"", {})]}) as (url, requests):
        with start("harvest", url, "-o", out) as process:
            wait_for(lambda: len(requests) == 3)
            process.kill()
        killed.set()
        assert_complete(cli("harvest", url, "-o", out), out)
    assert [arguments(each).get("resumptionToken") for each in requests] == [None, "1 &", "2 &", "2 &"]


def test_records_can_be_fetched_one_by_one(out):
    with provider({2: [EXPIRED]}) as (url, requests):
        assert_complete(cli("harvest", url, "-o", out, "--identifier-suffix", "/xml"), out)
    assert sum(arguments(each).get("identifier", "").endswith("/xml") for each in requests) == 6


def test_a_record_that_was_deleted_since_is_not_converted(out):
    gone = header(1).replace("<header>", '<header status="deleted">')
    deleted = oai(f"<ListRecords><record>{gone}</record></ListRecords>")
    faults = {}
    with provider(faults) as (url, _):
        cli("harvest", url, "-o", out)
        faults[0] = [deleted]
        assert "0 records, 1 deleted" in cli("harvest", url, "-o", out, "--from", "2022-01-01").out
    assert sorted(pico(out)) == ALL[1:]


@pytest.mark.parametrize(
    ("faults", "status", "said"),
    [
        ({0: [oai('<error code="noRecordsMatch"/>')]}, 0, "0 records"),
        ({0: [oai('<error code="cannotDisseminateFormat"/>')]}, 2, "cannotDisseminateFormat"),
        ({0: [(200, b"<html><p></html>", {})] * 3}, 2, "not OAI-PMH"),
        ({0: [(404, b"", {})]}, 2, "HTTP 404"),
        ({1: [EXPIRED] * 9}, 2, "2 records are saved"),
        ({1: [oai("<ListRecords><resumptionToken>1</resumptionToken></ListRecords>")] * 9}, 2, "in a circle"),
    ],
)
def test_a_harvest_that_cannot_go_on_says_why(faults, status, said, out):
    with provider(faults) as (url, _):
        done = cli("harvest", url, "-o", out)
    assert done.returncode == status and said in done.text

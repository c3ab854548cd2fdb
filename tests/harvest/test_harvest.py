"""Against a provider that misbehaves as real ones do."""

import threading
import time
from urllib.parse import parse_qsl, urlsplit

import pytest

import build
from servers import scripted
from support import cli, files_in, pico, slow, start, wait_for

ALL = [f"090000000{number}-0" for number in range(1, 7)]


def oai(content):
    content = f"<responseDate>2021-05-01T12:00:00+02:00</responseDate>{content}"
    document = f'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">{content}</OAI-PMH>'
    return 200, document.encode("utf-8", "surrogateescape"), {}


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
        if asked["verb"] == "Identify":
            return oai("<Identify><granularity>YYYY-MM-DDThh:mm:ssZ</granularity></Identify>")
        if asked["verb"] == "GetRecord":
            if faults.get(asked["identifier"]):
                return faults[asked["identifier"]].pop(0)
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


@slow
@pytest.mark.parametrize(
    "faults", [{}, {2: [EXPIRED]}, {1: [(410, b"gone", {})]}, {1: [CUT_SHORT]}, {0: [(500, b"", {})], 2: [EXPIRED] * 2}]
)
def test_no_record_is_lost_or_doubled(faults, out):
    with provider(faults) as (url, _):
        assert_complete(cli("harvest", url, "-o", out), out)


@slow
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


@slow
def test_a_killed_harvest_goes_on_where_it_was(out):
    killed = threading.Event()
    with provider({2: [lambda: killed.wait() and (500, b"", {})]}) as (url, requests):
        with start("harvest", url, "-o", out) as process:
            wait_for(lambda: len(requests) == 3)
            process.kill()
        killed.set()
        assert_complete(cli("harvest", url, "-o", out), out)
    assert [arguments(each).get("resumptionToken") for each in requests] == [None, "1 &", "2 &", "2 &"]


@slow
def test_records_can_be_fetched_one_by_one(out):
    with provider({2: [EXPIRED]}) as (url, requests):
        assert_complete(cli("harvest", url, "-o", out, "--identifier-suffix", "/xml"), out)
    assert sum(arguments(each).get("identifier", "").endswith("/xml") for each in requests) == 6


@slow
def test_a_record_that_was_deleted_since_is_not_converted(out):
    gone = header(1).replace("<header>", '<header status="deleted">')
    deleted = oai(f"<ListRecords><record>{gone}</record></ListRecords>")
    faults = {}
    with provider(faults) as (url, _):
        cli("harvest", url, "-o", out)
        faults[0] = [deleted]
        assert "0 records, 1 deleted" in cli("harvest", url, "-o", out, "--from", "2022-01-01").out
    assert sorted(pico(out)) == ALL[1:]


@slow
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


NOTHING = oai('<error code="noRecordsMatch"/>')
SIGN_IN = 200, b"<html><body>Sign in</body></html>", {}


def page_of(records, token="", size=""):
    return oai(
        f'<ListRecords>{records}<resumptionToken completeListSize="{size}">{token}</resumptionToken></ListRecords>'
    )


def first_pages(requests):
    return [asked for asked in map(arguments, requests) if "metadataPrefix" in asked and "identifier" not in asked]


@slow
@pytest.mark.parametrize(
    ("size", "ending", "said"), [(500, page_of(""), "2 of 500"), (500, NOTHING, "2 of 500"), ("", NOTHING, "after 2 ")]
)
@pytest.mark.parametrize("is_resumed", [False, True])
def test_a_short_list_is_restarted_once_and_then_said_to_be_short(size, ending, said, is_resumed, out):
    faults = {0: [page_of(record(1) + record(2), "1", size)] * 2, 1: [SIGN_IN] * 3 * is_resumed + [ending] * 2}
    with provider(faults) as (url, requests):
        if is_resumed:
            assert cli("harvest", url, "-o", out).returncode == 2
        done = cli("harvest", url, "-o", out)
        assert done.returncode == 1 and said in done.text and len(first_pages(requests)) == 2
        assert_complete(cli("harvest", url, "-o", out), out)
    assert "from" not in first_pages(requests)[-1]


@slow
def test_a_list_that_is_short_once_or_ends_in_an_error_when_whole_is_no_fault(out):
    with provider({0: [page_of(record(1), size=6)], 2: [page_of(record(5) + record(6), "3")], 3: [NOTHING]}) as (
        url,
        _,
    ):
        assert_complete(cli("harvest", url, "-o", out), out)


def test_new_tokens_that_bring_nothing_new_stop(out):
    with scripted(lambda _: page_of(record(1), time.monotonic_ns())) as (url, requests):
        done = cli("harvest", url, "-o", out)
    assert done.returncode == 2 and "nothing new" in done.text and len(requests) < 100


@slow
@pytest.mark.parametrize(
    ("sound", "faulty", "title"),
    [
        ("<metadata>", '<metadata><?xml version="1.0"?>', "calice"),
        ("calice", "calice & patena", "calice &amp; patena"),
        ("calice", "calice di citt\udcc3", "calice di citt\ufffd"),
    ],
)
def test_one_faulty_record_is_repaired(sound, faulty, title, out):
    page = page_of(record(3).replace(sound, faulty) + record(4).replace("calice", "pietà"), "2")
    with provider({1: [page]}) as (url, _):
        assert_complete(cli("harvest", url, "-o", out), out)
    assert f">{title}<".encode() in pico(out)[ALL[2]] and ">pietà<".encode() in pico(out)[ALL[3]]


@slow
@pytest.mark.parametrize("one_by_one", [False, True])
def test_a_record_that_cannot_be_had_is_named_and_remembered(one_by_one, out):
    broken = record(3).replace("</OGTD>", "")
    options, faults = (
        [],
        {1: [page_of(broken + record(4), "2")], "oai:../3": [oai(f"<GetRecord>{broken}</GetRecord>")] * 2},
    )
    if one_by_one:
        options, faults = ["--identifier-suffix", "/xml"], {"oai:../3/xml": [SIGN_IN] * 6}
    with provider(faults) as (url, _):
        for status in (1, 1, 0):
            done = cli("harvest", url, "-o", out, *options)
            assert done.returncode == status and ("oai:../3" in done.text) == bool(status)
            assert len(pico(out)) == 6 - status
            faults[0] = [NOTHING]


@pytest.mark.parametrize("failure", [[(500, b"", {})] * 5, [SIGN_IN] * 3])
@slow
def test_a_saved_token_that_fails_starts_the_list_again(failure, out):
    with provider({1: [SIGN_IN] * 3 + failure}) as (url, _):
        assert cli("harvest", url, "-o", out).returncode == 2
        assert_complete(cli("harvest", url, "-o", out), out)


def test_a_pasted_request_works_and_state_belongs_to_the_whole_address(out):
    with provider({1: [SIGN_IN] * 3}) as (url, requests):
        cli("harvest", url + "?repository=a&verb=ListRecords&metadataPrefix=oai_dc&set=s", "-o", out)
        del requests[:]
        assert_complete(cli("harvest", url + "?repository=b&verb=Identify&metadataPrefix=oai_dc&set=s", "-o", out), out)
    assert arguments(requests[0]) == {"repository": "b", "verb": "ListRecords", "metadataPrefix": "oai_dc", "set": "s"}
    assert arguments(requests[1]) == {"repository": "b", "verb": "ListRecords", "resumptionToken": "1 &"}


@slow
def test_a_second_run_asks_for_changes_and_a_full_one_names_what_is_gone(out):
    faults = {}
    with provider(faults) as (url, requests):
        cli("harvest", url, "-o", out)
        faults[0] = [oai('<error code="badArgument"/>'), page_of(record(2)), page_of("".join(map(record, range(1, 6))))]
        assert "no longer" not in cli("harvest", url, "-o", out).text
        full = cli("harvest", url, "-o", out, "--full")
        next(out.glob("*_1.*")).unlink()
        cli("harvest", url, "-o", out)
    assert [each.get("from") for each in first_pages(requests)] == [
        None,
        "2021-05-01T10:00:00Z",
        "2021-05-01",
        None,
        None,
    ]
    assert [name for name in files_in(out) if name in full.out] == [next(out.glob("*_6.*")).name]


@pytest.mark.parametrize(
    "env", [{"ALL_PROXY": "socks4://u:secret@127.0.0.1:9", "NO_PROXY": ""}, {"NO_PROXY": "[::1]:x"}]
)
def test_proxy_settings_that_cannot_be_used_give_a_message(env, out):
    with provider({}) as (url, _):
        done = cli("harvest", url, "-o", out, env=env | {name.lower(): value for name, value in env.items()})
    assert done.returncode == 2 and "proxy settings" in done.text and "secret" not in done.text

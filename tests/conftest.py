import itertools
import shutil

import pytest
from hypothesis import HealthCheck, settings

import build
import iccd_pico
from support import EXAMPLES, IS_FULL_RUN, SHARED, URLS, cli, heavy_program, options

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_sessionfinish(session):
    """In a full run a skip fails, unless it is for the reference records and the checkout has none beside it."""
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    reasons = [report.longrepr[2] for report in reporter.stats.get("skipped", [])] if reporter else []
    if IS_FULL_RUN and any(SHARED.is_dir() or "../shared" not in reason for reason in reasons):
        reporter.write_line("ICCD_PICO_NO_SKIPS is set, so a skipped test is a failure", red=True)
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


@pytest.fixture
def write(tmp_path):
    """Writes text or bytes to a new file among the inputs."""
    numbers = itertools.count(1)

    def writer(content, name=None):
        path = tmp_path / "in" / (name or f"{next(numbers)}.xml")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return writer


@pytest.fixture
def one(write):
    """A file with one record."""
    return lambda *arguments, **fields: write(build.document(build.record(*arguments, **fields)))


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


@pytest.fixture(scope="session")
def converted(tmp_path_factory):
    """The examples in every format."""
    folder = tmp_path_factory.mktemp("converted")
    iccd_pico.convert(EXAMPLES, folder, options(**URLS), formats=["pico", "ttl", "jsonld", "nt", "rdfxml"])
    return folder


@pytest.fixture(scope="session")
def example_store(tmp_path_factory):
    folder = tmp_path_factory.mktemp("store")
    assert cli("load", EXAMPLES, "--images", "--store", folder).returncode == 0
    return folder


@pytest.fixture
def store(example_store, tmp_path):
    """A copy that a test may change."""
    return shutil.copytree(example_store, tmp_path / "store")


@pytest.fixture(scope="session")
def browser():
    chromium = heavy_program("chromium")
    from playwright.sync_api import sync_playwright

    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=quiet)


@pytest.fixture
def page(browser):
    context = browser.new_context()
    page = context.new_page()
    page.requested = []
    page.on("request", lambda request: page.requested.append(request.url))
    yield page
    context.close()

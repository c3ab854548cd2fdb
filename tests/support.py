"""What tests share: paths, ways to run the product, and ways to read what it wrote."""

import gzip
import os
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest
import rdflib
from lxml import etree

import iccd_pico
from iccd_pico.tables.registry import Registry

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
SHARED = ROOT.parent / "shared"
BASE = "https://example.org/iccd/"
COMMAND = [sys.executable, "-m", "iccd_pico"]
IS_FULL_RUN = bool(os.environ.get("ICCD_PICO_NO_SKIPS"))
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or each of hundreds of commands compiles the package anew
ENVIRONMENT = os.environ | {"LC_ALL": "C.UTF-8", "NO_PROXY": "*"}
URLS = {
    "preview_url": "https://museo.example/mini/{FTAN}.jpg",
    "image_url": "https://museo.example/img?id={FTAN}",
    "record_url": "https://museo.example/scheda/{UID}",
}
REGISTRY = Registry()

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the reference records in ../shared are not here")
needs_linux = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's signals and resource limits")
slow = pytest.mark.skipif(not IS_FULL_RUN, reason="is slow: set ICCD_PICO_NO_SKIPS=1 to run it")


def sample(cases, step):
    """Returns one case in every `step`, or all of them before a release."""
    return list(cases)[:: 1 if os.environ.get("ICCD_PICO_EXHAUSTIVE") else step]


def program(name):
    folders = str(Path(sys.executable).parent), os.environ["PATH"], "/usr/sbin"
    return shutil.which(name, path=os.pathsep.join(folders)) or pytest.skip(f"{name} is not installed")


def heavy_program(name):
    """A database server or a browser."""
    return program(name) if IS_FULL_RUN else pytest.skip(f"needs {name}: set ICCD_PICO_NO_SKIPS=1 to run it")


def link(path, target):
    """Makes a symbolic link, which Windows allows only to some users, and Wine only pretends to."""
    with suppress(OSError):
        path.symlink_to(target)
    if not path.is_symlink():
        pytest.skip("needs symbolic links")


def cli(*arguments, env=None, stdin=b"", **details):
    done = subprocess.run(
        [*COMMAND, *map(str, arguments)], capture_output=True, input=stdin, env=ENVIRONMENT | (env or {}), timeout=300,
        **details,
    )  # fmt: skip
    done.out = done.stdout.decode(errors="replace").replace(os.linesep, "\n")
    done.text = done.out + done.stderr.decode(errors="replace")
    assert "Traceback" not in done.text, done.text
    return done


def start(*arguments, prefix=(), env=None):
    return subprocess.Popen(
        [*prefix, *COMMAND, *map(str, arguments)],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        env=ENVIRONMENT | (env or {}),
    )


@contextmanager
def read_only(folder):
    """Yields what to put before a command, so that it cannot write there even as root."""
    modes = {path: path.stat().st_mode for path in [folder, *folder.rglob("*")]}
    for path, mode in modes.items():
        path.chmod(mode & 0o555)
    yield [program("setpriv"), "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    for path, mode in modes.items():
        path.chmod(mode)


def largest_file(size):
    """What to run before a command, so that its disk seems full once a file has this size."""
    import resource

    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def wait_for(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)
    return result


def options(**given):
    return iccd_pico.Options(**{"lang": "en"} | given)


def read(inputs, **given):
    """Each PICO document by UID, and every finding."""
    findings = []
    records = iccd_pico.iter_records(inputs, options(**given), on_finding=findings.append)
    return {record.uid: record.pico_xml() for record in records}, findings


def pico(inputs, **given):
    documents, findings = read(inputs, **given)
    assert [finding.message.en for finding in findings if finding.severity == "Violation"] == []
    return documents


def elements(document):
    """(element, scheme, language, text) for each child of a PICO document."""
    return [
        (
            f"{child.prefix}:{etree.QName(child).localname}",
            child.get("{http://www.w3.org/2001/XMLSchema-instance}type", ""),
            child.get("{http://www.w3.org/XML/1998/namespace}lang", ""),
            child.text,
        )
        for child in etree.fromstring(document)
    ]


def texts(document, name):
    """The texts of one element or scheme."""
    return [text for element, scheme, _, text in elements(document) if name in (element, scheme)]


def files_in(folder):
    visible = (path for path in folder.rglob("*") if path.is_file() and ".iccd-pico" not in str(path))
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in visible}


def term(name):
    return rdflib.URIRef("".join(REGISTRY.namespaces.split(name)))


def node(uid):
    return rdflib.URIRef(BASE + uid)


def serious_faults(page):
    """What axe-core finds in the page that a browser shows."""
    from axe_playwright_python.sync_playwright import Axe

    found = Axe().run(page).response["violations"]
    return [(each["id"], each["nodes"][0]["html"]) for each in found if each["impact"] in ("serious", "critical")]


def readable(content):
    """A file's bytes, decompressed if it is gzip, as the dump is."""
    return gzip.decompress(content) if content.startswith(b"\x1f\x8b") else content

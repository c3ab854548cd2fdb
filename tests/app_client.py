"""The app, driven by HTTP."""

import io
import re
import zipfile
from contextlib import contextmanager

import httpx
from lxml import html

from support import start, wait_for


@contextmanager
def running(temporary):
    temporary.mkdir(exist_ok=True)
    places = {"TMPDIR": str(temporary)} | dict.fromkeys(("XDG_CONFIG_HOME", "APPDATA", "HOME"), str(temporary.parent))
    with start("app", "--no-browser", "--lang", "en", env=places) as process:
        try:
            url = re.search(r"http://127\.0\.0\.1:\S+", process.stdout.readline())[0]
            with httpx.Client(base_url=url, trust_env=False, follow_redirects=True, timeout=60) as client:
                client.url, client.process = url, process
                yield client
        finally:
            process.terminate()
        assert "Traceback" not in process.stdout.read()


def finished(app, action="check", **form):
    app.post(action, data=form)
    wait_for(lambda: not app.get("progress").json()["running"])
    return html.fromstring(app.get("").text)


def checked(app, files):
    for name, content in files.items():
        app.put("upload", params={"name": name}, content=content).raise_for_status()
    return finished(app)


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}

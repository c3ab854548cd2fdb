"""Real servers on loopback."""

import re
import socket
import subprocess
import threading
import zipfile
from contextlib import contextmanager
from functools import partial
from http.server import BaseHTTPRequestHandler, SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import httpx
import pytest

from support import heavy_program, start, wait_for

_JENA_JARS = """jena-arq jena-core jena-base jena-iri slf4j-api slf4j-nop commons-lang3 commons-io commons-codec
commons-compress guava httpclient httpcore thrift protobuf jsonld-java dexx.collection gson
jackson-core jackson-databind jackson-annotations titanium-json-ld jakarta.json-api commons-csv httpclient-cache"""
_VIRTUOSO_INI = """[Database]
DatabaseFile = virtuoso.db
[Parameters]
ServerPort = 127.0.0.1:{}
DisableUnixSocket = 1
[HTTPServer]
ServerPort = 127.0.0.1:{}
ServerThreads = 10
[SPARQL]
ResultSetMaxRows = {}
"""


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@contextmanager
def serving(store, *arguments, prefix=()):
    """`iccd-pico serve`, as a client whose `url` and `process` are the server's."""
    with start(
        "serve", "--store", store, "--port", 0, "--admin-email", "catalogo@museo.example", *arguments, prefix=prefix
    ) as process:
        try:
            announced = process.stdout.readline()
            url = re.search(r"http://127\.0\.0\.1:\d+", announced)
            assert url, announced
            with httpx.Client(base_url=url[0], timeout=120, trust_env=False) as client:
                client.url, client.process = url[0], process
                yield client
        finally:
            process.terminate()
        assert "Traceback" not in process.stdout.read()


@contextmanager
def _running(command, folder, url):
    def answers():
        try:
            return httpx.get(url, params={"query": "ASK {}"}, trust_env=False).is_success
        except httpx.RequestError:
            return False

    with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            wait_for(lambda: answers() or process.poll() is not None)
            assert process.poll() is None, command
            yield url
        finally:
            process.kill()


def oxigraph(folder, *flags):
    address = f"127.0.0.1:{free_port()}"
    command = [heavy_program("oxigraph"), "serve", "--location", "data", "--bind", address, *flags]
    return _running(command, folder, f"http://{address}/query")


def jena(folder):
    java, library = heavy_program("java"), Path("/usr/share/java")
    if not (library / "jena-arq.jar").exists():
        pytest.skip("Debian's libapache-jena-java is not installed")
    jars = [folder, *(library / f"{name}.jar" for name in _JENA_JARS.split())]
    with zipfile.ZipFile(library / "jena-core.jar") as core:  # Debian moved these classes, but not their messages
        core.extractall(folder, [name for name in core.namelist() if name.endswith(".properties")])
    (folder / "org/apache/jena/ext/xerces").rename(folder / "xerces")
    port = free_port()
    command = [java, "-cp", ":".join(map(str, jars)), Path(__file__).parent / "JenaServer.java", str(port)]
    return _running(command, folder, f"http://127.0.0.1:{port}/ds/sparql")


def virtuoso(folder, most_rows=100_000):
    command = [heavy_program("virtuoso-t"), "+foreground", "+configfile", "virtuoso.ini"]
    port = free_port()
    (folder / "virtuoso.ini").write_text(_VIRTUOSO_INI.format(free_port(), port, most_rows))
    return _running(command, folder, f"http://127.0.0.1:{port}/sparql")


@contextmanager
def scripted(answer):
    """A server whose `answer(request)` gives a status, a body and headers. Yields its URL and the requests."""
    requests = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.body = self.rfile.read(int(self.headers.get("content-length", 0)))
            requests.append(self)
            status, body, headers = answer(self)
            self.send_response(status)
            for name, value in ({"Content-Length": len(body)} | headers).items():
                self.send_header(name, str(value))
            self.end_headers()
            self.wfile.write(body)

        do_POST = do_GET

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}", requests
        server.shutdown()


@contextmanager
def plain_files(folder):
    """A web space that only serves files. Yields its URL."""

    class Handler(SimpleHTTPRequestHandler):
        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()

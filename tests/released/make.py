"""Makes format-N.zip. In a checkout of the release that brought that format (5d8bd8d, a184c90, 53b3289), with
its package installed: python path/to/make.py path/to/format-1.zip
"""

import contextlib
import re
import shutil
import subprocess
import sys
import tempfile
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from urllib.request import urlopen

COMMAND = [sys.executable, "-m", "iccd_pico"]
FIND = """<RA version="3.00"><CD><TSK>RA</TSK><LIR>I</LIR><NCT><NCTR>09</NCTR><NCTN>99000030</NCTN></NCT></CD>
<OG><OGT><OGTD>olla</OGTD></OGT></OG><LC><PVC><PVCR>Toscana</PVCR><PVCP>LU</PVCP><PVCC>Lucca</PVCC></PVC></LC>
<DT><DTZ><DTZG>sec. I</DTZG></DTZ><DTS><DTSI>20</DTSI><DTSF>60</DTSF></DTS></DT>
<AU><AUT><AUTN>Figulo</AUTN></AUT></AU><DA><DES><DESO>orlo svasato</DESO></DES></DA>
<AD><ADS><ADSP>1</ADSP></ADS></AD></RA>
"""


def run(*arguments):
    subprocess.run([*COMMAND, *arguments, "--lang", "en"], stdout=subprocess.DEVNULL)


def interrupted_harvest(first_page):
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            is_later = "resumptionToken" in self.path
            self.send_response(503 if is_later else 200)
            self.send_header("Retry-After", "86400")  # so long that the harvest stops here
            self.end_headers()
            self.wfile.write(b"" if is_later else first_page)

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        run("harvest", f"http://127.0.0.1:{server.server_port}/oai", "-o", "harvest")


def make_1(checkout):
    shutil.copytree(checkout / "examples", "examples")
    shutil.copy(checkout / "docs/ra.toml", ".")
    shutil.copy(checkout / "pipeline/iccd_pico/tables/mappings/oa.toml", ".")
    Path("find.xml").write_text(FIND)
    run("convert", "examples", "-o", "output")
    run("convert", "examples/restricted.xml", "-o", "restricted-output", "--include-restricted")
    run("convert", "find.xml", "-o", "find-output", "--mapping", "ra.toml", "-f", "pico,ttl")
    run("load", "examples", "--store", "store")
    publish()


def make_2(checkout):
    """Only the store, the token and the harvest's state have a second format."""
    run("load", str(checkout / "examples"), "--images", "--store", "store")
    publish()


def make_3(checkout):
    """The store has a third format, and the site's folder and the app's kept folder have their first."""
    sys.path.insert(0, str(checkout / "tests"))
    from app_client import checked, finished, running

    site = {"public_url": "https://museo.example/", "repository_name": "Museo", "data_licence": "CC-BY-4.0"}
    run("load", str(checkout / "examples"), "--images", "--store", "store", "--withhold", "RSTN")
    run("remove", "0999000002-0", "--store", "store")
    run("site", "--store", "store", "-o", "site", "--public-url", site["public_url"])
    with tempfile.TemporaryDirectory() as home, running(Path(home, "tmp")) as app:
        checked(app, {"find.xml": FIND.encode(), "restricted.xml": (checkout / "examples/restricted.xml").read_bytes()})
        finished(app, "answer", format="pico", withhold="INVN")
        finished(app, "keep", folder=str(Path("kept").absolute()))
        finished(app, "publish/site", **site)
        app.get("download/sito.zip").raise_for_status()
    for log in Path().glob("**/graph/**/LOG*"):
        log.unlink()


def publish():
    run("remove", "0999000002-0", "--store", "store")
    serve = [*COMMAND, "serve", "--store", "store", "--port", "0", "--page-size", "8"]
    with subprocess.Popen(serve, stdout=subprocess.PIPE, text=True) as server:
        url = re.search(r"http://[0-9.:]+", server.stdout.readline())[0]
        page = urlopen(url + "/oai?verb=ListRecords&metadataPrefix=pico").read()
        server.terminate()
    Path("token.txt").write_bytes(re.search(rb">([^<>]+)</resumptionToken>", page)[1])
    interrupted_harvest(page)
    for log in Path("store/graph").rglob("LOG*"):  # Oxigraph's diary names the machine
        log.unlink()


if __name__ == "__main__":
    target, checkout = Path(sys.argv[1]).resolve(), Path.cwd()
    with tempfile.TemporaryDirectory() as scratch:
        with contextlib.chdir(scratch):
            {"format-1": make_1, "format-2": make_2, "format-3": make_3}[target.stem](checkout)
        shutil.make_archive(str(target.with_suffix("")), "zip", scratch)

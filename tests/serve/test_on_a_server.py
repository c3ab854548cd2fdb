"""The manual's files for a server are run as they are written, but for their ports and folders."""

import re
import shlex
import shutil
import subprocess
from urllib.parse import urljoin

import httpx
from lxml import html

from servers import free_port, serving
from support import EXAMPLES, ROOT, cli, heavy_program, slow, wait_for

BROWSER = {"Accept": "text/html,*/*;q=0.8"}
FILES = ROOT / "docs/server"
NGINX = """daemon off; master_process off; pid nginx.pid; events {{}}
http {{ access_log off; {} server {{ listen 127.0.0.1:{}; {} }} }}"""
TEMPORARY = " ".join(f"{kind}_temp_path {kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))


def arguments_of(unit):
    return shlex.split(re.search("ExecStart=(.*)", (FILES / unit).read_text("utf-8"))[1])[1:]


@slow
def test_the_nightly_load_and_the_server_work_behind_nginx_under_a_sub_path(tmp_path):
    nginx, port = heavy_program("nginx"), free_port()
    root = f"http://127.0.0.1:{port}/catalogo/"
    settings = re.search("```toml\n(.*?)```", (ROOT / "docs/publish.md").read_text("utf-8"), re.DOTALL)[1]
    (tmp_path / "museo.toml").write_text(settings.replace("https://www.museo.example/catalogo/", root), "utf-8")
    shutil.copytree(EXAMPLES, tmp_path / "export")
    assert cli(*arguments_of("iccd-pico-load.service"), cwd=tmp_path).returncode == 0
    assert arguments_of("iccd-pico.service") == ["serve", "--config", "museo.toml", "--port", "8000"]
    with serving(tmp_path / "store", "--config", tmp_path / "museo.toml") as behind:
        block = (FILES / "nginx.conf").read_text("utf-8").replace("http://127.0.0.1:8000", behind.url)
        (tmp_path / "nginx.conf").write_text(NGINX.format(TEMPORARY, port, block))
        with (
            subprocess.Popen([nginx, "-p", tmp_path, "-c", "nginx.conf", "-e", "stderr"]) as process,
            httpx.Client(base_url=root, trust_env=False, follow_redirects=True) as client,
        ):
            try:
                wait_for((tmp_path / "nginx.pid").exists, 20)
                visit(client, root)
            finally:
                process.terminate()


def visit(client, root):
    for page in root[:-1], root + "record/0999000002-0", root + "record/material/argento", root + "?q=calici":
        response = client.get(page)
        links = {urljoin(str(response.url), each) for each in html.fromstring(response.text).xpath("//@href|//@src")}
        own = sorted(link for link in links if link.startswith("http://127.0.0.1"))
        assert len(own) > 8 and all(link.startswith(root) for link in own)
        assert [link for link in own[:: len(own) // 30 + 1] if not client.get(link, headers=BROWSER).is_success] == []
    assert f"<baseURL>{root}oai</baseURL>" in client.get("oai/?verb=Identify").text
    assert client.post("sparql", data={"query": f"ASK {{ <{root}record/0999000002-0> ?p ?o }}"}).json()["boolean"]
    manifest = client.get("iiif/0999000002-0/manifest.json").json()
    assert client.get(manifest["items"][0]["items"][0]["items"][0]["body"]["id"]).content.startswith(b"\xff\xd8")

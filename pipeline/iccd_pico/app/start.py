"""The app opens on loopback, and leaves nothing behind when it ends but the work that the user chose to keep."""

import secrets
import signal
import threading
import webbrowser
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from iccd_pico.app.guard import Guard
from iccd_pico.app.private_folder import private_folder
from iccd_pico.app.routes import make_app
from iccd_pico.app.workspace import Workspace
from iccd_pico.serve.server import listening, run_until_stopped, server_of

_LOOPBACK = "127.0.0.1"


def run_app(
    port: int, lang: str | None, kept: str | None, opens_browser: bool, announce: Callable[[str], None]
) -> None:
    def stop(*_: object) -> None:
        server.should_exit = True

    with closing(listening(_LOOPBACK, port)) as listener, private_folder() as folder:
        host, secret = f"{_LOOPBACK}:{listener.getsockname()[1]}", secrets.token_urlsafe(24)
        address = f"http://{host}/{secret}/"
        workspace = Workspace(folder, address, lang)
        if kept:
            workspace.keep_in(Path(kept).absolute())
        server = server_of(Guard(make_app(workspace, secret, stop), host, secret))
        if hasattr(signal, "SIGHUP"):  # the terminal's window was closed
            signal.signal(signal.SIGHUP, stop)
        try:
            announce(address)
            if opens_browser:
                threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
            run_until_stopped(server, listener)
        finally:
            workspace.clear()

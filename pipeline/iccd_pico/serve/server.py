"""Opens a store for the public, and keeps it from changing until the server stops."""

import socket
from collections.abc import Callable
from contextlib import closing, suppress

import uvicorn

from iccd_pico.model.messages import SetupError, system_error
from iccd_pico.model.options import PathLike
from iccd_pico.serve.app import make_app
from iccd_pico.serve.site import Site, SiteOptions
from iccd_pico.serve.sparql.pool import QueryPool
from iccd_pico.store.layout import StoreFolder
from iccd_pico.store.query import UNFINISHED, is_unfinished


def run_server(store: PathLike, host: str, port: int, options: SiteOptions, announce: Callable[[str], None]) -> None:
    folder = StoreFolder(store)
    with folder.reading() as settings:
        site = Site(folder, settings, options)
        _require_fit_to_publish(site)
        with closing(_listening(host, port)) as listener, closing(QueryPool(site)) as pool:
            config = uvicorn.Config(
                make_app(site, pool), log_level="warning", timeout_graceful_shutdown=2, timeout_keep_alive=30
            )
            announce(f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}")
            with suppress(KeyboardInterrupt, SystemExit):  # a signal is the usual way to stop a server
                uvicorn.Server(config).run([listener])


def _require_fit_to_publish(site: Site) -> None:
    path = site.folder.path
    if is_unfinished(site.folder):
        raise SetupError(*UNFINISHED.after(str(path)))
    if not site.options.include_restricted and (count := site.index.count("restricted")):
        raise SetupError(
            f"{path}: {count} records were loaded with --include-restricted, and may hold private addresses. "
            "Load them again without it; or, for internal use only, give serve --include-restricted too",
            f"{path}: {count} schede sono state caricate con --include-restricted e possono contenere indirizzi "
            "privati. Ricaricarle senza; oppure, solo per uso interno, dare --include-restricted anche a serve",
        )


def _listening(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError, TypeError) as error:
        raise system_error(f"{host}:{port}", error) from None
    # Connections inherit this. Without it, a kept-alive client waits 40 ms for each answer.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener

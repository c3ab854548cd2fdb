"""The server opens a store to the public. Each request sees the store as it is then."""

import asyncio
import logging
import os
import socket
import threading
import time
from collections.abc import Callable
from contextlib import closing, nullcontext, suppress

import uvicorn
from starlette.types import ASGIApp

from iccd_pico.model.messages import system_error
from iccd_pico.model.options import PathLike, SiteOptions
from iccd_pico.pages.site import Site
from iccd_pico.serve.app import make_app
from iccd_pico.serve.sparql.pool import QueryPool
from iccd_pico.store.embedded.facet_index import facet_index
from iccd_pico.store.embedded.layout import StoreFolder

_SECONDS_TO_STOP = 5


def run_server(store: PathLike, host: str, port: int, options: SiteOptions, announce: Callable[[str], None]) -> None:
    folder = StoreFolder(store)
    folder.require()
    site = Site(folder, options)
    with nullcontext() if options.include_restricted else folder.served_to_the_public():
        with site.catalogue() as catalogue:  # what is not fit to publish is refused now, not at the first request
            facet_index(catalogue)
        with closing(listening(host, port)) as listener, closing(QueryPool(site)) as pool:
            announce(f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}")
            server = server_of(make_app(site, pool), options.access_log)
            threading.Thread(target=_exit_if_stuck, args=[server], daemon=True).start()
            run_until_stopped(server, listener)


def _exit_if_stuck(server: uvicorn.Server) -> None:
    """End the process if a page is still being made some seconds after a signal. A thread cannot be stopped."""
    while not server.should_exit:
        time.sleep(0.2)
    time.sleep(_SECONDS_TO_STOP)
    os._exit(0)


def server_of(app: ASGIApp, access_log: bool = False) -> uvicorn.Server:
    config = uvicorn.Config(app, log_level="warning", timeout_graceful_shutdown=2, timeout_keep_alive=30)
    logging.getLogger("uvicorn.error").addFilter(_is_no_cancellation)
    if access_log:
        handler, requests = logging.StreamHandler(), logging.getLogger("uvicorn.access")
        handler.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
        requests.handlers = [handler]
        requests.setLevel(logging.INFO)
    return uvicorn.Server(config)


def _is_no_cancellation(entry: logging.LogRecord) -> bool:
    """Keep a request that was cut off by stopping the server from printing a traceback."""
    return not (entry.exc_info and isinstance(entry.exc_info[1], asyncio.CancelledError))


def run_until_stopped(server: uvicorn.Server, listener: socket.socket) -> None:
    with suppress(KeyboardInterrupt, SystemExit):  # a signal is the usual way to stop a server
        server.run([listener])


def listening(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError, TypeError) as error:
        raise system_error(f"{host}:{port}", error) from None
    # Connections inherit this. Without it, a kept-alive client waits 40 ms for each answer.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener

"""The one client that all runs share, opened in the background."""

from __future__ import annotations

import threading
import weakref
from concurrent.futures import Future
from typing import Callable

from . import own_gdal
from .geokrig import Client, Unavailable
from .geokrig._catalog import Parameter
from .program import locate
from .settings import LABELS, WHERE, Settings


class ToolboxClient(Client):
    """Words its messages as the dialogs do."""

    def _mention(self, parameter: Parameter, value: str) -> str:
        label = f"“{parameter.label}”" + (" (under Advanced Parameters)" if parameter.advanced else "")
        return f"{value} in {label}" if value else label

    def _advice(self) -> str:
        if self._endpoint.address:
            return f"Start it, or open {WHERE} and correct “{LABELS['address']}”, or clear it to use this computer."
        return (
            f"Install the plugin or the program again. Or open {WHERE} and set “{LABELS['executable']}” to another, "
            f"or “{LABELS['address']}” if your team runs a server.")


class Connection:
    def __init__(self, on_open: Callable[[Settings, Client], None]) -> None:
        self._on_open = on_open
        self._lock = threading.Lock()
        self._latest: tuple[tuple[Settings, locate.Program | None], Future[Client]] | None = None
        self._clients: weakref.WeakSet[Client] = weakref.WeakSet()
        self._is_closed = False

    def open(self, settings: Settings) -> Future[Client]:
        """The client for these settings. One that failed to open is tried again."""
        # Installing a program changes the server as a setting does.
        wanted = (settings, locate.program_for(settings))
        with self._lock:
            if self._latest and self._latest[0] == wanted:
                future = self._latest[1]
                if not future.done() or not future.exception():
                    return future
            # A client that is replaced stops its server once the last run lets go of it.
            future = Future()
            self._latest = (wanted, future)
        threading.Thread(target=self._connect, args=(settings, future), daemon=True).start()
        return future

    def forget(self) -> None:
        with self._lock:
            self._latest = None

    def close(self) -> None:
        """Stops every private server, even one that an open dialog still holds. Windows locks their files."""
        with self._lock:
            self._is_closed, self._latest = True, None
            clients = list(self._clients)
        for client in clients:
            client.close()

    def _connect(self, settings: Settings, future: Future[Client]) -> None:
        try:
            program = "" if settings.address else str(locate.find(settings).runnable())
            client = ToolboxClient(
                **settings._replace(executable=program)._asdict(), environment=own_gdal.environment())
            with self._lock:
                self._clients.add(client)
            if self._is_closed:
                client.close()
                raise Unavailable("The GeoKrig plugin was unloaded. Close this window, and open the tool again.")
            self._on_open(settings, client)
        except Exception as error:
            future.set_exception(error)
        else:
            future.set_result(client)

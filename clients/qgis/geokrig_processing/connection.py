"""The one client that all runs share, opened in the background."""

from __future__ import annotations

import threading
from concurrent.futures import Future
from typing import Callable

from . import own_gdal
from .geokrig import Client
from .geokrig._catalog import Parameter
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
            f"Install GeoKrig, then open {WHERE} and set “{LABELS['executable']}” to its file geokrig "
            f"(geokrig.exe on Windows). If your team runs a server, set “{LABELS['address']}”.")


class Connection:
    def __init__(self, on_open: Callable[[Settings, Client], None]) -> None:
        self._on_open = on_open
        self._lock = threading.Lock()
        self._latest: tuple[Settings, Future[Client]] | None = None

    def open(self, settings: Settings) -> Future[Client]:
        """The client for these settings. One that failed to open is tried again."""
        with self._lock:
            if self._latest and self._latest[0] == settings:
                future = self._latest[1]
                if not future.done() or not future.exception():
                    return future
            # A client that is replaced stops its server once the last run lets go of it.
            future = Future()
            self._latest = (settings, future)
        threading.Thread(target=self._connect, args=(settings, future), daemon=True).start()
        return future

    def forget(self) -> None:
        with self._lock:
            self._latest = None

    def _connect(self, settings: Settings, future: Future[Client]) -> None:
        try:
            client = ToolboxClient(**settings._asdict(), environment=own_gdal.environment())
            self._on_open(settings, client)
        except Exception as error:
            future.set_exception(error)
        else:
            future.set_result(client)

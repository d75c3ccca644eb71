"""What gRPC and JSON have in common: where the server is, and how a stream is read and cancelled."""

from __future__ import annotations

import queue
import threading
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import Any, Callable, Generator, Iterator, NamedTuple
from urllib.parse import urlsplit

from ._catalog import Tool
from ._errors import Cancelled, InputError, Unavailable
from ._schema import Message, Schema

PATIENCE_SECONDS = 15
LIST_TOOLS = "/geokrig.v1.CatalogService/ListTools"
_POLL_SECONDS = 0.05


@dataclass(frozen=True)
class Endpoint:
    address: str
    token: str | None = field(default=None, repr=False)
    ca_file: str | None = None
    cert_file: str | None = None
    key_file: str | None = None

    def split(self) -> tuple[bool, str, int]:
        """Whether to use TLS, the host and the port. Naming a certificate asks for TLS."""
        has_certificates = bool(self.ca_file or self.cert_file)
        scheme = "" if "://" in self.address else "https://" if has_certificates else "http://"
        try:
            url = urlsplit(scheme + self.address)
            port = url.port or (50051 if scheme else 443 if url.scheme == "https" else 80)
        except ValueError:
            port = 0
        if not port or url.scheme not in ("http", "https") or not url.hostname or url.path.strip("/"):
            raise InputError(f"'{self.address}' is not an address such as http://localhost:50051.", "address")
        if has_certificates and url.scheme == "http":
            raise InputError("Certificates are for TLS. Start the address with https://, or give none.", "address")
        return url.scheme == "https", url.hostname, port

    @property
    def headers(self) -> dict[str, str]:
        return {"authorization": f"Bearer {self.token}"} if self.token else {}

    def unreachable(self, reason: object) -> Unavailable:
        return Unavailable(f"No GeoKrig server answers at {self.address} ({str(reason).rstrip('.')}).")

    def lost(self, reason: object) -> Unavailable:
        return Unavailable(f"The connection to {self.address} was lost ({str(reason).rstrip('.')}).")


class Stream(NamedTuple):
    responses: Iterator[Message]
    abort: Callable[[], Any]
    """Ends the call from any thread."""


class Transport(ABC):
    """A connection whose constructor has fetched the catalog."""

    name: str
    catalog: Message
    schema: Schema

    @abstractmethod
    def call(self, tool: Tool, request: Message) -> Stream:
        """Starts a tool without blocking."""

    def close(self) -> None:
        """Lets go of whatever outlives a call."""


def watch(stream: Stream, is_cancelled: Callable[[], bool]) -> Generator[Message, None, None]:
    """Reads on another thread, so that a cancellation or Ctrl-C is noticed while the server is silent."""
    inbox: queue.Queue[Any] = queue.Queue(maxsize=4)
    abandoned = threading.Event()

    def post(item: Any) -> None:
        while not abandoned.is_set():
            try:
                return inbox.put(item, timeout=_POLL_SECONDS)
            except queue.Full:
                continue

    def read() -> None:
        try:
            for response in stream.responses:
                post(response)
            post(None)
        except Exception as error:
            post(error)

    threading.Thread(target=read, name="geokrig-call", daemon=True).start()
    try:
        while not is_cancelled():
            try:
                item = inbox.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                continue
            if item is None:
                return
            if isinstance(item, Exception):
                raise item
            yield item
        raise Cancelled("The call was cancelled.")
    finally:
        abandoned.set()
        stream.abort()

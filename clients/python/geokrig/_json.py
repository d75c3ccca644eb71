"""Calls through the server's JSON transcoding, with the standard library alone."""

from __future__ import annotations

import base64
import json
import math
import socket
import ssl
import threading
from contextlib import closing, suppress
from http.client import HTTPConnection, HTTPException, HTTPResponse, HTTPSConnection
from typing import Any, Iterator

from ._catalog import Tool
from ._errors import GeoKrigError, Unavailable, from_status
from ._schema import BYTES, DOUBLE, FLOAT, INT64, MESSAGE, UINT64, Field, Message, Schema
from ._transport import LIST_TOOLS, PATIENCE_SECONDS, Endpoint, Stream, Transport

_BREAKDOWNS = (OSError, HTTPException, json.JSONDecodeError, UnicodeDecodeError)
_READERS: dict[int, Any] = {DOUBLE: float, FLOAT: float, INT64: int, UINT64: int, BYTES: base64.b64decode}


class GrpcPort(Unavailable):
    """The address speaks HTTP/2 alone."""


class JsonTransport(Transport):
    name = "json"

    def __init__(self, endpoint: Endpoint) -> None:
        self._endpoint = endpoint
        is_secure, self._host, self._port = endpoint.split()
        try:
            self._tls = _tls_context(endpoint) if is_secure else None
            with closing(self._new_connection()) as connection:
                connection.request("GET", "/v1/tools?include_descriptors=true", headers=endpoint.headers)
                answer = json.load(self._checked(connection.getresponse()))
            self.schema = Schema(base64.b64decode(answer["descriptors"]))
        except _BREAKDOWNS as error:
            raise endpoint.unreachable(error) from None
        except (KeyError, TypeError):
            raise endpoint.unreachable("something else does") from None
        self.catalog = self._plain(self.schema.methods[LIST_TOOLS][1], answer)

    def call(self, tool: Tool, request: Message) -> Stream:
        response_type = self.schema.methods[tool.method][1]
        headers = {"content-type": "application/json", **self._endpoint.headers}
        connection = self._new_connection()
        aborted = threading.Event()
        sockets: list[socket.socket] = []

        def responses() -> Iterator[Message]:
            try:
                connection.connect()
                connection.sock.settimeout(None)
                sockets.append(connection.sock)
                if aborted.is_set():
                    return
                connection.request("POST", tool.route, json.dumps(_writable(request)).encode(), headers)
                for line in self._checked(connection.getresponse()):
                    response = json.loads(line)
                    if "code" in response:
                        raise from_status(response["code"], response["message"])
                    yield self._plain(response_type, response)
            except _BREAKDOWNS as error:
                raise self._endpoint.lost(error) from None
            finally:
                connection.close()

        def abort() -> None:
            aborted.set()
            for opened in sockets:
                with suppress(OSError):
                    opened.shutdown(socket.SHUT_RDWR)

        return Stream(responses(), abort)

    def _new_connection(self) -> HTTPConnection:
        if self._tls:
            return HTTPSConnection(self._host, self._port, timeout=PATIENCE_SECONDS, context=self._tls)
        return HTTPConnection(self._host, self._port, timeout=PATIENCE_SECONDS)

    def _checked(self, response: HTTPResponse) -> HTTPResponse:
        if response.status == 200:
            return response
        body = response.read()
        if b"HTTP/2 only" in body:
            raise GrpcPort(
                f"{self._endpoint.address} is the server's gRPC port, which needs the package grpcio. "
                f"Give its JSON port instead, which is usually {self._port + 1}.")
        error: GeoKrigError
        try:
            status = json.loads(body)
            error = from_status(status["code"], status["message"])
        except (ValueError, KeyError, TypeError):
            error = self._endpoint.unreachable(f"HTTP {response.status} {response.reason}")
        raise error

    def _plain(self, type_name: str, message: Message) -> Message:
        fields = self.schema.messages[type_name]
        return {
            field.name: self._value(field, message[field.json_name])
            for field in fields if message.get(field.json_name) is not None
        }

    def _value(self, field: Field, value: Any) -> Any:
        if field.type == MESSAGE:
            name = field.type_name
            return [self._plain(name, item) for item in value] if field.repeated else self._plain(name, value)
        read = _READERS.get(field.type)
        return value if read is None else list(map(read, value)) if field.repeated else read(value)


def _tls_context(endpoint: Endpoint) -> ssl.SSLContext:
    context = ssl.create_default_context(cafile=endpoint.ca_file)
    if endpoint.cert_file:
        context.load_cert_chain(endpoint.cert_file, endpoint.key_file)
    return context


def _writable(value: Any) -> Any:
    if isinstance(value, float):
        # Protobuf's JSON quotes NaN and the infinities.
        return value if math.isfinite(value) else json.dumps(value)
    if isinstance(value, dict):
        return {name: _writable(item) for name, item in value.items()}
    if isinstance(value, list):
        return [_writable(item) for item in value]
    return base64.b64encode(value).decode() if isinstance(value, bytes) else value

"""The client: one method for each tool in the server's catalog."""

from __future__ import annotations

import inspect
import os
import threading
import warnings
from contextlib import closing
from dataclasses import asdict
from functools import partial
from keyword import iskeyword
from typing import TYPE_CHECKING, Any, Callable, Iterable, Mapping

from ._arguments import build_request
from ._catalog import Parameter, Tool, reword
from ._errors import GeoKrigError, GeoKrigWarning, InputError, Unavailable
from ._files import FileTransfer
from ._json import GrpcPort, JsonTransport
from ._layers import Layers
from ._results import Result, Values
from ._schema import Message
from ._server import PrivateServer
from ._transport import Endpoint, Transport, watch

if TYPE_CHECKING:
    from ._tools import Tools
else:
    # The tools come from the server. Their stub is for editors and type checkers.
    Tools = object

_CALL_OPTIONS = ("on_progress", "on_warning", "cancel")


class Client(Tools):
    """A connection to GeoKrig, whose tools are its methods: see `dir(client)` and `help(client.krige)`.

    Every tool also takes `on_progress(stage, fraction)`, `on_warning(warning)` and `cancel`, a threading.Event.
    Threads may share a client.

    address: a running server's gRPC or JSON address. With none, a private server is started.
    token: that server's bearer token; GEOKRIG_TOKEN by default.
    ca_file, cert_file, key_file: PEM files for TLS: whom to trust, and this client's certificate and key.
    executable: the private server's program; by default GEOKRIG_EXECUTABLE, or else geokrig on PATH.
    environment: more variables for the private server. An empty one is removed.
    transport: "grpc" or "json"; by default gRPC where grpcio is installed and the address speaks it.
    """

    def __init__(
        self,
        address: str | None = None,
        *,
        token: str | None = None,
        ca_file: str | os.PathLike[str] | None = None,
        cert_file: str | os.PathLike[str] | None = None,
        key_file: str | os.PathLike[str] | None = None,
        executable: str | os.PathLike[str] | None = None,
        environment: Mapping[str, str] | None = None,
        transport: str | None = None,
    ) -> None:
        token = (token or os.environ.get("GEOKRIG_TOKEN") or "").strip()
        if not (token.isascii() and token.isprintable()):
            raise InputError("It holds characters that no token has.", "token")
        self._endpoint = Endpoint(
            (address or "").strip(), token,
            _existing(ca_file, "ca_file"), _existing(cert_file, "cert_file"), _existing(key_file, "key_file"))
        self._executable = os.fspath(executable) if executable else None
        self._environment = dict(environment or {})
        self._kinds = _transports(transport)
        self._lock = threading.Lock()
        self._server: PrivateServer | None = None
        self._is_closed = False
        self._connect()

    @property
    def catalog(self) -> dict[str, Any]:
        """The server's version and its description of every tool: a ListToolsResponse as plain values."""
        return {name: self._transport.catalog[name] for name in ("version", "tools")}

    @property
    def transport(self) -> str:
        """Which is in use: "grpc" or "json"."""
        return self._transport.name

    def close(self) -> None:
        """Ends the connection and any private server, as does the end of a `with` block or of the program."""
        self._is_closed = True
        self._transport.close()
        if self._server:
            self._server.stop()

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __dir__(self) -> Iterable[str]:
        return [*super().__dir__(), *self._tools]

    def _method(self, name: str) -> Callable[..., Result]:
        tools = self.__dict__.get("_tools", {})
        if name not in tools:
            raise AttributeError(f"The server has no tool '{name}'. It has {', '.join(tools)}.")
        tool: Tool = tools[name]
        positional = [parameter.name for parameter in tool.parameters.values() if parameter.positional]

        def method(*values: Any, **arguments: Any) -> Result:
            if len(values) > len(positional) or arguments.keys() & positional[:len(values)]:
                raise TypeError(f"{name}() takes only {', '.join(positional) or 'nothing'} by position, and once.")
            # Python reserves some names, such as 'from', so they may be written 'from_'.
            arguments = {keyword.rstrip("_"): value for keyword, value in arguments.items()}
            options = {keyword: arguments.pop(keyword, None) for keyword in _CALL_OPTIONS}
            arguments.update(zip(positional, values))
            layers = Layers(tool, arguments)
            for warning in layers.warnings:
                (options["on_warning"] or partial(warnings.warn, stacklevel=2))(warning)
            result = self._run(
                tool, lambda files: build_request(tool, self._transport.schema, layers.arguments, files), **options)
            result._relate(layers)
            return result

        method.__name__ = method.__qualname__ = name
        method.__doc__ = tool.docstring()
        setattr(method, "__signature__", _signature(tool, positional))
        return method

    if not TYPE_CHECKING:
        # A type checker that saw this would take any name for a tool.
        __getattr__ = _method

    def _mention(self, parameter: Parameter, value: str) -> str:
        """How messages name a parameter, with a value if one is suggested."""
        if not value:
            return f"`{parameter.name}`"
        return f"{parameter.name}={value}" if value[0] in "-0123456789" else f'{parameter.name}="{value}"'

    def _advice(self) -> str:
        """What to do when there is no server."""
        if self._endpoint.address and self._endpoint.split()[0]:
            return ("Check that 'geokrig serve' is running there, that ca_file holds the authority of its certificate, "
                    "and that it trusts any cert_file and key_file that it asks for.")
        if self._endpoint.address:
            return "Check that 'geokrig serve' is running there."
        return "Name GeoKrig's program with Client(executable=...) or GEOKRIG_EXECUTABLE, or give a server's address."

    def _settings(self) -> dict[str, Any]:
        """The arguments with which another process makes a client of the same server."""
        endpoint = asdict(self._endpoint)
        if self._server:
            endpoint = {"address": self._server.addresses[self.transport], "token": self._server.token}
        return {**endpoint, "transport": self.transport}

    def _connect(self) -> None:
        try:
            if self._endpoint.address:
                self._transport = _first_to_answer(self._kinds.values(), self._endpoint)
            else:
                self._server = PrivateServer(self._executable, self._environment)
                name, kind = next(iter(self._kinds.items()))
                self._transport = kind(Endpoint(self._server.addresses[name], self._server.token))
        except Unavailable as error:
            raise Unavailable(f"{error} {self._advice()}") from None
        self._tools = {tool.name: tool for tool in map(Tool, self._transport.catalog["tools"])}

    def _run(
        self,
        tool: Tool,
        request: Callable[[FileTransfer], Message],
        on_progress: Callable[[str, float], object] | None = None,
        on_warning: Callable[[GeoKrigWarning], object] | None = None,
        cancel: threading.Event | None = None,
    ) -> Result:
        with self._lock:
            if self._is_closed:
                raise Unavailable("This client has been closed.")
            if self._server and not self._server.is_running:
                self._transport.close()
                self._connect()
        result, values = Result({}, {}, "", []), Values()
        worded = partial(reword, tools=[tool, *self._tools.values()], mention=self._mention)

        def warn(notice: Message) -> None:
            warning = GeoKrigWarning(worded(notice["message"]), notice["code"], notice["count"])
            result.warnings.append(warning)
            if on_warning:
                on_warning(warning)
            else:
                warnings.warn(warning, stacklevel=4)

        def add_digest(text: str) -> None:
            result.digest = f"{result.digest}\n{worded(text)}".strip("\n")

        with closing(FileTransfer(self._server.folders if self._server else [])) as files:
            handlers: dict[str, Callable[[Any], object]] = {
                "progress": lambda step: on_progress and on_progress(step["stage"], step["fraction"]),
                "warning": warn,
                "digest": add_digest,
                "file": files.receive,
                "raster": values.start_raster,
                "tile": values.add_tile,
                "rows": values.add_rows,
            }
            stream = self._transport.call(tool, request(files))
            try:
                with closing(watch(stream, cancel.is_set if cancel else lambda: False)) as responses:
                    for response in responses:
                        for kind, event in response.get("event", {}).items():
                            if kind in handlers:
                                handlers[kind](event)
                        if "summary" in response:
                            result.summary = response["summary"]
                            result.outputs = {**values.outputs(), **files.commit()}
                            return result
            except GeoKrigError as error:
                name, _, reason = error.reason.partition(": ")
                error.parameter, reason = (name, reason) if name in tool.parameters else (None, error.reason)
                error.reason = worded(reason)
                raise
        raise Unavailable("The server's answer broke off before its summary.")


def _existing(path: str | os.PathLike[str] | None, parameter: str) -> str | None:
    if path and not os.path.isfile(path):
        raise InputError(f"There is no file '{path}'.", parameter)
    return os.fspath(path) if path else None


def _transports(wanted: str | None) -> dict[str, Callable[[Endpoint], Transport]]:
    """The transports to try, the better one first."""
    if wanted not in (None, "grpc", "json"):
        raise InputError(f"{wanted!r} is neither 'grpc' nor 'json'.", "transport")
    if wanted == "json":
        return {"json": JsonTransport}
    try:
        from ._grpc import GrpcTransport
    except ImportError as error:
        if wanted:
            raise InputError(f"gRPC needs the packages grpcio and protobuf ({error}).", "transport") from None
        return {"json": JsonTransport}
    return {"grpc": GrpcTransport} if wanted else {"grpc": GrpcTransport, "json": JsonTransport}


def _first_to_answer(kinds: Iterable[Callable[[Endpoint], Transport]], endpoint: Endpoint) -> Transport:
    failures: list[Unavailable] = []
    for kind in kinds:
        try:
            return kind(endpoint)
        except Unavailable as error:
            failures.append(error)
    # The standard library words a failure more plainly than gRPC does.
    raise failures[0] if isinstance(failures[-1], GrpcPort) else failures[-1]


def _signature(tool: Tool, positional: list[str]) -> inspect.Signature:
    named = [name for name in [*tool.keywords, *_CALL_OPTIONS] if name not in positional]
    kinds = [(positional, inspect.Parameter.POSITIONAL_OR_KEYWORD), (named, inspect.Parameter.KEYWORD_ONLY)]
    return inspect.Signature([
        inspect.Parameter(f"{name}_" if iskeyword(name) else name, kind, default=None)
        for names, kind in kinds for name in names
    ])

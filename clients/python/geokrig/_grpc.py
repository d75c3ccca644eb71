"""Calls over gRPC, with message classes made from the server's descriptors by whichever protobuf is installed."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Iterator

import grpc
from google.protobuf import descriptor_pb2, descriptor_pool, message_factory

from ._catalog import Tool
from ._errors import GeoKrigError, from_status
from ._schema import ENUM, MESSAGE, Field, Message, Schema, wire_fields
from ._transport import LIST_TOOLS, PATIENCE_SECONDS, Endpoint, Stream, Transport

_WITH_DESCRIPTORS = b"\x08\x01"
_DESCRIPTORS_FIELD = 3
# How grpcio words a stream that a proxy ended because the server behind it died. The status varies.
_CUT_SHORT = ("Stream removed", "Received RST_STREAM")
_OPTIONS = [
    ("grpc.max_receive_message_length", -1),
    ("grpc.enable_http_proxy", 0),
    # A shared pool would make a new client wait out the back-off of an earlier one that failed.
    ("grpc.use_local_subchannel_pool", 1),
]


class GrpcTransport(Transport):
    name = "grpc"

    def __init__(self, endpoint: Endpoint) -> None:
        self._endpoint = endpoint
        self._metadata = list(endpoint.headers.items())
        self._channel = _open_channel(endpoint)
        try:
            list_tools = self._channel.unary_unary(LIST_TOOLS)
            answer = list_tools(_WITH_DESCRIPTORS, timeout=PATIENCE_SECONDS, metadata=self._metadata)
        except grpc.RpcError as error:
            self.close()
            is_refusal = error.code() == grpc.StatusCode.UNAUTHENTICATED
            raise (_status(error) if is_refusal else endpoint.unreachable(error.details())) from None
        descriptors = wire_fields(answer)[_DESCRIPTORS_FIELD][0]
        self.schema = Schema(descriptors)
        self._classes = _message_classes(descriptors, self.schema)
        self.catalog = self._parse(self.schema.methods[LIST_TOOLS][1], answer)

    def call(self, tool: Tool, request: Message) -> Stream:
        request_type, response_type = self.schema.methods[tool.method]
        message = self._classes[request_type]()
        _fill(message, request)
        call = self._channel.unary_stream(tool.method)(message.SerializeToString(), metadata=self._metadata)

        def responses() -> Iterator[Message]:
            try:
                for response in call:
                    yield self._parse(response_type, response)
            except grpc.RpcError as error:
                is_lost = error.code() == grpc.StatusCode.UNAVAILABLE or (error.details() or "").startswith(_CUT_SHORT)
                raise (self._endpoint.lost(error.details()) if is_lost else _status(error)) from None

        return Stream(responses(), call.cancel)

    def close(self) -> None:
        self._channel.close()

    def _parse(self, type_name: str, data: bytes) -> Message:
        return self._plain(type_name, self._classes[type_name].FromString(data))

    def _plain(self, type_name: str, message: Any) -> Message:
        plain: Message = {}
        for field in self.schema.messages[type_name]:
            if field.may_be_unset and not message.HasField(field.name):
                continue
            value = getattr(message, field.name)
            if not field.repeated:
                plain[field.name] = self._value(field, value)
            elif field.type in (MESSAGE, ENUM):
                plain[field.name] = [self._value(field, item) for item in value]
            else:
                plain[field.name] = list(value)
        return plain

    def _value(self, field: Field, value: Any) -> Any:
        if field.type == MESSAGE:
            return self._plain(field.type_name, value)
        return self.schema.enums[field.type_name].get(value, value) if field.type == ENUM else value


def _open_channel(endpoint: Endpoint) -> Any:
    is_secure, host, port = endpoint.split()
    target = f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
    if not is_secure:
        return grpc.insecure_channel(target, _OPTIONS)
    files = (endpoint.ca_file, endpoint.key_file or endpoint.cert_file, endpoint.cert_file)
    credentials = grpc.ssl_channel_credentials(*(Path(file).read_bytes() if file else None for file in files))
    return grpc.secure_channel(target, credentials, _OPTIONS)


def _status(error: Any) -> GeoKrigError:
    return from_status(error.code().value[0], error.details() or error.code().name)


def _message_classes(descriptors: bytes, schema: Schema) -> dict[str, Any]:
    pool = descriptor_pool.DescriptorPool()
    own = descriptor_pb2.DESCRIPTOR
    for file in descriptor_pb2.FileDescriptorSet.FromString(descriptors).file:
        # A runtime may not understand the descriptor.proto of another release.
        pool.AddSerializedFile(own.serialized_pb if file.name == own.name else file.SerializeToString())
    make = getattr(message_factory, "GetMessageClass", None) or message_factory.MessageFactory(pool).GetPrototype
    names = {name for types in schema.methods.values() for name in types}
    return {name: make(pool.FindMessageTypeByName(name[1:])) for name in names}


def _fill(message: Any, values: Message) -> None:
    for name, value in values.items():
        if isinstance(value, dict):
            # Some runtimes' constructors take an empty dict for an unset message.
            getattr(message, name).SetInParent()
            _fill(getattr(message, name), value)
        elif isinstance(value, list) and value and isinstance(value[0], dict):
            for item in value:
                _fill(getattr(message, name).add(), item)
        else:
            message.MergeFrom(type(message)(**{name: value}))

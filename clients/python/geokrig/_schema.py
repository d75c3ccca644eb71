"""Reads the server's descriptors with the standard library, since protobuf may be missing."""

from __future__ import annotations

from collections import defaultdict
from typing import Any, Dict, NamedTuple

Message = Dict[str, Any]
"""A protobuf message as plain values under the contract's field names, with enums by name."""

DOUBLE, FLOAT, INT64, UINT64, INT32, MESSAGE, BYTES, ENUM = 1, 2, 3, 4, 5, 11, 12, 14
_REPEATED = 3


class Field(NamedTuple):
    name: str
    json_name: str
    type: int
    type_name: str
    repeated: bool
    may_be_unset: bool


class Schema:
    """The messages, enums and methods of a FileDescriptorSet. The numbers below are descriptor.proto's."""

    def __init__(self, descriptors: bytes) -> None:
        self.messages: dict[str, list[Field]] = {}
        self.enums: dict[str, dict[int, str]] = {}
        self.methods: dict[str, tuple[str, str]] = {}
        for file in map(wire_fields, wire_fields(descriptors)[1]):
            package = _text(file[2])
            self._index(f".{package}", file[4], file[5])
            for service in map(wire_fields, file[6]):
                for method in map(wire_fields, service[2]):
                    path = f"/{package}.{_text(service[1])}/{_text(method[1])}"
                    self.methods[path] = (_text(method[2]), _text(method[3]))

    def type_at(self, method: str, path: list[str]) -> int:
        """The type of the field that a path leads to from a method's request."""
        message = self.methods[method][0]
        for name in path:
            field = next(field for field in self.messages[message] if field.name == name)
            message = field.type_name
        return field.type

    def _index(self, scope: str, messages: list[bytes], enums: list[bytes]) -> None:
        for enum in map(wire_fields, enums):
            values = map(wire_fields, enum[2])
            self.enums[f"{scope}.{_text(enum[1])}"] = {value[2][0]: _text(value[1]) for value in values}
        for message in map(wire_fields, messages):
            name = f"{scope}.{_text(message[1])}"
            self.messages[name] = [_field(wire_fields(field)) for field in message[2]]
            self._index(name, message[3], message[4])


def wire_fields(data: bytes) -> dict[int, list[Any]]:
    """The values in a serialised message by field number: varints as numbers, and the rest as bytes."""
    fields = defaultdict(list)
    position = 0
    while position < len(data):
        tag, position = _varint(data, position)
        value: Any
        if tag & 7 == 0:
            value, position = _varint(data, position)
        else:
            size, start = _varint(data, position) if tag & 7 == 2 else (8 if tag & 7 == 1 else 4, position)
            value, position = data[start:start + size], start + size
        fields[tag >> 3].append(value)
    return fields


def _varint(data: bytes, position: int) -> tuple[int, int]:
    value = shift = 0
    while True:
        byte = data[position]
        value, shift, position = value | (byte & 127) << shift, shift + 7, position + 1
        if byte < 128:
            return value, position


def _text(values: list[bytes]) -> str:
    return values[0].decode() if values else ""


def _field(field: dict[int, list[Any]]) -> Field:
    kind, repeated, in_oneof = field[5][0], field[4] == [_REPEATED], bool(field[9])
    may_be_unset = not repeated and (in_oneof or kind == MESSAGE)
    return Field(_text(field[1]), _text(field[10]), kind, _text(field[6]), repeated, may_be_unset)

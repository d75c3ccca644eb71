"""Writes points and their columns as FlatGeobuf (https://flatgeobuf.org), with no index.

Inline columns have no geometry, so the server would find their coordinates by name. A layer has one. Of the formats
that hold a layer, this one keeps text, doubles and names such as `h` and `H` as they are, and is read the fastest.
"""

from __future__ import annotations

import struct
from itertools import repeat
from typing import Iterable, Sequence

from ._schema import Message

_MAGIC = b"fgb\x03fgb\x00"
_POINT = 1
_INT, _DOUBLE, _STRING = 5, 10, 11

# Features differ only in x, y and the properties that follow, so one FlatBuffer layout serves for all. By offset:
#    0  the root's offset      4  Feature's vtable     12  Feature: geometry, properties
#   24  Geometry's vtable     32  Geometry: xy         44  the vector xy                  64  the vector of properties
_FEATURE_START = struct.pack("<I 4H iII 4H iI 4x I", 12, 8, 12, 4, 8, 8, 16, 44, 8, 8, 0, 4, 8, 8, 2)
_FEATURE = struct.Struct(f"<I{len(_FEATURE_START)}sddI")


def encode_points(x: Sequence[float], y: Sequence[float], columns: Sequence[Message], wkt: str) -> bytes:
    """A point whose coordinates are NaN has no location. `wkt` is the CRS, if any."""
    types = [_type(column) for column in columns]
    header = _header([column["name"] for column in columns], types, len(x), wkt)
    parts = [_MAGIC, struct.pack("<I", len(header)), header]
    cells = [_cells(number, kind, column) for number, (kind, column) in enumerate(zip(types, columns))]
    for east, north, properties in zip(x, y, map(b"".join, zip(*cells)) if cells else repeat(b"")):
        size = _FEATURE.size - 4 + len(properties)
        parts += _FEATURE.pack(size, _FEATURE_START, east, north, len(properties)), properties
    return b"".join(parts)


def _type(column: Message) -> int:
    if "texts" in column:
        return _STRING
    is_whole = all(number != number or (number.is_integer() and abs(number) < 2 ** 31) for number in column["numbers"])
    return _INT if is_whole else _DOUBLE


def _cells(number: int, kind: int, column: Message) -> Iterable[bytes]:
    """Each cell after its column's number. A missing one is left out."""
    if kind == _STRING:
        texts = map(str.encode, column["texts"])
        return (struct.pack("<HI", number, len(text)) + text if text else b"" for text in texts)
    pack, convert = (struct.Struct("<Hi").pack, int) if kind == _INT else (struct.Struct("<Hd").pack, float)
    return (pack(number, convert(value)) if value == value else b"" for value in column["numbers"])


def _header(names: list[str], types: list[int], count: int, wkt: str) -> bytes:
    """The fields' numbers are those of header.fbs."""
    buffer = _FlatBuffer()
    name, _, columns, _, _, *crs = buffer.table(0, {
        0: None, 2: bytes([_POINT]), 7: None, 8: struct.pack("<Q", count), 9: bytes(2), **({10: None} if wkt else {})})
    buffer.string(name, "points")
    first = buffer.vector(columns, len(names), bytes(4 * len(names)))
    for number, (title, kind) in enumerate(zip(names, types)):
        buffer.string(buffer.table(first + 4 * number, {0: None, 1: bytes([kind])})[0], title)
    if crs:
        buffer.string(buffer.table(crs[0], {4: None})[0], wkt)
    return bytes(buffer.data)


class _FlatBuffer:
    """Grows from the front. Each object is appended, and the earlier offset at `link` is then made to point to it."""

    def __init__(self) -> None:
        self.data = bytearray(4)

    def table(self, link: int, fields: dict[int, bytes | None]) -> list[int]:
        """Returns where the fields are. One that is None is an offset. Each has 8 bytes, which aligns any type."""
        places = {field: 8 * slot for slot, field in enumerate(fields, 1)}
        entries = [places.get(field, 0) for field in range(max(fields) + 1)]
        vtable = self._align(2)
        self.data += struct.pack(f"<{2 + len(entries)}H", 4 + 2 * len(entries), 8 + 8 * len(fields), *entries)
        start = self._start(link, 8)
        self.data += struct.pack("<i4x", start - vtable)
        self.data += b"".join((value or b"").ljust(8, b"\0") for value in fields.values())
        return [start + place for place in places.values()]

    def vector(self, link: int, count: int, content: bytes) -> int:
        """Returns where its content is."""
        start = self._start(link, 4)
        self.data += struct.pack("<I", count) + content
        return start + 4

    def string(self, link: int, text: str) -> None:
        self.vector(link, len(text.encode()), text.encode() + b"\0")

    def _start(self, link: int, alignment: int) -> int:
        start = self._align(alignment)
        struct.pack_into("<I", self.data, link, start - link)
        return start

    def _align(self, alignment: int) -> int:
        self.data += bytes(-len(self.data) % alignment)
        return len(self.data)

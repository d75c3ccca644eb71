"""Writes a grid, which may arrive in pieces, as a tiled GeoTIFF with the bands and nodata of the server's own.

It follows TIFF 6.0, BigTIFF and OGC GeoTIFF 1.1, with GDAL's tags for the bands' names and for nodata.
"""

from __future__ import annotations

import html
import struct
import zlib
from concurrent.futures import ThreadPoolExecutor
from typing import IO, TYPE_CHECKING, Any, Iterable, NamedTuple, Sequence

from ._crs import Definition
from ._optional import available

if TYPE_CHECKING:
    from ._grid import Grid

TILE_SIDE = 256
_TILE_SIDES = (TILE_SIDE, 128, 64, 32, 16)
_NODATA = -3.4028234663852886e38
_CELL_BYTES = 8
# Offsets have 32 bits but in BigTIFF, and noise grows a little when it is deflated.
_MOST_CLASSIC_BYTES = 4_000_000_000
_TYPES = {"s": 2, "H": 3, "I": 4, "d": 12, "Q": 16}
_USER_DEFINED = 32767
# GDAL reads no more of a citation.
_LONGEST_CITATION = 2399


class Piece(NamedTuple):
    row: int
    column: int
    bands: Sequence[Any]
    """Each is indexed [row][column]."""


def write_geotiff(
    file: IO[bytes], grid: Grid, crs: Definition | None, pieces: Iterable[Piece],
    chunk: tuple[int, int] = (TILE_SIDE, TILE_SIDE),
) -> None:
    """`chunk` is the rows and columns that pieces start at multiples of. What no piece covers has no data."""
    tiles = _Tiles(file, grid, chunk)
    tags = {**_description(grid), **_geokeys(crs)}
    is_big = len(tiles.offsets) * (tiles.height * tiles.width * _CELL_BYTES + 16) > _MOST_CLASSIC_BYTES
    offset = "Q" if is_big else "I"
    start = b"II+\0\x08\0\0\0" if is_big else b"II*\0"
    file.write(start + struct.pack(f"<{offset}", 0))
    for piece in pieces:
        tiles.add(piece)
    tags.update({
        317: ("H", [tiles.predictor]),
        322: ("H", [tiles.width]),
        323: ("H", [tiles.height]),
        324: (offset, tiles.offsets),
        325: (offset, tiles.sizes),
    })
    directory = _write_directory(file, tags, offset)
    file.seek(len(start))
    file.write(struct.pack(f"<{offset}", directory))


def spell_out_crs(path: str, crs: Definition) -> None:
    """GDAL, where its bindings are installed, gives a CRS with no single code the keys that every program reads."""
    gdal = available("osgeo.gdal")
    dataset = gdal.Open(path, gdal.GA_Update) if gdal and crs.wkt else None
    if dataset is not None:
        dataset.SetProjection(crs.wkt)
        dataset.FlushCache()


class _Tiles:
    """Writes each tile as soon as all its cells have come."""

    def __init__(self, file: IO[bytes], grid: Grid, chunk: tuple[int, int]) -> None:
        self._file, self._numpy = file, available("numpy")
        self._rows, self._columns = grid.shape
        # Tiles that two rows of chunks share wait across the whole grid, so they are kept low.
        self.height = TILE_SIDE if chunk[0] >= self._rows else _side(chunk[0], _TILE_SIDES[-1])
        self.width = _side(chunk[1], TILE_SIDE)
        self._across, self._down = -(-self._columns // self.width), -(-self._rows // self.height)
        self.offsets = [0] * (len(grid.bands) * self._across * self._down)
        self.sizes = self.offsets.copy()
        self.predictor = 3 if self._numpy else 1
        self._waiting: dict[int, tuple[bytearray, int]] = {}

    def add(self, piece: Piece) -> None:
        with ThreadPoolExecutor() as pool:
            for number, band in enumerate(piece.bands):
                whole = self._fill(number, piece.row, piece.column, band)
                for index, content in zip(whole, pool.map(self._compressed, whole.values())):
                    self.offsets[index], self.sizes[index] = self._file.tell(), len(content)
                    self._file.write(content)

    def _fill(self, number: int, north: int, west: int, band: Any) -> dict[int, bytearray]:
        """Returns the tiles that this completes."""
        cells, columns, whole = memoryview(self._encoded(band)), len(band[0]), {}
        for down, top, bottom in _spans(north, len(band), self.height):
            for across, left, right in _spans(west, columns, self.width):
                index = (number * self._down + down) * self._across + across
                tile, missing = self._waiting.pop(index) if index in self._waiting else self._blank(down, across)
                size = (right - left) * _CELL_BYTES
                for row in range(top, bottom):
                    source = ((row - north) * columns + left - west) * _CELL_BYTES
                    target = (row % self.height * self.width + left % self.width) * _CELL_BYTES
                    tile[target:target + size] = cells[source:source + size]
                missing -= (bottom - top) * (right - left)
                if missing:
                    self._waiting[index] = tile, missing
                else:
                    whole[index] = tile
        return whole

    def _blank(self, down: int, across: int) -> tuple[bytearray, int]:
        rows = min(self.height, self._rows - down * self.height)
        columns = min(self.width, self._columns - across * self.width)
        return bytearray(self.height * self.width * _CELL_BYTES), rows * columns

    def _encoded(self, band: Any) -> bytes:
        if self._numpy:
            values = self._numpy.ma.filled(self._numpy.ma.asarray(band, dtype=float), _NODATA)
            return self._numpy.where(self._numpy.isnan(values), _NODATA, values).astype("<f8").tobytes()
        values = [value if value == value else _NODATA for row in band for value in row]
        return struct.pack(f"<{len(values)}d", *values)

    def _compressed(self, tile: bytearray) -> bytes:
        if self._numpy:
            # The floating-point predictor: each row's bytes by significance, as differences.
            planes = self._numpy.frombuffer(tile, "u1").reshape(self.height, self.width, _CELL_BYTES)[:, :, ::-1]
            rows = planes.transpose(0, 2, 1).reshape(self.height, -1)
            tile = self._numpy.hstack([rows[:, :1], self._numpy.diff(rows)]).tobytes()
        # Higher levels save little: a double's last bytes are noise.
        return zlib.compress(tile, 1)


def _side(chunk: int, otherwise: int) -> int:
    return next((side for side in _TILE_SIDES if chunk % side == 0), otherwise)


def _spans(start: int, length: int, side: int) -> list[tuple[int, int, int]]:
    """Each tile that a run of cells meets, with the run's start and end in it."""
    end = start + length
    return [(n, max(start, n * side), min(end, (n + 1) * side)) for n in range(start // side, -(-end // side))]


def _description(grid: Grid) -> dict[int, tuple[str, Any]]:
    (rows, columns), count = grid.shape, len(grid.bands)
    west, _, _, north = grid.extent
    items = "".join(
        # GDAL unescapes an item twice.
        f'<Item name="{role.upper()}" sample="{number}" role="{role}">{html.escape(html.escape(text))}</Item>'
        for number, name in enumerate(grid.bands)
        for role, text in (("description", name), ("unittype", grid._units.get(name))) if text)
    return {
        256: ("I", [columns]),
        257: ("I", [rows]),
        258: ("H", [8 * _CELL_BYTES] * count),  # BitsPerSample
        259: ("H", [8]),  # Compression: DEFLATE
        262: ("H", [1]),  # PhotometricInterpretation: black is zero
        277: ("H", [count]),
        284: ("H", [2 if count > 1 else 1]),  # PlanarConfiguration: band by band
        **({338: ("H", [0] * (count - 1))} if count > 1 else {}),  # ExtraSamples: not alpha
        339: ("H", [3] * count),  # SampleFormat: floating point
        33550: ("d", [grid.cell_width, grid.cell_height, 0]),  # ModelPixelScale
        33922: ("d", [0, 0, 0, west, north, 0]),  # ModelTiepoint
        42112: ("s", f"<GDALMetadata>{items}</GDALMetadata>"),
        42113: ("s", repr(_NODATA)),
    }


def _geokeys(crs: Definition | None) -> dict[int, tuple[str, Any]]:
    """The keys are the model's type, PixelIsArea, and the CRS: by its code, or else as WKT in Esri's citation."""
    if crs is None:
        return {}
    if crs.epsg and crs.epsg < _USER_DEFINED:
        model, key = (2, 2048) if crs.is_geographic else (1, 3072)
        return {34735: ("H", [1, 1, 0, 3, 1024, 0, 1, model, 1025, 0, 1, 1, key, 0, 1, crs.epsg])}
    citation = f"ESRI PE String = {crs.wkt.replace('|', '/')}|"
    length = len(citation.encode())
    if not crs.wkt or length > _LONGEST_CITATION:
        raise ValueError("A GeoTIFF cannot hold this grid's CRS from here. Have the tool write it, with `out`.")
    keys = [1, 1, 0, 3, 1024, 0, 1, _USER_DEFINED, 1025, 0, 1, 1, 3073, 34737, length, 0]
    return {34735: ("H", keys), 34737: ("s", citation)}


def _write_directory(file: IO[bytes], tags: dict[int, tuple[str, Any]], offset: str) -> int:
    """Writes the values that do not fit their entries, then the entries, and returns where those start."""
    room = struct.calcsize(f"<{offset}")
    entries = [struct.pack("<Q" if offset == "Q" else "<H", len(tags))]
    for tag, (kind, values) in sorted(tags.items()):
        content = values.encode() + b"\0" if kind == "s" else struct.pack(f"<{len(values)}{kind}", *values)
        count = len(content) // struct.calcsize(f"<{kind}")
        if len(content) > room:
            content = struct.pack(f"<{offset}", _append(file, content))
        entries.append(struct.pack(f"<HH{offset}{room}s", tag, _TYPES[kind], count, content))
    return _append(file, b"".join(entries) + bytes(room))


def _append(file: IO[bytes], content: bytes) -> int:
    file.write(bytes(file.tell() % 2))
    start = file.tell()
    file.write(content)
    return start

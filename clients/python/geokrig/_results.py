"""What a call returns, and how it is put together from the stream."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import Any, Iterator

from ._errors import GeoKrigWarning
from ._schema import Message


class _ByName(ABC):
    """Gives bands or columns by name, and lists their names."""

    @abstractmethod
    def _named(self) -> dict[str, Any]:
        ...

    def __getitem__(self, name: str) -> Any:
        named = self._named()
        if not named:
            raise KeyError(f"No values came back for {name}. To get them, leave 'out' unset.")
        if name not in named:
            raise KeyError(f"{name} is not one of {', '.join(named)}.")
        return named[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._named())


@dataclass(eq=False)
class Grid(_ByName):
    """A north-up raster. Each band is indexed [row][column] from the north-west, with NaN for no data."""

    bands: dict[str, Any] = field(repr=False)
    extent: tuple[float, float, float, float]
    """The outer edge of the cells: xmin, ymin, xmax, ymax."""
    cell_width: float
    cell_height: float
    crs: str
    """Empty for planar coordinates."""

    def _named(self) -> dict[str, Any]:
        return self.bands


@dataclass(eq=False, repr=False)
class Result(_ByName):
    """The outcome of a tool. `result["prediction"]` is a band or column of the output `out`."""

    outputs: dict[str, Any]
    """By parameter: the Path of a file, a Grid, or a dict of columns."""
    summary: dict[str, Any]
    """The tool's summary message, as the console client's --json prints it."""
    digest: str
    """The summary in words."""
    warnings: list[GeoKrigWarning]

    def _named(self) -> dict[str, Any]:
        out = self.outputs.get("out")
        return out.bands if isinstance(out, Grid) else out if isinstance(out, dict) else {}

    def __repr__(self) -> str:
        return self.digest or f"Result({', '.join(self.outputs)})"


class Values:
    """Gathers typed rasters and tables: as NumPy arrays, or as lists where NumPy is missing."""

    def __init__(self) -> None:
        self._grids: dict[str, Grid] = {}
        self._tables: dict[str, list[Message]] = {}

    def start_raster(self, header: Message) -> None:
        grid = header["grid"]
        bands = {name: _blank(grid["rows"], grid["columns"]) for name in header["bands"]}
        self._grids[header["output"]] = Grid(bands, **placement(grid))

    def add_tile(self, tile: Message) -> None:
        if tile["output"] not in self._grids:
            return
        band = list(self._grids[tile["output"]].bands.values())[tile["band"]]
        west, width = tile["column"], tile["columns"]
        for row in range(tile["rows"]):
            band[tile["row"] + row][west:west + width] = tile["values"][row * width:(row + 1) * width]

    def add_rows(self, rows: Message) -> None:
        table = self._tables.setdefault(rows["output"], rows["columns"])
        if table is not rows["columns"]:
            for column, more in zip(table, rows["columns"]):
                column["numbers"] += more["numbers"]
                column["texts"] += more["texts"]

    def outputs(self) -> dict[str, Any]:
        tables = {
            output: {column["name"]: column["texts"] or _array(column["numbers"]) for column in table}
            for output, table in self._tables.items()
        }
        return {**self._grids, **tables}


def placement(grid: Message) -> dict[str, Any]:
    """The fields of a Grid that say where it lies, from the server's description."""
    extent = grid["extent"]
    edges = (extent["xmin"], extent["ymin"], extent["xmax"], extent["ymax"])
    return {"extent": edges, "cell_width": grid["cell_width"], "cell_height": grid["cell_height"], "crs": extent["crs"]}


def _blank(rows: int, columns: int) -> Any:
    try:
        import numpy
    except ImportError:
        return [[math.nan] * columns for _ in range(rows)]
    return numpy.full((rows, columns), math.nan)


def _array(numbers: list[float]) -> Any:
    try:
        import numpy
    except ImportError:
        return numbers
    return numpy.array(numbers, dtype=float)

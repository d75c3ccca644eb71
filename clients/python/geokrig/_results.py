"""What a call returns, and how it is put together from the stream."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Any

from ._errors import GeoKrigWarning
from ._schema import Message


@dataclass(eq=False)
class Grid:
    """A north-up raster. Each band is indexed [row][column] from the north-west, with NaN for no data."""

    bands: dict[str, Any] = field(repr=False)
    extent: tuple[float, float, float, float]
    """The outer edge of the cells: xmin, ymin, xmax, ymax."""
    cell_width: float
    cell_height: float
    crs: str
    """Empty for planar coordinates."""


@dataclass(eq=False, repr=False)
class Result:
    """The outcome of a tool. `result["prediction"]` is a band or column of the output `out`."""

    outputs: dict[str, Any]
    """By parameter: the Path of a file, a Grid, or a dict of columns."""
    summary: dict[str, Any]
    """The tool's summary message, as the console client's --json prints it."""
    digest: str
    """The summary in words."""
    warnings: list[GeoKrigWarning]

    def __getitem__(self, name: str) -> Any:
        out = self.outputs.get("out")
        values = out.bands if isinstance(out, Grid) else out
        if not isinstance(values, dict):
            raise KeyError(f"No values came back for {name}. To get them, leave 'out' unset.")
        if name not in values:
            raise KeyError(f"{name} is not one of {', '.join(values)}.")
        return values[name]

    def __repr__(self) -> str:
        return self.digest or f"Result({', '.join(self.outputs)})"


class Values:
    """Gathers typed rasters and tables: as NumPy arrays, or as lists where NumPy is missing."""

    def __init__(self) -> None:
        self._grids: dict[str, Grid] = {}
        self._tables: dict[str, list[Message]] = {}

    def start_raster(self, header: Message) -> None:
        grid, extent = header["grid"], header["grid"]["extent"]
        bands = {name: _blank(grid["rows"], grid["columns"]) for name in header["bands"]}
        edges = (extent["xmin"], extent["ymin"], extent["xmax"], extent["ymax"])
        self._grids[header["output"]] = Grid(bands, edges, grid["cell_width"], grid["cell_height"], extent["crs"])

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

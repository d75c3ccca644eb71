"""What a call returns, and how it is put together from the stream."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Any

from . import _frames, _notebook
from ._errors import GeoKrigWarning, InputError
from ._grid import ByName, Grid
from ._layers import Layers
from ._optional import array, available
from ._schema import Message
from ._table import Table


@dataclass(eq=False, repr=False)
class Result(ByName):
    """The outcome of a tool. `result["prediction"]` is a band or column of the output `out`."""

    outputs: dict[str, Any]
    """By parameter: the Path of a file, a Grid, or a dict of columns."""
    summary: dict[str, Any]
    """The tool's summary message, as the console client's --json prints it."""
    digest: str
    """The summary in words."""
    warnings: list[GeoKrigWarning]
    _sources: dict[str, Table] = field(default_factory=dict)
    """By output: the table in memory whose rows it has."""

    @property
    def grid(self) -> Grid:
        """The output `out`, where it is a grid that came back as values."""
        out = self.outputs.get("out")
        if not isinstance(out, Grid):
            raise AttributeError("No grid came back as `out`. A tool that maps gives one with `at` and `out` unset.")
        return out

    def to_frame(self, output: str = "out") -> Any:
        """A table as a pandas DataFrame.

        Where its rows are those of a frame that was given, it is a copy of that frame with the results added: it has
        the same index, types and geometry.
        """
        if not isinstance(self.outputs.get(output), dict):
            tables = ", ".join(name for name, value in self.outputs.items() if isinstance(value, dict))
            advice = "For a grid, use its to_xarray()." if isinstance(self.outputs.get(output), Grid) else (
                f"Ask for it with {output}=True.")
            raise InputError(f"'{output}' did not come back as a table; {tables or 'none'} did. {advice}", "output")
        return _frames.to_frame(self.outputs[output], self._sources.get(output))

    def _relate(self, layers: Layers) -> None:
        """Adds what only the client knows of the inputs."""
        self.warnings[:0] = layers.warnings
        for name, output in self.outputs.items():
            source = layers.source_of(name)
            if isinstance(output, Grid):
                output._quantity = layers.arguments.get("value", "")
            elif isinstance(output, dict) and source and _frames.extends(output, source):
                _frames.restore_geometry(output, source)
                self._sources[name] = source

    def _named(self) -> dict[str, Any]:
        out = self.outputs.get("out")
        return out.bands if isinstance(out, Grid) else out if isinstance(out, dict) else {}

    def __repr__(self) -> str:
        return self.digest or f"Result({', '.join(self.outputs)})"

    def _repr_html_(self) -> str:
        parts = [
            _notebook.grid_html(output, True, name) if isinstance(output, Grid)
            else _notebook.table_html(name, output) if isinstance(output, dict) else _notebook.file_html(name, output)
            for name, output in self.outputs.items()]
        return f"<div>{_notebook.digest_html(self.digest, self.warnings)}{''.join(parts)}</div>"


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
            output: {column["name"]: column["texts"] or array(column["numbers"]) for column in table}
            for output, table in self._tables.items()
        }
        return {**self._grids, **tables}


def placement(grid: Message) -> dict[str, Any]:
    """The fields of a Grid that say where it lies, from the server's description."""
    extent = grid["extent"]
    edges = (extent["xmin"], extent["ymin"], extent["xmax"], extent["ymax"])
    return {"extent": edges, "cell_width": grid["cell_width"], "cell_height": grid["cell_height"], "crs": extent["crs"]}


def _blank(rows: int, columns: int) -> Any:
    numpy = available("numpy")
    return numpy.full((rows, columns), math.nan) if numpy else [[math.nan] * columns for _ in range(rows)]

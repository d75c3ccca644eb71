"""A raster in memory."""

from __future__ import annotations

import os
from abc import ABC, abstractmethod
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Generator, Iterator

from . import _notebook, _plot, _xarray
from ._crs import Definition, crs_name, define
from ._errors import blaming
from ._files import FileTransfer
from ._geotiff import TILE_SIDE, Piece, spell_out_crs, write_geotiff
from ._optional import array


class ByName(ABC):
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
class Grid(ByName):
    """A north-up raster. Each band is indexed [row][column] from the north-west, with NaN for no data."""

    bands: dict[str, Any] = field(repr=False)
    extent: tuple[float, float, float, float]
    """The outer edge of the cells: xmin, ymin, xmax, ymax."""
    cell_width: float
    cell_height: float
    crs: str
    """Empty for planar coordinates."""
    _quantity: str = field(default="", repr=False)
    """What was mapped, for captions."""
    _units: dict[str, str] = field(default_factory=dict, repr=False)

    @property
    def shape(self) -> tuple[int, int]:
        """The number of rows and of columns."""
        west, south, east, north = self.extent
        return round((north - south) / self.cell_height), round((east - west) / self.cell_width)

    @property
    def x(self) -> Any:
        """The centre of each column of cells, from west to east."""
        return array([self.extent[0] + (column + 0.5) * self.cell_width for column in range(self.shape[1])])

    @property
    def y(self) -> Any:
        """The centre of each row of cells, from north to south."""
        return array([self.extent[3] - (row + 0.5) * self.cell_height for row in range(self.shape[0])])

    def to_xarray(self) -> Any:
        """An xarray Dataset with a variable for each band, and the CRS and transform as rioxarray and CF have them."""
        return _xarray.to_dataset(self)

    def to_geotiff(self, path: str | os.PathLike[str]) -> Path:
        """Writes every band to one tiled, compressed file, whole or not at all."""
        return self._save(path, self._pieces())

    def plot(self, band: str | None = None, *, ax: Any = None, **style: Any) -> Any:
        """Draws a band, by default the first, with a colour bar, and returns the matplotlib Axes.

        ax: the Axes to draw on; by default those of a new figure.
        style: goes to `imshow`, as `cmap`, `vmin`, `vmax` and `norm` do.
        """
        return _plot.plot(self, band, ax, style)

    def _named(self) -> dict[str, Any]:
        return self.bands

    def _repr_html_(self) -> str:
        return _notebook.grid_html(self, has_values=True)

    def _definition(self) -> Definition | None:
        return define(self.crs, self.extent) if self.crs else None

    def _chunk(self) -> tuple[int, int]:
        return TILE_SIDE, TILE_SIDE

    def _pieces(self) -> Generator[Piece, None, None]:
        for name, band in self.bands.items():
            if (len(band), len(band[0])) != self.shape:
                raise ValueError(f"The band '{name}' does not have the grid's shape, {self.shape}.")
        for row in range(0, self.shape[0], TILE_SIDE):
            yield Piece(row, 0, [band[row:row + TILE_SIDE] for band in self.bands.values()])

    def _save(self, path: str | os.PathLike[str], pieces: Generator[Piece, None, None]) -> Path:
        crs = self._definition()
        if self.crs and crs is None:
            raise ImportError(f"A GeoTIFF in {crs_name(self.crs)} needs pyproj. Install it with: pip install pyproj")
        with closing(FileTransfer([])) as files, closing(pieces):
            with blaming("path"):
                files.output(os.fspath(path), "path")
            with files.writing("path") as file:
                write_geotiff(file, self, crs, pieces, self._chunk())
            if crs and self.crs != f"EPSG:{crs.epsg}":
                spell_out_crs(file.name, crs)
            return files.commit()["path"]

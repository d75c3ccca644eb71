"""Inputs that need more than a path or a value, and what kind of input a value is."""

from __future__ import annotations

import os
from dataclasses import dataclass
from typing import Any, Mapping

from ._grid import Grid
from ._optional import is_instance


@dataclass(frozen=True)
class Layer:
    """A path, columns or geometries, with the layer or sheet to read and the CRS to assume where it stores none."""

    source: Any
    name: str = ""
    crs: Any = ""


@dataclass(frozen=True)
class Raster:
    """One band of a raster file, a Grid or an xarray Dataset: by its number from 1, its name or its date."""

    path: Any
    band: int | str = 1
    variable: str = ""
    """Of a NetCDF file, or the table of a GeoPackage."""


@dataclass(frozen=True)
class Covariate:
    """An auxiliary variable. With both, the column gives it at the data and the raster at the targets."""

    column: Any = ""
    raster: Any = None


def is_path(value: Any) -> bool:
    return isinstance(value, (str, os.PathLike))


def is_grid(value: Any) -> bool:
    """Whether it is a raster in memory."""
    is_data_array = is_instance(value, "xarray", "DataArray") and value.ndim > 1
    return is_data_array or isinstance(value, Grid) or is_instance(value, "xarray", "Dataset")


def as_list(value: Any) -> list[Any]:
    """The values of a parameter that repeats."""
    is_single = isinstance(value, (str, Mapping)) or hasattr(value, "columns") or is_grid(value)
    return list(value) if hasattr(value, "__iter__") and not is_single else [value]

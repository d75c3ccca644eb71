"""Inputs that need more than a path, and tables as inline columns."""

from __future__ import annotations

import math
import numbers
import os
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from ._schema import Message

_EXACT_INTEGERS = 2 ** 53


@dataclass(frozen=True)
class Layer:
    """A path or columns, with the layer or sheet to read and the CRS to assume where it stores none."""

    source: Any
    name: str = ""
    crs: Any = ""


@dataclass(frozen=True)
class Raster:
    """One band of a raster file, counted from 1."""

    path: str | os.PathLike[str]
    band: int = 1


@dataclass(frozen=True)
class Covariate:
    """An auxiliary variable. With both, the column gives it at the data and the raster at the targets."""

    column: str = ""
    raster: str | os.PathLike[str] | Raster | None = None


def inline_columns(table: Any) -> list[Message]:
    """The columns of a dict of sequences, a pandas DataFrame or a NumPy structured array."""
    if hasattr(table, "items"):
        return [_column(str(name), cells) for name, cells in table.items()]
    names = getattr(getattr(table, "dtype", None), "names", None)
    if not names:
        raise ValueError('Give a path, or named columns such as {"x": [...], "y": [...], "depth": [...]}.')
    return [_column(name, table[name]) for name in names]


def _column(name: str, cells: Any) -> Message:
    if isinstance(cells, (str, bytes, set, dict)) or not hasattr(cells, "__len__") or getattr(cells, "ndim", 1) != 1:
        raise ValueError(f"Column '{name}' must be a flat list or array.")
    if getattr(getattr(cells, "dtype", None), "kind", "") == "M":
        # As a list, NumPy's finer times are bare counts of nanoseconds.
        cells = [None if _is_missing(time) else str(time) for time in cells]
    values = cells.tolist() if hasattr(cells, "tolist") else list(cells)
    if all(type(value) is float for value in values):
        return {"name": name, "numbers": values}
    values = [None if _is_missing(value) else value for value in values]
    if all(value is None or _fits_a_double(value) for value in values):
        return {"name": name, "numbers": [math.nan if value is None else float(value) for value in values]}
    return {"name": name, "texts": [_text(value) for value in values]}


def _is_missing(value: Any) -> bool:
    try:
        return value is None or bool(value != value)
    except TypeError:
        # pandas.NA is neither true nor false.
        return True


def _fits_a_double(value: Any) -> bool:
    if isinstance(value, numbers.Integral):
        return abs(int(value)) <= _EXACT_INTEGERS
    return isinstance(value, (numbers.Real, Decimal))


def _text(value: Any) -> str:
    return "" if value is None else value.decode() if isinstance(value, bytes) else str(value)

"""A list or array as an inline column."""

from __future__ import annotations

import math
import numbers
from decimal import Decimal
from typing import Any

from ._optional import is_instance
from ._schema import Message

_EXACT_INTEGERS = 2 ** 53


def column(name: str, cells: Any) -> Message:
    if isinstance(cells, (str, bytes, set, dict)) or not hasattr(cells, "__len__") or getattr(cells, "ndim", 1) != 1:
        raise ValueError(f"Column '{name}' must be a flat list or array.")
    if is_instance(cells, "xarray", "DataArray"):
        cells = cells.values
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

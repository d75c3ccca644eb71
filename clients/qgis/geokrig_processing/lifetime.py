"""Keeps the Python half of a Qt object for as long as Qt keeps the rest."""

from __future__ import annotations

from functools import partial
from typing import Any

_KEPT: dict[int, Any] = {}


def keep_alive(widget: Any) -> Any:
    """A parent from QGIS has only a passing Python wrapper, and takes its children's with it when that is collected.

    What is left then has no methods or slots, and crashes QGIS when it is used.
    """
    _KEPT[id(widget)] = widget
    widget.destroyed.connect(partial(_KEPT.pop, id(widget)))
    return widget

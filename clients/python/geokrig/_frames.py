"""Tables that come back, joined again to the table in memory that they extend."""

from __future__ import annotations

import math
from typing import Any

from ._optional import require
from ._table import Table


def extends(columns: dict[str, Any], source: Table) -> bool:
    return _first_result(columns, source) is not None


def restore_geometry(columns: dict[str, Any], source: Table) -> None:
    """Points come back as coordinates. Their geometry is a column too, as WKT."""
    if source.points and source.geometry_name not in columns:
        heights = source.points.z or [math.nan] * len(source.points.x)
        columns[source.geometry_name] = [
            "" if x != x else f"POINT ({x} {y})" if z != z else f"POINT Z ({x} {y} {z})"
            for x, y, z in zip(source.points.x, source.points.y, heights)]


def to_frame(columns: dict[str, Any], source: Table | None) -> Any:
    """The caller's own frame, with its index, types and geometry, and the results; else a new one."""
    first = None if source is None else _first_result(columns, source)
    if source is None or source.frame is None or first is None:
        return require("pandas", "A frame").DataFrame(columns)
    names = list(columns)
    returned = dict(zip(source.names, names[first - len(source.names):first]))
    frame = source.frame.rename(columns={name: returned.get(str(name), name) for name in source.frame.columns
                                         if returned.get(str(name), str(name)) != str(name)})
    for name in [*map(returned.__getitem__, source.added_names()), *names[first:]]:
        if not (source.points and name == source.geometry_name):
            frame[name] = columns[name]
    return frame


def _first_result(columns: dict[str, Any], source: Table) -> int | None:
    """The results follow the source's columns, which follow a layer's coordinates unless they hold those."""
    names, sent = list(columns), source.names
    if not names or len(columns[names[0]]) != source.row_count:
        return None
    for start in (0, 2) if sent else (2,):
        returned = names[start:start + len(sent)]
        # The server renames a column that has a result's name.
        if len(returned) == len(sent) and all(a == b or a.startswith(f"{b}_input") for a, b in zip(returned, sent)):
            return start + len(sent)
    return None

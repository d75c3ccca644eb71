"""Settles where a table with geometries is: by those and their CRS, unless the caller names other coordinates."""

from __future__ import annotations

import math
from typing import Any

from . import _shapes
from ._crs import crs_name, crs_text
from ._errors import GeoKrigWarning
from ._table import Table, coincide


def locate_polygons(table: Table) -> None:
    if table.own_crs and table.crs and not _is_unmoved(table, _converted(table, table.crs)):
        raise _conflict(table, table.crs)
    table.crs = table.crs or crs_text(table.own_crs or "")
    table.flatten()


def locate_points(table: Table, axes: list[str], crs: str, is_main: bool) -> list[GeoKrigWarning]:
    """`axes` are the columns that `x` and `y` name, and `crs` is the argument that applies to this table, if any."""
    points = _shapes.points(table.shapes)
    named = [table.find(axis) for axis in axes]
    if named and (is_main or all(named)):
        return _by_named_columns(table, points, [(cells or {}).get("numbers", []) for cells in named], crs)
    points = points or _inside_shapes(table)
    if points.x and not any(math.isfinite(x + y) for x, y in zip(points.x, points.y)):
        # The server would turn to its columns.
        raise ValueError("All its geometries are missing, empty or infinite. Set them, or name `x` and `y`.")
    if table.own_crs is None and any(coincide(pair, points[:2]) for pair in table.coordinate_columns(True)):
        # Only the names of these columns say that the points are in degrees.
        table.flatten()
        return []
    if table.own_crs is not None:
        if table.own_crs.is_geocentric and not any(coincide(pair, points[:2]) for pair in table.coordinate_columns()):
            raise ValueError("Geocentric coordinates are read from columns. Set x, y and z from the geometry.")
        for claimed in filter(None, (table.crs, crs)):
            points = _reconciled(table, points, claimed)
        table.crs = crs or table.crs or crs_text(table.own_crs)
    table.place_at(points)
    return []


def _by_named_columns(
    table: Table, points: _shapes.Points | None, named: list[list[float]], crs: str,
) -> list[GeoKrigWarning]:
    """The frame's CRS is that of its geometry, and holds for columns only where they agree with that."""
    agree = len(named) == 2 and (coincide(named, points[:2]) if points else _are_inside(table, *named))
    if agree and table.own_crs is not None:
        for claimed in filter(None, (table.crs, crs)):
            if not _is_unmoved(table, _converted(table, claimed)):
                raise _conflict(table, claimed)
        table.crs = table.crs or crs_text(table.own_crs)
    table.flatten()
    return [] if agree else [GeoKrigWarning(
        f"{table.name}: the columns that `x` and `y` name differ from its geometry, so neither that nor its CRS was "
        "used. To use them, leave out `x` and `y`, or drop those columns.", "geometry_not_used")]


def _inside_shapes(table: Table) -> _shapes.Points:
    """Lines and polygons may have columns of coordinates, such as centroids. Stale ones lie elsewhere."""
    for x, y in table.coordinate_columns():
        if _are_inside(table, x, y):
            return _shapes.Points(x, y, [], list(range(len(x))))
    raise ValueError("It has lines or polygons, where points are needed. Give their centroids, or name `x` and `y`.")


def _are_inside(table: Table, x: list[float], y: list[float]) -> bool:
    if table.frame is None or not len(x) == len(y) == len(table.shapes):
        return False
    box = table.shapes.bounds
    return not ((box["minx"] > x) | (box["maxx"] < x) | (box["miny"] > y) | (box["maxy"] < y)).any()


def _reconciled(table: Table, points: _shapes.Points, claimed: str) -> _shapes.Points:
    """A second CRS is either the same in effect, or that of columns which hold the same places."""
    moved = _converted(table, claimed)
    if _is_unmoved(table, moved):
        return points
    there = _shapes.points(moved)
    if there and any(coincide(pair, there[:2]) for pair in table.coordinate_columns()):
        table.shapes = moved
        return there
    raise _conflict(table, claimed)


def _converted(table: Table, crs: str) -> Any:
    try:
        return table.shapes if table.shapes.crs == crs else table.shapes.to_crs(crs)
    except RuntimeError:
        raise _conflict(table, crs) from None


def _is_unmoved(table: Table, moved: Any) -> bool:
    return moved is table.shapes or coincide([table.shapes.total_bounds], [moved.total_bounds])


def _conflict(table: Table, claimed: str) -> ValueError:
    return ValueError(
        f"It is in {table.shapes.crs.name}, but `crs` says {crs_name(claimed)}, and converts nothing. Leave `crs` out, "
        "or convert the frame with to_crs(). If its CRS is wrong, correct that with set_crs(allow_override=True).")

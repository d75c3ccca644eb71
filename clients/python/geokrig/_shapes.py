"""Geometries of any library, through `__geo_interface__` or `wkt`, as points or as WKT."""

from __future__ import annotations

import math
from typing import Any, Iterable, Mapping, NamedTuple

from ._optional import is_instance


class Points(NamedTuple):
    x: list[float]
    y: list[float]
    z: list[float]
    """NaN for a point that has none."""
    rows: list[int]
    """The geometry that each belongs to."""


def geojson(value: Any) -> Mapping[str, Any] | None:
    """A geometry, feature or feature collection as GeoJSON's mapping; None for anything else."""
    value = getattr(value, "__geo_interface__", value)
    return value if isinstance(value, Mapping) and isinstance(value.get("type"), str) else None


def is_shape(value: Any) -> bool:
    return isinstance(getattr(value, "wkt", None), str) or geojson(value) is not None


def features(shapes: Iterable[Any]) -> tuple[list[Any], dict[str, list[Any]]]:
    """The geometries of some geometries, features and collections, and the features' properties as columns."""
    rows: list[tuple[Any, Mapping[str, Any]]] = []
    for number, shape in enumerate(shapes, 1):
        mapping = {} if shape is None or hasattr(shape, "wkt") else geojson(shape)
        if mapping is None:
            raise ValueError(f"Item {number} is not a geometry, but {type(shape).__name__}.")
        members = mapping["features"] if mapping.get("type") == "FeatureCollection" else [mapping]
        rows += [
            (member.get("geometry"), member.get("properties") or {}) if member.get("type") == "Feature" else (shape, {})
            for member in members]
    names = dict.fromkeys(name for _, properties in rows for name in properties)
    return [shape for shape, _ in rows], {name: [properties.get(name) for _, properties in rows] for name in names}


def points(shapes: Any) -> Points | None:
    """As the server reads a layer: each point of a multipoint is a row. None if any is a line or a polygon."""
    if is_instance(shapes, "geopandas", "GeoSeries") and (shapes.geom_type == "Point").all():
        if not (shapes.is_empty | shapes.has_z).any():
            return Points(shapes.x.tolist(), shapes.y.tolist(), [math.nan] * len(shapes), list(range(len(shapes))))
    found = Points([], [], [], [])
    for row, shape in enumerate(shapes):
        positions = _positions(shape)
        if positions is None:
            return None
        for position in positions or [()]:
            for axis, value in zip((found.x, found.y, found.z), (*position, math.nan, math.nan, math.nan)):
                axis.append(float(value))
            found.rows.append(row)
    return found


def wkt(shape: Any) -> str:
    """Empty for a missing geometry."""
    if shape is None or hasattr(shape, "wkt"):
        return "" if shape is None else shape.wkt
    mapping = _geometry(shape)
    kind = mapping["type"].upper()
    if "geometries" in mapping:
        return f"{kind} ({', '.join(map(wkt, mapping['geometries']))})" if mapping["geometries"] else ""
    coordinates = mapping["coordinates"]
    return f"{kind} {_bracketed([coordinates] if kind == 'POINT' else coordinates)}" if len(coordinates) else ""


def _positions(shape: Any) -> Any:
    if shape is None or getattr(shape, "is_empty", False):
        return []
    mapping = _geometry(shape)
    if mapping["type"] == "Point":
        return [mapping["coordinates"]]
    return list(mapping["coordinates"]) if mapping["type"] == "MultiPoint" else None


def _geometry(shape: Any) -> Mapping[str, Any]:
    mapping = geojson(shape)
    if mapping is None or not {"coordinates", "geometries"} & set(mapping):
        raise ValueError(f"A {type(shape).__name__} gives no coordinates. Give shapely or GeoJSON geometries.")
    return mapping


def _bracketed(coordinates: Any) -> str:
    if len(coordinates) and not hasattr(coordinates[0], "__len__"):
        return " ".join(repr(float(number)) for number in coordinates[:2])
    return f"({', '.join(map(_bracketed, coordinates))})"

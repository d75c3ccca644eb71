"""A table or layer that is in memory, and how it travels."""

from __future__ import annotations

import math
import re
import unicodedata
from array import array
from typing import Any, Iterable, Iterator, Mapping, Sequence

from . import _shapes
from ._columns import column
from ._crs import crs_text
from ._flatgeobuf import encode_points
from ._inputs import Layer
from ._optional import is_instance, require
from ._schema import Message

# The server takes polygons from the first column that has one of these names.
_WKT_NAMES = ("geometry", "wkt", "geom", "the_geom", "wkt_geom")
_DEGREE_NAMES = (("lon", "lat"), ("long", "lat"), ("lng", "lat"), ("longitude", "latitude"))
_COORDINATE_NAMES = (("x", "y"), ("easting", "northing"), *_DEGREE_NAMES)
# Under a metre, in degrees and in map coordinates alike.
_SAME_PLACE = 1e-7


class Table:
    """Columns, and any geometries, from a frame, a dict, an array or shapes."""

    def __init__(self, layer: Layer, name: str) -> None:
        self.name = name
        source = _as_geo_frame(layer.source)
        self.frame = source.copy() if is_instance(source, "pandas", "DataFrame") else None
        self.crs = crs_text(layer.crs or "")
        self.shapes: Any = None
        self.own_crs: Any = None
        self.points: _shapes.Points | None = None
        self.geometry_name = "geometry"
        self._is_array = False
        self.columns = [column(str(name), cells) for name, cells in self._unpack(source)]
        self._own_columns = len(self.columns)

    @property
    def names(self) -> list[str]:
        return [cells["name"] for cells in self.columns]

    @property
    def row_count(self) -> int | None:
        """None while it has nothing in it."""
        if self.columns:
            return len(_cells(self.columns[0]))
        return len(self.points.x) if self.points else None if self.shapes is None else len(self.shapes)

    @property
    def is_bare_xyz(self) -> bool:
        """Whether it is nothing but three coordinates, of which the third is then the value."""
        return (self._is_array or not self._own_columns) and "z" in self.names

    def add(self, cells: Any, name: str) -> str:
        """Adds an array as a column, unless it is one already, and returns that column's name."""
        if self.frame is not None and is_instance(cells, "pandas", "Series"):
            cells = _aligned(cells, self.frame.index)
        added = column(self._unused(name), cells)
        if self.row_count not in (None, len(_cells(added))):
            raise ValueError(f"It has {len(_cells(added))} values for {self.row_count} rows. Give one for each.")
        # Other tables are searched by name, so a Series keeps its own only if it still is that column.
        for own in self.columns:
            if own["name"] == str(getattr(cells, "name", None)) and _content(own) == _content(added):
                return own["name"]
        self.columns.append(added)
        return added["name"]

    def find(self, name: str) -> Message | None:
        """A column that the server may take a name to mean."""
        exact = [cells for cells in self.columns if cells["name"] == name]
        loose = [cells for n, cells in enumerate(self.columns, 1) if _bare(name) in (_bare(cells["name"]), str(n))]
        return next(iter(exact + loose), None)

    def coordinate_columns(self, only_degrees: bool = False) -> Iterator[tuple[list[float], list[float]]]:
        """The pairs of numeric columns that have the usual names of coordinates."""
        for names in _DEGREE_NAMES if only_degrees else _COORDINATE_NAMES:
            x, y = (self.find(name) or {} for name in names)
            if "numbers" in x and "numbers" in y:
                yield x["numbers"], y["numbers"]

    def place_at(self, points: _shapes.Points) -> None:
        """Makes it a layer of these points. Their heights become a column, named as the server names it."""
        if len(points.rows) != len(self.shapes):
            self.frame = None if self.frame is None else self.frame.iloc[points.rows]
            for cells in self.columns:
                _cells(cells)[:] = [_cells(cells)[row] for row in points.rows]
        if not all(map(math.isnan, points.z)):
            self.columns.append({"name": self._unused("z", "geometry_z"), "numbers": points.z})
        self.points = points

    def flatten(self) -> None:
        """Makes it plain columns, with the geometries first, as WKT."""
        name = self.geometry_name if self.geometry_name.lower() in _WKT_NAMES else self._unused(*_WKT_NAMES)
        self.columns.insert(0, {"name": name, "texts": [_shapes.wkt(shape) for shape in self.shapes]})

    def added_names(self) -> list[str]:
        """The columns that stand for arrays and heights, and are not the source's own."""
        return self.names[self._own_columns + (self.shapes is not None and self.points is None):]

    def message(self) -> Message:
        if self.points is None:
            return {"columns": self.columns, "crs": self.crs}
        content = encode_points(self.points.x, self.points.y, self.columns, self.crs if '["' in self.crs else "")
        return {"file": {"name": self.name, "content": content}, "crs": self.crs}

    def _unpack(self, source: Any) -> Iterable[tuple[Any, Any]]:
        if _has_geometry(source):
            self.shapes, self.own_crs, self.geometry_name = source.geometry, source.crs, str(source.geometry.name)
            return [(name, cells) for name, cells in source.items() if name != source.geometry.name]
        if self.frame is not None:
            return source.items()
        names = getattr(getattr(source, "dtype", None), "names", None)
        if names:
            return [(name, source[name]) for name in names]
        is_single = _shapes.is_shape(source)
        if not is_single and hasattr(source, "items") and not is_instance(source, "pandas", "Series"):
            return source.items()
        items = [source] if is_single else source if hasattr(source, "__len__") else []
        if _shapes.is_shape(next((item for item in items if item is not None), None)):
            self.shapes, properties = _shapes.features(items)
            self.crs = self.crs or _named_crs(source)
            return properties.items()
        self._is_array = True
        return zip("xyz", _axes(items))

    def _unused(self, *names: str) -> str:
        taken = {name.lower() for name in self.names}
        numbered = (f"{names[-1]}_{number}" for number in range(2, len(taken) + 2))
        return next(name for name in (*names, *numbered) if name not in taken)


def coincide(first: Sequence[Sequence[float]], second: Sequence[Sequence[float]]) -> bool:
    """Whether two sets of x and y are the same places, wherever both have one, and both do somewhere."""
    pairs = [(a, b) for one, other in zip(first, second) for a, b in zip(one, other) if a == a and b == b]
    return bool(pairs) and len(first[0]) == len(second[0]) and all(
        math.isclose(a, b, rel_tol=_SAME_PLACE, abs_tol=_SAME_PLACE) for a, b in pairs)


def _as_geo_frame(source: Any) -> Any:
    """A GeoDataFrame of whatever holds GeoPandas' geometries, as the plain frame that a merge returns still does."""
    if is_instance(getattr(source, "array", source), "geopandas.array", "GeometryArray"):
        return require("geopandas", "A GeoSeries").GeoDataFrame(geometry=source)
    if not is_instance(source, "pandas", "DataFrame") or _has_geometry(source):
        return source
    names = [name for name, kind in source.dtypes.items() if str(kind) == "geometry"]
    if len(names) > 1 and "geometry" not in names:
        raise ValueError(f"It has the geometries {', '.join(map(str, names))}. Choose one with set_geometry().")
    if not names:
        return source
    active = "geometry" if "geometry" in names else names[0]
    return require("geopandas", "A geometry column").GeoDataFrame(source.copy(), geometry=active)


def _has_geometry(frame: Any) -> bool:
    try:
        return is_instance(frame, "geopandas", "GeoDataFrame") and is_instance(frame.geometry, "geopandas", "GeoSeries")
    except (AttributeError, KeyError):
        return False


def _named_crs(source: Any) -> str:
    """GeoJSON from before RFC 7946 may name its CRS."""
    return (source.get("crs") or {}).get("properties", {}).get("name", "") if isinstance(source, Mapping) else ""


def _axes(rows: Any) -> list[Any]:
    if getattr(rows, "ndim", None) == 2 and rows.shape[1] in (2, 3):
        return [rows[:, axis] for axis in range(rows.shape[1])]
    if isinstance(rows, (list, tuple)) and {len(row) if hasattr(row, "__len__") else 0 for row in rows} in ({2}, {3}):
        # With two or three points, (xs, ys) has the shape of rows too.
        if len(rows) > 3 or all(isinstance(row, (tuple, type(rows))) for row in rows):
            return list(zip(*rows))
    raise ValueError(
        'Give a path, named columns such as {"x": [...], "y": [...], "depth": [...]}, geometries, or an array with a '
        "row for each point: x, y and perhaps z.")


def _aligned(series: Any, index: Any) -> Any:
    if series.index.equals(index):
        return series
    if not (series.index.is_unique and index.isin(series.index).all()):
        raise ValueError("Its index does not match the frame's. To pair them by position, give its .to_numpy().")
    return series.reindex(index)


def _cells(cells: Message) -> list[Any]:
    return cells["texts"] if "texts" in cells else cells["numbers"]


def _content(cells: Message) -> object:
    """Compares equal despite NaN."""
    return cells["texts"] if "texts" in cells else array("d", cells["numbers"]).tobytes()


def _bare(name: str) -> str:
    """Without its unit, accents, punctuation and case."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFD", re.split(r"(?<=.)[(\[]", name)[0]))).lower()

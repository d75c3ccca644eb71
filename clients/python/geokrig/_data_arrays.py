"""Reads an xarray DataArray or Dataset as a grid, by the conventions of CF and rioxarray."""

from __future__ import annotations

from typing import Any, NamedTuple

from ._crs import WGS84, crs_text
from ._grid import Grid
from ._optional import require
from ._xarray import GRID_MAPPING

_DEGREE_WORDS = {
    "x": {"lon", "long", "longitude", "degrees_east", "degree_east"},
    "y": {"lat", "latitude", "degrees_north", "degree_north"},
}
_AXIS_WORDS = {"x": {"x", "easting", "projection_x_coordinate"}, "y": {"y", "northing", "projection_y_coordinate"}}
_NODATA_ATTRIBUTES = ("_FillValue", "missing_value", "fill_value", "nodata", "nodatavals")
# The share of a cell by which a centre may stray, as rounded coordinates do.
_MOST_STRAY = 0.01


class _Axis(NamedTuple):
    low: float
    high: float
    """With `low`, the outer edges."""
    cell: float
    ascends: bool


def raster_variables(data: Any) -> dict[str, Any]:
    """By name, each with any grid mapping that its Dataset holds for it."""
    if hasattr(data, "data_vars"):
        data = data.set_coords([name for name, variable in data.data_vars.items() if variable.ndim == 0])
        found = {str(name): variable for name, variable in data.data_vars.items() if variable.ndim > 1}
        if not found:
            raise ValueError("The Dataset has no variable with two dimensions.")
        return found
    return {str(data.name or "raster"): data}


def to_grid(variables: dict[str, Any], with_values: bool) -> Grid:
    """The first variable says where the cells are. The others must have its dimensions."""
    first = next(iter(variables.values()))
    across, down = _dimension(first, "x"), _dimension(first, "y")
    mapping = _grid_mapping(first)
    west, width, skew, north, tilt, height = map(float, str(mapping.get("GeoTransform", "0 0 0 0 0 0")).split())
    if skew or tilt:
        raise ValueError("Its grid is rotated. Warp it to north up, as with rio.reproject().")
    x, y = _axis(first[across], west, width), _axis(first[down], north, height)
    crs = _crs(first, mapping, across, down)
    if crs and str(first[across].attrs.get("units")).startswith(("km", "kilomet")) and "kilomet" not in crs.lower():
        raise ValueError("Its coordinates are in kilometres, and its CRS is not. Convert them to the CRS's unit.")
    flips = slice(None, None, -1 if y.ascends else 1), slice(None, None, 1 if x.ascends else -1)
    bands = {name: _values(array, down, across)[flips] if with_values else None for name, array in variables.items()}
    units = {name: str(array.attrs.get("units", "")) for name, array in variables.items()}
    return Grid(bands, (x.low, y.low, x.high, y.high), x.cell, y.cell, crs, _units=units)


def _words(array: Any, dimension: Any) -> set[str]:
    attributes = array[dimension].attrs
    return {str(word).lower() for word in (dimension, *map(attributes.get, ("axis", "standard_name", "units")))}


def _dimension(array: Any, axis: str) -> Any:
    found = [name for name in array.dims if _words(array, name) & (_AXIS_WORDS[axis] | _DEGREE_WORDS[axis])]
    if len(found) != 1:
        names = ", ".join(map(str, array.dims))
        raise ValueError(f"It is not clear which of its dimensions ({names}) is {axis}. Rename them to x and y.")
    if found[0] not in array.coords:
        raise ValueError(
            f"Its dimension '{found[0]}' has no coordinates. Assign the cells' centres, or resample a rotated or "
            "curved grid to a regular one.")
    return found[0]


def _axis(coordinate: Any, edge: float, step: float) -> _Axis:
    """`edge` and `step` are the stored transform's. It is more exact than the centres, but slicing leaves it stale."""
    numpy = require("numpy", "A DataArray")
    stored = coordinate.values
    if stored.dtype.kind not in "fiu" or not stored.size or not numpy.isfinite(stored).all():
        raise ValueError(f"Its coordinates '{coordinate.name}' must be numbers, with none missing.")
    centres, count = stored.astype(float), stored.size
    if count == 1 and not step:
        raise ValueError(f"It has one cell along '{coordinate.name}', so the size of that cannot be told.")
    spacing = (centres[-1] - centres[0]) / (count - 1) if count > 1 else step
    rounding = 2 * float(numpy.spacing(abs(stored).max()))
    stray = abs(centres - centres[0] - spacing * numpy.arange(count)).max()
    if not spacing or stray > min(max(_MOST_STRAY * abs(spacing), rounding), abs(spacing) / 4):
        raise ValueError(
            f"Its coordinates '{coordinate.name}' are not evenly spaced. Sort them, or resample it to a regular grid.")
    start = centres[0] - spacing / 2
    if abs(edge + step * (numpy.arange(count) + 0.5) - centres).max() <= max(rounding, 1e-6 * abs(spacing)):
        start, spacing = edge, step
    low, high = sorted((float(start), float(start + count * spacing)))
    return _Axis(low, high, abs(float(spacing)), bool(spacing > 0))


def _grid_mapping(array: Any) -> dict[str, Any]:
    name = array.encoding.get("grid_mapping") or array.attrs.get("grid_mapping")
    if name and name not in array.coords:
        raise ValueError(
            f"Its CRS is in the variable '{name}', which it does not carry. Open the file with "
            'decode_coords="all", or give Raster(dataset, band=NAME).')
    # Arithmetic drops the name, but keeps the coordinate.
    described = [key for key, other in array.coords.items() if {"crs_wkt", "grid_mapping_name"} & set(other.attrs)]
    name = name or next((key for key in (GRID_MAPPING, *described) if key in array.coords), None)
    return dict(array.coords[name].attrs) if name else {}


def _crs(array: Any, mapping: dict[str, Any], across: Any, down: Any) -> str:
    stated = mapping.get("crs_wkt") or mapping.get("spatial_ref")
    if not stated and "grid_mapping_name" in mapping:
        try:
            stated = require("pyproj", "A CF grid mapping").CRS.from_cf(mapping)
        except (RuntimeError, KeyError) as error:
            raise ValueError(f"Its grid mapping cannot be read ({error}). Set its CRS with rio.write_crs().") from None
    is_in_degrees = _words(array, across) & _DEGREE_WORDS["x"] and _words(array, down) & _DEGREE_WORDS["y"]
    return crs_text(stated or array.attrs.get("crs") or (WGS84 if is_in_degrees else ""))


def _values(array: Any, down: Any, across: Any) -> Any:
    """Unpacked. xarray moves these attributes elsewhere once it has applied them itself."""
    numpy = require("numpy", "A DataArray")
    others = [name for name in array.dims if name not in (down, across)]
    for name in others:
        if array.sizes[name] != 1:
            raise ValueError(f"It has {array.sizes[name]} layers along '{name}'. Pick one, as with isel({name}=0).")
    stored = array.squeeze(others).transpose(down, across).values
    if stored.dtype.kind not in "fiub":
        raise ValueError(f"It holds {stored.dtype}, where numbers are needed.")
    values = stored.astype(float)
    for name in _NODATA_ATTRIBUTES:
        for code in numpy.array(array.attrs.get(name, []), dtype=float).ravel():
            values[stored == (stored.dtype.type(code) if stored.dtype.kind == "f" else code)] = numpy.nan
    return values * array.attrs.get("scale_factor", 1) + array.attrs.get("add_offset", 0)

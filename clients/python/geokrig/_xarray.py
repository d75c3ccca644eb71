"""A grid as an xarray Dataset, by the conventions of CF and rioxarray."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._optional import available, require

if TYPE_CHECKING:
    from ._grid import Grid

GRID_MAPPING = "spatial_ref"


def to_dataset(grid: Grid) -> Any:
    xarray = require("xarray", "A Dataset")
    west, _, _, north = grid.extent
    transform = (west, grid.cell_width, 0, north, 0, -grid.cell_height)
    mapping = {**_grid_mapping(grid), "GeoTransform": " ".join(repr(float(number)) for number in transform)}
    x, y = _axes(grid)
    coordinates = {"x": ("x", grid.x, x), "y": ("y", grid.y, y), GRID_MAPPING: ((), 0, mapping)}
    dataset = xarray.Dataset({name: (("y", "x"), band) for name, band in grid.bands.items()}, coordinates)
    for name in grid.bands:
        dataset[name].encoding.update(grid_mapping=GRID_MAPPING, _FillValue=float("nan"))
    return dataset


def _grid_mapping(grid: Grid) -> dict[str, Any]:
    if not grid.crs:
        return {}
    pyproj, crs = available("pyproj"), grid._definition()
    attributes = pyproj.CRS(grid.crs).to_cf() if pyproj else {"crs_wkt": crs and crs.wkt or grid.crs}
    return {**attributes, "spatial_ref": attributes["crs_wkt"]}


def _axes(grid: Grid) -> tuple[dict[str, str], dict[str, str]]:
    crs = grid._definition()
    if crs and crs.is_geographic:
        return (
            {"axis": "X", "standard_name": "longitude", "units": "degrees_east"},
            {"axis": "Y", "standard_name": "latitude", "units": "degrees_north"})
    return (
        {"axis": "X", "standard_name": "projection_x_coordinate"},
        {"axis": "Y", "standard_name": "projection_y_coordinate"})

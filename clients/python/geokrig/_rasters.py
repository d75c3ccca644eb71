"""Sends a raster that is in memory, as a GeoTIFF."""

from __future__ import annotations

import html
import io
import numbers
import re
from contextlib import closing
from typing import Any

from ._data_arrays import raster_variables, to_grid
from ._geotiff import write_geotiff
from ._grid import Grid
from ._schema import Message


def raster_message(source: Any, band: int | str | None, with_values: bool) -> Message:
    """`source` is a Grid, a DataArray or a Dataset. Every band goes, since a geoid's errors are found by name."""
    if isinstance(source, Grid):
        grid, name = source, _chosen(list(source.bands), band)
    else:
        variables = raster_variables(source)
        if band is None and with_values and len(variables) > 1:
            raise ValueError(f"It has the variables {', '.join(variables)}. Pick one, as Raster(dataset, band=NAME).")
        name = _chosen(list(variables), band)
        alike = {other: array for other, array in variables.items() if array.dims == variables[name].dims}
        grid = to_grid({name: variables[name], **alike}, with_values)
    file = io.BytesIO()
    with closing(grid._pieces()) as pieces:
        write_geotiff(file, grid, None, pieces if with_values else [], grid._chunk())
    # GDAL's sidecar takes a CRS in any form, where GeoTIFF's keys would need a library to spell it out.
    sidecar = f"<PAMDataset><SRS>{html.escape(grid.crs)}</SRS></PAMDataset>".encode()
    file_name = re.sub(r"\W", "_", name)[:50] + ".tif"
    sidecars = [{"name": f"{file_name}.aux.xml", "content": sidecar}] if grid.crs else []
    return {
        "file": {"name": file_name, "content": file.getvalue(), "sidecars": sidecars},
        "band": list(grid.bands).index(name) + 1,
    }


def _chosen(names: list[str], band: int | str | None) -> str:
    number = names.index(str(band)) + 1 if band in names else 1 if band is None else band
    if not isinstance(number, numbers.Integral) or not 1 <= int(number) <= len(names):
        raise ValueError(f"It has no band {band!r}. It has {', '.join(names)}, counted from 1.")
    return names[int(number) - 1]

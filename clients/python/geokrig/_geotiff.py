"""Writes a grid that arrives in pieces as one GeoTIFF, with the bands and nodata of the server's own."""

from __future__ import annotations

from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, Iterable, Iterator

import numpy
from osgeo import gdal, osr

from ._errors import InputError
from ._files import FileTransfer
from ._results import Grid
from ._windows import Window

_NODATA = float(numpy.finfo(numpy.float32).min)
_TILE_SIDES = (256, 128, 64, 32, 16)


def write_geotiff(
    name: str, grid: Grid, shape: tuple[int, ...], chunk: tuple[int, ...], pieces: Iterable[tuple[Window, Any]],
) -> Path:
    with closing(FileTransfer([])) as files:
        try:
            files.output(name, "path")
        except (ValueError, OSError) as error:
            raise InputError(str(error), "path") from None
        with _raising_failures(name) as check:
            dataset = _create(files.draft("path"), shape, chunk)
            try:
                check()
                _describe(dataset, grid)
                for window, values in pieces:
                    cells = numpy.where(numpy.isnan(values), _NODATA, values).tobytes()
                    dataset.WriteRaster(window.column, window.row, window.columns, window.rows, cells)
                    dataset.FlushCache()
                    check()
            finally:
                # This closes the file, which an error's traceback would otherwise hold open.
                del dataset
        return files.commit()["path"]


def _create(path: Path, shape: tuple[int, ...], chunk: tuple[int, ...]) -> Any:
    bands, rows, columns = shape
    # A compressed tile that two chunks share is written twice, which wastes space.
    height, width = (next((side for side in _TILE_SIDES if size % side == 0), _TILE_SIDES[0]) for size in chunk[1:])
    return gdal.GetDriverByName("GTiff").Create(str(path), columns, rows, bands, gdal.GDT_Float64, [
        "TILED=YES", f"BLOCKXSIZE={width}", f"BLOCKYSIZE={height}", "INTERLEAVE=BAND", "BIGTIFF=IF_SAFER",
        "COMPRESS=DEFLATE", "ZLEVEL=1", "PREDICTOR=3", "NUM_THREADS=ALL_CPUS",
    ])


def _describe(dataset: Any, grid: Grid) -> None:
    west, _, _, north = grid.extent
    dataset.SetGeoTransform((west, grid.cell_width, 0, north, 0, -grid.cell_height))
    if grid.crs:
        crs = osr.SpatialReference()
        crs.SetFromUserInput(grid.crs)
        dataset.SetSpatialRef(crs)
    for number, name in enumerate(grid.bands, 1):
        dataset.GetRasterBand(number).SetDescription(name)
        dataset.GetRasterBand(number).SetNoDataValue(_NODATA)


@contextmanager
def _raising_failures(name: str) -> Iterator[Any]:
    """Yields a check for GDAL's failures, and makes it last too. Its exceptions are a global switch, so not ours."""
    failures: list[str] = []

    def check() -> None:
        if failures:
            raise OSError(f"'{name}' could not be written: {failures[0]}")

    gdal.PushErrorHandler(lambda level, number, message: failures.append(message) if level >= gdal.CE_Failure else None)
    try:
        yield check
    finally:
        gdal.PopErrorHandler()
    check()

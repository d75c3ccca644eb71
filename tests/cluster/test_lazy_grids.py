"""Dask arrays on local threads, against one server."""

import resource
import subprocess
import sys
import warnings

import geokrig.dask
import numpy as np
import pytest
from geokrig import Client, GeoKrigError, GeoKrigWarning, InputError, Unavailable
from osgeo import gdal
from programs import GEOKRIG, ROOT, SAMPLES, TOKEN, serving

FOREST = {"points": SAMPLES / "forest/plots.csv", "value": "volume", "crs": 32718, "cell": 50}
STANDS, HEIGHT = SAMPLES / "forest/stands.geojson", SAMPLES / "forest/height.tif"
WELLS = {"x": [0, 1000, 0, 1000, 400], "y": [0, 0, 1000, 1000, 600], "depth": [10, 12, 14, 19, 15]}
SMALL = {"points": WELLS, "value": "depth", "model": "9 Exp(800)", "cell": 50}
FEW = {"realisations": 3, "lines": 50}
CASES = {
    "automatic": ("krige", FOREST),
    "drift in a mask": ("krige", {**FOREST, "model": "Nug + Sph", "covariate": HEIGHT, "mask": STANDS}),
    "blocks with a trend": ("krige", {**FOREST, "model": "Nug + Exp", "trend": 1, "neighbours": 12, "block": 50}),
    "kriged scores": ("krige", {**FOREST, "model": "Nug + Sph", "transform": "normal-score", "threshold": 300}),
    "indicators": ("krige", {**FOREST, "model": "Nug + Sph", "indicator": True, "threshold": [200, 300]}),
    "normal scores": ("simulate", {**FOREST, **FEW, "statistics": True, "threshold": 300}),
    "a given sill": ("simulate", {**SMALL, **FEW, "seed": 7}),
    "weighted logarithms": ("simulate", {**FOREST, **FEW, "model": "Exp", "transform": "log", "weight": "elevation"}),
    "unconditional": ("simulate", {**FOREST, **FEW, "model": "Nug + Sph", "unconditional": True}),
    "no points": ("simulate", {**FEW, "model": "1 Exp(100)", "extent": (0, 0, 300, 200), "cell": 10}),
}

pytestmark = pytest.mark.filterwarnings("ignore::geokrig.GeoKrigWarning")


@pytest.mark.parametrize("case", CASES)
def test_chunks_join_into_exactly_the_whole(single, case):
    tool, arguments = CASES[case]
    whole = getattr(single, tool)(**arguments)
    bands = {name: band for grid in whole.outputs.values() for name, band in grid.bands.items()}
    rows, columns = whole.summary["grid"]["rows"], whole.summary["grid"]["columns"]

    grid = getattr(geokrig.dask, tool)(single, chunks=(rows // 2 + 1, columns // 2 + 2), **arguments)

    assert grid.array.numblocks == (1, 2, 2) and set(grid.bands) == set(bands)
    assert grid.extent == whole.outputs["out"].extent and grid.summary["model"] == whole.summary["model"]
    np.testing.assert_array_equal(grid.array.compute(), [bands[name] for name in grid.bands])
    assert np.nanstd(next(iter(bands.values()))) > 0


def test_the_model_is_fitted_once_and_only_the_chunks_needed_are_called_for(single, monkeypatch):
    calls, run = [], Client._run

    def record(*arguments, **options):
        calls.append(run(*arguments, **options))
        return calls[-1]

    monkeypatch.setattr(Client, "_run", record)
    grid = geokrig.dask.krige(single, **{**FOREST, "model": "Nug + Sph", "cell": 0.02}, chunks=(20_000, 20_000))
    assert grid["prediction"].size > 10 ** 9
    calls.clear()

    grid = geokrig.dask.krige(single, **FOREST, model="Nug + Sph", chunks=10)
    (grid["prediction"] + grid["std_error"])[:10, 5:15].compute()

    assert [call.summary["model"]["fit"] for call in calls] == ["FIT_METHOD_REML"] + 2 * ["FIT_METHOD_UNSPECIFIED"]
    assert [call["prediction"].shape for call in calls] == [(1, 1), (10, 10), (10, 10)]


def test_warnings_of_the_data_come_once_and_those_of_cells_with_their_chunks(single):
    twice = {name: cells + cells[:1] for name, cells in WELLS.items()}
    arguments = {**SMALL, "points": twice, "radius": 200}
    whole = {warning.code: warning.count for warning in single.krige(**arguments).warnings}

    with warnings.catch_warnings(record=True) as seen:
        warnings.simplefilter("always")
        geokrig.dask.krige(single, **arguments, chunks=10).array.compute()

    said = [item.message for item in seen if item.category is GeoKrigWarning]
    assert {"too_few_neighbours", "duplicates_merged"} <= set(whole)
    assert {code: sum(warning.count for warning in said if warning.code == code) for code in whole} == whole


def test_the_geotiff_equals_the_servers_own(single, tmp_path):
    arguments = {**FOREST, "model": "Nug + Sph", "mask": STANDS}
    single.krige(**arguments, out=tmp_path / "whole.tif")

    path = geokrig.dask.krige(single, **arguments, chunks=25).to_geotiff(tmp_path / "mosaic.tif")

    def facts(dataset):
        bands = [dataset.GetRasterBand(number + 1) for number in range(dataset.RasterCount)]
        return (
            dataset.GetGeoTransform(), dataset.GetSpatialRef().GetAuthorityCode(None), dataset.ReadRaster(),
            [(band.GetDescription(), band.GetNoDataValue()) for band in bands])

    assert facts(gdal.Open(str(path))) == facts(gdal.Open(str(tmp_path / "whole.tif")))
    assert sorted(file.name for file in tmp_path.iterdir()) == ["mosaic.tif", "whole.tif"]


def test_a_lazy_grid_is_computed_only_where_its_values_are_needed(single, monkeypatch):
    whole = single.krige(**SMALL).grid
    grid = geokrig.dask.krige(single, **SMALL, chunks=(7, 16))

    with monkeypatch.context() as patch:
        patch.delattr("geokrig._windows.WindowedJob.compute")
        dataset, shown, like = grid.to_xarray(), grid._repr_html_(), single.krige(**SMALL | {"cell": None}, like=grid)

    assert "20 rows × 20 columns" in shown and like.grid.extent == whole.extent
    assert dataset.chunks == {"y": (7, 7, 6), "x": (16, 4)} and dataset.compute().identical(whole.to_xarray())
    drifts = [single.krige(**SMALL, covariate=raster)["prediction"] for raster in (grid, whole)]
    np.testing.assert_array_equal(*drifts)


def test_with_no_server_left_it_gives_up_and_spares_the_earlier_file(tmp_path):
    (tmp_path / "map.tif").write_text("earlier")
    with serving(GEOKRIG) as server, Client(server["json"], token=TOKEN, transport="json") as client:
        grid = geokrig.dask.krige(client, **SMALL, retry_seconds=0.3)
        assert grid["prediction"].compute().shape == (20, 20)
        server["process"].kill()

    with pytest.raises(Unavailable):
        grid.to_geotiff(tmp_path / "map.tif")

    assert [file.read_text() for file in tmp_path.iterdir()] == ["earlier"]


def test_a_busy_server_is_asked_again_but_a_chunk_past_a_limit_is_not(single):
    limits = {"GEOKRIG_SERVE_MAX_CALLS": "1", "GEOKRIG_SERVE_MAX_CELLS": "10000"}
    arguments = {**SMALL, "cell": 2.5}
    with serving(GEOKRIG, **limits) as server, Client(server["grpc"], token=TOKEN) as client:
        mosaic = geokrig.dask.krige(client, **arguments, chunks=100)["prediction"].compute(num_workers=8)
        with pytest.raises(GeoKrigError, match="max-cells"):
            geokrig.dask.krige(client, **arguments).array.compute()

    np.testing.assert_array_equal(mosaic, single.krige(**arguments)["prediction"])


def test_a_full_disk_is_an_error_and_leaves_no_file(single, tmp_path):
    grid = geokrig.dask.krige(single, **{**SMALL, "cell": 5})
    usual = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, usual[1]))
    try:
        with pytest.raises(OSError, match="could not be written"):
            grid.to_geotiff(tmp_path / "map.tif")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)

    assert not list(tmp_path.iterdir())


def test_a_chunk_from_another_model_is_refused(single, monkeypatch):
    grid = geokrig.dask.krige(single, **SMALL)
    monkeypatch.setitem(grid.summary["validation"], "rmse", 1.01 * grid.summary["validation"]["rmse"])

    with pytest.raises(GeoKrigError, match="same release"):
        grid.array.compute()


@pytest.mark.parametrize("name, value", [
    ("at", WELLS), ("window", [0, 0, 1, 1]), ("zones", STANDS), ("out", "map.tif"), ("report", "map.html"),
    ("totals", True), ("chunks", 0), ("chunks", (1, 2, 3)), ("chunks", 2.5), ("value", "absent"),
])
def test_what_cannot_be_chunked_is_refused_at_once(single, name, value):
    with pytest.raises(InputError) as refusal:
        geokrig.dask.simulate(single, **{**SMALL, name: value})

    assert refusal.value.parameter == name


def test_the_package_itself_does_not_load_dask():
    code = "import geokrig, sys; sys.exit('dask' in sys.modules)"

    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT / "clients/python").returncode == 0


def test_the_example_in_the_docs_runs(tmp_path, monkeypatch):
    section = (ROOT / "docs/python.md").read_text().split("## Grids on many machines")[1]
    (tmp_path / "samples").symlink_to(SAMPLES)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("GEOKRIG_EXECUTABLE", GEOKRIG)

    exec(section.split("```python")[1].split("```")[0], {})

    assert gdal.Open("geoid.tif").RasterCount == 2

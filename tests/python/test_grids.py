"""Grids and DataArrays as rasters, and grids as GDAL and rioxarray read them."""

import os
import sys

import numpy as np
import pyproj
import pytest
import rioxarray
import xarray as xr
from geokrig import Covariate, InputError, Raster, _geotiff
from osgeo import gdal
from programs import ROOT, SAMPLES, TOKEN, run

HEIGHT = SAMPLES / "forest/height.tif"
FOREST = {"points": SAMPLES / "forest/plots.csv", "value": "volume", "crs": 32718, "model": "500 Nug + 9000 Exp(400)"}
BENCHMARKS = {"points": SAMPLES / "sicat/benchmarks.csv", "ellipsoidal": "h_ellipsoidal"}
WELLS = {"points": {"x": [0, 9, 0, 9], "y": [0, 0, 6, 6], "v": [10, 12, 14, 19]}, "value": "v", "model": "9 Exp(8e5)"}
CUSTOM = "+proj=laea +lat_0=52 +lon_0=5 +ellps=GRS80"

pytestmark = pytest.mark.filterwarnings("ignore::geokrig.GeoKrigWarning")


@pytest.fixture(scope="module")
def canopy(tmp_path_factory):
    """A raster with a hole, and its file."""
    array = rioxarray.open_rasterio(HEIGHT, masked=True).squeeze("band", drop=True).astype(float).round(1)
    array[20:40, 30:60] = np.nan
    path = tmp_path_factory.mktemp("canopy") / "canopy.tif"
    array.rio.write_nodata(np.nan).rio.to_raster(path)
    return array, path


@pytest.fixture(scope="module")
def expected(single, canopy):
    return with_drift(single, canopy[1])


def with_drift(client, raster):
    """The targets are in another CRS than the raster, which must therefore bring its own."""
    at = np.random.default_rng(1).uniform([660100, 5860100], [661500, 5862000], (400, 2))
    at = np.transpose(pyproj.Transformer.from_crs(32718, 4326, always_xy=True).transform(*at.T))
    return client.krige(**FOREST, covariate=raster, at={"lon": at[:, 0], "lat": at[:, 1]})["prediction"]


def packed(array):
    stored = ((array - 5) * 10).round().fillna(-999).astype("int16")
    return stored.assign_attrs(_FillValue=-999, scale_factor=0.1, add_offset=5)


def by_cf(array):
    mapping = {name: value for name, value in pyproj.CRS(32718).to_cf().items() if name != "crs_wkt"}
    array = array.drop_vars("spatial_ref").rename(x="i", y="j").assign_attrs(grid_mapping="crs")
    array.encoding, array.i.attrs, array.j.attrs = {}, {"standard_name": "projection_x_coordinate"}, {"axis": "Y"}
    return xr.Dataset({"height": array, "crs": ((), 0, mapping)})


@pytest.mark.parametrize("form", [
    lambda array: array,
    lambda array: array[::-1],
    lambda array: array[:, ::-1].T,
    lambda array: array.expand_dims(time=[0]).chunk(50),
    lambda array: array.fillna(-9999).assign_attrs(missing_value=-9999),
    packed,
    by_cf,
    lambda array: Raster(xr.Dataset({"other": -array ** 2, "height": array}), band="height"),
    lambda array: [Covariate(raster=array)],
], ids=["plain", "ascending", "transposed", "lazy", "a missing value", "packed", "CF", "a Dataset", "a list"])
def test_a_data_array_is_read_as_its_file_is(single, canopy, expected, form):
    np.testing.assert_allclose(with_drift(single, form(canopy[0])), expected, rtol=1e-9)
    assert 0 < np.isnan(expected).sum() < 200


def test_like_takes_the_cells_and_crs_of_a_slice_or_a_grid(single, canopy):
    part = canopy[0][50:10:-4, 3:40:2]

    grid = single.krige(**FOREST, like=part).grid
    again = single.krige(**FOREST, like=grid).grid

    assert (list(grid.x), list(grid.y)) == (list(part.x), list(part.y[::-1]))
    assert (again.extent, again.shape, again.crs) == (grid.extent, part.shape, "EPSG:32718")


def test_single_precision_longitudes_are_regular_and_in_wgs_84(single):
    axes = {"lat": np.arange(-32.5, -30.5, 0.01, "f8").astype("f4"), "lon": np.linspace(290, 293, 301, dtype="f4")}
    geoid = xr.DataArray(100 * (axes["lat"][:, None] + axes["lon"] / 5.0), axes, attrs={"units": "cm"})

    result = single.heights(**BENCHMARKS, geoid=geoid)

    assert result["undulation"] == pytest.approx(result["lat"] + (result["lon"] + 360) / 5, abs=1e-4)


def test_a_geoid_gives_heights_and_their_errors_as_its_file_does(single, tmp_path):
    options = {**BENCHMARKS, "levelled": "H_levelled", "model": "0.001 Nug + 0.2 Exp(30000)", "method": "kriging"}
    single.geoid(**options, cell=0.01, out=tmp_path / "geoid.tif")
    grid = single.geoid(**options, cell=0.01).grid
    right = single.heights(**BENCHMARKS, geoid=tmp_path / "geoid.tif")

    for geoid in (grid, Raster(grid.to_xarray(), "geoid_undulation"), grid.to_geotiff(tmp_path / "own.tif")):
        result = single.heights(**BENCHMARKS, geoid=geoid)
        for name in ("orthometric_height", "height_std_error"):
            assert result[name] == pytest.approx(right[name], abs=1e-5)


def test_a_band_of_a_grid_is_a_secondary(single, tmp_path):
    grid = single.krige(**{**FOREST, "value": "height"}, cell=200).grid
    path = grid.to_geotiff(tmp_path / "height.tif")

    def cokriged(secondary):
        options = {**FOREST, "model": "[9000; 200, 30] Exp(400)", "cell": 500}
        return single.cokrige(**options, secondary=secondary)["prediction"]

    np.testing.assert_array_equal(cokriged(grid), cokriged(path))
    np.testing.assert_array_equal(cokriged(Raster(grid, "std_error")), cokriged(Raster(path, 2)))


@pytest.mark.parametrize("spoil, words", [
    (lambda array: array.isel(x=[0, 1, 3, 4]), "'x' are not evenly spaced"),
    (lambda array: array.isel(y=[0, 2, 1, 3]), "'y' are not evenly spaced"),
    (lambda array: array.drop_vars("x"), "no coordinates"),
    (lambda array: xr.DataArray(array.values), "dim_0, dim_1.*Rename"),
    (lambda array: array.expand_dims(time=2), "2 layers along 'time'"),
    (lambda array: by_cf(array)["height"], "decode_coords"),
    (lambda array: array.assign_coords(x=(array.x / 1000).assign_attrs(units="km")), "kilometres"),
    (lambda array: array.rio.write_transform(array.rio.transform() * array.rio.transform().rotation(9)), "rotated"),
    (lambda array: xr.Dataset({"a": array, "b": array}), "a, b. Pick one"),
    (lambda array: Raster(array, band=2), "no band 2"),
    (lambda array: Raster(array.values), "Grid or a DataArray"),
])
def test_what_is_not_one_regular_grid_is_refused(single, canopy, spoil, words):
    with pytest.raises(InputError, match=f"^covariate: .*{words}"):
        single.krige(**FOREST, covariate=spoil(canopy[0]))


def facts(path):
    dataset = gdal.Open(str(path))
    bands = [dataset.GetRasterBand(number + 1) for number in range(dataset.RasterCount)]
    described = [(band.GetDescription(), band.GetNoDataValue()) for band in bands]
    return dataset.GetGeoTransform(), dataset.ReadRaster(), described


@pytest.mark.parametrize("is_big", [False, True])
def test_a_geotiff_of_many_tiles_equals_the_servers_own(single, tmp_path, monkeypatch, capfd, is_big):
    options = {**WELLS, "crs": 32718, "extent": (-1, 0, 9, 6), "cell": 0.02, "radius": 4}
    single.krige(**options, out=tmp_path / "server.tif")
    if is_big:
        monkeypatch.setattr(_geotiff, "_MOST_CLASSIC_BYTES", 1000)

    path = single.krige(**options).grid.to_geotiff(tmp_path / "client.tif")

    assert facts(path) == facts(tmp_path / "server.tif") and path.read_bytes()[2] == 42 + is_big
    assert not capfd.readouterr().err


def test_with_gdal_at_hand_a_geotiff_keeps_a_vertical_datum(single, tmp_path):
    path = single.krige(**WELLS, crs="EPSG:28992+5709", cell=3).grid.to_geotiff(tmp_path / "map.tif")

    assert "NAP height" in gdal.Open(str(path)).GetProjection() and list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("crs, missing", [
    *((crs, []) for crs in (None, 4326, 22192, 2263, 7415, "ESRI:54009", "+proj=longlat +R=6371000")),
    *((crs, ["pyproj"]) for crs in (7844, 7415, CUSTOM)),
    (CUSTOM, ["osgeo.gdal"]),
], ids=str)
def test_rioxarray_finds_the_crs_and_transform_of_a_dataset_and_a_geotiff(single, tmp_path, monkeypatch, crs, missing):
    grid = single.krige(**WELLS, crs=crs, extent=(0, 0, 9, 3), cell=3).grid
    with monkeypatch.context() as patch:
        for module in missing:
            patch.setitem(sys.modules, module, None)
        dataset, path = grid.to_xarray(), grid.to_geotiff(tmp_path / "map.tif")

    for read in (dataset["std_error"], rioxarray.open_rasterio(path)[1]):
        assert read.rio.transform().to_gdal() == (0, 3, 0, 3, 0, -3)
        assert (list(read.x), list(read.y)) == ([1.5, 4.5, 7.5], [1.5])
        np.testing.assert_array_equal(read, grid["std_error"])
        if crs is None:
            assert not read.rio.crs
        else:
            given, found = (pyproj.CRS(one) for one in (crs, read.rio.crs.to_wkt()))
            assert (given.sub_crs_list or [given])[0].equals((found.sub_crs_list or [found])[0], ignore_axis_order=True)
    assert single.krige(**WELLS, crs=crs, like=dataset).grid.extent == grid.extent


def test_the_standard_library_is_enough_to_write_and_send_a_grid(server, tmp_path):
    script = f"""if True:
        import geokrig
        client = geokrig.Client({server["json"]!r}, token={TOKEN!r})
        wells = {WELLS!r}
        for name, crs in ("code", 32718), ("custom", {CUSTOM!r}):
            grid = client.krige(**wells, crs=crs, extent=(0, 0, 900, 600), cell=300, radius=500).grid
            grid.to_geotiff(name + ".tif")
        print(client.krige(**wells, crs=crs, like=grid).grid.x, "<img" in grid._repr_html_())
        for need in grid.plot, grid.to_xarray, lambda: client.krige(**wells, crs=7844).grid.to_geotiff("none.tif"):
            try:
                need()
            except ImportError as error:
                print(str(error).split("pip install ")[1].split()[0])
    """
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "clients/python")}

    printed = run(sys.executable, "-Sc", script, cwd=tmp_path, env=environment)

    assert printed.splitlines() == ["[150.0, 450.0, 750.0] False", "matplotlib", "xarray", "pyproj"]
    for name, crs in ("code", 32718), ("custom", CUSTOM):
        read = rioxarray.open_rasterio(tmp_path / f"{name}.tif", masked=True)[0]
        assert pyproj.CRS(crs).equals(read.rio.crs.to_wkt()) and 10 < read[1, 0] < 19 and np.isnan(read[0, 2])

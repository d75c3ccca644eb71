"""Frames, geometries and arrays give what the same data give as files, and come back as frames."""

import json
import pickle
from types import SimpleNamespace

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from geokrig import Covariate, GeoKrigWarning, InputError, Layer
from programs import SAMPLES
from shapely.geometry import MultiPoint, Point, box, mapping

UTM = 32718
FILE = SAMPLES / "forest/plots.csv"
TABLE = pd.read_csv(FILE, float_precision="round_trip").head(40)
PLOTS = gpd.GeoDataFrame(TABLE.copy(), geometry=gpd.points_from_xy(TABLE.x, TABLE.y), crs=UTM)
MODEL = {"model": "500 Nug + 9000 Exp(400)"}
USUAL = {"value": "volume", **MODEL}
PLACES = {"x": [660300.5, 660950.25, 661400.0], "y": [5860150.5, 5860250.0, 5860120.75]}
SITES = gpd.GeoDataFrame(PLACES, geometry=gpd.points_from_xy(**PLACES), crs=UTM)
# With no EPSG code, and true to scale where UTM is, so that it changes no distance.
SHIFTED = "+proj=tmerc +lon_0=-75 +k=0.9996 +x_0=100 +y_0=5000000 +datum=WGS84"
SQUARE = box(660200, 5860000, 660800, 5860400)
STANDS = [box(660200, 5860000, 660240, 5860030), box(660700, 5860100, 660720, 5860150)]

pytestmark = pytest.mark.filterwarnings("ignore::geokrig.GeoKrigWarning")


@pytest.fixture(scope="module")
def expected(single):
    return single.krige(TABLE, crs=UTM, at=PLACES, **USUAL)["prediction"]


def codes(result):
    return [warning.code for warning in result.warnings]


@pytest.mark.parametrize("crs", [4326, 3857, 22191, SHIFTED], ids=["degrees", "mercator", "northing first", "no code"])
def test_the_geometry_and_its_crs_beat_stale_columns(single, crs):
    frame = PLOTS.assign(lon=10.0, lat=20.0).to_crs(crs)
    fresh = TABLE.assign(x=frame.geometry.x, y=frame.geometry.y)

    grid, right = single.krige(frame[::4], **USUAL).grid, single.krige(fresh[::4], crs=crs, **USUAL).grid

    assert frame.crs == grid.crs and grid.extent == right.extent
    np.testing.assert_array_equal(grid["prediction"], right["prediction"])


@pytest.mark.parametrize("points, options", [
    (PLOTS, {}),
    (PLOTS.to_crs(SHIFTED), {}),
    (PLOTS.to_crs(SHIFTED).rename_geometry("site").assign(geometry=gpd.points_from_xy(TABLE.y, TABLE.x)), {}),
    (PLOTS.to_crs(SHIFTED).drop(columns=["x", "y"]).assign(wkt="POINT (0 0)"), {}),
    (TABLE.merge(PLOTS.to_crs(SHIFTED)[["plot", "geometry"]]), {}),
    (PLOTS.to_crs(SHIFTED), {"encoding": "windows-1250"}),
    (PLOTS, {"crs": "+proj=utm +zone=18 +south +datum=WGS84"}),
    (Layer(PLOTS, crs=UTM), {}),
    (PLOTS.to_crs(4326), {"crs": UTM}),
    (PLOTS.to_crs(4326), {"crs": UTM, "x": "x", "y": "y"}),
    (PLOTS, {"x": "x", "y": "y"}),
    (PLOTS.set_geometry(PLOTS.buffer(5)), {}),
    (gpd.GeoDataFrame(TABLE.assign(x=0), geometry=list(PLOTS.geometry)), {"crs": UTM}),
    (gpd.GeoDataFrame(TABLE), {"crs": UTM}),
    (PLOTS.geometry, {"value": TABLE.volume}),
    (list(PLOTS.geometry), {"value": list(TABLE.volume), "crs": UTM}),
    (json.loads(PLOTS.assign(x=0).to_json()), {"crs": UTM}),
    (TABLE[["x", "y"]].to_numpy(), {"value": xr.DataArray(TABLE.volume), "crs": UTM}),
    (TABLE[["x", "y", "volume"]].to_numpy(), {"value": None, "crs": UTM}),
    (gpd.points_from_xy(TABLE.x, TABLE.y, TABLE.volume, crs=UTM), {"value": None}),
    (None, {"x": TABLE.x, "y": TABLE.y, "value": TABLE.volume, "crs": UTM}),
    (PLOTS.iloc[::-1], {"value": TABLE.volume}),
], ids=[
    "frame", "another CRS", "two geometries", "a column wkt", "a merge", "an encoding", "the CRS respelled",
    "a Layer", "the columns' CRS", "named columns", "named columns that agree", "polygons with centres", "no CRS",
    "no geometry", "GeoSeries", "shapely", "GeoJSON", "n by 2", "n by 3", "heights", "only arrays",
    "a Series by its index"])
def test_every_form_of_the_points_gives_the_same(single, expected, points, options):
    result = single.krige(points, at=SITES.geometry.to_crs(4326), **{**USUAL, **options})

    assert result["prediction"] == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize("at", [
    SITES.to_crs(4326), SITES.to_crs(22191), SITES.geometry, list(SITES.geometry), MultiPoint(list(SITES.geometry)),
    SITES[["x", "y"]].to_numpy(), list(zip(*PLACES.values())), Layer(list(SITES.to_crs(4326).geometry), crs=4326),
], ids=["degrees", "northing first", "GeoSeries", "shapely", "multipoint", "array", "pairs", "a Layer"])
def test_every_form_of_the_targets_gives_the_same(single, expected, at):
    assert single.krige(TABLE, crs=UTM, at=at, **USUAL)["prediction"] == pytest.approx(expected, rel=1e-5)


def test_stale_columns_are_still_values_and_covariates(single):
    points, at = PLOTS.to_crs(SHIFTED), SITES.to_crs(4326)

    result = single.krige(points, value="x", covariate=["x", "y"], at=at, **MODEL)

    assert result["prediction"] == pytest.approx(PLACES["x"], abs=1e-4)


def test_a_frame_comes_back_whole_with_its_results(single, expected, tmp_path):
    at = SITES.to_crs(4326).rename_geometry("site").set_index(pd.Index(["c", "a", "a"], name="key")).assign(
        id=["007", "8", None], h=[1, 2, 3], H=[0.1 + 0.2, np.nan, 6], day=pd.to_datetime(["2015-09-16"] * 3),
        kind=pd.Categorical(["ñ", "b", "ñ"]), prediction=[True, False, True])
    before = at.copy()

    result = single.krige(PLOTS, at=at, **USUAL)
    single.krige(PLOTS, at=at, out=tmp_path / "at.gpkg", **USUAL)
    at["x"] = 0

    frame, written = pickle.loads(pickle.dumps(result)).to_frame(), gpd.read_file(tmp_path / "at.gpkg")
    pd.testing.assert_frame_equal(frame.iloc[:, :-2], before.rename(columns={"prediction": "prediction_input"}))
    assert (frame.geometry.name, frame.crs, list(frame)[-2:]) == ("site", before.crs, ["prediction", "std_error"])
    assert list(frame.prediction) == list(written.prediction) == pytest.approx(expected, rel=1e-7)
    assert list(result["x"]) == list(written.x) == PLACES["x"] and result["id"] == ["007", "8", ""]
    np.testing.assert_array_equal(result["H"], before.H)
    assert list(gpd.GeoSeries.from_wkt(result["site"])) == list(written.geometry) == list(before.geometry)


def test_missing_geometries_keep_their_rows_and_multipoints_become_several(single, expected):
    first, second, third = SITES.geometry
    shapes = [None, MultiPoint([first, second]), Point(), Point(third.x, third.y, 12.5)]
    at = gpd.GeoDataFrame({"x": 660500, "y": 5860200, "z": 1}, index=list("abcd"), geometry=shapes, crs=UTM)

    result = single.krige(PLOTS, at=at, **USUAL)

    frame = result.to_frame()
    assert list(frame.index) == list("abbcd") and list(frame.geometry_z.fillna(0)) == [0, 0, 0, 0, 12.5]
    np.testing.assert_allclose(frame.prediction, [np.nan, *expected[:2], np.nan, expected[2]])
    assert [warning.count for warning in result.warnings if warning.code == "rows_incomplete"] == [2]


def test_a_frame_with_no_crs_is_in_degrees_if_its_geometry_is_its_longitude_and_latitude(single):
    places = PLOTS.to_crs(4326).geometry
    frame = gpd.GeoDataFrame({"lon": places.x, "lat": places.y, "volume": TABLE.volume}, geometry=list(places))

    assert single.krige(frame, **USUAL).grid.crs == "EPSG:4326"


def test_named_columns_that_differ_from_the_geometry_are_used_with_a_warning(single, expected):
    with pytest.warns(GeoKrigWarning, match="differ from its geometry") as caught:
        result = single.krige(PLOTS.to_crs(4326), x="x", y="y", at=SITES.to_crs(3857), **USUAL)

    assert result["prediction"] == pytest.approx(expected) and result.summary["data"]["crs"] == ""
    assert codes(result).count("geometry_not_used") == 2 and {item.filename for item in caught} == {__file__}
    assert result.to_frame().crs == 3857 and list(result.to_frame()) == [*SITES, "prediction", "std_error"]


def test_each_table_is_joined_to_the_frame_that_it_extends(single):
    points, check = PLOTS.set_index(PLOTS.index + 100), PLOTS.set_index(PLOTS.index + 500).assign(volume=1.0)

    assert single.validate(points, **USUAL).to_frame().index[0] == 100
    assert single.validate(points, check=check, **USUAL).to_frame().index[0] == 500
    assert type(single.validate(points, check=FILE, **USUAL).to_frame()) is pd.DataFrame
    assert list(single.variogram(points, **USUAL).to_frame()) == ["distance", "semivariance", "pairs", "model"]
    plain = single.decluster(TABLE.iloc[::-1], value=np.log(TABLE.volume)).to_frame()
    assert list(plain) == [*TABLE, "value", "weight"] and list(plain.value) == list(np.log(plain.volume))
    moved = single.convert(points.geometry, to_crs=4326).to_frame()
    assert list(moved) == ["geometry", "lon", "lat"] and list(moved.lon) == pytest.approx(moved.to_crs(4326).geometry.x)
    with pytest.raises(InputError, match="^output: .*to_xarray"):
        single.krige(points, **USUAL).to_frame()


@pytest.mark.parametrize("mask", [
    SQUARE, [box(660200, 5860000, 660500, 5860400), None, box(660500, 5860000, 660800, 5860400)], mapping(SQUARE),
    SimpleNamespace(wkt=SQUARE.wkt), SimpleNamespace(__geo_interface__=mapping(SQUARE)),
    gpd.GeoSeries([SQUARE], crs=UTM).to_crs(4326), Layer(gpd.GeoSeries([SQUARE], crs=UTM).to_crs(4326)[0], crs=4326),
    gpd.GeoDataFrame({"wkt": [box(0, 0, 1, 1).wkt]}, geometry=[SQUARE], crs=UTM).rename_geometry("lot").to_crs(22191),
], ids=["shapely", "a list", "GeoJSON", "wkt", "geo interface", "GeoSeries", "a Layer", "a column wkt"])
def test_every_form_of_a_mask_covers_the_same_cells(single, mask):
    grid = single.krige(PLOTS, mask=mask, extent=(660000, 5859900, 661000, 5860500), cell=100, **USUAL).grid

    x, y = np.meshgrid(grid.x, grid.y)
    inside = (660200 < x) & (x < 660800) & (5860000 < y) & (y < 5860400)
    np.testing.assert_array_equal(np.isfinite(grid["prediction"]), inside)


def test_zones_give_the_files_totals_on_the_callers_frame(single, tmp_path):
    stands = gpd.GeoDataFrame({"stand": ["B", "A"]}, geometry=STANDS, crs=UTM).to_crs(4326)
    stands.to_file(tmp_path / "stands.gpkg")
    stands = stands.rename_geometry("outline").set_index("stand", drop=False)

    def totals(zones):
        return single.krige(PLOTS.head(9), zones=zones, totals=True, cell=500, **USUAL).to_frame("totals")

    frame, right = totals(stands), totals(tmp_path / "stands.gpkg")

    pd.testing.assert_frame_equal(frame[list(stands)], stands)
    assert frame.geometry.name == "outline" and list(frame.total) == pytest.approx(list(right.total), rel=1e-9)
    assert list(totals(STANDS).area_ha) == pytest.approx([0.12, 0.1])


def test_arrays_stand_for_other_columns(single):
    root = np.sqrt(TABLE.height)
    table = TABLE.assign(root=root, sd=TABLE.height / 4)
    named = single.validate(table, covariate=["root", "elevation"], error="sd", **USUAL)

    for covariates in ([root, Covariate(list(TABLE.elevation))], [xr.DataArray(root), "elevation"]):
        result = single.validate(PLOTS, covariate=covariates, error=table.sd.to_numpy(), **USUAL)
        np.testing.assert_array_equal(result["prediction"], named["prediction"])


def test_stations_are_placed_by_a_frames_geometry(single):
    steps = pd.read_csv(SAMPLES / "quake/true_steps.csv")
    places = gpd.GeoDataFrame(steps.assign(lon=0, lat=0), geometry=gpd.points_from_xy(steps.lon, steps.lat), crs=4326)
    days = pd.date_range("2015-01-01", periods=40)
    series = {"station": ["SY02"] * 40, "date": days, **dict.fromkeys(["east", "north", "up"], np.arange(40) / 1000)}

    stations = single.displacement(
        series, positions=places.to_crs(UTM), from_="2015-01-10", to="2015-01-30", stations=True, out=False,
    ).to_frame("stations")

    assert list(stations.loc[0, ["lon", "lat", "east"]]) == pytest.approx([steps.lon[1], steps.lat[1], 0.02])


def test_a_changed_series_is_not_taken_for_the_targets_column_of_its_name(single):
    options = {"at": PLOTS.tail(3), **USUAL}

    assert single.krige(PLOTS, covariate=PLOTS.height, **options)["prediction"] == pytest.approx(PLOTS.volume.tail(3))
    with pytest.raises(InputError, match='no column "covariate"'):
        single.krige(PLOTS[["volume", "geometry"]], covariate=np.sqrt(PLOTS.height), **options)


@pytest.mark.parametrize("name, options, words", [
    ("points", {"crs": 32719}, "UTM zone 18S.*EPSG:32719.*to_crs"),
    ("points", {"crs": "EPSG:1"}, "`crs` says EPSG:1"),
    ("points", {"points": TABLE.assign(a=PLOTS.geometry, b=PLOTS.geometry)}, "a, b. Choose"),
    ("points", {"points": Layer(PLOTS, crs=4326)}, "EPSG:4326"),
    ("points", {"x": "x", "y": "y", "crs": 32719}, "EPSG:32719"),
    ("points", {"points": PLOTS.set_geometry(PLOTS.buffer(5)).to_crs(4326)}, "centroids"),
    ("points", {"points": PLOTS.to_crs(4978)}, "Geocentric"),
    ("points", {"points": PLOTS.head(0)}, "no rows"),
    ("points", {"points": PLOTS.set_geometry(gpd.GeoSeries([None] * 40, crs=UTM))}, "geometries are missing"),
    ("at", {"at": Layer(SITES, crs=32719)}, "EPSG:32719"),
    ("at", {"at": np.zeros((2, 5))}, "a row for each point"),
    ("at", {"at": tuple(PLACES.values())}, "a row for each point"),
    ("at", {"at": [SITES.x.to_numpy(), SITES.y.to_numpy()]}, "a row for each point"),
    ("mask", {"mask": Layer(gpd.GeoSeries([SQUARE], crs=UTM), crs=4326)}, "EPSG:4326"),
    ("mask", {"mask": [SQUARE, 3]}, "Item 2"),
    ("mask", {"mask": {"type": "Polygon"}}, "no coordinates"),
    ("mask", {"mask": SITES}, "no polygons"),
    ("value", {"value": np.ones(3)}, "3 values for 40 rows"),
    ("value", {"value": TABLE.volume.set_axis(TABLE.index + 1)}, "index"),
    ("value", {"value": TABLE.volume, "points": FILE}, "joined to a file"),
    ("covariate", {"covariate": np.ones((40, 2))}, "Grid or a DataArray"),
])
def test_what_cannot_be_placed_is_refused_by_name(single, name, options, words):
    with pytest.raises(InputError, match=f"^{name}: .*{words}"):
        single.krige(**{"points": PLOTS, **USUAL, **options})

import json
import shutil

import numpy as np
import pandas as pd
import pytest
from geokrig import Covariate, GeoKrigWarning, InputError, Layer
from osgeo import gdal
from programs import GEOKRIG, ROOT, SAMPLES, run

CONTROL, CHECK = SAMPLES / "tulum/control.csv", SAMPLES / "tulum/check.csv"
MODEL = "0.001 Nug + 0.1 Exp(20000)"
USUAL = {"value": "N", "model": MODEL, "crs": "EPSG:22192"}


@pytest.fixture(scope="module")
def console(tmp_path_factory):
    """The console client's raster and summary."""
    path = tmp_path_factory.mktemp("console") / "map.tif"
    flags = ["--value", "N", "--model", MODEL, "--crs", "EPSG:22192", "--cell", "100", "--out", path, "--json"]
    return json.loads(run(GEOKRIG, "krige", CONTROL, *flags)), gdal.Open(str(path))


def test_arrays_are_the_console_clients_raster(client, console):
    summary, raster = console

    result = client.krige(CONTROL, cell=100, **USUAL)

    grid, stored = result.outputs["out"], raster.ReadAsArray()
    assert np.array_equal(np.array([result["prediction"], result["std_error"]], stored.dtype), stored)
    assert (grid.extent[0], grid.cell_width, 0, grid.extent[3], 0, -grid.cell_height) == raster.GetGeoTransform()
    assert grid.crs == "EPSG:22192"
    assert result.summary == summary


def test_files_are_the_console_clients(either, console, tmp_path):
    out, report = tmp_path / "mapa ñ.tif", tmp_path / "report.html"
    stale = tmp_path / "mapa ñ.tif.aux.xml"
    out.write_text("old")
    stale.write_text("old statistics")

    result = either.krige(str(CONTROL), cell=100, out=out, report=str(report), **USUAL)

    assert np.array_equal(gdal.Open(str(out)).ReadAsArray(), console[1].ReadAsArray())
    assert "</html>" in report.read_text()
    assert result.outputs == {"out": out, "report": report}
    assert set(tmp_path.iterdir()) == {out, report}


@pytest.mark.parametrize("shape", [
    lambda frame: frame,
    lambda frame: frame.to_dict("list"),
    lambda frame: frame.to_records(index=False),
    lambda frame: {name: frame[name].to_numpy() for name in frame},
    lambda frame: frame.convert_dtypes(),
], ids=["pandas", "lists", "structured", "arrays", "nullable"])
def test_columns_give_what_files_give(client, shape):
    control, check = (pd.read_csv(path, float_precision="round_trip") for path in (CONTROL, CHECK))

    inline = client.krige(shape(control), at=shape(check), **USUAL)

    assert np.array_equal(inline["prediction"], client.krige(CONTROL, at=CHECK, **USUAL)["prediction"])
    assert np.array_equal(pd.DataFrame(inline.outputs["out"])["id"], check["id"])


@pytest.mark.parametrize("gap", [None, np.nan, pd.NA, np.ma.masked])
def test_a_missing_value_is_dropped_with_a_warning(client, gap):
    points = pd.read_csv(CONTROL).to_dict("list")
    points["N"][3] = gap
    if gap is np.ma.masked:
        points["N"] = np.ma.masked_equal([-1 if value is gap else value for value in points["N"]], -1)

    with pytest.warns(GeoKrigWarning) as caught:
        result = client.krige(points, cell=2000, **USUAL)

    assert result.summary["data"]["points"] == 29
    assert [warning.count for warning in result.warnings] == [1]
    assert caught[0].filename == __file__


def test_a_shapefile_brings_its_sidecars(either, tmp_path):
    options = ["-oo", "X_POSSIBLE_NAMES=x", "-oo", "Y_POSSIBLE_NAMES=y", "-oo", "AUTODETECT_TYPE=YES"]
    run("ogr2ogr", tmp_path / "plots.shp", CONTROL, "-a_srs", "EPSG:32719", *options)

    result = either.variogram(tmp_path / "plots.shp", value="N", on_warning=print)

    assert result.summary["data"]["crs"] == "EPSG:32719"
    assert list(result["pairs"]) == [lag["pairs"] for lag in result.summary["lags"]]


def test_a_saved_model_is_taken_back_as_a_path_or_as_text(client, tmp_path):
    first = client.krige(CONTROL, value="N", at=CHECK, save_model=tmp_path / "model.json")

    for model in (tmp_path / "model.json", str(tmp_path / "model.json"), first.summary["model"]["saved"]):
        assert client.krige(CONTROL, value="N", at=CHECK, model=model)["prediction"] == pytest.approx(
            first["prediction"], rel=1e-12)


def test_a_value_that_is_its_own_covariate_follows_the_raster(either, console):
    raster = console[1]

    result = either.krige(
        Layer(CONTROL, crs=22192), value="N", model=MODEL, like=raster.GetDescription(),
        covariate=Covariate("N", raster.GetDescription()), on_warning=print)

    assert result["prediction"] == pytest.approx(raster.ReadAsArray()[0], abs=1e-5)


def test_a_built_in_raster_goes_by_name(remote):
    result = remote.heights({"lon": [0], "lat": [0], "h": [100]}, ellipsoidal="h", geoid="egm96", on_warning=print)

    assert result["undulation"] == pytest.approx([17.16], abs=0.01)


def test_a_built_in_raster_is_a_covariate_unless_a_column_has_its_name(remote):
    points = {"lon": [0, 1, 0, 1, 2], "lat": [0, 0, 1, 1, 2], "v": [2, 4, 8, 6, 20]}
    with_column = {**points, "egm96": [1, 2, 4, 3, 10]}
    warnings = []

    def rmse(table, covariate):
        result = remote.validate(table, value="v", model="1 Exp(9000)", covariate=covariate, on_warning=warnings.append)
        return result.summary["validation"].get("rmse", 0)

    assert rmse(with_column, "egm96") == pytest.approx(0, abs=1e-9)
    assert rmse(points, "egm96") == rmse(with_column, Covariate(raster="egm96")) > 1
    assert "column 'egm96' was not used" in str(warnings)


def test_an_error_carries_the_servers_message_and_keeps_an_earlier_file(either, tmp_path):
    out = tmp_path / "map.tif"
    out.write_text("earlier")

    with pytest.raises(InputError, match="^value: control.csv.*depth") as caught:
        either.krige(CONTROL, value="depth", out=out)

    assert (caught.value.parameter, caught.value.code) == ("value", "INVALID_ARGUMENT")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["earlier"]


def test_an_output_never_replaces_an_input(either, tmp_path):
    check = shutil.copy(CHECK, tmp_path)

    with pytest.raises(InputError, match="also an input"):
        either.krige(CONTROL, at=check, out=check, **USUAL)


def test_messages_name_keywords_and_not_flags(client):
    with pytest.raises(InputError, match="Name them with `x` and `y`"):
        client.krige({"a": [1, 2, 3], "b": [4, 5, 7], "N": [1, 2, 3]}, value="N")

    lonlat = {"x": [-68.1, -68.4, -68.3, -68.2], "y": [-31.5, -31.2, -31.6, -31.3], "N": [1, 2, 3, 5]}
    with pytest.warns(GeoKrigWarning, match='crs="EPSG:4326"'):
        client.krige(lonlat, value="N", model="1 Exp(1)", cell=0.1)


def test_the_examples_in_the_docs_run(tmp_path, monkeypatch):
    page = (ROOT / "docs/python.md").read_text().split("## Grids on many machines")[0]
    (tmp_path / "samples").symlink_to(SAMPLES)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("GEOKRIG_EXECUTABLE", GEOKRIG)

    for example in page.split("```python")[1:]:
        exec(example.split("```")[0], {})

    assert gdal.Open("geoid.tif").RasterCount == gdal.Open("undulations.tif").RasterCount == 2
    assert (tmp_path / "errors.png").exists()

"""Writing where something already is."""

import os
import re
from pathlib import Path

import pytest
from osgeo import gdal, ogr
from profiles import CHECK
from programs import run
from qgis.core import QgsProcessingException
from toolbox import add_layer, add_sample, loading, named, shown

USUAL = {"MODEL": "2000 Nug + 20000 Exp(400)", "CELL": 100}
TULUM = {"VALUE": "N", "MODEL": "0.1 Exp(20000)"}


@pytest.fixture
def as_on_windows(monkeypatch):
    """A file that this process has open cannot be replaced."""
    replace = os.replace

    def replace_unless_open(source, target):
        if os.path.realpath(target) in [os.path.realpath(link) for link in Path("/proc/self/fd").iterdir()]:
            raise PermissionError(13, "It is being used by another process")
        replace(source, target)

    monkeypatch.setattr(os, "replace", replace_unless_open)


def tables(path):
    return {layer.GetName(): layer.GetFeatureCount() for layer in ogr.Open(str(path))}


def test_running_again_to_a_loaded_raster_replaces_it_with_a_fresh_stretch(toolbox, tmp_path, as_on_windows):
    plots, out = add_sample("plots"), str(tmp_path / "map.tif")
    toolbox.press_run("krige", POINTS=plots, VALUE="volume", THRESHOLD="300", OUT=loading(out), **USUAL)
    first = named("volume")
    assert first.dataProvider().bandStatistics(1).maximumValue > 500
    run("gdaladdo", "-ro", "--config", "USE_RRD", "YES", out, "2")
    assert (tmp_path / "map.aux").exists()

    toolbox.press_run("krige", POINTS=plots, VALUE="height", THRESHOLD="25", OUT=loading(out), **USUAL)

    assert shown() == ["plots", "height", "height: standard error", "height: probability above 25"]
    highest = gdal.Open(out).ReadAsArray()[0].max()
    assert highest < 60 and first.dataProvider().bandStatistics(1).maximumValue == pytest.approx(highest)
    assert first.renderer().classificationMax() == pytest.approx(highest)
    assert {file.name for file in tmp_path.iterdir()} <= {"map.tif", "map.tif.aux.xml"}


@pytest.mark.parametrize("name", ["errors.gpkg", "errors.shp"])
def test_running_again_to_a_loaded_vector_replaces_it(toolbox, tmp_path, as_on_windows, name):
    out = str(tmp_path / name)
    toolbox.press_run("validate", POINTS=add_sample("plots"), VALUE="volume", MODEL=USUAL["MODEL"], OUT=loading(out))

    toolbox.press_run("validate", POINTS=add_sample("control"), OUT=loading(out), **TULUM)

    errors = named("N errors")
    assert len(list(errors.getFeatures())) == 30 and errors.crs().authid() == "EPSG:22192"
    assert errors.renderer().ranges()[-1].upperValue() < 1


def test_a_file_that_another_program_holds_is_named_and_nothing_is_lost(toolbox, tmp_path, as_on_windows):
    plots, out = add_sample("plots"), tmp_path / "map.tif"
    _, first, _ = toolbox.run_and_load("geokrig:krige", POINTS=plots, VALUE="volume", OUT=str(out), **USUAL)
    before = out.read_bytes()

    with out.open("rb"), pytest.raises(QgsProcessingException, match="map.tif' could not be replaced") as refusal:
        toolbox.run("krige", POINTS=plots, VALUE="height", OUT=str(out), **USUAL)

    assert out.read_bytes() == before and first.isValid() and first.renderer().classificationMax() > 500
    assert gdal.Open(re.search("result is in '(.*)'", str(refusal.value))[1]).ReadAsArray()[0].max() < 60


def test_save_to_geopackage_adds_a_layer_and_keeps_the_others(toolbox, tmp_path):
    package, points = tmp_path / "my survey.gpkg", add_sample("control")
    into = f"ogr:dbname='{package}' table=\"{{}}\" (geom)".format

    results = toolbox.press_run("validate", POINTS=points, OUT=loading(into("errors")), **TULUM)
    toolbox.press_run("variogram", POINTS=points, VALUE="N", WIDTH=5000, CUTOFF=10000, OUT=loading(into("lags")))
    toolbox.press_run("validate", POINTS=points, CHECK=CHECK, OUT=loading(into("errors")), **TULUM)

    assert results["OUT"] == f"{package}|layername=errors" and tables(package) == {"errors": 45, "lags": 2}
    errors = named("N errors")
    assert len(list(errors.getFeatures())) == 45 and errors.renderer().classAttribute() == "error"


def test_an_input_is_never_written_over(toolbox, tmp_path):
    package = tmp_path / "survey.gpkg"
    run("ogr2ogr", package, CHECK, "-oo", "X_POSSIBLE_NAMES=x", "-oo", "Y_POSSIBLE_NAMES=y", "-a_srs", "EPSG:22192")
    usual = {"POINTS": add_layer(f"{package}|layername=check", "check"), "VALUE": "N"}

    for out in (str(package), f"ogr:dbname='{package}' table=\"CHECK\" (geom)"):
        with pytest.raises(QgsProcessingException, match="holds an input"):
            toolbox.run("decluster", **usual, OUT=out)
    toolbox.run("decluster", **usual, OUT=f"ogr:dbname='{package}' table=\"weights\" (geom)")

    source = ogr.Open(str(package))
    assert tables(package) == {"check": 45, "weights": 45} and source.GetLayer("check").FindFieldIndex("weight", 1) < 0

"""Whatever QGIS shows of a layer is what gets kriged. The answers come from plain columns, with no QGIS."""

import csv

import numpy as np
import pytest
from geokrig import Client
from osgeo import gdal
from profiles import CHECK, CONTROL
from programs import GEOKRIG, run
from qgis.core import (
    QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsFeature, QgsGeometry, QgsPointXY, QgsProcessingException,
    QgsProcessingFeatureSourceDefinition, QgsProject, QgsRasterLayer, QgsRasterRange, QgsVectorLayer,
)

MODEL, CRS = "0.001 Nug + 0.1 Exp(20000)", "EPSG:22192"
USUAL = {"VALUE": "N", "MODEL": MODEL, "CELL": 1000}


def read(path):
    with open(path) as file:
        return [(float(row["x"]), float(row["y"]), float(row["N"])) for row in csv.DictReader(file)]


ROWS = read(CONTROL)


@pytest.fixture(scope="module")
def expected():
    with Client(executable=GEOKRIG) as client:
        def krige(rows, **options):
            options = {"model": MODEL, "crs": CRS, "cell": None if "at" in options else 1000, **options}
            result = client.krige(dict(zip("xyN", zip(*rows))), value="N", on_warning=print, **options)
            return pytest.approx(result["prediction"], abs=1e-5, nan_ok=True)

        yield krige


def memory_layer(rows, fields="field=N:double", crs=CRS):
    layer = QgsVectorLayer(f"Point?crs={CRS}&{fields}", "plots", "memory")
    layer.setCrs(QgsCoordinateReferenceSystem(crs))
    features = [QgsFeature(layer.fields()) for _ in rows]
    for feature, (x, y, *cells) in zip(features, rows):
        feature.setAttributes(cells)
        if x is not None:
            feature.setGeometry(QgsGeometry.fromPointXY(QgsPointXY(x, y)))
    assert layer.dataProvider().addFeatures(features)[0]
    return QgsProject.instance().addMapLayer(layer)


def prediction(results):
    dataset = gdal.Open(results["OUT"])
    return dataset.GetRasterBand(1).ReadAsArray() * np.where(
        dataset.GetRasterBand(1).GetMaskBand().ReadAsArray(), 1, np.nan)


def to_degrees():
    systems = map(QgsCoordinateReferenceSystem, (CRS, "EPSG:4326"))
    return QgsCoordinateTransform(*systems, QgsProject.instance())


def test_null_values_and_geometries_are_dropped_with_a_warning(toolbox, expected):
    layer = memory_layer([*ROWS, (ROWS[0][0] + 9, ROWS[0][1], None), (None, None, 99.0)])

    assert prediction(toolbox.run("krige", POINTS=layer, **USUAL)) == expected(ROWS)
    assert toolbox.log.warnings


def test_only_selected_features_are_used(toolbox, expected):
    layer = memory_layer(ROWS)
    layer.selectByIds(list(range(1, 13)))

    results = toolbox.run("krige", POINTS=QgsProcessingFeatureSourceDefinition(layer.id(), True), **USUAL)

    assert prediction(results) == expected(ROWS[:12])


def test_a_files_filter_edits_and_assigned_crs_count(toolbox, expected, tmp_path):
    options = ["-oo", "X_POSSIBLE_NAMES=x", "-oo", "Y_POSSIBLE_NAMES=y", "-oo", "AUTODETECT_TYPE=YES"]
    run("ogr2ogr", tmp_path / "plots.gpkg", CONTROL, "-a_srs", "EPSG:32719", *options)
    layer = QgsVectorLayer(str(tmp_path / "plots.gpkg"))
    layer.setCrs(QgsCoordinateReferenceSystem(CRS))
    layer.setSubsetString("fid <= 20")
    layer.startEditing()
    layer.changeAttributeValue(1, layer.fields().indexOf("N"), 27.0)

    results = toolbox.run("krige", POINTS=layer, **USUAL)

    assert prediction(results) == expected([(*ROWS[0][:2], 27), *ROWS[1:20]])
    assert QgsRasterLayer(results["OUT"]).crs().authid() == CRS


def test_awkward_fields_do_not_mislead(toolbox, expected):
    fields = "field=n:double&field=N:double&field=fid:string&field=geom:integer&field=x:double&field=y:double"
    layer = memory_layer([(x, y, 0.0, n, "same", 1, 5.0, 5.0, ["a"]) for x, y, n in ROWS], f"{fields}&field=l:string[]")

    assert prediction(toolbox.run("krige", POINTS=layer, **USUAL)) == expected(ROWS)


def test_a_layer_with_no_crs_is_planar(toolbox, expected):
    results = toolbox.run("krige", POINTS=memory_layer(ROWS, crs=""), **USUAL)

    assert prediction(results) == expected(ROWS)
    assert not gdal.Open(results["OUT"]).GetProjection()


def test_a_table_with_no_geometry_is_located_by_its_columns(toolbox, expected):
    assert prediction(toolbox.run("krige", POINTS=QgsVectorLayer(CONTROL), CRS=CRS, **USUAL)) == expected(ROWS)


def test_targets_in_another_crs_are_reprojected(toolbox, expected):
    targets = memory_layer([(*to_degrees().transform(x, y), n) for x, y, n in read(CHECK)], crs="EPSG:4326")

    results = toolbox.run("krige", POINTS=memory_layer(ROWS), VALUE="N", MODEL=MODEL, AT=targets)

    layer = QgsVectorLayer(results["OUT_TABLE"])
    assert np.array([feature["prediction"] for feature in layer.getFeatures()]) == expected(ROWS, at=CHECK)


def test_a_mask_in_another_crs_is_reprojected(toolbox, expected):
    wkt = "POLYGON((2545000 6505000, 2560000 6506000, 2551000 6522000, 2545000 6505000))"
    shape, feature = QgsGeometry.fromWkt(wkt).densifyByCount(200), QgsFeature()
    shape.transform(to_degrees())
    feature.setGeometry(shape)
    mask = QgsVectorLayer("Polygon?crs=EPSG:4326", "mask", "memory")
    mask.dataProvider().addFeatures([feature])

    masked = prediction(toolbox.run("krige", POINTS=memory_layer(ROWS), MASK=mask, **USUAL))

    assert masked == expected(ROWS, mask={"wkt": [wkt]}) and np.isnan(masked).any()


def test_a_mask_that_crosses_itself_is_repaired_in_run_after_run(toolbox, expected):
    bow_tie = "POLYGON((2545000 6505000, 2560000 6520000, 2560000 6505000, 2545000 6520000, 2545000 6505000))"
    mask, feature = QgsVectorLayer(f"Polygon?crs={CRS}", "mask", "memory"), QgsFeature()
    feature.setGeometry(QgsGeometry.fromWkt(bow_tie))
    mask.dataProvider().addFeatures([feature])
    halves = [
        "POLYGON((2545000 6505000, 2552500 6512500, 2545000 6520000, 2545000 6505000))",
        "POLYGON((2560000 6505000, 2552500 6512500, 2560000 6520000, 2560000 6505000))"]
    points, right = memory_layer(ROWS), expected(ROWS, mask={"wkt": halves}, cell=700)

    for _ in range(8):
        assert prediction(toolbox.run("krige", POINTS=points, MASK=mask, **{**USUAL, "CELL": 700})) == right


def test_a_cell_in_metres_on_a_layer_in_degrees_is_refused(toolbox):
    points = memory_layer([(*to_degrees().transform(x, y), n) for x, y, n in ROWS], crs="EPSG:4326")

    with pytest.raises(QgsProcessingException, match="^Cell size: .* in degrees.*For 20 metres, give about 0.00018"):
        toolbox.run("krige", POINTS=points, **{**USUAL, "CELL": 20})


@pytest.mark.parametrize("text, extent", [
    ("2545000,2560000,6505000,6515000", (2545000, 6505000, 2560000, 6515000)),
    ("-68.5,-68.4,-31.6,-31.5 [EPSG:4326]", (-68.5, -31.6, -68.4, -31.5, "EPSG:4326")),
])
def test_an_extent_is_in_its_own_crs_or_else_the_points(toolbox, expected, text, extent):
    QgsProject.instance().setCrs(QgsCoordinateReferenceSystem("EPSG:3857"))

    results = toolbox.run("krige", POINTS=memory_layer(ROWS), EXTENT=text, **USUAL)

    assert prediction(results) == expected(ROWS, extent=extent)


def test_a_raster_named_like_a_field_is_one_covariate_with_it(toolbox):
    points = memory_layer(ROWS)
    first = toolbox.run("krige", POINTS=points, **USUAL)
    raster = QgsRasterLayer(first["OUT"], "N")

    again = toolbox.run("krige", POINTS=points, COVARIATE=["N"], COVARIATE_RASTER=[raster], **USUAL)

    assert prediction(again) == pytest.approx(prediction(first), abs=1e-5)


def test_a_rasters_nodata_set_in_qgis_counts(toolbox):
    points = memory_layer(ROWS)
    first = toolbox.run("krige", POINTS=points, **USUAL)
    raster = QgsRasterLayer(first["OUT"], "N")
    raster.dataProvider().setUserNoDataValue(1, [QgsRasterRange(25.5, 30)])

    again = prediction(toolbox.run("krige", POINTS=points, COVARIATE=["N"], COVARIATE_RASTER=[raster], **USUAL))

    assert np.isnan(again[prediction(first) > 25.5]).all() and np.nanmax(again) < 25.5

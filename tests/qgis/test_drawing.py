"""What a user sees after pressing Run, with no output chosen by hand."""

import numpy as np
import pytest
from osgeo import gdal
from programs import SAMPLES
from qgis.core import (
    QgsExpression, QgsExpressionContext, QgsExpressionContextUtils, QgsGeometry, QgsPointXY, QgsProject,
    QgsRenderContext,
)
from qgis.PyQt.QtCore import Qt
from toolbox import TEMPORARY, add_layer, add_sample, loading, named, shown

FOREST = {"VALUE": "volume", "CELL": 50, "THRESHOLD": "300", "MODEL": "2000 Nug + 20000 Exp(400)"}


def limits(name):
    return named(name).renderer().classificationMin(), named(name).renderer().classificationMax()


def labels(name):
    context = QgsExpressionContext(QgsExpressionContextUtils.globalProjectLayerScopes(named(name)))
    expression = QgsExpression(named(name).labeling().settings().fieldName)
    return [(feature, context.setFeature(feature) or expression.evaluate(context))
            for feature in named(name).getFeatures()]


def colour_of(name, feature):
    renderer, context = named(name).renderer().clone(), QgsRenderContext()
    context.expressionContext().setFeature(feature)
    renderer.startRender(context, named(name).fields())
    colour = renderer.symbolForFeature(feature, context).color()
    renderer.stopRender(context)
    return colour.red(), colour.green(), colour.blue()


def test_a_map_is_named_after_its_value_and_lies_beneath_its_points_with_all_that_was_asked_for(toolbox):
    plots, stands = add_sample("plots"), add_layer(SAMPLES / "forest/stands.geojson", "stands")

    toolbox.press_run("krige", POINTS=plots, ZONES=stands, **FOREST)

    assert shown() == [
        "plots", "volume by zone: total", "[volume by zone: mean]", "[volume by zone: share above 300]", "volume",
        "volume: standard error", "volume: probability above 300", "stands"]
    assert [named(name).renderer().band() for name in shown()[4:7]] == [1, 2, 3]
    assert limits("volume: probability above 300") == (0, 1)
    zone, text = labels("volume by zone: total")[0]
    assert text == f"{zone['stand']}: {zone['total']:,.0f} ± {zone['total_std_error']:,.0f}"


def test_a_simulation_loads_its_statistics_under_stands_that_leave_them_in_sight(toolbox):
    stands, plots = add_layer(SAMPLES / "forest/stands.geojson", "stands"), add_sample("plots")

    toolbox.press_run("simulate", POINTS=plots, ZONES=stands, REALISATIONS=10, QUANTILE="0.1", **FOREST)

    assert shown() == [
        "plots", "volume by zone: total (P5 to P95)", "[volume by zone: mean]", "volume: mean of realisations",
        "volume: standard deviation", "volume: probability above 300", "volume: percentile 10",
        "volume: realisation 1", "stands"]
    assert named(shown()[1]).renderer().symbol().symbolLayer(0).brushStyle() == Qt.BrushStyle.NoBrush
    means = named("volume by zone: mean")
    greens = [colour_of(means.name(), zone)[1] for zone in sorted(means.getFeatures(), key=lambda zone: zone["mean"])]
    assert greens == sorted(greens) and greens[0] < 10 and greens[-1] > 220


def test_geoid_residuals_are_coloured_by_error_on_a_scale_that_no_blunder_sets(toolbox):
    toolbox.press_run("geoid", POINTS=add_sample("benchmarks"), ELLIPSOIDAL="h_ellipsoidal", LEVELLED="H_levelled",
                      METHOD=0, CELL=0.02)

    assert shown() == [
        "Geoid residuals", "Geoid residuals: blunders", "benchmarks", "Geoid undulation",
        "Geoid undulation: standard error"]
    for benchmark in named("Geoid residuals").getFeatures():
        red, _, blue = colour_of("Geoid residuals", benchmark)
        if abs(benchmark["error"]) > 0.03:
            assert np.sign(red - blue) == np.sign(benchmark["error"])
    assert named("Geoid residuals: blunders").renderer().rootRule().children()[0].filterExpression() == '"blunder" <> 0'


def test_a_trend_that_runs_away_from_the_data_does_not_set_the_stretch(toolbox):
    points = add_sample("control")
    box = points.extent().buffered(40000)

    results = toolbox.press_run(
        "krige", POINTS=points, VALUE="N", MODEL="0.01 Exp(5000)", TREND=2, CELL=1000, EXTENT=box)

    hull = QgsGeometry.collectGeometry([point.geometry() for point in points.getFeatures()]).convexHull()
    dataset = gdal.Open(results["OUT"])
    (west, cell, _, north, _, _), (values, errors) = dataset.GetGeoTransform(), dataset.ReadAsArray()
    inside = np.array([
        [hull.contains(QgsPointXY(west + (column + 0.5) * cell, north - (row + 0.5) * cell))
         for column in range(values.shape[1])] for row in range(values.shape[0])])
    assert limits("N") == pytest.approx((values[inside].min(), values[inside].max()), abs=0.1)
    assert np.ptp(values) > 4 * np.ptp(values[inside]) and limits("N: standard error")[1] < errors.max() / 5


def test_results_join_points_that_are_in_a_group(toolbox):
    points = add_sample("control")
    root = QgsProject.instance().layerTreeRoot()
    group = root.addGroup("survey")
    group.addLayer(points)
    root.removeLayer(points)

    toolbox.press_run("interpolate", POINTS=points, VALUE="N", CELL=1000, CONTOURS=TEMPORARY)

    assert [node.name() for node in group.children()] == shown() == ["control", "N contours", "N"]


def test_a_name_that_the_user_gave_stays(toolbox):
    out = loading(TEMPORARY)
    out.destinationName = "mine"

    toolbox.run_and_load("geokrig:krige", POINTS=add_sample("control"), VALUE="N", CELL=1000, OUT=out)

    assert shown() == ["control", "mine", "mine: standard error"]

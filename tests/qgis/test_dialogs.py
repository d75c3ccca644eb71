import html
import re
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest
from programs import SAMPLES, run
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeatureSourceDefinition
from qgis.gui import QgsProcessingToolboxProxyModel
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QDate, QModelIndex
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QCalendarWidget, QLineEdit
from toolbox import TEMPORARY, add_layer, add_sample

PLOTS = SAMPLES / "forest/plots.csv"


def choices(wrapper):
    combo = wrapper.wrappedWidget()
    return [combo.itemText(index) for index in range(combo.count())]


@pytest.mark.parametrize("words, tool", [
    ("kriging", "Krige"), ("idw", "Interpolate"), ("semivariogram", "Variogram"), ("simulation", "Simulate"),
    ("krigeado", "Krige"), ("krigagem", "Krige"), ("simulación", "Simulate"), ("simulacao", "Simulate"),
    ("validação cruzada", "Validate"), ("geoide", "Geoid from benchmarks"),
])
def test_the_toolbox_finds_a_tool_by_what_users_call_it(toolbox, words, tool):
    model = QgsProcessingToolboxProxyModel(None, QgsApplication.processingRegistry())
    model.setFilterString(words)

    def names(parent):
        rows = [model.index(row, 0, parent) for row in range(model.rowCount(parent))]
        return [name for row in rows for name in [row.data(), *names(row)]]

    assert tool in names(QModelIndex())
    sip.delete(model)


def test_defaults_are_spelled_out_and_still_count_as_not_given(toolbox):
    dialog, wrappers = toolbox.open("simulate", POINTS=add_sample("plots"), VALUE="volume")

    assert wrappers["REALISATIONS"].wrappedWidget().text() == "Default: 100"
    assert wrappers["PER"].wrappedWidget().currentText() == "Default: hectare"
    assert not [box for box in dialog.findChildren(QLineEdit) if box.text().lower() == "not set"]
    given = {key for key, value in dialog.createProcessingParameters().items() if value}
    assert given == {"POINTS", "VALUE", "OUT", "OUT_TABLE", "STATISTICS", "STATISTICS_TABLE", "TOTALS", "REPORT"}


@pytest.mark.parametrize("types", ["YES", "NO"])
def test_fields_of_numbers_are_offered_even_as_text_and_the_value_is_no_id(toolbox, tmp_path, types):
    run("ogr2ogr", tmp_path / "plots.gpkg", PLOTS, "-oo", "X_POSSIBLE_NAMES=x", "-oo", "Y_POSSIBLE_NAMES=y",
        "-oo", f"AUTODETECT_TYPE={types}")
    add_layer(tmp_path / "plots.gpkg", "plots")

    _, wrappers = toolbox.open("explore")

    assert choices(wrappers["VALUE"]) == ["plot", "x", "y", "volume", "height", "elevation"]
    assert wrappers["VALUE"].parameterValue() == "volume" and not wrappers["WEIGHT"].parameterValue()
    assert "stand" in choices(wrappers["GROUP"])


def test_fields_and_units_follow_the_layer_and_no_height_is_guessed(toolbox):
    benchmarks, control = add_sample("benchmarks"), add_sample("control")
    _, wrappers = toolbox.open("krige", POINTS=benchmarks)
    captions = [wrappers[key].wrappedLabel().text() for key in ("CELL", "RADIUS")]

    wrappers["POINTS"].setParameterValue(control, QgsProcessingContext())

    assert captions == ["Cell size (degrees) [optional]", "Search radius (metres) [optional]"]
    assert wrappers["VALUE"].parameterValue() == "N" and "(met" in wrappers["CELL"].wrappedLabel().text()
    assert not toolbox.open("level", POINTS=benchmarks)[1]["LEVELLED"].parameterValue()


def test_a_list_of_numbers_takes_nothing_else(toolbox):
    wrapper = toolbox.open("krige")[1]["THRESHOLD"]

    QTest.keyClicks(wrapper.wrappedWidget(), "300 ppm, -1.5e2")

    assert wrapper.parameterValue() == "300 , -1.5e2"


def test_a_calendar_sets_a_date_and_keeps_a_typed_time(toolbox):
    _, wrappers = toolbox.open("displacement", EVENT="2021-06-01T08:30:00Z")

    for key in ("FROM", "EVENT"):
        wrappers[key].wrappedWidget().findChild(QCalendarWidget).clicked.emit(QDate(2021, 6, 15))

    assert [wrappers[key].parameterValue() for key in ("FROM", "EVENT")] == ["2021-06-15", "2021-06-15T08:30:00Z"]


def test_help_opens_a_page_with_every_parameter(toolbox):
    for algorithm in toolbox.provider.algorithms():
        page = Path(url2pathname(urlparse(algorithm.helpUrl()).path)).read_text()

        assert all(f"<code>{definition.name()}</code>" in page for definition in algorithm.parameterDefinitions())


def test_a_report_speaks_of_the_dialog_and_its_layers_and_says_how_to_repeat_the_run(toolbox):
    import processing

    plots = add_sample("plots")
    plots.setName("plots <2021>")
    plots.selectByExpression("plot <= 60")

    results = toolbox.run(
        "krige", POINTS=QgsProcessingFeatureSourceDefinition(plots.id(), True), VALUE="volume", CELL=2000, FIT=1,
        OUT=TEMPORARY, REPORT=TEMPORARY)

    page = Path(results["REPORT"]).read_text().split("<main>")[1]
    text = html.unescape(re.sub("<[^>]*>", "", page))
    assert "Only 60 selected features of plots <2021> were used, out of 244." in text and "<2021>" not in page
    assert "“Cell size” is in the unit" in text and "Fitting methodwls" in text
    log = [line for line in toolbox.log.lines + toolbox.log.warnings if not line.startswith("Results: ")]
    assert not re.search(r"--[a-z]|\.gpkg|\.tif|/tmp", " ".join([text, *log]))
    names = {"processing": processing, "QgsProcessingFeatureSourceDefinition": QgsProcessingFeatureSourceDefinition}
    again = eval(re.search(r"processing\.run.*", text)[0], names)
    assert Path(again["OUT"]).read_bytes() == Path(results["OUT"]).read_bytes()


def test_advice_for_another_tool_names_that_ones_dialog_and_a_file_keeps_its_name(toolbox):
    results = toolbox.run("explore", POINTS=str(PLOTS), VALUE="volume", REPORT=TEMPORARY)

    text = html.unescape(re.sub("<[^>]*>", "", Path(results["REPORT"]).read_text().split("<main>")[1]))
    assert all("in “Transform”" in words and "--" not in words for words in (text, " ".join(toolbox.log.lines)))
    assert f"'POINTS': '{PLOTS}'" in text

"""The variogram window, worked as a user works it. The answers come from the Python client, with no QGIS."""

import gc
import json
import threading

import numpy as np
import pytest
from geokrig import Client
from osgeo import gdal
from programs import GEOKRIG, SAMPLES
from qgis.core import QgsApplication, QgsProcessingFeatureSourceDefinition, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEvent, QPoint, QPointF, Qt
from qgis.PyQt.QtGui import QMouseEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QFileDialog, QToolButton
from toolbox import add_sample, settle

PLOTS = {"points": SAMPLES / "forest/plots.csv", "value": "volume", "crs": 32718, "on_warning": print}
SIMPLE = "2000 Nug + 20000 Sph(600)"


@pytest.fixture(scope="module")
def client():
    with Client(executable=GEOKRIG) as client:
        yield client


@pytest.fixture
def windows(toolbox):
    """Opens the window from the menu's function, or from the button in a tool's dialog."""
    from geokrig_processing.variogram.window import VariogramWindow, open_window

    opened = []

    def open_one(tool=None, **parameters):
        if tool is None:
            opened.append(open_window(None))
            return idle(opened[-1])
        dialog, wrappers = toolbox.open(tool, **parameters)
        gc.collect()
        wrappers["MODEL"].wrappedWidget().findChild(QToolButton).click()
        opened.append(dialog.findChild(VariogramWindow))
        return idle(opened[-1]), wrappers

    yield open_one
    for window in opened:
        if not sip.isdeleted(window):
            window.close()
            sip.delete(window)


@pytest.fixture
def window(windows):
    return windows("krige", POINTS=add_sample("plots"), VALUE="volume", MODEL=SIMPLE)[0]


def idle(window):
    QgsApplication.processEvents()
    settle(lambda: not window.modeller.busy)
    return window


def type_into(box, text):
    box.selectAll()
    QTest.keyClicks(box, text)
    QTest.keyClick(box, Qt.Key.Key_Return)


def choose(combo, text):
    combo.setCurrentText(text)
    combo.activated.emit(combo.currentIndex())


def rmse(window, column=1):
    return float(window.scores.cells["rmse", column].text())


def test_it_starts_with_the_automatic_model_over_the_sample_variogram_and_its_map(windows, client):
    add_sample("plots")

    window = windows()

    automatic = client.validate(**PLOTS).summary
    assert [term.sill for term in window.modeller.terms] == pytest.approx(
        [structure["sill"] for structure in automatic["model"]["structures"]], rel=1e-3)
    assert (rmse(window), rmse(window, 2)) == pytest.approx([automatic["validation"]["rmse"]] * 2, rel=1e-3)
    lags = client.variogram(**PLOTS, trend=automatic["model"]["trend"])["semivariance"]
    assert [lag["semivariance"] for lag in window.chart.lags] == pytest.approx(lags)
    assert window.variogram_map.grid is not None and len(window.preview.dots) == 244


def test_the_curve_follows_a_typed_number_before_the_scores_and_the_map_do(window, client):
    type_into(window.table.boxes[1, "range"], "300,5")

    def is_new():
        return max(value for distance, value in window.chart.curves[None] if distance < 310) == pytest.approx(22000)

    assert not is_new()
    settle(is_new)
    assert "trial" in window.modeller.busy and not window.buttons["Save model…"].isEnabled()
    grid = idle(window).preview.grid
    right = client.krige(**PLOTS, model="2000 Nug + 20000 Sph(300.5)", cell=grid.cell_width, hull=True)
    assert rmse(window) == pytest.approx(right.summary["validation"]["rmse"], rel=1e-3)
    assert np.allclose(grid["prediction"], right["prediction"], equal_nan=True) and window.isVisible()


def test_a_pasted_model_with_ten_times_the_sill_stays_in_sight_and_shows_in_the_scores(window):
    before = window.modeller.trial.result.summary["validation"]["standardised_sd"]

    type_into(window.notation, "20000 Nug + 200000 Sph(600)")

    after = float(idle(window).scores.cells["standardised_sd", 1].text())
    assert after == pytest.approx(before / 10 ** 0.5, abs=0.006) and window.table.boxes[1, "sill"].value() == 200000
    assert window.chart.place(600, 220000).y() > 0


def test_it_follows_the_selection_and_keeps_the_users_model(windows):
    plots = add_sample("control")
    window = windows()
    window.data.selected.click()
    assert "No feature of control is selected" in idle(window).messages.toPlainText()
    plots.selectByIds(plots.allFeatureIds()[:20])
    type_into(idle(window).notation, "0.001 Nug + 0.2 Exp(9000)")
    idle(window)

    plots.selectByIds(plots.allFeatureIds()[:25])

    assert idle(window).modeller.trial.result.summary["data"]["points"] == 25
    assert window.notation.text() == "0.001 Nug + 0.2 Exp(9000)"


def test_it_moves_on_with_the_list_when_its_layer_is_removed(windows):
    add_sample("control"), add_sample("benchmarks")
    window = windows()
    assert window.data.layer.currentText() == "benchmarks"

    QgsProject.instance().removeMapLayer(window.data.layer.currentLayer())

    assert idle(window).modeller.trial.result.summary["data"]["points"] == 30
    assert (window.data.layer.currentText(), window.data.field.currentField()) == ("control", "N")


def test_it_closes_with_the_dialog_that_opened_it(window):
    window.parent().reject()

    assert not window.isVisible()


def test_dragging_a_handle_sets_the_sill_and_the_range(window):
    chart = window.chart
    start, end = chart.place_of(chart.handles[1]).toPoint(), chart.place(300, 12000)

    QTest.mousePress(chart, Qt.MouseButton.LeftButton, pos=start)
    QgsApplication.sendEvent(chart, QMouseEvent(
        QEvent.Type.MouseMove, QPointF(end), Qt.MouseButton.NoButton, Qt.MouseButton.LeftButton,
        Qt.KeyboardModifier.NoModifier))
    QTest.mouseRelease(chart, Qt.MouseButton.LeftButton, pos=end.toPoint())

    shown = [window.table.boxes[1, number].value() for number in ("sill", "range")]
    assert shown == pytest.approx([10000, 300], rel=0.03)


@pytest.mark.parametrize("button, method", [("Refit to the dots", "wls"), ("Refit by likelihood", "reml")])
def test_a_refit_leaves_what_is_held(window, client, button, method):
    window.table.locks[0, "sill"].click()

    window.buttons[button].click()

    nugget, spherical = idle(window).modeller.terms
    right = client.variogram(**PLOTS, model="2000 Nug + Sph", fit=method).summary["model"]["structures"][1]
    assert (nugget.sill, spherical.sill, spherical.range) == pytest.approx(
        (2000, right["sill"], right["range"]), rel=1e-3)


def test_a_click_on_the_variogram_map_gives_directions_in_which_anisotropy_is_fitted(window, client):
    middle = window.variogram_map._frame(window.variogram_map.grid).center().toPoint()

    QTest.mouseClick(window.variogram_map, Qt.MouseButton.LeftButton, pos=middle + QPoint(50, -50))

    assert sorted(idle(window).chart.curves) == pytest.approx([45, 135], abs=1)
    window.classes.directions.setCurrentText("Four")
    window.table.locks[1, "ratio"].click()
    window.buttons["Refit to the dots"].click()
    right = client.variogram(
        **PLOTS, model="Nug + Sph(?, ?, ?)", **window.classes.arguments()).summary["model"]["structures"][1]
    term = idle(window).modeller.terms[1]
    assert (term.azimuth, term.ratio) == pytest.approx((right["azimuth_degrees"], right["ratio"]), rel=2e-3)


def test_every_family_can_be_added_and_a_term_changed_or_removed(window):
    actions = window.buttons["Add term"].menu().actions()
    for action in actions:
        action.trigger()
        settle(lambda: "curve" not in window.modeller.busy)
        assert window.modeller.curve.summary["structures"][-1]["family"] == action.data(), window.modeller.faults
        window.table.cellWidget(2, 6).click()
        settle(lambda: len(window.modeller.terms) == 2)

    choose(window.table.cellWidget(1, 0), "Power")

    assert len(actions) == 17 and idle(window).notation.text().startswith("2000 Nug + ")
    assert window.table.boxes[1, "range"].maximum() < 2 and rmse(window) < 1.2 * rmse(window, 2)


def test_a_model_that_is_refused_shows_why_and_no_earlier_scores(windows):
    window, _ = windows("krige", POINTS=add_sample("benchmarks"), VALUE="H_levelled", MODEL="1 Nug + 900 Exp(9000)")
    assert rmse(window) > 0

    next(action for action in window.buttons["Add term"].menu().actions() if action.text() == "Circular").trigger()

    assert "Variogram model: " in idle(window).messages.toPlainText()
    assert window.scores.cells["rmse", 1].text() == "–"
    assert window.preview.grid is None and not window.buttons["Save model…"].isEnabled()


def test_the_saved_model_and_the_krige_button_both_give_the_previews_map(windows, client, tmp_path, monkeypatch):
    add_sample("plots")
    window = windows()
    choose(window.transform, "log")
    idle(window).table.boxes[0, "sill"].stepUp()
    choose(window.trend, "Plane")
    window.local_errors.click()
    preview = idle(window).preview.grid
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *arguments: (str(tmp_path / "m"), ""))

    window.buttons["Save model…"].click()
    window.buttons["Krige…"].click()

    saved = json.loads((tmp_path / "m.json").read_text())
    assert (saved["transform"], saved["trend"]) == ("log", 1)
    again = client.krige(**PLOTS, model=tmp_path / "m.json", cell=preview.cell_width, hull=True)
    gc.collect()
    (dialog,) = [widget for widget in QgsApplication.topLevelWidgets() if widget.windowTitle().endswith("Krige")]
    dialog.mainWidget().wrappers["CELL"].wrappedWidget().setDecimals(12)
    dialog.setParameters({"CELL": preview.cell_width})
    dialog.runButton().click()
    settle(dialog.wasExecuted)
    mapped = gdal.Open(dialog.results()["OUT"]).ReadAsArray()
    sip.delete(dialog)
    for band, name in enumerate(("prediction", "std_error")):
        inside = np.isfinite(preview[name])
        assert again[name][inside] == pytest.approx(preview[name][inside]) == mapped[band][inside]


def test_it_takes_a_dialogs_selection_and_covariate_and_gives_back_the_model(windows):
    plots = add_sample("plots")
    plots.selectByExpression("plot <= 100")
    window, wrappers = windows(
        "simulate", POINTS=QgsProcessingFeatureSourceDefinition(plots.id(), True), VALUE="volume", COVARIATE=["height"])
    summary, model = window.modeller.trial.result.summary, window.notation.text()
    assert (summary["data"]["points"], summary["model"]["covariates"]) == (100, ["height"])
    assert "Only 100 selected" in window.messages.toPlainText() and "raster" in window.preview.message

    window.buttons["Use this model"].click()

    assert wrappers["MODEL"].parameterValue() == model
    assert wrappers["TRANSFORM"].wrappedWidget().currentText() == "normal-score"


def test_cokriging_gets_the_shapes_and_fits_its_own_sills(windows):
    window, wrappers = windows("cokrige", POINTS=add_sample("plots"), VALUE="volume", MODEL=SIMPLE)

    window.buttons["Use this model"].click()

    assert wrappers["MODEL"].parameterValue() == "? Nug + ? Sph(600)"


def test_no_call_waits_on_the_windows_thread_and_closing_stops_them_all(window, monkeypatch):
    client, threads = window.modeller.study._client, []
    call = client._run
    monkeypatch.setattr(client, "_run", lambda *given, **named: (
        threads.append(threading.current_thread()), call(*given, **named))[1])

    for _ in range(30):
        window.table.boxes[1, "range"].stepUp()
    settle(lambda: len(threads) >= 3)
    window.close()

    settle(lambda: not any(thread.is_alive() for thread in threads))
    assert threading.main_thread() not in threads and len(threads) < 8

"""Acts as an analyst inside the QGIS desktop, which runs it with --code, and writes down what it saw.

It installs the zip in GEOKRIG_ZIP, kriges a sample from the dialog and in batch mode, and opens the variogram window.
"""

import gc
import os
from pathlib import Path

import processing
import pyplugin_installer
from acting import menu, pause, perform, wait_for
from processing.core.ProcessingResults import resultsList
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from qgis.core import (
    QgsApplication, QgsProcessingContext, QgsProcessingUtils, QgsProject, QgsRasterLayer, QgsVectorLayer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QTextEdit
from qgis.utils import unloadPlugin


def run_batch(points):
    """Two rows with most outputs left blank. Returns the rasters' cell sizes, and how often the window got a turn."""
    dialog = BatchAlgorithmDialog(QgsApplication.processingRegistry().createAlgorithmById("geokrig:krige"))
    panel, turns, timer = dialog.mainWidget(), [], QTimer()
    panel.addRow()
    paths = [QgsProcessingUtils.generateTempFilename(f"{row}.tif") for row in range(2)]
    for row, path in enumerate(paths):
        for key, value in {"POINTS": points, "VALUE": "N", "CELL": 500 * (row + 1)}.items():
            panel.wrappers[row][panel.parameter_to_column[key]].setParameterValue(value, QgsProcessingContext())
        panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["OUT"]).setValue(path)
    timer.timeout.connect(lambda: turns.append(1))
    timer.start(10)
    dialog.runButton().click()
    wait_for(lambda: Path(paths[-1]).exists() and not QgsApplication.taskManager().countActiveTasks())
    timer.stop()
    return {"cells": [QgsRasterLayer(path).rasterUnitsPerPixelX() for path in paths], "turns": len(turns)}


def model_by_eye():
    """Opens the window from the menu, raises the nugget, and leaves it at work."""
    menu()["Model a Variogram…"].trigger()
    # Nothing but the plugin holds the window now.
    gc.collect()
    (window,) = [widget for widget in QgsApplication.topLevelWidgets() if widget.windowTitle() == "Variogram model"]
    scores = []
    for nugget in (0.05, 0.1):
        wait_for(lambda: not window.modeller.busy)
        scores.append(float(window.scores.cells["rmse", 1].text()))
        window.table.boxes[0, "sill"].setValue(nugget)
    return window, scores


def act():
    pyplugin_installer.instance().installFromZipFile(os.environ["GEOKRIG_ZIP"])
    sample = f"file://{os.environ['GEOKRIG_SAMPLE']}?xField=x&yField=y&crs=EPSG:22192"
    points = QgsProject.instance().addMapLayer(QgsVectorLayer(sample, "control", "delimitedtext"))

    dialog = processing.createAlgorithmDialog("geokrig:krige")
    dialog.show()
    untouched = {key: str(value) for key, value in dialog.createProcessingParameters().items() if value}
    dialog.mainWidget().wrappers["CONTOURS"].setParameterValue("TEMPORARY_OUTPUT", QgsProcessingContext())
    dialog.runButton().click()
    ran_in_background = not dialog.wasExecuted()
    wait_for(dialog.wasExecuted)
    log = dialog.findChild(QTextEdit, "txtLog").toPlainText()
    sip.delete(dialog)

    nodes = QgsProject.instance().layerTreeRoot().findLayers()
    layers = [(node.name(), node.layer().renderer().type()) for node in nodes]
    reports = [result.filename for result in resultsList.getResults() if Path(result.filename).exists()]
    batch = run_batch(points)
    window, scores = model_by_eye()
    unloadPlugin("geokrig_processing")
    pause(0.3)
    return {
        "untouched": untouched, "ran_in_background": ran_in_background, "log": log, "layers": layers,
        "reports": reports, "batch": batch, "scores": scores,
        "window_closed": sip.isdeleted(window) or not window.isVisible(),
        "unloaded": QgsApplication.processingRegistry().providerById("geokrig") is None,
    }


perform(act)

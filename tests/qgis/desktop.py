"""Acts as an analyst inside the QGIS desktop, which runs it with --code, and writes down what it saw.

It installs the zip in GEOKRIG_ZIP, kriges a sample from the dialog, and leaves seen.json and two pictures in the
folder GEOKRIG_SEEN.
"""

import json
import os
import time
import traceback
from pathlib import Path

import processing
import pyplugin_installer
from processing.core.ProcessingResults import resultsList
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from qgis.core import (
    QgsApplication, QgsProcessingContext, QgsProcessingUtils, QgsProject, QgsRasterLayer, QgsVectorLayer,
)
from qgis.PyQt.QtCore import QEventLoop, QTimer
from qgis.PyQt.QtWidgets import QDockWidget, QTextEdit, QToolBar
from qgis.utils import iface, unloadPlugin

FOLDER = Path(os.environ["GEOKRIG_SEEN"])


def pause(seconds):
    loop = QEventLoop()
    QTimer.singleShot(int(seconds * 1000), loop.quit)
    loop.exec()


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition() and time.monotonic() < deadline:
        pause(0.05)


def arrange_window():
    window = iface.mainWindow()
    for dock in window.findChildren(QDockWidget):
        dock.setVisible(dock.objectName() in ("Layers", "ProcessingToolbox", "ResultsDock"))
    for toolbar in window.findChildren(QToolBar):
        if toolbar.parent() is window:
            toolbar.setVisible(toolbar.objectName() in ("mFileToolBar", "mMapNavToolBar"))
    toolbox = window.findChild(QDockWidget, "ProcessingToolbox")
    toolbox.searchBox.setText("geokrig")
    window.resize(1200, 720)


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
    timer.stop()
    return {"cells": [QgsRasterLayer(path).rasterUnitsPerPixelX() for path in paths], "turns": len(turns)}


def act():
    pyplugin_installer.instance().installFromZipFile(os.environ["GEOKRIG_ZIP"])
    sample = f"file://{os.environ['GEOKRIG_SAMPLE']}?xField=x&yField=y&crs=EPSG:22192"
    points = QgsProject.instance().addMapLayer(QgsVectorLayer(sample, "control", "delimitedtext"))
    arrange_window()

    dialog = processing.createAlgorithmDialog("geokrig:krige", {"POINTS": points, "VALUE": "N"})
    dialog.resize(1000, 840)
    dialog.show()
    pause(0.5)
    dialog.grab().save(str(FOLDER / "qgis-dialog.png"))
    untouched = {key: str(value) for key, value in dialog.createProcessingParameters().items() if value}
    dialog.mainWidget().wrappers["CONTOURS"].setParameterValue("TEMPORARY_OUTPUT", QgsProcessingContext())
    dialog.runButton().click()
    ran_in_background = not dialog.wasExecuted()
    wait_for(dialog.wasExecuted)
    log = dialog.findChild(QTextEdit, "txtLog").toPlainText()
    dialog.close()

    root = QgsProject.instance().layerTreeRoot()
    layers = [(node.name(), node.layer().renderer().type()) for node in root.findLayers()]
    node = root.findLayer(points.id())
    root.insertChildNode(0, node.clone())
    root.removeChildNode(node)
    iface.mapCanvas().zoomToFullExtent()
    pause(1)
    iface.messageBar().clearWidgets()
    pause(0.2)
    iface.mapCanvas().waitWhileRendering()
    iface.mainWindow().grab().save(str(FOLDER / "qgis-result.png"))
    reports = [result.filename for result in resultsList.getResults() if Path(result.filename).exists()]
    batch = run_batch(points)
    unloadPlugin("geokrig_processing")
    return {
        "untouched": untouched, "ran_in_background": ran_in_background, "log": log, "layers": layers,
        "reports": reports, "batch": batch,
        "unloaded": QgsApplication.processingRegistry().providerById("geokrig") is None,
    }


def main():
    try:
        seen = act()
    except Exception:
        seen = {"failure": traceback.format_exc()}
    (FOLDER / "seen.json").write_text(json.dumps(seen))
    # QGIS asks before it quits with running tasks or temporary layers.
    wait_for(lambda: not QgsApplication.taskManager().countActiveTasks())
    QgsProject.instance().clear()
    iface.actionExit().trigger()


QTimer.singleShot(0, main)

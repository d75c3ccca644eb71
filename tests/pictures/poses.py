"""Runs in the QGIS desktop: does each job of docs/qgis.md with no options, and takes its picture."""

import os

import processing
import pyplugin_installer
from acting import FOLDER, menu, pause, perform, wait_for
from qgis.core import QgsApplication, QgsProject, QgsVectorLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QDockWidget, QToolBar
from qgis.utils import iface

SAMPLES = os.environ["GEOKRIG_SAMPLES"]


def start_project(table, name, crs, x="x", y="y"):
    QgsProject.instance().clear()
    layer = QgsVectorLayer(f"file://{table}?xField={x}&yField={y}&crs={crs}", name, "delimitedtext")
    layer.renderer().symbol().setColor(Qt.GlobalColor.white)
    layer.renderer().symbol().setSize(1.4)
    QgsProject.instance().setCrs(layer.crs())
    return QgsProject.instance().addMapLayer(layer)


def run(tool, picture, dialog_picture=None, **parameters):
    dialog = processing.createAlgorithmDialog(f"geokrig:{tool}", parameters)
    dialog.resize(1000, 800)
    dialog.show()
    pause(0.5)
    if dialog_picture:
        dialog.grab().save(str(FOLDER / dialog_picture))
    dialog.runButton().click()
    wait_for(dialog.wasExecuted)
    sip.delete(dialog)

    window = iface.mainWindow()
    for dock in window.findChildren(QDockWidget):
        dock.setVisible(dock.objectName() == "Layers")
    for toolbar in window.findChildren(QToolBar):
        if toolbar.parent() is window:
            toolbar.hide()
    window.resize(1100, 720)
    window.resizeDocks([window.findChild(QDockWidget, "Layers")], [350], Qt.Orientation.Horizontal)
    pause(1)
    iface.messageBar().clearWidgets()
    iface.mapCanvas().zoomToFullExtent()
    pause(0.5)
    iface.mapCanvas().waitWhileRendering()
    window.grab().save(str(FOLDER / picture))


def model_by_eye():
    menu()["Model a Variogram…"].trigger()
    (window,) = [widget for widget in QgsApplication.topLevelWidgets() if widget.windowTitle() == "Variogram model"]
    window.data.field.setField("zinc")
    wait_for(lambda: not window.modeller.busy)
    pause(0.2)
    window.grab().save(str(FOLDER / "qgis-variogram.png"))
    window.close()


def act():
    pyplugin_installer.instance().installFromZipFile(os.environ["GEOKRIG_ZIP"])
    meuse = start_project(FOLDER / "meuse.csv", "meuse", "EPSG:28992")
    run("krige", "qgis-result.png", "qgis-dialog.png", POINTS=meuse, VALUE="zinc")
    model_by_eye()

    plots = start_project(f"{SAMPLES}/forest/plots.csv", "plots", "EPSG:32718")
    stands = QgsProject.instance().addMapLayer(QgsVectorLayer(f"{SAMPLES}/forest/stands.geojson", "stands"))
    run("simulate", "qgis-simulation.png", POINTS=plots, VALUE="volume", ZONES=stands)

    benchmarks = start_project(f"{SAMPLES}/sicat/benchmarks.csv", "benchmarks", "EPSG:4326", "lon", "lat")
    run("geoid", "qgis-geoid.png", POINTS=benchmarks, ELLIPSOIDAL="h_ellipsoidal", LEVELLED="H_levelled")
    return {}


perform(act)

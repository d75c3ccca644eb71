"""Acts as a new user inside the QGIS desktop, and writes down what it saw.

It installs the complete zip in GEOKRIG_ZIP, maps the sample, installs the zip again over the running program, and
uninstalls it. Then it starts afresh with the slim zip in GEOKRIG_SLIM_ZIP, and downloads from GEOKRIG_WEBSITE.
It leaves pictures of the missing program's messages beside seen.json.
"""

import os
import shutil
from pathlib import Path

import processing
import pyplugin_installer
from acting import FOLDER, menu, pause, perform, wait_for
from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsApplication, QgsProcessingContext, QgsProject, QgsRasterLayer
from qgis.PyQt.QtWidgets import QPushButton, QTextBrowser
from qgis.utils import iface

OWN_FOLDER = Path(QgsApplication.qgisSettingsDirPath(), "geokrig")


def install(variable):
    pyplugin_installer.instance().installFromZipFile(os.environ[variable])


def notices():
    return [item for item in iface.messageBar().items() if item.title() == "GeoKrig"]


def servers():
    """For each of this QGIS's servers, the file of the .NET runtime that it has loaded."""
    found = {}
    for process in Path("/proc").glob("[0-9]*"):
        try:
            if f"PPid:\t{os.getpid()}\n" in (process / "status").read_text():
                maps = (process / "maps").read_text().splitlines()
                found.update({process.name: line.split(maxsplit=5)[5] for line in maps if "libcoreclr" in line})
        except OSError:
            continue
    return found


def open_krige(name):
    (points,) = QgsProject.instance().mapLayersByName("Tulum geoid (sample)")
    dialog = processing.createAlgorithmDialog(
        "geokrig:krige", {"POINTS": points, "VALUE": "N", "OUT": str(FOLDER / f"{name}.tif")})
    dialog.show()
    return dialog


def press_run(dialog):
    """Returns whether a map was loaded."""
    before = set(QgsProject.instance().mapLayers())
    dialog.runButton().click()
    wait_for(dialog.wasExecuted)
    dialog.close()
    layers = QgsProject.instance().mapLayers()
    return any(isinstance(layers[key], QgsRasterLayer) for key in set(layers) - before)


def use_complete_zip():
    install("GEOKRIG_ZIP")
    seen = {"notices": [item.text() for item in notices()]}
    menu()["Add the Sample Points"].trigger()
    seen["mapped"] = press_run(open_krige("complete"))
    seen["servers"] = servers()
    iface.messageBar().clearWidgets()

    left_open = open_krige("unused")
    install("GEOKRIG_ZIP")
    left_open.close()
    seen["upgraded"] = press_run(open_krige("upgraded"))
    seen["servers_after_upgrade"] = servers()
    seen["copies"] = len(list((OWN_FOLDER / "programs").iterdir()))

    pyplugin_installer.instance().uninstallPlugin("geokrig_processing", quiet=True)
    return {**seen, "left": [*servers(), *menu()]}


def use_slim_zip():
    install("GEOKRIG_SLIM_ZIP")
    (notice,) = notices()
    krige = open_krige("slim")
    pause(0.1)
    krige.grab().save(str(FOLDER / "missing-in-dialog.png"))
    iface.mainWindow().grab().save(str(FOLDER / "missing-in-window.png"))
    seen = {
        "notice": notice.text(), "help": krige.findChild(QTextBrowser, "textShortHelp").toPlainText(),
        "check": krige.algorithm().checkParameterValues(krige.createProcessingParameters(), QgsProcessingContext()),
    }

    (button,) = notice.findChildren(QPushButton)
    button.click()
    dialog = next(
        widget for widget in QgsApplication.topLevelWidgets() if widget.windowTitle() == "Install the GeoKrig Program")
    seen["packaged_address"] = dialog.download_note.text()
    dialog.close()
    ProcessingConfig.setSettingValue("GEOKRIG_DOWNLOAD_ADDRESS", os.environ["GEOKRIG_WEBSITE"])
    menu()["Install the Program…"].trigger()
    dialog.grab().save(str(FOLDER / "installer.png"))
    steps = set()
    dialog.progress.valueChanged.connect(steps.add)
    dialog.download_button.click()
    wait_for(lambda: not dialog.is_busy)
    seen.update(outcome=dialog.outcome.text(), steps=len(steps), notices_left=len(notices()))
    dialog.close()
    return {**seen, "mapped": press_run(krige), "servers": servers()}


def act():
    complete = use_complete_zip()
    shutil.rmtree(OWN_FOLDER / "programs")
    return {"complete": complete, "slim": use_slim_zip()}


perform(act)

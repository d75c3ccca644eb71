"""For the scripts that act as a user inside the QGIS desktop."""

import json
import os
import time
import traceback
from pathlib import Path

from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtCore import QEventLoop, QTimer
from qgis.utils import iface

FOLDER = Path(os.environ["GEOKRIG_SEEN"])


def pause(seconds):
    loop = QEventLoop()
    QTimer.singleShot(int(seconds * 1000), loop.quit)
    loop.exec()


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition() and time.monotonic() < deadline:
        pause(0.05)


def menu():
    menus = [action.menu() for action in iface.pluginMenu().actions() if action.text() == "&GeoKrig"]
    return {action.text(): action for menu in menus for action in menu.actions()}


def perform(act):
    """Runs it once QGIS is up, leaves what it returns in seen.json, and quits."""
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

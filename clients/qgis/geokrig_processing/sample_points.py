"""Gives a new user something to map."""

from __future__ import annotations

import html
import shutil
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QUrl

_SHIPPED = Path(__file__).with_name("samples")


def add_sample_points(iface: Any) -> None:
    folder = _samples_folder()
    source = QUrl.fromLocalFile(str(folder / "tulum/control.csv")).toEncoded().data().decode()
    layer = QgsVectorLayer(f"{source}?xField=x&yField=y&crs=EPSG:22192", "Tulum geoid (sample)", "delimitedtext")
    QgsProject.instance().addMapLayer(layer)
    iface.setActiveLayer(layer)
    iface.zoomToActiveLayer()
    link = html.escape(QUrl.fromLocalFile(str(folder)).toString())
    hint = f'Try Krige on the field N. <a href="{link}">More samples</a>'
    iface.messageBar().pushMessage("GeoKrig", hint, duration=20)


def _samples_folder() -> Path:
    """A copy in the profile, which projects can go on using while the plugin is upgraded. Edits to it are kept."""
    folder = Path(QgsApplication.qgisSettingsDirPath(), "geokrig", "samples")
    try:
        for file in _SHIPPED.rglob("*.*"):
            copy = folder / file.relative_to(_SHIPPED)
            if not copy.exists():
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file, copy)
    except OSError:
        return _SHIPPED
    return folder

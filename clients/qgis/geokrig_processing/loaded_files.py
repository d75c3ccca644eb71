"""Replaces a file that the project has open, which Windows allows only once its layers let go of it."""

from __future__ import annotations

import os
import shutil
import tempfile
from concurrent.futures import Future
from pathlib import Path
from typing import Any, Callable

import qgis.utils
from qgis.core import QgsApplication, QgsDataProvider, QgsProcessingUtils, QgsProviderRegistry
from qgis.PyQt.QtCore import QObject, Qt, QThread, pyqtSignal, pyqtSlot

from .geokrig import InputError
from .geokrig._files import stale_beside


def shows(layer: Any, path: str, table: str = "") -> bool:
    """Whether a layer reads a file, or one table of it."""
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    try:
        is_same_file = os.path.samefile(parts.get("path") or "", path)
    except (OSError, ValueError):
        return False
    return is_same_file and (not table or str(parts.get("layerName") or Path(path).stem).lower() == table.lower())


def layers_on(project: Any, path: str, table: str = "") -> list[Any]:
    return [layer for layer in project.mapLayers().values() if shows(layer, path, table)] if project else []


def replace_file(draft: str, path: str, layers: list[Any], parameter: str) -> None:
    """Moves a draft over a file, with all else in its folder, such as a Shapefile's parts."""
    if qgis.utils.iface is not None:
        qgis.utils.iface.mapCanvas().stopRendering()
        qgis.utils.iface.mapCanvas().waitWhileRendering()
    sources = [(layer.source(), layer.name(), layer.providerType()) for layer in layers]
    for layer, (_, name, provider) in zip(layers, sources):
        # This closes the connections that QGIS pools for a vector, which would outlast the layer's own.
        layer.reload()
        layer.setDataSource("", name, provider, QgsDataProvider.ProviderOptions())
    try:
        _move(Path(draft).parent, Path(path))
    except OSError as error:
        kept = Path(QgsProcessingUtils.generateTempFilename(Path(path).name))
        for part in Path(draft).parent.iterdir():
            shutil.copy(part, kept.parent)
        raise InputError(
            f"'{path}' could not be replaced ({error.strerror}). Close it in any other program, or choose another "
            f"name. Until QGIS closes, the result is in '{kept}'.", parameter) from None
    finally:
        for layer, source in zip(layers, sources):
            layer.setDataSource(*source, QgsDataProvider.ProviderOptions())


def _move(folder: Path, target: Path) -> None:
    # A rename is whole or not at all, but works only within one drive.
    with tempfile.TemporaryDirectory(prefix=".geokrig-", dir=target.parent) as beside:
        parts = [Path(shutil.copy(part, beside)) for part in folder.iterdir()]
        for part in sorted(parts, key=lambda part: part.name != target.name):
            os.replace(part, target.with_name(part.name))
    for file in stale_beside(target):
        if file.name not in [part.name for part in parts]:
            file.unlink()


class _MainThread(QObject):
    asked = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.moveToThread(QgsApplication.instance().thread())
        self.asked.connect(self._call, Qt.ConnectionType.QueuedConnection)

    @pyqtSlot(object)
    def _call(self, job: tuple[Callable[[], None], Future[None]]) -> None:
        try:
            job[0]()
        except Exception as error:
            job[1].set_exception(error)
        else:
            job[1].set_result(None)
        self.deleteLater()


def on_main_thread(function: Callable[[], None]) -> None:
    """Only that thread may change the project's layers. Inside a model, even postProcessAlgorithm runs on another."""
    if QThread.currentThread() == QgsApplication.instance().thread():
        return function()
    done: Future[None] = Future()
    messenger = _MainThread()
    messenger.asked.emit((function, done))
    done.result()

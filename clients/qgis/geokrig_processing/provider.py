"""The Processing provider: one algorithm for each tool in the catalog."""

from __future__ import annotations

from concurrent.futures import wait
from pathlib import Path

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QIcon

from . import settings
from .algorithm import Algorithm
from .catalog_cache import CatalogCache
from .connection import Connection
from .geokrig import Client
from .program import store

_ICON = str(Path(__file__).with_name("icon.svg"))
_REMOTE_WAIT_SECONDS = 3
_PRIVATE_WAIT_SECONDS = 30


class Provider(QgsProcessingProvider):
    toolsChanged = pyqtSignal()

    def __init__(self, has_window: bool) -> None:
        super().__init__()
        self._has_window = has_window
        self._cache = CatalogCache()
        self._connection = Connection(self._remember)
        if has_window:
            self.toolsChanged.connect(self.refreshAlgorithms, Qt.ConnectionType.QueuedConnection)

    def id(self) -> str:
        return "geokrig"

    def name(self) -> str:
        return "GeoKrig"

    def versionInfo(self) -> str:
        return self._cache.version

    def icon(self) -> QIcon:
        return QIcon(_ICON)

    def svgIconPath(self) -> str:
        return _ICON

    def supportsNonFileBasedOutput(self) -> bool:
        return False

    def defaultVectorFileExtension(self, hasGeometry: bool = True) -> str:
        return "gpkg"

    def defaultRasterFileExtension(self) -> str:
        return "tif"

    def load(self) -> bool:
        settings.register(self.name(), self.icon())
        store.tidy()
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        self._connection.close()
        settings.unregister()

    def loadAlgorithms(self) -> None:
        """QGIS calls this at start-up, and whenever the Processing options are saved."""
        chosen = settings.current()
        is_known = self._cache.is_from(chosen)
        if self._has_window and (chosen.address or not is_known):
            self._connection.open(chosen)
        elif not is_known:
            # qgis_process looks for its algorithm only once, so it waits to hear from a server that is new to it.
            wait([self._connection.open(chosen)], _REMOTE_WAIT_SECONDS if chosen.address else _PRIVATE_WAIT_SECONDS)
        for tool in self._cache.tools:
            self.addAlgorithm(Algorithm(tool, self._connection))

    def _remember(self, chosen: settings.Settings, client: Client) -> None:
        if chosen == settings.current() and self._cache.update(chosen, client.catalog):
            self.toolsChanged.emit()

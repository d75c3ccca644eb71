"""GeoKrig's tools in the QGIS Processing toolbox."""

from __future__ import annotations

from typing import Any, Callable

from qgis.core import QgsApplication
from qgis.PyQt.QtWidgets import QAction

from .program.dialog import InstallDialog
from .program.locate import INSTALL_ENTRY
from .program.notice import Notice
from .provider import Provider
from .sample_points import add_sample_points
from .variogram import close_windows, open_window

_MENU = "&GeoKrig"


class Plugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._provider = Provider(has_window=iface is not None)
        self._is_registered = False
        self._actions: list[QAction] = []
        self._notice: Notice | None = None
        self._installer: InstallDialog | None = None

    def _menu_entries(self) -> list[tuple[str, Callable[[], object]]]:
        return [
            ("Model a Variogram…", lambda: open_window(self._iface.mainWindow())),
            ("Add the Sample Points", lambda: add_sample_points(self._iface)),
            (INSTALL_ENTRY, self._open_installer),
        ]

    def initProcessing(self) -> None:
        if not self._is_registered:
            self._is_registered = QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()
        for label, act in self._menu_entries():
            action = QAction(label, self._iface.mainWindow())
            action.triggered.connect(lambda _checked, act=act: act())
            self._iface.addPluginToMenu(_MENU, action)
            self._actions.append(action)
        self._notice = Notice(self._iface.messageBar(), self._open_installer)
        self._notice.update()
        self._provider.algorithmsLoaded.connect(self._notice.update)

    def unload(self) -> None:
        if self._actions:
            close_windows()
        if self._installer is not None:
            self._installer.reject()
            self._installer.deleteLater()
        if self._notice is not None:
            self._notice.remove()
        for action in self._actions:
            self._iface.removePluginMenu(_MENU, action)
            action.deleteLater()
        if self._is_registered:
            QgsApplication.processingRegistry().removeProvider(self._provider)
        self._installer, self._notice, self._actions, self._is_registered = None, None, [], False

    def _open_installer(self) -> None:
        if self._installer is None:
            self._installer = InstallDialog(self._iface.mainWindow())
            self._installer.installed.connect(self._refresh_tools)
        self._installer.present()

    def _refresh_tools(self) -> None:
        if self._is_registered:
            self._provider.refreshAlgorithms()


def classFactory(iface: Any) -> Plugin:
    return Plugin(iface)

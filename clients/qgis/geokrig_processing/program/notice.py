"""Says before Run that the program is missing or out of date: above the map, and in a tool's help."""

from __future__ import annotations

import html
from typing import Any, Callable

from qgis.core import Qgis
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QPushButton

from .. import settings
from . import locate
from .builds import build_in, needed


class Notice:
    def __init__(self, bar: Any, open_installer: Callable[[], None]) -> None:
        self._bar = bar
        self._open_installer = open_installer
        self._text = ""
        self._item: Any = None

    def update(self) -> None:
        """A message that the user has closed stays closed."""
        text, can_install = _message(settings.current())
        if text == self._text:
            return
        self.remove()
        self._text = text
        if text:
            self._item = self._bar.createMessage("GeoKrig", html.escape(text, quote=False))
            if can_install:
                button = QPushButton(locate.INSTALL_ENTRY)
                button.clicked.connect(lambda: self._open_installer())
                self._item.layout().addWidget(button)
            self._bar.pushWidget(self._item, Qgis.MessageLevel.Warning, 0)

    def remove(self) -> None:
        if self._item is not None and not sip.isdeleted(self._item):
            self._bar.popWidget(self._item)
        self._item = None


def warning_in_help() -> list[str]:
    """The paragraph that a tool's help starts with, if it cannot run."""
    missing = locate.missing(settings.current())
    if not missing:
        return []
    fault = f'<b style="background-color: #ffe08a; color: black">{html.escape(missing.fault)}</b>'
    return [f"{fault} {html.escape(missing.remedy)}"]


def _message(chosen: settings.Settings) -> tuple[str, bool]:
    """What to say, if anything, and whether installing the program answers it."""
    missing = locate.missing(chosen)
    if missing:
        return (missing.fault if missing.can_install else str(missing)), missing.can_install
    program = locate.program_for(chosen)
    build = build_in(program.path.parent) if program and program.origin == locate.IN_PROFILE else None
    if build and build.is_older_than(needed()):
        return f"The program is version {build.version}. Install {needed().version} to get this plugin's tools.", True
    return "", False

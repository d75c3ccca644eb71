"""Remembers the tools of the last server, so that the toolbox needs no server to appear."""

from __future__ import annotations

import json
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication

from .geokrig._catalog import Tool
from .program import locate
from .settings import Settings

_SHIPPED = Path(__file__).with_name("catalog.json")


class CatalogCache:
    def __init__(self) -> None:
        self._file = Path(QgsApplication.qgisSettingsDirPath(), "geokrig", "catalog.json")
        self._catalog = _read(self._file) or _read(_SHIPPED)

    @property
    def version(self) -> str:
        return self._catalog.get("version", "")

    @property
    def tools(self) -> list[Tool]:
        return [Tool(tool) for tool in self._catalog.get("tools", [])]

    def is_from(self, settings: Settings) -> bool:
        return self._catalog.get("source") == _source(settings)

    def update(self, settings: Settings, catalog: dict[str, Any]) -> bool:
        """Keeps a server's catalog, and tells whether its tools differ from those held."""
        old, self._catalog = self._catalog, {**catalog, "source": _source(settings)}
        if old != self._catalog:
            # In a read-only profile the catalog just lasts until QGIS closes.
            with suppress(OSError):
                self._file.parent.mkdir(exist_ok=True)
                draft = self._file.with_suffix(f".{os.getpid()}")
                draft.write_text(json.dumps(self._catalog))
                os.replace(draft, self._file)
        return old.get("tools") != catalog["tools"]


def _source(settings: Settings) -> str:
    """Changes with the server, and when its program is upgraded."""
    if settings.address:
        return settings.address
    program = locate.program_for(settings)
    return f"{program.path} {os.path.getmtime(program.path)}" if program else ""


def _read(file: Path) -> dict[str, Any]:
    try:
        catalog = json.loads(file.read_text())
        return catalog if [Tool(tool) for tool in catalog["tools"]] else {}
    except (OSError, ValueError, KeyError, TypeError):
        return {}

"""Which build of the program a folder holds, and which one this QGIS needs."""

from __future__ import annotations

import configparser
import json
import re
import sys
from pathlib import Path
from typing import NamedTuple

from qgis.PyQt.QtCore import QSysInfo

PLUGIN_FOLDER = Path(__file__).parents[1]
EXECUTABLE = "geokrig.exe" if sys.platform == "win32" else "geokrig"
_PLATFORMS = {
    "linux-x64": "Linux on x86-64",
    "linux-arm64": "Linux on Arm",
    "win-x64": "Windows on x86-64",
    "osx-arm64": "macOS on Apple silicon",
    "osx-x64": "macOS on Intel",
}


class Build(NamedTuple):
    version: str
    platform: str

    @property
    def exists(self) -> bool:
        return self.platform in _PLATFORMS

    @property
    def archive_name(self) -> str:
        return f"geokrig-{self.version}-{self.platform}.{'zip' if self.platform.startswith('win-') else 'tar.gz'}"

    @property
    def plugin_name(self) -> str:
        return f"geokrig_processing-{self.version}-{self.platform}.zip"

    def is_older_than(self, other: Build) -> bool:
        ours, theirs = ([int(part) for part in re.findall(r"\d+", build.version)[:3]] for build in (self, other))
        return ours < theirs


def needed() -> Build:
    """Its processor is that of QGIS's own build, not the machine's, since the program loads QGIS's GDAL."""
    metadata = configparser.ConfigParser()
    metadata.read(PLUGIN_FOLDER / "metadata.txt", encoding="utf-8")
    system = {"win32": "win", "darwin": "osx"}.get(sys.platform, sys.platform)
    processor = QSysInfo.buildCpuArchitecture().replace("x86_64", "x64")
    return Build(metadata["general"]["version"], f"{system}-{processor}")


def build_in(folder: Path) -> Build | None:
    """Read from the list that .NET keeps beside a self-contained program."""
    try:
        listed = json.loads((folder / "geokrig.deps.json").read_text(encoding="utf-8"))
        (version,) = [name.split("/")[1] for name in listed["libraries"] if name.startswith("geokrig/")]
        return Build(version, listed["runtimeTarget"]["name"].split("/")[1])
    except (OSError, ValueError, LookupError, TypeError):
        return None


def mismatch(found: Build) -> str:
    """Ends a sentence about a build of another platform."""
    ours = needed().platform
    text = f"is for {_PLATFORMS.get(found.platform, found.platform)}, but this QGIS is for {_PLATFORMS.get(ours, ours)}"
    return text + (", even where it runs on Apple silicon." if ours == "osx-x64" else ".")

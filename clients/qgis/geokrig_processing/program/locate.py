"""Which program the plugin starts, and what to tell a user who has none."""

from __future__ import annotations

import os
from pathlib import Path
from typing import NamedTuple

from ..geokrig import Unavailable
from ..geokrig._server import find_executable, why_not_found
from ..settings import LABELS, WHERE, Settings
from . import store
from .builds import EXECUTABLE, build_in, mismatch, needed
from .search_path import search_path

INSTALL_ENTRY = "Install the Program…"
IN_PROFILE = "installed in this QGIS profile"
_IN_PLUGIN = "which came with the plugin"


class Program(NamedTuple):
    path: Path
    origin: str
    """How it was found, in words that follow its name."""

    def runnable(self) -> Path:
        """May take seconds, the first time."""
        try:
            return store.copy_of_bundled() / EXECUTABLE if self.origin == _IN_PLUGIN else self.path
        except OSError as error:
            raise Unavailable(
                f"The GeoKrig program could not be copied into {store.home()}: {error}. "
                "Check that you may write there, and that the disk has room.") from None


class Missing(Unavailable):
    def __init__(self, fault: str, remedy: str, can_install: bool = False) -> None:
        super().__init__(f"{fault} {remedy}")
        self.fault = fault
        self.remedy = remedy
        self.can_install = can_install


def find(settings: Settings) -> Program:
    """Raises Missing. A program that is named but absent is never replaced by another."""
    for name, origin, remedy in (
        (settings.executable, f"named in {WHERE}",
         f"Open {WHERE} and set “{LABELS['executable']}” to the file {EXECUTABLE} or its folder, or clear it."),
        (os.environ.get("GEOKRIG_EXECUTABLE"), "named in GEOKRIG_EXECUTABLE",
         f"Correct or unset GEOKRIG_EXECUTABLE, or open {WHERE} and set “{LABELS['executable']}”."),
    ):
        if name:
            path = find_executable(name, search_path())
            if not path:
                raise Missing(why_not_found(name), remedy)
            return Program(Path(path).absolute(), origin)
    if store.runs_here(store.BUNDLED):
        return Program(store.BUNDLED / EXECUTABLE, _IN_PLUGIN)
    for folder in store.installed():
        return Program(folder / EXECUTABLE, IN_PROFILE)
    path = find_executable("geokrig", search_path())
    if not path:
        raise _not_installed()
    return Program(Path(path).absolute(), "found on PATH")


def program_for(settings: Settings) -> Program | None:
    """None where a server is used instead, or the program is missing."""
    try:
        return None if settings.address else find(settings)
    except Missing:
        return None


def missing(settings: Settings) -> Missing | None:
    """Why no tool can run, where that is known without trying."""
    try:
        if not settings.address:
            find(settings)
    except Missing as error:
        return error
    return None


def _not_installed() -> Missing:
    ours, bundled = needed(), build_in(store.BUNDLED)
    otherwise = f"name a program or a server under {WHERE}."
    if not ours.exists:
        return Missing(f"There is no ready-made GeoKrig program for {ours.platform}.", f"Build it, and {otherwise}")
    install = f"Plugins > GeoKrig > {INSTALL_ENTRY}"
    if bundled and bundled.platform != ours.platform:
        return Missing(
            f"This plugin's program {mismatch(bundled)} Install {ours.plugin_name} instead.",
            f"Or choose {install}", can_install=True)
    return Missing(
        "The GeoKrig program is missing.",
        f"In QGIS, choose {install} Or install the complete plugin, {ours.plugin_name}, or {otherwise}",
        can_install=True)

"""The programs in the QGIS profile, which outlive an upgrade of the plugin.

Each has a folder of its own, which counts once its stamp is written. So an install that fails, or an earlier program
that is still running, never touches another.
"""

from __future__ import annotations

import ctypes
import os
import shutil
import stat
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Iterator

from qgis.core import QgsApplication

from .builds import EXECUTABLE, PLUGIN_FOLDER, build_in, needed

BUNDLED = PLUGIN_FOLDER / "bundled"
_STAMP = "build-id.txt"
_ABANDONED_SECONDS = 24 * 3600


def home() -> Path:
    return Path(QgsApplication.qgisSettingsDirPath(), "geokrig", "programs")


def installed() -> list[Path]:
    """The latest first. A profile may be shared with a QGIS of another platform, whose programs are left out."""
    stamps = sorted(home().glob(f"*/{_STAMP}"), key=lambda stamp: stamp.stat().st_mtime_ns, reverse=True)
    return [stamp.parent for stamp in stamps if runs_here(stamp.parent)]


def runs_here(folder: Path) -> bool:
    build = build_in(folder)
    return build is not None and build.platform == needed().platform and (folder / EXECUTABLE).is_file()


@contextmanager
def installing(bundle_id: str = "") -> Iterator[Path]:
    """A new folder to fill with a program. It is removed if that fails."""
    home().mkdir(parents=True, exist_ok=True)
    folder = Path(tempfile.mkdtemp(prefix="", dir=home()))
    try:
        yield folder
        _allow_to_run(folder)
        (folder / _STAMP).write_text(bundle_id)
    except BaseException:
        shutil.rmtree(folder, ignore_errors=True)
        raise


def copy_of_bundled() -> Path:
    """QGIS unzips an upgrade over a plugin before it unloads it, which fails if a program is running from there."""
    for folder in _copies_of_bundled():
        return folder
    with installing(_bundle_id()) as folder:
        for file in BUNDLED.rglob("*"):
            if file.is_file() and file.name != _STAMP:
                copy = folder / file.relative_to(BUNDLED)
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file, copy)
    return folder


def tidy() -> None:
    """Removes the programs that later ones have replaced, and what a crash left half installed."""
    with suppress(OSError):
        programs = installed()
        # Without a bundle, as after an upgrade to the slim zip, the copy of an earlier one goes on serving.
        wanted = [folder for folder in programs if not (_bundle_id() and (folder / _STAMP).read_text())]
        for folder in set(programs) - {*wanted[:1], *_copies_of_bundled()}:
            with suppress(OSError):
                # Windows refuses this while another QGIS runs the program, which then stays whole.
                (folder / EXECUTABLE).unlink()
                shutil.rmtree(folder)
        for folder in home().iterdir():
            if not (folder / _STAMP).exists() and time.time() - folder.stat().st_mtime > _ABANDONED_SECONDS:
                shutil.rmtree(folder, ignore_errors=True)


def _bundle_id() -> str:
    """Changes whenever the plugin is installed, so that installing it again mends a damaged copy."""
    stamp = BUNDLED / _STAMP
    return f"{stamp.read_text()} {stamp.stat().st_mtime_ns}" if runs_here(BUNDLED) else ""


def _copies_of_bundled() -> list[Path]:
    bundle_id = _bundle_id()
    return [folder for folder in installed() if bundle_id and (folder / _STAMP).read_text() == bundle_id]


def _allow_to_run(folder: Path) -> None:
    program = folder / EXECUTABLE
    program.chmod(program.stat().st_mode | stat.S_IXUSR)
    if sys.platform == "darwin":
        # Python has no os.removexattr on macOS. A file that is not in quarantine just fails the call.
        remove_attribute = ctypes.CDLL(None).removexattr
        for file in folder.rglob("*"):
            remove_attribute(os.fsencode(file), b"com.apple.quarantine", 0)

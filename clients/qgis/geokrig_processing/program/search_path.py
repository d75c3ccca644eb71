"""The PATH that the user's terminal has, which QGIS's own is not."""

from __future__ import annotations

import os
import sys
from contextlib import suppress
from pathlib import Path

_USUAL_FOLDERS = ("~/.local/bin", "~/bin", "~/.dotnet/tools", "/opt/homebrew/bin", "/usr/local/bin", "/opt/local/bin")


def search_path() -> str:
    return os.pathsep.join(filter(None, [os.environ.get("PATH"), *_more_folders()]))


def _more_folders() -> list[str]:
    if sys.platform == "win32":
        # QGIS's launcher replaces PATH with its own folders and the system's.
        import winreg

        lists = []
        for root, name in (
            (winreg.HKEY_LOCAL_MACHINE, r"SYSTEM\CurrentControlSet\Control\Session Manager\Environment"),
            (winreg.HKEY_CURRENT_USER, "Environment"),
        ):
            with suppress(OSError), winreg.OpenKey(root, name) as key:
                lists.append(winreg.ExpandEnvironmentStrings(winreg.QueryValueEx(key, "Path")[0]))
        return [folder.strip('"') for folders in lists for folder in folders.split(";")]
    # An app started from the desktop has read no shell's profile. macOS lists folders for its shells in these files.
    folders = [os.path.expanduser(folder) for folder in _USUAL_FOLDERS]
    for file in [Path("/etc/paths"), *Path("/etc/paths.d").glob("*")]:
        with suppress(OSError, ValueError):
            folders += file.read_text(encoding="utf-8").splitlines()
    return folders

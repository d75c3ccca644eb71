"""Empty QGIS profiles, and QGIS's programs run on them."""

import json
import os
import subprocess

from programs import GEOKRIG, ROOT, SAMPLES, run

CONTROL, CHECK = str(SAMPLES / "tulum/control.csv"), str(SAMPLES / "tulum/check.csv")


class Profile:
    def __init__(self, home):
        self.folder = home / "QGIS/QGIS3/profiles/default"
        # QGIS embeds whichever Python comes first on PATH.
        self.environment = {
            **os.environ, "XDG_DATA_HOME": str(home), "XDG_CONFIG_HOME": str(home), "XDG_CACHE_HOME": str(home),
            "QT_QPA_PLATFORM": "offscreen", "PATH": f"/usr/bin:{os.environ['PATH']}",
        }
        self._settings = self.folder / "QGIS/QGIS3.ini"
        self._settings.parent.mkdir(parents=True)
        self._settings.write_text("[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n")

    def run_desktop(self, plugin_zip, folder, script=ROOT / "tests/qgis/desktop.py", **variables):
        variables = {
            "GEOKRIG_ZIP": str(plugin_zip), "GEOKRIG_SEEN": str(folder), "GEOKRIG_SAMPLE": CONTROL,
            "GEOKRIG_EXECUTABLE": GEOKRIG, "QT_QPA_PLATFORM": "xcb", "PYTHONPATH": str(ROOT / "tests"), **variables,
        }
        run("xvfb-run", "--auto-servernum", "--auth-file", folder / "xauth", "--server-args=-screen 0 1400x1100x24",
            "timeout", "280", "qgis.bin", "--nologo", "--noversioncheck", "--code", script,
            env={**self.environment, **variables})
        return json.loads((folder / "seen.json").read_text())

    def process(self, *words, **variables):
        """Debian's wrapper qgis_process passes a flag that the program rejects."""
        done = subprocess.run(
            ["qgis_process.bin", *map(str, words)], env={**self.environment, **variables}, text=True, timeout=300,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        return done.returncode, done.stdout

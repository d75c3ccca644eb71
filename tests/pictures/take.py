"""Retakes the pictures of QGIS in docs/images, or in the folder named. It needs what scripts/test installs."""

import os
import shutil
import sys
import tempfile
from pathlib import Path

from profiles import Profile
from programs import GEOKRIG, ROOT, SAMPLES, run

with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    run("Rscript", "-e", "data(meuse, package = 'sp'); write.csv(meuse, 'meuse.csv', row.names = FALSE)", cwd=folder)
    environment = {**os.environ, "GEOKRIG_EXECUTABLE": GEOKRIG}
    plugin_zip = run(ROOT / "scripts/package", "--output", folder, "qgis", env=environment).strip()
    seen = Profile(folder).run_desktop(
        plugin_zip, folder, Path(__file__).with_name("poses.py"), GEOKRIG_SAMPLES=str(SAMPLES))
    assert "failure" not in seen, seen["failure"]
    for picture in folder.glob("*.png"):
        print(shutil.copy(picture, sys.argv[1] if sys.argv[1:] else ROOT / "docs/images"))

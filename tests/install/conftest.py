import os
import subprocess

import pytest
from programs import GEOKRIG, LINUX, ROOT


@pytest.fixture(scope="session")
def packages(tmp_path_factory):
    """One run, so that the program is published once for its archive and its plugin zip."""
    folder = tmp_path_factory.mktemp("packages")
    subprocess.run(
        [ROOT / "scripts/package", "--output", folder, "--download-address", "https://example.invalid/geokrig",
         LINUX, f"qgis-{LINUX}", "qgis", "tool", "nuget", "wheel"],
        env={**os.environ, "GEOKRIG_EXECUTABLE": GEOKRIG}, check=True)
    return folder

import os
import sys
import zipfile
from pathlib import Path
from unittest.mock import Mock

import pytest
from profiles import Profile
from programs import GEOKRIG, ROOT, run


@pytest.fixture(scope="session")
def plugin_zip(tmp_path_factory):
    folder = tmp_path_factory.mktemp("package")
    environment = {**os.environ, "GEOKRIG_EXECUTABLE": GEOKRIG}
    return Path(run(ROOT / "scripts/package", "--output", folder, "qgis", env=environment).strip())


@pytest.fixture(scope="session")
def application(plugin_zip, tmp_path_factory):
    """QGIS's libraries in this process, with Processing and the plugin from the zip."""
    profile = Profile(tmp_path_factory.mktemp("libraries"))
    zipfile.ZipFile(plugin_zip).extractall(profile.folder / "python/plugins")
    os.environ.update(profile.environment)
    sys.path += [str(profile.folder / "python/plugins"), "/usr/share/qgis/python/plugins"]

    import qgis.utils
    from qgis.core import QgsApplication
    from qgis.gui import QgsMapCanvas, QgsMessageBar

    application = QgsApplication([], True)
    application.initQgis()
    canvas, bar = QgsMapCanvas(), QgsMessageBar()
    qgis.utils.iface = Mock(
        mapCanvas=lambda: canvas, mainWindow=lambda: canvas, activeLayer=lambda: None, browserModel=lambda: None,
        messageBar=lambda: bar)
    from processing.core.Processing import Processing
    Processing.initialize()

    import geokrig_processing
    plugin = geokrig_processing.classFactory(qgis.utils.iface)
    plugin.initGui()
    yield application
    plugin.unload()


@pytest.fixture
def toolbox(application):
    from qgis.core import QgsProject
    from toolbox import Toolbox

    toolbox = Toolbox()
    toolbox.configure("krige", executable=GEOKRIG)
    yield toolbox
    toolbox.close_dialogs()
    QgsProject.instance().clear()

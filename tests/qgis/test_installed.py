"""The zip, as the QGIS desktop installs it and qgis_process runs it."""

import ast
import configparser
import json
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from profiles import CONTROL, Profile
from programs import GEOKRIG, PROBE, ROOT, hiding, run

KRIGE = ["run", "geokrig:krige", f"--POINTS={CONTROL}", "--VALUE=N", "--CRS=EPSG:22192"]


@pytest.fixture(scope="module")
def installed(plugin_zip, tmp_path_factory):
    profile = Profile(tmp_path_factory.mktemp("home"))
    folder = tmp_path_factory.mktemp("seen")
    seen = profile.run_desktop(plugin_zip, folder)
    assert "failure" not in seen, seen["failure"]
    return profile, seen


def test_the_zip_meets_the_plugin_repositorys_rules(plugin_zip):
    archive = zipfile.ZipFile(plugin_zip)
    (folder,) = {name.split("/")[0] for name in archive.namelist()}
    texts = {name.split("/", 1)[1]: archive.read(name).decode(errors="replace") for name in archive.namelist()}
    metadata = configparser.ConfigParser()
    metadata.read_string(texts["metadata.txt"])
    general = metadata["general"]

    assert folder.isidentifier() and {"__init__.py", "LICENSE", general["icon"]} <= set(texts)
    assert {Path(name).suffix for name in texts if not name.startswith("samples/")} == {
        "", ".py", ".txt", ".svg", ".json"}
    for key in "name qgisMinimumVersion description about author email repository tracker homepage".split():
        assert general[key]
    assert f"<Version>{general['version']}</Version>" in (ROOT / "Directory.Build.props").read_text()
    assert f'__version__ = "{general["version"]}"' in texts["geokrig/__init__.py"]
    assert not [name for name, text in texts.items() if re.search(r"(from|import) PyQt", text)]


def test_the_zip_passes_bandit_as_the_plugin_repository_runs_it(plugin_zip, tmp_path):
    zipfile.ZipFile(plugin_zip).extractall(tmp_path)
    sources = {file.relative_to(tmp_path).as_posix(): file.read_text() for file in tmp_path.rglob("*.py")}

    subprocess.run([sys.executable, "-m", "bandit", "-r", "-f", "json", "-o", tmp_path / "found.json", tmp_path])
    found = json.loads((tmp_path / "found.json").read_text())
    # Later Bandits have dropped B309, which concerns Python before 3.4.3.
    assert not [result for result in found["results"] if result["test_id"] != "B309"] + found["errors"]

    assert {(name, code) for name, text in sources.items() for code in re.findall(r"# nosec ?(\w*)", text)} == {
        ("geokrig_processing/geokrig/_server.py", code) for code in ("B404", "B603")}
    # They also take {"token": "text"} for a password (B105), which Debian 12's Bandit does not.
    assert not [
        (name, key.value) for name, text in sources.items()
        for node in ast.walk(ast.parse(text, feature_version=(3, 7))) if isinstance(node, ast.Dict)
        for key, value in zip(node.keys, node.values)
        if isinstance(key, ast.Constant) and isinstance(value, ast.Constant)
        and re.search("(^|_)(pass(word|phrase)?|pwd|token|secret)(_|$)", str(key.value), re.IGNORECASE)]


def test_one_press_of_run_gives_a_map_an_error_map_and_a_report(installed):
    _, seen = installed

    assert set(seen["untouched"]) == {"POINTS", "VALUE", "OUT", "OUT_TABLE", "TOTALS", "REPORT"}
    assert seen["layers"] == [
        ["control", "singleSymbol"], ["N contours", "singleSymbol"], ["N", "singlebandpseudocolor"],
        ["N: standard error", "singlebandpseudocolor"]]
    assert len(seen["reports"]) == 1 and "RMSE" in seen["log"]
    assert seen["ran_in_background"] and seen["unloaded"]


def test_the_menu_opens_the_variogram_window_which_closes_with_the_plugin(installed):
    _, seen = installed
    automatic, with_large_nugget = seen["scores"]

    assert automatic < 0.1 and with_large_nugget > 1.2 * automatic and seen["window_closed"]


def test_batch_mode_runs_each_row_and_leaves_the_window_alive(installed):
    batch = installed[1]["batch"]

    assert batch["cells"] == [500, 1000] and batch["turns"] > 0


@pytest.mark.parametrize("transport, hidden", [("grpc", []), ("json", ["grpc"])])
def test_qgis_process_gives_the_console_clients_raster(installed, tmp_path, transport, hidden):
    run(GEOKRIG, "krige", CONTROL, "--value", "N", "--crs", "EPSG:22192", "--out", tmp_path / "console.tif")

    status, printed = installed[0].process(
        *KRIGE, f"--OUT={tmp_path}/qgis.tif", GEOKRIG_EXECUTABLE=GEOKRIG, PYTHONPATH=hiding(tmp_path / "hide", *hidden))

    assert status == 0 and f"over {transport}" in printed, printed
    ours, console = (gdal.Open(str(tmp_path / name)) for name in ("qgis.tif", "console.tif"))
    assert np.array_equal(ours.ReadAsArray(), console.ReadAsArray())
    assert (ours.GetGeoTransform(), ours.GetProjection()) == (console.GetGeoTransform(), console.GetProjection())


def test_with_no_server_the_tools_remain_and_say_what_to_do(installed, tmp_path):
    profile, _ = installed
    (profile.folder / "geokrig/catalog.json").write_text("{damaged")

    status, printed = profile.process(*KRIGE, GEOKRIG_EXECUTABLE=str(tmp_path / "missing"))

    assert status != 0 and "Providers > GeoKrig and set" in printed and "Traceback" not in printed, printed


def test_qgis_process_says_how_to_get_a_missing_program(installed):
    status, printed = installed[0].process(*KRIGE, PATH="/usr/bin:/bin", HOME=str(installed[0].folder))

    assert status != 0 and "program is missing" in printed and "Install the Program" in printed, printed
    assert "Traceback" not in printed


def test_qgis_process_runs_a_tool_that_the_plugin_has_never_heard_of(installed, tmp_path):
    status, printed = installed[0].process(
        "run", "geokrig:echo", f"--POINTS={CONTROL}", "--VALUE=hello", f"--OUT={tmp_path}/copy.csv",
        GEOKRIG_EXECUTABLE=PROBE)

    assert status == 0 and "Saw hello" in printed, printed
    assert (tmp_path / "copy.csv").read_bytes() == Path(CONTROL).read_bytes()

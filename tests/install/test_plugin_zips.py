"""The plugin's zips, installed by the QGIS desktop in an empty profile on a computer with neither GeoKrig nor .NET."""

import tarfile
import zipfile
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from profiles import CONTROL, Profile
from programs import GEOKRIG, LINUX, run
from website import website


@pytest.fixture(scope="module")
def complete_zip(packages):
    return next(packages.glob(f"geokrig_processing-*-{LINUX}.zip"))


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("newcomer")


@pytest.fixture(scope="module")
def seen(packages, complete_zip, home):
    commands = home / "commands"
    commands.mkdir()
    for command in Path("/usr/bin").iterdir():
        if command.name not in ("dotnet", "geokrig"):
            (commands / command.name).symlink_to(command)
    profile = Profile(home)
    profile.environment = {name: value for name, value in profile.environment.items() if "DOTNET" not in name}
    with website(packages) as address:
        seen = profile.run_desktop(
            complete_zip, home, Path(__file__).with_name("newcomer.py"), GEOKRIG_EXECUTABLE="", PATH=str(commands),
            HOME=str(home), GEOKRIG_SLIM_ZIP=str(complete_zip).replace(f"-{LINUX}.zip", ".zip"),
            GEOKRIG_WEBSITE=address)
    assert "failure" not in seen, seen["failure"]
    return seen


def test_the_complete_zip_holds_all_that_the_archive_does(packages, complete_zip):
    with tarfile.open(next(packages.glob("*.tar.gz"))) as archive:
        files = {entry.name.replace("geokrig", "geokrig_processing/bundled", 1) for entry in archive if entry.isfile()}

    assert len(files) > 300 and files <= set(zipfile.ZipFile(complete_zip).namelist())


def test_the_complete_zip_kriges_with_no_other_step(seen, home):
    complete = seen["complete"]
    run(GEOKRIG, "krige", CONTROL, "--value", "N", "--crs", "EPSG:22192", "--out", home / "console.tif")

    (runtime,) = complete["servers"].values()
    assert complete["mapped"] and not complete["notices"] and home in Path(runtime).parents
    ours, console = (gdal.Open(str(home / name)) for name in ("complete.tif", "console.tif"))
    np.testing.assert_array_equal(ours.ReadAsArray(), console.ReadAsArray())


def test_a_running_program_blocks_neither_an_upgrade_nor_uninstalling(seen):
    complete = seen["complete"]

    (before,), (after,) = complete["servers"], complete["servers_after_upgrade"]
    assert complete["upgraded"] and after != before and complete["copies"] == 1
    assert not complete["left"]


def test_the_slim_zip_says_before_run_that_the_program_is_missing(seen):
    slim = seen["slim"]
    can_run, reason = slim["check"]

    assert not can_run and "Plugins > GeoKrig > Install the Program" in reason
    assert "program is missing" in slim["notice"] and reason in slim["help"]


def test_the_slim_zip_downloads_the_program_and_kriges(seen, home):
    slim = seen["slim"]

    assert slim["packaged_address"].startswith("From https://example.invalid/geokrig/geokrig-")
    assert slim["outcome"].startswith("Installed.") and slim["steps"] > 10 and not slim["notices_left"]
    (runtime,) = slim["servers"].values()
    assert slim["mapped"] and home in Path(runtime).parents

"""The Windows archive under Wine, as scripts/other-platforms runs it. No GDAL for Windows is at hand there."""

import csv
import json
import os
import shutil
import subprocess
import urllib.request
import zipfile
from contextlib import contextmanager
from pathlib import Path

import pytest
from programs import GEOKRIG, SAMPLES, run, wait_until

KRIGE = ["krige", "control.csv", "--value", "N"]
AT_CHECKS = [*KRIGE, "--at", "check.csv", "--out", "año 1.csv"]
MAP = [*KRIGE, "--crs", "EPSG:22192", "--out", "map.tif"]

# It opens a file as GDAL in QGIS does: others may read and write it, and none may replace it.
HOLDER = r"""
#include <stdio.h>
int main(int count, char **words) {
    puts("started"); fflush(stdout); getchar();
    puts(fopen(words[1], "rb") ? "held" : "failed"); fflush(stdout); getchar();
}
"""
GDAL = '__declspec(dllexport) const char *GDALVersionInfo(const char *request) { return "%d"; }'


def compile_for_windows(source, output, *flags):
    output.parent.mkdir(parents=True, exist_ok=True)
    run("x86_64-w64-mingw32-gcc", *flags, "-o", output, "-x", "c", "-", input=source)


@pytest.fixture(scope="session")
def home(tmp_path_factory):
    home = tmp_path_factory.mktemp("wine")
    zipfile.ZipFile(os.environ["GEOKRIG_ARCHIVE"]).extractall(home)
    compile_for_windows(HOLDER, home / "holder.exe")
    os.environ.update(WINEPREFIX=str(home / "prefix"), WINEDEBUG="-all")
    # Wine's own services would inherit the pipes of the first program, and keep them open.
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, "check": True}
    (home / "prefix").mkdir()
    subprocess.run(["wineserver", "--persistent"], **quiet)
    subprocess.run(["wineboot", "--init"], env={**os.environ, "WINEDLLOVERRIDES": "mscoree=;mshtml="}, **quiet)
    yield home
    subprocess.run(["wineserver", "--kill"], **quiet)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(SAMPLES / "tulum", tmp_path / "my maps"))


@pytest.fixture(scope="session")
def start(home):
    def start(*words, program="geokrig/geokrig.exe", **variables):
        return subprocess.Popen(
            ["wine", home / program, *words], env={**os.environ, **variables}, encoding="utf-8", errors="replace",
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    return start


@pytest.fixture(scope="session")
def server(start):
    with start("serve", "--port", "0", "--exit-with-stdin") as process:
        yield json.loads(process.stdout.readline())
        assert finish(process)[0] == 0


@pytest.fixture(params=["in process", "remote"])
def where(request):
    return ["--server", request.getfixturevalue("server")["grpc"]] if request.param == "remote" else []


def finish(process):
    """Its exit code and its messages."""
    messages = process.communicate(timeout=240)[1]
    return process.returncode, messages


@contextmanager
def holder(start, name):
    """Yields a function that has another Windows program open a file until the block ends."""
    def hold():
        print(file=process.stdin, flush=True)
        assert process.stdout.readline().strip() == "held"

    with start(name, program="holder.exe") as process:
        assert process.stdout.readline().strip() == "started"
        yield hold


def numbers(name):
    with open(name, encoding="utf-8-sig") as table:
        return [float(row[column]) for row in csv.DictReader(table) for column in ("prediction", "std_error")]


def test_kriging_gives_the_numbers_of_linux_and_a_report(start, where):
    run(GEOKRIG, *AT_CHECKS[:-1], "linux.csv", "--report", "linux.html")

    code, messages = finish(start(*AT_CHECKS, "--report", "report.html", *where))

    assert code == 0, messages
    assert numbers("linux.csv") and numbers("año 1.csv") == pytest.approx(numbers("linux.csv"), rel=1e-9)
    assert Path("report.html").read_bytes().count(b"<img") == Path("linux.html").read_bytes().count(b"<img") > 0


def test_the_server_answers_json(server):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with direct.open(f"{server['http']}/v1/tools", timeout=60) as answer:
        assert "krige" in [tool["name"] for tool in json.load(answer)["tools"]]


def test_an_open_output_is_refused_before_the_work_and_replaced_once_closed(start, where):
    Path("out.csv").write_text("old")
    Path("out.csv.aux.xml").write_text("old")
    command = [*AT_CHECKS[:-1], "out.csv", *where]

    with holder(start, "out.csv") as hold:
        hold()
        code, messages = finish(start(*command))

    assert code == 2 and "--out: 'out.csv' is open in another program" in messages, messages
    assert Path("out.csv").read_text() == "old"
    assert finish(start(*command))[0] == 0
    assert numbers("out.csv") and sorted(os.listdir()) == ["check.csv", "control.csv", "out.csv"]


def test_an_output_that_is_opened_during_the_work_loses_nothing(start):
    Path("out.csv").write_text("old")

    with holder(start, "out.csv") as hold:
        process = start(*KRIGE, "--cell", "100", "--out", "out.csv")
        wait_until(lambda: list(Path().glob(".geokrig-*")))
        hold()
        code, messages = finish(process)

    assert code == 1 and "'out.csv' could not be replaced" in messages and "out-new.csv" in messages, messages
    assert Path("out.csv").read_text() == "old" and numbers("out-new.csv")


def test_without_gdal_it_says_what_to_install(start):
    code, messages = finish(start(*MAP))

    assert code == 1 and "which was not found. Install QGIS or OSGeo4W" in messages, messages
    assert not Path("map.tif").exists()


def test_the_search_goes_on_past_libraries_that_will_not_serve(start):
    compile_for_windows(GDAL % 3_01_04_00, Path("OSGeo4W/bin/gdal.dll"), "-shared")
    library = bytearray(Path("OSGeo4W/bin/gdal.dll").read_bytes())
    machine = library.index(b"PE\0\0") + 4
    library[machine:machine + 2] = b"\x64\xAA"
    Path("arm.dll").write_bytes(library)

    code, messages = finish(start(
        *MAP, GEOKRIG_GDAL_PREFERRED=f"Z:{Path('arm.dll').resolve()}", OSGEO4W_ROOT=f"Z:{Path('OSGeo4W').resolve()}"))

    assert code == 1 and "arm.dll is built for win-arm64" in messages, messages
    assert "gdal.dll is GDAL 3.1, which is too old" in messages

"""Files as people save them, disks that fail, and text that must stay text, in every tool."""

import csv
import json
import os
import resource
import subprocess

import numpy as np
import pytest
from geokrig import Client, InputError
from programs import GEOKRIG, SAMPLES, run
from resaving import CLEAN, FORMS, resave

HOSTILE = "=<img src=x onerror=alert(1)>\x1b[2J"
HEIGHTS = {"ellipsoidal": HOSTILE, "levelled": "H"}
VALUE = {"value": HOSTILE}
GRID = {**VALUE, "cell": 0.1}
TOOLS = {
    "krige": GRID, "cokrige": {**GRID, "secondary": "H"}, "simulate": {**GRID, "realisations": 2},
    "interpolate": GRID, "variogram": VALUE, "validate": VALUE, "compare": VALUE,
    "explore": {**VALUE, "group": "id"}, "decluster": VALUE, "geoid": {**HEIGHTS, "cell": 0.1},
    "heights": {"ellipsoidal": HOSTILE, "geoid": "egm96"}, "level": {**HEIGHTS, "station": f"{HOSTILE}0"},
    "gravity": {"gravity": "g", "height": HOSTILE}, "convert": {"to_crs": 32719},
}


@pytest.fixture(scope="module")
def client():
    with Client(executable=GEOKRIG) as client:
        yield client


@pytest.fixture
def benchmarks(tmp_path):
    """With markup, a formula and a terminal's escape in the ids and in a column's name."""
    with open(SAMPLES / "sicat/benchmarks.csv") as file:
        rows = [[f"{HOSTILE}{i and 1 + i % 2}", *row[1:], 979200] for i, row in enumerate(list(csv.reader(file))[1:])]
    with open(tmp_path / "<img src=x>.csv", "w", newline="") as file:
        csv.writer(file).writerows([["id", "lat", "lon", HOSTILE, "H", "g"], *rows[:30]])
    return tmp_path / "<img src=x>.csv"


def validated(path):
    return json.loads(run(GEOKRIG, "validate", path, "--value", "N", "--model", "1 Exp(9000)", "--json"))["validation"]


@pytest.fixture(scope="module")
def clean():
    return validated(CLEAN)


@pytest.mark.parametrize("name", FORMS)
def test_the_console_reads_a_resaved_sample_as_the_clean_one(clean, tmp_path, name):
    assert validated(resave(name, tmp_path)) == clean


@pytest.mark.parametrize("tool", TOOLS)
def test_text_does_nothing_in_the_report_the_terminal_or_a_spreadsheet(benchmarks, tmp_path, tool):
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in TOOLS[tool].items()]
    done = subprocess.run(
        [GEOKRIG, tool, benchmarks, *flags, "--out", "out.csv", "--report", "report.html"],
        capture_output=True, text=True, cwd=tmp_path)

    assert done.returncode == 0, done.stderr
    assert "\x1b" not in done.stdout + done.stderr
    report = (tmp_path / "report.html").read_text()
    assert "&lt;img src=x" in report and "<img src=x" not in report
    with open(tmp_path / "out.csv", encoding="utf-8-sig", newline="") as file:
        header, *rows = csv.reader(file)
    assert not [cell for row in [header, *rows] for cell in row if cell.startswith(("=", "+", "@", "'-"))]
    for name in {"lon", "x"}.intersection(header):
        assert float(rows[0][header.index(name)]) < 0 or tool == "convert"


@pytest.mark.parametrize("tool", TOOLS)
def test_no_tool_overwrites_its_input_or_starts_with_nowhere_to_write(client, benchmarks, tool):
    before = benchmarks.read_bytes()
    for out, words in (benchmarks, "also an input"), (benchmarks / "out.csv", "folder|cannot be written"):
        with pytest.raises(InputError, match=words):
            getattr(client, tool)(benchmarks, out=out, **TOOLS[tool])

    assert (benchmarks.read_bytes(), list(benchmarks.parent.iterdir())) == (before, [benchmarks])


@pytest.mark.parametrize("name", ["map.tif", "map.csv", "map.gpkg"])
def test_a_disk_with_no_room_is_named_and_the_earlier_file_is_kept(tmp_path, name):
    (tmp_path / name).write_text("earlier")

    # .NET keeps its compiled code in a file, which the limit would stop too.
    done = subprocess.run(
        [GEOKRIG, "krige", CLEAN, "--value", "N", "--out", name], capture_output=True, text=True, cwd=tmp_path,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (8192, 8192)), restore_signals=False,
        env={**os.environ, "DOTNET_EnableWriteXorExecute": "0"})

    assert done.returncode == 1 and "could not be read or written" in done.stderr and "disk" in done.stderr
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [(name, "earlier")]


def test_600000_points_need_no_options_and_under_a_gigabyte(tmp_path):
    random = np.random.default_rng(1)
    x, y = random.uniform(0, 1e4, (2, 600_000))
    z = np.sin(x / 500) + random.normal(0, 0.1, x.size)
    np.savetxt(tmp_path / "many.csv", np.c_[x, y, z], fmt="%.4f", delimiter=",", header="x,y,z", comments="")

    with subprocess.Popen(
        [GEOKRIG, "krige", "many.csv", "--value", "z", "--out", "z.tif", "--json"], stdout=subprocess.PIPE, cwd=tmp_path
    ) as process:
        summary = json.load(process.stdout)
        _, status, usage = os.wait4(process.pid, 0)

    assert status == 0 and usage.ru_maxrss < 2 ** 20
    assert summary["validation"]["rmse"] == pytest.approx(0.1, rel=0.1)

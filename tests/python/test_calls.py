"""Whatever is true of every tool, shown on one that the package has never heard of."""

import inspect
import math
import pickle
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
from geokrig import Cancelled, Covariate, GeoKrigError, InputError, Raster
from programs import wait_until

pytestmark = pytest.mark.filterwarnings("ignore::geokrig.GeoKrigWarning")
POINTS = {"n": [1.5]}


def test_methods_and_help_come_from_the_catalog(probe):
    assert "echo" in dir(probe) and not hasattr(probe, "krige")
    assert "Copies its input" in probe.echo.__doc__ and "The size of a cell. Unit: CRS units." in probe.echo.__doc__
    assert list(inspect.signature(probe.echo).parameters)[:3] == ["points", "value", "at"]


def test_each_role_reaches_its_field(probe, tmp_path):
    dem = tmp_path / "dem.tif"
    dem.write_bytes(b"\xff\x00")

    request = probe.echo(
        POINTS, value="ü", cell=np.float32(0.5), extent=(0, 1, 2, 3, 4326), hull=True, window=np.arange(4), trend=0,
        neighbours="all", fit="WLS", nodata=-9999, covariate=["slope", dem, Covariate("h", Raster(dem, 2))],
    ).summary["request"]

    extent = {"xmin": 0, "ymin": 1, "xmax": 2, "ymax": 3, "crs": "EPSG:4326"}
    assert request["target"] == {"extent": extent, "cell": 0.5, "hull": True, "window": [0, 1, 2, 3]}
    assert (request["value"], request["reading"]["nodata"]) == ("ü", [-9999])
    assert request["search"] == {"neighbours": 0, "multiscale": False}
    assert (request["modelling"]["fit"], request["modelling"]["trend"]) == ("FIT_METHOD_WLS", 0)
    file = {"name": "dem.tif", "content": b"\xff\x00", "sidecars": []}
    unset = {"built_in": "", "band_name": "", "variable": ""}
    assert request["modelling"]["covariate"] == [
        {"column": "slope"},
        {"column": "", "raster": {"file": file, "band": 0, **unset}},
        {"column": "h", "raster": {"file": file, "band": 2, **unset}},
    ]


def test_awkward_values_survive_both_ways(probe):
    numbers = [0.1 + 0.2, 5e-324, math.inf, -math.inf, math.nan]
    days = np.array(["2015-09-16", "NaT", "2015-09-17", "2015-09-18", "2015-09-19"], "datetime64[ns]")
    ids = [2 ** 53 + 1, 1, 2, 3, 4]

    result = probe.echo({"n": numbers, "t": ["NaN", None, "é\n", 4, pd.NaT], "id": ids, "day": days}, value="v")

    assert np.array_equal(result["n"], numbers, equal_nan=True)
    assert (result["t"], result["id"]) == (["NaN", "", "é\n", "4", ""], [str(number) for number in ids])
    assert [day[:10] for day in result["day"][:2]] == ["2015-09-16", ""]
    assert (result.summary["large_count"], result.summary["zero_count"]) == (2 ** 60, 0)
    assert math.isnan(result.summary["not_a_number"]) and "never_set" not in result.summary


def test_progress_warnings_and_the_digest_arrive(probe):
    steps, warnings = [], []

    result = probe.echo(POINTS, value="v", on_progress=lambda *step: steps.append(step), on_warning=warnings.append)

    assert steps == [("Copying", 0)]
    assert [(str(warning), warning.code, warning.count) for warning in warnings] == [("Saw v", "echoed", 3)]
    assert (result.warnings, result.digest) == (warnings, "Value: v")


def test_large_tables_and_files_are_joined_in_order(probe, tmp_path):
    content = np.random.default_rng(1).bytes(6_000_000)
    (tmp_path / "in.bin").write_bytes(content)

    result = probe.echo(tmp_path / "in.bin", value="v", out=tmp_path / "out.tif", format="cog", ending="flood")

    assert np.array_equal(result.outputs["large"]["n"], np.arange(600_001))
    assert (tmp_path / "out.tif").read_bytes() == content and result.summary["format"] == "cog"


@pytest.mark.parametrize("ending, code, parameter", [
    ("bad-input", "INVALID_ARGUMENT", "radius"), ("limit", "RESOURCE_EXHAUSTED", "cell"), ("bug", "INTERNAL", None)])
def test_a_failure_part_way_raises_and_writes_nothing(probe, tmp_path, ending, code, parameter):
    with pytest.raises(GeoKrigError) as caught:
        probe.echo(POINTS, value="v", out=tmp_path / "out.tif", ending=ending)

    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.code, error.parameter, str(error)) == (code, parameter, str(caught.value))
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("ending", ["wait", "endless"])
def test_cancelling_stops_the_servers_work(probe, probe_temp, ending):
    cancel = threading.Event()
    with ThreadPoolExecutor() as pool:
        call = pool.submit(probe.echo, POINTS, value="v", ending=ending, cancel=cancel)
        wait_until(lambda: list(probe_temp.glob("*/running")))
        cancel.set()

        assert isinstance(call.exception(), Cancelled)
    wait_until(lambda: not list(probe_temp.glob("*/running")))


def test_ctrl_c_stops_the_servers_work(probe, probe_temp):
    def interrupt(warning):
        wait_until(lambda: list(probe_temp.glob("*/running")))
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        probe.echo(POINTS, value="v", ending="wait", on_warning=interrupt)

    wait_until(lambda: not list(probe_temp.glob("*/running")))


def test_threads_share_a_client(probe):
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(lambda n: probe.echo({"n": [n]}, value="v")["n"][0], range(32))) == list(range(32))


@pytest.mark.parametrize("name, value, words", [
    ("cell", "10", "not a number"),
    ("cell", -1, "above zero"),
    ("neighbours", 2.5, "whole number"),
    ("neighbours", 2 ** 40, "too large"),
    ("hull", "no", "True or False"),
    ("fit", "ml", "reml, wls"),
    ("extent", (1, 2, 3), "xmin"),
    ("model", "missing.json", "no file"),
    ("at", "missing.csv", "no file"),
    ("at", [[1, 2, 3, 4]], "named columns"),
    ("at", {"x": np.zeros((2, 2))}, "flat"),
    ("at", {"x": [1], "y": [1, 2]}, "equally long"),
    ("out", "missing/map.tif", "no folder"),
    ("report", True, "path"),
])
def test_a_bad_argument_is_named(probe, name, value, words):
    with pytest.raises(InputError, match=f"^{name}: .*{words}"):
        probe.echo(POINTS, value="v", **{name: value})


def test_a_mistyped_keyword_is_refused(probe):
    with pytest.raises(TypeError, match="Did you mean 'neighbours'"):
        probe.echo(POINTS, value="v", neighbors=8)


def test_a_role_from_a_newer_server_goes_by_its_fields_type(probe, monkeypatch):
    for name in ("cell", "like"):
        monkeypatch.setattr(probe._tools["echo"].parameters[name], "role", "new")

    assert probe.echo(POINTS, value="v", cell="2.5").summary["request"]["target"]["cell"] == 2.5
    with pytest.raises(InputError, match="^like: .*newer version"):
        probe.echo(POINTS, value="v", like="dem.tif")

"""What a release promises to keep. Names and optional keywords may be added here, but none changed or taken away."""

import inspect
import pickle
import pkgutil

import geokrig
import geokrig.dask
import pytest

WELLS = {"x": [0, 100, 0, 100], "y": [0, 0, 100, 100], "depth": [10, 12, 14, 19]}
USUAL = {"value": "depth", "model": "9 Exp(80)", "cell": 50}
GRID = {"bands", "extent", "cell_width", "cell_height", "crs", "shape", "x", "y", "to_xarray", "to_geotiff", "plot"}


def public(thing):
    return {name for name in dir(thing) if not name.startswith("_")}


def bare_signature(function):
    parameters = inspect.signature(function).parameters.values()
    return str(inspect.Signature([parameter.replace(annotation=parameter.empty) for parameter in parameters]))


def test_the_package_has_the_servers_version(client):
    assert geokrig.__version__ == client.catalog["version"]


def test_names():
    assert set(geokrig.__all__) == public(geokrig) - {"dask"} == {
        "Cancelled", "Client", "Covariate", "GeoKrigError", "GeoKrigWarning", "Grid", "InputError", "Layer", "Raster",
        "Result", "Unavailable",
    }
    assert set(geokrig.dask.__all__) == {"LazyGrid", "krige", "simulate"}
    assert [module.name for module in pkgutil.iter_modules(geokrig.__path__) if module.name[0] != "_"] == ["dask"]
    assert public(geokrig.Client) == {"catalog", "close", "transport"}


@pytest.mark.parametrize("function, signature", [
    (geokrig.Client,
     "(address=None, *, token=None, ca_file=None, cert_file=None, key_file=None, executable=None, environment=None, "
     "transport=None)"),
    (geokrig.Layer, "(source, name='', crs='')"),
    (geokrig.Raster, "(path, band=1, variable='')"),
    (geokrig.Covariate, "(column='', raster=None)"),
    (geokrig.Grid.to_geotiff, "(self, path)"),
    (geokrig.Grid.plot, "(self, band=None, *, ax=None, **style)"),
    (geokrig.Result.to_frame, "(self, output='out')"),
    (geokrig.dask.krige, "(client, points, *, chunks=None, retry_seconds=300, **arguments)"),
    (geokrig.dask.simulate, "(client, points=None, *, chunks=None, retry_seconds=300, **arguments)"),
    (geokrig.dask.LazyGrid.to_geotiff, "(self, path, *, in_flight=None)"),
])
def test_signatures(function, signature):
    assert bare_signature(function) == signature


def test_a_tool_takes_its_main_input_by_position_and_all_else_by_keyword(client):
    assert public(client) == public(geokrig.Client) | {tool["name"] for tool in client.catalog["tools"]}
    assert set(client.catalog) == {"version", "tools"}
    signature = bare_signature(client.krige)
    assert signature.startswith("(points=None, *, ") and " format=None, " in signature
    assert signature.endswith(", on_progress=None, on_warning=None, cancel=None)")


def test_results(client):
    result = client.krige(WELLS, **USUAL, on_warning=lambda warning: None)
    lazy = geokrig.dask.krige(client, WELLS, **USUAL, on_warning=lambda warning: None)

    assert public(result) == {"outputs", "summary", "digest", "warnings", "grid", "to_frame"}
    assert public(result.outputs["out"]) == GRID
    assert public(lazy) == GRID | {"array", "summary", "warnings"}
    for values in (result, result.outputs["out"], lazy):
        assert list(values) == ["prediction", "std_error"] and "prediction" in values and "depth" not in values
        assert values["prediction"].shape == result["std_error"].shape


@pytest.mark.parametrize("kind, bases, code", [
    (geokrig.GeoKrigError, [Exception], "UNKNOWN"),
    (geokrig.InputError, [geokrig.GeoKrigError, ValueError], "INVALID_ARGUMENT"),
    (geokrig.Unavailable, [geokrig.GeoKrigError], "UNAVAILABLE"),
    (geokrig.Cancelled, [geokrig.GeoKrigError], "CANCELLED"),
])
def test_errors(kind, bases, code):
    error = pickle.loads(pickle.dumps(kind("It is wrong.", "cell")))

    assert all(isinstance(error, base) for base in bases)
    assert (error.code, error.reason, error.parameter) == (code, "It is wrong.", "cell")


def test_warnings():
    warning = pickle.loads(pickle.dumps(geokrig.GeoKrigWarning("Two were merged.", "duplicates", 2)))

    assert isinstance(warning, UserWarning)
    assert (str(warning), warning.code, warning.count) == ("Two were merged.", "duplicates", 2)

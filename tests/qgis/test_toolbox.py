import json
import shlex
import socket
import threading
import zipfile
from pathlib import Path

import pytest
from profiles import CHECK, CONTROL
from programs import PROBE, ROOT, TOKEN, serving, wait_until
from qgis.core import (
    QgsProcessingException, QgsProcessingModelAlgorithm, QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource, QgsProcessingModelOutput, QgsProcessingOutputLayerDefinition,
)
from qgis.PyQt import sip
from toolbox import TEMPORARY

USUAL = {"POINTS": CONTROL, "VALUE": "N", "CRS": "EPSG:22192", "MODEL": "0.1 Exp(20000)"}


def example_parameters(tool):
    """The tool's example command, as its Processing parameters."""
    given, name = {}, next(parameter["name"] for parameter in tool["parameters"] if parameter["options"]["positional"])
    for word in shlex.split(tool["options"]["example"])[2:]:
        if word.startswith("--"):
            name = word[2:].replace("-", "_")
            given.setdefault(name, [])
        else:
            given.setdefault(name, []).append(str(ROOT / word) if word.startswith("samples/") else word)
    values = {}
    for parameter in tool["parameters"]:
        key, words = parameter["name"].upper(), given.get(parameter["name"])
        role, built_in = parameter["options"]["role"], parameter["options"]["built_in"]
        if words is None:
            continue
        if role.endswith("_OUTPUT"):
            values[key] = TEMPORARY
        elif role == "ROLE_SWITCH":
            values[key] = True
        elif role == "ROLE_EXTENT":
            values[key] = "{0},{2},{1},{3}".format(*words[0].split(","))
        elif words[0] in built_in:
            values[f"{key}_BUILT_IN"] = built_in.index(words[0])
        else:
            if parameter["choices"]:
                words = [[choice["word"] for choice in parameter["choices"]].index(word) for word in words]
            if role == "ROLE_COLUMN_OR_RASTER" and Path(words[0]).is_file():
                key += "_RASTER"
            values[key] = words if parameter["repeated"] else words[0]
    return values


def test_every_tool_builds_its_dialogs_and_runs_its_example(toolbox, plugin_zip):
    from processing.gui.AlgorithmDialog import AlgorithmDialog
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
    from processing.modeler.ModelerParametersDialog import ModelerParametersDialog

    tools = json.loads(zipfile.ZipFile(plugin_zip).read("geokrig_processing/catalog.json"))["tools"]
    assert {algorithm.id() for algorithm in toolbox.provider.algorithms()} == {
        f"geokrig:{tool['name']}" for tool in tools}
    for tool in tools:
        algorithm, model = toolbox.provider.algorithm(tool["name"]), QgsProcessingModelAlgorithm()
        keys = {definition.name() for definition in algorithm.parameterDefinitions()}
        assert keys >= {parameter["name"].upper() for parameter in tool["parameters"]}
        single, batch = AlgorithmDialog(algorithm.create()), BatchAlgorithmDialog(algorithm.create())
        in_model = ModelerParametersDialog(algorithm.create(), model)
        assert set(single.mainWidget().wrappers) == keys and batch.mainWidget().batchRowCount() == 1
        assert in_model.createAlgorithm().algorithmId() == algorithm.id()
        # Left to the garbage collector, they would outlive what they point to, and end on any thread.
        for dialog in (single, batch, in_model):
            sip.delete(dialog)

        usual = [output.name() for output in algorithm.destinationParameterDefinitions() if output.createByDefault()]
        results = toolbox.run(tool["name"], **{**dict.fromkeys(usual, TEMPORARY), **example_parameters(tool)})

        assert results and all(Path(path).stat().st_size for path in results.values()), tool["name"]


def test_released_algorithm_ids_stay(toolbox):
    """Users' models and scripts name them, so one may be added here but never changed or taken away."""
    released = """
        cokrige compare convert curve decluster displacement explore geoid gravity heights interpolate krige level
        simulate validate variogram
    """.split()

    assert {algorithm.id() for algorithm in toolbox.provider.algorithms()} == {f"geokrig:{name}" for name in released}


def test_parameters_are_native_and_rare_ones_are_advanced(toolbox):
    definitions = {definition.name(): definition for definition in toolbox.provider.algorithm("krige")
                   .parameterDefinitions()}

    kinds = {
        "POINTS": "source", "VALUE": "field", "LIKE": "raster", "EXTENT": "extent", "CRS": "crs", "FIT": "enum",
        "CELL": "number", "HULL": "boolean", "COVARIATE": "field", "COVARIATE_RASTER": "multilayer",
        "OUT": "rasterDestination", "OUT_TABLE": "vectorDestination", "REPORT": "fileDestination",
    }
    assert {key: definitions[key].type() for key in kinds} == kinds
    advanced = {key for key, definition in definitions.items() if definition.flags() & definition.FlagAdvanced}
    assert "RADIUS" in advanced and "CELL" not in advanced


def test_the_built_in_geoid_can_be_a_covariate_under_a_transform(toolbox):
    saved = toolbox.run("validate", **{**USUAL, "MODEL": "Nug + Exp"}, COVARIATE_BUILT_IN=0, TRANSFORM=3,
                        SAVE_MODEL=TEMPORARY)["SAVE_MODEL"]

    model = json.loads(Path(saved).read_text())
    assert (model["covariates"], model["transform"]) == (["egm96"], "box-cox")


def test_an_unknown_role_gets_a_text_box(toolbox, plugin_zip):
    from geokrig_processing.algorithm import Algorithm
    from geokrig_processing.geokrig._catalog import Tool

    tools = json.loads(zipfile.ZipFile(plugin_zip).read("geokrig_processing/catalog.json"))["tools"]
    tool = next(tool for tool in tools if tool["name"] == "krige")
    next(parameter for parameter in tool["parameters"] if parameter["name"] == "value")["options"]["role"] = "ROLE_NEW"

    algorithm = Algorithm(Tool(tool), None)
    algorithm.initAlgorithm()

    assert algorithm.parameterDefinition("VALUE").type() == "string"


def test_skipped_outputs_cause_no_error(toolbox):
    blank = QgsProcessingOutputLayerDefinition("")

    results = toolbox.run("krige", **USUAL, OUT=None, CONTOURS=blank, SAVE_MODEL="", REPORT=TEMPORARY)

    assert set(results) == {"OUT", "REPORT"} and "Kriging" in toolbox.log.stages
    assert toolbox.run("validate", **USUAL) == {}


@pytest.mark.parametrize("destination", [TEMPORARY, "memory:", "{}/check.shp"])
def test_predictions_at_points_load_as_points(toolbox, tmp_path, destination):
    layers = toolbox.run_and_load(
        "geokrig:krige", **USUAL, AT=CHECK, OUT=TEMPORARY, OUT_TABLE=destination.format(tmp_path))

    assert [layer.renderer().classAttribute() for layer in layers] == ["prediction", "std_error"]
    assert (layers[0].featureCount(), layers[0].crs().authid(), toolbox.log.warnings) == (45, "EPSG:22192", [])


def test_a_named_output_that_is_not_written_is_warned_of(toolbox, tmp_path):
    toolbox.run("krige", **USUAL, AT=CHECK, OUT=str(tmp_path / "map.tif"), OUT_TABLE=TEMPORARY)

    assert toolbox.log.warnings == ["“Prediction” is not written, since “Predict at points” is set."]


def test_a_model_chains_the_tools_and_loads_a_styled_map(toolbox):
    source = QgsProcessingModelChildParameterSource
    model = QgsProcessingModelAlgorithm("Fit and krige")
    fit, krige = (QgsProcessingModelChildAlgorithm(f"geokrig:{tool}") for tool in ("variogram", "krige"))
    for child, name in ((fit, "fit"), (krige, "krige")):
        child.setChildId(name)
        for key in ("POINTS", "VALUE", "CRS"):
            child.addParameterSources(key, [source.fromStaticValue(USUAL[key])])
    krige.addParameterSources("MODEL", [source.fromChildOutput("fit", "SAVE_MODEL")])
    output = QgsProcessingModelOutput("map")
    output.setChildId("krige")
    output.setChildOutputName("OUT")
    krige.setModelOutputs({"map": output})
    model.addChildAlgorithm(fit)
    model.addChildAlgorithm(krige)
    model.updateDestinationParameters()

    layers = toolbox.run_and_load(model, **{model.destinationParameterDefinitions()[0].name(): TEMPORARY})

    assert [layer.renderer().band() for layer in layers] == [1, 2]


def test_errors_name_the_dialogs_fields(toolbox, tmp_path):
    (tmp_path / "odd.csv").write_text("a,b,N\n1,2,3\n4,5,6\n")

    with pytest.raises(QgsProcessingException, match="^X column: odd.csv.*Name them with “X column”"):
        toolbox.run("krige", POINTS=str(tmp_path / "odd.csv"), VALUE="N")


def test_a_new_tool_appears_and_cancel_stops_its_work(toolbox, tmp_path):
    with serving(PROBE, TMPDIR=str(tmp_path)) as server:
        toolbox.configure("echo", address=server["grpc"], token=TOKEN)
        algorithm = toolbox.provider.algorithm("echo")
        assert (algorithm.displayName(), algorithm.group()) == ("Echo", "Tests")
        ending = algorithm.parameterDefinition("ENDING").options().index("wait")

        def press_cancel():
            wait_until(lambda: list(tmp_path.glob("*/running")) and toolbox.log.warnings)
            toolbox.log.cancel()

        threading.Thread(target=press_cancel, daemon=True).start()
        with pytest.raises(QgsProcessingException, match="Cancelled"):
            toolbox.run("echo", POINTS=CONTROL, VALUE="hello", ENDING=ending)

        wait_until(lambda: not list(tmp_path.glob("*/running")))
        assert toolbox.log.warnings == ["Saw hello"]


def test_a_wrong_token_points_to_its_setting(toolbox):
    with serving(PROBE) as server, pytest.raises(QgsProcessingException, match="Set “Server token” in Settings"):
        toolbox.configure("krige", address=server["json"], token="wrong")
        toolbox.run("krige", **USUAL)


def test_the_toolbox_does_not_wait_for_a_silent_server(toolbox):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        toolbox.configure("krige", address=f"127.0.0.1:{silent.getsockname()[1]}")

        assert not toolbox.provider._connection._latest[1].done()
    with pytest.raises(QgsProcessingException, match="No GeoKrig server answers.*Server address"):
        toolbox.run("krige", **USUAL)


def test_a_private_server_gets_qgiss_own_gdal(toolbox):
    toolbox.run("validate", **USUAL)

    server = toolbox.provider._connection._latest[1].result()._server._process.pid
    variables = dict(entry.split("=", 1) for entry in Path(f"/proc/{server}/environ").read_text().split("\0") if entry)
    library = Path(variables["GEOKRIG_GDAL_PREFERRED"]).resolve()
    assert library.name.startswith("libgdal") and str(library) in Path("/proc/self/maps").read_text()

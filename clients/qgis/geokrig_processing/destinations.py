"""A tool's outputs as Processing destinations."""

from __future__ import annotations

from pathlib import Path
from typing import Any, NamedTuple

from osgeo import gdal
from qgis.core import (
    QgsProcessing, QgsProcessingParameterFileDestination, QgsProcessingParameterRasterDestination,
    QgsProcessingParameterVectorDestination, QgsProcessingUtils, QgsRasterFileWriter, QgsVectorFileWriter,
)

from .geokrig import InputError, Result
from .geokrig._catalog import Parameter, Tool
from .loading import style_on_load
from .run import Run, key_of

_MAIN_OUTPUTS = ("out", "stations")
_RASTER_ONLY = ("tif", "tiff", "cog", "gtx")


def define_destinations(tool: Tool, parameter: Parameter) -> list[Any]:
    key, label = key_of(parameter), parameter.label
    usual = {"optional": True, "createByDefault": parameter.name in _MAIN_OUTPUTS or parameter.role == "report_output"}
    if parameter.role == "table_output":
        return [QgsProcessingParameterVectorDestination(key, label, **usual)]
    if parameter.role != "raster_output":
        filters = ";;".join(f"{extension.upper()} files (*.{extension})" for extension in parameter.formats)
        return [QgsProcessingParameterFileDestination(key, label, filters, **usual)]
    raster = QgsProcessingParameterRasterDestination(key, label, **usual)
    if not parameter.table_when:
        return [raster]
    table = QgsProcessingParameterVectorDestination(_table_key(parameter), f"{label} at points", **usual)
    table.setHelp(f"Written instead of the raster when “{tool.parameters[parameter.table_when].label}” is set.")
    return [raster, table]


def _table_key(parameter: Parameter) -> str:
    return f"{key_of(parameter)}_TABLE"


class _Destination(NamedTuple):
    key: str
    path: str
    is_raster: bool


class Destinations:
    """Where one run writes. The server writes the formats that it knows, and GDAL converts to the rest."""

    def __init__(self, run: Run, inputs: dict[str, Any]) -> None:
        self._run = run
        self._wanted: dict[str, _Destination] = {}
        self.arguments: dict[str, Any] = {}
        for name, parameter in run.tool.parameters.items():
            if parameter.is_output:
                self.arguments[name] = self._plan(parameter, inputs.get(parameter.table_when) is not None)

    def deliver(self, result: Result) -> dict[str, str]:
        """Finishes the files, and returns the algorithm's results."""
        results = {}
        for name, destination in self._wanted.items():
            if name in result.outputs:
                if self.arguments[name] != destination.path:
                    _convert(self.arguments[name], destination, name)
                results[destination.key] = destination.path
        context = self._run.context
        unwritten = {wanted.path for wanted in self._wanted.values()} - set(results.values())
        _rekey_loading(context, dict.fromkeys(unwritten))
        style_on_load(context, list(results.values()))
        return results

    def _plan(self, parameter: Parameter, is_at_points: bool) -> Any:
        is_raster = parameter.role == "raster_output" and not is_at_points
        formats = [known for known in parameter.formats if is_raster or known not in _RASTER_ONLY]
        key = self._choose_key(parameter, is_at_points)
        if self._run.raw(key) is None and not parameter.required:
            return False if parameter.name == "out" else None
        if parameter.role not in ("raster_output", "table_output"):
            path = self._run.get("FileOutput", key) or _temporary(key, formats[0])
            self._wanted[parameter.name] = _Destination(key, path, False)
            return path

        path = "" if self._run.raw(key) is None else self._run.get("OutputLayer", key)
        if not path or path.startswith("memory:"):
            path, stand_in = _temporary(key, formats[0]), path
            _rekey_loading(self._run.context, {stand_in: path})
        self._wanted[parameter.name] = _Destination(key, path, is_raster)
        extension = Path(path).suffix[1:].lower()
        if extension in formats or extension in _RASTER_ONLY:
            return path
        if not _driver(path, is_raster):
            raise InputError(f"'{path}' does not end in an extension that QGIS can write.", parameter.name)
        return self._run.scratch_file(Path(path).stem, formats[0])

    def _choose_key(self, parameter: Parameter, is_at_points: bool) -> str:
        if not parameter.table_when:
            return key_of(parameter)
        raster, table = key_of(parameter), _table_key(parameter)
        used, unused = (table, raster) if is_at_points else (raster, table)
        if self._names_a_file(unused):
            if is_at_points and self._run.raw(table) is None:
                # As on the command line, OUT alone serves for either.
                return raster
            switch = self._run.tool.parameters[parameter.table_when].label
            label = self._run.algorithm.parameterDefinition(unused).description()
            self._run.feedback.pushWarning(
                f"“{label}” is not written, since “{switch}” is {'set' if is_at_points else 'not set'}.")
        return used

    def _names_a_file(self, key: str) -> bool:
        value = self._run.raw(key)
        temporary = (QgsProcessing.TEMPORARY_OUTPUT, "memory:", QgsProcessingUtils.tempFolder())
        return isinstance(value, str) and not value.startswith(temporary)


def _temporary(key: str, extension: str) -> str:
    return QgsProcessingUtils.generateTempFilename(f"{key}.{extension}")


def _rekey_loading(context: Any, changes: dict[str, Any]) -> None:
    """Changes the paths that QGIS will load afterwards; one changed to None is not loaded."""
    if any(context.willLoadLayerOnCompletion(path) for path in changes):
        layers = {changes.get(path, path): details for path, details in context.layersToLoadOnCompletion().items()}
        context.setLayersToLoadOnCompletion({path: details for path, details in layers.items() if path})


def _driver(path: str, is_raster: bool) -> str:
    return (QgsRasterFileWriter if is_raster else QgsVectorFileWriter).driverForExtension(Path(path).suffix[1:])


def _convert(source: str, destination: _Destination, parameter: str) -> None:
    path, driver = destination.path, _driver(destination.path, destination.is_raster)
    try:
        if destination.is_raster:
            written = gdal.Translate(path, source, format=driver)
        else:
            options = ["AUTODETECT_TYPE=YES", "EMPTY_STRING_AS_NULL=YES"] if source.endswith(".csv") else []
            table = gdal.OpenEx(source, gdal.OF_VECTOR, open_options=options)
            encoding = ["ENCODING=UTF-8"] if driver == "ESRI Shapefile" else []
            written = gdal.VectorTranslate(path, table, format=driver, layerCreationOptions=encoding)
    except RuntimeError:
        written = None
    if written is None:
        advice = f"Choose a name that ends in {Path(source).suffix}."
        raise InputError(f"'{path}' could not be written ({gdal.GetLastErrorMsg()}). {advice}", parameter)

"""A tool's outputs as Processing destinations."""

from __future__ import annotations

import os
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from osgeo import gdal
from qgis.core import (
    QgsDataSourceUri, QgsProcessing, QgsProcessingParameterFileDestination, QgsProcessingParameterRasterDestination,
    QgsProcessingParameterVectorDestination, QgsProcessingUtils, QgsRasterFileWriter, QgsVectorFileWriter,
)

from .drawing import Presentation
from .geokrig import InputError, Result
from .geokrig._catalog import Parameter, Tool
from .loaded_files import layers_on, on_main_thread, replace_file, shows
from .run import Run, key_of

_RASTER_ONLY = ("tif", "tiff", "cog", "gtx")
_INSIDE_GEOPACKAGE = "ogr:"


def define_destinations(tool: Tool, parameter: Parameter) -> list[Any]:
    key, label = key_of(parameter), parameter.label
    usual = {"optional": True, "createByDefault": parameter.usual}
    if parameter.role == "table_output":
        table = QgsProcessingParameterVectorDestination(key, label, **usual)
        if parameter.needs:
            table.setHelp(f"{parameter.help} Written when “{tool.parameters[parameter.needs].label}” is set.")
        return [table]
    if parameter.role != "raster_output":
        filters = ";;".join(f"{extension.upper()} files (*.{extension})" for extension in parameter.formats)
        return [QgsProcessingParameterFileDestination(key, label, filters, **usual)]
    raster = QgsProcessingParameterRasterDestination(key, label, **usual)
    if not parameter.table_when:
        return [raster]
    table = QgsProcessingParameterVectorDestination(_table_key(parameter), f"{label} at points", **usual)
    table.setHelp(f"Written instead of the raster when “{tool.parameters[parameter.table_when].label}” is set.")
    return [raster, table]


def is_temporary(destination: Any) -> bool:
    temporary = (QgsProcessing.TEMPORARY_OUTPUT, "memory:", QgsProcessingUtils.tempFolder())
    return not isinstance(destination, str) or destination.startswith(temporary)


def _table_key(parameter: Parameter) -> str:
    return f"{key_of(parameter)}_TABLE"


class _Destination(NamedTuple):
    key: str
    path: str
    is_raster: bool = False
    table: str = ""
    """The layer to write inside a GeoPackage, whose other layers stay."""

    @property
    def source(self) -> str:
        """What QGIS opens it by."""
        return f"{self.path}|layername={self.table}" if self.table else self.path


class Destinations:
    """Where one run writes. The server writes the formats that it knows, and GDAL converts to the rest."""

    def __init__(self, run: Run, inputs: dict[str, Any]) -> None:
        self._run = run
        self._inputs = inputs
        self._wanted: dict[str, _Destination] = {}
        self.arguments: dict[str, Any] = {}
        for name, parameter in run.tool.parameters.items():
            if parameter.is_output:
                self.arguments[name] = self._plan(parameter, inputs.get(parameter.table_when) is not None)

    def deliver(self, result: Result) -> dict[str, str]:
        """Finishes the files, and returns the algorithm's results."""
        run, written = self._run, {name: wanted for name, wanted in self._wanted.items() if name in result.outputs}
        unwritten = [wanted.source for name, wanted in self._wanted.items() if name not in written]
        _rekey_loading(run.context, dict.fromkeys(unwritten))
        presentation = Presentation(run, self._inputs, [self.arguments[name] for name in written])
        for name, destination in written.items():
            parameter, source = run.tool.parameters[name], destination.source
            loaded, will_load = self._loaded(destination), run.context.willLoadLayerOnCompletion(source)
            if destination.is_raster and (loaded or will_load):
                presentation.prepare()
            self._finish(name, destination, loaded)
            if loaded:
                _rekey_loading(run.context, {source: None})
                on_main_thread(partial(presentation.refresh, parameter, loaded, will_load))
            elif will_load:
                presentation.await_loading(parameter, destination.key, source)
        return {destination.key: destination.source for destination in written.values()}

    def _finish(self, name: str, destination: _Destination, loaded: list[Any]) -> None:
        draft = self.arguments[name]
        if draft == destination.path:
            return
        if destination.table or not loaded:
            _convert(draft, destination, name)
            return
        if Path(draft).name != Path(destination.path).name:
            converted = str(Path(self._run.scratch_file(name, "new")).with_name(Path(destination.path).name))
            _convert(draft, destination._replace(path=converted), name)
            draft = converted
        on_main_thread(partial(replace_file, draft, destination.path, loaded, name))

    def _loaded(self, destination: _Destination) -> list[Any]:
        return layers_on(self._run.context.project(), destination.path, destination.table)

    def _plan(self, parameter: Parameter, is_at_points: bool) -> Any:
        run, is_raster = self._run, parameter.role == "raster_output" and not is_at_points
        formats = [known for known in parameter.formats if is_raster or known not in _RASTER_ONLY]
        key = self._choose_key(parameter, is_at_points)
        has_nothing = parameter.needs and not run.is_given(parameter.needs) and is_temporary(run.raw(key))
        if has_nothing or (run.raw(key) is None and not parameter.required):
            return False if parameter.name == "out" else None
        is_layer = parameter.role in ("raster_output", "table_output")
        destination = self._wanted[parameter.name] = (
            self._locate(key, is_raster, formats[0]) if is_layer
            else _Destination(key, run.get("FileOutput", key) or _temporary(key, formats[0])))
        path = Path(destination.path)
        if is_temporary(destination.path):
            run.file_names[path.name] = parameter.label

        loaded = self._loaded(destination)
        self._check(destination, loaded, parameter.name)
        extension = path.suffix[1:].lower()
        is_known = not destination.table and (not is_layer or extension in formats or extension in _RASTER_ONLY)
        if is_known and not loaded:
            return destination.path
        if not is_known and not _driver(destination.path, is_raster):
            raise InputError(f"'{path}' does not end in an extension that QGIS can write.", parameter.name)
        draft = Path(run.scratch_file(destination.table or path.name, formats[0]))
        return str(draft.with_name(path.name) if is_known else draft)

    def _locate(self, key: str, is_raster: bool, usual_format: str) -> _Destination:
        run, given = self._run, self._run.raw(key)
        asked = "" if given is None else run.get("OutputLayer", key)
        if asked.startswith(_INSIDE_GEOPACKAGE):
            uri = QgsDataSourceUri(given[len(_INSIDE_GEOPACKAGE):])
            destination = _Destination(key, uri.database(), is_raster, uri.table() or Path(uri.database()).stem)
        else:
            is_file = asked and not asked.startswith("memory:")
            destination = _Destination(key, asked if is_file else _temporary(key, usual_format), is_raster)
        _rekey_loading(run.context, {asked: destination.source})
        return destination

    def _check(self, destination: _Destination, loaded: list[Any], parameter: str) -> None:
        """Refuses before the work what the server cannot see, since it gets copies and drafts."""
        path = destination.path
        if not os.path.isdir(os.path.dirname(path) or "."):
            raise InputError(f"There is no folder '{os.path.dirname(path)}'.", parameter)
        inputs = [layer for layer in self._run.layers.values() if layer is not None]
        others = [other for name, other in self._wanted.items() if name != parameter and other.path == path]
        if any(shows(layer, path, destination.table) for layer in inputs) or any(
                not (other.table and destination.table) or other.table == destination.table for other in others):
            raise InputError(f"'{destination.source}' holds an input or another output. Choose another.", parameter)
        for layer in loaded:
            if getattr(layer, "isEditable", bool)():
                raise InputError(f"The layer {layer.name()} is being edited. Save it, or choose another.", parameter)

    def _choose_key(self, parameter: Parameter, is_at_points: bool) -> str:
        if not parameter.table_when:
            return key_of(parameter)
        raster, table = key_of(parameter), _table_key(parameter)
        used, unused = (table, raster) if is_at_points else (raster, table)
        if not is_temporary(self._run.raw(unused)):
            if is_at_points and self._run.raw(table) is None:
                # As on the command line, OUT alone serves for either.
                return raster
            switch = self._run.tool.parameters[parameter.table_when].label
            label = self._run.algorithm.parameterDefinition(unused).description()
            self._run.feedback.pushWarning(
                f"“{label}” is not written, since “{switch}” is {'set' if is_at_points else 'not set'}.")
        return used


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
            written = gdal.VectorTranslate(
                path, table, format=driver, layerCreationOptions=encoding, layerName=destination.table or None,
                accessMode="overwrite" if destination.table and os.path.exists(path) else None)
    except RuntimeError:
        written = None
    if written is None:
        advice = f"Choose a name that ends in {Path(source).suffix}."
        raise InputError(f"'{Path(path).name}' could not be written ({gdal.GetLastErrorMsg()}). {advice}", parameter)

"""For each role of an input: its Processing parameters, and how their values become the client's argument."""

from __future__ import annotations

import re
from typing import Any, Callable, NamedTuple

from qgis.core import (
    QgsProcessing, QgsProcessingParameterBoolean, QgsProcessingParameterCrs, QgsProcessingParameterEnum,
    QgsProcessingParameterExtent, QgsProcessingParameterFeatureSource, QgsProcessingParameterField,
    QgsProcessingParameterFile, QgsProcessingParameterMultipleLayers, QgsProcessingParameterNumber,
    QgsProcessingParameterRasterLayer, QgsProcessingParameterString, QgsRectangle,
)

from .geokrig import Covariate, InputError
from .geokrig._catalog import Parameter
from .layers import raster_file, vector_file
from .run import Run, key_of

_SOURCE_TYPES = {
    "points": QgsProcessing.SourceType.TypeVectorPoint,
    "polygons": QgsProcessing.SourceType.TypeVectorPolygon,
}


class Role(NamedTuple):
    define: Callable[[Parameter], list[Any]]
    read: Callable[[Parameter, Run], Any]
    """Returns None for an argument that is not given."""


def role_of(parameter: Parameter) -> Role:
    """A role from a newer server gets a text box."""
    return _ROLES.get(parameter.role, _ROLES["text"])


def read_arguments(run: Run) -> dict[str, Any]:
    """The client's argument for each input, or None where it is not given."""
    return {
        name: role_of(parameter).read(parameter, run)
        for name, parameter in run.tool.parameters.items() if not parameter.is_output
    }


def _one(kind: Any, parameter: Parameter, **options: Any) -> list[Any]:
    # A long unit is left to the help.
    notes = [parameter.unit.split(";")[0], parameter.zero_word and f"0 for {parameter.zero_word}"]
    if parameter.repeated and kind is QgsProcessingParameterString:
        notes.append("separated by commas")
    note = ", ".join(filter(None, notes))
    label = f"{parameter.label} ({note})" if note else parameter.label
    return [kind(key_of(parameter), label, optional=not parameter.required, **options)]


def _if_given(read: Callable[[Parameter, Run], Any]) -> Callable[[Parameter, Run], Any]:
    return lambda parameter, run: None if run.raw(key_of(parameter)) is None else read(parameter, run)


def _define_text(parameter: Parameter) -> list[Any]:
    return _one(QgsProcessingParameterString, parameter)


def _read_text(parameter: Parameter, run: Run) -> Any:
    value = run.raw(key_of(parameter))
    text = ",".join(map(str, value)) if isinstance(value, list) else run.get("String", key_of(parameter)).strip()
    # A comma inside brackets, as in Sph(900, 45, 0.5), separates nothing.
    items = [item.strip() for item in re.split(r",(?![^(\[]*[)\]])", text)]
    return (items if parameter.repeated else text) if text else None


def _define_number(parameter: Parameter) -> list[Any]:
    if parameter.repeated:
        return _define_text(parameter)
    types = QgsProcessingParameterNumber.Type
    limits = {"minValue": parameter.minimum, "maxValue": parameter.maximum}
    return _one(
        QgsProcessingParameterNumber, parameter, type=types.Integer if parameter.role == "integer" else types.Double,
        **{name: limit for name, limit in limits.items() if limit is not None})


def _read_number(parameter: Parameter, run: Run) -> Any:
    if not parameter.repeated:
        return run.get("Double", key_of(parameter))
    words = _read_text(parameter, run) or []
    try:
        return [float(word) for word in words] or None
    except ValueError:
        raise InputError(f"'{', '.join(words)}' is not numbers separated by commas.", parameter.name) from None


def _define_switch(parameter: Parameter) -> list[Any]:
    return [QgsProcessingParameterBoolean(key_of(parameter), parameter.label, defaultValue=False)]


def _define_choice(parameter: Parameter) -> list[Any]:
    words = list(parameter.choices)
    return _one(QgsProcessingParameterEnum, parameter, options=words, allowMultiple=parameter.repeated)


def _read_choice(parameter: Parameter, run: Run) -> Any:
    words = list(parameter.choices)
    if parameter.repeated:
        return [words[index] for index in run.get("Enums", key_of(parameter))]
    return words[run.get("Enum", key_of(parameter))]


def _define_layer(parameter: Parameter) -> list[Any]:
    return _one(QgsProcessingParameterFeatureSource, parameter, types=[_SOURCE_TYPES[parameter.role]])


def _define_files(parameter: Parameter) -> list[Any]:
    """No widget of QGIS picks both a folder and files."""
    key, label = key_of(parameter), parameter.label
    folder = QgsProcessingParameterFile(key, f"{label}: a folder", QgsProcessingParameterFile.Behavior.Folder)
    files = QgsProcessingParameterMultipleLayers(f"{key}_FILES", f"{label}: files", QgsProcessing.SourceType.TypeFile)
    files.setHelp("Single files, instead of a folder or as well.")
    _make_optional([folder, files])
    return [folder, files]


def _read_files(parameter: Parameter, run: Run) -> Any:
    key = key_of(parameter)
    given = run.raw(key)
    folders = [] if given is None else given if isinstance(given, list) else [run.get("File", key)]
    files = [] if run.raw(f"{key}_FILES") is None else run.get("FileList", f"{key}_FILES")
    return folders + files or None


def _define_raster(parameter: Parameter) -> list[Any]:
    if parameter.repeated:
        return _one(QgsProcessingParameterMultipleLayers, parameter, layerType=QgsProcessing.SourceType.TypeRaster)
    return _one(QgsProcessingParameterRasterLayer, parameter)


def _with_built_in(define: Callable[[Parameter], list[Any]]) -> Callable[[Parameter], list[Any]]:
    """Adds a choice of the rasters that the server has, which makes the layer optional."""
    def define_both(parameter: Parameter) -> list[Any]:
        definitions = define(parameter)
        if parameter.built_in:
            key, label = f"{key_of(parameter)}_BUILT_IN", f"{parameter.label}, built in"
            definitions.append(QgsProcessingParameterEnum(key, label, parameter.built_in))
            definitions[-1].setHelp("Comes with GeoKrig, and needs no layer.")
            if parameter.repeated:
                # Among many possible covariates, a built-in one is a rare choice.
                definitions[-1].setFlags(definitions[-1].flags() | definitions[-1].Flag.FlagAdvanced)
            _make_optional(definitions)
        return definitions

    return define_both


def _make_optional(definitions: list[Any]) -> None:
    for definition in definitions:
        definition.setFlags(definition.flags() | definition.Flag.FlagOptional)


def _built_in(parameter: Parameter, run: Run) -> list[str]:
    key = f"{key_of(parameter)}_BUILT_IN"
    return [] if run.raw(key) is None else [parameter.built_in[run.get("Enum", key)]]


def _raster_layers(key: str, parameter: Parameter, run: Run) -> list[Any]:
    if run.raw(key) is None:
        return []
    return run.get("LayerList", key) if parameter.repeated else [run.get("RasterLayer", key)]


def _read_raster(parameter: Parameter, run: Run) -> Any:
    files = [raster_file(layer, parameter, run) for layer in _raster_layers(key_of(parameter), parameter, run)]
    return _one_or_all(files + _built_in(parameter, run), parameter)


def _define_column(parameter: Parameter) -> list[Any]:
    # A list of fields cannot be widened to texts that hold numbers, as a single choice is, so it offers all.
    types = QgsProcessingParameterField.DataType
    return _one(
        QgsProcessingParameterField, parameter, parentLayerParameterName=parameter.parent.upper(),
        type=types.Any if parameter.content or parameter.repeated else types.Numeric,
        allowMultiple=parameter.repeated)


def _fields(parameter: Parameter, run: Run) -> list[str]:
    key = key_of(parameter)
    if run.raw(key) is None:
        return []
    if not parameter.repeated:
        return [run.get("String", key)]
    return run.get("Strings" if hasattr(run.algorithm, "parameterAsStrings") else "Fields", key)


def _as_sent(name: str, parameter: Parameter, run: Run) -> str:
    return run.renamed_fields.get(parameter.parent, {}).get(name, name)


def _one_or_all(values: list[Any], parameter: Parameter) -> Any:
    if len(values) > 1 and not parameter.repeated:
        raise InputError("Choose just one source for this.", parameter.name)
    return None if not values else values if parameter.repeated else values[0]


def _read_column(parameter: Parameter, run: Run) -> Any:
    return _one_or_all([_as_sent(name, parameter, run) for name in _fields(parameter, run)], parameter)


def _define_covariate(parameter: Parameter) -> list[Any]:
    (fields,), (rasters,) = _define_column(parameter), _define_raster(parameter)
    rasters.setName(f"{key_of(parameter)}_RASTER")
    fields.setDescription(f"{parameter.label} from fields")
    rasters.setDescription(f"{parameter.label} from rasters")
    _make_optional([fields, rasters])
    fields.setHelp(parameter.help.split(". ")[0].rstrip(".") + ".")
    rasters.setHelp("A raster named like a chosen field stands for that field away from the points.")
    return [fields, rasters]


def _read_covariate(parameter: Parameter, run: Run) -> Any:
    rasters = _raster_layers(f"{key_of(parameter)}_RASTER", parameter, run)
    covariates = []
    for name in _fields(parameter, run):
        twin = next((layer for layer in rasters if layer.name().lower() == name.lower()), None)
        rasters = [layer for layer in rasters if layer is not twin]
        raster = None if twin is None else raster_file(twin, parameter, run)
        covariates.append(Covariate(_as_sent(name, parameter, run), raster))
    covariates += [Covariate(raster=raster_file(layer, parameter, run)) for layer in rasters]
    covariates += [Covariate(raster=name) for name in _built_in(parameter, run)]
    return _one_or_all(covariates, parameter)


def _crs_text(crs: Any) -> str:
    if crs.authid().startswith("EPSG:"):
        return crs.authid()
    return crs.toWkt(crs.WktVariant.WKT_PREFERRED_GDAL) if crs.isValid() else ""


def _define_extent(parameter: Parameter) -> list[Any]:
    (extent,) = _one(QgsProcessingParameterExtent, parameter)
    extent.setHelp(parameter.explain().replace("xmin,ymin,xmax,ymax", "xmin,xmax,ymin,ymax"))
    return [extent]


def _read_extent(parameter: Parameter, run: Run) -> Any:
    key = key_of(parameter)
    box, value = run.get("Extent", key), run.raw(key)
    # QGIS would put bare numbers in the project's CRS, where its own algorithms take them to be in the layer's.
    is_bare = type(value) is QgsRectangle or (isinstance(value, str) and re.fullmatch(r"[-+.,\deE ]+", value))
    crs = "" if is_bare else _crs_text(run.get("ExtentCrs", key))
    return box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum(), crs


def _read_crs(parameter: Parameter, run: Run) -> Any:
    key = key_of(parameter)
    # The server can say what is wrong with a text that QGIS makes nothing of.
    return _crs_text(run.get("Crs", key)) or (run.raw(key) if isinstance(run.raw(key), str) else None)


_ROLES = {
    "text": Role(_define_text, _if_given(_read_text)),
    "number": Role(_define_number, _if_given(_read_number)),
    "integer": Role(_define_number, _if_given(_read_number)),
    "switch": Role(_define_switch, lambda parameter, run: run.get("Boolean", key_of(parameter)) or None),
    "choice": Role(_define_choice, _if_given(_read_choice)),
    "points": Role(_define_layer, _if_given(vector_file)),
    "polygons": Role(_define_layer, _if_given(vector_file)),
    "files": Role(_define_files, _read_files),
    "raster": Role(_with_built_in(_define_raster), _read_raster),
    "column": Role(_define_column, _read_column),
    "column_or_raster": Role(_with_built_in(_define_covariate), _read_covariate),
    "crs": Role(lambda parameter: _one(QgsProcessingParameterCrs, parameter), _if_given(_read_crs)),
    "extent": Role(_define_extent, _if_given(_read_extent)),
}

"""Turns keyword arguments into a request, by each parameter's role."""

from __future__ import annotations

import difflib
import numbers
import os
from pathlib import Path
from typing import Any, Callable, Mapping

from ._catalog import Parameter, Tool
from ._crs import crs_text
from ._errors import blaming
from ._files import FileTransfer
from ._inputs import Covariate, Layer, Raster, as_list, is_grid, is_path
from ._rasters import raster_message
from ._schema import DOUBLE, INT32, INT64, MESSAGE, Message, Schema
from ._table import Table

_RASTER_ENDINGS = (".tif", ".tiff", ".vrt", ".asc", ".img", ".nc", ".gpkg")


def build_request(tool: Tool, schema: Schema, arguments: Mapping[str, Any], files: FileTransfer) -> Message:
    """`arguments` are those that `Layers` gives."""
    request: Message = {}
    # Outputs come last, to be checked against every input.
    for parameter in sorted(tool.parameters.values(), key=lambda parameter: parameter.is_output):
        value = arguments.get(parameter.name)
        with blaming(parameter.name):
            if parameter.is_output:
                value = _output(parameter, value, arguments.get(parameter.format_keyword), files)
            elif value is not None:
                value = _input(parameter, schema.type_at(tool.method, parameter.path), value, files)
        if value is not None:
            group = request
            for name in parameter.path[:-1]:
                group = group.setdefault(name, {})
            group[parameter.name] = value
    return request


def check_names(tool: Tool, arguments: Mapping[str, Any]) -> None:
    known = tool.keywords
    for name in arguments:
        if name not in known:
            hints = "".join(f" Did you mean '{near}'?" for near in difflib.get_close_matches(name, known, 1))
            raise TypeError(f"{tool.name}() has no parameter '{name}'.{hints}")


def _input(parameter: Parameter, field_type: int, value: Any, files: FileTransfer) -> Any:
    def convert(item: Any) -> Any:
        is_known = parameter.role in _CONVERTERS
        item = _CONVERTERS[parameter.role](parameter, item, files) if is_known else _by_type(field_type, item)
        if field_type in (INT32, INT64) and item.bit_length() > (31 if field_type == INT32 else 63):
            raise ValueError(f"{item} is too large.")
        return item

    if not parameter.repeated:
        return convert(value)
    items = as_list(value)
    if parameter.role == "files":
        items = [layer for item in items for layer in _without_folders(item, files)]
    return [convert(item) for item in items]


def _without_folders(layer: Layer | Table, files: FileTransfer) -> list[Any]:
    if isinstance(layer, Table):
        return [layer]
    return [Layer(name, layer.name, layer.crs) for name in files.expand(os.fspath(layer.source))]


def _by_type(field_type: int, value: Any) -> Any:
    """For a role from a newer server."""
    if field_type == MESSAGE and not isinstance(value, dict):
        raise TypeError("This option needs a newer version of the client.")
    if field_type == DOUBLE:
        return float(value)
    return int(str(value)) if field_type in (INT32, INT64) else value


def _output(parameter: Parameter, value: Any, file_format: str | None, files: FileTransfer) -> Message | None:
    can_be_values = parameter.role in ("raster_output", "table_output")
    if is_path(value) and os.fspath(value):
        return {**files.output(os.fspath(value), parameter.name), "format": file_format or ""}
    if file_format or not (value is None or value is False or (value is True and can_be_values)):
        raise ValueError("Give the path of the file to write.")
    return {} if value or (value is None and parameter.name == "out" and can_be_values) else None


def _text(parameter: Parameter, value: Any, files: FileTransfer) -> str:
    if not isinstance(value, str):
        raise TypeError(f"Give text, not {type(value).__name__}.")
    return value


def _number(parameter: Parameter, value: Any, files: FileTransfer) -> float:
    if isinstance(value, str) and value and value == parameter.zero_word:
        return 0.0
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        alternative = f" or '{parameter.zero_word}'" if parameter.zero_word else ""
        raise TypeError(f"{value!r} is not a number{alternative}.")
    return float(value)


def _integer(parameter: Parameter, value: Any, files: FileTransfer) -> int:
    number = _number(parameter, value, files)
    if not number.is_integer():
        raise ValueError(f"{value!r} is not a whole number.")
    return int(value) if number else 0


def _switch(parameter: Parameter, value: Any, files: FileTransfer) -> bool:
    if value not in (True, False):
        raise TypeError(f"Give True or False, not {value!r}.")
    return bool(value)


def _choice(parameter: Parameter, value: Any, files: FileTransfer) -> str:
    word = str(value).lower().replace("_", "-")
    if word not in parameter.choices:
        raise ValueError(f"{value!r} is not one of {', '.join(parameter.choices)}.")
    return parameter.choices[word]


def _layer(parameter: Parameter, layer: Layer | Table, files: FileTransfer) -> Message:
    if isinstance(layer, Table):
        return layer.message()
    return {"file": files.input(os.fspath(layer.source)), "name": layer.name, "crs": crs_text(layer.crs or "")}


def _raster(parameter: Parameter, value: Any, files: FileTransfer) -> Message:
    if isinstance(value, str) and value.lower() in parameter.built_in:
        return {"built_in": value.lower()}
    source, band = (value.path, value.band) if isinstance(value, Raster) else (value, None)
    variable = value.variable if isinstance(value, Raster) else ""
    if is_grid(source):
        return raster_message(source, variable or band, with_values=parameter.name != "like")
    if not is_path(source):
        raise TypeError(f"Give a path, a Grid or a DataArray, which place their cells, not {type(source).__name__}.")
    # The default band is not a choice among a variable's dates, so the server is left to say which it took.
    band = None if variable and band == 1 else band
    choice: Message = {"band_name": band} if isinstance(band, str) else {"band": _integer(parameter, band or 0, files)}
    return {"file": files.input(os.fspath(source)), **choice, **({"variable": variable} if variable else {})}


def _covariate(parameter: Parameter, value: Any, files: FileTransfer) -> Message:
    if not isinstance(value, Covariate):
        # Only the server can tell whether a built-in raster's name is also a column's.
        is_column = isinstance(value, str) and not (
            value.lower().endswith(_RASTER_ENDINGS) or (Path(value).suffix and os.path.isfile(value)))
        value = Covariate(value) if is_column else Covariate(raster=value)
    raster = {} if value.raster is None else {"raster": _raster(parameter, value.raster, files)}
    return {"column": _text(parameter, value.column, files), **raster}


def _extent(parameter: Parameter, value: Any, files: FileTransfer) -> Message:
    items = list(value) if hasattr(value, "__iter__") and not isinstance(value, str) else []
    if len(items) not in (4, 5):
        raise ValueError("Give (xmin, ymin, xmax, ymax), and then its CRS if that is not the points'.")
    edges = {name: _number(parameter, edge, files) for name, edge in zip(("xmin", "ymin", "xmax", "ymax"), items)}
    return {**edges, "crs": crs_text(items[4]) if items[4:] else ""}


def _model(parameter: Parameter, value: Any, files: FileTransfer) -> str:
    text = os.fspath(value) if is_path(value) else _text(parameter, value, files)
    if isinstance(value, str) and not text.lower().endswith(".json") and not os.path.isfile(text):
        return text
    if not os.path.isfile(text):
        raise ValueError(f"There is no file '{text}'.")
    content = Path(text).read_bytes()
    saved = content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", "replace")
    if not saved.strip():
        raise ValueError(f"'{text}' is not a saved model.")
    return saved


_CONVERTERS: dict[str, Callable[[Parameter, Any, FileTransfer], Any]] = {
    "text": _text,
    "column": _text,
    "number": _number,
    "integer": _integer,
    "switch": _switch,
    "choice": _choice,
    "points": _layer,
    "polygons": _layer,
    "files": _layer,
    "raster": _raster,
    "column_or_raster": _covariate,
    "crs": lambda parameter, value, files: crs_text(value),
    "extent": _extent,
    "model": _model,
}

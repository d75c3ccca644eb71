"""Turns keyword arguments into a request, by each parameter's role."""

from __future__ import annotations

import difflib
import numbers
import os
from pathlib import Path
from typing import Any, Callable, Mapping

from ._catalog import Parameter, Tool
from ._errors import InputError
from ._files import FileTransfer
from ._inputs import Covariate, Layer, Raster, inline_columns
from ._schema import DOUBLE, INT32, INT64, MESSAGE, Message, Schema

_RASTER_ENDINGS = (".tif", ".tiff", ".vrt", ".asc", ".img", ".nc", ".gpkg")


def build_request(tool: Tool, schema: Schema, arguments: Mapping[str, Any], files: FileTransfer) -> Message:
    _check_names(tool, arguments)
    request: Message = {}
    # Outputs come last, to be checked against every input.
    for parameter in sorted(tool.parameters.values(), key=lambda parameter: parameter.is_output):
        value = arguments.get(parameter.name)
        try:
            if parameter.is_output:
                value = _output(parameter, value, arguments.get(parameter.format_keyword), files)
            elif value is not None:
                value = _input(parameter, schema.type_at(tool.method, parameter.path), value, files)
        except (ValueError, TypeError, OSError) as error:
            raise InputError(str(error), parameter.name) from None
        if value is not None:
            group = request
            for name in parameter.path[:-1]:
                group = group.setdefault(name, {})
            group[parameter.name] = value
    return request


def _check_names(tool: Tool, arguments: Mapping[str, Any]) -> None:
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
    is_list = hasattr(value, "__iter__") and not isinstance(value, (str, Mapping)) and not hasattr(value, "columns")
    items = value if is_list else [value]
    if parameter.role == "files":
        items = [layer for item in items for layer in _without_folders(item, files)]
    return [convert(item) for item in items]


def _without_folders(value: Any, files: FileTransfer) -> list[Layer]:
    layer = value if isinstance(value, Layer) else Layer(value)
    if not _is_path(layer.source):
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
    if _is_path(value) and os.fspath(value):
        return {**files.output(os.fspath(value), parameter.name), "format": file_format or ""}
    if file_format or not (value is None or value is False or (value is True and can_be_values)):
        raise ValueError("Give the path of the file to write.")
    return {} if value or (value is None and parameter.name == "out" and can_be_values) else None


def _is_path(value: Any) -> bool:
    return isinstance(value, (str, os.PathLike))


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


def _crs_text(crs: Any) -> str:
    if isinstance(crs, numbers.Integral):
        return f"EPSG:{crs}"
    return crs.to_wkt() if hasattr(crs, "to_wkt") else str(crs)


def _layer(parameter: Parameter, value: Any, files: FileTransfer) -> Message:
    layer = value if isinstance(value, Layer) else Layer(value)
    options = {"name": layer.name, "crs": _crs_text(layer.crs or "")}
    if _is_path(layer.source):
        return {"file": files.input(os.fspath(layer.source)), **options}
    return {"columns": inline_columns(layer.source), **options}


def _raster(parameter: Parameter, value: Any, files: FileTransfer) -> Message:
    if isinstance(value, str) and value.lower() in parameter.built_in:
        return {"built_in": value.lower()}
    path, band = (value.path, value.band) if isinstance(value, Raster) else (value, 0)
    return {"file": files.input(os.fspath(path)), "band": _integer(parameter, band, files)}


def _covariate(parameter: Parameter, value: Any, files: FileTransfer) -> Message:
    if not isinstance(value, Covariate):
        # Only the server can tell whether a built-in raster's name is also a column's.
        is_column = isinstance(value, str) and not (
            value.lower().endswith(_RASTER_ENDINGS) or (Path(value).suffix and os.path.isfile(value)))
        value = Covariate(value) if is_column else Covariate(raster=value)
    raster = {} if value.raster is None else {"raster": _raster(parameter, value.raster, files)}
    return {"column": value.column, **raster}


def _extent(parameter: Parameter, value: Any, files: FileTransfer) -> Message:
    items = list(value) if hasattr(value, "__iter__") and not isinstance(value, str) else []
    if len(items) not in (4, 5):
        raise ValueError("Give (xmin, ymin, xmax, ymax), and then its CRS if that is not the points'.")
    edges = {name: _number(parameter, edge, files) for name, edge in zip(("xmin", "ymin", "xmax", "ymax"), items)}
    return {**edges, "crs": _crs_text(items[4]) if items[4:] else ""}


def _model(parameter: Parameter, value: Any, files: FileTransfer) -> str:
    text = os.fspath(value) if _is_path(value) else _text(parameter, value, files)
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
    "crs": lambda parameter, value, files: _crs_text(value),
    "extent": _extent,
    "model": _model,
}

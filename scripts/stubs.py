"""Prints the Python package's stub of the tools from the catalog of a server's program. scripts/generate runs it."""

import sys
import textwrap
from keyword import iskeyword

from geokrig import Client
from geokrig._catalog import Parameter, Tool

INTRODUCTION = '''\
# scripts/generate writes this file from protos/.

import os
from typing import Any, Callable, Iterable, Mapping, SupportsFloat, SupportsInt, Union

from typing_extensions import Literal, Protocol

from ._errors import GeoKrigWarning
from ._grid import Grid
from ._inputs import Covariate, Layer, Raster
from ._results import Result

class _Array(Protocol):
    def __array__(self) -> Any: ...

class _Event(Protocol):
    def is_set(self) -> bool: ...

_Path = Union[str, os.PathLike[str]]
# Frames, dicts, arrays and the geometries of any library have no type in common.
_Table = Union[_Path, Layer, object]
_Column = Union[str, _Array, Iterable[Any]]
_Raster = Union[_Path, Raster, Grid, _Array, Mapping[Any, Any]]
_Covariate = Union[_Column, _Raster, Covariate]
_Crs = Union[str, int, object]

class Tools:'''

TYPES = {
    "text": "str", "number": "SupportsFloat", "integer": "SupportsInt", "switch": "bool", "points": "_Table",
    "polygons": "_Table", "files": "_Table", "raster": "_Raster", "column": "_Column",
    "column_or_raster": "_Covariate", "crs": "_Crs", "extent": "Iterable[Any]", "model": "_Path",
    "raster_output": "_Path | bool", "table_output": "_Path | bool", "report_output": "_Path | Literal[False]",
    "file_output": "_Path | Literal[False]",
}
CALL_OPTIONS = {
    "on_progress": "Callable[[str, float], object]", "on_warning": "Callable[[GeoKrigWarning], object]",
    "cancel": "_Event",
}


def one_of(words: list[str]) -> str:
    """Editors offer the words, and a variable that holds one is still accepted."""
    return f"{literal(words)} | str"


def literal(words: list[str]) -> str:
    return "Literal[" + ", ".join(f'"{word}"' for word in words) + "]"


def annotation(parameter: Parameter) -> str:
    kind = one_of(list(parameter.choices)) if parameter.choices else TYPES.get(parameter.role, "Any")
    kind += f" | {literal([parameter.zero_word])}" if parameter.zero_word else ""
    return f"{kind} | Iterable[{kind}]" if parameter.repeated else kind


def method(tool: Tool) -> str:
    types = {name: annotation(parameter) for name, parameter in tool.parameters.items()}
    formats = {output.format_keyword: output.formats for output in tool.parameters.values() if output.is_output}
    types.update({name: one_of(formats[name]) for name in tool.keywords if name not in types}, **CALL_OPTIONS)
    lines = {name: f"{name}{'_' * iskeyword(name)}: {kind} | None = ...," for name, kind in types.items()}
    positional = [lines.pop(name) for name, parameter in tool.parameters.items() if parameter.positional]
    docstring = tool.docstring().replace("\\", "\\\\").replace('"""', '\\"\\"\\"')
    body = "\n".join(["self,", *positional, "*,", *lines.values()])
    return "\n".join([
        f"def {tool.name}(", textwrap.indent(body, "    "), ") -> Result:",
        textwrap.indent(f'"""{docstring}\n"""', "    ")])


def stub(tools: list[Tool]) -> str:
    return INTRODUCTION + "\n" + "\n\n".join(textwrap.indent(method(tool), "    ") for tool in tools) + "\n"


if __name__ == "__main__":
    with Client(executable=sys.argv[1]) as client:
        sys.stdout.buffer.write(stub([Tool(tool) for tool in client.catalog["tools"]]).encode())

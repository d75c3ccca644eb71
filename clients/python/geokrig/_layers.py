"""Reads a call's tables that are in memory, and joins to them the arrays that were given for their columns."""

from __future__ import annotations

import numbers
from typing import Any, Callable, Mapping

from ._arguments import check_names
from ._catalog import Parameter, Tool
from ._crs import crs_text
from ._errors import GeoKrigWarning, blaming
from ._inputs import Covariate, Layer, as_list, is_grid, is_path
from ._locating import locate_points, locate_polygons
from ._table import Table

_MAIN = "points"


class Layers:
    """`arguments` are the call's, with a Table for each layer in memory and a column's name for each array."""

    def __init__(self, tool: Tool, arguments: Mapping[str, Any]) -> None:
        check_names(tool, arguments)
        self.arguments = {name: value for name, value in arguments.items() if value is not None}
        self.warnings: list[GeoKrigWarning] = []
        self._tool = tool
        self._tables: list[tuple[Parameter, Table]] = []
        self._convert(("points", "polygons", "files"), self._table)
        self._convert(("column", "column_or_raster"), self._name)
        for parameter, table in self._tables:
            with blaming(parameter.name):
                self._locate(parameter, table)
        main = self.arguments.get(_MAIN)
        if "value" in tool.parameters and isinstance(main, Table) and main.is_bare_xyz:
            self.arguments.setdefault("value", "z")

    def source_of(self, output: str) -> Table | None:
        """The table in memory whose rows an output would repeat, if it repeats any."""
        parameter = self._tool.parameters.get(output)
        if parameter is None:
            return None
        scored = "zones" if output == "totals" else "check" if "check" in self.arguments else _MAIN
        source = self.arguments.get("at" if parameter.role == "raster_output" else scored)
        return source if isinstance(source, Table) else None

    def _convert(self, roles: tuple[str, ...], convert: Callable[[Parameter, Any], Any]) -> None:
        for name, value in list(self.arguments.items()):
            parameter = self._tool.parameters.get(name)
            if parameter and parameter.role in roles:
                with blaming(name):
                    items = [convert(parameter, item) for item in _items(parameter, value)]
                self.arguments[name] = items if parameter.repeated else items[0]

    def _table(self, parameter: Parameter, value: Any) -> Any:
        layer = value if isinstance(value, Layer) else Layer(value)
        if is_path(layer.source):
            return layer
        table = Table(layer, parameter.name)
        self._tables.append((parameter, table))
        return table

    def _name(self, parameter: Parameter, value: Any) -> Any:
        if isinstance(value, Covariate):
            return Covariate(self._column(parameter, value.column), value.raster)
        name = self._column(parameter, value)
        return Covariate(name) if name is not value and parameter.role == "column_or_raster" else name

    def _column(self, parameter: Parameter, value: Any) -> Any:
        if is_path(value) or is_grid(value) or not hasattr(value, "__len__"):
            return value
        if getattr(value, "ndim", 1) != 1:
            raise ValueError("Give a flat array, with a value for each row. A raster must be a Grid or a DataArray.")
        parent = self._tool.parameters[parameter.parent or _MAIN]
        if parent.name not in self.arguments:
            self.arguments[parent.name] = self._table(parent, {})
        table = self.arguments[parent.name]
        if not isinstance(table, Table):
            raise ValueError(f"An array cannot be joined to a file. Name a column, or give `{parent.name}` in memory.")
        return table.add(value, parameter.name)

    def _locate(self, parameter: Parameter, table: Table) -> None:
        if table.shapes is None:
            return
        if parameter.role == "polygons":
            return locate_polygons(table)
        is_main = parameter.name == _MAIN
        axes = [self.arguments[name] for name in "xy" if isinstance(self.arguments.get(name), str)]
        crs = crs_text(self.arguments.get("crs", "")) if is_main else ""
        self.warnings += locate_points(table, list(filter(None, axes)), crs, is_main)


def _items(parameter: Parameter, value: Any) -> list[Any]:
    """Numbers are one column, not several."""
    if not parameter.repeated or (parameter.role != "files" and getattr(value, "ndim", 1) != 1):
        return [value]
    if getattr(getattr(value, "dtype", None), "kind", "O") in "fiub":
        return [value]
    items = as_list(value)
    return [value] if any(isinstance(item, numbers.Number) for item in items) else items

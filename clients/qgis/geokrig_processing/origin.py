"""Tells the server how a run was asked for, so that its report speaks of the dialog and the layers."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsMapLayer, QgsProcessing, QgsProcessingFeatureSourceDefinition

from .destinations import is_temporary
from .layers import is_unopened_table, layer_of
from .run import Run

_LONGEST = 2000


def origin_of(run: Run) -> dict[str, Any]:
    """The contract's Origin."""
    settings, arguments = [], []
    for definition in run.algorithm.parameterDefinitions():
        value = run.raw(definition.name())
        if value is None or value is False:
            continue
        if definition.isDestination():
            code = repr(QgsProcessing.TEMPORARY_OUTPUT if is_temporary(value) else value)
        else:
            text, code = _spell(definition, value, run)
            settings.append({"name": definition.description(), "text": _cut(text)})
        arguments.append(f"{definition.name()!r}: {_cut(code)}")
    return {
        "notes": [_cut(note) for note in run.notes],
        "files": [{"name": file, "text": name[:200]} for file, name in run.file_names.items()],
        "settings": settings,
        "command": f"processing.run('geokrig:{run.tool.name}', {{{', '.join(arguments)}}})",
    }


def _spell(definition: Any, value: Any, run: Run) -> tuple[str, str]:
    """A value in words and in Python. A layer goes by its name, since its source may hold a password."""
    kind, items = definition.type(), value if isinstance(value, list) else [value]
    if kind in ("source", "raster") or (kind == "multilayer" and not definition.name().endswith("_FILES")):
        names = [_name(item, run) for item in items]
        if isinstance(value, QgsProcessingFeatureSourceDefinition) and value.selectedFeaturesOnly:
            return f"{names[0]}, selected features only", f"QgsProcessingFeatureSourceDefinition({names[0]!r}, True)"
        return ", ".join(names), repr(names if kind == "multilayer" else names[0])
    code = definition.valueAsPythonString(value, run.context)
    if kind == "enum":
        return ", ".join(definition.options()[index] for index in run.get("Enums", definition.name())), code
    if kind == "crs":
        return run.get("Crs", definition.name()).userFriendlyIdentifier(), code
    if kind == "extent":
        return code.strip("'"), code
    words = ["yes" if item is True else f"{item:.12g}" if isinstance(item, float) else str(item) for item in items]
    return ", ".join(words), code


def _name(value: Any, run: Run) -> str:
    project = run.context.project()
    if is_unopened_table(value, project):
        return value
    layer = layer_of(value, run)
    if not isinstance(layer, QgsMapLayer):
        return "?"
    is_file = layer.providerType() in ("ogr", "gdal") and layer.source() == value and not is_temporary(value)
    return value if is_file and (project is None or project.mapLayer(layer.id()) is None) else layer.name()


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…"

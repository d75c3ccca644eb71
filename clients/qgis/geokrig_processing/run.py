"""What one run of an algorithm was given."""

from __future__ import annotations

import re
import tempfile
import threading
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import qgis.utils
from qgis.core import NULL, QgsApplication, QgsProcessingOutputLayerDefinition, QgsProperty
from qgis.PyQt.QtCore import QThread

from .geokrig import Cancelled
from .geokrig._catalog import Parameter, Tool


def key_of(parameter: Parameter) -> str:
    """A parameter's name in QGIS."""
    return parameter.name.upper()


def is_blank(value: Any) -> bool:
    return value is None or (isinstance(value, (str, list)) and not value) or (
        isinstance(value, type(NULL)) and value == NULL)


class CancelButton(threading.Event):
    """For whatever waits on the server to poll."""

    def __init__(self, feedback: Any) -> None:
        super().__init__()
        self._feedback = feedback

    def is_set(self) -> bool:
        # Batch mode runs on the window's own thread, which would otherwise freeze and never see the click.
        if qgis.utils.iface is not None and QThread.currentThread() == QgsApplication.instance().thread():
            QgsApplication.processEvents()
        return self._feedback.isCanceled()


@dataclass
class Run:
    algorithm: Any
    tool: Tool
    values: dict[str, Any]
    context: Any
    feedback: Any
    folder: Path
    """Goes when the run ends."""
    renamed_fields: dict[str, dict[str, str]] = field(default_factory=dict)
    """For each layer parameter, the fields that have another name in the copy that the server reads."""
    layers: dict[str, Any] = field(default_factory=dict)
    """The layers that are read: a vector under its parameter's name, and a raster under its id."""
    file_names: dict[str, str] = field(default_factory=dict)
    """What the user calls each temporary file, which the server's messages name."""
    notes: list[str] = field(default_factory=list)
    """What a reader of the report must know of the inputs."""

    def get(self, kind: str, key: str) -> Any:
        """Calls the algorithm's parameterAs<kind>."""
        return getattr(self.algorithm, f"parameterAs{kind}")(self.values, key, self.context)

    def raw(self, key: str) -> Any:
        """The value as given, with any expression evaluated; None where it is unset or blank."""
        value = self.values.get(key)
        if isinstance(value, QgsProcessingOutputLayerDefinition):
            value = value.sink
        if isinstance(value, QgsProperty):
            value = value.value(self.context.expressionContext())[0]
        return None if is_blank(value) else value

    def is_given(self, name: str) -> bool:
        return self.raw(name.upper()) is not None

    def scratch_file(self, name: str, extension: str) -> str:
        """A new path for something that the user knows by a name."""
        stem = re.sub(r"[^\w -]", "_", name)[:60].strip() or "layer"
        path = Path(tempfile.mkdtemp(dir=self.folder), f"{stem}.{extension}")
        self.file_names[path.name] = name
        return str(path)

    def reword(self, message: str) -> str:
        """Puts layers' names in place of the temporary files that stand for them."""
        for file, name in self.file_names.items():
            message = re.sub(rf"(?<![\w-]){re.escape(file)}(?![\w-])", name.replace("\\", r"\\"), message)
        return message

    def check_cancelled(self) -> None:
        if self.feedback.isCanceled():
            raise Cancelled("The run was cancelled.")

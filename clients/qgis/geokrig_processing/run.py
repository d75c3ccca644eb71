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
        is_blank = value is None or (isinstance(value, (str, list)) and not value) or (
            isinstance(value, type(NULL)) and value == NULL)
        return None if is_blank else value

    def scratch_file(self, name: str, extension: str) -> str:
        """A new path named after a layer, since the server's messages name its files."""
        stem = re.sub(r"[^\w -]", "_", name)[:60].strip() or "layer"
        return str(Path(tempfile.mkdtemp(dir=self.folder), f"{stem}.{extension}"))

    def check_cancelled(self) -> None:
        if self.feedback.isCanceled():
            raise Cancelled("The run was cancelled.")

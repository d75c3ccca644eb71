"""Finishing touches to QGIS's own widgets, in a tool's dialog and in batch mode.

The parameters stay native. So scripts, models and a QGIS that knows nothing of these touches lose nothing.
"""

from __future__ import annotations

from typing import Any

from ..geokrig._catalog import Parameter


def ask_for_touches(definition: Any, parameter: Parameter) -> None:
    if not parameter.is_output:
        # By its name, since metadata must be plain values, which qgis_process can print.
        wrapper = {"class": f"{__name__}.touches.Touched", "name": parameter.name}
        definition.setMetadata({**definition.metadata(), "widget_wrapper": wrapper})

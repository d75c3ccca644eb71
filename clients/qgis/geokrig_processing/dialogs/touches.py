"""Shows each parameter's default and unit, and gives texts their helpers."""

from __future__ import annotations

from typing import Any, Callable

from processing.gui.wrappers import WidgetWrapperFactory
from qgis.core import QgsProcessingContext, QgsProcessingParameters, QgsProject, QgsUnitTypes
from qgis.gui import (
    QgsAbstractProcessingParameterWidgetWrapper, QgsDoubleSpinBox, QgsExtentWidget, QgsFieldComboBox,
    QgsProjectionSelectionWidget, QgsSpinBox,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QRegularExpression
from qgis.PyQt.QtGui import QRegularExpressionValidator
from qgis.PyQt.QtWidgets import QComboBox, QLineEdit, QSizePolicy

from ..fields import offer_numbers
from ..geokrig._catalog import Parameter, Tool
from .buttons import add_calendar, add_variogram_button

_CRS_UNITS = "CRS units"


class Touched:
    """What Processing calls for a parameter's wrapper. It returns QGIS's own, to be touched up once it is built."""

    def __new__(cls, definition: Any, dialog: Any, row: int, column: int, name: str) -> Any:
        metadata = definition.metadata()
        definition.setMetadata({})
        try:
            wrapper = WidgetWrapperFactory.create_wrapper(definition, dialog, row, column)
        finally:
            definition.setMetadata(metadata)
        tool: Any = getattr(definition.algorithm(), "tool", None)
        if tool is not None and isinstance(wrapper, QgsAbstractProcessingParameterWidgetWrapper):
            def post_initialise(wrappers: list[Any]) -> None:
                del wrapper.postInitialize
                wrapper.postInitialize(wrappers)
                siblings = {other.parameterDefinition().name(): other for other in wrappers}
                _touch(wrapper, tool, tool.parameters[name], siblings)

            wrapper.postInitialize = post_initialise
        return wrapper


def _touch(wrapper: Any, tool: Tool, parameter: Parameter, siblings: dict[str, Any]) -> None:
    widget = _as_built(wrapper.wrappedWidget())
    is_main = wrapper.parameterDefinition().name() == parameter.name.upper()
    if is_main and not parameter.required:
        _show_default(widget, f"Default: {parameter.default_text}" if parameter.default_text else "None")
    if isinstance(widget, QgsFieldComboBox) and not parameter.content:
        # With two columns to choose, any guess would be wrong for one of them.
        needed = [other for other in tool.parameters.values() if other.role == "column" and other.required]
        _follow(siblings.get(parameter.parent.upper()), lambda: offer_numbers(widget, guess=needed == [parameter]))
    if isinstance(widget, QLineEdit):
        if parameter.role in ("number", "integer"):
            number = "|".join(filter(None, [r"[-+]?[\d.]*(?:[eE][-+]?\d*)?", parameter.zero_word]))
            pattern = QRegularExpression(f" *(?:{number}) *(?:, *(?:{number}) *)*")
            widget.setValidator(QRegularExpressionValidator(pattern, widget))
        elif parameter.content in ("date", "time"):
            add_calendar(widget, has_time=parameter.content == "time")
        elif parameter.role == "model":
            add_variogram_button(widget, tool, siblings)
    label, points = wrapper.wrappedLabel(), siblings.get("POINTS")
    if label is not None:
        label.setWordWrap(True)
    if label is not None and points is not None and parameter.unit.split(";")[0] == _CRS_UNITS:
        text = label.text()
        _follow(points, lambda: label.setText(text.replace(_CRS_UNITS, _unit_of(points, parameter))))


def _as_built(widget: Any) -> Any:
    """Python is told only the Qt class of some widgets that QGIS builds."""
    kinds = (QgsFieldComboBox, QgsExtentWidget, QgsProjectionSelectionWidget, QgsSpinBox, QgsDoubleSpinBox)
    kind = next((kind for kind in kinds if widget.inherits(kind.__name__)), None)
    return widget if kind is None or isinstance(widget, kind) else sip.cast(widget, kind)


def _follow(wrapper: Any, update: Callable[[], None]) -> None:
    if wrapper is not None:
        wrapper.widgetValueHasChanged.connect(update)
        update()


def _show_default(widget: Any, text: str) -> None:
    if isinstance(widget, (QgsSpinBox, QgsDoubleSpinBox)):
        widget.setSpecialValueText(text)
        widget.findChild(QLineEdit).setCursorPosition(0)
    elif isinstance(widget, QLineEdit):
        widget.setPlaceholderText(text)
    elif isinstance(widget, QgsExtentWidget):
        widget.setNullValueAllowed(True, text)
        widget.clear()
    elif widget.metaObject().className() == QComboBox.__name__:
        widget.setItemText(0, text)
    elif isinstance(widget, QgsProjectionSelectionWidget):
        widget.setNotSetText(text)
    else:
        return
    # A long default must not widen the dialog.
    widget.setSizePolicy(QSizePolicy.Policy.Ignored, widget.sizePolicy().verticalPolicy())


def _unit_of(points: Any, parameter: Parameter) -> str:
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    source = QgsProcessingParameters.parameterAsSource(points.parameterDefinition(), points.parameterValue(), context)
    if source is None or not source.sourceCrs().isValid():
        return _CRS_UNITS
    crs = source.sourceCrs()
    return "metres" if crs.isGeographic() and ";" in parameter.unit else QgsUnitTypes.toString(crs.mapUnits())

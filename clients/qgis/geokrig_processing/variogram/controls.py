"""The window's two rows of controls: which data, and which classes."""

from __future__ import annotations

import math
from typing import Any

from qgis.core import QgsMapLayerProxyModel, QgsProcessingFeatureSourceDefinition
from qgis.gui import QgsFieldComboBox, QgsMapLayerComboBox
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QHBoxLayout, QLabel, QSpinBox, QWidget

from ..fields import offer_numbers
from .term_table import NumberBox
from .terms import rounded

_USUAL_CLASSES = 15


def row_of(*items: Any) -> Any:
    """A layout of widgets and captions. None is the space that stretches."""
    layout = QHBoxLayout()
    layout.setContentsMargins(0, 0, 0, 0)
    for item in items:
        if item is None:
            layout.addStretch()
        else:
            layout.addWidget(QLabel(item) if isinstance(item, str) else item)
    return layout


class DataPicker(QWidget):
    changed = pyqtSignal()

    def __init__(self, layer: Any) -> None:
        super().__init__()
        self.layer, self.field, self.selected = QgsMapLayerComboBox(), QgsFieldComboBox(), QCheckBox("Selected only")
        self.layer.setFilters(QgsMapLayerProxyModel.Filter.PointLayer)
        if layer is not None:
            self.layer.setLayer(layer)
        if self.layer.currentLayer() is None:
            self.layer.setCurrentIndex(0)
        self.layer.setMinimumWidth(200)
        self.field.setMinimumWidth(140)
        self.setLayout(row_of("Points", self.layer, self.selected, "  Value", self.field))
        self.list_fields()
        self.layer.layerChanged.connect(self.list_fields)
        self.field.fieldChanged.connect(self.changed)
        self.selected.toggled.connect(self.changed)

    def values(self) -> dict[str, Any] | None:
        layer = self.layer.currentLayer()
        if layer is None or not self.field.currentField():
            return None
        points = QgsProcessingFeatureSourceDefinition(layer.id(), True) if self.selected.isChecked() else layer.id()
        return {"POINTS": points, "VALUE": self.field.currentField()}

    def list_fields(self) -> None:
        self.field.blockSignals(True)
        self.field.setLayer(self.layer.currentLayer())
        offer_numbers(self.field, guess=True)
        self.field.blockSignals(False)
        self.changed.emit()


class ClassPicker(QWidget):
    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.directions, self.azimuth = QComboBox(), NumberBox(0, 180, 5)
        self.cutoff, self.count = NumberBox(1e-30), QSpinBox()
        self.directions.addItems(["All together", "Four", "Along and across"])
        self.azimuth.setWrapping(True)
        self.azimuth.setToolTip("In degrees clockwise from north. A click on the variogram map sets it too.")
        self.azimuth.setFixedWidth(70)
        self.cutoff.setFixedWidth(100)
        self.count.setRange(3, 100)
        self.count.setValue(_USUAL_CLASSES)
        self.count.setKeyboardTracking(False)
        self.setLayout(row_of(
            "Directions", self.directions, self.azimuth, "  Cutoff", self.cutoff, "  Classes", self.count, None))
        self.azimuth.hide()
        self.directions.currentIndexChanged.connect(lambda index: self.azimuth.setVisible(index == 2))
        self.directions.currentIndexChanged.connect(self.changed)
        for box in (self.azimuth, self.cutoff, self.count):
            box.valueChanged.connect(self.changed)

    def arguments(self) -> dict[str, Any]:
        along = self.azimuth.value()
        choices: list[list[float]] = [[], [0, 45, 90, 135], [along % 180, (along + 90) % 180]]
        azimuths = choices[self.directions.currentIndex()]
        return {"azimuth": azimuths, "cutoff": self.cutoff.value(), "width": self.cutoff.value() / self.count.value()}

    def show_usual(self, cutoff: float) -> None:
        """Shows the classes that the server chose for new data."""
        self.cutoff.show_value(rounded(cutoff))
        self.count.blockSignals(True)
        self.count.setValue(_USUAL_CLASSES)
        self.count.blockSignals(False)

    def look_along(self, east: float, north: float) -> None:
        self.azimuth.setValue(round(math.degrees(math.atan2(east, north))) % 180)
        self.directions.setCurrentIndex(2)

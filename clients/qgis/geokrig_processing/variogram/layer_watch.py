"""Notices when the points that the window has copied are no longer the layer's."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal


class LayerWatch(QObject):
    """Its connections end when it is deleted, with its parent."""

    changed = pyqtSignal()
    removed = pyqtSignal()

    def __init__(self, points: Any, parent: Any) -> None:
        """`points` is a Processing value. Only a layer of the project can change."""
        super().__init__(parent)
        is_definition = isinstance(points, QgsProcessingFeatureSourceDefinition)
        source = points.source.staticValue() if is_definition else points
        layer = QgsProject.instance().mapLayer(source) if isinstance(source, str) else source
        if isinstance(layer, QgsVectorLayer):
            selection = [layer.selectionChanged] if is_definition and points.selectedFeaturesOnly else []
            for signal in (layer.subsetStringChanged, layer.layerModified, layer.afterRollBack, *selection):
                signal.connect(self.changed)
            layer.willBeDeleted.connect(self.removed)

"""Orders a run's layers in the layer tree, so that none hides the points."""

from __future__ import annotations

from typing import Any

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsRasterLayer, QgsWkbTypes

_KINDS = QgsWkbTypes.GeometryType
_INPUT_DEPTH = 1
_DEPTHS = {_KINDS.PointGeometry: 0, _KINDS.LineGeometry: 2, _KINDS.PolygonGeometry: 3}
_RASTER_DEPTH, _TABLE_DEPTH = 4, 5


def stack(root: Any, results: list[Any], points_id: str | None) -> None:
    """From the top: resulting points, the input points, lines, polygons, rasters. Each kind keeps its given order."""
    nodes = [(_depth(layer), root.findLayer(layer.id())) for layer in results]
    nodes = [(depth, node) for depth, node in nodes if node is not None]
    if not nodes:
        return
    drawn = root.findLayers()
    top = min((node for _, node in nodes), key=drawn.index)
    points = root.findLayer(points_id) if points_id else None
    if points is not None and any(_INPUT_DEPTH < depth < _TABLE_DEPTH for depth, _ in nodes):
        if points.parent() == top.parent():
            nodes.append((_INPUT_DEPTH, points))
            top = min(top, points, key=drawn.index)
        elif not ProcessingConfig.getSetting("RESULTS_GROUP_NAME"):
            # The points stay in the group that their user put them in, and the results join them.
            nodes.append((_INPUT_DEPTH, points))
            top = points
    group = top.parent()
    ordered = [node for _, node in sorted(nodes, key=lambda entry: entry[0])]
    # A layer whose last node goes is removed from the project, so the copies go in first.
    group.insertChildNodes(group.children().index(top), [node.clone() for node in ordered])
    for node in ordered:
        node.parent().removeChildNode(node)


def _depth(layer: Any) -> int:
    return _RASTER_DEPTH if isinstance(layer, QgsRasterLayer) else _DEPTHS.get(layer.geometryType(), _TABLE_DEPTH)

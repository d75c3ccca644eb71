"""The convex hull of a file's points: the area that they support."""

from __future__ import annotations

from typing import Any, NamedTuple

from qgis.core import (
    QgsCoordinateTransform, QgsCsException, QgsFeatureRequest, QgsGeometry, QgsPointXY, QgsVectorLayer, QgsWkbTypes,
)

_POINTS_AT_ONCE = 10_000


class Hull(NamedTuple):
    polygon: Any
    crs: Any

    def seen_from(self, layer: Any) -> Any:
        """The polygon in a layer's CRS; None where it has no place there."""
        polygon = QgsGeometry(self.polygon)
        try:
            if self.crs.isValid() and layer.crs().isValid():
                polygon.transform(QgsCoordinateTransform(self.crs, layer.crs(), layer.transformContext()))
        except QgsCsException:
            return None
        return polygon.convexHull()


def hull_of(path: str) -> Hull | None:
    if not path.lower().endswith((".gpkg", ".geojson")):
        return None
    layer = QgsVectorLayer(path, "points", "ogr")
    if not layer.isValid() or layer.geometryType() != QgsWkbTypes.GeometryType.PointGeometry:
        return None
    points: list[Any] = []
    for feature in layer.getFeatures(QgsFeatureRequest().setNoAttributes()):
        points += map(QgsPointXY, feature.geometry().vertices())
        if len(points) >= _POINTS_AT_ONCE:
            points = list(map(QgsPointXY, QgsGeometry.fromMultiPointXY(points).convexHull().vertices()))
    return Hull(QgsGeometry.fromMultiPointXY(points).convexHull(), layer.crs()) if points else None

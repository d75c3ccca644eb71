"""Colours a band, stretched to the area that the data support."""

from __future__ import annotations

from typing import Any, Iterator

from osgeo import gdal
from qgis.core import (
    QgsBasicNumericFormat, QgsColorRampLegendNodeSettings, QgsColorRampShader, QgsGeometry, QgsPointXY,
    QgsRasterShader, QgsSingleBandPseudoColorRenderer,
)
from qgis.PyQt.QtGui import QColor

from .scales import COLOURS, decimals, ramp, stretch

_SAMPLED_SIDE = 300
# A hull that holds fewer cells is a transect's, or lies beside the map.
_FEWEST_CELLS = 30


def band_names(layer: Any) -> list[str]:
    dataset = gdal.Open(layer.source())
    return [dataset.GetRasterBand(band + 1).GetDescription() for band in range(dataset.RasterCount if dataset else 0)]


def colour_band(layer: Any, band: int, symbology: str, hull: Any) -> None:
    """Beyond the data's hull, a trend or an error can run to values that would leave the rest one colour."""
    values = [] if hull is None or symbology == "probabilities" else list(_cells(layer, band, hull))
    low, high = stretch(values if len(values) >= _FEWEST_CELLS else list(_cells(layer, band, None)), symbology)
    places, colours = decimals(high - low), COLOURS[symbology]
    steps = [low + (high - low) * i / (len(colours) - 1) for i in range(len(colours))]
    function = QgsColorRampShader(low, high, ramp(symbology))
    function.setColorRampItemList([
        QgsColorRampShader.ColorRampItem(step, QColor(colour), f"{step:.{places}f}")
        for step, colour in zip(steps, colours)
    ])
    numbers, legend = QgsBasicNumericFormat(), QgsColorRampLegendNodeSettings()
    numbers.setNumberDecimalPlaces(places)
    legend.setNumericFormat(numbers)
    function.setLegendSettings(legend)
    shader = QgsRasterShader(low, high)
    shader.setRasterShaderFunction(function)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), band, shader)
    renderer.setClassificationMin(low)
    renderer.setClassificationMax(high)
    layer.setRenderer(renderer)


def _cells(layer: Any, band: int, hull: Any) -> Iterator[float]:
    """The values of evenly spread cells, inside a convex polygon or anywhere."""
    box, columns, rows = layer.extent(), min(layer.width(), _SAMPLED_SIDE), min(layer.height(), _SAMPLED_SIDE)
    block = layer.dataProvider().block(band, box, columns, rows)
    for row in range(rows):
        first, last = 0, columns - 1
        if hull is not None:
            y = box.yMaximum() - (row + 0.5) * box.height() / rows
            chord = hull.intersection(
                QgsGeometry.fromPolylineXY([QgsPointXY(box.xMinimum(), y), QgsPointXY(box.xMaximum(), y)]))
            if chord.isEmpty():
                continue
            ends = chord.boundingBox().xMinimum(), chord.boundingBox().xMaximum()
            first, last = (min(int((x - box.xMinimum()) / box.width() * columns), columns - 1) for x in ends)
        yield from (block.value(row, column) for column in range(first, last + 1) if not block.isNoData(row, column))

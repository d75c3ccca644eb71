"""How results are drawn. A style is chosen by a layer's band or field names, never by its tool."""

from __future__ import annotations

import math
from functools import partial
from typing import Any, Callable, NamedTuple

from osgeo import gdal
from qgis.core import (
    QgsBasicNumericFormat, QgsColorRampLegendNodeSettings, QgsColorRampShader, QgsGradientColorRamp, QgsGradientStop,
    QgsGraduatedSymbolRenderer, QgsLineSymbol, QgsMarkerSymbol, QgsPalLayerSettings, QgsRasterBandStats,
    QgsRasterLayer, QgsRasterShader, QgsRectangle, QgsRendererRange, QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer, QgsSymbol, QgsVectorLayerSimpleLabeling, QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

from .arrows import ARROW_FIELDS, draw_arrows

# Viridis, and magma from its light end. Both are even to the eye and to the colour-blind.
VALUES = "#440154 #472d7b #3b528b #2c728e #21918c #28ae80 #5ec962 #addc30 #fde725".split()
ERRORS = "#fcfdbf #fec287 #fb8761 #e55064 #b5367a #812581 #4f127b #1c1044".split()
_SIGNED = "#2166ac #67a9cf #f7f7f7 #ef8a62 #b2182b".split()
_ERROR_ENDING = "std_error"
_SAMPLED_CELLS = 2_000_000
_CLASSES = 6


class View(NamedTuple):
    title: str
    apply: Callable[[Any], None]


def views_of(layer: Any) -> list[View]:
    """The ways to show a result. The first styles the layer itself, and each other one a copy beneath it."""
    if isinstance(layer, QgsRasterLayer):
        return _raster_views(layer)
    if layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry:
        return [View("contours", _draw_contours)]
    names = set(layer.fields().names())
    return next((views for needed, views in _FEATURE_STYLES if needed <= names), []) if layer.isSpatial() else []


def _raster_views(layer: Any) -> list[View]:
    dataset = gdal.Open(layer.source())
    names = [dataset.GetRasterBand(band + 1).GetDescription() for band in range(dataset.RasterCount)]
    errors = [name for name in names[1:] if name.endswith(_ERROR_ENDING)]
    # Of a motion, its size says most, and arrows give its direction.
    main = next((name for name in names if name.endswith("horizontal")), names[0])
    views = [View(main, partial(_colour_band, band=names.index(main) + 1, colours=VALUES))]
    if errors:
        own_error = next((name for name in errors if name.startswith(main)), errors[0])
        views.append(View("standard error", partial(_colour_band, band=names.index(own_error) + 1, colours=ERRORS)))
    return views


def _ramp(colours: list[str]) -> Any:
    stops = [QgsGradientStop(i / (len(colours) - 1), QColor(colour)) for i, colour in enumerate(colours)]
    return QgsGradientColorRamp(stops[0].color, stops[-1].color, False, stops[1:-1])


def _decimals(span: float) -> int:
    return max(0, 2 - math.floor(math.log10(span)))


def _colour_band(layer: Any, band: int, colours: list[str]) -> None:
    wanted = QgsRasterBandStats.Stats.Min | QgsRasterBandStats.Stats.Max
    statistics = layer.dataProvider().bandStatistics(band, wanted, QgsRectangle(), _SAMPLED_CELLS)
    low, high = statistics.minimumValue, statistics.maximumValue
    if not low < high:
        low = low if low == high else 0
        high = low + 1
    decimals = _decimals(high - low)
    steps = [low + (high - low) * i / (len(colours) - 1) for i in range(len(colours))]
    ramp = QgsColorRampShader(low, high, _ramp(colours))
    ramp.setColorRampItemList([
        QgsColorRampShader.ColorRampItem(step, QColor(colour), f"{step:.{decimals}f}")
        for step, colour in zip(steps, colours)
    ])
    numbers, legend = QgsBasicNumericFormat(), QgsColorRampLegendNodeSettings()
    numbers.setNumberDecimalPlaces(decimals)
    legend.setNumericFormat(numbers)
    ramp.setLegendSettings(legend)
    shader = QgsRasterShader(low, high)
    shader.setRasterShaderFunction(ramp)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), band, shader)
    renderer.setClassificationMin(low)
    renderer.setClassificationMax(high)
    layer.setRenderer(renderer)


def _colour_features(layer: Any, field: str, colours: list[str]) -> None:
    index = layer.fields().indexOf(field)
    low, high = layer.minimumValue(index), layer.maximumValue(index)
    if not (isinstance(low, float) and low < high):
        return
    if colours is _SIGNED:
        high = max(-low, high)
        low = -high
    ramp, decimals = _ramp(colours), _decimals(high - low)
    edges = [low + (high - low) * i / _CLASSES for i in range(_CLASSES)] + [high]
    ranges = []
    for i, (lower, upper) in enumerate(zip(edges, edges[1:])):
        symbol = QgsSymbol.defaultSymbol(layer.geometryType())
        if isinstance(symbol, QgsMarkerSymbol):
            symbol.setSize(3)
        symbol.setColor(ramp.color(i / (_CLASSES - 1)))
        ranges.append(QgsRendererRange(lower, upper, symbol, f"{lower:.{decimals}f} to {upper:.{decimals}f}"))
    renderer = QgsGraduatedSymbolRenderer(field, ranges)
    renderer.setSourceColorRamp(ramp)
    layer.setRenderer(renderer)


def _draw_contours(layer: Any) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(QgsLineSymbol.createSimple({"color": "#202020", "width": "0.2"})))
    levels = [field.name() for field in layer.fields() if field.isNumeric() and field.name() != "fid"]
    if levels:
        labels = QgsPalLayerSettings()
        labels.fieldName, labels.isExpression = f'round("{levels[0]}", 9)', True
        labels.placement = QgsPalLayerSettings.Placement.Line
        text = labels.format()
        text.setSize(8)
        text.buffer().setEnabled(True)
        text.buffer().setSize(0.6)
        labels.setFormat(text)
        layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
        layer.setLabelsEnabled(True)


def _coloured_by(field: str, colours: list[str], title: str) -> View:
    return View(title, partial(_colour_features, field=field, colours=colours))


# The first entry whose fields a layer has gives its views.
_FEATURE_STYLES = [
    (ARROW_FIELDS, [View("arrows", draw_arrows)]),
    ({"error", "z_score"}, [_coloured_by("error", _SIGNED, "error")]),
    ({"prediction", "std_error"},
     [_coloured_by("prediction", VALUES, "prediction"), _coloured_by("std_error", ERRORS, "standard error")]),
    ({"prediction"}, [_coloured_by("prediction", VALUES, "prediction")]),
]

"""Symbols and labels for points, lines and polygons."""

from __future__ import annotations

import math
import re
from typing import Any

from qgis.core import (
    QgsExpression, QgsFeatureRequest, QgsFillSymbol, QgsGraduatedSymbolRenderer, QgsLineSymbol, QgsMarkerSymbol,
    QgsPalLayerSettings, QgsRendererRange, QgsRuleBasedRenderer, QgsSimpleLineSymbolLayer, QgsSingleSymbolRenderer,
    QgsVectorLayerSimpleLabeling, QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

from .scales import decimals, ramp, round_steps, round_up, stretch

_MOST_CLASSES = 8
_INK = "#202020"


def numbers_of(layer: Any, field: str) -> list[float]:
    request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry)
    cells = (feature[field] for feature in layer.getFeatures(request.setSubsetOfAttributes([field], layer.fields())))
    return [cell for cell in cells if isinstance(cell, (int, float)) and math.isfinite(cell)]


def colour_features(layer: Any, field: str, symbology: str) -> None:
    """Classes between round numbers. The outer two reach as far as the values do."""
    values = numbers_of(layer, field)
    low, high = stretch(values, symbology)
    if symbology == "signed":
        # The middle class lies around 0, in neither colour.
        half = round_up(high / 5)
        breaks = [count * half for count in (-5, -3, -1, 1, 3, 5) if abs(count) * half <= high or abs(count) == 1]
    else:
        breaks = [step for step in round_steps(low, high, _MOST_CLASSES) if low < step < high]
    edges = [min([low, *values, *breaks]), *breaks, max([high, *values, *breaks])]
    colours, ranges = ramp(symbology), []
    for i, (lower, upper) in enumerate(zip(edges, edges[1:])):
        label = (
            f"up to {upper:,.10g}" if i == 0 else f"over {lower:,.10g}" if i == len(breaks)
            else f"{lower:,.10g} to {upper:,.10g}")
        ranges.append(QgsRendererRange(lower, upper, _symbol(layer, colours.color(i / max(1, len(breaks)))), label))
    renderer = QgsGraduatedSymbolRenderer(field, ranges)
    renderer.setSourceColorRamp(colours)
    layer.setRenderer(renderer)


def draw_contours(layer: Any, field: str) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(QgsLineSymbol.createSimple({"color": _INK, "width": "0.2"})))
    _label(layer, f"round({QgsExpression.quotedColumnRef(field)}, 9)", 8)


def draw_outlines(layer: Any, field: str) -> None:
    """Dark on a light casing, to show on every colour of the map beneath."""
    symbol = QgsFillSymbol.createSimple({"style": "no", "outline_color": "#ffffff", "outline_width": "0.9"})
    symbol.appendSymbolLayer(QgsSimpleLineSymbolLayer(QColor(_INK), 0.35))
    renderer = QgsSingleSymbolRenderer(symbol)
    # With levels, a neighbour's casing does not cover a shared edge.
    symbol.symbolLayer(1).setRenderingPass(1)
    renderer.setUsingSymbolLevels(True)
    layer.setRenderer(renderer)


def draw_flags(layer: Any, field: str) -> None:
    ring = QgsMarkerSymbol.createSimple(
        {"color": "0,0,0,0", "outline_color": "#e6007e", "outline_width": "0.8", "size": "6"})
    root = QgsRuleBasedRenderer.Rule(None)
    root.appendChild(QgsRuleBasedRenderer.Rule(
        ring, filterExp=f"{QgsExpression.quotedColumnRef(field)} <> 0", label=field.replace("_", " ")))
    layer.setRenderer(QgsRuleBasedRenderer(root))


def label_features(layer: Any, template: str) -> None:
    """Writes a text whose columns are named in braces, all rounded to suit the first."""
    texts, columns = re.split(r"\{\w+\}", template), re.findall(r"\{(\w+)\}", template)
    if not set(columns) <= set(layer.fields().names()):
        return
    places = decimals(max((abs(cell) for cell in numbers_of(layer, columns[0])), default=0)) if columns else 0
    parts = [QgsExpression.quotedString(texts[0])]
    for column, text in zip(columns, texts[1:]):
        parts += [f"format_number({QgsExpression.quotedColumnRef(column)}, {places})", QgsExpression.quotedString(text)]
    names = [field.name() for field in layer.fields() if not field.isNumeric() and field.name() == layer.displayField()]
    if names and layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry:
        parts.insert(0, f"coalesce({QgsExpression.quotedColumnRef(names[0])} || ': ', '')")
    _label(layer, " || ".join(parts), 9)


def _symbol(layer: Any, colour: Any) -> Any:
    look = {"color": colour.name(), "outline_color": _INK, "outline_width": "0.2"}
    is_polygon = layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry
    return QgsFillSymbol.createSimple(look) if is_polygon else QgsMarkerSymbol.createSimple({**look, "size": "3.2"})


def _label(layer: Any, expression: str, size: float) -> None:
    labels, kinds = QgsPalLayerSettings(), QgsWkbTypes.GeometryType
    labels.fieldName, labels.isExpression = expression, True
    if layer.geometryType() == kinds.LineGeometry:
        labels.placement = QgsPalLayerSettings.Placement.Line
    elif layer.geometryType() == kinds.PolygonGeometry:
        labels.placement = QgsPalLayerSettings.Placement.Horizontal
        labels.multilineAlign = QgsPalLayerSettings.MultiLineAlign.MultiCenter
    else:
        labels.dist = 3.5
    text = labels.format()
    text.setSize(size)
    text.setColor(QColor("black"))
    text.buffer().setEnabled(True)
    text.buffer().setSize(size / 9)
    labels.setFormat(text)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)

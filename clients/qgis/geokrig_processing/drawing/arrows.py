"""Draws stations' horizontal motion as arrows, whose scale the legend states."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsArrowSymbolLayer, QgsExpression, QgsFillSymbol, QgsMarkerSymbol, QgsRuleBasedRenderer,
    QgsVectorFieldSymbolLayer,
)

from .scales import round_up

_LONGEST_CENTIMETRES = 4
_KINDS = [("Observed", 0, "#ffffff"), ("Imputed", 1, "#ff7f2a")]


def draw_arrows(layer: Any, length: str) -> None:
    """Each period has its own scale. Only the first is shown at first, as it is in the field."""
    greatest: dict[str, float] = {}
    for station in layer.getFeatures():
        greatest[station["period"]] = max(greatest.get(station["period"], 0), float(station[length]))
    root = QgsRuleBasedRenderer.Rule(None)
    for index, (period, size) in enumerate(greatest.items()):
        per_centimetre = round_up((size or 1) / _LONGEST_CENTIMETRES)
        unit = "m/yr" if period == "velocity" else "m"
        group = QgsRuleBasedRenderer.Rule(
            None, filterExp=QgsExpression.createFieldEqualityExpression("period", period),
            label=f"{period}: 1 cm = {per_centimetre:g} {unit}")
        group.setActive(index == 0)
        for label, imputed, colour in _KINDS:
            group.appendChild(QgsRuleBasedRenderer.Rule(
                _arrow(10 / per_centimetre, colour), filterExp=f'"imputed" = {imputed}', label=label))
        root.appendChild(group)
    layer.setRenderer(QgsRuleBasedRenderer(root))


def _arrow(millimetres_per_unit: float, colour: str) -> Any:
    # Light with a dark edge, to show on every colour of the field.
    look = {"color": colour, "outline_color": "#000000", "outline_width": "0.2"}
    arrow = QgsArrowSymbolLayer.create({
        "arrow_width": "0.6", "arrow_start_width": "0.6", "head_length": "2.2", "head_thickness": "1", "is_curved": "0",
    })
    arrow.setSubSymbol(QgsFillSymbol.createSimple(look))
    vector = QgsVectorFieldSymbolLayer()
    vector.setXAttribute("east")
    vector.setYAttribute("north")
    vector.setScale(millimetres_per_unit)
    # Given to the constructor, the arrow would be freed by Python, and QGIS would crash on drawing it.
    vector.subSymbol().changeSymbolLayer(0, arrow)
    symbol = QgsMarkerSymbol.createSimple({**look, "size": "1.6"})
    symbol.insertSymbolLayer(0, vector)
    return symbol

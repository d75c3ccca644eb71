"""Colour ramps, and round numbers for their legends."""

from __future__ import annotations

import math
from typing import Any

from qgis.core import QgsGradientColorRamp, QgsGradientStop
from qgis.PyQt.QtGui import QColor

# Viridis; magma from its light end; and ColorBrewer's red-blue and yellow-green-blue. All suit the colour-blind.
COLOURS = {
    "values": "#440154 #472d7b #3b528b #2c728e #21918c #28ae80 #5ec962 #addc30 #fde725".split(),
    "errors": "#fcfdbf #fec287 #fb8761 #e55064 #b5367a #812581 #4f127b #1c1044".split(),
    "signed": "#2166ac #67a9cf #f7f7f7 #ef8a62 #b2182b".split(),
    "probabilities": "#ffffd9 #c7e9b4 #41b6c4 #225ea8 #081d58".split(),
}

# Errors and differences have long tails, and one wild value would leave all the others one colour.
_TAILS = {"errors": 0.02, "signed": 0.05}


def ramp(symbology: str) -> Any:
    colours = COLOURS[symbology]
    stops = [QgsGradientStop(i / (len(colours) - 1), QColor(colour)) for i, colour in enumerate(colours)]
    return QgsGradientColorRamp(stops[0].color, stops[-1].color, False, stops[1:-1])


def stretch(values: list[float], symbology: str, tail: float = 0) -> tuple[float, float]:
    """The values that get a ramp's two ends. `tail` replaces the usual share that may lie beyond the top."""
    if symbology == "probabilities" or not values:
        return 0, 1
    ordered = sorted([abs(value) for value in values] if symbology == "signed" else values)
    low, high = ordered[0], ordered[-1 - int((tail or _TAILS.get(symbology, 0)) * len(ordered))]
    if high == low:
        high = ordered[-1]
    if symbology == "signed":
        return -(high or 1), high or 1
    return low, high if high > low else low + (abs(low) or 1)


def round_up(size: float) -> float:
    """The next 1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(size))
    return next(step * power for step in (1, 2, 5, 10) if step * power >= size * (1 - 1e-9))


def round_steps(low: float, high: float, most: int) -> list[float]:
    """Evenly spaced round numbers from low to high."""
    step = round_up((high - low) / most)
    return [count * step for count in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def decimals(span: float) -> int:
    """Enough to show three digits of a span."""
    return max(0, 2 - math.floor(math.log10(span))) if span > 0 else 0

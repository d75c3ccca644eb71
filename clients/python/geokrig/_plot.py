"""Draws a band of a grid with matplotlib."""

from __future__ import annotations

import math
import re
from typing import TYPE_CHECKING, Any

from ._errors import InputError
from ._optional import require

if TYPE_CHECKING:
    from ._grid import Grid

_PROBABILITY = re.compile(r"(above|below)_(.+)")
_ERROR = re.compile(r"(.*_)?(std_error|uncertainty|sd)")
_SIGNED = ("east", "north", "up")
_CAPTIONS = {
    r"std_error": "standard error", r"sd": "standard deviation", r"(lower|upper)_95": r"\1 95% limit",
    r"sim_(\d+)": r"realisation \1", r"p([\d.]+)": r"percentile \1", r"(.+)_std_error": r"standard error of \1",
}
# Nearer a pole, a map in degrees would be stretched to a line.
_HIGHEST_LATITUDE = 80
# Map coordinates are longer than matplotlib expects a tick's label to be.
_TICK_INCHES = 0.7
_BAR_INCHES = 0.14


def plot(grid: Grid, band: str | None, ax: Any, style: dict[str, Any]) -> Any:
    name = next(iter(grid.bands)) if band is None else band
    if name not in grid.bands:
        raise InputError(f"{name!r} is not one of {', '.join(grid.bands)}.", "band")
    if ax is None:
        ax = require("matplotlib.pyplot", "A plot").subplots(constrained_layout=True)[1]
    draw(grid, name, grid.bands[name], ax, style)
    return ax


def draw(grid: Grid, name: str, band: Any, ax: Any, style: dict[str, Any]) -> None:
    """`band` may be thinned."""
    numpy = require("numpy", "A plot")
    values = numpy.ma.masked_invalid(numpy.asanyarray(band, dtype=float))
    west, south, east, north = grid.extent
    crs = grid._definition()
    in_degrees = bool(crs and crs.is_geographic)
    narrowing = math.cos(math.radians(min(abs(south + north) / 2, _HIGHEST_LATITUDE))) if in_degrees else 1
    usual: dict[str, Any] = {"extent": (west, east, south, north), "origin": "upper", "interpolation": "nearest"}
    colours = _colours(name, values, has_scale="norm" in style)
    image = ax.imshow(values, **{"aspect": 1 / narrowing, **usual, **colours, **style})
    across, up = (
        ("Longitude (°)", "Latitude (°)") if in_degrees else ("Easting", "Northing") if grid.crs
        else ("East separation", "North separation") if "semivariance" in grid.bands else ("x", "y"))
    ax.set(xlabel=across, ylabel=up)
    ax.ticklabel_format(style="plain", useOffset=False)
    ax.apply_aspect()
    width, height = ax.bbox.size / ax.figure.dpi
    ax.locator_params(axis="x", nbins=max(1, round(width / _TICK_INCHES)), min_n_ticks=1)
    ax.locator_params(axis="y", nbins=max(2, round(1.5 * height / _TICK_INCHES)))
    # In the axes' own frame, the bar keeps to the map's height whatever its shape.
    bar = ax.inset_axes([1 + _BAR_INCHES / width, 0, _BAR_INCHES / width, 1])
    ax.figure.colorbar(image, cax=bar, label=_caption(name, grid._quantity).replace("$", r"\$"))
    if "norm" not in style:
        bar.ticklabel_format(useOffset=False, scilimits=(-5, 8))


def _colours(name: str, values: Any, has_scale: bool) -> dict[str, Any]:
    """Errors and probabilities darken as they grow, and motion that has both signs is white at rest."""
    if _PROBABILITY.fullmatch(name):
        return {"cmap": "YlOrRd", **({} if has_scale else {"vmin": 0, "vmax": 1})}
    if name in _SIGNED and not has_scale and values.count() and values.min() < 0 < values.max():
        return {"cmap": "RdBu_r", "vmin": -abs(values).max(), "vmax": abs(values).max()}
    return {"cmap": "magma_r" if _ERROR.fullmatch(name) else "viridis"}


def _caption(name: str, quantity: str) -> str:
    probability = _PROBABILITY.fullmatch(name)
    if probability:
        return f"Probability that {quantity or 'the value'} is {probability[1]} {probability[2]}"
    matches = ((re.fullmatch(pattern, name), words) for pattern, words in _CAPTIONS.items())
    caption = next((match.expand(words) for match, words in matches if match), name.replace("_", " "))
    return f"{quantity}: {caption}" if quantity else caption

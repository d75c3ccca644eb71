"""Finds which of the contract's views a layer can show, and draws it so."""

from __future__ import annotations

import re
from typing import Any, Callable

from qgis.core import QgsRasterLayer

from ..geokrig._catalog import View
from .arrows import draw_arrows
from .features import colour_features, draw_contours, draw_flags, draw_outlines, label_features, numbers_of
from .hull import Hull
from .rasters import band_names, colour_band
from .scales import COLOURS

_WILDCARDS = {"*": "(.*)", "#": r"(-?\d[-+.\dE]*)"}
_SHAPES: dict[str, Callable[[Any, str], None]] = {
    "contours": draw_contours, "outlines": draw_outlines, "flags": draw_flags, "arrows": draw_arrows,
}


def views_of(layer: Any, offered: list[View]) -> list[View]:
    """A view for each band or field that one matches, with its wildcards filled in."""
    is_raster = isinstance(layer, QgsRasterLayer)
    names = band_names(layer) if is_raster else layer.fields().names() if layer.isSpatial() else []
    known = [view for view in offered if view.symbology in COLOURS or (view.symbology in _SHAPES and not is_raster)]
    views = []
    for view in known:
        pattern = "".join(_WILDCARDS.get(letter) or re.escape(letter) for letter in view.shows)
        for match in filter(None, (re.fullmatch(pattern, name) for name in names)):
            title = re.sub("[*#]", "".join(match.groups()).strip("_").replace("\\", ""), view.title).strip()
            views.append(view._replace(shows=match[0], title=title))
    if is_raster:
        # Some formats keep no names, but the first band is still the main one.
        return views or known[:1]
    return [view for view in views if _has_something_to_show(layer, view)]


def draw(layer: Any, view: View, hull: Hull | None) -> None:
    if isinstance(layer, QgsRasterLayer):
        names = band_names(layer)
        band = names.index(view.shows) + 1 if view.shows in names else 1
        colour_band(layer, band, view.symbology, hull and hull.seen_from(layer))
    else:
        layer.setLabelsEnabled(False)
        if view.symbology in _SHAPES:
            _SHAPES[view.symbology](layer, view.shows)
        else:
            colour_features(layer, view.shows, view.symbology)
        if view.label:
            label_features(layer, view.label)
    layer.triggerRepaint()


def _has_something_to_show(layer: Any, view: View) -> bool:
    numbers = numbers_of(layer, view.shows)
    return any(numbers) if view.symbology == "flags" else bool(numbers)

"""Coordinate reference systems as text, and what pyproj or GDAL's bindings can tell of one."""

from __future__ import annotations

import numbers
import re
from typing import Any, NamedTuple

from ._optional import available

WGS84 = "EPSG:4326"


class Definition(NamedTuple):
    wkt: str
    """Empty where only a code is known."""
    epsg: int | None
    """The code of its horizontal part."""
    is_geographic: bool


def crs_text(crs: Any) -> str:
    if isinstance(crs, numbers.Integral):
        return f"EPSG:{crs}"
    return crs.to_wkt() if hasattr(crs, "to_wkt") else str(crs)


def crs_name(text: str) -> str:
    """The code, or the title in WKT."""
    return text.split('"')[1] if '["' in text else text or "planar"


def define(text: str, extent: tuple[float, float, float, float]) -> Definition | None:
    """None where it takes a library that is missing. The extent is that of some data in the CRS."""
    pyproj = available("pyproj")
    if pyproj:
        crs = pyproj.CRS(text)
        code = (crs.sub_crs_list or [crs])[0].to_epsg(100) if not crs.is_bound else None
        return Definition(_older_wkt(crs), code, crs.is_geographic)
    osr = available("osgeo.osr")
    if osr:
        crs = osr.SpatialReference()
        if crs.SetFromUserInput(text) != 0:
            raise ValueError(f"'{crs_name(text)}' is not a CRS that GDAL knows.")
        node = "PROJCS" if crs.IsProjected() else "GEOGCS"
        code = int(crs.GetAuthorityCode(node)) if crs.GetAuthorityName(node) == "EPSG" else None
        return Definition(crs.ExportToWkt() or text, code, bool(crs.IsGeographic()))
    if '["' in text:
        return Definition(text, None, "PROJC" not in text)
    # A code does not say its kind, but coordinates that cannot be degrees do.
    west, south, east, north = extent
    is_projected = max(-west, east) > 720 or max(-south, north) > 180
    if re.fullmatch(r"EPSG:\d+", text) and (is_projected or text == WGS84):
        return Definition("", int(text[len("EPSG:"):]), text == WGS84)
    return None


def _older_wkt(crs: Any) -> str:
    """More programs read WKT 1, which cannot express every projection."""
    try:
        return crs.to_wkt("WKT1_GDAL") or crs.to_wkt()
    except RuntimeError:
        return crs.to_wkt()

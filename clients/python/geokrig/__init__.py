"""Calls GeoKrig's tools: ``Client().krige(points="plots.gpkg", value="volume", cell=10)``."""

from ._client import Client
from ._errors import Cancelled, GeoKrigError, GeoKrigWarning, InputError, Unavailable
from ._grid import Grid
from ._inputs import Covariate, Layer, Raster
from ._results import Result

__version__ = "1.0.0"
__all__ = [
    "Cancelled", "Client", "Covariate", "GeoKrigError", "GeoKrigWarning", "Grid", "InputError", "Layer", "Raster",
    "Result", "Unavailable",
]

"""One set of points, and what the window asks the server about them. Its methods wait, so lanes call them."""

from __future__ import annotations

import shutil
import tempfile
import threading
import weakref
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import QgsFeatureRequest, QgsProcessingContext, QgsProject, QgsVectorLayer

from .. import settings
from ..geokrig import InputError, Result, Unavailable
from ..roles import read_arguments
from ..run import Run
from .terms import Family

_PREVIEW_SIDE = 120
_MOST_DOTS = 1500


class Trial(NamedTuple):
    """A model, cross-validated."""

    result: Result
    no_map: str = ""
    """Why it has no map, if so."""


class _Feedback:
    """As much of Processing's feedback as reading the inputs needs."""

    def __init__(self, cancel: threading.Event) -> None:
        self.isCanceled = cancel.is_set

    def pushInfo(self, text: str) -> None:
        """The run's notes have what matters."""

    setProgressText = pushInfo


class Study:
    def __init__(self, krige: Any, values: dict[str, Any], cancel: threading.Event) -> None:
        """Copies the layers that some values of the algorithm `krige` name."""
        self._client = krige.connect(_Feedback(cancel))
        if not hasattr(self._client, "curve"):
            raise Unavailable(
                f"This GeoKrig ({self._client.catalog['version']}) is too old for the variogram window. "
                f"Upgrade it, or name another in {settings.WHERE}.")
        self.families = {family["code"]: Family(*map(family.get, Family._fields))
                         for family in self._client._transport.catalog["families"]}
        # It goes once the window and every call that is still running have let go of this.
        folder = Path(tempfile.mkdtemp(prefix="geokrig-"))
        weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
        context = QgsProcessingContext()
        context.setProject(QgsProject.instance())
        self._run = Run(krige, krige.tool, values, context, _Feedback(cancel), folder)
        self._data = {name: value for name, value in read_arguments(self._run).items() if value is not None}
        # A context and its layers must end on the thread that made them.
        self._run.context, self._run.layers = None, {}
        self.notes, self.reword = self._run.notes, self._run.reword
        self.dots, self.is_geographic = _some_points(self._data["points"])
        self._cell: float | None = None

    def automatic(self, given: dict[str, Any], cancel: threading.Event) -> Trial:
        """The model that kriging would choose. One cell of its map is enough to learn the map's extent."""
        trial = self._try({**given, "window": (0, 0, 1, 1)}, cancel)
        if "grid" in trial.result.summary:
            box = trial.result.summary["grid"]["extent"]
            self._cell = max(box["xmax"] - box["xmin"], box["ymax"] - box["ymin"]) / _PREVIEW_SIDE
        return trial

    def preview(self, model: dict[str, Any], cancel: threading.Event) -> Trial:
        trial = self._try({**model, "cell": self._cell, "hull": True}, cancel)
        # The hull of points on a line holds no cell.
        is_empty = not trial.no_map and not trial.result.summary["predicted"]
        return self._try({**model, "cell": self._cell}, cancel) if is_empty else trial

    def variogram(self, arguments: dict[str, Any], cancel: threading.Event) -> Result:
        return self._call("variogram", {**self._data, **arguments, "out": False}, cancel)

    def curve(self, arguments: dict[str, Any], cancel: threading.Event) -> Result:
        return self._call("curve", arguments, cancel)

    def _try(self, arguments: dict[str, Any], cancel: threading.Event) -> Trial:
        try:
            return Trial(self._call("krige", {**self._data, **arguments}, cancel))
        except InputError as error:
            if error.parameter != "covariate":
                raise
            scores = self._call("validate", {**self._data, **arguments, "out": False}, cancel)
            return Trial(scores, "A map needs each covariate as a raster too.")

    def _call(self, name: str, arguments: dict[str, Any], cancel: threading.Event) -> Result:
        known = self._client._tools[name].parameters
        given = {key: value for key, value in arguments.items() if key in known and value is not None}
        return getattr(self._client, name)(**given, cancel=cancel, on_warning=lambda warning: None)


def _some_points(path: str) -> tuple[list[tuple[float, float]], bool]:
    """Points to draw on the preview, unless they are so many that they would cover it."""
    layer = QgsVectorLayer(path, "points", "ogr")
    if not layer.isValid() or not layer.isSpatial() or layer.featureCount() > _MOST_DOTS:
        return [], layer.crs().isGeographic()
    shapes = (feature.geometry() for feature in layer.getFeatures(QgsFeatureRequest().setNoAttributes()))
    dots = [(vertex.x(), vertex.y()) for shape in shapes for vertex in islice(shape.vertices(), 1)]
    return dots, layer.crs().isGeographic()

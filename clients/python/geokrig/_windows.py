"""A request whose model has been fitted, and which any process can then have computed a window at a time."""

from __future__ import annotations

import math
import random
import sys
import time
import warnings
from dataclasses import dataclass
from typing import Any, Callable, Mapping, TypeVar

import numpy

from ._arguments import build_request
from ._catalog import Tool
from ._client import Client
from ._errors import GeoKrigError, GeoKrigWarning, InputError, Unavailable
from ._files import FileTransfer
from ._grid import Grid
from ._layers import Layers
from ._results import Result
from ._schema import Message

_Answer = TypeVar("_Answer")
_FIRST_PAUSE_SECONDS, _LONGEST_PAUSE_SECONDS = 0.1, 5.0
_SHARED_SUMMARY = ("data", "model", "search", "validation", "grid")
_NOT_FOR_CHUNKS = {
    "at": "A lazy array is a grid. Give a cell size, an extent or `like`.",
    "window": "Each chunk is a window already. Slice the array instead.",
    "zones": "Totals need the whole grid in one call. To limit the grid to polygons, use `mask`.",
}
# These warnings count the cells of one window, and say nothing of the others.
_OF_CELLS = {
    "all_masked", "drift_reduced", "negative_predictions", "negative_realisations", "probabilities_corrected",
    "regularised_locally", "targets_without_covariate", "too_few_neighbours",
}


@dataclass(frozen=True)
class Window:
    column: int
    row: int
    columns: int
    rows: int

    def __str__(self) -> str:
        return f"rows {self.row}:{self.row + self.rows}, columns {self.column}:{self.column + self.columns}"


class WindowedJob:
    """Holds the bytes of every input, since the workers may not see this machine's files."""

    def __init__(self, client: Client, tool: str, arguments: dict[str, Any], retry_seconds: float) -> None:
        on_warning = arguments.pop("on_warning", None) or (lambda warning: warnings.warn(warning, stacklevel=5))
        options = {name: arguments.pop(name, None) for name in ("on_progress", "cancel")}
        _refuse_what_needs_the_whole(client._tools[tool], arguments)
        self.tool, self._settings, self._retry_seconds = tool, client._settings(), retry_seconds
        layers = Layers(client._tools[tool], arguments)
        self._request = build_request(client._tools[tool], client._transport.schema, layers.arguments, FileTransfer([]))
        self.quantity = layers.arguments.get("value", "")

        fit = self._persist(lambda: self._call(client, Window(0, 0, 1, 1), **options))
        self.bands = list(_bands(fit))
        self.summary = {name: fit.summary[name] for name in _SHARED_SUMMARY if name in fit.summary}
        self.warnings = layers.warnings + [warning for warning in fit.warnings if warning.code not in _OF_CELLS]
        for warning in self.warnings:
            on_warning(warning)
        self._already_said = {"all_masked", *(warning.code for warning in self.warnings)}
        # Indicators have a model for each threshold, which one saved model cannot hold: each chunk fits the same ones.
        if self.summary["model"]["transform"] != "indicator":
            self._request.setdefault("modelling", {})["model"] = self.summary["model"]["saved"]

    def compute(self, window: Window) -> Any:
        """The values, indexed [band, row, column]."""
        def attempt() -> Result:
            # A new connection each time spreads the calls even where a balancer sees only connections.
            with Client(**self._settings) as client:
                return self._call(client, window)

        result = self._persist(attempt)
        bands = _bands(result)
        if list(bands) != self.bands or not _agree(result.summary, self.summary):
            raise GeoKrigError(
                f"The server of {window} did not use the grid and model that were planned. "
                "Check that every replica runs the same release.")
        # On a cluster, Dask passes a worker's warning on to its clients.
        warn = getattr(sys.modules.get("distributed"), "warn", warnings.warn)
        for warning in result.warnings:
            if warning.code not in self._already_said:
                warn(GeoKrigWarning(f"In {window}: {warning}", warning.code, warning.count))
        return numpy.stack(list(bands.values()))

    def _call(self, client: Client, window: Window, **options: Any) -> Result:
        place = [window.column, window.row, window.columns, window.rows]
        request = {**self._request, "target": {**self._request.get("target", {}), "window": place}}
        return client._run(client._tools[self.tool], lambda files: request, on_warning=lambda _: None, **options)

    def _persist(self, attempt: Callable[[], _Answer]) -> _Answer:
        """A call changes nothing on a server, so one that failed part-way is safe to make again."""
        deadline, pause = math.inf, _FIRST_PAUSE_SECONDS
        while True:
            try:
                return attempt()
            except GeoKrigError as error:
                deadline = min(deadline, time.monotonic() + self._retry_seconds)
                is_busy = error.code == "RESOURCE_EXHAUSTED" and "Try again shortly" in error.reason
                if not (is_busy or isinstance(error, Unavailable)) or time.monotonic() >= deadline:
                    raise
            time.sleep(pause * random.SystemRandom().uniform(0.5, 1))
            pause = min(2 * pause, _LONGEST_PAUSE_SECONDS)


def compute_window(job: WindowedJob, window: Window) -> Any:
    return job.compute(window)


def _refuse_what_needs_the_whole(tool: Tool, arguments: Mapping[str, Any]) -> None:
    for name, value in arguments.items():
        if value is None or value is False or name not in tool.parameters:
            continue
        if name in _NOT_FOR_CHUNKS:
            raise InputError(_NOT_FOR_CHUNKS[name], name)
        parameter = tool.parameters[name]
        if parameter.is_output and not (value is True and parameter.role == "raster_output"):
            raise InputError("A lazy grid has only bands. Write them with its `to_geotiff`.", name)


def _bands(result: Result) -> dict[str, Any]:
    grids = [result.outputs[name] for name in sorted(result.outputs, key=lambda name: (name != "out", name))]
    return {name: band for grid in grids if isinstance(grid, Grid) for name, band in grid.bands.items()}


def _agree(one: Message, other: Message) -> bool:
    """The validation depends on the data, the model and the search, so it stands for them all."""
    first, second = (summary.get("validation", {}).get("rmse", 0) for summary in (one, other))
    return one["grid"] == other["grid"] and math.isclose(first, second, rel_tol=1e-6, abs_tol=1e-9)

"""Grids as lazy Dask arrays: the model is fitted once, and each chunk is one call for a window of the grid."""

from __future__ import annotations

import os
import sys
import uuid
from collections import deque
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import accumulate
from pathlib import Path
from typing import Any, Generator

import dask
import dask.array
import numpy

from ._client import Client
from ._errors import InputError
from ._geotiff import Piece
from ._grid import Grid
from ._notebook import grid_html
from ._results import placement
from ._windows import Window, WindowedJob, compute_window

__all__ = ["LazyGrid", "krige", "simulate"]

_CHUNK_VALUES = 2 ** 23
_CHUNK_SIDES = (2048, 1024, 512, 256, 128, 64, 32, 16)
_RETRY_SECONDS = 300


def krige(
    client: Client, points: Any, *, chunks: int | tuple[int, int] | None = None,
    retry_seconds: float = _RETRY_SECONDS, **arguments: Any,
) -> LazyGrid:
    """Fits the model now, and kriges each chunk when it is needed. Other arguments are those of `client.krige`.

    chunks: a chunk's side in cells, or its rows and columns; by default up to 64 MB of values.
    retry_seconds: for how long a chunk is asked for again after its server has died or was busy.
    """
    return _plan(client, "krige", {"points": points, **arguments}, chunks, retry_seconds)


def simulate(
    client: Client, points: Any = None, *, chunks: int | tuple[int, int] | None = None,
    retry_seconds: float = _RETRY_SECONDS, **arguments: Any,
) -> LazyGrid:
    """As `krige`, for `client.simulate`. With `statistics=True`, those bands follow the realisations."""
    return _plan(client, "simulate", {"points": points, **arguments}, chunks, retry_seconds)


class LazyGrid(Grid):
    """A Grid whose bands are Dask arrays. `grid["prediction"]` is one of them.

    array: all the bands, indexed [band, row, column].
    summary: the data, model, search, validation and grid of the tool's summary.
    warnings: those that concern the data and the model.
    """

    def __init__(self, job: WindowedJob, chunks: tuple[int, int]) -> None:
        geometry = job.summary["grid"]
        name = f"geokrig-{job.tool}-{uuid.uuid4().hex}"
        heights, widths = dask.array.core.normalize_chunks(chunks, (geometry["rows"], geometry["columns"]))
        # The job holds the input files, so it is one key that every chunk refers to.
        self._job = dask.delayed(job, name=f"request-{name}", traverse=False)
        self._windows = {
            (name, 0, down, across): Window(east - width, south - height, width, height)
            for down, (south, height) in enumerate(zip(accumulate(heights), heights))
            for across, (east, width) in enumerate(zip(accumulate(widths), widths))
        }
        graph = {key: (compute_window, self._job.key, window) for key, window in self._windows.items()}
        self.array = dask.array.Array(
            {**self._job.dask, **graph}, name, ((len(job.bands),), heights, widths), meta=numpy.empty((0, 0, 0)))
        self.summary, self.warnings = job.summary, job.warnings
        super().__init__({band: self.array[index] for index, band in enumerate(job.bands)}, **placement(geometry))
        self._quantity = job.quantity

    def to_geotiff(self, path: str | os.PathLike[str], *, in_flight: int | None = None) -> Path:
        """Computes every chunk and writes one GeoTIFF here, whole or not at all.

        in_flight: the most chunks being computed or held at once; by default one for each of Dask's threads.
        """
        if in_flight is not None and not _is_count(in_flight):
            raise InputError("Give a whole number above 0.", "in_flight")
        return self._save(path, self._pieces(in_flight))

    def _repr_html_(self) -> str:
        return grid_html(self, has_values=False, name="Lazy grid")

    def _chunk(self) -> tuple[int, int]:
        return self.array.chunksize[1:]

    def _pieces(self, in_flight: int | None = None) -> Generator[Piece, None, None]:
        """The chunks in order. Dask's own `store` would write from the workers, which may share no disk."""
        in_flight = in_flight or _threads()
        pending: deque[tuple[Window, Future[Any]]] = deque()
        with ThreadPoolExecutor(in_flight) as pool:
            for window in self._windows.values():
                pending.append((window, pool.submit(dask.delayed(compute_window)(self._job, window).compute)))
                if len(pending) == in_flight:
                    oldest, values = pending.popleft()
                    yield Piece(oldest.row, oldest.column, values.result())
            yield from (Piece(window.row, window.column, values.result()) for window, values in pending)


def _plan(client: Client, tool: str, arguments: dict[str, Any], chunks: Any, retry_seconds: float) -> LazyGrid:
    sides = tuple(chunks) if isinstance(chunks, (tuple, list)) else (chunks, chunks)
    if chunks is not None and not (len(sides) == 2 and all(map(_is_count, sides))):
        raise InputError("Give a number of cells above 0, or two for the rows and columns.", "chunks")
    job = WindowedJob(client, tool, arguments, retry_seconds)
    usual = next((side for side in _CHUNK_SIDES if side * side * len(job.bands) <= _CHUNK_VALUES), _CHUNK_SIDES[-1])
    return LazyGrid(job, (int(sides[0] or usual), int(sides[1] or usual)))


def _is_count(value: Any) -> bool:
    return isinstance(value, (int, numpy.integer)) and not isinstance(value, bool) and bool(value > 0)


def _threads() -> int:
    try:
        return max(1, sum(sys.modules["distributed"].default_client().nthreads().values()))
    except (KeyError, ValueError):
        return os.cpu_count() or 1

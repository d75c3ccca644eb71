"""Results and grids as HTML, for a notebook. It sets no colours, so that it suits light and dark themes."""

from __future__ import annotations

import base64
import io
import re
from html import escape
from itertools import islice
from typing import TYPE_CHECKING, Any, Iterable

from ._crs import crs_name
from ._optional import available
from ._plot import draw

if TYPE_CHECKING:
    from ._grid import Grid

_MOST_MAPS, _MOST_NAMES, _MOST_ROWS = 2, 12, 5
_MOST_CELLS_ACROSS = 600
_WKT_STARTS = ("POINT ", "POLYGON ", "MULTIPOLYGON ")
_LEFT = ' style="text-align:left;vertical-align:top;padding:2px 12px 2px 0"'
_RIGHT = ' style="text-align:right;white-space:nowrap;padding:2px 0 2px 12px"'


def digest_html(digest: str, warnings: Iterable[object]) -> str:
    """A digest is mostly lines of a label and its text. Any other is shown as the terminal would."""
    lines = [re.split(r" {2,}", line.strip()) for line in digest.splitlines()]
    notes = [("Warning", str(warning)) for warning in warnings]
    if all(len(line) == 2 for line in lines):
        return _facts([(label, text) for label, text in lines] + notes)
    return f"<pre style='white-space:pre-wrap'>{escape(digest)}</pre>{_facts(notes)}"


def grid_html(grid: Grid, has_values: bool, name: str = "Grid") -> str:
    rows, columns = grid.shape
    west, south, east, north = (f"{edge:.10g}" for edge in grid.extent)
    cell = " × ".join(dict.fromkeys(f"{side:.6g}" for side in (grid.cell_width, grid.cell_height)))
    facts = _facts([
        (name, f"{rows:,} rows × {columns:,} columns, with cells of {cell}"),
        ("Bands", ", ".join(_ends(list(grid.bands)))),
        ("Extent", f"x from {west} to {east}, y from {south} to {north}; {crs_name(grid.crs)}"),
    ])
    return facts + ("".join(_map(grid, band) for band in islice(grid.bands, _MOST_MAPS)) if has_values else "")


def table_html(title: str, table: dict[str, Any]) -> str:
    """Results are the last columns, so a wide table loses its middle ones. Geometries would fill it."""
    count = len(next(iter(table.values()), []))
    names = _ends([name for name, cells in table.items() if not (count and str(cells[0]).startswith(_WKT_STARTS))])
    head = "".join(f"<th{_RIGHT}>{escape(column)}</th>" for column in names)
    columns = [map(_cell, table[name][:_MOST_ROWS]) if name in table else [name] * _MOST_ROWS for name in names]
    rows = ["".join(f"<td{_RIGHT}>{escape(cell)}</td>" for cell in row) for row in zip(*columns)]
    size = f"{count:,} rows × {len(table):,} columns" + (f"; the first {_MOST_ROWS} rows" * (count > _MOST_ROWS))
    return _facts([(title, size)]) + _table([head, *rows])


def file_html(name: str, path: object) -> str:
    return _facts([(name, str(path))])


def _facts(facts: Iterable[tuple[str, str]]) -> str:
    return _table([f"<th{_LEFT}>{escape(label)}</th><td{_LEFT}>{escape(text)}</td>" for label, text in facts])


def _table(rows: list[str]) -> str:
    # The classes keep MathJax from reading a name with dollars as a formula.
    start = '<table class="tex2jax_ignore mathjax_ignore" style="margin:0 0 8px">'
    return f"{start}{''.join(f'<tr>{row}</tr>' for row in rows)}</table>" if rows else ""


def _ends(names: list[str]) -> list[str]:
    return names if len(names) <= _MOST_NAMES else [*names[:_MOST_NAMES // 3], "…", *names[-2 * _MOST_NAMES // 3 + 1:]]


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return value if len(value) <= 24 else f"{value[:23]}…"
    return "" if value != value else f"{value:.10g}" if abs(value) >= 1e5 else f"{value:.6g}"


def _map(grid: Grid, name: str) -> str:
    """Empty without matplotlib. A bare Figure leaves pyplot's state and backend alone."""
    figures = available("matplotlib.figure")
    if figures is None:
        return ""
    step = -(-max(grid.shape) // _MOST_CELLS_ACROSS)
    figure, picture = figures.Figure(figsize=(3.8, 3.8)), io.BytesIO()
    draw(grid, name, [row[::step] for row in grid.bands[name][::step]], figure.subplots(), {})
    figure.savefig(picture, format="png", dpi=90, bbox_inches="tight")
    source = f"data:image/png;base64,{base64.b64encode(picture.getvalue()).decode()}"
    return f'<img alt="A map of {escape(name)}" src="{source}" style="display:inline-block;margin:0 8px 8px 0">'

"""The sample variogram and the model's curve, with handles that drag its nugget, sills and ranges."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

from qgis.PyQt.QtCore import QPointF, QRectF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QPainter, QPen, QPolygonF
from qgis.PyQt.QtWidgets import QWidget

from ..drawing.scales import round_steps
from ..geokrig import Result
from .terms import Term, rounded

# Okabe and Ito's, which the colour-blind can tell apart.
_DIRECTION_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7")
_INK, _GRID = "#202020", "#e4e4e4"
_HANDLE_SIZE = 10
# More bands than this hide each other.
_MOST_BANDS = 2
# What the model expects gets a line of its own where it is this share of the chart's height from the curve.
_VISIBLE = 0.05
_MOST_OVER_DOTS = 15
_ALIGN = Qt.AlignmentFlag


class _Handle(NamedTuple):
    term: Term
    distance: float
    level: float


class Chart(QWidget):
    dragged = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.setMinimumSize(420, 260)
        self.setMouseTracking(True)
        self.message = ""
        self.lags: list[dict[str, Any]] = []
        self.curves: dict[float | None, list[tuple[float, float]]] = {}
        self.handles: list[_Handle] = []
        self._width = self._height = 1.0
        self._frame = QRectF()
        self._has_band = False
        self._drag: tuple[Term, Any, float, float] | None = None

    def show_data(self, sample: Result | None, curve: Result | None, terms: list[Term], has_band: bool) -> None:
        """`has_band` is false while the sample's envelope is that of an earlier model."""
        self.lags, self._has_band = sample.summary["lags"] if sample is not None else [], has_band
        self._width = sample.summary["cutoff"] if sample is not None else 1
        self.curves, self.handles = {}, []
        if curve is not None:
            table = curve.outputs["out"]
            for row, point in enumerate(zip(table["distance"], table["semivariance"])):
                self.curves.setdefault(table["azimuth"][row] if "azimuth" in table else None, []).append(point)
            self.handles = _handles(terms, curve.summary["structures"])
        if self._drag is None:
            self._height = self._height_for(sample)
        self._fit_frame()
        self.update()

    def place(self, distance: float, semivariance: float) -> Any:
        frame = self._frame
        return QPointF(
            frame.left() + frame.width() * distance / self._width,
            frame.bottom() - frame.height() * min(semivariance / self._height, 100))

    def place_of(self, handle: _Handle) -> Any:
        """One that lies beyond the chart waits at its edge."""
        return self.place(min(handle.distance, self._width), min(handle.level, self._height))

    def resizeEvent(self, event: Any) -> None:
        self._fit_frame()

    def paintEvent(self, event: Any) -> None:
        painter = QPainter(self)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(self.rect(), QColor("white"))
        painter.setPen(QColor(_INK))
        if self.lags:
            self._paint_axes(painter)
            self._paint_directions(painter)
            self._paint_handles(painter)
        else:
            painter.drawText(self.rect(), _ALIGN.AlignCenter, self.message)
        painter.end()

    def mousePressEvent(self, event: Any) -> None:
        handle = self._handle_at(event.pos())
        if handle is not None:
            self._drag = (handle.term, QPointF(event.pos()), handle.term.sill, handle.term.range)

    def mouseMoveEvent(self, event: Any) -> None:
        if self._drag is None:
            is_near = self._handle_at(event.pos()) is not None
            self.setCursor(Qt.CursorShape.SizeAllCursor if is_near else Qt.CursorShape.ArrowCursor)
            return
        (term, start, sill, reach), frame = self._drag, self._frame
        term.sill = rounded(max(0.0, sill + (start.y() - event.pos().y()) * self._height / frame.height()))
        term.range = rounded(reach * max(1, event.pos().x() - frame.left()) / max(1, start.x() - frame.left()))
        self.dragged.emit()

    def mouseReleaseEvent(self, event: Any) -> None:
        self._drag = None

    def _height_for(self, sample: Result | None) -> float:
        """Room for the dots and, within reason, the curves. Dots of residuals may lie far below a right model's."""
        model = sample.summary.get("model", {}) if sample is not None else {}
        dots = max((lag["semivariance"] for lag in self.lags), default=0)
        curves = max((value for curve in self.curves.values() for _, value in curve), default=0)
        most = _MOST_OVER_DOTS * dots if not (model.get("trend") or model.get("covariates")) else 0
        return max(1.3 * dots, min(1.08 * curves, most)) or 1

    def _handle_at(self, position: Any) -> _Handle | None:
        near = {(self.place_of(handle) - QPointF(position)).manhattanLength(): handle for handle in self.handles}
        return near[min(near)] if near and min(near) <= 1.5 * _HANDLE_SIZE else None

    def _fit_frame(self) -> None:
        line = self.fontMetrics().height()
        labels = [self.fontMetrics().horizontalAdvance(_number(step)) for step in round_steps(0, self._height, 7)]
        self._frame = QRectF(self.rect()).adjusted(max(labels) + 2 * line, 1.8 * line, -1.5 * line, -3 * line)

    def _paint_axes(self, painter: Any) -> None:
        frame, line = self._frame, self.fontMetrics().height()
        for step in round_steps(0, self._height, 7):
            y = self.place(0, step).y()
            _line(painter, _GRID, [QPointF(frame.left(), y), QPointF(frame.right(), y)])
            _text(painter, QRectF(0, y - line, frame.left() - 8, 2 * line), _ALIGN.AlignRight, _number(step))
        for step in round_steps(0, self._width, 8):
            x = self.place(step, 0).x()
            _line(painter, _GRID, [QPointF(x, frame.top()), QPointF(x, frame.bottom())])
            _text(painter, QRectF(x - 60, frame.bottom() + 4, 120, line), _ALIGN.AlignHCenter, _number(step))
        _line(painter, _INK, [frame.topLeft(), frame.bottomLeft(), frame.bottomRight()])
        _text(painter, frame.translated(0, frame.height() / 2 + 2 * line), _ALIGN.AlignHCenter, "Distance")
        painter.save()
        painter.translate(0.8 * line, frame.center().y())
        painter.rotate(-90)
        _text(painter, QRectF(-100, -line, 200, 2 * line), _ALIGN.AlignHCenter, "Semivariance")
        painter.restore()

    def _paint_directions(self, painter: Any) -> None:
        directions = list(dict.fromkeys(lag.get("azimuth_degrees") for lag in self.lags))
        most_pairs = max(lag["pairs"] for lag in self.lags)
        legend = [("●", _DIRECTION_COLOURS[0], "Data")] if directions == [None] else [
            ("●", colour, f"{azimuth:g}°") for azimuth, colour in zip(directions, _DIRECTION_COLOURS)]
        legend.append(("━", _INK if len(directions) > 1 else _DIRECTION_COLOURS[0], "Model"))
        painter.setClipRect(self._frame.adjusted(-8, 0, 8, 8))
        for azimuth, colour in zip(directions, _DIRECTION_COLOURS):
            lags = [lag for lag in self.lags if lag.get("azimuth_degrees") == azimuth]
            banded = [lag for lag in lags if "expected" in lag and self._has_band]
            curve = self.curves.get(azimuth, [])
            if banded and len(directions) <= _MOST_BANDS:
                self._paint_band(painter, banded, colour)
                legend.append(("█", "#c8d8e4", "95% band"))
            if any(self._is_off_curve(lag, curve) for lag in banded):
                _line(painter, colour, self._places(banded, "expected"), 1.5, Qt.PenStyle.DashLine)
                legend.append(("╌", _INK, "Expected of these pairs"))
            _line(painter, colour, [self.place(*point) for point in curve], 2)
            painter.setPen(QColor("white"))
            painter.setBrush(QColor(colour))
            for lag, dot in zip(lags, self._places(lags, "semivariance")):
                radius = 2.5 + 3.5 * math.sqrt(lag["pairs"] / most_pairs)
                painter.drawEllipse(dot, radius, radius)
        painter.setClipping(False)
        self._paint_legend(painter, list(dict.fromkeys(legend)))

    def _paint_band(self, painter: Any, lags: list[dict[str, Any]], colour: str) -> None:
        wash = QColor(colour)
        wash.setAlpha(36)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(wash)
        painter.drawPolygon(QPolygonF(self._places(lags, "lower_95") + self._places(lags[::-1], "upper_95")))

    def _paint_legend(self, painter: Any, entries: list[tuple[str, str, str]]) -> None:
        x, metrics = self._frame.left(), self.fontMetrics()
        for mark, colour, name in entries:
            for text, ink in ((f"{mark} ", colour), (f"{name}    ", _INK)):
                painter.setPen(QColor(ink))
                painter.drawText(QPointF(x, 1.2 * metrics.height()), text)
                x += metrics.horizontalAdvance(text)

    def _paint_handles(self, painter: Any) -> None:
        frame = self._frame
        for place in map(self.place_of, self.handles):
            guide = [QPointF(frame.left(), place.y()), place, QPointF(place.x(), frame.bottom())]
            _line(painter, "#909090", guide, 1, Qt.PenStyle.DotLine)
            painter.setPen(QPen(QColor(_INK), 1.5))
            painter.setBrush(QColor("#ffd24d"))
            half = _HANDLE_SIZE / 2
            painter.drawRect(QRectF(place.x() - half, place.y() - half, _HANDLE_SIZE, _HANDLE_SIZE))

    def _places(self, lags: list[dict[str, Any]], key: str) -> list[Any]:
        return [self.place(lag["distance"], lag[key]) for lag in lags]

    def _is_off_curve(self, lag: dict[str, Any], curve: list[tuple[float, float]]) -> bool:
        nearest = min(curve, key=lambda point: abs(point[0] - lag["distance"]), default=None)
        return nearest is not None and abs(nearest[1] - lag["expected"]) > _VISIBLE * self._height


def _handles(terms: list[Term], structures: list[dict[str, Any]]) -> list[_Handle]:
    """One for each term that levels off: at its practical range, and on top of the terms that level off sooner."""
    if [term.family.code for term in terms] != [structure["family"] for structure in structures]:
        return []
    reaches = [(structure.get("practical_range", 0), term) for term, structure in zip(terms, structures)]
    handles: list[_Handle] = []
    for reach, term in sorted(reaches, key=lambda entry: entry[0]):
        if term.family.is_nugget or (term.family.bounded and reach):
            handles.append(_Handle(term, reach, term.sill + (handles[-1].level if handles else 0)))
    return handles


def _number(value: float) -> str:
    return f"{value:,.10g}"


def _line(painter: Any, colour: str, points: list[Any], width: float = 1, style: Any = Qt.PenStyle.SolidLine) -> None:
    painter.setPen(QPen(QColor(colour), width, style))
    painter.drawPolyline(QPolygonF(points))


def _text(painter: Any, box: Any, side: Any, text: str) -> None:
    painter.setPen(QColor(_INK))
    painter.drawText(box, side | _ALIGN.AlignVCenter, text)

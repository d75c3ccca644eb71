"""One band of a small grid, with its colour bar: the variogram map, or the preview."""

from __future__ import annotations

import math
from typing import Any, Sequence

from qgis.PyQt.QtCore import QPointF, QRectF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QImage, QLinearGradient, QPainter, QPen
from qgis.PyQt.QtWidgets import QWidget

from ..drawing.scales import COLOURS, decimals, ramp, stretch
from ..geokrig import Grid

_SHADES = 64
_BAR_HEIGHT = 9


class GridPicture(QWidget):
    clicked = pyqtSignal(float, float)
    """Gives the place in the grid's coordinates."""

    def __init__(self, tail: float = 0) -> None:
        """`tail` is the share of the cells that may lie beyond the top of the colour bar."""
        super().__init__()
        self._tail = tail
        self.setMinimumSize(200, 180)
        self.message = ""
        self.is_stale = False
        self.dots: Sequence[tuple[float, float]] = ()
        self.azimuths: Sequence[float] = ()
        """Drawn as lines through the middle."""
        self.is_geographic = False
        self.grid: Grid | None = None
        self._shown: tuple[str, str] = ("", "")
        self._image, self._limits = QImage(), (0.0, 1.0)

    def show_band(self, grid: Grid | None, band: str, symbology: str) -> None:
        if grid is not None and (grid is not self.grid or self._shown != (band, symbology)):
            self._colour([[float(cell) for cell in row] for row in grid[band]], symbology)
        self.grid, self._shown = grid, (band, symbology)
        self.update()

    def paintEvent(self, event: Any) -> None:
        painter = QPainter(self)
        painter.fillRect(self.rect(), QColor("white"))
        painter.setPen(QColor("#202020"))
        if self.grid is None:
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, self.message)
        else:
            painter.setOpacity(0.45 if self.is_stale else 1)
            self._paint_bar(painter)
            self._paint_grid(painter, self.grid)
        painter.end()

    def mousePressEvent(self, event: Any) -> None:
        if self.grid is not None:
            (west, south, east, north), frame = self.grid.extent, self._frame(self.grid)
            self.clicked.emit(
                west + (event.pos().x() - frame.left()) / frame.width() * (east - west),
                north - (event.pos().y() - frame.top()) / frame.height() * (north - south))

    def _colour(self, rows: list[list[float]], symbology: str) -> None:
        cells = [cell for row in rows for cell in row if math.isfinite(cell)]
        low, high = stretch(cells, symbology, self._tail)
        self._limits = low, min(high, max(cells, default=high))
        colours = ramp(symbology)
        shades = [colours.color(shade / (_SHADES - 1)).rgba() for shade in range(_SHADES)]
        self._image = QImage(len(rows[0]), len(rows), QImage.Format.Format_ARGB32)
        self._image.fill(0)
        for y, row in enumerate(rows):
            for x, cell in enumerate(row):
                if math.isfinite(cell):
                    self._image.setPixel(x, y, shades[min(int((cell - low) / (high - low) * _SHADES), _SHADES - 1)])

    def _frame(self, grid: Grid) -> Any:
        west, south, east, north = grid.extent
        width = (east - west) * (math.cos(math.radians((south + north) / 2)) if self.is_geographic else 1)
        room = QRectF(self.rect()).adjusted(6, 6, -6, -(self.fontMetrics().height() + 12))
        scale = min(room.width() / width, room.height() / (north - south))
        frame = QRectF(0, 0, width * scale, (north - south) * scale)
        frame.moveCenter(room.center())
        return frame

    def _paint_grid(self, painter: Any, grid: Grid) -> None:
        (west, south, east, north), frame = grid.extent, self._frame(grid)
        painter.drawImage(frame, self._image)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setClipRect(frame)
        painter.setPen(QPen(QColor("white"), 0.6))
        painter.setBrush(QColor("#202020"))
        for x, y in self.dots:
            across = ((x - west) % 360 if self.is_geographic else x - west) / (east - west)
            place = QPointF(across * frame.width(), (north - y) / (north - south) * frame.height())
            painter.drawEllipse(frame.topLeft() + place, 1.6, 1.6)
        painter.setPen(QPen(QColor("white"), 1.2, Qt.PenStyle.DashLine))
        for angle in map(math.radians, self.azimuths):
            arm = QPointF(math.sin(angle), -math.cos(angle)) * frame.width()
            painter.drawLine(frame.center() - arm, frame.center() + arm)

    def _paint_bar(self, painter: Any) -> None:
        metrics, places = self.fontMetrics(), decimals(self._limits[1] - self._limits[0] or abs(self._limits[0]))
        low, high = (f"{limit:,.{places}f}" for limit in self._limits)
        row = QRectF(8, self.height() - metrics.height() - 6, self.width() - 16, metrics.height())
        painter.drawText(row, Qt.AlignmentFlag.AlignLeft, low)
        painter.drawText(row, Qt.AlignmentFlag.AlignRight, high)
        inset = (row.height() - _BAR_HEIGHT) / 2
        bar = row.adjusted(metrics.horizontalAdvance(low) + 6, inset, -metrics.horizontalAdvance(high) - 6, -inset)
        gradient, colours = QLinearGradient(bar.topLeft(), bar.topRight()), COLOURS[self._shown[1]]
        for index, colour in enumerate(colours):
            gradient.setColorAt(index / (len(colours) - 1), QColor(colour))
        painter.fillRect(bar, gradient)

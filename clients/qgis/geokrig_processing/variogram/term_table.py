"""The table in which terms are edited, added and held."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QIcon, QValidator
from qgis.PyQt.QtWidgets import (
    QAbstractSpinBox, QComboBox, QDoubleSpinBox, QHBoxLayout, QHeaderView, QTableWidget, QToolButton, QWidget,
)

from .terms import NUMBERS, Family, Term, rounded

_HEADINGS = {
    "Term": "The shape of the curve.",
    "Partial sill": "What the term adds to the curve. For a term that never levels off, its multiplier.",
    "Range": "The range parameter, as in gstat. For a power term, the exponent.",
    "Kappa": "The smoothness or shape.",
    "Azimuth": "The direction of most continuity, in degrees clockwise from north.",
    "Ratio": "The range across that direction over the range along it. With 1, all directions are alike.",
    "": "",
}
_LARGEST = 1e30
_FIXED_STEPS = {"azimuth": 5.0, "ratio": 0.05, "exponent": 0.05}


class NumberBox(QDoubleSpinBox):
    """For numbers of any size. Unless it has a step, the arrows and the wheel change it by a twentieth."""

    def __init__(self, least: float = 0, most: float = _LARGEST, step: float = 0, first: float = 1) -> None:
        """`first` is where a step up from 0 lands."""
        super().__init__()
        self._step, self._first = step, first
        self.setDecimals(30)
        self.setRange(least, most)
        self.setKeyboardTracking(False)
        self.setCorrectionMode(QAbstractSpinBox.CorrectionMode.CorrectToPreviousValue)
        self.setMinimumWidth(60)

    def textFromValue(self, value: float) -> str:
        return f"{value:.9g}"

    def valueFromText(self, text: str) -> float:
        return float(text.replace(",", "."))

    def validate(self, text: str, position: int) -> tuple[Any, str, int]:
        try:
            is_good = self.minimum() <= self.valueFromText(text) <= self.maximum()
        except ValueError:
            is_good = False
        return QValidator.State.Acceptable if is_good else QValidator.State.Intermediate, text, position

    def fixup(self, text: str) -> str:
        return text

    def stepBy(self, steps: int) -> None:
        if self._step:
            value = round(self.value() + steps * self._step, 9)
            self.setValue(value % self.maximum() if self.wrapping() else value)
        else:
            self.setValue(rounded(self.value() * 1.05 ** steps if self.value() or steps < 0 else self._first))

    def show_value(self, value: float) -> None:
        """Without the signal that the user's own changes give."""
        self.blockSignals(True)
        self.setValue(value)
        self.blockSignals(False)


class TermTable(QTableWidget):
    edited = pyqtSignal()
    familyChosen = pyqtSignal(int, str)
    removalAsked = pyqtSignal(int)

    def __init__(self) -> None:
        super().__init__(0, len(_HEADINGS))
        self.setHorizontalHeaderLabels(_HEADINGS)
        for column, meaning in enumerate(_HEADINGS.values()):
            self.horizontalHeaderItem(column).setToolTip(meaning)
        self.verticalHeader().hide()
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setSectionResizeMode(len(_HEADINGS) - 1, QHeaderView.ResizeMode.ResizeToContents)
        self.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self._terms: list[Term] = []
        self.boxes: dict[tuple[int, str], NumberBox] = {}
        self.locks: dict[tuple[int, str], Any] = {}

    def show_terms(self, terms: list[Term], families: dict[str, Family]) -> None:
        if [(id(term), term.family) for term in terms] != [(id(term), term.family) for term in self._terms]:
            self._terms, self.boxes, self.locks = list(terms), {}, {}
            self.setRowCount(0)
            self.setRowCount(len(terms))
            for row, term in enumerate(terms):
                self._build_row(row, term, families)
        for (row, number), box in self.boxes.items():
            box.show_value(getattr(terms[row], number))

    def _build_row(self, row: int, term: Term, families: dict[str, Family]) -> None:
        combo = QComboBox()
        for family in families.values():
            combo.addItem(family.name[0].upper() + family.name[1:], family.code)
        combo.setCurrentIndex(combo.findData(term.family.code))
        combo.activated.connect(lambda index: self.familyChosen.emit(row, combo.itemData(index)))
        self.setCellWidget(row, 0, combo)
        for column, number in enumerate(NUMBERS, 1):
            if term.has(number):
                self.setCellWidget(row, column, self._cell(row, term, number))
        remove = _button(QgsApplication.getThemeIcon("/symbologyRemove.svg"), "Remove this term")
        remove.setEnabled(len(self._terms) > 1)
        remove.clicked.connect(lambda: self.removalAsked.emit(row))
        self.setCellWidget(row, len(NUMBERS) + 1, remove)

    def _cell(self, row: int, term: Term, number: str) -> Any:
        kind = term.family.range if number == "range" else number
        limits = {
            "kappa": (term.family.least_kappa, term.family.most_kappa), "azimuth": (0, 180), "ratio": (0.001, 1),
            "exponent": (0.001, 1.999), "shift": (1, _LARGEST), "range": (1 / _LARGEST, _LARGEST),
        }
        least, most = limits.get(kind, (0, _LARGEST))
        first = sum(other.sill for other in self._terms if other.family.bounded) / 100 or 0.001
        box = self.boxes[row, number] = NumberBox(least or 0, most or _LARGEST, _FIXED_STEPS.get(kind, 0), first)
        box.setWrapping(number == "azimuth")
        box.valueChanged.connect(partial(self._set, term, number))
        icon = QIcon(QgsApplication.iconPath("unlockedGray.svg"))
        icon.addFile(QgsApplication.iconPath("locked.svg"), state=QIcon.State.On)
        lock = self.locks[row, number] = _button(icon, "Hold this number when refitting")
        lock.setCheckable(True)
        lock.setChecked(number in term.held)
        lock.toggled.connect(lambda is_held: (term.held.add if is_held else term.held.discard)(number))
        cell = QWidget()
        layout = QHBoxLayout(cell)
        layout.setContentsMargins(1, 0, 1, 0)
        layout.setSpacing(0)
        layout.addWidget(box, 1)
        layout.addWidget(lock)
        return cell

    def _set(self, term: Term, number: str, value: float) -> None:
        setattr(term, number, value)
        self.edited.emit()


def _button(icon: Any, meaning: str) -> Any:
    button = QToolButton()
    button.setIcon(icon)
    button.setAutoRaise(True)
    button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    button.setToolTip(meaning)
    button.setAccessibleName(meaning)
    return button

"""The window itself: it lays out the parts, passes on the user's changes, and shows the answers."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any, Callable

import qgis.utils
from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QApplication, QCheckBox, QComboBox, QDialog, QFileDialog, QGridLayout, QLabel, QLineEdit, QMenu, QProgressBar,
    QPushButton, QVBoxLayout,
)

from ..geokrig._catalog import Tool
from ..help_page import as_html
from ..lifetime import keep_alive
from .chart import Chart
from .choice import Choice
from .controls import ClassPicker, DataPicker, row_of
from .grid_picture import GridPicture
from .layer_watch import LayerWatch
from .messages import Messages
from .modeller import Modeller
from .opening import Opening, opening_of
from .score_table import ScoreTable
from .term_table import TermTable
from .terms import notation

_TRENDS = ("Constant", "Plane", "Quadratic")
_FITS = {"Refit to the dots": "wls", "Refit by likelihood": "reml"}
_FIT_MEANINGS = {
    "wls": "Weighted least squares on the classes shown. Show directions to fit an azimuth and a ratio.",
    "reml": "Restricted maximum likelihood on the points themselves, as the automatic model is fitted.",
}


def open_window(
    parent: Any, tool: Tool | None = None, values: dict[str, Any] | None = None,
    use: Callable[[Choice], None] | None = None,
) -> VariogramWindow:
    """From a tool's dialog, it starts with the dialog's `values`, and ends by calling `use`."""
    krige = QgsApplication.processingRegistry().createAlgorithmById("geokrig:krige")
    window = VariogramWindow(parent, krige, opening_of(krige.tool, tool or krige.tool, values or {}), use)
    keep_alive(window).show()
    return window


def close_windows() -> None:
    for widget in QApplication.topLevelWidgets():
        if isinstance(widget, VariogramWindow):
            widget.close()


class VariogramWindow(QDialog):
    def __init__(self, parent: Any, krige: Any, opening: Opening, use: Callable[[Choice], None] | None) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle("Variogram model")
        self._krige, self._opening, self._use = krige, opening, use
        self.modeller = Modeller(krige, self)
        iface = qgis.utils.iface
        self.data = None if opening.has_data else DataPicker(iface.activeLayer() if iface else None)
        self.classes, self.chart, self.table, self.scores = ClassPicker(), Chart(), TermTable(), ScoreTable()
        self.variogram_map, self.preview = GridPicture(tail=0.05), GridPicture()
        self.transform, self.trend, self.band = QComboBox(), QComboBox(), QComboBox()
        self.notation, self.messages, self.activity = QLineEdit(), Messages(), QProgressBar()
        self.local_errors = QCheckBox("Local error bars")
        self._watch: LayerWatch | None = None
        self._notation = ""
        self.buttons: dict[str, Any] = {}
        self._lay_out()
        self.modeller.settings["error_bars"] = "local" if opening.has_local_errors else None
        self._connect()
        self._open(opening.model)

    def _lay_out(self) -> None:
        self.transform.addItems(self._opening.transforms)
        self.transform.setCurrentText(self._opening.given.get("transform") or "")
        self.trend.addItems(_TRENDS if self._opening.has_trend else _TRENDS[:1])
        self.band.addItems(["Prediction", "Standard error"])
        self.notation.setToolTip("Type or paste a model, and press Enter. Numbers that are left out are fitted.")
        self.local_errors.setChecked(self._opening.has_local_errors)
        self.local_errors.setEnabled(self._opening.has_error_bars)
        self.local_errors.setToolTip(
            "Scale the errors to the data nearby, as the automatic map does. That also hides a wrong sill.")
        self.table.setFixedHeight(4 * self.table.verticalHeader().defaultSectionSize() + 30)
        self.activity.setRange(0, 0)
        self.activity.setFixedWidth(90)
        self.variogram_map.setToolTip("Semivariance by east and north separation. Click to look along a direction.")
        add, self._families = self._button("Add term"), QMenu(self)
        add.setMenu(self._families)
        fits = [self._button(text, partial(self._refit, method), _FIT_MEANINGS[method])
                for text, method in _FITS.items()]
        automatic = self._button("Automatic", self._restart, "Start again from the model that kriging would choose.")
        ending = self._button("Use this model", self._hand_over) if self._use else self._button("Krige…", self._map)

        model, maps = QVBoxLayout(), QVBoxLayout()
        model.addWidget(self.classes)
        model.addWidget(self.chart, 1)
        model.addWidget(self.table)
        model.addLayout(row_of(add, *fits, automatic, None, self.activity))
        maps.addLayout(row_of("Variogram map", None))
        maps.addWidget(self.variogram_map, 2)
        maps.addLayout(row_of("Preview", None, self.band))
        maps.addWidget(self.preview, 3)
        maps.addWidget(self.scores)
        layout = QGridLayout(self)
        subject = self.data or QLabel(f"<b>{as_html(str(self._opening.values['VALUE']))}</b>, as in the dialog")
        settings = ["  Transform", self.transform, "  Mean", self.trend, " ", self.local_errors]
        layout.addLayout(row_of(subject, *settings, None), 0, 0, 1, 2)
        layout.addLayout(model, 1, 0)
        layout.addLayout(maps, 1, 1)
        layout.addWidget(self.messages, 2, 0, 1, 2)
        closing = [self._button("Save model…", self._save), ending, self._button("Close", self.close)]
        layout.addLayout(row_of("Model", self.notation, *closing), 3, 0, 1, 2)
        layout.setColumnStretch(0, 7)
        layout.setColumnStretch(1, 3)
        layout.setRowStretch(1, 1)
        room = self.screen().availableSize() if hasattr(self, "screen") else self.maximumSize()
        self.resize(min(1150, room.width()), min(820, room.height() - 60))

    def _button(self, text: str, action: Callable[[], Any] | None = None, meaning: str = "") -> Any:
        button = self.buttons[text] = QPushButton(text)
        # Enter finishes a number, and must not also press a button.
        button.setAutoDefault(False)
        button.setToolTip(meaning)
        if action is not None:
            button.clicked.connect(lambda: action())
        return button

    def _connect(self) -> None:
        modeller = self.modeller
        modeller.termsChanged.connect(self._show_terms)
        modeller.answered.connect(self._show_answers)
        self.finished.connect(self._let_go)
        if self.data is not None:
            self.data.changed.connect(self._open)
        self.transform.activated.connect(self._restart)
        self.trend.activated.connect(lambda degree: self._set("trend", degree))
        self.local_errors.toggled.connect(lambda is_on: self._set("error_bars", "local" if is_on else None))
        self.notation.returnPressed.connect(lambda: modeller.adopt(self.notation.text()))
        self.band.currentIndexChanged.connect(self._show_answers)
        self.classes.changed.connect(self._set_classes)
        self.variogram_map.clicked.connect(self.classes.look_along)
        self.table.edited.connect(modeller.changed)
        self.table.familyChosen.connect(self._set_family, Qt.ConnectionType.QueuedConnection)
        self.table.removalAsked.connect(self._remove_term, Qt.ConnectionType.QueuedConnection)
        self.chart.dragged.connect(lambda: modeller.changed(by_user=False))
        self._families.triggered.connect(lambda action: self._add_term(action.data()))

    def _let_go(self) -> None:
        if self.data is not None:
            self.data.blockSignals(True)
        self._watch_layer(None)
        self.modeller.open(None, {})

    def _values(self) -> dict[str, Any] | None:
        return self.data.values() if self.data is not None else self._opening.values

    def _open(self, model: str = "") -> None:
        self._watch_layer(self._values())
        # A saved model brings its own transform.
        self.modeller.open(self._values(), self._opening.given if model else self._given(), model)

    def _watch_layer(self, values: dict[str, Any] | None) -> None:
        if self._watch is not None:
            self._watch.blockSignals(True)
            self._watch.deleteLater()
        self._watch = LayerWatch(values["POINTS"], self) if values else None
        if self._watch is not None:
            self._watch.changed.connect(self._read_again)
            # The list of layers moves on to another without saying so.
            after_removal = self.data.list_fields if self.data is not None else self.reject
            self._watch.removed.connect(after_removal, Qt.ConnectionType.QueuedConnection)

    def _read_again(self) -> None:
        """A model that the user has worked on is kept."""
        modeller = self.modeller
        given, model = modeller.own_start or (self._given(), "")
        modeller.open(self._values(), given, model)

    def _given(self) -> dict[str, Any]:
        transform, given = self.transform.currentText(), self._opening.given
        is_same = transform == given.get("transform")
        return {**given, "transform": transform, "box_cox_lambda": given.get("box_cox_lambda") if is_same else None}

    def _restart(self) -> None:
        if self.modeller.study is None:
            self._open()
        else:
            self.modeller.start(self._given())

    def _refit(self, method: str) -> None:
        self.modeller.refit(method, lambda term, number: True)

    def _set(self, setting: str, value: Any) -> None:
        self.modeller.settings[setting] = value
        self.modeller.changed()

    def _set_classes(self) -> None:
        self.modeller.classes = self.classes.arguments()
        self.modeller.classes_changed()

    def _add_term(self, code: str) -> None:
        if self.modeller.study is not None:
            self.modeller.terms.append(self.modeller.sketch(self.modeller.study.families[code]))
            self.modeller.changed(by_user=False)

    def _remove_term(self, row: int) -> None:
        del self.modeller.terms[row]
        self.modeller.changed(by_user=False)

    def _set_family(self, row: int, code: str) -> None:
        """A range parameter means something else in each family, so the new term is fitted into the old one's place."""
        modeller, old = self.modeller, self.modeller.terms[row]
        if modeller.study is None or code == old.family.code:
            return
        new = modeller.terms[row] = modeller.sketch(modeller.study.families[code])
        if old.family.range == new.family.range:
            new.sill, new.range, new.held = old.sill, old.range, old.held
        if new.has("ratio"):
            new.azimuth, new.ratio = old.azimuth, old.ratio
        modeller.changed(by_user=False)
        modeller.refit("wls", lambda term, number: term is new and number in ("sill", "range"))

    def _show_terms(self) -> None:
        modeller = self.modeller
        families = modeller.study.families if modeller.study else {}
        self.table.show_terms(modeller.terms, families)
        if self._families.isEmpty():
            for family in families.values():
                self._families.addAction(family.name[0].upper() + family.name[1:]).setData(family.code)
        if modeller.terms:
            self.trend.setCurrentIndex(modeller.settings["trend"])
            self.transform.setCurrentText(modeller.settings["transform"])
        self._show_answers()

    def _show_answers(self) -> None:
        modeller, busy = self.modeller, self.modeller.busy
        study, sample, trial = modeller.study, modeller.sample, modeller.trial
        self.chart.message = (
            "Working…" if busy else "No two points are within the cutoff. Raise it." if sample is not None
            else "" if modeller.faults else "Choose a layer of points and a value.")
        self.chart.show_data(sample, modeller.curve, modeller.terms, not {"sample"} & {*busy, *modeller.faults})
        if sample is not None and "cutoff" not in modeller.classes:
            self.classes.show_usual(sample.summary["cutoff"])
        self.variogram_map.azimuths = modeller.classes.get("azimuth") or []
        surface = modeller.surface.outputs["map"] if modeller.surface else None
        self.variogram_map.show_band(surface, "semivariance", "values")
        self.preview.message, self.preview.is_stale = trial.no_map if trial else "", "trial" in busy
        self.preview.dots, self.preview.is_geographic = (study.dots, study.is_geographic) if study else ((), False)
        band, symbology = (("prediction", "values"), ("std_error", "errors"))[self.band.currentIndex()]
        self.preview.show_band(trial.result.outputs.get("out") if trial else None, band, symbology)
        self.scores.show_scores(trial, modeller.automatic, "trial" in busy)
        if self._notation != notation(modeller.terms):
            self._notation = notation(modeller.terms)
            self.notation.setText(self._notation)
            self.notation.setCursorPosition(0)
        self.messages.show_state(modeller)
        self.activity.setVisible(bool(busy - {"curve"}))
        self.classes.setEnabled(sample is not None)
        self.trend.setEnabled(bool(modeller.terms))
        for text, button in self.buttons.items():
            button.setEnabled(text in ("Close", "Automatic") or bool(modeller.terms))
        self.buttons["Save model…"].setEnabled(trial is not None and "trial" not in busy)

    def _save(self) -> None:
        trial = self.modeller.trial
        usual = Path(QgsProject.instance().homePath() or Path.home(), f"{(self._values() or {}).get('VALUE')}.json")
        name, _ = QFileDialog.getSaveFileName(self, "Save the model", str(usual), "Saved models (*.json)")
        if name and trial is not None:
            # Not every platform's dialog adds the extension, or asks before a file of that name is replaced.
            name += "" if Path(name).suffix or Path(f"{name}.json").exists() else ".json"
            try:
                Path(name).write_text(trial.result.summary["model"]["saved"], encoding="utf-8")
            except OSError as error:
                self.modeller.faults["saving"] = f"'{name}' could not be written ({error.strerror}). Choose another."
            else:
                self.modeller.faults.pop("saving", None)
            self.messages.show_state(self.modeller)

    def _hand_over(self) -> None:
        if self._use is not None:
            self._use(self.modeller.choice)
        self.accept()

    def _map(self) -> None:
        """The Krige dialog has the choices that are left: the grid, a mask and where to save."""
        import processing

        values = {**(self._values() or {}), **self.modeller.choice.values_for(self._krige.tool, {})}
        keep_alive(processing.createAlgorithmDialog("geokrig:krige", values)).show()

"""Cross-validation scores of the model, beside the automatic one's."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QGridLayout, QGroupBox, QLabel

from .study import Trial

# The field of the contract's Scores, its caption and format, and what it should be.
_ROWS = [
    ("rmse", "RMSE", "{:,.4g}", "The typical error of a prediction. Less is better."),
    ("mean_error", "Mean error", "{:,.3g}", "Predicted minus observed. It should be near 0."),
    ("crps", "CRPS", "{:,.4g}", "Scores predictions and error bars together. Less is better."),
    ("standardised_sd", "Error / standard error", "{:.2f}", "Near 1 where the error bars are honest."),
    ("coverage_95", "Inside 95% interval", "{:.0%}", "Near 95% where the error bars are honest."),
]


class ScoreTable(QGroupBox):
    def __init__(self) -> None:
        super().__init__("Each point left out in turn")
        layout = QGridLayout(self)
        layout.setVerticalSpacing(2)
        self.cells = {(name, column): QLabel() for name, *_ in _ROWS for column in (1, 2)}
        for column, heading in enumerate(("This model", "Automatic"), 1):
            layout.addWidget(QLabel(f"<b>{heading}</b>"), 0, column, Qt.AlignmentFlag.AlignRight)
        for row, (name, caption, _, meaning) in enumerate(_ROWS, 1):
            label = QLabel(caption)
            label.setToolTip(meaning)
            layout.addWidget(label, row, 0)
            for column in (1, 2):
                layout.addWidget(self.cells[name, column], row, column, Qt.AlignmentFlag.AlignRight)

    def show_scores(self, trial: Trial | None, automatic: Trial | None, is_stale: bool) -> None:
        for column, one in enumerate((trial, automatic), 1):
            scores = one.result.summary.get("validation", {}) if one else {}
            for name, _, form, _ in _ROWS:
                # Four digits of a large number would take an exponent.
                form = "{:,.0f}" if abs(scores.get(name, 0)) >= 999 else form
                self.cells[name, column].setText(form.format(scores[name]) if name in scores else "–")
                self.cells[name, column].setEnabled(column == 2 or not is_stale)

"""What the window has to say: faults first, then warnings and advice."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QTextBrowser

from ..help_page import as_html
from .modeller import Modeller

_HINT = "Drag the yellow squares, or change the numbers. A refit leaves locked numbers alone."
_FAR_DOTS = (
    "The automatic model is fitted to the points, not to the dots, and may leave the far dots, which count little in "
    "the map. Those inside the band agree with it. To look closer, lower the cutoff, or set Mean to Plane on a slope.")
# A dot looks far from the curve when it is this share of the curve's height away.
_FAR = 0.25


class Messages(QTextBrowser):
    def __init__(self) -> None:
        super().__init__()
        self.setFixedHeight(3 * self.fontMetrics().lineSpacing() + 12)
        self._shown = ""

    def show_state(self, modeller: Modeller) -> None:
        faults = dict.fromkeys(f"<b style='color: #d32f2f'>{as_html(text)}</b>" for text in modeller.faults.values())
        notes = [*modeller.warnings, *(modeller.study.notes if modeller.study else []), *_advice(modeller), _HINT]
        text = "<br>".join([*faults, *(as_html(note) for note in notes)])
        if text != self._shown:
            self._shown = text
            self.setHtml(text)


def _advice(modeller: Modeller) -> list[str]:
    advice = [
        f"The {term.family.name} term adds nothing, so it can go."
        for term in modeller.terms if not term.sill and not term.family.is_nugget and len(modeller.terms) > 1]
    lags = [lag for lag in modeller.sample.summary["lags"] if "expected" in lag] if modeller.sample else []
    far = [lag for lag in lags if abs(lag["semivariance"] - lag["expected"]) > _FAR * lag["expected"]]
    return advice + ([_FAR_DOTS] if 5 * len(far) > len(lags) and not modeller.own_start else [])

"""The state of the window: the model as it stands, and the server's latest answers about it."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ..geokrig import GeoKrigError, Result
from .choice import Choice
from .lane import Lane
from .study import Study, Trial
from .terms import Family, Term, notation, terms_of

# These are about a grid, and the preview's is not the user's.
_PREVIEW_WARNINGS = ("all_masked", "targets_far")
# Fewer leave the cells of a fine variogram map with a pair or two each.
_MANY_POINTS = 500
# A fit that has no use for a term leaves it a trace of the sill.
_NEGLIGIBLE = 1e-6


class Modeller(QObject):
    termsChanged = pyqtSignal()
    """The terms or settings were changed by something other than the user's typing."""
    answered = pyqtSignal()

    def __init__(self, krige: Any, parent: Any) -> None:
        super().__init__(parent)
        self._krige = krige
        names = ("fit", "curve", "sample", "surface", "trial")
        self._lanes = {name: Lane(self, quick=name == "curve") for name in names}
        for name, lane in self._lanes.items():
            lane.busyChanged.connect(self.answered)
            lane.failed.connect(partial(self._fail, name))
        self.classes: dict[str, Any] = {}
        """The sample variogram's `azimuth`, `cutoff` and `width`."""
        self.study: Study | None = None
        self.settings: dict[str, Any] = {}
        self.terms: list[Term] = []
        self.faults: dict[str, str] = {}
        self.automatic: Trial | None = None
        self.trial: Trial | None = None
        self.sample: Result | None = None
        self.curve: Result | None = None
        self.surface: Result | None = None
        """The variogram map."""
        self._surface_asked: dict[str, Any] = {}
        self.own_start: tuple[dict[str, Any], str] | None = None
        """The settings and the model, once they are the user's and not the automatic ones."""

    @property
    def busy(self) -> set[str]:
        return {name for name, lane in self._lanes.items() if lane.is_busy}

    @property
    def choice(self) -> Choice:
        return Choice(self.terms, self.settings)

    @property
    def warnings(self) -> list[str]:
        results = [self.sample, *(trial.result for trial in (self.trial, self.automatic) if trial)]
        return list(dict.fromkeys(
            self.study.reword(str(warning)) for result in results if result is not None and self.study
            for warning in result.warnings if warning.code not in _PREVIEW_WARNINGS))

    def open(self, values: dict[str, Any] | None, given: dict[str, Any], model: str = "") -> None:
        """Starts on new data, from a model if there is one, and else from the automatic one."""
        self.study, self.classes = None, {"azimuth": self.classes.get("azimuth")}
        self._forget_model()
        self.own_start = (given, model) if model else None

        def opened(study: Study) -> None:
            self.study = study
            self.start(given, model)

        if values:
            self._lanes["fit"].ask(partial(Study, self._krige, values), opened)
        self.termsChanged.emit()

    def start(self, given: dict[str, Any], model: str = "") -> None:
        """Asks for the automatic model, with the transform and any trend that are `given`."""
        if self.study is None:
            return
        study = self.study
        self._forget_model()
        self.own_start = (given, model) if model else None

        def choose(cancel: Any) -> tuple[Trial, dict[str, Any], GeoKrigError | None]:
            try:
                stated = study.variogram({**given, "model": model, "fit": "reml"}, cancel) if model else None
            except GeoKrigError as error:
                return study.automatic(given, cancel), {}, error
            own = stated.summary["model"] if stated is not None else {}
            return study.automatic({**given, **_scale_of(own)} if own else given, cancel), own, None

        def chosen(outcome: tuple[Trial, dict[str, Any], GeoKrigError | None]) -> None:
            self.automatic, own, refusal = outcome
            start = own or self.automatic.result.summary["model"]
            self.terms = terms_of(start, study.families)
            self.settings.update(_scale_of(start), trend=start["trend"])
            self.changed(by_user=False)
            self.own_start = self.own_start if own else None
            if refusal is not None:
                self._fail("fit", refusal)

        self._lanes["fit"].ask(choose, chosen)
        self.termsChanged.emit()

    def adopt(self, model: str) -> None:
        """Takes a model in notation, whose open numbers are fitted."""
        if self.study is None or not self.terms or not model.strip():
            return
        families = self.study.families

        def read(result: Result) -> None:
            self.terms = terms_of(result.summary["model"], families)
            self.changed(by_user=False)

        self._lanes["fit"].ask(partial(self.study.variogram, {**self.settings, **self.classes, "model": model}), read)

    def refit(self, method: str, is_open: Callable[[Term, str], bool]) -> None:
        """Fits the numbers that are open and not held."""
        if self.study is None or not self.terms:
            return
        template = notation(self.terms, lambda term, number: number not in term.held and is_open(term, number))

        def fitted(result: Result) -> None:
            left = list(result.summary["model"]["structures"])
            for term in self.terms:
                structure = next((one for one in left if one["family"] == term.family.code), None)
                if structure is not None:
                    left.remove(structure)
                    term.take(structure)
            largest = max((term.sill for term in self.terms if term.family.bounded), default=0)
            for term in self.terms:
                if term.family.bounded and "sill" not in term.held and term.sill < _NEGLIGIBLE * largest:
                    term.sill = 0
            self.changed(by_user=False)

        arguments = {**self.settings, **self.classes, "model": template, "fit": method}
        self._lanes["fit"].ask(partial(self.study.variogram, arguments), fitted)

    def sketch(self, family: Family) -> Term:
        lags = self.sample.summary["lags"] if self.sample is not None else []
        distance, semivariance = (max((lag[key] for lag in lags), default=1) for key in ("distance", "semivariance"))
        return Term.sketch(family, distance, semivariance or 1)

    def changed(self, by_user: bool = True) -> None:
        """Everything follows the model."""
        if self.study is None or not self.terms:
            return
        self._lanes["fit"].cancel()
        self.faults.clear()
        self.own_start = ({**self.settings, "error_bars": None}, notation(self.terms))
        self._ask("trial", self.study.preview, self._model())
        self.classes_changed(has_same_classes=True)
        if not by_user:
            self.termsChanged.emit()

    def classes_changed(self, has_same_classes: bool = False) -> None:
        if self.study is None or not self.terms:
            return
        self.faults.pop("sample", None)
        self._ask("sample", self.study.variogram, {**self._model(), **self.classes, "envelope": True})
        if has_same_classes:
            self._ask_for_curve()

    def _model(self) -> dict[str, Any]:
        return {**self.settings, "model": notation(self.terms)}

    def _ask_for_curve(self) -> None:
        if self.study is not None and self.sample is not None:
            lags = self.sample.summary["lags"]
            azimuths = sorted({lag["azimuth_degrees"] for lag in lags if "azimuth_degrees" in lag})
            self._ask("curve", self.study.curve, {
                "model": notation(self.terms), "cutoff": self.sample.summary["cutoff"], "azimuth": azimuths})

    def _ask_for_surface(self) -> None:
        if self.study is not None and self.sample is not None:
            cutoff, points = self.sample.summary["cutoff"], self.sample.summary["data"]["points"]
            wanted = {**self.settings, "cutoff": cutoff, "width": cutoff / (7 if points < _MANY_POINTS else 15)}
            if wanted != self._surface_asked:
                self._surface_asked = wanted
                self._ask("surface", self.study.variogram, {**self._model(), **wanted, "map": True})

    def _ask(self, name: str, call: Callable[..., Any], arguments: dict[str, Any]) -> None:
        def keep(answer: Any) -> None:
            setattr(self, name, answer)
            self.faults.pop(name, None)
            if name == "sample":
                self._ask_for_curve()
                self._ask_for_surface()

        self._lanes[name].ask(partial(call, arguments), keep)

    def _fail(self, lane: str, error: Exception) -> None:
        if not isinstance(error, GeoKrigError):
            raise error
        if lane in ("curve", "trial"):
            # What an earlier model gave must not pass for this one's.
            setattr(self, lane, None)
        message = self._krige.explain(error)
        self.faults[lane] = self.study.reword(message) if self.study else message
        self.answered.emit()

    def _forget_model(self) -> None:
        for lane in self._lanes.values():
            lane.cancel()
        self.terms, self.faults, self._surface_asked = [], {}, {}
        self.automatic = self.trial = self.sample = self.curve = self.surface = None


def _scale_of(model: dict[str, Any]) -> dict[str, Any]:
    return {"transform": model["transform"] or "none", "box_cox_lambda": model.get("box_cox_lambda")}

"""A model's terms as the user edits them, and their notation."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Callable, NamedTuple

NUMBERS = ("sill", "range", "kappa", "azimuth", "ratio")


class Family(NamedTuple):
    """The catalog's VariogramFamily."""

    code: str
    name: str
    range: str
    bounded: bool
    least_kappa: float | None = None
    most_kappa: float | None = None

    @property
    def is_nugget(self) -> bool:
        return self.bounded and not self.range


@dataclass
class Term:
    family: Family
    sill: float
    range: float = 0
    kappa: float = 1.5
    azimuth: float = 0
    ratio: float = 1
    is_zonal: bool = False
    held: set[str] = field(default_factory=lambda: {"kappa", "azimuth", "ratio"})
    """The numbers that a refit leaves alone."""

    @classmethod
    def sketch(cls, family: Family, distance: float, semivariance: float) -> Term:
        """A term that would show on a chart of this size, for the user or a fit to improve."""
        if family.bounded:
            return cls(family, rounded(semivariance / 4), rounded(distance / 2) if family.range else 0)
        return cls(family, rounded(semivariance / 4 / (1 if family.range == "shift" else distance)), 1)

    def take(self, structure: dict[str, Any]) -> None:
        """Takes its numbers from one of the server's Structures."""
        self.sill, self.range = rounded(structure["sill"]), rounded(structure["range"])
        self.kappa = rounded(structure.get("kappa", self.kappa))
        self.is_zonal = structure["zonal"]
        self.ratio = 1 if self.is_zonal else rounded(structure["ratio"])
        if self.is_zonal or self.ratio < 1:
            self.azimuth = round(structure["azimuth_degrees"], 1)

    def has(self, number: str) -> bool:
        lacks = {
            "range": not self.family.range, "kappa": self.family.least_kappa is None,
            "azimuth": self.family.is_nugget, "ratio": self.family.is_nugget or self.is_zonal,
        }
        return not lacks.get(number)

    def notation(self, is_open: Callable[[str], bool]) -> str:
        def spell(number: str) -> str:
            return "?" if is_open(number) else f"{getattr(self, number):.12g}".replace("e+", "e")

        arguments = [spell("range") if self.has("range") else "0"]
        if self.is_zonal:
            arguments.append(f"zonal={spell('azimuth')}")
        elif self.ratio < 1 or is_open("ratio"):
            # A direction that meant nothing so far is not worth holding.
            arguments += ["?" if self.ratio == 1 else spell("azimuth"), spell("ratio")]
        if self.has("kappa"):
            arguments.append(f"kappa={spell('kappa')}")
        return f"{spell('sill')} {self.family.code}" + ("" if self.family.is_nugget else f"({', '.join(arguments)})")


def notation(terms: list[Term], is_open: Callable[[Term, str], bool] = lambda term, number: False) -> str:
    return " + ".join(term.notation(lambda number: is_open(term, number)) for term in terms)


def terms_of(model: dict[str, Any], families: dict[str, Family]) -> list[Term]:
    """Those of a ModelSummary, with a nugget first even where it is 0, so that there is one to raise."""
    terms = [Term(families[structure["family"]], 0) for structure in model["structures"]]
    for term, structure in zip(terms, model["structures"]):
        term.take(structure)
    nugget = next(family for family in families.values() if family.is_nugget)
    return terms if any(term.family == nugget for term in terms) else [Term(nugget, 0), *terms]


def rounded(number: float) -> float:
    """To the digits that the table shows, so that what is read is what is used."""
    return float(f"{number:.4g}")

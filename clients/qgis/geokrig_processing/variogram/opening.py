"""What the window takes from the dialog that opened it."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from ..geokrig._catalog import Tool
from ..run import is_blank

# The parameters of kriging, beside these groups, that say what is modelled.
_DATA = ("points", "value", "covariate", "error", "weight", "mean", "residual")
_DATA_GROUPS = ("reading", "search")


class Opening(NamedTuple):
    values: dict[str, Any]
    """Processing values of kriging that describe the data."""
    given: dict[str, Any]
    """The transform and trend to start with, as the client's arguments."""
    model: str
    transforms: list[str]
    """Those that the dialog's tool can take back, as it must a trend."""
    has_trend: bool
    has_error_bars: bool
    has_local_errors: bool

    @property
    def has_data(self) -> bool:
        return "POINTS" in self.values and "VALUE" in self.values


def opening_of(krige: Tool, tool: Tool, values: dict[str, Any]) -> Opening:
    values = {key: value for key, value in values.items() if not is_blank(value) and value is not False}
    single = {name: parameter for name, parameter in tool.parameters.items() if not parameter.repeated}
    names = [
        name for name, parameter in krige.parameters.items()
        if name in _DATA or parameter.path[0] in _DATA_GROUPS]
    # Candidates to compare are not all part of one mean.
    prefixes = [name.upper() for name in names if name != "covariate" or "model" in single]
    data = {key: value for key, value in values.items() if re.sub("_RASTER$|_BUILT_IN$", "", key) in prefixes}

    given = {name: values.get(name.upper()) if name in single else None for name in ("trend", "box_cox_lambda")}
    has_trend = "trend" in single
    given["trend"] = given["trend"] if has_trend else 0
    model = str(values.get("MODEL", "")).strip() if "model" in single else ""
    transforms = list(single["transform"].choices) if "transform" in single else ["none"]
    if "transform" in single and "TRANSFORM" in values:
        given["transform"] = transforms[values["TRANSFORM"]]
    elif given["box_cox_lambda"] is not None:
        given["transform"] = "box-cox"
    elif "transform" in single and not model:
        usual = single["transform"].default_text
        given["transform"] = next((word for word in transforms if usual.startswith(word)), None)
    error_bars = list(single["error_bars"].choices) if "error_bars" in single else []
    is_local = "ERROR_BARS" in values and error_bars[values["ERROR_BARS"]] == "local"
    return Opening(data, given, model, transforms, has_trend, bool(error_bars), is_local)

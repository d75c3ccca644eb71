"""The model that the window ends with, as arguments for a tool."""

from __future__ import annotations

from typing import Any, NamedTuple

from ..geokrig._catalog import Tool
from .terms import Term, notation


class Choice(NamedTuple):
    terms: list[Term]
    settings: dict[str, Any]
    """What the model goes with, such as its trend and transform, as the client's arguments."""

    def values_for(self, tool: Tool, given: dict[str, Any]) -> dict[str, Any]:
        """Processing values for a tool's dialog, which holds the `given` ones so far."""
        # Several variables share the shapes, and get sills of their own.
        is_joint = tool.name == "cokrige" or any(value for key, value in given.items() if key.startswith("SECONDARY"))
        model = notation(self.terms, lambda term, number: is_joint and number == "sill")
        values: dict[str, Any] = {"MODEL": model}
        for name, value in self.settings.items():
            parameter = tool.parameters.get(name)
            if parameter is not None and parameter.choices and value is not None:
                value = list(parameter.choices).index(value)
            if parameter is not None and not parameter.repeated:
                values[name.upper()] = value
        if tool.parameters["model"].repeated:
            values["MODEL"] = ", ".join(filter(None, [given.get("MODEL"), model]))
        return values

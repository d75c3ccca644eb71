"""The tools and their parameters, as the server describes them."""

from __future__ import annotations

import re
import textwrap
from typing import Callable, NamedTuple

from ._schema import Message

# A flag of the console client, and a code or a word after it that may be its value.
_FLAG = re.compile(r"(?<![\w-])--([a-z]+(?:-[a-z]+)*)(?: ([A-Z]+:\d+|-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|[a-z][a-z-]*))?")


class View(NamedTuple):
    """One way to draw an output."""

    shows: str
    symbology: str
    title: str
    label: str
    needs: str


class Parameter:
    def __init__(self, description: Message) -> None:
        options = description["options"]
        self.name: str = description["name"]
        self.path: list[str] = description["path"]
        self.help: str = description["help"]
        self.repeated: bool = description["repeated"]
        self.choices: dict[str, str] = {choice["word"]: choice["name"] for choice in description["choices"]}
        self.choice_help: dict[str, str] = {choice["word"]: choice["help"] for choice in description["choices"]}
        self.role: str = _word(options["role"])
        self.label: str = options["label"] or self.name
        self.unit: str = options["unit"]
        self.default_text: str = options["default_text"]
        self.required: bool = options["required"]
        self.advanced: bool = options["advanced"]
        self.positional: bool = options["positional"]
        self.parent: str = options["parent"]
        self.zero_word: str = options["zero_word"]
        self.minimum: float | None = options.get("minimum", 0 if options["positive"] else None)
        self.maximum: float | None = options.get("maximum")
        self.formats: list[str] = options["formats"]
        self.table_when: str = options["table_when"]
        self.built_in: list[str] = options["built_in"]
        # An older server's catalog lacks these.
        self.content: str = _word(options.get("content", ""))
        self.usual: bool = options.get("usual", False) or self.name == "out" or self.role == "report_output"
        self.needs: str = options.get("needs", "")
        self.layer_name: str = options.get("layer_name", "")
        self.views = [
            View(view["shows"], _word(view["symbology"]), view["title"], view["label"], view["needs"])
            for view in options.get("views", [])
        ]

    @property
    def is_output(self) -> bool:
        return self.role.endswith("_output")

    @property
    def format_keyword(self) -> str:
        """The argument that picks this output's format, named as in the console client."""
        return "format" if self.name == "out" else f"{self.name}_format"

    def explain(self) -> str:
        notes = {
            "One of": ", ".join(self.choices), "Built in": ", ".join(self.built_in), "Unit": self.unit,
            "Default": self.default_text,
        }
        return " ".join([self.help, *(f"{title}: {note}." for title, note in notes.items() if note)])


class Tool:
    def __init__(self, description: Message) -> None:
        self.name: str = description["name"]
        self.help: str = description["help"]
        self.label: str = description["options"]["label"] or self.name
        self.group: str = description["options"]["group"]
        self.example: str = description["options"]["example"]
        self.tags: list[str] = description["options"].get("tags", [])
        self.method: str = description["method"]
        self.route: str = description["route"]
        self.parameters = {parameter.name: parameter for parameter in map(Parameter, description["parameters"])}

    @property
    def keywords(self) -> list[str]:
        """Its parameters, and the format of each output that has a choice of them."""
        formats = [output.format_keyword for output in self.parameters.values() if len(output.formats) > 1]
        return [*self.parameters, *formats]

    def docstring(self) -> str:
        lines = [textwrap.fill(self.help, 100), "", "Parameters", "----------"]
        for parameter in self.parameters.values():
            kind = parameter.role.replace("_", " ") + (", one or a list" if parameter.repeated else "")
            lines += [f"{parameter.name} : {kind}", textwrap.indent(textwrap.fill(parameter.explain(), 96), "    ")]
        return "\n".join(lines)


def reword(message: str, tools: list[Tool], mention: Callable[[Parameter, str], str]) -> str:
    """Replaces the console flags in a message by `mention(parameter, value)`; the value may be empty.

    A flag is that of the first tool that has it, since advice may name another tool's.
    """
    def replace(match: re.Match[str]) -> str:
        name, word = match[1].replace("-", "_"), match[2] or ""
        parameter = next((tool.parameters[name] for tool in tools if name in tool.parameters), None)
        if parameter is None:
            return match[0]
        is_value = not word[:1].islower() or word in parameter.choices or word == parameter.zero_word
        return mention(parameter, word) if is_value else f"{mention(parameter, '')} {word}"

    return _FLAG.sub(replace, message)


def _word(enum_name: str) -> str:
    """Such as "raster_output" for ROLE_RASTER_OUTPUT; empty for an unspecified value."""
    return enum_name.partition("_")[2].lower().replace("unspecified", "")

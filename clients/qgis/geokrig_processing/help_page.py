"""A tool's help as a page, for the dialog's Help button."""

from __future__ import annotations

import html
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication

from .geokrig._catalog import Tool

_STYLE = (
    "body { font: 16px/1.45 sans-serif; max-width: 46em; margin: 2em auto; padding: 0 1em; color: #222 } "
    "dt { font-weight: bold; margin-top: .9em } dd { margin: 0 } code { font-weight: normal; color: #666 }")


def as_html(text: str) -> str:
    """The contract's comments mark names with backquotes."""
    return re.sub("`([^`]+)`", r"<i>\1</i>", html.escape(text, quote=False))


def write_help(tool: Tool, definitions: list[Any]) -> str:
    """The address of the page, which is kept in the profile. It is empty where that is read-only."""
    path = Path(QgsApplication.qgisSettingsDirPath(), "geokrig", "help", f"{tool.name}.html").absolute()
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(_page(tool, definitions), encoding="utf-8")
    return path.as_uri() if path.exists() else ""


def _page(tool: Tool, definitions: list[Any]) -> str:
    sections: dict[str, list[str]] = {"Parameters": [], "Outputs": [], "Advanced parameters": []}
    for definition in definitions:
        is_advanced = definition.flags() & definition.Flag.FlagAdvanced
        heading = "Outputs" if definition.isDestination() else "Advanced parameters" if is_advanced else "Parameters"
        parameter = tool.parameters.get(definition.name().lower())
        choices = [
            f"<li><b>{word}</b> ({number}): {as_html(meaning)}</li>"
            for number, (word, meaning) in enumerate(parameter.choice_help.items() if parameter else [])]
        sections[heading].append(
            f"<dt>{as_html(definition.description())} <code>{definition.name()}</code></dt>"
            f"<dd>{definition.help()}{'<ul>' + ''.join(choices) + '</ul>' if choices else ''}</dd>")
    title = as_html(tool.label)
    return "\n".join([
        f"<!DOCTYPE html><html lang='en'><meta charset='utf-8'><title>{title}</title><style>{_STYLE}</style>",
        f"<h1>{title}</h1><p>{as_html(tool.help)}</p>",
        f"<p>Scripts call it <code>geokrig:{as_html(tool.name)}</code>, with the names and numbers given below.</p>",
        *(f"<h2>{heading}</h2><dl>{''.join(entries)}</dl>" for heading, entries in sections.items() if entries),
    ])

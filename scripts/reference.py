"""Prints docs/reference.md from the catalog of a server's program. scripts/generate runs it."""

import re
import sys
import textwrap
from typing import Any

from geokrig import Client

INTRODUCTION = """\
# Reference

<!-- scripts/generate writes this page from protos/. -->

Every tool and option, as the server's catalog describes them. An option such as `--save-model` is `save_model` in
Python and `SAVE_MODEL` in QGIS. In a gRPC or JSON request, it is the field of that name, inside any message that the
last column names. **Bold** options are required. The console adds [its own](command-line.md): `--json`, `--server`
and `--format`."""

ROLES = {
    "ROLE_INTEGER": "whole number", "ROLE_CRS": "CRS", "ROLE_EXTENT": "xmin,ymin,xmax,ymax",
    "ROLE_RASTER_OUTPUT": "raster to write", "ROLE_TABLE_OUTPUT": "table to write",
    "ROLE_REPORT_OUTPUT": "report to write", "ROLE_FILE_OUTPUT": "file to write",
}


def prose(text: str) -> str:
    """Escapes what Markdown would take for mark-up, outside code."""
    return re.sub(r"(`[^`]*`)|([*<])", lambda match: match[1] or f"\\{match[2]}", " ".join(text.split()))


def row(*cells: str) -> str:
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def flag(name: str) -> str:
    return f"`--{name.replace('_', '-')}`"


def takes(parameter: dict[str, Any]) -> str:
    options = parameter["options"]
    kind = ROLES.get(options["role"]) or options["role"].removeprefix("ROLE_").lower().replace("_", " ")
    limits = {"from": options.get("minimum"), "up to": options.get("maximum")}
    words = [kind, "above 0" if options["positive"] else ""]
    words += [f"{word} {limit:,.15g}" for word, limit in limits.items() if limit is not None]
    words += [f"or `{word}`" for word in [options["zero_word"], *options["built_in"]] if word]
    notes = [options["unit"], ", ".join(options["formats"]), "one or more" if parameter["repeated"] else ""]
    return "; ".join(filter(None, [" ".join(filter(None, words)), *notes]))


def parameter_row(parameter: dict[str, Any]) -> str:
    options = parameter["options"]
    name = f"`{parameter['name'].upper()}`" if options["positional"] else flag(parameter["name"])
    meaning = [prose(parameter["help"])]
    meaning += [f"`{choice['word']}`: {prose(choice['help'])}" for choice in parameter["choices"]]
    meaning += [f"With {flag(options['table_when'])} it is a table."] if options["table_when"] else []
    group = ".".join(parameter["path"][:-1])
    return row(
        f"**{name}**" if options["required"] else name, takes(parameter), "<br>".join(meaning),
        prose(options["default_text"]), group and f"`{group}`")


def section(tool: dict[str, Any]) -> str:
    example = textwrap.wrap(
        tool["options"]["example"].replace(" ", "\0").replace("\0--", " --"), 116, subsequent_indent="    ",
        break_long_words=False, break_on_hyphens=False)
    return "\n".join([
        f"## {tool['name']}", "", textwrap.fill(prose(tool["help"]), 120, break_on_hyphens=False), "",
        "```sh", " \\\n".join(example).replace("\0", " "), "```", "",
        f"gRPC `{tool['method']}`; JSON `POST {tool['route']}`; QGIS `geokrig:{tool['name']}`.", "",
        row("Option", "Takes", "Meaning", "Default", "Inside"), "|---|---|---|---|---|",
        *map(parameter_row, tool["parameters"]),
    ])


def page(tools: list[dict[str, Any]]) -> str:
    index = [row("Tool", "Group", "What it does"), "|---|---|---|"] + [
        row(f"[{tool['name']}](#{tool['name']})", tool["options"]["group"],
            prose(tool["help"]).split(". ")[0].rstrip("."))
        for tool in tools]
    return "\n\n".join([INTRODUCTION, "\n".join(index), *map(section, tools)]) + "\n"


if __name__ == "__main__":
    with Client(executable=sys.argv[1]) as client:
        sys.stdout.buffer.write(page(client.catalog["tools"]).encode())

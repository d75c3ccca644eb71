"""A tool of the catalog as a Processing algorithm."""

from __future__ import annotations

import html
import re
import tempfile
import unicodedata
from concurrent.futures import wait
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingAlgorithm, QgsProcessingException, QgsVectorLayer

from . import settings
from .connection import Connection
from .destinations import Destinations, define_destinations
from .dialogs import ask_for_touches
from .geokrig import Cancelled, Client, GeoKrigError, Result, Unavailable
from .geokrig._arguments import build_request
from .geokrig._catalog import Tool
from .geokrig._layers import Layers
from .help_page import as_html, write_help
from .layers import is_unopened_table
from .origin import origin_of
from .program import locate
from .program.notice import warning_in_help
from .roles import read_arguments, role_of
from .run import CancelButton, Run


class Algorithm(QgsProcessingAlgorithm):
    def __init__(self, tool: Tool, connection: Connection) -> None:
        super().__init__()
        self.tool = tool
        self._connection = connection

    def createInstance(self) -> Algorithm:
        return Algorithm(self.tool, self._connection)

    def name(self) -> str:
        return self.tool.name

    def displayName(self) -> str:
        return self.tool.label

    def group(self) -> str:
        return self.tool.group

    def groupId(self) -> str:
        return re.sub(r"\W", "", self.tool.group.lower())

    def tags(self) -> list[str]:
        # The toolbox's search minds accents, and not everyone types them.
        plain = [unicodedata.normalize("NFKD", tag).encode("ascii", "ignore").decode() for tag in self.tool.tags]
        return list(dict.fromkeys(["geokrig", *self.tool.tags, *plain]))

    def icon(self) -> Any:
        return self.provider().icon() if self.provider() else super().icon()

    def svgIconPath(self) -> str:
        return self.provider().svgIconPath() if self.provider() else super().svgIconPath()

    def shortDescription(self) -> str:
        return self.tool.help.split(". ")[0].rstrip(".") + "."

    def shortHelpString(self) -> str:
        usual = [
            f"<b>{html.escape(definition.description())}</b>: {definition.help()}"
            for definition in self.parameterDefinitions() if not definition.flags() & definition.Flag.FlagAdvanced
        ]
        return "\n".join([*warning_in_help(), html.escape(self.tool.help), *usual])

    def helpUrl(self) -> str:
        return write_help(self.tool, self.parameterDefinitions())

    def validateInputCrs(self, parameters: dict[str, Any], context: Any) -> bool:
        """The server reprojects, so QGIS need not warn of layers in different CRSs."""
        return True

    def checkParameterValues(self, parameters: dict[str, Any], context: Any) -> tuple[bool, str]:
        """The server reads tables that QGIS cannot open, so an empty layer stands in for each."""
        missing = locate.missing(settings.current())
        if missing:
            return False, str(missing)
        stand_in = QgsVectorLayer("None", "table", "memory")
        sources = [definition.name() for definition in self.parameterDefinitions() if definition.type() == "source"]
        tables = {name: stand_in for name in sources if is_unopened_table(parameters.get(name), context.project())}
        return super().checkParameterValues({**parameters, **tables}, context)

    def initAlgorithm(self, configuration: Any = None) -> None:
        for parameter in self.tool.parameters.values():
            if parameter.is_output:
                definitions = define_destinations(self.tool, parameter)
            else:
                definitions = role_of(parameter).define(parameter)
            for definition in definitions:
                definition.setHelp(as_html(definition.help() or parameter.explain()))
                ask_for_touches(definition, parameter)
                if parameter.advanced:
                    definition.setFlags(definition.flags() | definition.Flag.FlagAdvanced)
                self.addParameter(definition)

    def processAlgorithm(self, parameters: dict[str, Any], context: Any, feedback: Any) -> dict[str, Any]:
        try:
            with tempfile.TemporaryDirectory(prefix="geokrig-") as folder:
                run = Run(self, self.tool, parameters, context, feedback, Path(folder))
                client = self.connect(feedback)
                feedback.pushDebugInfo(f"GeoKrig {client.catalog['version']}, over {client.transport}")
                arguments = read_arguments(run)
                destinations = Destinations(run, arguments)
                try:
                    result = self._call(client, {**arguments, **destinations.arguments}, run)
                except GeoKrigError as error:
                    error.reason = run.reword(error.reason)
                    raise
                for line in run.reword(result.digest).splitlines():
                    # The log does not keep the spaces that align a label and its value, or a table.
                    cells = re.split("  +", line.strip())
                    feedback.pushInfo((": " if len(cells) == 2 else " | ").join(cells))
                return destinations.deliver(result)
        except Cancelled:
            raise QgsProcessingException("Cancelled. Nothing was written.") from None
        except GeoKrigError as error:
            message = self.explain(error)
        raise QgsProcessingException(message)

    def connect(self, feedback: Any) -> Client:
        opening = self._connection.open(settings.current())
        if not opening.done():
            feedback.setProgressText("Connecting to GeoKrig")
        while not wait([opening], 0.05).done:
            if CancelButton(feedback).is_set():
                raise Cancelled("The run was cancelled.")
        return opening.result()

    def _call(self, client: Client, arguments: dict[str, Any], run: Run) -> Result:
        feedback = run.feedback
        stages: list[str] = []

        def show_progress(stage: str, fraction: float) -> None:
            if stages[-1:] != [stage]:
                stages.append(stage)
                feedback.setProgressText(stage)
            feedback.setProgress(100 * fraction)

        given = {name: value for name, value in arguments.items() if value is not None}
        tool, schema = self._live_tool(given, client.catalog), client._transport.schema

        def request(files: Any) -> dict[str, Any]:
            message = build_request(tool, schema, Layers(tool, given).arguments, files)
            if "report" in message and ".geokrig.v1.Origin" in schema.messages:
                message["report"]["origin"] = origin_of(run)
            return message

        return client._run(
            tool, request, show_progress, lambda warning: feedback.pushWarning(run.reword(str(warning))),
            CancelButton(feedback))

    def _live_tool(self, arguments: dict[str, Any], catalog: dict[str, Any]) -> Tool:
        """The dialog may have been built from the catalog of a newer server."""
        live = [Tool(tool) for tool in catalog["tools"] if tool["name"] == self.name()]
        lacking = [self.displayName()] if not live else [
            self.tool.parameters[name].label for name in arguments if name not in live[0].parameters]
        if lacking:
            raise Unavailable(
                f"This GeoKrig ({catalog['version']}) has no “{lacking[0]}”. "
                f"Upgrade it, or name another in {settings.WHERE}.")
        return live[0]

    def explain(self, error: GeoKrigError) -> str:
        """A failure in the dialog's words. After a server is lost, the next run connects anew."""
        if isinstance(error, Unavailable):
            self._connection.forget()
        if error.code == "UNAUTHENTICATED":
            return f"The server needs its token. Set “{settings.LABELS['token']}” in {settings.WHERE}."
        if error.parameter in self.tool.parameters:
            return f"{self.tool.parameters[error.parameter].label}: {error.reason}"
        if error.parameter in settings.LABELS:
            return f"{settings.LABELS[error.parameter]}: {error.reason} Correct it in {settings.WHERE}."
        return str(error)

"""A tool of the catalog as a Processing algorithm."""

from __future__ import annotations

import html
import re
import tempfile
from concurrent.futures import wait
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingAlgorithm, QgsProcessingException, QgsVectorLayer

from . import settings
from .connection import Connection
from .destinations import Destinations, define_destinations
from .geokrig import Cancelled, Client, GeoKrigError, Result, Unavailable
from .geokrig._catalog import Tool
from .layers import is_unopened_table
from .program import locate
from .program.notice import warning_in_help
from .roles import role_of
from .run import CancelButton, Run


class Algorithm(QgsProcessingAlgorithm):
    def __init__(self, tool: Tool, connection: Connection) -> None:
        super().__init__()
        self._tool = tool
        self._connection = connection

    def createInstance(self) -> Algorithm:
        return Algorithm(self._tool, self._connection)

    def name(self) -> str:
        return self._tool.name

    def displayName(self) -> str:
        return self._tool.label

    def group(self) -> str:
        return self._tool.group

    def groupId(self) -> str:
        return re.sub(r"\W", "", self._tool.group.lower())

    def tags(self) -> list[str]:
        return ["geokrig", *re.findall(r"\w{5,}", self._tool.help.lower())]

    def icon(self) -> Any:
        return self.provider().icon() if self.provider() else super().icon()

    def svgIconPath(self) -> str:
        return self.provider().svgIconPath() if self.provider() else super().svgIconPath()

    def shortDescription(self) -> str:
        return self._tool.help.split(". ")[0].rstrip(".") + "."

    def shortHelpString(self) -> str:
        usual = [
            f"<b>{html.escape(definition.description())}</b>: {definition.help()}"
            for definition in self.parameterDefinitions() if not definition.flags() & definition.Flag.FlagAdvanced
        ]
        return "\n".join([*warning_in_help(), html.escape(self._tool.help), *usual])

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
        for parameter in self._tool.parameters.values():
            if parameter.is_output:
                definitions = define_destinations(self._tool, parameter)
            else:
                definitions = role_of(parameter).define(parameter)
            for definition in definitions:
                text = html.escape(definition.help() or parameter.explain(), quote=False)
                definition.setHelp(re.sub("`([^`]+)`", r"<i>\1</i>", text))
                if parameter.advanced:
                    definition.setFlags(definition.flags() | definition.Flag.FlagAdvanced)
                self.addParameter(definition)

    def processAlgorithm(self, parameters: dict[str, Any], context: Any, feedback: Any) -> dict[str, Any]:
        try:
            with tempfile.TemporaryDirectory(prefix="geokrig-") as folder:
                run = Run(self, self._tool, parameters, context, feedback, Path(folder))
                client = self._client(run)
                arguments = {
                    name: role_of(parameter).read(parameter, run)
                    for name, parameter in self._tool.parameters.items() if not parameter.is_output
                }
                destinations = Destinations(run, arguments)
                result = self._call(client, {**arguments, **destinations.arguments}, feedback)
                for line in result.digest.splitlines():
                    # The log does not keep the spaces that align a label and its value.
                    feedback.pushInfo(re.sub(r"(?<=\S)  +", ": ", line, count=1))
                return destinations.deliver(result)
        except Cancelled:
            raise QgsProcessingException("Cancelled. Nothing was written.") from None
        except GeoKrigError as error:
            if isinstance(error, Unavailable):
                self._connection.forget()
            message = self._explain(error)
        raise QgsProcessingException(message)

    def _client(self, run: Run) -> Client:
        opening = self._connection.open(settings.current())
        if not opening.done():
            run.feedback.setProgressText("Connecting to GeoKrig")
        while not wait([opening], 0.05).done:
            if CancelButton(run.feedback).is_set():
                raise Cancelled("The run was cancelled.")
        client = opening.result()
        run.feedback.pushDebugInfo(f"GeoKrig {client.catalog['version']}, over {client.transport}")
        return client

    def _call(self, client: Client, arguments: dict[str, Any], feedback: Any) -> Result:
        stages: list[str] = []

        def show_progress(stage: str, fraction: float) -> None:
            if stages[-1:] != [stage]:
                stages.append(stage)
                feedback.setProgressText(stage)
            feedback.setProgress(100 * fraction)

        given = {name: value for name, value in arguments.items() if value is not None}
        self._check_server_has(given, client.catalog)
        return getattr(client, self.name())(
            **given, on_progress=show_progress, on_warning=lambda warning: feedback.pushWarning(str(warning)),
            cancel=CancelButton(feedback))

    def _check_server_has(self, arguments: dict[str, Any], catalog: dict[str, Any]) -> None:
        """The dialog may have been built from the catalog of a newer server."""
        live = [Tool(tool) for tool in catalog["tools"] if tool["name"] == self.name()]
        lacking = [self.displayName()] if not live else [
            self._tool.parameters[name].label for name in arguments if name not in live[0].parameters]
        if lacking:
            raise Unavailable(
                f"This GeoKrig ({catalog['version']}) has no “{lacking[0]}”. "
                f"Upgrade it, or name another in {settings.WHERE}.")

    def _explain(self, error: GeoKrigError) -> str:
        if error.code == "UNAUTHENTICATED":
            return f"The server needs its token. Set “{settings.LABELS['token']}” in {settings.WHERE}."
        if error.parameter in self._tool.parameters:
            return f"{self._tool.parameters[error.parameter].label}: {error.reason}"
        if error.parameter in settings.LABELS:
            return f"{settings.LABELS[error.parameter]}: {error.reason} Correct it in {settings.WHERE}."
        return str(error)

"""Names, styles and stacks the results of one run, as QGIS loads them or where it has them already."""

from __future__ import annotations

import re
from typing import Any, Callable

from qgis.core import QgsProcessingLayerPostProcessorInterface, QgsRasterLayer

from ..geokrig._catalog import Parameter, View
from ..run import Run
from .hull import Hull, hull_of
from .stacking import stack
from .views import draw, views_of

# For a later run to the same file: the band or field that a layer shows, and any name that it has from its value.
_SHOWS, _NAMED = "geokrig/shows", "geokrig/named"

# QGIS takes ownership of a post-processor, but does not keep its Python half alive.
_WAITING: set[_PostProcessor] = set()


class Presentation:
    def __init__(self, run: Run, inputs: dict[str, Any], files: list[str]) -> None:
        """`inputs` are the client's arguments, and `files` what the server wrote."""
        self._run, self._project = run, run.context.project()
        self._given = {name for name, value in inputs.items() if value is not None}
        # Settled now, since the run's context is gone by the time that QGIS loads the layers.
        self._names = {name: _layer_name(output, run) for name, output in run.tool.parameters.items()}
        main = next((name for name, parameter in run.tool.parameters.items() if parameter.positional), "")
        points = run.layers.get(main)
        self._points_id = None if points is None else points.id()
        self._layers: dict[str, list[str]] = {}
        # A tool that takes files of stations, and no points, gives the stations back.
        self._point_files = [inputs[main]] if points is not None else files
        self._hull: Hull | None = None

    def prepare(self) -> None:
        """Finds the data's hull, while their copy lasts and away from the window's thread."""
        self._hull = self._hull or next(filter(None, map(hull_of, self._point_files)), None)

    def await_loading(self, output: Parameter, key: str, source: str) -> None:
        details = self._run.context.layerToLoadOnCompletionDetails(source)
        # A model or a script may have named the layer.
        if details.name == self._run.algorithm.parameterDefinition(key).description():
            details.name = self._names[output.name]
        self._project = details.project
        processor = _PostProcessor(lambda layer: self._show(output, [layer], is_new=True, may_add=True))
        _WAITING.add(processor)
        details.setPostProcessor(processor)

    def refresh(self, output: Parameter, layers: list[Any], may_add: bool) -> None:
        """Draws anew the layers of a file that has been written again."""
        for layer in layers:
            layer.reload()
            layer.triggerRepaint()
        self._show(output, [layer for layer in layers if layer.isValid()], is_new=False, may_add=may_add)

    def _show(self, output: Parameter, layers: list[Any], is_new: bool, may_add: bool) -> None:
        if not layers:
            return
        views = views_of(layers[0], [view for view in output.views if not view.needs or view.needs in self._given])
        ours = {layer.customProperty(_SHOWS): layer for layer in layers if layer.customProperty(_SHOWS)}
        if views and not ours:
            ours[views[0].shows] = layers[0]
        name, usual_name = layers[0].name(), self._names[output.name]
        if not is_new:
            # A layer that was named after its value must not go on naming the old one.
            name = usual_name if layers[0].customProperty(_NAMED) == name else name.split(": ")[0]
        shown: list[Any] = []
        for view in views:
            is_added = view.shows not in ours
            if is_added and not may_add:
                continue
            layer = layers[0].clone() if is_added else ours.pop(view.shows)
            if is_new or is_added or layer.customProperty(_NAMED) == layer.name():
                layer.setName(f"{name}: {view.title}" if view.title else name)
                layer.setCustomProperty(_NAMED, layer.name() if name == usual_name else "")
            layer.setCustomProperty(_SHOWS, view.shows)
            draw(layer, view, self._hull)
            if is_added:
                self._add_beneath(layer, shown[-1] if shown else layers[0], view)
            shown.append(layer)
        if self._project is None:
            return
        # What these showed is no longer in the file.
        self._project.removeMapLayers([layer.id() for layer in ours.values()])
        if is_new:
            self._layers[output.name] = [layer.id() for layer in shown or layers]
            self._stack()

    def _add_beneath(self, layer: Any, above: Any, view: View) -> None:
        node = self._project.layerTreeRoot().findLayer(above.id()) if self._project else None
        if node is not None:
            self._project.addMapLayer(layer, False)
            added = node.parent().insertLayer(node.parent().children().index(node) + 1, layer)
            added.setExpanded(False)
            # A raster waits unseen beneath the first. Features would hide the run's other results.
            added.setItemVisibilityChecked(isinstance(layer, QgsRasterLayer) or view.symbology == "flags")

    def _stack(self) -> None:
        # A tool's later outputs sum up its earlier ones, so they lie on top.
        outputs = [self._layers[name] for name in reversed(list(self._run.tool.parameters)) if name in self._layers]
        root = self._project.layerTreeRoot()
        layers = [self._project.mapLayer(layer_id) for ids in outputs for layer_id in ids]
        stack(root, [layer for layer in layers if layer is not None], self._points_id)
        for node in [node for node in (root.findLayer(ids[0]) for ids in outputs) if node is not None]:
            # The view folds a legend that is replaced, without telling the node.
            for is_open in (False, True):
                node.setExpanded(is_open)


def _layer_name(output: Parameter, run: Run) -> str:
    given = {name: run.raw(name.upper()) for name in re.findall(r"\{(\w+)\}", output.layer_name)}
    return output.layer_name.format(**given) if output.layer_name and None not in given.values() else output.label


class _PostProcessor(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, show: Callable[[Any], None]) -> None:
        super().__init__()
        self._show = show

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        _WAITING.discard(self)
        self._show(layer)

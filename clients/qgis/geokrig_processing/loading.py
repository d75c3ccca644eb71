"""Styles results as QGIS loads them, and adds their error maps."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingLayerPostProcessorInterface, QgsRasterLayer

from .styles import views_of

# QGIS takes ownership of a post-processor, but does not keep its Python half alive.
_WAITING: set[_Styler] = set()


def style_on_load(context: Any, paths: list[str]) -> None:
    for path in filter(context.willLoadLayerOnCompletion, paths):
        details = context.layerToLoadOnCompletionDetails(path)
        styler = _Styler(details.project, paths)
        _WAITING.add(styler)
        details.setPostProcessor(styler)


class _Styler(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, project: Any, companions: list[str]) -> None:
        super().__init__()
        self._project = project
        self._companions = companions

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        _WAITING.discard(self)
        views = views_of(layer)
        if not views:
            return
        views[0].apply(layer)
        layer.triggerRepaint()
        node = self._project.layerTreeRoot().findLayer(layer.id()) if self._project else None
        if node is None:
            return
        group = node.parent()
        if isinstance(layer, QgsRasterLayer):
            self._sink_below_companions(node)
        for view in reversed(views[1:]):
            twin = layer.clone()
            twin.setName(f"{layer.name()}: {view.title}")
            view.apply(twin)
            self._project.addMapLayer(twin, False)
            below = group.children().index(group.findLayer(layer.id())) + 1
            group.insertLayer(below, twin)
        # The view folds a legend that is replaced, without telling the node.
        for is_open in (False, True):
            group.findLayer(layer.id()).setExpanded(is_open)

    def _sink_below_companions(self, node: Any) -> None:
        """A raster would hide the contours and points of its own run that were loaded before it."""
        group = node.parent()
        siblings = group.children()
        layers = [getattr(sibling, "layer", lambda: None)() for sibling in siblings]
        lowest = max(
            (index for index, layer in enumerate(layers) if layer is not None
             and not isinstance(layer, QgsRasterLayer) and layer.source().split("|")[0] in self._companions),
            default=-1)
        if lowest > siblings.index(node):
            group.insertChildNode(lowest + 1, node.clone())
            group.removeChildNode(node)

"""Gives the server a layer as QGIS shows it: with its selection, filter, edits, joins and assigned CRS."""

from __future__ import annotations

import os
from typing import Any

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem, QgsFeatureRequest, QgsFields, QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition, QgsProcessingUtils, QgsRasterFileWriter, QgsRasterNuller, QgsRasterPipe,
    QgsVectorFileWriter,
)

from .geokrig import InputError
from .geokrig._catalog import Parameter
from .run import Run, key_of

_TABLE_ENDINGS = (".csv", ".tsv", ".txt", ".dat", ".xyz", ".xlsx", ".xls")
_SELF_CONTAINED_RASTERS = (".tif", ".tiff", ".gtx")


def vector_file(parameter: Parameter, run: Run) -> str:
    value = run.raw(key_of(parameter))
    if is_unopened_table(value, run.context.project()):
        # The server reads messy tables better than QGIS does.
        return value
    source = run.get("Source", key_of(parameter))
    if source is None:
        raise InputError(f"'{value}' is not a layer that QGIS can open.", parameter.name)
    fields, run.renamed_fields[parameter.name] = _distinct_fields(source.fields())
    for old, new in run.renamed_fields[parameter.name].items():
        run.feedback.pushInfo(f"The field {old} goes by {new} in this run, since another differs from it only in case.")

    path = run.scratch_file(source.sourceName(), "gpkg")
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.layerName, options.fileEncoding = "GPKG", "features", "UTF-8"
    # Out of the way of the layer's own fields, of which "fid" need not be unique.
    options.layerOptions = ["FID=fid_geokrig", "GEOMETRY_NAME=geometry_geokrig", "SPATIAL_INDEX=NO"]
    writer = QgsVectorFileWriter.create(
        path, fields, source.wkbType(), source.sourceCrs(), run.context.transformContext(), options)
    try:
        is_good = writer.hasError() == QgsVectorFileWriter.WriterError.NoError
        # The server repairs invalid shapes. QGIS's check would throw through its own iterator, and crash later.
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        count = 0
        for count, feature in enumerate(source.getFeatures(QgsFeatureRequest(), unchecked), 1):
            run.check_cancelled()
            is_good = is_good and writer.addFeature(feature)
        if not is_good:
            raise InputError(f"The layer could not be copied for GeoKrig. {writer.errorMessage()}", parameter.name)
    finally:
        # The file is complete only once its writer has gone.
        del writer
    layer = run.layers[parameter.name] = layer_of(value, run)
    if not count and getattr(value, "selectedFeaturesOnly", False):
        raise InputError(f"No feature of {source.sourceName()} is selected. Select some, or use all.", parameter.name)
    for note in _notes(layer, value, count) if layer is not None else []:
        run.notes.append(note)
        run.feedback.pushInfo(note)
    return path


def layer_of(value: Any, run: Run) -> Any:
    """The whole layer behind a source, of which only a selection may be used."""
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source.value(run.context.expressionContext())[0]
    return QgsProcessingUtils.mapLayerFromString(value, run.context) if isinstance(value, str) else value


def raster_file(layer: Any, parameter: Parameter, run: Run) -> str:
    if layer is None or not layer.isValid():
        raise InputError("This is not a raster that QGIS can open.", parameter.name)
    provider, run.layers[layer.id()] = layer.dataProvider(), layer
    if _is_as_stored(layer):
        return layer.source()
    if not provider.xSize():
        raise InputError(f"'{layer.name()}' has no cells of its own. Export it as a GeoTIFF first.", parameter.name)

    path = run.scratch_file(layer.name(), "tif")
    pipe, nuller = QgsRasterPipe(), QgsRasterNuller()
    for band in range(1, layer.bandCount() + 1):
        nuller.setNoData(band, provider.userNoDataValues(band))
    pipe.set(provider.clone())
    pipe.insert(1, nuller)
    writer = QgsRasterFileWriter(path)
    status = writer.writeRaster(
        pipe, provider.xSize(), provider.ySize(), provider.extent(), layer.crs(), run.context.transformContext())
    if status != QgsRasterFileWriter.WriterError.NoError:
        raise InputError(f"'{layer.name()}' could not be copied. Export it as a GeoTIFF first.", parameter.name)
    return path


def is_unopened_table(value: Any, project: Any) -> bool:
    if not (isinstance(value, str) and value.lower().endswith(_TABLE_ENDINGS) and os.path.isfile(value)):
        return False
    return project is None or all(layer.source() != value for layer in project.mapLayers().values())


def _notes(layer: Any, value: Any, count: int) -> list[str]:
    """How the features that were used differ from those in the layer's file."""
    name, whole = layer.name(), layer.featureCount()
    notes = []
    if isinstance(value, QgsProcessingFeatureSourceDefinition) and (value.selectedFeaturesOnly or count < whole):
        which = "selected features" if value.selectedFeaturesOnly else "features"
        notes.append(f"Only {count:,} {which} of {name} were used, out of {whole:,}.")
    if layer.subsetString():
        notes.append(f"The layer {name} was filtered by {layer.subsetString()}.")
    if layer.isModified():
        notes.append(f"The layer {name} was used with its unsaved edits.")
    return notes


def _is_as_stored(layer: Any) -> bool:
    path = layer.source()
    if layer.providerType() != "gdal" or not path.lower().endswith(_SELF_CONTAINED_RASTERS) or not os.path.isfile(path):
        return False
    stored_crs = QgsCoordinateReferenceSystem.fromWkt(gdal.Open(path).GetProjection())
    return not layer.dataProvider().userNoDataValues(1) and stored_crs == layer.crs()


def _distinct_fields(fields: Any) -> tuple[Any, dict[str, str]]:
    """A GeoPackage cannot tell h from H, which are different heights."""
    distinct, renamed = QgsFields(), {}
    reserved = {name.lower() for name in fields.names()}
    seen = set()
    for field in fields.toList():
        name = field.name()
        if name.lower() in seen:
            renamed[name] = next(
                f"{name}_{n}" for n in range(2, len(fields) + 2) if f"{name.lower()}_{n}" not in reserved)
            reserved.add(renamed[name].lower())
            field.setName(renamed[name])
        seen.add(name.lower())
        distinct.append(field)
    return distinct, renamed

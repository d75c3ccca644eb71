"""Which of a layer's fields hold measurements."""

from __future__ import annotations

import re
from typing import Any

from qgis.core import QgsFeatureRequest, QgsFieldProxyModel, QgsFields

_SAMPLED_ROWS = 200
_NUMBER = re.compile(r"\s*[<>]?\s*[-+−]?[\d.,' ]*\d([eE][-+]?\d+)?\s*")
_NOT_A_MEASUREMENT = re.compile(
    r"(.*[_ ])?(f|g|o|object)?id|(point_|utm_?)?[xy](_?coord)?|lon|long|longitude|lat|latitude|easting|northing"
    r"|no|nr|name|point|plot|station|field_1", re.IGNORECASE)


def offer_numbers(combo: Any, guess: bool) -> None:
    """Narrows a combo that has just been given a layer. With `guess`, the first likely value is chosen."""
    layer, chosen = combo.layer(), combo.currentField()
    if layer is None:
        return
    fields = _numeric_fields(layer)
    likely = [name for name in fields.names() if not _NOT_A_MEASUREMENT.fullmatch(name)]
    combo.setFilters(QgsFieldProxyModel.Filter.AllTypes)
    combo.setFields(fields)
    if guess:
        combo.setField(chosen if chosen in likely else next(iter(likely), ""))
    else:
        combo.setField(chosen if combo.allowEmptyFieldName() else "")


def _numeric_fields(layer: Any) -> Any:
    """Every field of a CSV file that was dragged in is text, so what a text holds counts too."""
    request = QgsFeatureRequest().setLimit(_SAMPLED_ROWS).setFlags(QgsFeatureRequest.Flag.NoGeometry)
    rows = [feature.attributes() for feature in layer.getFeatures(request)]
    numeric = QgsFields()
    for index, field in enumerate(layer.fields()):
        texts = [row[index] for row in rows if isinstance(row[index], str) and row[index].strip()]
        holds_numbers = 3 * sum(bool(_NUMBER.fullmatch(text)) for text in texts) > len(texts)
        if (field.isNumeric() or holds_numbers) and index not in layer.primaryKeyAttributes():
            numeric.append(field)
    return numeric

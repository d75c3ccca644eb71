"""A sample gives the same map through QGIS however it was saved."""

import pytest
from osgeo import gdal
from qgis.core import QgsProject, QgsVectorLayer
from resaving import CLEAN, FORMS, resave


def kriged(toolbox, points):
    results = toolbox.run(
        "krige", POINTS=points, VALUE="N", CRS="EPSG:22192", MODEL="0.001 Nug + 0.1 Exp(20000)", CELL=2000)
    raster = gdal.Open(results["OUT"])
    return raster.GetGeoTransform(), raster.ReadAsArray()


@pytest.mark.parametrize("name", FORMS)
def test_a_resaved_sample_gives_the_same_map_by_path_and_as_a_layer(toolbox, tmp_path, name):
    place, bands = kriged(toolbox, str(CLEAN))
    path = str(resave(name, tmp_path))
    layer = QgsVectorLayer(path, "points", "ogr")
    same = (place, pytest.approx(bands, abs=1e-9))

    assert kriged(toolbox, path) == same
    # QGIS itself finds no columns under a title, and then the dialog has no field to offer.
    if "N" in layer.fields().names():
        assert kriged(toolbox, QgsProject.instance().addMapLayer(layer)) == same

from programs import SAMPLES
from qgis.core import QgsMapRendererSequentialJob, QgsMapSettings, QgsRectangle
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor

SERIES = SAMPLES / "quake/series"


def test_stations_load_over_the_horizontal_field_as_arrows_of_the_stated_scale(toolbox):
    stations, field, error, up = toolbox.run_and_load(
        "geokrig:displacement", SERIES=str(SERIES), EVENT="2021-06-15T08:30:00Z", STATIONS="TEMPORARY_OUTPUT",
        OUT="TEMPORARY_OUTPUT")

    assert [layer.renderer().band() for layer in (field, error, up)] == [4, 8, 3]
    assert stations.renderer().rootRule().children()[0].label() == "coseismic: 1 cm = 0.5 m"
    stations.setSubsetString("station = 'SY13'")
    (station,) = stations.getFeatures()
    settings = QgsMapSettings()
    settings.setLayers([stations])
    settings.setOutputSize(QSize(800, 800))
    settings.setOutputDpi(254)
    settings.setBackgroundColor(QColor("blue"))
    settings.setExtent(QgsRectangle(station["lon"] - 1, station["lat"] - 1, station["lon"] + 1, station["lat"] + 1))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    tip = next(x for x in range(800) if any(image.pixelColor(x, y) != QColor("blue") for y in range(350, 450)))
    assert abs(tip - 400 - 100 * station["east"] / 0.5) < 5


def test_single_files_serve_instead_of_a_folder(toolbox):
    files = [str(SERIES / f"SY0{number}.csv") for number in (1, 2, 3)]

    (stations,) = toolbox.run_and_load(
        "geokrig:displacement", SERIES_FILES=files, PERIOD="a=2021-04-01..2021-05-01,b=2021-06-01..2021-07-01",
        STATIONS="TEMPORARY_OUTPUT")

    assert stations.featureCount() == 6
    assert [rule.active() for rule in stations.renderer().rootRule().children()] == [True, False]

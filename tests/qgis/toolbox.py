"""Drives Processing in this process."""

from programs import SAMPLES, wait_until
from qgis.core import (
    QgsApplication, QgsProcessingFeedback, QgsProcessingOutputLayerDefinition, QgsProject, QgsVectorLayer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QTextEdit

TEMPORARY = "TEMPORARY_OUTPUT"
_SAMPLES = {
    "control": "tulum/control.csv?xField=x&yField=y&crs=EPSG:22192",
    "plots": "forest/plots.csv?xField=x&yField=y&crs=EPSG:32718",
    "benchmarks": "sicat/benchmarks.csv?xField=lon&yField=lat&crs=EPSG:4326",
}


def add_layer(source, name, provider="ogr"):
    return QgsProject.instance().addMapLayer(QgsVectorLayer(str(source), name, provider))


def add_sample(name):
    return add_layer(f"file://{SAMPLES}/{_SAMPLES[name]}", name, "delimitedtext")


def loading(destination):
    """A destination with "Open output file after running algorithm" ticked."""
    return QgsProcessingOutputLayerDefinition(str(destination), QgsProject.instance())


def named(name):
    (layer,) = QgsProject.instance().mapLayersByName(name)
    return layer


def shown():
    """The names in the layer tree from the top down, with those that are unticked in brackets."""
    nodes = QgsProject.instance().layerTreeRoot().findLayers()
    return [node.name() if node.isVisible() else f"[{node.name()}]" for node in nodes]


def settle(condition):
    """Lets Qt work until something holds."""
    wait_until(lambda: QgsApplication.processEvents() or condition())


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.warnings, self.stages, self.lines = [], [], []

    def pushInfo(self, text):
        self.lines.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)

    def setProgressText(self, text):
        self.stages.append(text)


class Toolbox:
    def __init__(self):
        self.provider = QgsApplication.processingRegistry().providerById("geokrig")
        self.log = Log()
        self._dialogs = []

    def configure(self, expected_tool, **settings):
        """Does what saving the Processing options does, and waits for a tool to show."""
        from processing.core.ProcessingConfig import ProcessingConfig

        for name in ("executable", "address", "token"):
            ProcessingConfig.setSettingValue(f"GEOKRIG_{name.upper()}", settings.get(name, ""))
        self.provider.refreshAlgorithms()
        settle(lambda: self.provider.algorithm(expected_tool))

    def run(self, tool, **parameters):
        import processing

        return processing.run(f"geokrig:{tool}", parameters, feedback=self.log)

    def run_and_load(self, algorithm, **parameters):
        """Returns the project's layers from the top down."""
        import processing

        processing.runAndLoadResults(algorithm, parameters, feedback=self.log)
        return [node.layer() for node in QgsProject.instance().layerTreeRoot().findLayers()]

    def open(self, tool, **parameters):
        """A tool's dialog, and its parameters' wrappers."""
        import processing

        self._dialogs.append(processing.createAlgorithmDialog(f"geokrig:{tool}", parameters))
        return self._dialogs[-1], self._dialogs[-1].mainWidget().wrappers

    def press_run(self, tool, **parameters):
        """Runs it from its dialog, on another thread, with the outputs that the dialog makes by default."""
        dialog, _ = self.open(tool, **parameters)
        dialog.show()
        dialog.runButton().click()
        settle(dialog.wasExecuted)
        assert dialog.results(), dialog.findChild(QTextEdit, "txtLog").toPlainText()
        return dialog.results()

    def close_dialogs(self):
        """Left to the garbage collector, they would outlive what they point to, and end on any thread."""
        for dialog in self._dialogs:
            sip.delete(dialog)

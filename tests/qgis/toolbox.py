"""Drives Processing in this process."""

from programs import wait_until
from qgis.core import QgsApplication, QgsProcessingFeedback, QgsProject


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.warnings, self.stages = [], []

    def pushWarning(self, text):
        self.warnings.append(text)

    def setProgressText(self, text):
        self.stages.append(text)


class Toolbox:
    def __init__(self):
        self.provider = QgsApplication.processingRegistry().providerById("geokrig")
        self.log = Log()

    def configure(self, expected_tool, **settings):
        """Does what saving the Processing options does, and waits for a tool to show."""
        from processing.core.ProcessingConfig import ProcessingConfig

        for name in ("executable", "address", "token"):
            ProcessingConfig.setSettingValue(f"GEOKRIG_{name.upper()}", settings.get(name, ""))
        self.provider.refreshAlgorithms()
        wait_until(lambda: QgsApplication.processEvents() or self.provider.algorithm(expected_tool))

    def run(self, tool, **parameters):
        import processing

        return processing.run(f"geokrig:{tool}", parameters, feedback=self.log)

    def run_and_load(self, algorithm, **parameters):
        """Returns the project's layers from the top down."""
        import processing

        processing.runAndLoadResults(algorithm, parameters, feedback=self.log)
        return [node.layer() for node in QgsProject.instance().layerTreeRoot().findLayers()]

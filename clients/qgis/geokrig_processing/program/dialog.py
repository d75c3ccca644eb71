"""The window that installs the program, from a download or from an archive that the user has."""

from __future__ import annotations

import shutil
import tempfile
import threading
from pathlib import Path

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QDialog, QDialogButtonBox, QFileDialog, QGridLayout, QLabel, QProgressBar, QPushButton, QVBoxLayout, QWidget,
)

from .. import settings
from ..geokrig import GeoKrigError, Unavailable
from . import archive, download, locate
from .builds import build_in, needed


class InstallDialog(QDialog):
    installed = pyqtSignal()
    _progressed = pyqtSignal(float)
    _unpacked = pyqtSignal(str)

    def __init__(self, parent: QWidget | None) -> None:
        super().__init__(parent)
        self._download: download.Download | None = None
        self._scratch: Path | None = None
        self._unpacking: threading.Thread | None = None
        self._cancel = threading.Event()
        self._progressed.connect(self._show_progress)
        self._unpacked.connect(self._end)

        self.setWindowTitle("Install the GeoKrig Program")
        self.state, self.download_note, self.outcome = _label(), _label(), _label()
        self.state.setStyleSheet("font-weight: bold")
        self.download_button, self.archive_button = QPushButton("&Download"), QPushButton("Choose an &Archive…")
        self.download_button.clicked.connect(self._start_download)
        self.archive_button.clicked.connect(self._choose_archive)
        self.progress = QProgressBar()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self._cancel_or_close)
        self.close_button = buttons.button(QDialogButtonBox.StandardButton.Close)

        choices = QGridLayout()
        choices.setColumnStretch(1, 1)
        choices.setSpacing(12)
        choices.addWidget(self.download_button, 0, 0)
        choices.addWidget(self.download_note, 0, 1)
        choices.addWidget(self.archive_button, 1, 0)
        choices.addWidget(_label(f"If you already have {needed().archive_name}."), 1, 1)
        layout = QVBoxLayout(self)
        layout.setSpacing(12)
        layout.addWidget(self.state)
        layout.addWidget(_label("The program does the plugin's work. It goes into your QGIS profile."))
        layout.addLayout(choices)
        layout.addWidget(self.outcome)
        layout.addWidget(self.progress)
        layout.addStretch()
        layout.addWidget(buttons)
        self._show_idle("")

    def present(self) -> None:
        if not self.is_busy:
            self._show_idle("")
        self.show()
        self.raise_()

    @property
    def is_busy(self) -> bool:
        return bool(self._download or self._unpacking)

    def unpack(self, file: Path) -> None:
        def work() -> None:
            failure = f"{file.name} could not be unpacked."
            try:
                archive.install(file, self._progressed.emit, self._cancel)
                failure = ""
            except GeoKrigError as error:
                failure = str(error)
            finally:
                self._unpacked.emit(failure)

        self._cancel.clear()
        self._show_busy(f"Unpacking {file.name}")
        self._unpacking = threading.Thread(target=work, daemon=True)
        self._unpacking.start()

    def reject(self) -> None:
        """However the window closes, its work stops."""
        self._stop()
        if self._unpacking:
            self._unpacking.join()
        self._discard_download()
        super().reject()

    def _stop(self) -> None:
        self._cancel.set()
        if self._download:
            self._download.cancel()

    def _cancel_or_close(self) -> None:
        if self.is_busy:
            self._stop()
        else:
            self.reject()

    def _choose_archive(self) -> None:
        title = f"Choose {needed().archive_name}"
        name, _ = QFileDialog.getOpenFileName(self, title, "", "Archives (*.gz *.tgz *.tar *.zip);;All files (*)")
        if name:
            self.unpack(Path(name))

    def _start_download(self) -> None:
        try:
            source = download.source()
        except Unavailable:
            return self._show_idle("")
        self._scratch = Path(tempfile.mkdtemp(prefix="geokrig-"))
        file = self._scratch / needed().archive_name

        def unpack_if_whole(failure: str) -> None:
            self._download = None
            if failure:
                self._end(failure)
            else:
                self.unpack(file)

        self._show_busy(f"Downloading {file.name}")
        self._download = download.Download(source, file)
        self._download.progressed.connect(self._show_progress)
        self._download.ended.connect(unpack_if_whole)

    def _discard_download(self) -> None:
        if self._scratch:
            shutil.rmtree(self._scratch, ignore_errors=True)
            self._scratch = None

    def _end(self, failure: str) -> None:
        self._unpacking = None
        self._discard_download()
        if failure:
            return self._show_idle(f"Nothing was installed. {failure}")
        program = locate.program_for(settings.current())
        is_used = program and program.origin == locate.IN_PROFILE
        self._show_idle("Installed. " + (
            "GeoKrig's tools in the Processing toolbox are ready." if is_used else
            "It is not in use, since what is named above comes first."))
        self.close_button.setFocus()
        self.installed.emit()

    def _show_progress(self, fraction: float) -> None:
        self.progress.setRange(0, 100)
        self.progress.setValue(round(100 * fraction))

    def _show_busy(self, stage: str) -> None:
        self.progress.setRange(0, 0)
        self._show(stage, is_busy=True, can_download=False)

    def _show_idle(self, outcome: str) -> None:
        self.state.setText(_state(settings.current()))
        try:
            note, can_download = f"From {download.source().shown}", True
        except Unavailable as error:
            note, can_download = str(error), False
        self.download_note.setText(note)
        self._show(outcome, is_busy=False, can_download=can_download)

    def _show(self, outcome: str, is_busy: bool, can_download: bool) -> None:
        self.outcome.setText(outcome)
        self.progress.setVisible(is_busy)
        self.download_button.setEnabled(can_download)
        self.archive_button.setEnabled(not is_busy)
        self.close_button.setText("Cancel" if is_busy else "Close")
        # Qt does not make room for a label that wraps onto more lines.
        width = max(self.width(), 90 * self.fontMetrics().averageCharWidth())
        self.layout().invalidate()
        self.resize(width, self.layout().totalHeightForWidth(width))


def _label(text: str = "") -> QLabel:
    label = QLabel(text)
    label.setWordWrap(True)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return label


def _state(chosen: settings.Settings) -> str:
    if chosen.address:
        return f"The server {chosen.address}, named in {settings.WHERE}, is used instead of a program."
    try:
        program = locate.find(chosen)
    except locate.Missing as error:
        return error.fault if error.can_install else str(error)
    build = build_in(program.path.parent)
    return f"In use: {f'GeoKrig {build.version}' if build else program.path}, {program.origin}."

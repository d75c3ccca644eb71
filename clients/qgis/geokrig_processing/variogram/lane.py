"""Runs calls to the server off the window's thread, where only the latest request matters."""

from __future__ import annotations

import threading
from contextlib import suppress
from typing import Any, Callable

from qgis.PyQt.QtCore import QObject, Qt, QTimer, pyqtSignal

Job = Callable[[threading.Event], Any]


class Lane(QObject):
    """One job runs at a time. A new one cancels it and waits for a pause in the changes, unless jobs are `quick`."""

    busyChanged = pyqtSignal()
    failed = pyqtSignal(object)
    _ended = pyqtSignal(object)

    _PAUSE_MILLISECONDS = 150

    def __init__(self, parent: Any, quick: bool = False) -> None:
        super().__init__(parent)
        self._quick = quick
        self._next: tuple[Job, Callable[[Any], None]] | None = None
        self._running: threading.Event | None = None
        self._pause = QTimer(self)
        self._pause.setSingleShot(True)
        self._pause.timeout.connect(self._start)
        self._ended.connect(self._end, Qt.ConnectionType.QueuedConnection)

    @property
    def is_busy(self) -> bool:
        return self._next is not None or self._running is not None

    def ask(self, job: Job, then: Callable[[Any], None]) -> None:
        if not self._quick:
            self.cancel()
        self._next = (job, then)
        self._pause.start(0 if self._quick else self._PAUSE_MILLISECONDS)
        self.busyChanged.emit()

    def cancel(self) -> None:
        self._next = None
        if self._running is not None:
            self._running.set()

    def _start(self) -> None:
        if self._next is not None and self._running is None and not self._pause.isActive():
            (job, then), self._next, self._running = self._next, None, threading.Event()
            threading.Thread(target=self._work, args=(job, then, self._running), daemon=True).start()
        self.busyChanged.emit()

    def _work(self, job: Job, then: Callable[[Any], None], cancel: threading.Event) -> None:
        try:
            outcome = (then, job(cancel))
        except Exception as error:
            outcome = (self._fail, error)
        # The window may have closed meanwhile.
        with suppress(RuntimeError):
            self._ended.emit(outcome)

    def _fail(self, error: Exception) -> None:
        self.failed.emit(error)

    def _end(self, outcome: tuple[Callable[[Any], None], Any]) -> None:
        cancel, self._running = self._running, None
        try:
            if cancel is not None and not cancel.is_set():
                outcome[0](outcome[1])
        finally:
            self._start()

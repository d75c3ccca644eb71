"""Fetches the program's archive through QGIS's network stack, and so through its proxy."""

from __future__ import annotations

import hashlib
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from qgis.core import QgsNetworkAccessManager
from qgis.PyQt.QtCore import QObject, QUrl, pyqtSignal
from qgis.PyQt.QtNetwork import QNetworkReply, QNetworkRequest

from .. import settings
from ..geokrig import Unavailable
from .builds import needed

# clients/qgis/build_zip.py writes these.
_ADDRESS = Path(__file__).with_name("download-address.txt")
_CHECKSUMS = Path(__file__).with_name("checksums.txt")


class Source(NamedTuple):
    url: QUrl
    sha256: str

    @property
    def shown(self) -> str:
        return self.url.toDisplayString()


def source() -> Source:
    """Raises Unavailable, with the reason, where nothing can be downloaded."""
    name = needed().archive_name
    address = settings.download_address() or _read(_ADDRESS).strip()
    sums = [line.split()[0] for line in _read(_CHECKSUMS).splitlines() if line.endswith(f" {name}")]
    setting = f"“{settings.LABELS['download_address']}” under {settings.WHERE}"
    if not sums:
        raise Unavailable(f"This plugin was packaged without the checksum of {name}, so it cannot check a download.")
    if not address:
        raise Unavailable(f"No address is set to download it from. If you were given one, set {setting}.")
    url = QUrl(address if address.endswith(f"/{name}") else f"{address.rstrip('/')}/{name}")
    if url.scheme() not in ("https", "http", "file"):
        raise Unavailable(f"'{address}' is not a web address, such as https://example.org/geokrig. Correct {setting}.")
    return Source(url, sums[0])


class Download(QObject):
    progressed = pyqtSignal(float)
    ended = pyqtSignal(str)
    """Carries the reason for a failure. With none, the file is whole and has the right checksum."""

    def __init__(self, origin: Source, file: Path) -> None:
        super().__init__()
        self._origin = origin
        self._file = file
        self._failure = ""
        request = QNetworkRequest(origin.url)
        attribute = QNetworkRequest.Attribute
        request.setAttribute(attribute.RedirectPolicyAttribute, QNetworkRequest.RedirectPolicy.NoLessSafeRedirectPolicy)
        # A bad copy in QGIS's cache would fail every later try.
        request.setAttribute(attribute.CacheLoadControlAttribute, QNetworkRequest.CacheLoadControl.AlwaysNetwork)
        request.setAttribute(attribute.CacheSaveControlAttribute, False)
        # Qt would otherwise unzip a .tar.gz that a web server labels as an encoding.
        request.setRawHeader(b"Accept-Encoding", b"identity")
        self._hash = hashlib.sha256()
        self._received = 0
        self._reply = QgsNetworkAccessManager.instance().get(request)
        self._reply.readyRead.connect(self._save)
        self._reply.finished.connect(self._finish)

    def cancel(self) -> None:
        self._stop("Cancelled.")

    def _stop(self, reason: str) -> None:
        self._failure = reason
        self._reply.abort()

    def _save(self) -> None:
        data = self._reply.readAll().data()
        self._hash.update(data)
        self._received += len(data)
        total = self._reply.header(QNetworkRequest.KnownHeaders.ContentLengthHeader)
        if total:
            self.progressed.emit(self._received / total)
        try:
            with self._file.open("ab") as file:
                file.write(data)
        except OSError as error:
            self._stop(f"{self._file} could not be written ({error.strerror}). Check that the disk has room.")

    def _finish(self) -> None:
        self._reply.deleteLater()
        if not self._failure and self._reply.error() == QNetworkReply.NetworkError.NoError:
            self._save()
        self.ended.emit(self._failure or self._fault())

    def _fault(self) -> str:
        retry = f"Try again, or check “{settings.LABELS['download_address']}” under {settings.WHERE}"
        error = self._reply.error()
        if error != QNetworkReply.NetworkError.NoError:
            # QGIS cancels a request that times out, and Qt starts a server's refusal with the whole address.
            timed_out = error == QNetworkReply.NetworkError.OperationCanceledError
            reason = "it timed out" if timed_out else self._reply.errorString().split(" - ")[-1]
            return f"{self._origin.shown} could not be downloaded ({reason}). {retry}, and QGIS's proxy settings."
        if self._hash.hexdigest() != self._origin.sha256:
            return f"{self._origin.shown} is not the file that this plugin expects: its SHA-256 differs. {retry}."
        return ""


def _read(file: Path) -> str:
    with suppress(OSError):
        return file.read_text(encoding="utf-8")
    return ""

"""Installs the program from one of its archives."""

from __future__ import annotations

import shutil
import tarfile
import threading
import zipfile
import zlib
from pathlib import Path
from typing import IO, Callable, Iterator

from ..geokrig import Cancelled, InputError
from . import store
from .builds import build_in, mismatch, needed


def install(archive: Path, on_progress: Callable[[float], object], cancel: threading.Event) -> None:
    """Installs the whole program, or else nothing."""
    try:
        with archive.open("rb") as source, store.installing() as folder:
            size = archive.stat().st_size
            read_files = _zipped_files if source.peek(2)[:2] == b"PK" else _tarred_files
            for name, content in read_files(source):
                if cancel.is_set():
                    raise Cancelled("Cancelled.")
                file = folder.joinpath(*_path_in_program(name))
                file.parent.mkdir(parents=True, exist_ok=True)
                with file.open("wb") as copy:
                    shutil.copyfileobj(content, copy)
                on_progress(source.tell() / size)
            _check(folder)
    except InputError as error:
        raise InputError(f"{archive.name} {error.reason} The archive to use is {needed().archive_name}.") from None
    except (tarfile.TarError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError) as error:
        # gzip reports damage as an OSError with no number.
        if isinstance(error, OSError) and error.errno:
            raise InputError(
                f"{archive.name} could not be unpacked into {store.home()}: {error}. "
                "Check that you may read the one and write the other, and that the disk has room.") from None
        raise InputError(f"{archive.name} is damaged, cut short or not an archive. Get it again.") from None


def _zipped_files(source: IO[bytes]) -> Iterator[tuple[str, IO[bytes]]]:
    with zipfile.ZipFile(source) as archive:
        for entry in archive.infolist():
            if not entry.is_dir():
                with archive.open(entry) as content:
                    yield entry.filename, content


def _tarred_files(source: IO[bytes]) -> Iterator[tuple[str, IO[bytes]]]:
    with tarfile.open(fileobj=source) as archive:
        for entry in archive:
            content = archive.extractfile(entry) if entry.isfile() else None
            if content:
                yield entry.name, content
            elif not entry.isdir():
                raise InputError(f"holds '{entry.name}', which is not a plain file.")
        # gzip checks its data only at their very end.
        while archive.fileobj and archive.fileobj.read(1 << 20):
            pass


def _path_in_program(name: str) -> list[str]:
    top, *parts = name.split("/")
    if top == "geokrig_processing":
        raise InputError("is a plugin, for Plugins > Manage and Install Plugins > Install from ZIP.")
    # Windows takes a backslash or a drive as part of a path, and ignores the dots and spaces that end a name.
    if top != "geokrig" or not parts or any(not part.strip(". ") or "\\" in part or ":" in part for part in parts):
        raise InputError(f"holds '{name}', which is outside the folder geokrig.")
    return parts


def _check(folder: Path) -> None:
    build = build_in(folder)
    if build and build.platform != needed().platform:
        raise InputError(mismatch(build))
    if not store.runs_here(folder):
        raise InputError("does not hold the GeoKrig program.")

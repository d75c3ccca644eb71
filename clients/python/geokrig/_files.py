"""Gets files to and from the server: by path where it can see them, and otherwise as bytes."""

from __future__ import annotations

import os
import uuid
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Iterator, Sequence

from ._schema import Message

_SIDECAR_ENDINGS = set(
    ".aux.xml .cpg .csvt .dbf .gfs .hdr .id .ige .ind .j2w .jgw .map .mid .msk .pgw .prj .rdc .ref .sgrd .shx .tfw "
    ".tifw .wld .xsd -wal".split())
# Beside any other file, one with this ending is more likely a table of its own.
_MAPINFO_ROWS = ".dat"
_STALE_ENDINGS = (".aux.xml", ".ovr", ".ovr.aux.xml", ".msk", ".msk.ovr", "-wal", "-shm", "-journal")


class FileTransfer:
    """The files of one call. An output appears whole or not at all."""

    def __init__(self, shared_folders: Sequence[str]) -> None:
        self._shared = tuple(os.path.normcase(folder) for folder in shared_folders)
        self._claimed: set[Path] = set()
        self._drafts: dict[str, Path] = {}
        self._outputs: dict[str, tuple[Path, object]] = {}

    def expand(self, name: str) -> list[str]:
        """What to send for a name that may be a folder's: a server that cannot see it needs its files one by one."""
        path = _absolute(name)
        if not name or not path.is_dir() or self._is_shared(path):
            return [name]
        names = sorted(str(entry) for entry in path.iterdir() if entry.is_file() and not entry.name.startswith("."))
        if not names:
            raise ValueError(f"The folder '{name}' has no files. Folders inside it are not searched: name those.")
        return names

    def input(self, name: str) -> Message:
        path = _absolute(name)
        if not name or not path.exists():
            raise ValueError(f"There is no file '{name}'.")
        self._claimed.add(path.resolve())
        if self._is_shared(path):
            return {"name": path.name, "path": str(path)}
        if path.is_dir():
            raise ValueError(f"'{name}' is a folder, which cannot be sent to a server. Name a file.")
        return {**_upload(path), "sidecars": [_upload(sidecar) for sidecar in _sidecars(path)]}

    def output(self, name: str, parameter: str) -> Message:
        path = _absolute(name)
        if path.is_dir() or not path.parent.is_dir():
            raise ValueError(f"'{name}' is a folder." if path.is_dir() else f"There is no folder '{path.parent}'.")
        if path.resolve() in self._claimed:
            raise ValueError(f"'{name}' is also an input or another output. Choose another name.")
        self._claimed.add(path.resolve())
        self._outputs[parameter] = (path, _stamp(path))
        if self._is_shared(path):
            return {"name": path.name, "path": str(path)}
        draft = path.resolve().with_name(f".geokrig-{uuid.uuid4().hex}")
        # Finds out before the work whether the folder takes files, and whether this one can be replaced.
        with _writing(path):
            draft.touch()
            draft.unlink()
        _check_replaceable(path.resolve())
        self._drafts[parameter] = draft
        return {"name": path.name}

    @contextmanager
    def writing(self, parameter: str) -> Iterator[IO[bytes]]:
        """The draft of an output that is not shared, for the client itself to write."""
        with _writing(self._outputs[parameter][0]), self._drafts[parameter].open("wb") as draft:
            yield draft

    def receive(self, chunk: Message) -> None:
        """Adds to the draft of an output. A server cannot write anything that was not asked for."""
        if chunk["output"] in self._drafts:
            with _writing(self._outputs[chunk["output"]][0]), self._drafts[chunk["output"]].open("ab") as draft:
                draft.write(chunk["content"])

    def commit(self) -> dict[str, Path]:
        """Puts the drafts in place, and returns the files that the call wrote."""
        moves = {draft: self._outputs[name][0].resolve() for name, draft in self._drafts.items() if draft.exists()}
        # A file that was opened during the work must not leave the others replaced.
        for path in moves.values():
            _check_replaceable(path)
        for draft, path in moves.items():
            with _replacing(path):
                os.replace(draft, path)
            for stale in stale_beside(path):
                with _replacing(stale):
                    _remove(stale)
        return {parameter: path for parameter, (path, before) in self._outputs.items() if _stamp(path) != before}

    def close(self) -> None:
        for draft in self._drafts.values():
            _remove(draft)

    def _is_shared(self, path: Path) -> bool:
        return os.path.normcase(path).startswith(self._shared)


def stale_beside(path: Path) -> list[Path]:
    """The statistics, pyramids, indexes and journals of an earlier file, which GDAL would apply to a new one."""
    named = [Path(f"{path}{ending}") for ending in _STALE_ENDINGS]
    index = [path.with_suffix(".qix")] if path.suffix.lower() == ".shp" else []
    pyramids = [aux for aux in (path.with_suffix(".aux"), Path(f"{path}.aux")) if _is_pyramid_of(path, aux)]
    return [file for file in named + index + pyramids if file.exists()]


def _is_pyramid_of(raster: Path, aux: Path) -> bool:
    """One in Imagine's format names its raster, since map.tif and map.img would share it."""
    if not aux.is_file():
        return False
    with aux.open("rb") as file:
        start = file.read(1 << 16)
    return start.startswith(b"EHFA_HEADER_TAG") and b"\0" + os.fsencode(raster.name) + b"\0" in start


def _absolute(name: str) -> Path:
    return Path(name).expanduser().absolute()


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    """An error would name the draft, which means nothing to the user."""
    try:
        yield
    except OSError as error:
        raise type(error)(f"'{path}' could not be written ({error.strerror or error}).") from None


@contextmanager
def _replacing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise type(error)(
            f"'{path}' cannot be replaced ({error.strerror}). If another program has it open, close it there; "
            "or choose another name.") from None


def _check_replaceable(path: Path) -> None:
    """Windows refuses to rename a file that is open, even to its own name. Elsewhere this does nothing."""
    if path.exists():
        with _replacing(path):
            os.rename(path, path)


def _stamp(path: Path) -> object:
    """Changes when the file is made or replaced."""
    return (path.stat().st_ino, path.stat().st_mtime_ns) if path.exists() else None


def _upload(path: Path) -> Message:
    return {"name": path.name, "content": path.read_bytes()}


def _sidecars(path: Path) -> list[Path]:
    endings = _SIDECAR_ENDINGS | ({_MAPINFO_ROWS} if path.suffix.lower() == ".tab" else set())
    endings |= {path.suffix.lower() + ending for ending in endings}
    stem = path.stem
    names = [name for name in os.listdir(path.parent) if name.startswith(stem) and name[len(stem):].lower() in endings]
    return [path.with_name(name) for name in sorted(names) if name != path.name]


def _remove(path: Path) -> None:
    if path.exists():
        path.unlink()

"""A server of the client's own, on loopback, which ends when this process does."""

from __future__ import annotations

import json
import os
import secrets
import shutil
import string
import subprocess  # nosec B404 # Starting the server is this module's job.
import sys
import tempfile
import threading
import weakref
from typing import IO, Mapping

from ._errors import Unavailable

# The launcher in a checkout builds the server first.
_START_SECONDS = 600
_STOP_SECONDS = 5


def plain_path(text: str) -> str:
    """A path as it is pasted: perhaps in quotes, as Windows's "Copy as path" gives it, or starting with ~."""
    text = text.strip(' "')
    return os.path.expanduser(text[1:-1] if text.startswith("'") and text.endswith("'") else text)


def find_executable(name: str, search_path: str | None = None) -> str | None:
    """The program that a bare name, a file, its folder or the folder that it was unpacked in stands for."""
    name = plain_path(name)
    if not os.path.dirname(name):
        return shutil.which(name, path=search_path)
    files = [name, os.path.join(name, "geokrig"), os.path.join(name, "geokrig", "geokrig")]
    endings = ["", ".exe"] if sys.platform == "win32" else [""]
    return next(filter(None, (shutil.which(file + ending) for file in files for ending in endings)), None)


def why_not_found(name: str) -> str:
    if os.path.isfile(plain_path(name)):
        return f"The file '{name}' is not marked as a program (chmod +x)."
    return f"There is no program '{name}'."


class PrivateServer:
    """It acts for this user alone, behind a one-time token, so it may read and write what they may."""

    def __init__(self, executable: str | None, environment: Mapping[str, str]) -> None:
        named = executable or os.environ.get("GEOKRIG_EXECUTABLE")
        program = find_executable(named or "geokrig")
        if program is None:
            raise Unavailable(why_not_found(named) if named else "The program geokrig is not on PATH.")
        self.token = secrets.token_urlsafe(32)
        self.folders = _roots()
        command = [program, "serve", "--host", "127.0.0.1", "--port", "0", "--http-port", "0", "--exit-with-stdin"]
        for folder in self.folders:
            command += ["--allow-read", folder, "--allow-write", folder]
        # An empty value removes a variable, as it does on Windows.
        given = {**os.environ, **environment}
        variables = {name: value for name, value in given.items() if value or name not in environment}
        with tempfile.TemporaryFile() as log:
            self._process = _launch(command, {**variables, "GEOKRIG_TOKEN": self.token}, log)
            self.stop = weakref.finalize(self, _stop, self._process, os.getpid())
            try:
                addresses = json.loads(self._first_line())
                self.addresses: dict[str, str] = {"grpc": addresses["grpc"], "json": addresses["http"]}
            except (ValueError, KeyError, TypeError):
                self.stop()
                log.seek(0)
                said = log.read()[-1000:].decode(errors="replace").strip() or "It printed no address."
                raise Unavailable(f"'{program}' did not start a GeoKrig server. {said}") from None

    @property
    def is_running(self) -> bool:
        return self._process.poll() is None

    def _first_line(self) -> bytes:
        watchdog = threading.Timer(_START_SECONDS, self._process.kill)
        watchdog.daemon = True
        watchdog.start()
        try:
            return self._process.stdout.readline() if self._process.stdout else b""
        finally:
            watchdog.cancel()


def _roots() -> list[str]:
    drives = [f"{letter}:\\" for letter in string.ascii_uppercase] if sys.platform == "win32" else ["/"]
    return [drive for drive in drives if os.path.isdir(drive)]


def _launch(command: list[str], environment: dict[str, str], log: IO[bytes]) -> subprocess.Popen[bytes]:
    try:
        # In a session of its own, Ctrl-C cancels a call and spares the server.
        return subprocess.Popen(  # nosec B603 # No shell, and the program is the user's own choice.
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log, env=environment,
            start_new_session=True, creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0))
    except OSError as error:
        raise Unavailable(f"'{command[0]}' could not be run ({error.strerror}).") from None


def _stop(process: subprocess.Popen[bytes], owner: int) -> None:
    if os.getpid() != owner or not process.stdin or not process.stdout:
        return
    process.stdin.close()
    try:
        process.wait(_STOP_SECONDS)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()
    process.stdout.close()

"""A server of the client's own, on loopback, which ends when this process does."""

from __future__ import annotations

import json
import os
import secrets
import shutil
import string
import subprocess
import sys
import tempfile
import threading
import weakref
from typing import IO, Mapping

from ._errors import Unavailable

# The launcher in a checkout builds the server first.
_START_SECONDS = 600
_STOP_SECONDS = 5


def find_executable(chosen: str | None) -> str | None:
    return shutil.which(os.path.expanduser(chosen or os.environ.get("GEOKRIG_EXECUTABLE") or "geokrig"))


class PrivateServer:
    """It acts for this user alone, behind a one-time token, so it may read and write what they may."""

    def __init__(self, executable: str | None, environment: Mapping[str, str]) -> None:
        program = find_executable(executable)
        if program is None:
            named = executable or os.environ.get("GEOKRIG_EXECUTABLE")
            raise Unavailable(f"There is no program '{named}'." if named else "The program geokrig is not on PATH.")
        self.token = secrets.token_urlsafe(32)
        self.folders = _roots()
        command = [program, "serve", "--host", "127.0.0.1", "--port", "0", "--http-port", "0", "--exit-with-stdin"]
        for folder in self.folders:
            command += ["--allow-read", folder, "--allow-write", folder]
        with tempfile.TemporaryFile() as log:
            self._process = _launch(command, {**os.environ, **environment, "GEOKRIG_TOKEN": self.token}, log)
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
        assert self._process.stdout
        watchdog = threading.Timer(_START_SECONDS, self._process.kill)
        watchdog.daemon = True
        watchdog.start()
        try:
            return self._process.stdout.readline()
        finally:
            watchdog.cancel()


def _roots() -> list[str]:
    drives = [f"{letter}:\\" for letter in string.ascii_uppercase] if sys.platform == "win32" else ["/"]
    return [drive for drive in drives if os.path.isdir(drive)]


def _launch(command: list[str], environment: dict[str, str], log: IO[bytes]) -> subprocess.Popen[bytes]:
    try:
        # In a session of its own, Ctrl-C cancels a call and spares the server.
        return subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log, env=environment,
            start_new_session=True, creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0))
    except OSError as error:
        raise Unavailable(f"'{command[0]}' could not be run ({error.strerror}).") from None


def _stop(process: subprocess.Popen[bytes], owner: int) -> None:
    if os.getpid() != owner:
        return
    assert process.stdin and process.stdout
    process.stdin.close()
    try:
        process.wait(_STOP_SECONDS)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()
    process.stdout.close()

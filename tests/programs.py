"""The real programs that the clients' tests run, as `dotnet build -c Release` leaves them."""

import json
import os
import platform
import shutil
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SAMPLES = ROOT / "samples"
# scripts/test gives the precompiled program, which starts much sooner.
GEOKRIG = str(Path(os.environ.get("GEOKRIG_TEST_APP", ROOT / "artifacts/bin/GeoKrig.Console/release")) / "geokrig")
PROBE = str(ROOT / "artifacts/bin/GeoKrig.Probe/release/GeoKrig.Probe")
TOKEN = "test-token"
LINUX = "linux-arm64" if platform.machine() == "aarch64" else "linux-x64"

dotnet = Path(shutil.which("dotnet") or Path.home() / ".dotnet/dotnet")
os.environ.setdefault("DOTNET_ROOT", str(dotnet.resolve().parent))
for variable in ("GEOKRIG_TOKEN", "GEOKRIG_EXECUTABLE"):
    os.environ.pop(variable, None)


def run(*command, **options):
    """Returns what a command printed, and shows all of it if the command failed."""
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, timeout=300, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@contextmanager
def serving(program, **environment):
    """Yields the addresses of a server that wants TOKEN and may touch no folder."""
    with subprocess.Popen(
        [program, "serve", "--port", "0", "--exit-with-stdin"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
        env={**os.environ, "GEOKRIG_TOKEN": TOKEN, **environment},
    ) as server:
        addresses = json.loads(server.stdout.readline())
        yield {"grpc": addresses["grpc"], "json": addresses["http"], "process": server}


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.02)


def hiding(folder, *packages):
    """A folder for PYTHONPATH that makes packages look missing."""
    folder.mkdir(exist_ok=True)
    for package in packages:
        (folder / f"{package}.py").write_text(f"raise ImportError('No module named {package}')")
    return str(folder)

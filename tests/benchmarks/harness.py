"""What every benchmark needs: timing whole processes, test data, and checking that results agree."""
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from osgeo import gdal

gdal.UseExceptions()
ROOT = Path(__file__).resolve().parents[2]
SIDE = 10_000
CASES = {}


def case(function):
    """Registers a benchmark. It takes a Bench, and yields a Row for each figure."""
    CASES[function.__name__] = function
    return function


@dataclass
class Run:
    seconds: float
    megabytes: float
    stdout: str

    def __str__(self):
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


@dataclass
class Row:
    work: str
    ours: object
    peer: object = ""
    result: str = ""
    target: str = ""
    met: bool = True


def against(work, ours, name, peer, floor, megabytes=None):
    """The row of a race that we should win by a factor, and perhaps within some memory."""
    ratio = peer.seconds / ours.seconds
    target = f"{floor}×" + (f", under {megabytes} MB" if megabytes else "")
    met = ratio >= floor and ours.megabytes < (megabytes or np.inf)
    return Row(work, ours, f"{name}: {peer}", f"{ratio:.1f}×", target, met)


def assert_agree(name, expected, actual, tolerance=1e-8):
    """Differences are relative to the largest value, since predictions pass through zero."""
    worst = np.max(np.abs(np.ravel(expected) - np.ravel(actual))) / np.max(np.abs(expected))
    assert worst <= tolerance, f"{name} differ from the peer's by {worst:.1e}"


class Bench:
    def __init__(self, folder, repeats):
        self.folder = Path(folder)
        self.repeats = repeats

    def run(self, command, env=None):
        """Times one process from start to exit."""
        memory = self.folder / "memory"
        start = time.perf_counter()
        done = subprocess.run(["/usr/bin/time", "-f", "%M", "-o", memory, *map(str, command)],
                              cwd=self.folder, env=env, capture_output=True, text=True)
        seconds = time.perf_counter() - start
        assert done.returncode == 0, f"{command} failed:\n{done.stderr}"
        return Run(seconds, int(memory.read_text()) * 1024 / 1e6, done.stdout)

    def median(self, command, env=None):
        """The median of several runs; of one, where that is long enough to be steady."""
        runs = [self.run(command, env)]
        if runs[0].seconds < 15:
            runs += [self.run(command, env) for _ in range(self.repeats - 1)]
        return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]

    def geokrig(self, *arguments):
        return self.median([ROOT / "scripts/geokrig", *arguments])

    def r(self, script):
        (self.folder / "peer.R").write_text("suppressMessages({library(sp); library(gstat)})\n" + script)
        return self.median(["Rscript", "peer.R"])

    def python(self, script, *arguments, env=None):
        return self.median([sys.executable, Path(__file__).with_name(script), *arguments], env)

    def points(self, count):
        """A CSV of x, y and z: points uniform on the square, from a field with 0.1 Nug + 1 Exp(1500)."""
        name = f"points{count}.csv"
        if not (self.folder / name).exists():
            random = np.random.default_rng(count)
            xy = random.uniform(0, SIDE, (count, 2))
            z = random.normal(0, 0.1 ** 0.5, count)
            waves = 1000
            for share in (np.arange(waves) + 0.5) / waves:
                frequency = np.sqrt(1 / share ** 2 - 1) / 1500
                angle, phase = random.uniform(0, 2 * np.pi, 2)
                z += (2 / waves) ** 0.5 * np.cos(frequency * (xy @ [np.cos(angle), np.sin(angle)]) + phase)
            np.savetxt(self.folder / name, np.c_[xy, z], "%.6f", ",", header="x,y,z", comments="")
        return name

    def raster(self, name):
        """Bands × rows × columns."""
        return gdal.Open(str(self.folder / name)).ReadAsArray()

    def table(self, name):
        return np.genfromtxt(self.folder / name, delimiter=",", names=True, deletechars='"')

    def doubles(self, name):
        return np.fromfile(self.folder / name)

"""Kriging, variograms and validation. The peers write raw doubles, which costs them less than a GeoTIFF would."""
import json
import os
import subprocess
import sys

import numpy as np
from harness import SIDE, Row, against, assert_agree, case
from scipy.spatial import KDTree

MODEL = ["--model", "0.1 Nug + 1 Exp(1500)"]
GSTAT_MODEL = "vgm(1, 'Exp', 1500, 0.1)"


def read_points(name):
    return f"points <- read.csv('{name}', colClasses = 'numeric'); coordinates(points) <- ~x+y\n"


def krige(bench, count, side, *options):
    grid = ["--extent", f"0,0,{SIDE},{SIDE}", "--cell", SIDE / side]
    return bench.geokrig("krige", bench.points(count), "--value", "z", *grid, *options, "--out", "ours.tif")


def tied_cells(bench, points, neighbours, side):
    """Cells whose last neighbour and the next are equally far to seven digits, which is all that gstat compares."""
    table = bench.table(points)
    centres = (np.arange(side) + 0.5) * SIDE / side
    cells = np.c_[np.tile(centres, side), np.repeat(centres[::-1], side)]
    last, following = KDTree(np.c_[table["x"], table["y"]]).query(cells, [neighbours, neighbours + 1], workers=-1)[0].T
    return following ** 2 - last ** 2 <= np.finfo(np.float32).eps * following ** 2


def assert_same_map(bench, *searches):
    """Each search is a file of points and how many of them are neighbours."""
    ours, peer = bench.raster("ours.tif"), bench.doubles("peer.bin").reshape(2, -1)
    clear = np.ones(peer.shape[1], bool)
    for search in searches:
        clear &= ~tied_cells(bench, *search, side=ours.shape[1])
    assert clear.mean() > 0.9999, "Too many cells are tied"
    assert_agree("Predictions", peer[0, clear], ours[0].ravel()[clear])
    assert_agree("Standard errors", peer[1, clear], ours[1].ravel()[clear])


@case
def local(bench):
    ours = krige(bench, 100_000, 1000, *MODEL, "--neighbours", 32)
    peer = bench.r(read_points(bench.points(100_000)) + f"""
        grid <- SpatialGrid(GridTopology(c(5, 5), c(10, 10), c(1000, 1000)))
        map <- krige(z ~ 1, points, grid, {GSTAT_MODEL}, nmax = 32, debug.level = 0)
        writeBin(c(map$var1.pred, sqrt(map$var1.var)), 'peer.bin')""")
    assert_same_map(bench, (bench.points(100_000), 32))
    yield against("100,000 points → 1000 × 1000, nearest 32", ours, "gstat", peer, 20, megabytes=500)


@case
def scaling(bench):
    base = krige(bench, 100_000, 1000, *MODEL, "--neighbours", 32)
    chosen = krige(bench, 100_000, 1000)
    ratio = chosen.seconds / base.seconds
    yield Row("The same with no model given", chosen, f"with the model: {base}", f"{ratio:.1f}× the time",
              "at most 5×", ratio <= 5)
    cells = krige(bench, 100_000, 3163, *MODEL, "--neighbours", 32)
    yield Row("Ten times the cells", cells, result=f"{cells.megabytes / base.megabytes:.2f}× the memory")
    points = krige(bench, 1_000_000, 1000, *MODEL, "--neighbours", 32)
    yield Row("Ten times the points", points, result=f"{points.seconds / base.seconds:.1f}× the time")


def fastest_openblas():
    """Old OpenBLAS builds take new processors for ancient ones, so the peer gets its best kernel that is right."""
    plain = {name: value for name, value in os.environ.items() if not name.startswith("OPENBLAS_")}
    trials = []
    for env in [dict(os.environ), plain, *({**plain, "OPENBLAS_CORETYPE": core} for core in ["Haswell", "SkylakeX"])]:
        script = os.path.join(os.path.dirname(__file__), "scipy_peer.py")
        trial = subprocess.run([sys.executable, script], env=env, capture_output=True, text=True)
        if trial.returncode == 0:
            trials.append((*json.loads(trial.stdout), env))
    return min(trials, key=lambda trial: trial[0])[1:]


@case
def global_kriging(bench):
    ours = krige(bench, 2000, 500, *MODEL, "--neighbours", "all")
    kernel, env = fastest_openblas()
    peer = bench.python("scipy_peer.py", bench.points(2000), SIDE, 500, env=env)
    assert_same_map(bench)
    yield against("2,000 points → 500 × 500, global", ours, f"SciPy on OpenBLAS ({kernel})", peer, 1.2)


@case
def variogram(bench):
    points = bench.points(50_000)
    ours = bench.geokrig("variogram", points, "--value", "z", "--out", "ours.csv")
    peer = bench.r(read_points(points) + "write.csv(variogram(z ~ 1, points)[1:3], 'peer.csv', row.names = FALSE)")
    for theirs, own in [("np", "pairs"), ("dist", "distance"), ("gamma", "semivariance")]:
        assert_agree(own, bench.table("peer.csv")[theirs], bench.table("ours.csv")[own])
    yield against("Variogram of 50,000 points", ours, "gstat", peer, 15)


@case
def leave_one_out(bench):
    points = bench.points(1000)
    ours = bench.geokrig("validate", points, "--value", "z", *MODEL, "--neighbours", "all", "--out", "ours.csv")
    peer = bench.r(read_points(points) + f"""
        cv <- krige.cv(z ~ 1, points, {GSTAT_MODEL}, verbose = FALSE)
        writeBin(c(cv$var1.pred, sqrt(cv$var1.var)), 'peer.bin')""")
    table = bench.table("ours.csv")
    assert_agree("Predictions and errors", bench.doubles("peer.bin"), [table["prediction"], table["std_error"]])
    yield against("Leave-one-out, 1,000 points, global", ours, "gstat", peer, 50)

"""Conditional simulation. The methods draw different realisations, so the check is that their statistics agree."""
import numpy as np

from harness import SIDE, Row, against, case
from kriging_cases import GSTAT_MODEL, MODEL, read_points

REALISATIONS = 100


def simulate(bench, side, *options):
    grid = ["--extent", f"0,0,{SIDE},{SIDE}", "--cell", SIDE / side]
    return bench.geokrig("simulate", bench.points(244), "--value", "z", *MODEL, *grid, "--lines", 1000,
                         "--realisations", REALISATIONS, *options, "--out", "ours.tif")


def assert_alike(ours, peer):
    """Two honest runs' means differ by a standard error of about sd × √(2 / realisations) in each cell."""
    variance = peer.var(axis=0, ddof=1).mean()
    apart = np.sqrt(np.mean((ours.mean(axis=0) - peer.mean(axis=0)) ** 2) / (2 * variance / REALISATIONS))
    assert apart < 1.5, f"The means differ from the peer's by {apart:.1f} standard errors"
    ratio = ours.var(axis=0, ddof=1).mean() / variance
    assert 0.95 < ratio < 1.05, f"The variance is {ratio:.2f} times the peer's"


@case
def simulation(bench):
    step = SIDE / 160
    peer = bench.r(read_points(bench.points(244)) + f"""
        set.seed(1)
        grid <- SpatialGrid(GridTopology(c({step / 2}, {step / 2}), c({step}, {step}), c(160, 160)))
        maps <- krige(z ~ 1, points, grid, {GSTAT_MODEL}, nmax = 32, nsim = {REALISATIONS}, debug.level = 0)
        writeBin(unlist(maps@data, use.names = FALSE), 'peer.bin')""")
    ours = simulate(bench, 160)
    assert_alike(bench.raster("ours.tif").reshape(REALISATIONS, -1),
                 bench.doubles("peer.bin").reshape(REALISATIONS, -1))
    yield against("244 points → 160 × 160 × 100 realisations of 1,000 lines", ours, "gstat, nearest 32", peer, 7)


@case
def large_simulation(bench):
    ours = simulate(bench, 1000, "--statistics", "statistics.tif")
    yield Row("244 points → 1000 × 1000 × 100 realisations, with statistics", ours, target="under 1000 MB",
              met=ours.megabytes < 1000)

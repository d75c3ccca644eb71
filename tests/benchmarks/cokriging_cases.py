"""Cokriging with a dense secondary variable."""
import numpy as np

from harness import SIDE, against, case
from kriging_cases import assert_same_map


@case
def cokriging(bench):
    secondary = bench.points(100_000)
    primary = np.loadtxt(bench.folder / secondary, delimiter=",", skiprows=1, max_rows=2000)
    primary[:, 2] = 0.8 * primary[:, 2] + np.random.default_rng(1).normal(0, 0.4, len(primary))
    np.savetxt(bench.folder / "primary.csv", primary, "%.6f", ",", header="x,y,w", comments="")
    ours = bench.geokrig(
        "cokrige", "primary.csv", "--value", "w", "--secondary", "z", "--secondary-points", secondary,
        "--model", "[0.22; 0.08, 0.1] Nug + [0.7; 0.8, 1] Exp(1500)", "--neighbours", 16,
        "--extent", f"0,0,{SIDE},{SIDE}", "--cell", SIDE / 1000, "--out", "ours.tif")
    peer = bench.r(f"""
        read <- function(name) {{ d <- read.csv(name, colClasses = 'numeric'); coordinates(d) <- ~x+y; d }}
        g <- gstat(NULL, 'w', w ~ 1, read('primary.csv'), model = vgm(0.7, 'Exp', 1500, 0.22), nmax = 16)
        g <- gstat(g, 'z', z ~ 1, read('{secondary}'), model = vgm(1, 'Exp', 1500, 0.1), nmax = 16)
        g <- gstat(g, c('w', 'z'), model = vgm(0.8, 'Exp', 1500, 0.08))
        map <- predict(g, SpatialGrid(GridTopology(c(5, 5), c(10, 10), c(1000, 1000))), debug.level = 0)
        writeBin(c(map$w.pred, sqrt(map$w.var)), 'peer.bin')""")
    assert_same_map(bench, ("primary.csv", 16), (secondary, 16))
    yield against("Cokriging, 2,000 and 100,000 points → 1000 × 1000, nearest 16 of each", ours, "gstat", peer, 15)

"""Global ordinary kriging as a careful SciPy user writes it. With no arguments, it tries the BLAS in use."""
import json
import sys
import time

import numpy as np
from scipy.linalg import cholesky, solve_triangular
from scipy.spatial.distance import cdist


def covariance(one, other):
    values = cdist(one, other)
    values *= -1 / 1500
    return np.exp(values, out=values)


def krige(path, side, cells):
    data = np.loadtxt(path, delimiter=",", skiprows=1)
    xy, z = data[:, :2], data[:, 2]
    lower = cholesky(covariance(xy, xy) + 0.1 * np.eye(len(z)), lower=True)
    ones, values = solve_triangular(lower, np.c_[np.ones(len(z)), z], lower=True).T
    mean = ones @ values / (ones @ ones)
    centres = (np.arange(cells) + 0.5) * side / cells
    targets = np.c_[np.tile(centres, cells), np.repeat(centres[::-1], cells)]
    result = np.empty((2, len(targets)))
    for start in range(0, len(targets), 2000):
        part = slice(start, start + 2000)
        y = solve_triangular(lower, covariance(targets[part], xy).T, lower=True, overwrite_b=True, check_finite=False)
        result[0, part] = mean + (values - mean * ones) @ y
        result[1, part] = np.sqrt(1.1 - np.einsum("ij,ij->j", y, y) + (1 - ones @ y) ** 2 / (ones @ ones))
    result.tofile("peer.bin")


def try_blas():
    from threadpoolctl import threadpool_info

    random = np.random.default_rng(0)
    lower = np.asfortranarray(np.tril(random.random((2000, 2000))) / 2000 + np.eye(2000))
    sides = np.asfortranarray(random.random((2000, 6000)))
    start = time.perf_counter()
    solved = solve_triangular(lower, sides, lower=True, check_finite=False)
    seconds = time.perf_counter() - start
    assert np.allclose(np.einsum("ij,jk->ik", lower, solved[:, ::500]), sides[:, ::500])
    kernel = next(library["architecture"] for library in threadpool_info() if library["internal_api"] == "openblas")
    print(json.dumps([seconds, kernel]))


if __name__ == "__main__":
    if len(sys.argv) > 1:
        krige(sys.argv[1], float(sys.argv[2]), int(sys.argv[3]))
    else:
        try_blas()

"""GNSS series to a displacement field. There is no peer, so the answers are checked against the truth."""
import csv

import numpy as np
from harness import Row, case
from synthetic_quake import EVENT, write_network


@case
def displacement(bench):
    truth = write_network(bench.folder / "series", count=1000, days_each_side=1826)
    ours = bench.geokrig("displacement", "series", "--event", EVENT.isoformat(), "--stations", "ours.csv",
                         "--out", "ours.tif")
    with open(bench.folder / "ours.csv") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == len(truth)
    inside = []
    for kind, prefix in enumerate(["", "velocity_"]):
        inside.append(np.mean([
            abs(float(row[prefix + axis]) - true) < 1.96 * float(row[f"{prefix}{axis}_std_error"])
            for row in rows for axis, true in zip(["east", "north", "up"], truth[row["station"]][kind])]))
    assert min(inside) > 0.85, f"Too few true steps and velocities are inside their 95% intervals: {inside}"
    yield Row("1,000 GNSS stations of 10 years → trajectories and field", ours,
              result=f"{inside[0]:.0%} of steps and {inside[1]:.0%} of velocities inside their 95% interval",
              target="under 60 s and 1000 MB", met=ours.seconds < 60 and ours.megabytes < 1000)

"""A dask.distributed cluster, and two replicas behind HAProxy as docs/deployment.md sets it up."""

import csv
import os
import shutil
import signal
import socket
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import distributed
import geokrig.dask
import numpy as np
import pytest
from geokrig import Client, GeoKrigWarning, Unavailable
from osgeo import gdal
from programs import GEOKRIG, ROOT, SAMPLES, TOKEN, serving, wait_until

GEOID = {"points": SAMPLES / "tulum/control.csv", "value": "N", "crs": 22192, "cell": 200}


class Balancer:
    def __init__(self, stack, folder):
        self.replicas = {name: stack.enter_context(serving(GEOKRIG)) for name in ("one", "two")}
        for replica in self.replicas.values():
            stack.callback(replica["process"].kill)
        listener = stack.enter_context(socket.create_server(("127.0.0.1", 0)))
        self.address = f"127.0.0.1:{listener.getsockname()[1]}"
        self.statistics = str(folder / "stats")
        documented = (ROOT / "docs/deployment.md").read_text().split("```haproxy")[1].split("```")[0]
        (folder / "haproxy.cfg").write_text(f"global\n    stats socket {self.statistics}\n{documented}")
        addresses = {f"REPLICA_{name.upper()}": one["grpc"].split("//")[1] for name, one in self.replicas.items()}
        proxy = stack.enter_context(subprocess.Popen(
            [shutil.which("haproxy") or "/usr/sbin/haproxy", "-f", folder / "haproxy.cfg"],
            env={"FRONT": f"fd@{listener.fileno()}", **addresses}, pass_fds=[listener.fileno()]))
        stack.callback(proxy.kill)
        wait_until(lambda: os.path.exists(self.statistics))
        self.client = stack.enter_context(Client(self.address, token=TOKEN, transport="grpc"))

    def count(self, replica, field):
        with socket.socket(socket.AF_UNIX) as connection:
            connection.connect(self.statistics)
            connection.sendall(b"show stat\n")
            return next(int(row[field]) for row in csv.DictReader(connection.makefile()) if row["svname"] == replica)


@pytest.fixture
def balancer(tmp_path_factory):
    with ExitStack() as stack:
        yield Balancer(stack, tmp_path_factory.mktemp("haproxy"))


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with distributed.Client(
        n_workers=2, threads_per_worker=2, host="127.0.0.1", dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=str(tmp_path_factory.mktemp("workers")), timeout=120,
    ) as client:
        yield client


def test_the_mosaic_equals_one_servers_result(single, balancer, cluster):
    forest = {"points": SAMPLES / "forest/plots.csv", "value": "volume", "cell": 40, "realisations": 4, "lines": 50}
    for tool, arguments, chunks in [("krige", GEOID, 100), ("simulate", forest, 32)]:
        whole = getattr(single, tool)(**arguments, on_warning=print).outputs["out"]
        grid = getattr(geokrig.dask, tool)(balancer.client, **arguments, chunks=chunks, on_warning=print)

        with distributed.get_task_stream() as tasks:
            mosaic = grid.array.compute()

        np.testing.assert_array_equal(mosaic, list(whole.bands.values()))
        assert sum(grid.array.name in task["key"] for task in tasks.data) >= grid.array.npartitions > 1
    assert min(balancer.count(replica, "bout") for replica in balancer.replicas) > 100_000

    with pytest.warns(GeoKrigWarning, match="In rows 0:.*no value") as seen:
        geokrig.dask.krige(balancer.client, **GEOID, model="1 Exp(9000)", radius=500).array.compute()
        wait_until(lambda: any("In rows" in str(item.message) for item in seen))


def test_the_geotiff_is_exact_though_a_replica_is_killed_part_way(single, balancer, cluster, tmp_path):
    whole = single.krige(**GEOID).outputs["out"]
    grid = geokrig.dask.krige(balancer.client, **GEOID, chunks=32)
    victim, before = balancer.replicas["one"]["process"], balancer.count("one", "stot")

    with ThreadPoolExecutor() as pool:
        writing = pool.submit(grid.to_geotiff, tmp_path / "mosaic.tif")
        wait_until(lambda: balancer.count("one", "stot") > before + 8)
        # Frozen first, so that it is sure to die with calls unanswered.
        victim.send_signal(signal.SIGSTOP)
        wait_until(lambda: balancer.count("one", "scur") > 0)
        time.sleep(0.5)  # Answers that were already on their way finish.
        unanswered, was_under_way = balancer.count("one", "scur"), not writing.done()
        victim.kill()
        path = writing.result(timeout=300)

    assert was_under_way and unanswered > 0
    np.testing.assert_array_equal(gdal.Open(str(path)).ReadAsArray(), list(whole.bands.values()))


def test_an_answer_that_breaks_off_behind_the_proxy_is_worth_a_retry(balancer):
    def kill_both(stage, fraction):
        for replica in balancer.replicas.values():
            replica["process"].kill()

    with pytest.raises(Unavailable):
        balancer.client.krige(**{**GEOID, "cell": 20}, model="1 Exp(9000)", on_progress=kill_both)

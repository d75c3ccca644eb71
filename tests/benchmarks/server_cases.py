"""The server under load, on loopback."""
import base64
import time
from concurrent.futures import ThreadPoolExecutor

import grpc
import numpy as np

from harness import SIDE, Row, assert_agree, case
from server_harness import Server

CLIENTS, CALLS, ROUNDS = 32, 5000, 10
NUGGET, SILL, RANGE = 0.1, 1, 1500
MODEL = {"model": f"{NUGGET} Nug + {SILL} Exp({RANGE})"}
EXTENT = {"xmax": SIDE, "ymax": SIDE}
Code = grpc.StatusCode


def inline(rows):
    return {"columns": [{"name": name, "numbers": column.tolist()} for name, column in zip("xyz", rows.T)]}


def survey(seed, count):
    random = np.random.default_rng(seed)
    xy = random.uniform(0, SIDE, (count, 2))
    return np.c_[xy, np.sin(xy[:, 0] / 2000) + np.cos(xy[:, 1] / 1500) + random.normal(0, 0.3, count)]


def textbook(data, targets):
    """Ordinary kriging's predictions."""
    def covariance(a, b):
        distance = np.linalg.norm(a[:, None, :2] - b[None, :, :2], axis=2)
        return SILL * np.exp(-distance / RANGE) + NUGGET * (distance == 0)

    ones = np.ones((len(data), 1))
    system = np.block([[covariance(data, data), ones], [ones.T, 0]])
    return data[:, 2] @ np.linalg.solve(system, np.r_[covariance(data, targets), np.ones((1, len(targets)))])[:-1]


def small_call(server, channel, seed):
    """100 points from 200, checked against the textbook."""
    data, targets = survey(seed, 200), survey(1000 + seed, 100)[:, :2]
    call = server.prepare("krige", points=inline(data), value="z", modelling=MODEL, target={"at": inline(targets)})
    columns = {column.name: column.numbers
               for response in call.answer(call.start(channel)) for column in response.event.rows.columns}
    assert_agree("Predictions", textbook(data, targets), list(columns["prediction"]))
    return call


def large_call(server, **more):
    """A hundred million cells, which is never left to finish."""
    return server.prepare("krige", points=inline(survey(0, 2000)), value="z", modelling=MODEL,
                          search={"neighbours": 32}, target={"extent": EXTENT, "cell": 1}, **more)


def latencies(call, channel, count):
    seconds = []
    for _ in range(count):
        start = time.perf_counter()
        list(call.start(channel))
        seconds.append(time.perf_counter() - start)
    return seconds


def spread(seconds):
    return f"median {1e3 * np.median(seconds):.1f} ms, 99th percentile {1e3 * np.percentile(seconds, 99):.1f} ms"


@case
def server_latency(bench):
    with Server(bench.folder) as server, server.connect() as channel, server.connect() as other:
        small = small_call(server, channel, 0)
        latencies(small, channel, 500)
        alone = latencies(small, channel, 500)
        yield Row("Server: a warm call, 100 points from 200", spread(alone), target="median under 10 ms",
                  met=np.median(alone) < 0.01)

        running = large_call(server, out={"name": "large.tif"}).start_kriging(other)
        beside = latencies(small, channel, 200)
        assert running.cancel(), "The large call ended too soon"
        yield Row("Server: the same beside a call that takes every core", spread(beside),
                  target="median under 100 ms", met=np.median(beside) < 0.1)

        start = time.perf_counter()
        while any(server.temp.iterdir()):
            assert time.perf_counter() - start < 60, "The cancelled call left a file"
            time.sleep(0.005)
        seconds, cpu = time.perf_counter() - start, server.cpu_seconds
        time.sleep(1)
        yield Row("Server: cancelling that call", f"idle, with no file left, in {seconds:.2f} s", target="under 1 s",
                  met=seconds < 1 and server.cpu_seconds - cpu < 0.2)

        before, unread = server.megabytes, large_call(server).start_kriging(other)
        time.sleep(10)
        grown = server.megabytes - before
        unread.cancel()
        yield Row("Server: a client that stops reading 1.6 GB of tiles", f"{grown:.0f} MB more after 10 s",
                  target="under 150 MB", met=grown < 150)


def mixture(server, channel):
    """Each kind of call: its weight, how it is made, and the answer of an idle server or else its status."""
    points = {"points": inline(survey(7, 150)), "value": "z"}
    text = "\n".join(["x,y,z", *(",".join(map(str, row)) for row in survey(8, 150))])
    upload = {"file": {"name": "a.csv", "content": base64.b64encode(text.encode()).decode()}}
    grid = {"modelling": MODEL, "target": {"extent": EXTENT, "cell": 200}}
    good = [(6, small_call(server, channel, seed)) for seed in range(8)] + [
        (10, server.prepare("krige", **points, **grid)),
        (10, server.prepare("krige", points=upload, value="z", **grid, reading={"crs": "EPSG:32631"},
                            out={"name": "a.tif"})),
        (6, server.prepare("variogram", **points)),
        (6, server.prepare("validate", **points, modelling=MODEL)),
    ]
    bad = [
        (server.prepare("krige", points=upload, value="absent"), Code.INVALID_ARGUMENT),
        (server.prepare("krige", **points, modelling={"model": "1 Nope(3)"}), Code.INVALID_ARGUMENT),
        (server.prepare("krige", points={"file": {"name": "a.gpkg", "content": "AAAA" * 99}}, value="z"),
         Code.INVALID_ARGUMENT),
        (server.prepare("krige", **points, target={"cell": 0.001}), Code.RESOURCE_EXHAUSTED),
    ]
    tiles, file = large_call(server), large_call(server, out={"name": "a.tif"})
    return [*((weight, finish, call, call.answer(call.start(channel))) for weight, call in good),
            *((3, finish, call, code) for call, code in bad),
            (3, cancel, tiles, Code.CANCELLED), (3, cancel, file, Code.CANCELLED),
            (2, expire, file, Code.DEADLINE_EXCEEDED)]


def finish(call, channel):
    return list(call.start(channel))


def cancel(call, channel):
    responses = call.start_kriging(channel)
    responses.cancel()
    return list(responses)


def expire(call, channel):
    return list(call.start(channel, timeout=0.2))


def attempt(kind, channel):
    """Makes a call and checks it. Gives its duration, where it is one that should succeed."""
    _, make, call, expected = kind
    start = time.perf_counter()
    try:
        responses = make(call, channel)
    except grpc.RpcError as error:
        assert error.code() == expected, f"{call.route} ended with {error.code()}: {error.details()}"
        return None
    seconds = time.perf_counter() - start
    assert call.answer(responses) == expected, f"{call.route} gave another answer under load"
    return seconds


@case
def server_load(bench):
    with Server(bench.folder) as server, ThreadPoolExecutor(CLIENTS) as pool:
        channels = [server.connect() for _ in range(CLIENTS)]
        kinds = mixture(server, channels[0])
        weights = np.array([kind[0] for kind in kinds])
        order = np.random.default_rng(1).choice(len(kinds), CALLS, p=weights / weights.sum())

        def client(channel, picks):
            return [attempt(kinds[pick], channel) for pick in picks]

        seconds, levels, start = [], [], time.perf_counter()
        for part in np.array_split(order, ROUNDS):
            for results in pool.map(client, channels, np.array_split(part, CLIENTS)):
                seconds += [result for result in results if result is not None]
            time.sleep(0.5)
            levels.append((server.megabytes, server.handles))
        rate = CALLS / (time.perf_counter() - start - 0.5 * ROUNDS)
        for channel in channels:
            channel.close()
        assert not any(server.temp.iterdir()), "Calls left temporary files"

    yield Row(f"Server: {CLIENTS} clients, {CALLS:,} mixed calls, a fifth of them bad or abandoned", spread(seconds),
              result=f"{rate:.0f} calls/s", target="no wrong answer, no INTERNAL")
    early, late = (np.max(half, axis=0) for half in np.array_split(levels, 2))
    yield Row("Server: the most held in the first and second half of that",
              f"{early[0]:.0f} and {late[0]:.0f} MB; {early[1]:.0f} and {late[1]:.0f} handles",
              target="within 20%", met=all(late < 1.2 * early))

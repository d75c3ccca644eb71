import json
import os

import numpy as np
import pytest
from programs import GEOKRIG, ROOT, TOKEN, run, serving

NODE, CURL = ROOT / "examples/node/krige.js", ROOT / "examples/curl/krige.sh"
WITH_TOKEN = {**os.environ, "GEOKRIG_TOKEN": TOKEN}


@pytest.fixture(scope="module")
def server():
    with serving(GEOKRIG) as addresses:
        yield addresses


def assert_is_textbook_kriging(columns):
    sites = np.array([[0, 0], [1000, 0], [0, 1000], [1000, 1000], [400, 600]])

    def gamma(others):
        return 9 * (1 - np.exp(-np.linalg.norm(sites[:, None] - others, axis=2) / 800))

    left = np.block([[gamma(sites), np.ones((5, 1))], [np.ones((1, 5)), 0]])
    right = np.vstack([gamma(np.array([[500, 500], [900, 200]])), [1, 1]])
    weights = np.linalg.solve(left, right)
    assert columns["prediction"] == pytest.approx([10, 12, 14, 19, 15] @ weights[:5], rel=1e-10)
    assert columns["std_error"] == pytest.approx(np.sqrt((weights * right).sum(axis=0)), rel=1e-10)


def test_node_kriges_from_the_proto_files(server):
    run("npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline", cwd=NODE.parent)

    *rows, last = run("node", NODE, server["grpc"].replace("http://", ""), env=WITH_TOKEN).splitlines()

    assert_is_textbook_kriging({name: list(map(float, cells)) for name, *cells in map(str.split, rows)})
    assert last == "method ordinary"


def test_curl_kriges_through_json(server):
    *events, last = map(json.loads, run(CURL, server["json"], env=WITH_TOKEN).splitlines())

    (rows,) = [line["event"]["rows"] for line in events if "rows" in line["event"]]
    assert_is_textbook_kriging({column["name"]: column["numbers"] for column in rows["columns"]})
    assert last["summary"]["predicted"] == 2


@pytest.mark.parametrize("example", [NODE, CURL])
def test_the_docs_show_the_example_that_runs(example):
    code = example.read_text().replace("#!/bin/sh\n", "").split("\n", 1)[1]

    assert code in (ROOT / "docs/api.md").read_text()

"""Outputs that cannot be replaced. Only Windows refuses to rename an open file, so its refusal is imitated here."""

import errno
import os
import re

import pytest
from geokrig import InputError

WELLS = {"x": [0, 100, 0, 100], "y": [0, 0, 100, 100], "depth": [10, 12, 14, 19]}
USUAL = {"value": "depth", "model": "9 Exp(80)", "cell": 50, "on_warning": lambda warning: None}


@pytest.fixture
def held(monkeypatch):
    """The files that another program has open."""
    paths = set()

    def unless_held(move):
        def attempt(source, target):
            if paths & {source, target}:
                raise PermissionError(errno.EACCES, "It is being used by another process", str(source))
            move(source, target)
        return attempt

    for name in ("rename", "replace"):
        monkeypatch.setattr(os, name, unless_held(getattr(os, name)))
    return paths


@pytest.fixture
def earlier(tmp_path):
    for name in ("map.tif", "model.json"):
        (tmp_path / name).write_text("earlier")
    yield tmp_path / "map.tif", tmp_path / "model.json"
    assert [file.read_text() for file in tmp_path.iterdir()] == ["earlier"] * 2


def advice(path):
    return f"'{re.escape(str(path))}' cannot be replaced .*close it"


def test_an_open_file_is_refused_by_name_before_the_work(single, held, earlier):
    grid, stages = single.krige(WELLS, **USUAL).grid, []
    held.add(earlier[0])

    with pytest.raises(InputError, match=f"^out: {advice(earlier[0])}"):
        single.krige(WELLS, **USUAL, out=earlier[0], on_progress=lambda *step: stages.append(step))
    with pytest.raises(InputError, match=f"^path: {advice(earlier[0])}"):
        grid.to_geotiff(earlier[0])

    assert not stages


def test_a_file_that_is_opened_during_the_work_is_named_and_no_output_is_replaced(single, held, earlier):
    with pytest.raises(PermissionError, match=advice(earlier[1])):
        single.krige(WELLS, **USUAL, out=earlier[0], save_model=earlier[1], on_progress=lambda *_: held.add(earlier[1]))


def test_a_last_rename_that_really_fails_names_the_file_and_leaves_no_draft(single, tmp_path):
    out = tmp_path / "map.tif"

    with pytest.raises(OSError, match=advice(out)):
        single.krige(WELLS, **USUAL, out=out, on_progress=lambda *_: out.mkdir(exist_ok=True))

    assert list(tmp_path.rglob("*")) == [out]

"""docs/methods.md, the table of scripts/calibrate and the code agree."""

import re

import pytest
from constants import ROOT, TRIALS, shipped

PAGE = (ROOT / "docs/methods.md").read_text()
STATED = re.findall(r"`(\w+\.\w+)` = (.+?)(?=,? `|;| \||\.?$)", PAGE, re.MULTILINE)


@pytest.mark.parametrize("name, value", STATED)
def test_a_constant_has_the_value_that_the_page_states(name, value):
    assert shipped(name) == value


@pytest.mark.parametrize("name", TRIALS)
def test_the_page_reports_every_trial(name):
    experiment, values = TRIALS[name]
    row, = re.findall(rf"^\| `{name}` = {re.escape(shipped(name))} \| {experiment} \|(.*)", PAGE, re.MULTILINE)
    assert [float(value) for value in re.findall(r"\*\*([-\d.e]+)\*\*:", row)] == values


def test_every_experiment_exists():
    drawn = re.findall(r'^ +"(\w+)" =>', (ROOT / "tests/calibration/Experiments.cs").read_text(), re.MULTILINE)
    assert set(drawn) == {experiment for experiment, _ in TRIALS.values()}


def test_every_link_leads_to_a_file():
    links = re.findall(r"\]\(([^)#]+)", PAGE)
    assert links
    assert [link for link in links if not (ROOT / "docs" / link).exists()] == []

"""Plots, and what a notebook shows."""

import base64
import io
import re

import matplotlib.pyplot as plt
import numpy as np
import pytest
from geokrig import InputError
from IPython.core.formatters import DisplayFormatter
from matplotlib.backend_bases import MouseEvent
from matplotlib.colors import LogNorm

MARKUP = "<img src=x onerror=alert(1)> $a^$"
WELLS = {"x": [0, 9, 0, 9, 9], "y": [57, 57, 63, 63, 63], MARKUP: [10, 12, 14, 19, 18]}
USUAL = {"value": MARKUP, "model": "9 Exp(5e5)", "crs": 4326, "on_warning": lambda warning: None}


@pytest.fixture(scope="module")
def result(single):
    yield single.krige(WELLS, **USUAL, cell=1, extent=(0, 57, 9, 63), threshold=15)
    plt.close("all")


def shown(value):
    return DisplayFormatter().format(value)[0]["text/html"]


def test_a_plot_has_each_cell_in_its_place_and_true_shapes(result):
    ax = result.grid.plot()
    ax.figure.canvas.draw()

    under = MouseEvent("motion_notify_event", ax.figure.canvas, *ax.transData.transform((7.5, 61.5)))
    assert ax.images[0].get_cursor_data(under) == result["prediction"][1, 7]
    # At 60° a degree of longitude is half as long.
    assert ax.bbox.width / ax.bbox.height == pytest.approx(4.5 / 6)
    assert ax.get_xlabel() == "Longitude (°)" and ax.images[0].colorbar.ax.get_ylabel().endswith(": prediction")
    assert ax.figure.bbox.contains(*ax.images[0].colorbar.ax.get_tightbbox().max)


def test_errors_and_probabilities_have_their_own_colours_unless_others_are_given(result):
    axes = plt.subplots(1, 4)[1]
    for ax, (band, style) in zip(axes, [
        ("prediction", {}), ("std_error", {}), ("above_15", {}), ("above_15", {"norm": LogNorm(), "cmap": "gray"}),
    ]):
        assert result.grid.plot(band, ax=ax, **style) is ax

    value, error, chance, own = (ax.images[0] for ax in axes)
    assert len({image.cmap.name for image in (value, error, chance, own)}) == 4 and chance.get_clim() == (0, 1)
    assert error.colorbar.ax.get_ylabel().endswith("standard error")
    assert re.fullmatch("Probability that .* is above 15", chance.colorbar.ax.get_ylabel())
    with pytest.raises(InputError, match="^band: .*prediction, std_error"):
        result.grid.plot("depth")


def test_a_result_shows_its_summary_warnings_and_maps_with_text_escaped(result):
    figures = plt.get_fignums()

    page = shown(result)

    pictures = [plt.imread(io.BytesIO(base64.b64decode(code))) for code in re.findall('base64,(.*?)"', page)]
    assert len(pictures) == page.count("<img") == 2 and all(np.ptp(picture) > 0.5 for picture in pictures)
    assert "&lt;img src=x" in page and "ordinary kriging" in page and "merged" in page
    assert "6 rows × 9 columns" in page and plt.get_fignums() == figures


def test_tables_and_files_are_shown_with_text_escaped(single, tmp_path):
    at = {"x": np.arange(8.0), "y": np.full(8, 60.0), "<b>": ["<i>"] * 8}

    result = single.krige(WELLS, **USUAL, at=at, save_model=tmp_path / "<u>.json")

    page = shown(result)
    assert "8 rows × 5 columns" in page and f"{result['prediction'][4]:.6g}" in page and page.count("&lt;i&gt;") == 5
    assert "&lt;u&gt;.json" in page and not re.search("<(b|i|u|img)[ >]", page)
    assert "&lt;img" in shown(single.compare(WELLS, value=MARKUP, method="idw", on_warning=lambda warning: None))

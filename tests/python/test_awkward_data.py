"""Data that break other kriging tools, given to every tool that they could break, on one server."""

import numpy as np
import pytest
from geokrig import Client, GeoKrigError, InputError
from programs import GEOKRIG

RANDOM = np.random.default_rng(1)
X, Y = RANDOM.uniform(0, 100, (2, 40))
Z = 10 + np.sin(X / 20) + np.cos(Y / 25) + RANDOM.normal(0, 0.05, 40)
S = Z + RANDOM.normal(0, 0.3, 40)
NOISES = np.random.default_rng(2).normal(10, 1, (10, 40))
DENSE_X, DENSE_Y = RANDOM.uniform(0, 100, (2, 150))
DENSE_Z = np.sin(DENSE_X / 20) + RANDOM.normal(0, 0.05, 150)
SQUARE = {"extent": (0, 0, 100, 100), "cell": 10}

KRIGERS = ["krige", "cokrige", "simulate"]
MAPPERS = [*KRIGERS, "interpolate"]
TOOLS = [*MAPPERS, "variogram", "validate", "compare", "explore", "decluster"]
USUAL = {"cokrige": {"secondary": "s"}, "simulate": {"realisations": 2}}
HEIGHTS = {"ellipsoidal": "z", "levelled": "s"}
GEODETIC = {
    "geoid": HEIGHTS, "level": {**HEIGHTS, "station": "1"}, "heights": {"ellipsoidal": "z", "geoid": "egm96"},
    "gravity": {"gravity": "g", "height": "z"}, "convert": {"to_crs": 3857},
}


def each(*tools):
    return pytest.mark.parametrize("tool", tools)


@pytest.fixture(scope="module")
def client():
    with Client(executable=GEOKRIG) as client:
        yield client


@pytest.fixture
def run(client, tool):
    """Runs the tool, and gives its result with the first band or column of a map, and the warnings' codes."""
    def run(x=X, y=Y, z=Z, columns=(), **options):
        points = {"x": x, "y": y, "z": z, "s": np.resize(S, len(z)), **dict(columns)}
        if tool not in MAPPERS:
            options = {name: value for name, value in options.items() if name not in SQUARE}
        usual = GEODETIC.get(tool) or {"value": "z", **USUAL.get(tool, {})}
        result = getattr(client, tool)(points, on_warning=lambda _: None, **usual, **options)
        assert "NaN" not in result.digest and "∞" not in result.digest
        values = np.asarray(result["sim_1" if tool == "simulate" else "prediction"]) if tool in MAPPERS else None
        return result, values, [warning.code for warning in result.warnings]
    return run


@each(*TOOLS[:-1])
@pytest.mark.parametrize("gap", [0, 1e-9])
def test_repeated_locations_are_merged_and_counted(run, tool, gap):
    result, values, _ = run([0, gap, 1, 0], [0, 0, 0, 1], [1, 3, 2, 4])

    merged = next(warning for warning in result.warnings if warning.code == "duplicates_merged")
    assert merged.count == 1 and "'z'" in str(merged)
    assert values is None or np.isfinite(values).all()


@each(*KRIGERS)
@pytest.mark.parametrize("neighbours", [16, "all"])
@pytest.mark.parametrize("model", ["Gau", "Gau(15)", "Gau(60)", "Exc(60, kappa=2)", "1 Gau(60)", "100 Gau(15)"])
def test_a_smooth_model_with_no_nugget_is_regularised_and_never_wild(run, tool, model, neighbours):
    if tool == "cokrige" and model[0].isdigit():
        model = "[{0}; 0, {0}] {1}".format(*model.split())

    result, values, codes = run(DENSE_X, DENSE_Y, DENSE_Z, model=model, neighbours=neighbours, **SQUARE)

    assert "regularised" in codes and "Nug" in result.summary["model"]["notation"]
    # A scenario is as rough as its sill says: within four standard deviations.
    assert np.abs(values).max() < (40 if tool == "simulate" and "100" in model else 1.5 * np.abs(DENSE_Z).max())


@each(*MAPPERS)
def test_a_target_on_a_datum_gets_the_datum(run, tool):
    result, values, _ = run(at={"x": X, "y": Y})

    assert values == pytest.approx(Z, rel=1e-12)
    assert list(result.outputs["out"].get("std_error", 0 * Z)) == [0] * len(Z)


@each(*TOOLS[:-2])
def test_equal_values_give_that_constant(run, tool):
    _, values, codes = run(z=0 * Z + 7, **SQUARE)

    assert "constant_values" in codes
    assert values is None or values == pytest.approx(7, rel=1e-12)


@each(*TOOLS[:-2])
def test_pure_noise_is_called_so_and_kriged_to_its_mean(run, tool):
    """About one draw in twenty shows structure by chance."""
    runs = [(noise, *run(z=noise, **SQUARE)) for noise in NOISES]
    called = [(noise, values) for noise, _, values, codes in runs if "no_spatial_structure" in codes]

    assert len(called) >= 8 and "no_spatial_structure" not in run(**SQUARE)[2]
    assert tool != "krige" or all(values == pytest.approx(noise.mean()) for noise, values in called)


@each(*TOOLS)
@pytest.mark.parametrize("count", [1, 2, 3])
def test_very_few_points_give_a_result_or_ask_for_more(run, tool, count):
    if count == 1 and tool not in ("interpolate", "explore", "decluster"):
        with pytest.raises(InputError, match="Add points|at least two"):
            run(X[:1], Y[:1], Z[:1])
    else:
        result, values, _ = run(X[:count], Y[:count], Z[:count], **SQUARE)
        assert result.summary["data"]["points"] == count
        assert values is None or np.isfinite(values).all()


@each(*KRIGERS, "validate")
def test_a_drift_that_the_data_cannot_fix_is_reduced_or_refused(run, tool):
    targets = {"at": {"x": [5], "y": [10], "k": [4]}} if tool in KRIGERS else {}
    for code, (_, values, codes) in {
        "trend_reduced": run(y=2 * X, trend=1, **targets),
        "covariate_dropped": run(columns={"k": 0 * X + 3}, covariate="k", **targets),
    }.items():
        assert code in codes
        assert values is None or 7 < values[0] < 13

    with pytest.raises(InputError, match="at least 6 neighbours"):
        run(trend=2, neighbours=4)


@each(*MAPPERS)
def test_many_zeros_give_no_negative_value_without_a_remedy(run, tool):
    method = {"method": "multiquadric"} if tool == "interpolate" else {}
    result, values, _ = run(z=np.where(Z > 10.9, 50 * Z, 0), **SQUARE, **method)

    remedies = [str(warning) for warning in result.warnings if warning.code == "negative_predictions"]
    assert ["If the quantity cannot be negative" in remedy for remedy in remedies] == [True] * int(values.min() < 0)
    assert 300 < values.max() < 800


@each("krige", "cokrige", "interpolate", "variogram", "validate", "compare")
def test_a_huge_outlier_is_named_and_does_not_set_the_model(run, tool):
    result, _, codes = run(z=[1e6, *Z[1:]], **SQUARE)

    assert "extreme_values" in codes
    if tool in ("krige", "validate"):
        assert result.summary["model"]["notation"] == run(X[1:], Y[1:], Z[1:], **SQUARE)[0].summary["model"]["notation"]


@each(*MAPPERS, "variogram", "validate")
@pytest.mark.parametrize("shift, scale", [(8e6, 1), (0, 1e-9), (0, 1e9)])
def test_shifting_or_scaling_does_the_same_to_the_answer(run, tool, shift, scale):
    # A simulated nugget is drawn from the coordinates, so shifted points get another draw of it.
    model = {"model": "Sph"} if tool == "simulate" and shift else {}

    def answer(shift, scale):
        extent = np.add(SQUARE["extent"], shift)
        result, values, _ = run(X + shift, Y + shift, Z * scale, extent=extent, cell=10, **model)
        if tool == "variogram":
            return np.sqrt(result["model"]) / scale
        return (result["prediction"] if values is None else values) / scale

    assert answer(shift, scale) == pytest.approx(answer(0, 1), rel=1e-6)


@each(*TOOLS, *GEODETIC)
def test_coordinates_in_the_wrong_units_or_order_are_named(run, tool):
    with pytest.raises(InputError, match="look like metres"):
        run(X + 5e5, Y + 6e6, crs=4326)
    with pytest.raises(InputError, match="look swapped"):
        run(35 + X / 50, 139 + Y / 50, crs=4326)
    if tool in TOOLS:
        assert "degrees_without_crs" in run(X / 50 - 68, Y / 50 - 31)[2]


@each(*MAPPERS, "validate")
@pytest.mark.parametrize("lon, lat", [(X / 50 - 1, Y / 50 - 17), (X * 3.6, 88 + Y / 50), (X * 3.6, Y * 1.8 - 90)])
def test_turning_the_globe_changes_no_error(run, tool, lon, lat):
    """Half a turn takes the first points across the antimeridian. The others ring a pole, and cover the globe."""
    cell = 10 if np.ptp(lon) > 10 else 0.5
    plain, turned = (run((lon + turn) % 360 - 180, lat, crs=4326, cell=cell)[0] for turn in (180, 0))

    assert turned.summary["validation"]["rmse"] == pytest.approx(plain.summary["validation"]["rmse"], rel=1e-3)


@each(*MAPPERS)
def test_an_extent_goes_the_short_way_and_a_pole_is_one_place(run, tool):
    west, _, east, _ = run((X / 50 + 359) % 360 - 180, Y / 50, crs=4326, cell=0.5)[0].outputs["out"].extent
    assert (west, east) == (179, 181)

    _, values, _ = run([0, *X[1:] * 3.6 - 180], [90, *88 + Y[1:] / 50], crs=4326, at={"x": [123], "y": [90]})
    assert values == pytest.approx(Z[:1])


@each(*MAPPERS)
@pytest.mark.parametrize("side, cell, cells", [(100, 10, 10), (95, 10, 10), (10, 0.999999999999998, 10), (0.3, 0.1, 3)])
def test_a_grid_keeps_its_north_west_corner_and_has_whole_cells(run, tool, side, cell, cells):
    plane = {"interpolate": {"method": "polynomial", "degree": 1}, "simulate": {"trend": 1, "transform": "none"}}

    result, values, _ = run(z=Y, extent=(0, 0, side, side), cell=cell, **plane.get(tool, {"trend": 1}))

    assert result.outputs["out"].extent == pytest.approx((0, side - cells * cell, cells * cell, side))
    assert values == pytest.approx(np.tile(side - cell * (np.arange(cells)[:, None] + 0.5), cells), abs=1e-6)


@each(*MAPPERS)
def test_absurd_sizes_are_refused_before_any_work_with_a_setting_that_works(run, tool):
    stages = []
    with pytest.raises(GeoKrigError, match="10,000,000,000 cells.*Cells of 20"):
        run(extent=(0, 0, 1e5, 1e5), cell=1, on_progress=lambda stage, _: stages.append(stage))
    with pytest.raises(GeoKrigError, match="00,000 points.*32 or 64 neighbours"):
        run(*np.random.default_rng(2).uniform(0, 1e4, (3, 200_000)), neighbours="all", cell=1000)

    assert not stages


@each("cokrige")
@pytest.mark.parametrize("options", [
    {"columns": {"s": Z + 1e-10 * S}},
    {"columns": {"s": np.nan * Z}, "secondary_points": {"x": DENSE_X, "y": DENSE_Y, "s": DENSE_Z}},
])
def test_a_secondary_may_be_the_primary_again_or_share_no_location_with_it(run, tool, options):
    result, values, _ = run(**options, **SQUARE)

    centres = np.arange(5, 100, 10)
    truth = 10 + np.sin(centres / 20) + np.cos(centres[::-1, None] / 25)
    assert np.sqrt(np.mean((values - truth) ** 2)) < 0.15
    assert (np.asarray(result["std_error"]) > 0).all()

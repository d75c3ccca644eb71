import pandas as pd
import pytest
from geokrig import InputError
from programs import SAMPLES

SERIES = SAMPLES / "quake/series"
DAYS = {"from_": "2021-04-01", "to": "2021-04-20", "stations": True, "out": False, "on_warning": lambda warning: None}


def test_a_folder_its_files_and_their_columns_are_the_same_series(either):
    files = sorted(SERIES.iterdir())
    forms = [SERIES, files, pd.concat(map(pd.read_csv, files))]

    tables = [either.displacement(form, **DAYS).outputs["stations"] for form in forms]

    days = pd.read_csv(files[0], index_col="date")["east_mm"]
    for table in tables:
        assert len(table["station"]) == len(files)
        assert table["east"][0] == pytest.approx((days["2021-04-20"] - days["2021-04-01"]) / 1000)


def test_a_folder_with_only_hidden_files_is_refused(either, tmp_path):
    (tmp_path / ".hidden").write_text("x")

    with pytest.raises(InputError, match="has no files"):
        either.displacement(tmp_path, **DAYS)

"""The package runs with no C# at hand, so it has its own lists of file endings. They must agree with the console's."""

import re

import pytest
from geokrig import _arguments, _files
from programs import ROOT


def endings(source, *lists):
    """The quoted endings in the brackets that follow each of some patterns in a C# file."""
    text = (ROOT / source).read_text()
    brackets = [found for start in lists for found in re.findall(rf"{start}\s*\[(.*?)\]", text, re.DOTALL)]
    return set(re.findall(r'"([^"]+)"', " ".join(brackets)))


@pytest.mark.parametrize("source, lists, own", [
    ("src/GeoKrig.Server/Limits/Sidecars.cs", ["OfAnyFile =", "=>"], {*_files._SIDECAR_ENDINGS, _files._MAPINFO_ROWS}),
    ("src/GeoKrig.Server/Calls/OutputStage.cs", ["StaleEndings ="], set(_files._STALE_ENDINGS)),
    ("clients/console/Requests/WordParser.cs", ["RasterExtensions ="], set(_arguments._RASTER_ENDINGS)),
])
def test_the_lists_agree(source, lists, own):
    assert endings(source, *lists) == own

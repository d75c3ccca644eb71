"""Choosing among a NetCDF file's variables and dates, on a server that confines its files."""

import numpy as np
import pytest
from geokrig import InputError, Raster
from osgeo import gdal

POINT = {"lon": [10.5], "lat": [50.5], "h": [100.0]}


@pytest.fixture(scope="module")
def netcdf(tmp_path_factory):
    """Each cell holds 10 times its variable's number, plus its time's."""
    path = tmp_path_factory.mktemp("netcdf") / "climate.nc"
    dataset = gdal.GetDriverByName("netCDF").CreateMultiDimensional(str(path), [], ["FORMAT=NC"])
    group, double = dataset.GetRootGroup(), gdal.ExtendedDataType.Create(gdal.GDT_Float64)
    axes = {
        "time": ("hours since 2020-01-01 00:00:00.0", [0, 24, 36]),
        "lat": ("degrees_north", [50, 51]), "lon": ("degrees_east", [10, 11])}
    dimensions = [group.CreateDimension(name, None, None, len(values)) for name, (_, values) in axes.items()]
    for dimension, (name, (unit, values)) in zip(dimensions, axes.items()):
        axis = group.CreateMDArray(name, [dimension], double)
        axis.SetUnit(unit)
        axis.WriteArray(np.array(values, float))
    for number, name in enumerate(("warm", "wet"), 1):
        variable = group.CreateMDArray(name, dimensions, double)
        variable.WriteArray(np.repeat(10.0 * number + np.arange(1, 4), 4).reshape(3, 2, 2))
    return path


def read(client, raster):
    said = []
    result = client.heights(POINT, ellipsoidal="h", geoid=raster, geoid_error=0, on_warning=said.append)
    return result["undulation"][0], " ".join(map(str, said))


@pytest.mark.parametrize("choice, value, words", [
    (None, 11, 'variable "warm" was taken, of "warm", "wet"'),
    ({"variable": "wet"}, 21, '1 ("2020-01-01"), 2 ("2020-01-02"), 3 ("2020-01-02T12:00")'),
    ({"band": "wet"}, 21, "first band was taken"),
    ({"band": 2}, 21, "first band was taken"),
    ({"band": "2020-01-02", "variable": "wet"}, 22, ""),
    ({"band": "2020-01-02 12:00", "variable": "1"}, 13, ""),
    ({"band": 3, "variable": "WET"}, 23, ""),
], ids=str)
def test_a_variable_and_a_band_are_chosen_by_name_number_or_date(single, netcdf, choice, value, words):
    found, said = read(single, Raster(netcdf, **choice) if choice else netcdf)

    assert found == value and words in said and bool(said) == bool(words)


@pytest.mark.parametrize("choice, words", [
    ({"variable": "dry"}, 'no variable "dry". It has "warm", "wet"'),
    ({"variable": "wet", "band": "2021-01-01"}, 'no band "2021-01-01". It has 1'),
    ({"variable": "wet", "band": "02/01/2020"}, "no band"),
    ({"variable": "wet", "band": "2 January 2020"}, "could mean the bands 2 .*, 3 "),
], ids=str)
def test_a_choice_that_is_not_there_or_not_clear_lists_the_others(single, netcdf, choice, words):
    with pytest.raises(InputError, match=words):
        read(single, Raster(netcdf, **choice))


def test_a_raster_cannot_list_a_file_on_the_server_as_its_part(single, tmp_path):
    def write(name, value):
        dataset = gdal.GetDriverByName("GTiff").Create(str(tmp_path / name), 2, 2, 1, gdal.GDT_Float32)
        dataset.SetGeoTransform((9.5, 1, 0, 51.5, 0, -1))
        dataset.GetRasterBand(1).Fill(value)

    write("private.tif", 77)
    write("sent.tif", 5)
    parts = [tmp_path / "private.tif", f"GTIFF_DIR:1:{tmp_path}/private.tif"]
    items = "".join(f'<MDI key="SUBDATASET_{number}_NAME">{part}</MDI>' for number, part in enumerate(parts, 1))
    (tmp_path / "sent.tif.aux.xml").write_text(
        f'<PAMDataset><Metadata domain="SUBDATASETS">{items}</Metadata></PAMDataset>')
    assert len(gdal.Open(str(tmp_path / "sent.tif")).GetMetadata("SUBDATASETS")) == 2

    assert read(single, tmp_path / "sent.tif")[0] == 5
    for variable in "12":
        with pytest.raises(InputError, match="no variable"):
            read(single, Raster(tmp_path / "sent.tif", variable=variable))


def test_a_subgrid_is_read_on_such_a_server(single, tmp_path):
    for west, north, cell, value in ((9, 52, 2, 5), (10, 51, 0.5, 7)):
        page = gdal.GetDriverByName("MEM").Create("", 2, 2, 1, gdal.GDT_Float32)
        page.SetGeoTransform((west, cell, 0, north, 0, -cell))
        page.GetRasterBand(1).Fill(value)
        options = ["APPEND_SUBDATASET=YES"] if (tmp_path / "g.tif").exists() else []
        gdal.GetDriverByName("GTiff").CreateCopy(str(tmp_path / "g.tif"), page, options=options)

    assert read(single, tmp_path / "g.tif") == (7, "")

"""The samples, saved again in the ways that people save them."""

import csv
import zipfile

from programs import SAMPLES, run

CLEAN = SAMPLES / "tulum/control.csv"
with open(CLEAN) as clean:
    HEADER, *ROWS = csv.reader(clean)


def text(separator=",", header=HEADER, cell=str, above="", end="\n", encoding="utf-8"):
    def save(path):
        lines = [header] * bool(header) + [map(cell, row) for row in ROWS]
        path.write_bytes((above + "".join(separator.join(line) + end for line in lines)).encode(encoding))
    return save


def layer(driver, *flags):
    def save(path):
        run("ogr2ogr", "-f", driver, path, CLEAN, "-oo", "AUTODETECT_TYPE=YES", "-oo", "X_POSSIBLE_NAMES=x",
            "-oo", "Y_POSSIBLE_NAMES=y", "-a_srs", "EPSG:22192", *flags)
    return save


def zipped(path):
    layer("ESRI Shapefile")(path.parent / "parts")
    with zipfile.ZipFile(path, "w") as archive:
        for part in (path.parent / "parts").iterdir():
            archive.write(part, part.name)


def comma(number):
    return number.replace(".", ",")


def grouped(number):
    return f"{float(number):,}".translate(str.maketrans(",.", ".,"))


SPANISH = ["Estación", "Este (m)", "Norte (m)", "N"]

# Each holds the values in a column N.
FORMS = {
    "bom.csv": text(encoding="utf-8-sig", end="\r\n"),
    "utf16.txt": text("\t", encoding="utf-16", end="\r\n"),
    "old mac.csv": text(end="\r"),
    "nivelación 1252.csv": text(";", SPANISH, comma, end="\r\n", encoding="cp1252"),
    "thousands.csv": text(";", SPANISH, grouped),
    "quoted.csv": text(cell=lambda number: f'"{comma(number)}"'),
    "aligned.txt": text("", [name.rjust(14) for name in HEADER], lambda number: number.rjust(14)),
    "titled.csv": text(above="Valle de Tulum\n\n# surveyed with GPS\n", end=",\n\n"),
    "capitals.csv": text(header=["ID", "EASTING", "Northing", "N"]),
    "missing.csv": text(header=[], above="id,x,y,N\n90,2550000,6520000,#N/A\n91,2551000,6521000,NULL\n"),
    "geoeas.dat": text(" ", [], above="Tulum\n4\nid\nx\ny\nN\n"),
    "book.xlsx": layer("XLSX"),
    "points.shp": layer("ESRI Shapefile"),
    "points.zip": zipped,
    "multipoints.gpkg": layer("GPKG", "-nlt", "MULTIPOINT", "-dim", "XYZ"),
    "points.geojson": layer("GeoJSON"),
}


def resave(name, folder):
    path = folder / "campaña 2015" / name
    path.parent.mkdir()
    FORMS[name](path)
    return path

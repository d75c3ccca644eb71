"""Writes a zip of the plugin, with the Python package, the samples and the catalog of a server's program."""

from __future__ import annotations

import argparse
import configparser
import hashlib
import json
import zipfile
from pathlib import Path

from geokrig import Client

PLUGIN = Path(__file__).resolve().with_name("geokrig_processing")
ROOT = PLUGIN.parents[2]


def build(program: str, folder: Path, download_address: str, bundle: list[str] | None) -> Path:
    metadata = configparser.ConfigParser()
    metadata.read(PLUGIN / "metadata.txt", encoding="utf-8")
    version = metadata["general"]["version"]
    with Client(executable=program) as client:
        catalog = client.catalog
    contents = {
        **read_tree(PLUGIN, "", (".py", ".txt", ".svg")),
        **read_tree(ROOT / "clients/python/geokrig", "geokrig/", (".py",)),
        **read_tree(ROOT / "samples", "samples/", (".md", ".csv", ".geojson", ".tif")),
        "LICENSE": (ROOT / "LICENSE").read_bytes(),
        "catalog.json": json.dumps(catalog, indent=1).encode(),
        "program/download-address.txt": download_address.encode(),
        "program/checksums.txt": checksums({file.name: file.read_bytes() for file in archives(folder, version)}),
    }
    name = f"{PLUGIN.name}-{version}"
    if bundle:
        platform, published = bundle
        files = read_tree(Path(published), "bundled/")
        contents.update({**files, "bundled/build-id.txt": hashlib.sha256(checksums(files)).hexdigest().encode()})
        name += f"-{platform}"
    return write_zip(folder / f"{name}.zip", contents)


def archives(folder: Path, version: str) -> list[Path]:
    return [file for ending in ("tar.gz", "zip") for file in folder.glob(f"geokrig-{version}-*.{ending}")]


def checksums(contents: dict[str, bytes]) -> bytes:
    """As sha256sum prints them."""
    return "".join(f"{hashlib.sha256(contents[name]).hexdigest()}  {name}\n" for name in sorted(contents)).encode()


def read_tree(folder: Path, prefix: str, endings: tuple[str, ...] = ("",)) -> dict[str, bytes]:
    return {
        prefix + file.relative_to(folder).as_posix(): file.read_bytes()
        for file in folder.rglob("*") if file.is_file() and file.name.endswith(endings)}


def write_zip(path: Path, contents: dict[str, bytes]) -> Path:
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in sorted(contents.items()):
            entry = zipfile.ZipInfo(f"{PLUGIN.name}/{name}")
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return path


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="gives the catalog")
    parser.add_argument("folder", type=Path, help="takes the zip, which gets the checksums of the archives there")
    parser.add_argument("--download-address", default="", help="the web folder that will hold those archives")
    parser.add_argument("--bundle", nargs=2, metavar=("PLATFORM", "FOLDER"), help="a published program to put inside")
    print(build(**vars(parser.parse_args())))

"""Writes the plugin's zip into a folder, with the Python package and the catalog of a server's program."""

import configparser
import json
import sys
import zipfile
from pathlib import Path

from geokrig import Client

PLUGIN = Path(__file__).resolve().with_name("geokrig_processing")
ROOT = PLUGIN.parents[2]


def build(program: str, folder: Path) -> Path:
    metadata = configparser.ConfigParser()
    metadata.read(PLUGIN / "metadata.txt", encoding="utf-8")
    with Client(executable=program) as client:
        catalog = client.catalog
    files = {
        "LICENSE": ROOT / "LICENSE",
        **{f"{file.parent.name}/{file.name}": file for file in PLUGIN.glob("*/*.py")},
        **{file.name: file for file in PLUGIN.iterdir() if file.suffix in (".py", ".txt", ".svg")},
        **{f"geokrig/{file.name}": file for file in (ROOT / "clients/python/geokrig").glob("*.py")},
    }
    path = folder / f"{PLUGIN.name}-{metadata['general']['version']}.zip"
    with zipfile.ZipFile(path, "w") as archive:
        contents = {name: file.read_bytes() for name, file in files.items()}
        for name, content in sorted({**contents, "catalog.json": json.dumps(catalog, indent=1).encode()}.items()):
            entry = zipfile.ZipInfo(f"{PLUGIN.name}/{name}")
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return path


if __name__ == "__main__":
    print(build(sys.argv[1], Path(sys.argv[2])))

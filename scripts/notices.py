"""Prints the licences of the NuGet packages in a project.assets.json, and of the data that ship with them."""

import json
import re
import sys
from pathlib import Path
from typing import Iterator
from xml.etree import ElementTree

EGM96 = """\
data/egm96_15.gtx, in the archives and the complete QGIS plugins, is the EGM96 geoid on a 15-minute grid. It is in
the public domain, and its source is the US National Geospatial-Intelligence Agency (NGA). The file is that of PROJ's
proj-datumgrid, unchanged from Debian's package proj-data. samples/README.md credits the samples."""

# Packages under these licences name them without carrying their text.
TERMS = """\
MIT: the terms are those of LICENSE.txt, with each package's own copyright.
Apache-2.0: the terms are in OpenSans-LICENSE.txt.
BSD-3-Clause: the terms follow, with each package's own copyright.

Redistribution and use in source and binary forms, with or without modification, are permitted provided that the
following conditions are met:

1. Redistributions of source code must retain the above copyright notice, this list of conditions and the following
   disclaimer.
2. Redistributions in binary form must reproduce the above copyright notice, this list of conditions and the following
   disclaimer in the documentation and/or other materials provided with the distribution.
3. Neither the name of the copyright holder nor the names of its contributors may be used to endorse or promote products
   derived from this software without specific prior written permission.

THIS SOFTWARE IS PROVIDED BY THE COPYRIGHT HOLDERS AND CONTRIBUTORS "AS IS" AND ANY EXPRESS OR IMPLIED WARRANTIES,
INCLUDING, BUT NOT LIMITED TO, THE IMPLIED WARRANTIES OF MERCHANTABILITY AND FITNESS FOR A PARTICULAR PURPOSE ARE
DISCLAIMED. IN NO EVENT SHALL THE COPYRIGHT HOLDER OR CONTRIBUTORS BE LIABLE FOR ANY DIRECT, INDIRECT, INCIDENTAL,
SPECIAL, EXEMPLARY, OR CONSEQUENTIAL DAMAGES (INCLUDING, BUT NOT LIMITED TO, PROCUREMENT OF SUBSTITUTE GOODS OR
SERVICES; LOSS OF USE, DATA, OR PROFITS; OR BUSINESS INTERRUPTION) HOWEVER CAUSED AND ON ANY THEORY OF LIABILITY,
WHETHER IN CONTRACT, STRICT LIABILITY, OR TORT (INCLUDING NEGLIGENCE OR OTHERWISE) ARISING IN ANY WAY OUT OF THE USE OF
THIS SOFTWARE, EVEN IF ADVISED OF THE POSSIBILITY OF SUCH DAMAGE."""


def package_folders(assets_file: Path) -> Iterator[Path]:
    assets = json.loads(assets_file.read_text(encoding="utf-8"))
    paths = [library["path"] for library in assets["libraries"].values() if library["type"] == "package"]
    for framework in assets["project"]["frameworks"].values():
        # A self-contained build's runtime is downloaded apart from the libraries.
        paths += [
            f"{pack['name']}/{pack['version'].strip('[]').split(',')[0]}".lower()
            for pack in framework.get("downloadDependencies", []) if ".App.Runtime." in pack["name"]]
    for path in sorted(paths):
        yield next(Path(root, path) for root in assets["packageFolders"] if Path(root, path).is_dir())


def notices(assets_file: Path) -> str:
    entries: list[str] = []
    owners_of_text: dict[str, list[str]] = {}
    for folder in package_folders(assets_file):
        about = {
            element.tag.split("}")[-1]: " ".join((element.text or "").split())
            for element in ElementTree.parse(next(folder.glob("*.nuspec"))).getroot()[0]}
        licence = about.get("license") or about["licenseUrl"]
        entries.append(f"{about['id']} {about['version']} ({licence})\n  {about.get('copyright') or about['authors']}")
        for file in sorted(folder.iterdir()):
            if file.is_file() and re.search("licen[cs]e|notice", file.name, re.IGNORECASE):
                text = file.read_text(encoding="utf-8-sig", errors="replace").strip()
                owners_of_text.setdefault(text, []).append(about["id"])
    texts = [f"From {', '.join(owners)}:\n\n{text}" for text, owners in owners_of_text.items()]
    packages = "\n".join(["GeoKrig is built with these packages.\n", *entries])
    return f"\n\n{'=' * 80}\n\n".join([packages, EGM96, TERMS, *texts])


if __name__ == "__main__":
    sys.stdout.buffer.write(f"{notices(Path(sys.argv[1]))}\n".encode())

"""The packages, installed as docs/install.md says in empty folders outside the checkout, and a fresh clone."""

import os
import re
import shutil
import subprocess
import tarfile
import zipfile
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from pages import shell_blocks
from programs import GEOKRIG, LINUX, ROOT, SAMPLES, dotnet, run

MAIN_JOB = re.search("^scripts/geokrig krige .*", (ROOT / "README.md").read_text(), re.MULTILINE)[0]
INSTALLED_JOB = MAIN_JOB.replace("scripts/geokrig", "geokrig")
LICENCES = {"LICENSE.txt", "THIRD-PARTY-NOTICES.txt", "OpenSans-LICENSE.txt"}
CARRIED = {"libcoreclr.so", "data/egm96_15.gtx", "samples/README.md", "samples/tulum/control.csv"}


def documented(word):
    (commands,) = [block.commands for block in shell_blocks("docs/install.md") if word in block.commands]
    return commands.replace("linux-x64", LINUX)


def shell(commands, folder, **variables):
    inherited = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    path = f"/usr/bin:/bin:{dotnet.parent}"
    return run("bash", "-ec", commands, cwd=folder, env={**inherited, "PATH": path, **variables})


@pytest.fixture
def elsewhere(packages, tmp_path):
    """A folder with only the packages and the samples."""
    shutil.copytree(packages, tmp_path, copy_function=os.link, dirs_exist_ok=True)
    shutil.copytree(SAMPLES, tmp_path / "samples")
    return tmp_path


@pytest.fixture(scope="module")
def assert_main_job_is_done(tmp_path_factory):
    own = tmp_path_factory.mktemp("own")
    (own / "samples").symlink_to(SAMPLES)
    shell(MAIN_JOB.replace("scripts/geokrig", GEOKRIG), own)
    expected = gdal.Open(str(own / "geoid.tif")).ReadAsArray()

    def check(folder):
        np.testing.assert_array_equal(gdal.Open(str(folder / "geoid.tif")).ReadAsArray(), expected)
        # Only Skia's native library can have drawn these.
        assert "data:image/" in (folder / "geoid.html").read_text()

    return check


def test_the_archive_runs_on_its_own_runtime(elsewhere, assert_main_job_is_done):
    shell(documented("tar -xf") + INSTALLED_JOB, elsewhere, DOTNET_ROOT=str(elsewhere / "none"))

    assert_main_job_is_done(elsewhere)
    with tarfile.open(next(elsewhere.glob("*.tar.gz"))) as archive:
        assert {f"geokrig/{name}" for name in [*LICENCES, *CARRIED]} <= set(archive.getnames())
    assert b"RTR\0" in (elsewhere / "geokrig/GeoKrig.Geostatistics.dll").read_bytes(), "It is not ReadyToRun."
    notices = (elsewhere / "geokrig/THIRD-PARTY-NOTICES.txt").read_text()
    assert all(name in notices for name in ("Microsoft.NETCore.App.Runtime", "SkiaSharp", "MathNet.Numerics", "EGM96"))


def test_the_tool_runs(elsewhere, assert_main_job_is_done):
    shell(documented("dotnet tool") + INSTALLED_JOB, elsewhere)

    assert_main_job_is_done(elsewhere)
    names = {Path(name).name for name in zipfile.ZipFile(next(elsewhere.glob("geokrig.*.nupkg"))).namelist()}
    assert LICENCES | {"libSkiaSharp.so", "libSkiaSharp.dll", "libSkiaSharp.dylib"} <= names


def test_the_wheel_runs_with_the_archives_program(elsewhere, assert_main_job_is_done):
    (elsewhere / "job").mkdir()
    (elsewhere / "job/main.py").write_text(
        "import geokrig\n"
        "geokrig.Client().krige('samples/tulum/control.csv', value='N', crs=22192, out='geoid.tif',"
        " report='geoid.html')\n"
        "print(geokrig.__file__)\n")

    said = shell(documented("tar -xf") + documented("pip install") + "python job/main.py", elsewhere, PIP_NO_INDEX="1")

    assert_main_job_is_done(elsewhere)
    assert said.splitlines()[-1].startswith(str(elsewhere / "environment"))


def test_without_gdal_it_says_what_to_install(elsewhere):
    said = shell(
        f"{documented('tar -xf')}{INSTALLED_JOB} 2>&1 || echo failed", elsewhere,
        GEOKRIG_GDAL_LIBRARY=str(elsewhere / "libgdal.so"))

    assert "sudo apt install gdal-bin" in said and said.endswith("failed\n") and "Exception" not in said
    assert not list(elsewhere.glob("geoid.*"))


def one_program_of(*pages):
    """The C# examples of some pages, each page's in a scope of its own."""
    sources = ["".join(re.findall(r"```csharp\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)) for page in pages]
    using = re.compile(r"^using .*;\n", re.MULTILINE)
    usings = sorted({line for source in sources for line in using.findall(source)})
    return "".join(usings + [f"{{\n{using.sub('', source)}}}\n" for source in sources])


def test_a_new_project_uses_the_libraries(elsewhere):
    project = elsewhere / "project"
    project.mkdir()
    references = "".join(
        f'<PackageReference Include="GeoKrig.{name}" Version="*" />' for name in ("Geodesy", "Contracts"))
    (project / "project.csproj").write_text(
        '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><OutputType>Exe</OutputType>'
        "<TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings></PropertyGroup>"
        f"<ItemGroup>{references}</ItemGroup></Project>")
    (project / "Program.cs").write_text(
        one_program_of("docs/install.md", "docs/libraries.md")
        + "Console.WriteLine(GeoKrig.Geodesy.Coordinates.Ellipsoid.Wgs84.SemiMinorMetres);\n"
        + "Console.WriteLine(GeoKrig.Contracts.V1.KrigingService.Descriptor.FullName);\n")
    # Their dependencies come from this machine's cache, which the packages under test stay out of.
    cache = run(dotnet, "nuget", "locals", "global-packages", "--list").split(": ", 1)[1].strip()

    said = shell(
        f"dotnet build --source .. --source '{cache}' --output out --disable-build-servers >&2; dotnet out/project.dll",
        project, NUGET_PACKAGES=str(elsewhere / "cache"), DOTNET_SYSTEM_GLOBALIZATION_INVARIANT="1")

    middle_of_square, *kriged, undulation, step, afterslip, polar_radius, service = said.splitlines()
    assert len(kriged) == 6 and "NaN" not in said
    assert float(step.split()[2]) == pytest.approx(-1.4, abs=1e-3)
    assert float(afterslip.split()[1]) == pytest.approx(-0.05 * np.log(1 + 90 / 15), abs=1e-3)
    assert 40.43 < float(undulation.split()[2]) < 40.62
    assert float(middle_of_square) == pytest.approx(np.mean([10, 12, 14, 19]), abs=1e-12)
    assert float(polar_radius) == pytest.approx(6356752.3142, abs=1e-4)
    assert service == "geokrig.v1.KrigingService"


def test_a_clone_runs_the_readmes_command(tmp_path, assert_main_job_is_done):
    # A repository of the files as they are now, so that changes are tested before they are committed.
    origin, clone = tmp_path / "origin.git", tmp_path / "clone"
    run("git", "init", "--bare", origin)
    git = ["git", "--git-dir", origin, "--work-tree", ROOT, "-c", "user.name=Test", "-c", "user.email=test@localhost"]
    run(*git, "add", "--all", cwd=ROOT)
    run(*git, "commit", "--no-gpg-sign", "--message", "Snapshot", cwd=ROOT)
    run("git", "clone", origin.as_uri(), clone)

    subprocess.run(MAIN_JOB, shell=True, cwd=clone, check=True)

    assert_main_job_is_done(clone)

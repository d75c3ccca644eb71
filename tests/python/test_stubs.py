"""What a type checker and an editor make of the package as its wheel has it."""

import inspect
import re
import shutil
import subprocess
import sys

import jedi
import pytest
from programs import ROOT, run

MISTAKES = [
    'client.krigg("a.csv")', 'client.krige("a.csv", valeu="N")', 'client.krige("a.csv", "N")',
    'client.krige("a.csv", cell="10")', 'client.krige("a.csv", neighbours="some")', 'client.krige("a.csv").grid.plott',
]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stubs")
    shutil.copytree(ROOT / "clients/python", folder / "source")
    build = "from setuptools import build_meta; print(build_meta.build_wheel('..'))"
    wheel = run(sys.executable, "-c", build, cwd=folder / "source").split()[-1]
    shutil.unpack_archive(folder / wheel, folder / "site", "zip")
    return folder / "site"


def test_mypy_accepts_the_manual_and_every_keyword_and_rejects_mistakes(single, site):
    examples = re.findall("```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL)
    calls = [
        f"client.{name}({', '.join(f'{key}=None' for key in inspect.signature(getattr(single, name)).parameters)})"
        for name in (tool["name"] for tool in single.catalog["tools"])]
    calls.append('client.krige("a.csv", neighbours="all", threshold=[1, 2.5], fit="wls", covariate=["a", "b.tif"])')
    scripts = {f"example_{number}.py": example for number, example in enumerate(examples)}
    for name, lines in ("calls.py", calls), ("mistakes.py", MISTAKES):
        scripts[name] = "\n".join(["from geokrig import Client; client = Client()", *lines])
    for name, script in scripts.items():
        (site / name).write_text(script)

    # Reading the other libraries' own types would take most of a minute.
    options = ["--no-site-packages", "--ignore-missing-imports", "--follow-imports=silent", "--cache-dir=/dev/null"]
    done = subprocess.run([sys.executable, "-m", "mypy", *options, *scripts], cwd=site, capture_output=True, text=True)

    faults = set(re.findall(r"^(\S+): error", done.stdout, re.MULTILINE))
    assert len(examples) >= 4 and faults == {f"mistakes.py:{2 + n}" for n in range(len(MISTAKES))}, done.stdout


def test_an_editor_completes_tools_and_keywords_with_their_help(site):
    def completions(text):
        project = jedi.Project(site, sys_path=[site])
        return jedi.Script(f"from geokrig import Client\nClient().{text}", project=project).complete()

    tool, = completions("kri")

    assert tool.name == "krige" and "The column to predict." in tool.docstring()
    assert [keyword.name for keyword in completions("krige(save_m")] == ["save_model="]

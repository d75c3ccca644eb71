"""Dependencies point one way: between the projects of src/, and between the folders of each."""

import re
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

SOURCE = Path(__file__).resolve().parents[2] / "src"
MAY_USE = {
    "Contracts": set(),
    "Geostatistics": set(),
    "Geodesy": {"Geostatistics"},
    "Data": {"Geostatistics"},
    "Reports": {"Geostatistics"},
    "Tools": {"Contracts", "Data", "Geodesy", "Reports"},
    "Server": {"Tools"},
}
FAMILIES = {"Displacements", "Exploration", "Interpolation", "Kriging", "Simulation", "Surveying", "Validation"}
COMMENT_OR_TEXT = re.compile(r'//.*|"(?:[^"\\\n]|\\.)*"')


def project_file(project):
    return (SOURCE / f"GeoKrig.{project}/GeoKrig.{project}.csproj").read_text()


def sources(project, folder=""):
    return [path.read_text() for path in (SOURCE / f"GeoKrig.{project}" / folder).rglob("*.cs")]


def folder_graph(project):
    """The folders that each folder uses. The types at a project's root are everyone's vocabulary."""
    folders = {path.name: "\n".join(sources(project, path.name)) for path in (SOURCE / f"GeoKrig.{project}").iterdir()
               if path.is_dir()}
    graph = {name: set() for name in folders}
    for used, declarations in folders.items():
        types = "|".join(re.findall(r"^(?:public|internal) [a-z ]+ (\w+)", declarations, re.M)) or "(?!)"
        mention = re.compile(rf"GeoKrig\.{project}\.{used}\b|(?<![.\w]){used}\.(?:{types})\b")
        for user, text in folders.items():
            if user != used and mention.search(re.sub(r"//.*", "", text) + project_file(project)):
                graph[user].add(used)
    return graph


def test_every_project_is_listed():
    assert {path.name for path in SOURCE.iterdir()} == {f"GeoKrig.{project}" for project in MAY_USE}


@pytest.mark.parametrize("project", MAY_USE)
def test_a_project_uses_only_those_below_it(project):
    assert set(re.findall(r'ProjectReference Include="\.\./GeoKrig\.(\w+)/', project_file(project))) <= MAY_USE[project]


@pytest.mark.parametrize("project", MAY_USE)
def test_folders_have_no_cycle(project):
    graph = folder_graph(project)
    assert set(TopologicalSorter(graph).static_order()) == set(graph)


def test_the_folder_graph_sees_dependencies():
    assert {"Fitting", "Kriging", "Validation"} <= folder_graph("Geostatistics")["Estimation"]


def test_no_folder_of_tools_uses_a_family():
    assert {user: used & FAMILIES for user, used in folder_graph("Tools").items() if used & FAMILIES} == {}


@pytest.mark.parametrize("project", sorted(set(MAY_USE) - {"Server"}))
def test_only_the_server_knows_asp_net(project):
    assert "AspNetCore" not in "\n".join([project_file(project), *sources(project)])


@pytest.mark.parametrize("project", ["Geostatistics", "Geodesy"])
def test_the_numerical_libraries_name_no_flag_file_or_table(project):
    texts = [text for source in sources(project) for text in COMMENT_OR_TEXT.findall(source) if text.startswith('"')]
    assert len(texts) > 20
    assert [text for text in texts if re.search(r"--[a-z]|\b(files?|tables?|columns?)\b", text, re.I)] == []


@pytest.mark.parametrize("project", MAY_USE)
def test_a_job_is_never_ambient(project):
    assert "AsyncLocal" not in "\n".join(sources(project))


def test_tools_fit_models_only_through_plans():
    steps = r"\b(?:ModelSelection\.Choose|CoregionalSelection\.Choose|(?:Kriger|Cokriger|NeighbourhoodSelection)\." \
        r"Prepare|(?:Multiquadric|PolynomialSurface)\.Fit|new InverseDistance)\("
    assert re.findall(steps, "\n".join(sources("Tools") + sources("Geodesy"))) == []

"""What the package imports is what it declares."""

import ast
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from scripts.lowest_versions import pinned

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
REQUIRED = {canonicalize_name(each.name): each for each in map(Requirement, PROJECT["dependencies"])}
OURS = {"heatsink_cad", "tests", "validation", "benchmarks", "scripts"}


def imported(*folders):
    """The distributions that could supply each library that the code imports, however deep in a function."""
    names = set()
    for path in (path for folder in folders for path in (ROOT / folder).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                names |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                names.add(node.module.partition(".")[0])
    suppliers = packages_distributions()
    libraries = names - sys.stdlib_module_names - OURS
    return {name: set(map(canonicalize_name, suppliers.get(name, [name]))) for name in libraries}


def test_the_package_declares_what_it_imports_and_no_more():
    used = imported("heatsink_cad")
    assert [name for name, suppliers in used.items() if not suppliers & REQUIRED.keys()] == ["distributed"]
    assert Requirement(*PROJECT["optional-dependencies"]["dask"]).name == "distributed"
    assert REQUIRED.keys() - set().union(*used.values()) == {"casadi"}  # named only to shut out one release


def test_the_extras_declare_what_the_rest_imports():
    extras = (Requirement(line) for lines in PROJECT["optional-dependencies"].values() for line in lines)
    declared = {*REQUIRED, *(canonicalize_name(each.name) for each in extras)}
    used = imported(*OURS - {"heatsink_cad"})
    # KiCad's own module is on no index. The one script that imports it runs under KiCad's Python.
    assert [name for name, suppliers in used.items() if not suppliers & declared] == ["pcbnew"]


@pytest.mark.parametrize("line", PROJECT["dependencies"])
def test_each_dependency_allows_the_lowest_version_that_is_tried(line):
    name, version = pinned(line).split("==")
    assert name == Requirement(line).name
    assert version in Requirement(line).specifier


def test_what_has_no_wheel_for_linux_on_arm_is_not_asked_for_there():
    def left_out(system, machine):
        where = {"platform_system": system, "platform_machine": machine}
        return {name for name, each in REQUIRED.items() if each.marker and not each.marker.evaluate(where)}

    assert left_out("Linux", "aarch64") == {"embreex", "gmsh"}
    assert left_out("Linux", "x86_64") == left_out("Darwin", "arm64") == left_out("Windows", "AMD64") == set()


def test_the_coupling_asks_for_the_same_versions():
    lines = (ROOT / "heatsink_cad/verify/cfd/requirements.txt").read_text(encoding="utf-8").splitlines()
    assert {line for line in lines if not line.startswith("#")} < set(PROJECT["dependencies"])

"""A case meets another OpenFOAM, another MPI, and a Python with none of the CAD libraries."""

import os
import shutil
import subprocess
import sys
import venv
from dataclasses import replace
from importlib.metadata import distribution
from pathlib import Path

import numpy as np
import pytest
from packaging.requirements import Requirement

import heatsink_cad
from heatsink_cad.errors import MachineError
from heatsink_cad.verify.cfd import case as case_module
from heatsink_cad.verify.cfd.air import AirGrid
from heatsink_cad.verify.cfd.fields import fields_at
from heatsink_cad.verify.cfd.launch import launch, require_openfoam
from heatsink_cad.verify.cfd.read import read_case
from heatsink_cad.verify.cfd.run import run_case
from heatsink_cad.verify.cfd.setup import FIRST_GRID
from tests.commands import heatsink_cad as command
from tests.commands import saved
from tests.specs import spec
from validation.built_part import write_case_for

pytestmark = pytest.mark.skipif(os.name == "nt", reason="needs a POSIX shell")
# Round pins, whose walls cut through cells; and a finish that radiates.
PINS = {
    "sources": [{"power": 1}],
    "sink": {"family": "pin", "width": 20, "length": 20, "base_thickness": 2, "fin_height": 10}
    | {"finish": "anodized", "pin": {"shape": "round", "size": 4, "columns": 2, "rows": 2}},
}
ORG_USAGES = ["Using: OpenFOAM-6 (see www.OpenFOAM.org)", "foamRun -solver fluid"]


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("written")
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(case_module.DENSITIES, "coarse", 0.35)
        write_case_for(PINS, folder, "coarse")
    return folder


@pytest.fixture
def case(written, tmp_path):
    return shutil.copytree(written, tmp_path / "case")


@pytest.fixture
def stand_in(tmp_path, monkeypatch):
    """Put a shell script on the PATH in place of a program."""

    def put(name, text):
        (tmp_path / name).write_text(f"#!/bin/sh\n{text}\n")
        (tmp_path / name).chmod(0o755)
        monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)

    return put


def without_our_python(script):
    text = script.read_text(encoding="utf-8")
    script.write_text(text.replace(sys.executable, "absent").replace("python3", "absent"), encoding="utf-8")
    return script


@pytest.mark.parametrize("usage", ORG_USAGES)
def test_openfoam_org_is_named_before_any_work(stand_in, case, tmp_path, usage):
    stand_in("rhoSimpleFoam", f"echo '{usage}'")
    verify = command("verify", saved(tmp_path, "a", spec()), cwd=tmp_path)
    script = without_our_python(case / "run.sh")
    alone = subprocess.run([script], env=os.environ | {"PYTHON": ""}, capture_output=True, encoding="utf-8")
    for run in (verify, alone):
        assert run.returncode == 3
        assert "from openfoam.org" in run.stderr
    assert not (tmp_path / "out").exists()


def test_wide_labels_will_do_and_single_precision_will_not(stand_in):
    stand_in("rhoSimpleFoam", "echo 'visit www.openfoam.com Arch: LSB;label=64;scalar=64'")
    require_openfoam()
    stand_in("rhoSimpleFoam", "echo 'visit www.openfoam.com Arch: LSB;label=32;scalar=32'")
    with pytest.raises(MachineError, match="single precision"):
        require_openfoam()


def test_every_binary_file_states_its_widths(written):
    headers = [path.read_bytes().partition(b"}")[0] for path in written.rglob("*") if path.is_file()]
    binary = [header for header in headers if b"format binary" in header]
    assert len(binary) == 2 * (5 + 3)  # on each grid, the mesh and the fields
    assert all(b'arch "LSB;label=32;scalar=64";' in header for header in binary)


def test_open_mpi_5_is_allowed_more_ranks_than_slots(stand_in, case, monkeypatch):
    name = "PRTE_MCA_rmaps_default_mapping_policy"
    monkeypatch.delenv(name, raising=False)
    stand_in("mpirun", f'echo "${name}"')
    launch(case, "rhoSimpleFoam", cores=2)
    assert (case / "log.rhoSimpleFoam").read_text() == ":oversubscribe\n"
    assert f'{name}="${{{name}:-:oversubscribe}}"' in (case / "run.sh").read_text()


def test_an_openfoam_that_clamps_the_walls_is_refused(needs_program, case):
    """The grid asks for fractions of 2. The files hold 1, which the real solver then obeys."""
    needs_program("rhoSimpleFoam")
    for folder in (case, case / FIRST_GRID):
        grid = AirGrid.load(folder)
        clamped = np.where(grid.wall_closeness > 0, 1.0, 0.0)
        replace(grid, wall_closeness=2 * clamped).save(folder)
        fields_at(folder, 0, grid.cells).set_boundary("T", "sink", "valueFraction", grid.wall_cell, clamped)
    with pytest.raises(MachineError, match="clamps valueFraction"):
        run_case(case, limit=4)
    control = case / "system/controlDict"
    control.write_text(control.read_text().replace("400", "2").replace("100", "2"))
    launch(case, "rhoSimpleFoam")
    with pytest.raises(MachineError, match="clamps valueFraction"):
        read_case(case)


def link_distribution(requirement, site):
    """Lend an installed library and those that it needs, to spare the download."""
    found = distribution(requirement.name)
    for top in {path.parts[0] for path in found.files} - {"..", "__pycache__"}:
        if not (site / top).exists():
            (site / top).symlink_to(found.locate_file(top))
    for needed in map(Requirement, found.requires or []):
        if not needed.marker or needed.marker.evaluate({"extra": ""}):
            link_distribution(needed, site)


def test_the_cases_requirements_are_enough_to_couple_it(needs_program, case, tmp_path):
    needs_program("rhoSimpleFoam")
    venv.create(tmp_path / "env", symlinks=True)
    python, (site,) = tmp_path / "env/bin/python", (tmp_path / "env/lib").glob("*/site-packages")
    (site / "heatsink_cad").symlink_to(Path(heatsink_cad.__file__).parent)
    for line in (case / "requirements.txt").read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            link_distribution(Requirement(line), site)
    for absent in ("cadquery", "gmsh", "embreex"):
        assert subprocess.run([python, "-c", f"import {absent}"], capture_output=True).returncode
    shaped = "import heatsink_cad.geometry.fins.shaped, heatsink_cad.spec.shape"  # as such a case loads
    subprocess.run([python, "-c", shaped], cwd=tmp_path, check=True)
    script = without_our_python(case / "run.sh")
    run = subprocess.run([script], env=os.environ | {"PYTHON": str(python)}, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    check = read_case(case)
    assert check.converged
    assert check.radiation > 0

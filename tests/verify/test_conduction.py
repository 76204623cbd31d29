import math
import os
import subprocess
import sys
import time
from dataclasses import replace

import numpy as np
import pytest

from heatsink_cad.spec.design import Source
from heatsink_cad.thermal.conduction import HeatedSink, StripSeries, conduct
from heatsink_cad.verify.conduction import Skipped, check_conduction, meshing
from heatsink_cad.verify.conduction.mesh import Mesh
from heatsink_cad.verify.conduction.solver import Metal
from tests.verify.conduction_parts import REFERENCES, built, rated

ALUMINIUM = {"conductivity": 167, "density": 2700}
TO_220 = {"power": 10, "package": "TO-220"}
STRAIGHT = {"family": "straight", "width": 50, "length": 60, "straight": {"count": 6, "thickness": 1.5}}
PINS = {
    "family": "pin",
    "width": 36,
    "length": 36,
    "pin": {"shape": "round", "size": 4, "columns": 4, "rows": 4},
}
RADIAL = {"family": "radial", "diameter": 70, "radial": {"count": 12, "thickness": 1.5, "hub_diameter": 26}}
OPEN_HUB = RADIAL | {"radial": RADIAL["radial"] | {"hub": "open"}}
CORNERS = {"screw": "M3", "pattern": "corners", "inset": 5, "type": "counterbore"}


def spec(sink, sources=(TO_220,), h=40, **keys):
    sink = {"base_thickness": 3, "fin_height": 25, "material": ALUMINIUM} | sink
    return {"ambient": 25, "sources": list(sources), "cooling": {"h": h}, "sink": sink, **keys}


@pytest.fixture(scope="module")
def block(tmp_path_factory):
    """50 × 50 × 10 mm with no fins, under four sources."""
    places = [(-12.5, -12.5), (12.5, -12.5), (-12.5, 12.5), (12.5, 12.5)]
    sources = [
        {"power": p, "size": [10, 10], "at": list(at)} for p, at in zip((10, 25, 20, 15), places, strict=True)
    ]
    sink = {
        "family": "straight",
        "width": 50,
        "length": 50,
        "base_thickness": 10,
        "straight": {"count": 0, "thickness": 1},
    }
    path, problem, _ = built(spec(sink, sources), tmp_path_factory.mktemp("block"), conductivity=150.0)
    return path, problem, meshing.mesh_step(path, problem)


@pytest.fixture(scope="module")
def finned(tmp_path_factory):
    sources = [{"power": 5, "size": [8, 12], "at": [0, y]} for y in (-20, 20)]
    path, problem, _ = built(spec(STRAIGHT, sources), tmp_path_factory.mktemp("finned é"))
    return path, problem, meshing.mesh_step(path, problem)


@pytest.mark.parametrize("case", REFERENCES, ids=lambda case: case["name"])
def test_matches_finite_volumes(case, tmp_path):
    path, problem, _ = built(case["spec"], tmp_path)
    check = check_conduction(path, problem)
    assert check.r_sa == pytest.approx(case["r_sa_k_w"], rel=0.015)
    assert check.source_rise == pytest.approx(np.subtract(case["sink_c"], 25), rel=0.015)
    assert check.heat_in == pytest.approx(sum(problem.powers))
    assert check.heat_out == pytest.approx(check.heat_in, rel=1e-5)
    # The reference is itself good to 0.2 %.
    assert check.mesh_error == pytest.approx(1 - check.r_sa / case["r_sa_k_w"], abs=0.003)


def test_a_slab_cooled_on_top_is_exact(block):
    _, problem, mesh = block
    metal = Metal(mesh, replace(problem, sources=(Source("all", 70),), powers=(70.0,)))
    field = metal.solve(400.0 * (metal.surface.normals[:, 2] > 0.99), reference=5.0)
    exact = 5 + 70 / 0.05**2 * (1 / 400 + (0.01 - mesh.nodes[:, 2]) / 150)
    assert field.rise == pytest.approx(exact, rel=1e-6)


def test_four_sources_match_the_series_of_muzychka(block):
    """Case 2 of Muzychka, Culham and Yovanovich (2003), second-hand: °C at the centre of each source."""
    _, problem, mesh = block
    metal = Metal(mesh, problem)
    field = metal.solve(400.0 * (metal.surface.normals[:, 2] > 0.99))
    for source, expected in zip(problem.sources, (97.40, 103.82, 101.28, 99.94), strict=True):
        nearest = np.linalg.norm(mesh.nodes - (*source.at, 0), axis=1).argmin()
        assert 25 + field.rise[nearest] == pytest.approx(expected, abs=0.08)


def test_a_flux_on_the_facets_is_a_loss(block):
    _, problem, mesh = block
    metal = Metal(mesh, replace(problem, conductivity=1e6))
    area = 0.05**2 + 4 * 0.05 * 0.01
    metal.solve(20.0)
    assert metal.solve(20.0, flux=1000.0).facet_rise == pytest.approx((70 / area - 1000) / 20, rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "area_mm2"),
    [
        ({}, 6 * 2 * 61.5 * 25 + 50 * 60 + 220 * 3),
        ({"capacity_rate": 1.2}, 6 * 2 * 61.5 * 25 + 50 * 60 + 220 * 3),
        ({"back_h": 20.0}, 6 * 2 * 61.5 * 25 + 50 * 60 + 220 * 3 + (50 * 60 - 2 * 96) / 2),
        ({"ducted": True}, 5 * (2 * 25 + 8.2) * 60 + 2 * (6 * 1.5 * 25 + 50 * 3)),
    ],
)
def test_a_perfect_conductor_is_isothermal(finned, changes, area_mm2):
    _, problem, mesh = finned
    field = Metal(mesh, replace(problem, conductivity=1e6, **changes)).solve_problem()
    assert field.r_sa == pytest.approx(1e6 / (40 * area_mm2), rel=3e-4)
    assert field.heat_out == pytest.approx(10, rel=1e-6)


def test_warm_air_heats_the_source_downstream(finned):
    _, problem, mesh = finned
    field = Metal(mesh, replace(problem, capacity_rate=1.1)).solve_problem()
    plain = StripSeries(), problem.sink, problem.sink  # with the areas of plain fins
    fast = conduct(HeatedSink(*plain, 167.0, 40.0, problem.sources, problem.powers, 1.1))
    assert field.source_rise[1] > 1.04 * field.source_rise[0]
    assert field.source_rise == pytest.approx(fast.source_rise, rel=0.02)
    assert field.heat_out == pytest.approx(10, rel=1e-4)


@pytest.mark.parametrize(
    "data",
    [
        spec(STRAIGHT | {"fillet": 0.8}, mounting={"holes": [CORNERS], "clip": {"width": 10, "depth": 1.5}}),
        spec(
            STRAIGHT,
            [TO_220 | {"hole": "clearance"}],
            mounting={"clip": {"width": 6, "depth": 1.5, "side": "mounting"}},
        ),
        spec(
            STRAIGHT | {"draft": 3, "material": {"conductivity": 20, "density": 1500}}, [{"power": 10}], h=15
        ),
        spec(PINS, [TO_220 | {"at": [8, -9]}]),
        spec(RADIAL),
        spec(RADIAL | {"base_thickness": 0}, [TO_220 | {"at": [3, 2]}]),
        spec(OPEN_HUB, [TO_220 | {"at": [-20, 5]}, TO_220 | {"power": 3, "at": [8, 14]}]),
    ],
    ids=["channel", "tab hole", "tapered plastic", "round pins", "solid hub", "sunflower", "open hub"],
)
def test_the_two_methods_agree(data, tmp_path):
    path, problem, fast = built(data, tmp_path)
    check = check_conduction(path, problem)
    assert fast.source_rise == pytest.approx(check.source_rise, rel=0.02)
    assert fast.hottest_rise == pytest.approx(check.hottest_rise, rel=0.03)
    assert check.wetted_area == pytest.approx(rated(data).transfer.area, rel=0.01)


def test_a_patch_is_heated_exactly_less_its_hole(tmp_path):
    hole = {"screw": "M3", "at": [[0, 2]], "type": "clearance"}
    sink = STRAIGHT | {"width": 30, "length": 30, "straight": {"count": 2, "thickness": 2}}
    path, problem, _ = built(
        spec(sink, [{"power": 5, "size": [9, 13]}], mounting={"holes": [hole]}), tmp_path
    )
    surface = Metal(meshing.mesh_step(path, problem), problem).surface
    expected = 9e-3 * 13e-3 - math.pi / 4 * problem.holes[0].diameter ** 2
    assert surface.areas[surface.patches[0]].sum() == pytest.approx(expected, rel=1e-6)


def test_the_vtu_file_repeats_and_vtk_reads_it(finned, tmp_path):
    from vtkmodules.util.numpy_support import vtk_to_numpy
    from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
    from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

    path, problem, _ = finned
    check, _ = (check_conduction(path, replace(problem, air_temperature=313.15), tmp_path / n) for n in "ab")
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()

    reader, sizes = vtkXMLUnstructuredGridReader(), vtkCellSizeFilter()
    reader.SetFileName(str(tmp_path / "a"))
    sizes.SetInputConnection(reader.GetOutputPort())
    sizes.Update()
    grid, volume = sizes.GetOutput(), 50 * 60 * 3 + 6 * 1.5 * 60 * 25
    assert grid.GetPointData().GetArray("temperature_c").GetRange()[1] == pytest.approx(
        40 + check.hottest_rise, abs=1e-3
    )
    assert vtk_to_numpy(grid.GetCellData().GetArray("Volume")).sum() == pytest.approx(volume, rel=1e-4)
    # The surface is closed and faces outwards.
    assert np.linalg.det(check.vertices[check.triangles]).sum() / 6 == pytest.approx(volume)


def test_a_saved_mesh_gives_the_same_answer(block, tmp_path):
    _, problem, mesh = block
    mesh.save(tmp_path / "mesh.npz")
    again = Mesh.load(tmp_path / "mesh.npz")
    assert Metal(again, problem).solve_problem().r_sa == Metal(mesh, problem).solve_problem().r_sa


def test_a_file_that_is_no_solid_is_skipped(block, tmp_path):
    (tmp_path / "bad.step").write_text("nonsense", encoding="utf-8")
    assert "STEP file" in check_conduction(tmp_path / "bad.step", block[1]).reason
    assert "absent.step" in check_conduction(tmp_path / "absent.step", block[1]).reason


def test_a_crash_is_skipped(block, monkeypatch, tmp_path):
    monkeypatch.setattr(meshing, "MESHER", (sys.executable, "-c", "import os; os.abort()"))
    outcome = check_conduction(block[0], block[1], tmp_path / "field.vtu")
    assert isinstance(outcome, Skipped) and "The mesher" in outcome.reason
    assert not (tmp_path / "field.vtu").exists()


def test_the_last_attempt_meshes_what_the_others_crashed_on(block, monkeypatch):
    script = f"import os, runpy, sys; sys.argv[1] == '{meshing.ATTEMPTS - 1}' or os.abort(); "
    script += "runpy.run_module('heatsink_cad.verify.conduction')"
    monkeypatch.setattr(meshing, "MESHER", (sys.executable, "-c", script))
    path, problem, mesh = block
    assert check_conduction(path, problem).r_sa == pytest.approx(
        Metal(mesh, problem).solve_problem().r_sa, rel=1e-3
    )


def test_a_hang_is_stopped(block, monkeypatch):
    children, start = [], subprocess.Popen
    monkeypatch.setattr(subprocess, "Popen", lambda *a, **k: children.append(start(*a, **k)) or children[-1])
    monkeypatch.setattr(meshing, "MESHER", (sys.executable, "-c", "import time; time.sleep(60)"))
    assert "stopped after 0.3 s" in check_conduction(block[0], replace(block[1], time_limit=0.3)).reason
    assert len(children) == 1 and children[0].returncode is not None


def fake_gmsh(folder, monkeypatch, text):
    (folder / "gmsh.py").write_text(text, encoding="utf-8")
    monkeypatch.setenv("PYTHONPATH", str(folder))


def test_a_missing_library_is_named_with_its_command(block, monkeypatch, tmp_path):
    fake_gmsh(tmp_path, monkeypatch, "raise OSError('libGLU.so.1: cannot open shared object file')")
    assert "apt-get install libglu1-mesa" in check_conduction(block[0], block[1]).reason


def test_the_mesher_leaves_when_its_parent_does(monkeypatch, tmp_path):
    """A parent's death closes the pipe to the mesher, as here."""
    fake_gmsh(tmp_path, monkeypatch, "import time\ndef initialize(**_): print(flush=True); time.sleep(60)")
    (tmp_path / "sizing.json").write_text(
        '{"size": 1, "around_circle": 6, "patches": [], "seats": [], "hub_diameter": 0}', encoding="utf-8"
    )
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path), *sys.path])}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([*meshing.MESHER, "0"], cwd=tmp_path, env=environment, **pipes) as child:
        child.stdout.readline()
        time.sleep(0.1)
        assert child.poll() is None
        child.stdin.close()
        assert child.wait(20) == 1

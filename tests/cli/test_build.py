"""Whole builds."""

import json
import os
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
import trimesh

from heatsink_cad import build, pipeline, solve
from tests.commands import heatsink_cad, saved
from tests.specs import TO_220, spec

DESIGNS = Path(__file__).parents[2] / "designs"


def files(folder):
    return {p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    """A passing and a failing design, built in parallel under an awkward path."""
    root = tmp_path_factory.mktemp("Kühl körper")
    saved(root / "designs", "trop chaud é", spec([TO_220 | {"power": 16}]))
    shutil.copy(DESIGNS / "regulator.yaml", root / "designs")
    return root, heatsink_cad("build", "--jobs", 2, cwd=root)


def test_a_build_writes_every_file_and_a_miss_is_built_too(project):
    root, run = project
    assert run.returncode == 1, run.stderr
    assert sorted(path.name for path in (root / "out").iterdir()) == ["regulator", "trop chaud é"]
    for folder in (root / "out").iterdir():
        named = [
            folder.name + end for end in (".step", ".stl", ".3mf", ".vtu", "-drawing.pdf", "-profile.dxf")
        ]
        assert {*named, "report.html", "report.md", "sweep.csv", "result.json", "resolved.yaml"} <= set(
            files(folder)
        )
        assert list((folder / "maps").glob("*.png"))
    assert "Less power" in run.stderr
    assert "Less power" in (root / "out/trop chaud é/report.html").read_text(encoding="utf-8")


def test_the_part_that_is_rated_is_the_part_that_is_built(project):
    folder = project[0] / "out" / "regulator"
    result = json.loads((folder / "result.json").read_bytes())
    mesh = trimesh.load(folder / "regulator.stl")
    assert mesh.is_watertight
    assert mesh.volume * 2.7e-3 == pytest.approx(result["mass_g"], rel=0.01)
    assert result["conduction_3d"]["r_sa_k_w"] == pytest.approx(result["r_sa_k_w"], rel=0.04)
    assert all(check["passed"] for check in result["checks"])
    again = solve(folder / "resolved.yaml")
    assert (again["sink"], again["r_sa_k_w"], again["candidates"]) == (result["sink"], result["r_sa_k_w"], 1)


def test_the_same_spec_gives_the_same_bytes(project, tmp_path):
    build(DESIGNS / "regulator.yaml", tmp_path)
    first, second = files(project[0] / "out" / "regulator"), files(tmp_path / "regulator")
    assert [name for name in first if first[name] != second[name]] == []


def test_unchanged_designs_are_skipped_and_keep_their_exit_code(project):
    root, _ = project
    before = (root / "out/regulator/regulator.step").stat().st_mtime_ns
    run = heatsink_cad("build", cwd=root)
    assert (run.returncode, run.stdout.count("unchanged")) == (1, 2)
    assert (root / "out/regulator/regulator.step").stat().st_mtime_ns == before


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
def test_stopping_a_parallel_build_leaves_the_earlier_output_and_nothing_else(project):
    root, _ = project
    before = files(root / "out")
    command = [sys.executable, "-m", "heatsink_cad", "build", "--force", "--jobs", "2"]
    with subprocess.Popen(command, cwd=root, stderr=subprocess.PIPE, stdout=subprocess.DEVNULL) as process:
        assert any(b"Writing the files" in line for line in process.stderr)
        process.terminate()
        assert b"Traceback" not in process.stderr.read()
    assert process.returncode == 143
    assert files(root / "out") == before
    assert len(list((root / "out").iterdir())) == 2


@pytest.fixture
def hotter_in_3d(monkeypatch):
    """A 3D check that finds every part 8 % hotter than it is, and no report."""
    real = pipeline._check_in_3d

    def check(*arguments):
        found = real(*arguments)
        rises = tuple(1.08 * rise for rise in found.source_rise)
        return replace(
            found, r_sa=1.08 * found.r_sa, source_rise=rises, hottest_rise=1.08 * found.hottest_rise
        )

    monkeypatch.setattr(pipeline, "_check_in_3d", check)
    monkeypatch.setattr("heatsink_cad.report.writer.write_report", lambda outcome, folder: None)


def test_the_verdict_uses_the_hotter_answer(hotter_in_3d, tmp_path):
    barely = spec([TO_220 | {"max_junction": solve(spec())["sources"][0]["junction_c"] + 0.5}])
    result = build(barely, tmp_path)
    assert (solve(barely)["status"], result["status"]) == ("pass", "fail")
    assert any("hotter than the fast model" in warning for warning in result["warnings"])
    assert result["remedies"]


def test_a_winner_that_the_3d_check_fails_gives_way_to_the_next(hotter_in_3d, tmp_path):
    lightest = spec(
        sink={"fin_height": {"min": 5, "max": 22, "step": 0.5}}, goal={"minimize": "mass", "margin": "40%"}
    )
    result = build(lightest, tmp_path)
    assert result["status"] == "pass"
    assert result["sink"]["fin_height"] > solve(lightest)["sink"]["fin_height"]
    assert result["conduction_3d"]["r_sa_k_w"] <= result["r_sa_target_k_w"]

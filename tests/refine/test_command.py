"""`heatsink-cad refine` as a user meets it. The optimiser is one that offers a single shape."""

import json
import signal
from dataclasses import replace

import pytest
from typer.testing import CliRunner

from heatsink_cad import SpecError, refine_pipeline, refine_shape, solve
from heatsink_cad.cli.commands import app
from heatsink_cad.geometry.shapes.designs import design_with
from heatsink_cad.geometry.shapes.parents import shape_of
from heatsink_cad.output.manifest import is_current
from heatsink_cad.refine.budget import Budget
from heatsink_cad.search.solution import solve_design
from heatsink_cad.spec.loader import load_file
from tests.commands import saved

TINY = {
    "sources": [{"power": 1.5, "size": [6, 6]}],
    "cooling": {"orientation": "up"},
    "sink": {
        "family": "straight",
        "process": "lpbf",
        "width": 18,
        "length": 18,
        "base_thickness": 4,
        "fin_height": 10,
        "straight": {"count": 2, "thickness": 1.5},
    },
    "goal": {"minimize": "mass", "max_r_sa": 100},
}


def domed(regular):
    shape, edge = shape_of(regular.part), (0.002,) * 3
    blades = tuple(replace(blade, tip=(0.001,)) for blade in shape.blades)
    return design_with(
        regular.design, regular.part, replace(shape, base=(edge, (0.002, 0.006, 0.002), edge), blades=blades)
    )


def one_shape_and_ctrl_c(session):
    session.wait(session.submit(solve_design(domed(session.regular)), "A domed base"))
    session.wait(session.baseline)
    signal.raise_signal(signal.SIGINT)
    return "That was all."


def test_a_real_run_writes_the_shape_with_the_figures_of_its_cfd(tmp_path, monkeypatch, needs_program):
    needs_program("rhoSimpleFoam")
    monkeypatch.setattr(refine_pipeline, "_optimiser", lambda shapes: one_shape_and_ctrl_c)
    monkeypatch.setattr("heatsink_cad.refine.session._MAX_SECOND_GRID_SHARE", 0)
    spec, folder = saved(tmp_path, "tiny", TINY), tmp_path / "tiny"
    run = CliRunner().invoke(app, ["refine", str(spec), "--out", str(tmp_path), "--cores", "1", "--json"])
    assert run.exit_code == 0, run.stderr
    result = json.loads(run.stdout)
    assert result == json.loads((folder / "result.json").read_bytes())
    regular, found = result["baseline"], result["refine"]
    assert (found["improved"], found["checked_by_cfd"], found["interrupted"]) == (True, True, True)
    assert {key: solve(spec)[key] for key in ("sink", "mass_g")}.items() <= regular.items()
    assert result["cfd"]["resolution"] == regular["cfd"]["resolution"]
    assert result["r_sa_k_w"] == result["cfd"]["r_sa_k_w"]
    assert result["sources"][0]["sink_c"] == pytest.approx(25 + result["cfd"]["source_rise_k"][0], abs=0.01)

    # A quadratic's middle control carries a third of its mean. The fins reach down to the lower floor.
    base_g = 18 * 18 * (2 + 4 / 9) * regular["mass_g"] / (18 * 18 * 4 + 2 * 18 * 10 * 1.5)
    assert sum(row["mass_g"] for row in found["metal"] if row["of"] == "base") == pytest.approx(
        base_g, rel=0.06
    )
    assert sum(row["mass_g"] for row in found["metal"]) == pytest.approx(result["mass_g"], rel=0.015)

    again = solve(folder / "resolved.yaml")
    assert (again["sink"], again["mass_g"]) == (result["sink"], result["mass_g"])
    assert again["r_sa_k_w"] == pytest.approx(result["r_sa_k_w"], rel=0.002)
    assert not is_current(folder, load_file(spec), quick=True)
    report = (folder / "report.md").read_text(encoding="utf-8")
    for words in ("lighter than the best regular part", "refine-metal.png", "A domed base", "CFD alone"):
        assert words in report
    assert "CFD lies within the model's band" not in report  # the model was set from that run


@pytest.mark.parametrize(
    ("sink", "key"),
    [
        (None, "sink"),
        ({"r_sa": 5}, "sink.r_sa"),
        ({"profile": {"corners": [[-9, 0], [9, 0], [9, 3], [-9, 3]]}, "length": 30}, "sink.profile"),
    ],
)
def test_a_sink_that_is_not_ours_to_shape_is_refused_before_any_work(tmp_path, sink, key):
    with pytest.raises(SpecError) as refusal:
        refine_shape({"sources": TINY["sources"]} | ({"sink": sink} if sink else {}), tmp_path / "out")
    assert refusal.value.key == key
    assert not (tmp_path / "out").exists()


def test_a_shaped_spec_is_sent_back_to_its_original(tmp_path):
    design = domed(solve_design(load_file(saved(tmp_path, "tiny", TINY))))
    with pytest.raises(SpecError, match="Refine the spec that it came from"):
        refine_shape(design.origin.data, tmp_path)


@pytest.mark.parametrize("option", [["--minutes", "0"], ["--minutes", "nan"], ["--cores", "0"]])
def test_a_bad_option_is_bad_input(tmp_path, option):
    assert CliRunner().invoke(app, ["refine", str(saved(tmp_path, "tiny", TINY)), *option]).exit_code == 2


def test_the_second_ctrl_c_quits():
    budget = Budget(60)
    with budget.catching_ctrl_c():
        signal.raise_signal(signal.SIGINT)
        assert budget.interrupted
        with pytest.raises(KeyboardInterrupt):
            signal.raise_signal(signal.SIGINT)

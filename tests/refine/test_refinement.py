"""What is chosen, with CFD's answers given. The regular part has a base of 3 mm; 8 K/W is allowed."""

import json
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

from heatsink_cad.geometry.shapes.designs import design_with
from heatsink_cad.geometry.shapes.parents import shape_of
from heatsink_cad.refine.checkpoint import Checkpoint, Saved
from heatsink_cad.refine.correction import corrected
from heatsink_cad.refine.refinement import refine
from heatsink_cad.refine.session import Session
from heatsink_cad.refine.trials import Figures
from heatsink_cad.refine_pipeline import _built
from heatsink_cad.search.solution import solve_design
from tests.refine.stand_ins import POWER, Clock, Table, base_of, data, part, run_giving, trying
from tests.specs import solved


def refined(answers, *rounds, goal="mass", clock=None, **options):
    clock = clock or Clock(1200)
    executor = Table(clock, answers)
    session = Session(part(3, goal), executor, clock, **options)
    return refine(session, trying(*rounds or [[base for base in answers if base != 3]], goal=goal)), executor


@pytest.mark.parametrize(
    ("goal", "answers", "chosen"),
    [
        ("mass", {3: 7, 2.5: 7.5, 2: 7.9, 1.5: 8.1}, 2),  # the lightest that passes
        ("mass", {3: 7, 2.5: 7.5, 2: None}, 2.5),  # one that diverges is only rejected
        ("mass", {3: 7, 2.5: 7.5, 2: (7.9, 8.1)}, 2.5),  # it must pass on the second grid too
        ("mass", {3: 7, 2.5: 7.5, 2: (7.9, None)}, 2.5),
        ("mass", {3: 7, 2: 7.99}, 2),  # it has no margin for the second grid, and holds there
        ("mass", {3: 7, 2: 8.1, 4: 5}, 3),  # never too hot, and never heavier
        ("mass", {3: 8.5, 4: 7}, 3),
        ("mass", {3: 8.5, 2.5: 8.2, 2: 8.4, 1.5: 9}, 2.5),  # where none passes, the nearest
        ("resistance", {3: 7, 2.5: 6.5, 2: 6.8, 4: 5}, 2.5),
        ("resistance", {3: 7, 2.5: 6.99}, 3),  # a gain within the noise is none
        ("resistance", {3: 7, 2.5: (6.5, 7.1)}, 3),  # and so is one that the second grid takes back
    ],
)
def test_the_choice_is_never_worse_than_the_regular_part(goal, answers, chosen):
    found, executor = refined(answers, goal=goal)
    assert base_of(found.chosen) == chosen
    assert found.improved == (chosen != 3)
    assert any("regular part is kept" in warning for warning in found.warnings) == (chosen == 3)
    assert {(base, grid) for base in (3, chosen) for grid in ("coarse", "normal")} <= set(executor.asked)
    assert len(executor.asked) == len(set(executor.asked))


def test_the_figures_are_those_of_the_finer_grid():
    found, _ = refined({3: (7, 7.2), 2: (6, 6.48)}, goal="resistance")
    assert [(grid.name, grid.baseline, grid.refined) for grid in found.grids] == [
        ("coarse", 7, 6),
        ("normal", 7.2, 6.48),
    ]
    assert found.gain == pytest.approx(0.1)


def test_a_miss_on_the_second_grid_sends_the_optimiser_back_with_more_margin():
    found, _ = refined({3: 7, 2: (7.9, 8.058), 2.2: (7.8, 7.956)}, [2], [2.2])
    assert base_of(found.chosen) == 2.2
    assert found.ranking.derating > 1.02


@pytest.mark.parametrize("seconds", [20, 55, 60, 110, 200])
def test_it_leaves_time_for_the_files_and_nothing_running(seconds):
    clock, bases = Clock(seconds), [2.8, 2.6, 2.5, 2.4, 2.2, 2, 1.8, 1.6, 1.5] * 3
    found, executor = refined(dict.fromkeys([3, *bases], 7), bases, clock=clock)
    assert clock.now <= max(seconds - 30, 0) + 1  # the files of a part that runs in 10 s are allowed 30 s
    assert all(ticket.done() or ticket.cancelled for ticket in executor.tickets)
    assert ("--minutes" in found.advice) == (seconds < 200)
    assert found.improved == (seconds >= 55)
    assert bool(found.unchecked) == (seconds == 20)
    assert found.grid == ("normal" if seconds >= 110 else "coarse")


def test_ctrl_c_gives_the_best_so_far_at_once_and_the_next_run_carries_on(tmp_path):
    answers, clock = {3: 7, 2.5: 7.5, 2: 7.9}, Clock(1200, ctrl_c_at=15)
    said = []
    found, executor = refined(
        answers, clock=clock, checkpoint=Checkpoint(tmp_path, "a"), progress=lambda *line: said.append(line)
    )
    assert (base_of(found.chosen), found.interrupted, clock.now) == (2.5, True, 15)
    assert [(grid.name, grid.refined) for grid in found.grids] == [
        ("first", pytest.approx(7.5 / 1.05)),
        ("coarse", 7.5),
    ]
    assert "not at normal" in found.warnings[0]
    assert f"Best so far: {found.chosen.mass * 1e3:.4g} g, 7.5 K/W" in said[-1][0]
    assert all(ticket.done() or ticket.cancelled for ticket in executor.tickets)

    checkpoint = Checkpoint(tmp_path, "a")
    saved = checkpoint.load()
    before, after = found.chosen.run, saved.trials[-1].run
    assert after.check == before.check
    assert np.array_equal(after.facets.convected, before.facets.convected)
    assert base_of(saved.trials[-1]) == 2.5  # made again from its spec
    found, executor = refined(answers, checkpoint=checkpoint, saved=saved)
    assert base_of(found.chosen) == 2
    assert [base for base, grid in executor.asked if grid == "coarse"] == [2]
    assert found.trials[-1].seconds == 25


def test_a_checkpoint_of_another_design_or_with_a_file_cut_short_is_not_used(tmp_path):
    assert Checkpoint(tmp_path, "a").load() is None
    refined({3: 7, 2: 7.5}, checkpoint=Checkpoint(tmp_path, "a"))
    assert json.loads((tmp_path / "checkpoint.json").read_bytes())["state"] == {"calls": 1}
    assert isinstance(Checkpoint(tmp_path, "a").load(), Saved)
    assert "another design" in Checkpoint(tmp_path, "b").load()
    run = next(tmp_path.glob("run-*"))
    run.write_bytes(run.read_bytes()[:100])
    assert "damaged" in Checkpoint(tmp_path, "a").load()


def test_an_optimiser_that_breaks_does_not_lose_its_best_shape():
    def breaking(session):
        trying([2])(session)
        raise ZeroDivisionError

    clock = Clock(1200)
    found = refine(Session(part(3), Table(clock, {3: 7, 2: 7.5}), clock), breaking)
    assert base_of(found.chosen) == 2
    assert "ZeroDivisionError" in found.stopped


@pytest.mark.parametrize(("excess", "chosen"), [(1.0, 2), (1.5, 3)])
def test_with_no_cfd_a_shape_must_pass_the_3d_check_too(excess, chosen):
    limit = 1.01 * float(part(2).rating.r_sa)
    regular, thinner = (
        solved(data(base) | {"goal": {"minimize": "mass", "margin": 0, "max_r_sa": limit}}) for base in (3, 2)
    )
    session = Session(regular, None, Clock(1200))
    found = refine(
        session, lambda session: session.submit(thinner) and "Done.", "No OpenFOAM.", lambda _: excess
    )
    assert base_of(found.chosen) == chosen
    assert found.grids == []
    assert "CFD has not checked this part" in found.warnings[-1]


def loosely_limited(base, **keys):
    return solved(data(base) | {"goal": {"minimize": "mass", "margin": 0, "max_r_sa": 100}} | keys)


def kept_with_no_cfd(regular, offered):
    session = Session(regular, None, Clock(1200))
    return refine(session, lambda session: session.submit(offered) and "Done.", "No OpenFOAM.")


def test_with_no_cfd_a_shape_that_fails_as_built_gives_way_to_the_part_of_a_plain_build():
    regular, thinner, builds = loosely_limited(3), loosely_limited(2), []

    def build(solution, reselect):
        builds.append((solution.part.sink.base_thickness, reselect))
        return SimpleNamespace(solution=solution, status="pass" if solution is regular else "fail")

    found, outcome = _built(kept_with_no_cfd(regular, thinner), build)
    assert builds == [(pytest.approx(0.002), False), (pytest.approx(0.003), True)]
    assert outcome.status == "pass"
    assert "regular part is kept. The best shape failed the 3D" in found.warnings[0]


@pytest.mark.parametrize(("nearby", "warned"), [([], True), ([{"side": "back", "gap": 5}], False)])
def test_a_notched_base_is_said_to_need_open_air_behind_it(nearby, warned):
    regular = loosely_limited(3, cooling={"nearby": nearby} if nearby else {})
    corners = [(-15, -15), (-2, -15), (-2, -7), (2, -7), (2, -15), (15, -15), (15, 15), (-15, 15)]
    shape = replace(shape_of(regular.part), outline=tuple((x / 1e3, y / 1e3) for x, y in corners))
    found = kept_with_no_cfd(regular, solve_design(design_with(regular.design, regular.part, shape)))
    assert found.improved
    assert any("notched" in warning for warning in found.warnings) == warned


def test_cfd_in_the_cooler_of_two_orientations_does_not_stand_for_the_hotter():
    """CFD that agrees with the model where it ran leaves the model's worst as it is."""
    regular, upright = (
        loosely_limited(3, cooling={"orientation": ways}) for ways in (["vertical", "down"], "vertical")
    )
    both, one = (
        solve_design(design_with(each.design, each.part, shape_of(each.part))) for each in (regular, upright)
    )
    r_sa, worst = float(one.rating.r_sa), float(both.rating.r_sa)
    assert worst > 1.05 * r_sa
    run = run_giving(r_sa, "coarse")
    run = replace(run, check=replace(run.check, air_temperature=float(one.rating.air_temperature)))
    assert Figures.of(both, run).utilisation == pytest.approx(worst / 100)
    again = solve_design(corrected(both, [POWER * r_sa], POWER * r_sa, "vertical"))
    assert again.rating.r_sa == pytest.approx(worst, rel=1e-3)

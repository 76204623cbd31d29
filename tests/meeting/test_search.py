"""The search on a board: its seats, its remedies, and the spec that it leaves."""

import re

import pytest
from pytest import approx

from heatsink_cad.result import sink_keys
from heatsink_cad.search.changes import changed_data
from heatsink_cad.search.remedies import find_remedies
from heatsink_cad.search.sensitivity import sensitivities
from heatsink_cad.search.solution import solve_design
from heatsink_cad.spec.loader import load_data, load_file
from heatsink_cad.spec.resolved import resolved_files, resolved_text
from tests.boards.writer import box, can, chip, holes, place
from tests.meeting.fitting import FINS, PAD, data_for, fitted, flat_parts, row

LIMIT = {"max_junction": 100, "interface": PAD}


@pytest.fixture(scope="module")
def light():
    """A chip in one corner of a large board, between two of its five holes."""
    parts = [place(chip(8, 8), "U1", 16, 14), *holes((5, 5), (27, 23), (95, 5), (95, 65), (5, 65))]
    sink = FINS | {"width": {"max": 100, "step": 4}, "length": {"max": 70, "step": 4}}
    design = fitted(parts, "U1", box(0, 0, 100, 70), source=LIMIT, sink=sink, goal={"minimize": "mass"})
    return design, solve_design(design)


def test_the_lightest_sink_takes_the_two_holes_beside_its_source(light):
    design, solution = light
    assert solution.status == "pass"
    assert [each.name for each in solution.design.underside.landings] == ["H1", "H2"]
    assert solution.design.placement.origin[:2] == approx((0.016, -0.014))
    assert solution.part.sink.width < 0.035
    assert solution.design.origin.digest == design.origin.digest


def assert_rebuilds(solution, folder):
    keys = sink_keys(solution.winner)
    (folder / "resolved.yaml").write_text(resolved_text(solution.design, keys), encoding="utf-8")
    for name, content in resolved_files(solution.design, keys).items():
        (folder / name).write_bytes(content)
    assert "sha256" not in (folder / "resolved.yaml").read_text(encoding="utf-8")
    again = solve_design(load_file(folder / "resolved.yaml"))
    assert again.design.placement == solution.design.placement
    assert (again.part.volume, again.rating.r_sa) == approx((solution.part.volume, solution.rating.r_sa))


def test_resolved_yaml_gives_the_same_part_from_its_own_folder(light, tmp_path):
    assert_rebuilds(light[1], tmp_path)


def test_so_does_that_of_a_lower_sink_behind_upright_parts(tmp_path):
    parts, sink = [*row(), place(can(5, 10), "C1", 14.5, 10)], FINS | {"base_thickness": 3, "width": 40}
    design = fitted(parts, ["Q1", "Q2"], source={"max_junction": 100}, sink=sink, goal={"minimize": "mass"})
    solution = solve_design(design)
    assert solution.part.sink.length < design.sink.length.largest
    assert any(re.search("guessed: C1 at 10 mm", each) for each in solution.warnings)
    assert_rebuilds(solution, tmp_path)


def test_remedies_hold_for_the_users_own_spec_and_respect_the_board():
    source = LIMIT | {"power": 4.5}
    data = data_for(flat_parts(), "U1", source=source, sink=FINS | {"width": 40, "length": 40})
    failing = solve_design(load_data(data))
    assert failing.status == "fail"
    found, _ = find_remedies(failing.winner)
    assert {"More of the board", "Taller"} <= {each.title for each in found}
    assert {"A better interface", "A wider gap"}.isdisjoint(each.title for each in found)
    for remedy in found:
        mended = solve_design(load_data(changed_data(data, remedy.changes)))
        assert mended.status == "pass", remedy.sentence
        assert mended.part.sink.length <= 0.04 or remedy.title == "Beyond the board"
    steps = {(each.input, each.step) for each in sensitivities(failing.winner)}
    assert ("fin height", "+5 mm") in steps
    assert ("length", "+5 mm") not in steps
    assert not any(name.startswith("gap to") for name, _ in steps)


def test_the_offer_of_a_plate_names_no_key_that_only_the_board_gave():
    sink = {"family": "straight", "base_thickness": 3, "straight": {"count": 5, "thickness": 1.5}}
    design = fitted(row(), ["Q1", "Q2"], source={"max_junction": 150}, sink=sink)
    assert "height" in design.origin.data["sink"]
    (offer,) = (each for each in solve_design(design).warnings if "bare plate" in each)
    assert offer.endswith("take out `straight`.")

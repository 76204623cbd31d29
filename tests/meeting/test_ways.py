"""The sink meets its parts where the footprints put them: on both sides, at any angle, and never mirrored."""

import numpy as np
import pytest
import shapely
from pytest import approx

from heatsink_cad.errors import SpecError
from heatsink_cad.geometry.features.holes import hole_specs
from heatsink_cad.spec.loader import load_data
from tests.boards.writer import (
    TO_220_TAB_UP,
    TO_220_UPRIGHT,
    Footprint,
    box,
    can,
    chip,
    header,
    holes,
    on_board,
    place,
)
from tests.meeting.fitting import FINS, OUTLINE, PAD, fitted, flat_parts, named, on_board_mm, row, turned

everywhere = pytest.mark.parametrize(
    ("side", "degrees"), [("top", 0), ("bottom", 0), ("top", 37.5), ("bottom", 112), ("bottom", -90)]
)


def z_of(side, height):
    return 1.6 + height if side == "top" else -height


def assert_is_a_turn(design):
    axes = np.array(design.placement.axes)
    assert axes @ axes.T == approx(np.eye(3), abs=1e-12)
    assert np.linalg.det(axes) == approx(1)


def tab_holes(design):
    return {name: spec.at[0] for spec, name in hole_specs(design) if name}


@everywhere
def test_pedestals_and_bosses_reach_flat_parts_and_their_holes(side, degrees):
    parts, outline = turned(flat_parts(side), OUTLINE, degrees)
    heights = {"U1": 1.2, "Q1": 4.4}
    design = fitted(parts, ["U1", "Q1"], outline, {"heights": heights}, {"interface": PAD})
    assert_is_a_turn(design)
    assert (design.placement.way, design.board_fit.side) == ("over", side)
    for source, part, centre in zip(design.sources, parts, [(0, 0), (1.875, 0)], strict=False):
        face = on_board_mm(design, *source.at, -source.pedestal)
        assert face == approx([*on_board(part, *centre), z_of(side, heights[source.name] + 1)], abs=2e-3)
    chip_corner = on_board_mm(design, *np.add(design.sources[0].at, np.divide(design.sources[0].size, 2)), 0)
    assert (
        min(np.hypot(*(chip_corner[:2] - on_board(parts[0], x, y))) for x in (-4, 4) for y in (-3, 3)) < 0.01
    )
    for landing, hole in zip(design.underside.landings, parts[-4:], strict=True):
        foot = on_board_mm(design, *landing.at, -design.underside.standoff)
        assert foot == approx([*on_board(hole, 0, 0), z_of(side, 0)], abs=2e-3)
    # The fins run along the shorter side, and the largest sink is the board.
    assert (design.sink.width.largest, design.sink.length.largest) == approx((0.06, 0.04), abs=2e-5)
    capacitor = named(design.underside.keep_outs, "C1")
    middle = on_board_mm(design, *shapely.Polygon(capacitor.outline).centroid.coords[0], capacitor.top)
    assert middle[:2] == approx(on_board(parts[2], 0, 0), abs=0.05)
    assert abs(middle[2] - z_of(side, 0)) >= 11.5
    assert named(design.underside.keep_outs, "J1").top == np.inf
    assert load_data(design.origin.data) == design


@everywhere
def test_tabs_that_lie_outwards_get_their_holes_and_leads_are_cleared(side, degrees):
    other = {"top": "bottom", "bottom": "top"}[side]
    lying = [place(TO_220_TAB_UP, "Q1", 12, 20, 90, side), place(TO_220_TAB_UP, "Q2", 45, 20, 0, side)]
    parts, outline = turned([*lying, place(header(2), "J1", 20, 5, side=other)], OUTLINE, degrees)
    design = fitted(parts, ["Q1", "Q2"], outline, {"leads": 6}, {"interface": "dry"})
    assert design.placement.way == "tabs"
    assert [source.pedestal for source in design.sources] == [0, 0]
    for (x, y), part in zip(tab_holes(design).values(), parts, strict=False):
        assert on_board_mm(design, x, y, 0) == approx(
            [*on_board(part, 2.54, 16.66), z_of(side, 4.4)], abs=0.01
        )
    leads = named(design.underside.keep_outs, "the leads of J1")
    assert leads.top == approx((6 + 0.5 - 4.4) / 1e3)


@everywhere
@pytest.mark.parametrize("fins", ["normal", "parallel"])
def test_upright_tabs_have_their_holes_at_the_right_height(side, degrees, fins):
    parts, outline = turned(row(side), OUTLINE, degrees)
    # A TO-220's hole is 2.825 mm from its top, by the catalogue's body and hole.
    board = {"heights": {"Q1": 19, "Q2": 21}, "fins": fins}
    design = fitted(parts, ["Q1", "Q2"], outline, board, {"interface": "dry"})
    assert_is_a_turn(design)
    for (x, y), part, top in zip(tab_holes(design).values(), parts, (19, 21), strict=True):
        expected = [*on_board(part, 2.54, -3.15), z_of(side, top - 2.825)]
        assert on_board_mm(design, x, y, 0) == approx(expected, abs=0.01)
        behind = on_board_mm(design, x, y, 0.005)[:2]
        assert behind == approx(on_board(part, 2.54, -8.15), abs=0.01)
    half = (0, -design.sink.length.largest / 2) if fins == "normal" else (-design.sink.width.largest / 2, 0)
    assert on_board_mm(design, *half, 0)[2] == approx(z_of(side, 0.5))
    assert design.cooling.nearby[0].side == {"normal": "-y", "parallel": "-x"}[fins]
    assert load_data(design.origin.data) == design


def test_forced_air_turns_an_upright_sinks_fins_along_the_board():
    design = fitted(row(), ["Q1", "Q2"], cooling={"velocity": 2})
    assert design.placement.axes[1][2] == 0


def test_a_tab_out_of_line_gets_a_pedestal():
    parts = [place(TO_220_UPRIGHT, "Q1", 12, 20), place(TO_220_UPRIGHT, "Q2", 30, 21.5)]
    assert [each.pedestal for each in fitted(parts, ["Q1", "Q2"]).sources] == approx([0, 0.0015])


def test_neighbours_bound_an_upright_sink():
    parts = [*row(), place(header(3), "J1", 46, 10), place(header(2), "J2", 22, 2)]
    design = fitted(parts, ["Q1", "Q2"], sink={"family": "straight"})
    # Each header is 1.27 mm about its pins, and is given 1 mm for its plug and 0.5 mm of clearance.
    corner = on_board_mm(design, -design.sink.width.largest / 2, 0, design.sink.height.largest)
    assert corner[:2] == approx([46 - 2.77, -(2 + 2.54 + 2.77)], abs=0.1)


def test_fins_pass_over_a_capacitor_that_stands_close_behind_a_tab():
    parts = [*row(), place(can(5, 10), "C1", 14.5, 10)]
    design = fitted(parts, ["Q1", "Q2"], board={"heights": {"C1": 10}}, source={"interface": "dry"})
    ((_, _, _, bare_to),) = design.underside.finless
    assert on_board_mm(design, 0, bare_to, 0)[2] == approx(z_of("top", 10.5))
    assert design.sink.base_thickness.largest == approx((16.85 - 12.5 - 0.5) / 1e3, abs=1e-4)
    with pytest.raises(SpecError, match=r"C1 stands 4\.3\d? mm behind the tab of Q1.*base within 3\.8 mm"):
        fitted(parts, ["Q1", "Q2"], sink=FINS | {"base_thickness": 6})


def test_a_connector_close_behind_a_tab_leaves_a_thin_sink():
    design = fitted([*row(), place(header(2), "J1", 14, 5)], ["Q1", "Q2"], source={"interface": "dry"})
    assert design.sink.height.largest == approx((16.85 - 5 - 2.54 - 2.77) / 1e3, abs=1e-4)
    assert design.underside.keep_outs == ()


def test_a_hole_beyond_a_wall_of_connectors_gets_no_boss():
    parts = [
        place(chip(8, 6), "U1", 12, 20),
        place(header(16), "J1", 35, 1),
        *holes((4, 4), (4, 36), (56, 20)),
    ]
    design = fitted(parts, "U1")
    assert [each.name for each in design.underside.landings] == ["H1", "H2"]
    assert max(design.sink.width.largest, design.sink.length.largest) == approx(0.04)


def test_a_sink_is_trimmed_to_a_board_that_is_no_rectangle():
    assert fitted(flat_parts(), "U1").underside.trim == ()
    design = fitted(flat_parts(), "U1", [(0, 0), (60, 0), (60, 30), (50, 40), (0, 40)])
    assert shapely.Polygon(design.underside.trim).area == approx((2400 - 50) / 1e6)


def test_a_small_sink_lies_on_its_source_and_within_the_board():
    design = fitted(
        [place(chip(8, 6), "U1", 6, 25)], "U1", box(0, 0, 60, 40), sink={"width": 20, "length": 20}
    )
    assert design.placement.origin[:2] == approx((0.01, -0.025))
    assert any("Nothing holds" in each for each in design.origin.warnings)


@pytest.mark.parametrize(
    ("other", "words"),
    [
        (place(TO_220_UPRIGHT, "Q3", 50, 30, 90), "the tabs of Q1 and Q3 face 90° apart"),
        (place(TO_220_UPRIGHT, "Q3", 50, 30, 180), "the tabs of Q1 and Q3 face opposite ways"),
        (place(TO_220_UPRIGHT, "Q3", 50, 30), "the tabs of Q1 and Q3 are 10 mm out of line"),
        (
            place(TO_220_UPRIGHT, "Q3", 50, 20, side="bottom"),
            "Q1 is on the top of the board, and Q3 on the bottom",
        ),
        (place(chip(5, 5), "Q3", 50, 30), "Q1 stands upright, and Q3 lies flat"),
    ],
)
def test_parts_that_cannot_share_are_told_why_and_which_can(other, words):
    with pytest.raises(SpecError, match=f"{words}.* Q1 and Q2 can share one. Q3 needs its own"):
        fitted([*row(), other], ["Q1", "Q2", "Q3"])


def test_fins_pass_over_a_connector_only_if_their_height_is_asked_for():
    parts, keys = [*row(), place(header(2), "J1", 14, 5)], {"board": {"heights": {"J1": 8}}}
    shallow = fitted(parts, ["Q1", "Q2"], **keys)
    assert any("before J1, which must stay in reach" in each for each in shallow.origin.warnings)
    deep = fitted(parts, ["Q1", "Q2"], sink=FINS, **keys)
    ((_, _, _, bare_to),) = deep.underside.finless
    assert on_board_mm(deep, 0, bare_to, 0)[2] == approx(z_of("top", 8 + 10 + 0.5))
    assert any("stands over J1" in each for each in deep.origin.warnings)
    assert load_data(deep.origin.data) == deep


def test_screws_to_one_side_of_the_sources_are_warned_of_with_the_holes_that_were_lost():
    parts = [place(chip(8, 6), "U1", 16, 20), *holes((4, 4), (4, 36), (56, 20))]
    assert not any("one side" in each for each in fitted(parts, "U1").origin.warnings)
    warnings = " ".join(fitted([*parts, place(header(16), "J1", 35, 1)], "U1").origin.warnings)
    assert "H1 and H2 are all to one side of the sources, 12 mm" in warnings
    assert "No boss stands on H3" in warnings


def test_a_family_of_packages_takes_its_size_from_the_footprint_and_too_large_a_patch_is_warned_of():
    named = fitted(flat_parts(), "U1", source={"package": "QFN"})
    assert sorted(named.sources[0].size) == approx([0.006, 0.008])
    assert not any("a patch of" in each for each in named.origin.warnings)
    large = fitted(flat_parts(), "U1", source={"size": 20})
    assert any("a patch of 20 x 20 mm, and its footprint only" in each for each in large.origin.warnings)


def test_several_refs_in_one_word_are_told_to_be_a_list():
    with pytest.raises(SpecError, match="write a list"):
        fitted(row(), "Q1, Q2")


def test_a_sink_that_ours_replaces_leaves_it_its_holes():
    pads = tuple(("", x, 0, 3.2, 3.2, 3.2) for x in (-12, 12))
    old = Footprint("Heatsink_30x20", (("Fab", box(-15, -10, 15, 10)),), pads)
    design = fitted([place(chip(8, 6), "U1", 30, 20), place(old, "HS1", 30, 20)], "U1")
    feet = [on_board_mm(design, *each.at, 0)[:2] for each in design.underside.landings]
    assert np.array(feet) == approx(np.array([[18, -20], [42, -20]]))
    assert load_data(design.origin.data) == design

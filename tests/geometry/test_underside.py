"""Pedestals, pockets, windows, trim and bosses in plan: what they clear, the process, and their rules."""

import math
from dataclasses import replace

import numpy as np
import pytest
import shapely

from heatsink_cad.catalog.screws import SCREWS
from heatsink_cad.errors import SpecError
from heatsink_cad.geometry.fins import drawn_sink
from heatsink_cad.geometry.measures import measure
from heatsink_cad.geometry.part import make_part
from heatsink_cad.geometry.rules import rules
from heatsink_cad.geometry.shaping import shape_sink
from heatsink_cad.profiles.profile import Profile
from heatsink_cad.search.cost import cost_lines, unit_cost
from tests.geometry.parts import MM, TO220, case, clip, hole
from tests.geometry.undersides import (
    chip,
    fitted,
    keep_out,
    landing,
    lopsided,
    metres,
    random_fitted,
    rectangle,
)

U1 = chip("U1", -10, 5, (8, 8), 2)
ROUTES = [("straight", "cnc"), ("pin", "die-cast"), ("radial", "lpbf"), ("straight", "extrusion")]


def made(*args, **keys):
    return make_part(*fitted(*args, **keys))


def foot_of(post, half):
    foot = shapely.box(post.x - half, post.start, post.x + half, post.end)
    foot = shapely.Point(post.x, post.y).buffer(half) if post.round else foot
    return shapely.affinity.rotate(foot, -post.angle, (0, 0), use_radians=True)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("family", "process"), ROUTES)
def test_a_random_underside_clears_everything_and_can_be_cut(seed, family, process):
    design, part = random_fitted(seed, family, process)
    relief, tooling = part.underside, part.underside.tooling
    for each in design.underside.keep_outs:
        room = shapely.Polygon(each.outline).buffer(-1e-6)
        deep_enough = shapely.union_all([p.outline for p in relief.pockets if p.depth > each.top - 1e-9])
        assert each.top <= 0 or relief.base.difference(deep_enough).intersection(room).area < 1e-12
        assert not any(p.outline.intersects(room) for p in relief.pedestals if -p.height < each.top - 1e-9)
        assert all(room.distance(shapely.Point(boss.at)) > boss.diameter / 2 for boss in relief.bosses)
    for pocket in relief.pockets:
        assert pocket.depth + tooling.wall < part.sink.base_thickness + 1e-6
        if pocket.outline.within(relief.base):
            swept = pocket.outline.buffer(-0.8 * tooling.radius).buffer(0.8 * tooling.radius + 0.03 * MM)
            assert pocket.face.difference(swept).area < 0.05 * MM**2
    assert all(check.passed for check in part.checks if "underside" in check.name)
    floor = relief.base.buffer(0.1 * MM)  # a radial fin's end follows the rim
    assert all(floor.covers(foot_of(post, part.sink.root_thickness / 2)) for post in part.posts)
    assert not design.underside.trim or shapely.Polygon(design.underside.trim).buffer(0.5 * MM).covers(floor)


def test_the_volume_is_that_worked_out_by_hand():
    keep_outs = [keep_out("L", rectangle(8, 8, 10, 6), 2), keep_out("C", rectangle(9, -9, 12, 8), 9)]
    plain, part = make_part(*case(width=60, base_thickness=4, count=0)), made([U1], keep_outs, count=0)
    # A cutter of radius r that reaches a corner runs r (1 - 1 / √2) wide, and 0.03 mm is to spare.
    wide = 2 * (0.75 * (1 - 1 / math.sqrt(2)) + 0.03)
    pocket, window = ((a + wide) * (b + wide) - (4 - math.pi) * 0.75**2 for a, b in ((10, 6), (12, 8)))
    assert (part.volume - plain.volume) * 1e9 == pytest.approx(9 * 9 * 2 - 2 * pocket - 4 * window, abs=1.5)
    walls = 4 * (2 * (20 + 2 * wide) - (8 - 2 * math.pi) * 0.75)
    gained = part.measures.base_area - plain.measures.base_area
    assert gained * 1e6 == pytest.approx(walls - window, abs=0.5)


@pytest.mark.parametrize("family", ["straight", "pin", "radial"])
def test_an_array_of_candidates_measures_as_each_does_alone(family):
    design, route, sink = lopsided(family=family)
    sizes = {
        sink.outline.SIDES[0]: np.array([40, 57, 60, 70])[:, None, None] * MM,
        "base_thickness": np.array([2, 2.8, 10])[:, None] * MM,
        "count": np.array([4.0, 9.0]),
    }
    many = shape_sink(sink.resized(**sizes), design, route)
    narrow = many.converted(np.float32)
    found = measure(narrow, design, route)
    assert found.volume.dtype == unit_cost(narrow, found, design, route).dtype == np.float32
    for index in np.ndindex(many.shape):
        alone = measure(many.take(index).single(), design, route)
        for name, value in vars(found).items():
            assert np.broadcast_to(value, many.shape)[index] == pytest.approx(getattr(alone, name), rel=1e-4)


def test_a_pocket_becomes_a_window_where_the_base_cannot_roof_it():
    keep_outs = [keep_out("L1", rectangle(10, 0, 9, 9), 2)]
    roofed, opened = (made([U1], keep_outs, base_thickness=each) for each in (2.8, 2.7))
    assert (len(roofed.underside.pockets), len(roofed.underside.windows), len(roofed.posts)) == (1, 0, 7)
    assert [(each.names, each.notch) for each in opened.underside.windows] == [(("L1",), False)]
    assert opened.measures.fin_area < roofed.measures.fin_area


@pytest.mark.parametrize(("apart", "pockets"), [(1.2, 1), (1.6, 2)])
@pytest.mark.parametrize("diagonal", [False, True])
def test_pockets_merge_where_the_wall_between_would_be_too_thin(apart, pockets, diagonal):
    step = 5 + (apart - 0.5) / math.sqrt(2) if diagonal else 5 + apart  # a pocket runs wide at its sides only
    outlines = rectangle(5, 0, 5, 5), rectangle(5 + step, step * diagonal, 5, 5)
    assert len(made([U1], [keep_out("C", each, 1) for each in outlines]).underside.pockets) == pockets


def test_a_sliver_at_the_edge_goes_and_so_does_a_corner_that_a_window_cuts_off():
    corner = [(20, 26), (31, 15), (31, 18), (23, 26)]
    keep_outs = [keep_out("C1", rectangle(0, -20.3, 10, 8), 9), keep_out("J1", corner, 9)]
    part = made([U1], [*keep_outs, keep_out("L1", rectangle(-26.3, -12, 6, 10), 2)])
    assert all(each.notch for each in part.underside.windows)
    assert not part.underside.base.intersects(shapely.MultiPoint(metres([(0, -24.9), (29, 24)])))
    assert part.underside.pockets[0].face.contains(shapely.Point(-29.9 * MM, -12 * MM))
    assert all(post.end < 15 * MM for post in part.posts if post.x > 29 * MM)


@pytest.mark.parametrize(("gap", "sources"), [(2.2, [("A", "B")]), (2.8, [("A",), ("B",)])])
def test_pedestals_join_where_the_cutter_cannot_pass(gap, sources):
    part = made([chip("A", 0, 0, (6, 6), 2), chip("B", 6 + gap, 0, (6, 6), 2)])
    assert sorted(each.sources for each in part.underside.pedestals) == sources


def test_a_pedestal_gives_way_to_a_taller_neighbour_and_says_so():
    part = made([U1, chip("U2", -2.5, 5, (6, 6), 0.5)], [keep_out("C1", rectangle(-15, 5, 4, 12), -1)])
    assert not part.underside.pedestals[0].outline.intersects(
        shapely.Polygon(metres(rectangle(-2.5, 5, 6, 6)))
    )
    assert part.underside.contacts[0].share == pytest.approx(7 / 8, abs=0.015)
    assert any("of the contact patch of U1" in each for each in part.warnings)


def test_a_boss_shrinks_beside_a_neighbour_and_is_left_out_under_one():
    keep_outs = [keep_out("R1", rectangle(23.5, 0, 2, 4), -1), keep_out("R2", rectangle(0, -18, 2, 4), -1)]
    part = made([U1], keep_outs, [landing("H1", 20, 0), landing("H2", 1, -18), landing("H3", -22, -18)])
    assert [(each.name, each.diameter) for each in part.underside.bosses] == [("H1", 5 * MM), ("H3", 6 * MM)]
    assert any("No boss stands on H2: R2" in each for each in part.warnings)


def test_a_thread_counts_its_boss_and_goes_through_a_base_that_is_too_thin():
    deep, shallow = (
        made([chip("U1", 0, 0, (8, 8), 0)], [], [landing("H", 20, 9)], standoff=each, base_thickness=2)
        for each in (8, 0.5)
    )
    assert (deep.holes[0].start, deep.holes[0].through, deep.broken) == (-8 * MM, False, ())
    assert deep.holes[0].length == pytest.approx(2.5 * SCREWS["M3"].diameter)
    assert (shallow.holes[0].through, shallow.broken) == (True, ("under 3 mm of thread",))
    assert len(shallow.posts) > len(deep.posts)


def test_a_packages_hole_turns_with_it_and_starts_on_its_pedestal():
    (made_hole,) = made([chip("Q", 5, 3, (8, 12.5), 3, 90, package=TO220, hole="tapped")]).holes
    assert (made_hole.x, made_hole.y, made_hole.start) == pytest.approx((1 * MM, 3 * MM, -3 * MM))


WALL = keep_out("J1", rectangle(0, 0, 4, 80), math.inf)
L1 = keep_out("L1", rectangle(12, 0, 8, 8), 2)
REFUSED = {
    "cut U2 off from the rest": ([U1, chip("U2", 12, 0, (5, 5), 1)], [WALL], {"width": 50}),
    "Room for C1 leaves metal on only": ([U1], [keep_out("C1", rectangle(-9, 5, 7, 9), 9)], {}),
    "takes most of the metal over U1": ([U1], [], {"trim": rectangle(10, 0, 38, 50)}),
    "Make the base 4.3 mm thick": ([chip("U1", 0, 0, (8, 8), -3.5)], [], {}),
    "The bosses span 61.2 mm": ([U1], [], {"landings": [landing("H1", 27.5, 0)]}),
    "leave this one out of board.holes": ([U1], [], {"landings": [landing("H1", 29, 0)]}),
    "runs into a pocket": ([U1], [L1], {"holes": [hole("tapped", (12, 4))]}),
    "The clip channel at y = 0 mm": ([U1], [L1], {"clip": clip(at=0)}),
    "the hub needs": ([U1], [keep_out("C", rectangle(9, 0, 4, 4), 9)], {"family": "radial"}),
    "no base has no metal": ([chip("U", 0, 0, (5, 5), 1)], [], {"family": "radial", "base_thickness": 0}),
}


@pytest.mark.parametrize("words", REFUSED)
def test_what_cannot_be_made_is_refused_with_its_cause(words):
    sources, keep_outs, keys = REFUSED[words]
    with pytest.raises(SpecError, match=words.replace("U2", "U[12]")):
        made(sources, keep_outs, **keys)


def test_a_screw_over_a_low_part_cannot_be_reached():
    low = [keep_out("R1", rectangle(12, 0, 3, 3), -2)]
    assert made([U1], low, holes=[hole("clearance", (14, 0))]).broken == ("screw over a keep-out",)
    assert made([U1], low, holes=[hole("clearance", (18, 0))]).broken == ()


def test_stock_is_used_as_it_comes():
    def faults(source, length_mm):
        design, route, _ = fitted([source], [keep_out("C", rectangle(0, 25, 6, 6), 1)], [landing("H", 8, -9)])
        bar = Profile("bar", metres([(-20, 0), (20, 0), (20, 8), (-20, 8)]))
        route = replace(route, family="profile", profile=bar)
        return [
            rule.explain() for rule in rules(drawn_sink(bar, length_mm * MM), design, route) if not rule.ok
        ]

    level = chip("U1", 0, 0, (8, 8), 0)
    assert faults(level, 44) == []
    assert "at most 44 mm long" in faults(level, 45)[0]
    assert "no pedestal or seat for U1 (2 mm)" in faults(U1, 44)[0]


@pytest.mark.parametrize(
    ("process", "step"),
    [("extrusion", "from a base left 4 mm thicker"), ("lpbf", "printed with the fins up 4 mm thicker")],
)
def test_a_bar_or_a_print_is_milled_from_a_thicker_base_and_costs_more(process, step):
    design, route, sink = lopsided(process=process)
    part, plain = make_part(design, route, sink), replace(design, underside=None)
    assert any(step in each for each in part.second_operations)
    lines = {each.item: each.usd for each in cost_lines(part.sink, part.measures, design, route)}
    flat = {
        each.item: each.usd for each in cost_lines(part.sink, measure(part.sink, plain, route), plain, route)
    }
    assert lines["Roughing the underside"] > 0
    assert all(lines[item] > flat[item] for item in {"Metal", "Material", "Printing"} & set(flat))


def test_a_casting_has_draft_and_only_its_windows_are_milled():
    part = make_part(*lopsided(process="die-cast"))
    assert part.underside.tooling.slope == pytest.approx(math.tan(math.radians(1.5)))
    (milled,) = (each for each in part.second_operations if each.startswith("Mill"))
    assert milled.startswith("Mill 2 windows and the outline")

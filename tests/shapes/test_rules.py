"""Any shape is held to its process and its envelope, and keeps room for what is cut into it."""

from dataclasses import replace

import pytest

from heatsink_cad.geometry.shapes.limits import shape_limits
from heatsink_cad.geometry.shapes.parents import shape_of
from heatsink_cad.geometry.shapes.rules import faults
from heatsink_cad.geometry.shapes.tidy import tidy
from heatsink_cad.spec.loader import load_data
from heatsink_cad.spec.shape import Hub
from tests.geometry.undersides import random_fitted
from tests.shapes.parts import PLATES, SPECS, part_of, regular, spec_of

MM = 1e-3


def metres(*values):
    return tuple(value * MM for value in values)


def fin(**sizes):
    """The change to the second fin."""
    sizes = {name: metres(*value) for name, value in sizes.items()}
    return lambda shape: replace(
        shape, blades=(shape.blades[0], replace(shape.blades[1], **sizes), *shape.blades[2:])
    )


def base(*rows):
    return lambda shape: replace(shape, base=tuple(metres(*row) for row in rows))


def bare(*corners):
    return lambda shape: replace(shape, blades=(), outline=tuple(metres(*each) for each in corners))


def hub(top, *diameters):
    return lambda shape: replace(shape, hub=Hub(top * MM, metres(*diameters)))


def slit(width):
    ends = (width / 2, 20), (width / 2, 9), (-width / 2, 9), (-width / 2, 20)
    return bare((-24, -20), (24, -20), (24, 20), *ends, (-24, 20))


def broken(design, part, change):
    return {rule.name: rule.hard for rule in faults(change(shape_of(part)), shape_limits(design, part))}


@pytest.mark.parametrize("name", SPECS)
def test_a_regular_part_is_a_shape_that_keeps_every_rule(name):
    design, part = regular(name)
    assert broken(design, part, lambda shape: shape) == {}
    tidied = tidy(shape_of(part), shape_limits(design, part))
    assert len(tidied.blades) + len(tidied.pins) == len(part.posts)
    assert broken(design, part, lambda _: tidied) == {}


@pytest.mark.parametrize(
    ("name", "change", "fault"),
    [
        ("plates", fin(tip=[0.7]), "fins under 0.8 mm"),
        ("plates", fin(root=[1], tip=[1]), "height over 15 times the thickness"),
        ("plates", fin(start=[-19.7, -20], end=[-19.7, 20]), "gap under 1.5 mm"),
        ("plates", fin(tip=[2.4]), "undercut"),
        ("plates", base([5, 0.5, 0.5, 5]), "base under 2 mm"),
        ("plates", base([5] * 16 + [2] + [5] * 16), "floor radius under 0.75 mm"),
        ("plates", slit(1), "notch under 1.5 mm"),
        ("clipped", fin(top=[6], tip=[4.5]), "overhang over 45°"),
        ("cast", fin(tip=[2.5]), "draft under 1°"),
        ("cast", base([8]), "edge over 7.5 mm"),
        ("lamp", hub(20, 20, 20), "draft under 1°"),
        ("skived", base([5, 6]), "skived cannot vary the base across"),
        ("skived", fin(root=[1.8], tip=[1.8]), "skived cannot vary the thickness"),
        ("extruded", base([5], [6]), "extrusion cannot vary the base along"),
        ("extruded", fin(top=[21, 15]), "extrusion cannot vary the height along"),
        ("extruded", fin(start=[-11.5, 0]), "extrusion cannot vary the slots"),
        ("star", fin(tip=[1.5]), "extrusion cannot vary the taper"),
        ("plates", fin(top=[22]), "taller than its envelope"),
    ],
)
def test_one_step_past_a_limit_breaks_that_rule_alone(name, change, fault):
    assert broken(*regular(name), change) == {fault: False}


@pytest.mark.parametrize(
    ("name", "change", "fault"),
    [
        ("plates", fin(start=[-21.5, -20], end=[-21.5, 20]), "fins touch"),
        ("plates", fin(end=[-11.5, 21]), "fin off the base"),
        ("plates", fin(top=[21, 4]), "fin sunk in the base"),
        ("plates", bare((-9, -9), (9, 9), (9, -9), (-9, 9)), "outline crosses itself"),
        ("plates", bare((-30, -9), (9, -9), (9, 9), (-9, 9)), "outline beyond the frame"),
        ("plates", bare((-9, -9), (4, -9), (4, 9), (-9, 9)), "outline cuts a feature"),
        ("screwed", fin(start=[-17, -20], end=[-17, 20]), "fin in a clearing"),
        ("clipped", base([4]), "too thin at a feature"),
        ("sunflower", hub(16, 17), "fin not joined"),
    ],
)
def test_a_shape_that_cannot_exist_or_loses_a_feature_is_refused(name, change, fault):
    assert broken(*regular(name), change) == {fault: True}


def test_a_blind_thread_keeps_its_depth_and_a_fan_its_seat():
    holes = {"holes": [{"screw": "M3", "type": "tapped", "at": [15, 0], "depth": 4}]}
    design = load_data(spec_of("plates", mounting=holes))
    assert broken(design, part_of(design), base([4.81])) == {}  # the depth, and a wall of 0.8
    assert broken(design, part_of(design), base([4.7])) == {"too thin at a feature": True}
    design = load_data(spec_of("plates", cooling={"inlet": "tips", "velocity": 2}))
    lowered = lambda shape: replace(shape, blades=tuple(replace(b, top=(0.02,)) for b in shape.blades))  # noqa: E731
    assert broken(design, part_of(design), lowered) == {"fan off its seat": True}


def test_a_pocket_keeps_its_roof():
    design, part = random_fitted(0, "straight", "cnc")
    needed = part.underside.pockets[0].depth + part.route.process.min_wall
    assert broken(design, part, lambda shape: shape) == {}
    assert broken(design, part, base([needed / MM - 0.1])) == {"too thin at a feature": True}


def test_ranges_in_the_spec_bound_the_shape_and_single_values_only_its_height():
    part = regular("plates")[1]
    fixed = shape_limits(regular("plates")[0], part)
    assert (fixed.max_top, fixed.min_base) == pytest.approx(metres(21, 2))
    assert fixed.max_base > fixed.max_top
    ranges = PLATES | {
        "base_thickness": {"min": 3, "max": 8},
        "fin_height": {"max": 30},
        "height": {"max": 35},
    }
    ranged = shape_limits(load_data(spec_of("plates", sink=ranges)), part)
    found = ranged.max_top, ranged.min_base, ranged.max_base, ranged.max_fin_height
    assert found == pytest.approx(metres(35, 3, 8, 30))


def test_tidying_cuts_a_fin_back_from_the_edge_and_from_a_screw():
    design, part = regular("screwed")
    limits = shape_limits(design, part)
    shape = tidy(fin(start=[-19, -25], end=[-19, 25])(shape_of(part)), limits)
    (blade,) = (each for each in shape.blades if each.start[0] == -19 * MM)
    end = abs(part.holes[0].y) - part.holes[0].clearing
    assert (blade.start[1], blade.end[1]) == pytest.approx((-end, end), abs=1e-5)
    assert faults(shape, limits) == []

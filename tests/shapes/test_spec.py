"""`sink.shape`: what it means, how it is refused, and that resolved.yaml gives it back exactly."""

import json
import pickle
from dataclasses import asdict

import numpy as np
import pytest
from scipy.interpolate import BSpline

from heatsink_cad.errors import SpecError
from heatsink_cad.geometry.shapes.designs import with_correction
from heatsink_cad.result import sink_keys
from heatsink_cad.search.changes import changed_design
from heatsink_cad.search.solution import solve_design
from heatsink_cad.spec.design import Correction
from heatsink_cad.spec.loader import load_data, load_text
from heatsink_cad.spec.resolved import resolved_text, spec_text
from heatsink_cad.spec.shape import Blade, Hub, Pin, basis, knots, shape_from
from tests.shapes.parts import SPECS, random_shape, regular, shaped, spec_of

FIN = {"start": [0, -20], "end": [0, 20], "top": 20, "root": 2}


def with_shape(name, shape, **sink):
    return spec_of(name, sink=SPECS[name]["sink"] | sink | {"shape": shape})


@pytest.mark.parametrize("count", [2, 3, 4, 9])
def test_the_basis_is_that_of_a_b_spline(count):
    shares = np.linspace(0, 1, 23)
    assert basis(count, shares) == pytest.approx(BSpline.design_matrix(shares, *knots(count)).toarray())


def test_each_key_lands_in_its_place_in_metres():
    keys = {
        "base": [[2, 3], [4, "0.5 cm"]],
        "outline": [[-20, -20], [0, 20], [20, -20]],
        "draft": 2,
        "hub": {"top": 18, "diameter": [20, 10]},
        "fins": [FIN | {"top": [20, 15], "tip": 1}, FIN],
        "round_pins": [[1, 2, 15, 4, 3]],
        "square_pins": [[5, 6, 14, 3, 2]],
    }
    shape = load_data(with_shape("radial", keys)).sink.routes[0].shape
    assert shape.floor([-0.025, 0.025, -0.025], [-0.025, -0.025, 0.025]) == pytest.approx(
        [0.002, 0.003, 0.004]
    )
    assert shape.outline == ((0.02, -0.02), (0, 0.02), (-0.02, -0.02))  # turned anticlockwise
    assert (np.degrees(shape.draft), shape.hub) == (pytest.approx(2), Hub(0.018, (0.02, 0.01)))
    assert shape.blades[0] == Blade((0, -0.02), (0, 0.02), (0.02, 0.015), (0.002,), (0.001,))
    assert shape.blades[1].tip == (0.002,)
    assert shape.pins == (
        Pin((0.001, 0.002), 0.015, 0.004, 0.003),
        Pin((0.005, 0.006), 0.014, 0.003, 0.002, False),
    )
    assert (
        load_data(with_shape("radial", {"diameter": 40, "hub": keys["hub"]})).sink.routes[0].shape.diameter
        == 0.04
    )


@pytest.mark.parametrize("name", ["cast", "pins", "sunflower"])
def test_resolved_yaml_gives_the_same_shape_holes_and_correction(name):
    design, part = shaped(name, random_shape(*regular(name), seed=1))
    solution = solve_design(with_correction(design, 1.1))
    again = solve_design(load_text(resolved_text(solution.design, sink_keys(solution.winner))))
    shape = again.part.route.shape
    assert (shape, again.part.holes, again.part.mass) == (part.route.shape, part.holes, part.mass)
    assert [(hole.x, hole.y) for hole in part.holes] == [(hole.x, hole.y) for hole in regular(name)[1].holes]
    assert (again.part.route.cfd, again.rating.r_sa) == (Correction(1.1), solution.rating.r_sa)
    assert shape_from(json.loads(json.dumps(asdict(shape)))) == shape
    assert pickle.loads(pickle.dumps(again.part)).sink == again.part.sink


@pytest.mark.parametrize(
    ("change", "standing", "applied"),
    [
        ({("goal", "margin"): 0.1}, (True, True), 1.2),
        ({("sources", 0, "power"): 7}, (True, False), 1.2),
        ({("cooling", "orientation"): "up"}, (False, True), 1),
        ({("sink", "shape", "base"): 4}, (False, True), 1),
    ],
)
def test_a_factor_that_cools_holds_only_for_the_shape_and_the_air_that_cfd_saw(change, standing, applied):
    checked = with_correction(load_data(with_shape("plates", {"fins": [FIN]})), 1.2)
    found = changed_design(checked, change).sink.routes[0].cfd
    assert ((found.same_air, found.same_load), found.applied) == (standing, applied)


@pytest.mark.parametrize(
    ("name", "shape", "sink", "key", "words"),
    [
        ("plates", {"base": [[2, 3], [4]]}, {}, "sink.shape.base[1]", "has 1 values"),
        ("plates", {"fins": [FIN | {"root": 0}]}, {}, "sink.shape.fins[0].root", "under the limit"),
        ("plates", {"fins": [FIN | {"end": [0, -20]}]}, {}, "sink.shape.fins[0].end", "where it starts"),
        ("plates", {"fins": [FIN | {"tpi": 1}]}, {}, "sink.shape.fins[0].tpi", "Unknown key"),
        ("plates", {"round_pins": [[1, 2, 3]]}, {}, "sink.shape.round_pins[0]", "Expected 5"),
        ("plates", {"outline": [[0, 0], [9, 9]]}, {}, "sink.shape.outline", "three corners"),
        ("plates", {"hub": {"top": 9, "diameter": 9}}, {}, "sink.shape.hub", "radial fins"),
        ("plates", {"base": 3}, {"width": {"max": 50}}, "sink.width", "one value"),
        ("plates", {"base": 3}, {"finish": ["bare", "anodized"]}, "sink.shape", "one part"),
        ("radial", {"base": 3}, {}, "sink.shape.hub", "has none"),
        ("sunflower", {"base": 3, "hub": {"top": 9, "diameter": 20}}, {}, "sink.shape.base", "no base"),
        (
            "plates",
            {"fins": [FIN, FIN | {"start": [9, -19]}]},
            {},
            "sink.shape.fins[1]",
            "overhangs the base",
        ),
    ],
)
def test_a_mistake_is_named_at_its_key_and_line(name, shape, sink, key, words):
    with pytest.raises(SpecError, match=words) as caught:
        solve_design(load_text(spec_text(with_shape(name, shape, **sink))))
    assert (caught.value.key, caught.value.line > 1, bool(caught.value.remedy)) == (key, True, True)

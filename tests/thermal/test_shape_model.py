"""The quick model of a shape, against series, ordinary differential equations and published optima."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_bvp

from heatsink_cad.geometry.shapes.parents import shape_of
from heatsink_cad.spec.design import Source
from heatsink_cad.spec.loader import load_data
from heatsink_cad.spec.shape import Regular, Shape
from heatsink_cad.thermal.natural_convection import best_gap_bar_cohen_rohsenow
from heatsink_cad.thermal.rating import rate
from heatsink_cad.thermal.shape.air import AirGrid
from heatsink_cad.thermal.shape.anchor import Anchored
from heatsink_cad.thermal.shape.body import Body, Comb, Edge
from heatsink_cad.thermal.shape.conduction import conduct_shape
from heatsink_cad.thermal.shape.metal import Layout
from heatsink_cad.thermal.shape.model import Model, Scales
from heatsink_cad.thermal.shape.plan import cover_of
from heatsink_cad.thermal.shape.stream import Stream
from tests.shapes.parts import part_of, spec_of

TWO = [
    {"name": "a", "power": 8, "size": 8, "at": [-9, 4]},
    {"name": "b", "power": 3, "size": 5, "at": [8, -5]},
]


def rated(name, **keys):
    design = load_data(spec_of(name, **keys))
    part = part_of(design)
    return rate(design, part.route, part.sink), shape_of(part), design


@pytest.mark.parametrize("name", ["plates", "square", "radial", "sunflower"])
def test_a_regular_part_conducts_as_its_own_method_says(name):
    """Strong cooling, so that over a quarter of the rise is in the metal."""
    rating, shape, design = rated(
        name, cooling={"h": 400}, **({"sources": TWO} if "flower" not in name else {})
    )
    field = conduct_shape(shape, float(rating.conductivity), float(rating.loss.total), design.sources)
    assert rating.conduction.source_rise[0] > 1.33 * rating.surface_rise
    assert field.resistances @ rating.powers == pytest.approx(rating.conduction.source_rise, rel=0.05)
    assert field.resistances == pytest.approx(field.resistances.T)


def test_a_wedge_of_base_is_a_tapered_fin():
    width, length, thick, thin, k, h, patch = 0.1, 0.05, 4e-3, 0.5e-3, 100.0, 150.0, 0.02
    wedge = Shape(
        Regular("straight", (("width", width), ("length", length), ("base_thickness", thick))),
        ((thick, thin),),
    )
    source = Source("a", 1.0, (patch, length), ((patch - width) / 2, 0.0))
    area = width * length + (width + length) * (thick + thin)
    found = conduct_shape(wedge, k, h * area, [source]).resistances[0, 0]

    def slopes(x, state):
        depth = thick + (thin - thick) * x / width
        heating = (1 - np.tanh((x - patch) / 2e-4)) / 2 / patch
        return [-state[1] / (k * depth * length), heating - h * (length + 2 * depth) * state[0]]

    def ends(start, end):
        return [start[1] + h * thick * length * start[0], end[1] - h * thin * length * end[0]]

    x = np.linspace(0, width, 400)
    rise = solve_bvp(slopes, ends, x, np.ones((2, len(x))), tol=1e-2).sol(np.linspace(0, patch, 50))[0].mean()
    # The mounting face leads the mean of the section by a third of the drop through it.
    assert found == pytest.approx(rise + 3.6e-3 / (3 * k * patch * length), rel=0.02)


def test_a_comb_has_the_metal_of_its_outline_and_conducts_only_along_its_fingers():
    whole = Edge(np.array([-0.02, 0.02]), np.full(2, -0.02), np.full(2, 0.02))
    lanes, edges = np.array([-0.015, -0.005, 0.005, 0.015]), np.linspace(-0.02, 0.02, 9)
    comb = Comb(whole._replace(high=np.zeros(2)), np.full(4, 0.004), lanes)
    teeth = [
        (x + side, y) for x in lanes[::-1] for side, y in ((2e-3, 0), (2e-3, 0.02), (-2e-3, 0.02), (-2e-3, 0))
    ]
    corners = np.array([(-0.02, 0), (-0.02, -0.02), (0.02, -0.02), (0.02, 0), *teeth])
    body = Body((0.04, 0.04), np.full((1, 1), 2e-3), whole)
    for each in replace(body, comb=comb), replace(body, notched=corners):
        cover = cover_of(each, edges, edges)
        assert cover.metal.mean() == pytest.approx(0.5 + 0.5 * 0.4, rel=1e-3)
        assert cover.conducting[0][4:].max() < 0.02
        assert cover.conducting[1][4:] == pytest.approx(0.4, rel=1e-3)


@pytest.mark.parametrize("cooling", [{"orientation": "up"}, {"velocity": 1.5, "duct": "tight"}])
def test_heat_is_conserved_and_mirrors_change_nothing(cooling):
    rating, shape, design = rated("plates", cooling=cooling)
    body, rises = Body.of(shape), []
    layout, stream = Layout.of(body, design.sources), Stream.of(rating, rating.orientation)
    grid = AirGrid.of(body, layout, stream, shape.top, shape.top, 0.8)
    for mirrors in (), [axis for axis in (0, 1) if stream.mirrors(axis)]:
        model = Model(layout, grid, 170.0, np.array([6.0]), mirrors)
        model.solve(network := model.network(body, lambda metal: Scales(1.0, 7.0)))
        _, convected, radiated = model.heats(network)
        assert convected.sum() + radiated.sum() == pytest.approx(6, rel=1e-4)
        assert model.state[: layout.nodes + grid.count].min() > -1e-6
        rises.append(model.readings(network)[0])
    assert rises[0] == pytest.approx(rises[1], rel=1e-4)


def test_the_unanchored_air_has_the_published_best_gap():
    shed = {}
    for count in 6, 9, 12, 16, 22:
        sink = {"width": 80, "length": 80, "base_thickness": 3, "fin_height": 40, "process": "skived"}
        rating, shape, design = rated("plates", sink=sink | {"straight": {"count": count, "thickness": 0.3}})
        body, stream = Body.of(shape), Stream.of(replace(rating, surface_rise=30.0), "vertical")
        layout = Layout.of(body, design.sources, fineness=0.5)
        model = Model(
            layout, AirGrid.of(body, layout, stream, shape.top, shape.top, 0.8), 1e4, np.array([12.0]), [0]
        )
        model.solve(network := model.network(body, lambda metal: Scales()))
        shed[float(rating.transfer.sink.gap)] = model.readings(network)[0]
    gap, rise = min(shed.items(), key=lambda pair: pair[1])
    assert gap == pytest.approx(
        best_gap_bar_cohen_rohsenow(stream.air.buoyancy * rise * 0.08**3, 0.08), rel=0.3
    )
    assert shed[min(shed)] > 1.3 * rise


def test_an_anchored_model_follows_the_fitted_one_to_another_regular_part():
    rating, shape, design = rated("plates", cooling={"orientation": "up"})
    body = Body.of(shape)
    anchored = Anchored.of(rating, "up", body, Layout.of(body, design.sources), 0.03, (0, 1))
    taller = rate(design, rating.transfer.route, rating.transfer.sink.resized(fin_height=0.022))
    found = anchored.model.readings(anchored.solved(replace(body, top=body.top + 0.006)))[0]
    assert taller.r_sa < 0.9 * rating.r_sa
    assert found == pytest.approx(taller.conduction.source_rise[0], rel=0.04)

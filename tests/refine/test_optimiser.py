"""The variables, their adjoint gradients, and the loop."""

import json
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from benchmarks import refine as benchmark
from heatsink_cad.geometry.shapes.metal import volume_of
from heatsink_cad.geometry.shapes.rules import faults
from heatsink_cad.refine import line, starts
from heatsink_cad.refine.bodies import body_at
from heatsink_cad.refine.budget import Budget
from heatsink_cad.refine.cfd_job import Facets
from heatsink_cad.refine.line import Line
from heatsink_cad.refine.loop import optimise
from heatsink_cad.refine.making import shape_at
from heatsink_cad.refine.quick import ENVELOPE, LIMITS, MASS, PENALTY, R_SA, QuickPart
from heatsink_cad.refine.session import Session
from heatsink_cad.search.solution import solve_design
from heatsink_cad.spec.loader import load_data
from heatsink_cad.thermal.shape import model
from heatsink_cad.thermal.shape.anchor import element_places
from tests.shapes.parts import SPECS, spec_of

COOLING = {
    "plates": {"velocity": 1, "duct": "tight"},
    "forged": {"orientation": "up"},
    "lamp": {"orientation": "up"},
}


@cache
def quick(name):
    return QuickPart.of(solve_design(load_data(spec_of(name, cooling=COOLING[name]))).winner, simulates=True)


def somewhere(variables, seed, spread=0.05):
    start, low, high = variables.whole
    inset = 0.01 * (low < high)
    return (start + np.random.default_rng(seed).normal(0, spread, len(start))).clip(low + inset, high - inset)


@pytest.mark.parametrize("name", COOLING)
def test_the_adjoint_agrees_with_finite_differences(name, monkeypatch):
    monkeypatch.setattr(model, "_TOLERANCE", 1e-9)
    part, wanted = quick(name), [R_SA, MASS, ENVELOPE, PENALTY, LIMITS]
    x = somewhere(part.variables, 0)
    rows, gradients = part.estimate(x)
    slopes, step = gradients(np.eye(len(rows))[wanted]), 1e-6 * np.random.default_rng(1).normal(size=len(x))
    assert (part.estimate(x + step)[0] - rows)[wanted] == pytest.approx(slopes @ step, rel=5e-3, abs=2e-10)


@pytest.mark.parametrize("name", COOLING)
def test_shapes_keep_the_limits_on_size_and_their_mirrors(name):
    part = quick(name)
    for seed in range(2):
        x = somewhere(part.variables, seed)
        shape = shape_at(part.variables, x)
        broken = [fault.name for fault in faults(shape, part.limits)]
        assert not [name for name in broken if not ("gap" in name or name.startswith("edge"))]
        metal = part.anchors[0].model.layout.metal(body_at(part.variables, x))
        assert metal.volume == pytest.approx(volume_of(shape), rel=0.07)
        at = np.array(
            [*(blade.end for blade in shape.blades), *(pin.at for pin in shape.pins), *shape.outline]
        )
        assert np.sort(at[:, 0]) == pytest.approx(-np.sort(at[:, 0])[::-1], abs=2e-6)


def test_cfd_moves_the_local_h_to_where_it_found_the_heat():
    part = quick("forged")
    anchored, body = replace(part.anchors[0]), body_at(part.variables, part.variables.whole.start)
    network = anchored.solved(body)
    places, (rise, convected, radiated) = (
        element_places(anchored.model.layout, body, network.metal),
        anchored.model.heats(network),
    )
    areas, outer = (
        np.append(network.metal.floor_area, network.metal.posts.area),
        np.hypot(*places.T[:2]) > 0.014,
    )
    found = convected * np.where(outer, 1.2, 0.6)
    anchored.correct(body, Facets(places, 0 * places, areas, areas > 0, rise, found, radiated), 0.0)
    new_rise, new, _ = anchored.model.heats(anchored.solved(body))
    assert new.sum() / (areas @ new_rise) == pytest.approx(found.sum() / (areas @ rise), rel=0.01)
    shares = [each[outer].sum() / each.sum() for each in (convected, new, found)]
    assert abs(shares[1] - shares[2]) < 0.6 * abs(shares[0] - shares[2])


def test_with_no_cfd_the_base_is_tapered_to_its_limit_and_the_fins_stay(monkeypatch):
    monkeypatch.setattr(starts, "_STEPS", 20)
    monkeypatch.setattr(line, "_STEPS", 10)
    sink = SPECS["plates"]["sink"] | {"width": 90, "length": 60, "base_thickness": 6, "process": "lpbf"}
    data = spec_of("plates", sink=sink, cooling={"h": 150})
    limit = 1.001 * float(solve_design(load_data(data)).rating.r_sa)
    regular = solve_design(load_data(data | {"goal": {"minimize": "mass", "margin": 0, "max_r_sa": limit}}))
    session = Session(
        replace(regular, choice=replace(regular.choice, finalists=(regular.winner,))), None, Budget(1e4)
    )
    optimise(session, most_shapes=3)
    shape, best = session.best.solution.part.route.shape, session.best
    assert 0.98 < best.utilisation <= 1
    assert best.mass < 0.85 * session.baseline.mass
    assert shape.floor(0, 0) > 6e-3 > 2 * shape.floor(0.044, 0.029)
    assert not shape.outline
    assert len({(blade.root, blade.tip) for blade in shape.blades}) == 1
    assert shape.top == pytest.approx(regular.part.sink.height, abs=1e-5)
    record = json.loads(json.dumps(session.state))["lines"][0]
    assert Line.from_record(record, regular, session.trials, simulates=False).record() == record


@pytest.mark.parametrize("goal", benchmark.TARGETS)
def test_the_manual_gives_the_stored_gains(goal):
    assert benchmark.table(goal) in (Path(__file__).parents[2] / "docs/refine.md").read_text(encoding="utf-8")

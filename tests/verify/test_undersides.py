"""The 3D check and the CFD's layout on a sink with an underside."""

import math
from dataclasses import replace

import numpy as np
import pytest

from heatsink_cad.cad.solid import build_solid
from heatsink_cad.geometry.part import make_part
from heatsink_cad.spec.design import Cooling, Surface
from heatsink_cad.thermal.conduction import conduct
from heatsink_cad.thermal.rating import rate
from heatsink_cad.verify.cfd.domain import lay_out
from heatsink_cad.verify.cfd.placing import place
from heatsink_cad.verify.cfd.results import Conditions
from heatsink_cad.verify.conduction import Problem
from heatsink_cad.verify.conduction.meshing import mesh_step
from heatsink_cad.verify.conduction.solver import Metal
from tests.geometry.undersides import chip, fitted, lopsided


def test_both_methods_agree_on_each_source_of_a_lopsided_sink(tmp_path):
    design, route, sink = lopsided(count=7)
    part = make_part(design, route, sink)
    heated = rate(replace(design, cooling=Cooling(h=600)), route, part.sink).conduction_inputs()
    build_solid(part).exportStep(str(tmp_path / "part.step"))
    metal = part.sink, float(heated.conductivity), float(heated.h)
    problem = Problem(*metal, design.sources, heated.powers, holes=part.holes, carved=True)
    solid = Metal(mesh_step(tmp_path / "part.step", problem, fineness=0.6), problem)
    surface, rises = solid.surface, solid.solve_problem().source_rise

    for source, patch in zip(design.sources, surface.patches, strict=True):
        centre = np.average(surface.centres[patch], axis=0, weights=surface.areas[patch])
        assert centre == pytest.approx([*source.at, -source.pedestal], abs=1e-6)
        assert surface.areas[patch].sum() == pytest.approx(math.prod(source.size), rel=1e-3)
    assert surface.areas[surface.wetted].sum() == pytest.approx(part.measures.wetted_area, rel=0.015)
    assert conduct(heated).source_rise == pytest.approx(rises, rel=0.05)
    assert conduct(replace(heated, carving=None)).source_rise != pytest.approx(rises, rel=0.1)


@pytest.mark.parametrize(
    ("right", "offset", "mirrors"),
    [
        ((2, -20), (0, 0), [0, 1]),
        ((2, -20), (0.01, 0), [1]),
        ((2, 20), (0, 0), []),
        ((1, -20), (0, 0), [1]),
    ],
)
def test_the_board_lies_at_its_gap_and_only_a_true_mirror_is_used(right, offset, mirrors):
    sources = [chip("U", -15, y, (9, 4), 2, math.copysign(20, y)) for y in (-9, 9)]
    sources += [chip("V", 15, y, (9, 4), right[0], right[1] * math.copysign(1, y)) for y in (-9, 9)]
    if not mirrors:
        sources[0] = replace(sources[0], angle=-sources[0].angle)
    design, _, sink = fitted(sources)
    board = Surface("back", 0.004, (0.1, 0.1), offset=offset, from_origin=True)
    design = replace(design, cooling=Cooling(("up",), nearby=(board,)))
    ring = np.array([[-0.03, -0.025], [0.03, -0.025], [0.03, 0.025], [-0.03, 0.025]])
    halves = [np.insert(ring[each], 2, z, axis=1) for each in ([0, 1, 2], [0, 2, 3]) for z in (-0.002, 0.016)]
    conditions = Conditions("up", (3,) * 4, 298.15, 30)
    placed = place(design, sink, conditions, lay_out(design, sink, np.array(halves), conditions))
    (plate,) = placed.installation.plates
    assert (plate.face, plate.low[0]) == pytest.approx((-0.004, offset[0] - 0.05))
    assert placed.domain.mirrors == mirrors

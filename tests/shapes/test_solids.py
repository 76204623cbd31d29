"""A shape's solid: one valid body of few faces, with the measures that were rated."""

import math
from dataclasses import replace

import numpy as np
import pytest

from heatsink_cad.cad.solid import build_solid
from heatsink_cad.cad.tessellation import tessellate
from heatsink_cad.geometry.shapes.metal import volume_of
from heatsink_cad.geometry.shapes.parents import shape_of
from heatsink_cad.spec.shape import Blade, Hub, Pin
from heatsink_cad.verify.cfd.crossings import is_mirrored
from tests.geometry.probes import metal_in, rod
from tests.shapes.parts import random_shape, regular, shaped

DOME = ((0.002, 0.002, 0.002), (0.002, 0.011, 0.002), (0.002, 0.002, 0.002))


def test_volumes_are_those_of_the_solids_of_school():
    plate = replace(shape_of(regular("plates")[1]), blades=())
    slab = 0.048 * 0.04
    # Each of the three Bernstein polynomials has a mean of 1/3.
    assert volume_of(replace(plate, base=DOME)) == pytest.approx(slab * (0.002 + 0.009 / 9), rel=3e-4)
    wedge = Blade((0, -0.01), (0, 0.01), top=(0.025, 0.015), root=(0.003,), tip=(0.001,))
    frusta = Pin((0.01, 0), 0.02, 0.004, 0.002), Pin((-0.01, 0), 0.02, 0.004, 0.002, round=False)
    added = 0.02 * 0.015 * 0.002 + (math.pi / 4 + 1) * 0.015 * (16 + 8 + 4) * 1e-6 / 3
    assert volume_of(replace(plate, blades=(wedge,), pins=frusta)) - slab * 0.005 == pytest.approx(
        added, rel=3e-4
    )
    cone = replace(shape_of(regular("sunflower")[1]), blades=(), hub=Hub(0.015, (0.02, 0.01)))
    assert volume_of(cone) == pytest.approx(math.pi / 12 * 0.015 * (400 + 200 + 100) * 1e-6, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "seed"),
    [
        ("plates", 1),
        ("plates", 2),
        ("cast", 3),
        ("clipped", 4),
        ("square", 5),
        ("forged", 6),
        ("lamp", 2),
        ("sunflower", 3),
    ],
)
def test_a_random_shape_is_one_solid_of_few_faces_with_the_rated_measures(name, seed):
    _, part = shaped(name, random_shape(*regular(name), seed))
    solid = build_solid(part)  # which checks that it is valid
    assert len(solid.Shells()) == 1
    assert len(solid.Faces()) < 20 + 7 * len(part.posts) + 4 * len(part.holes)
    assert part.volume * 1e9 == pytest.approx(solid.Volume(), rel=0.003)
    bores = sum(math.pi * hole.diameter * hole.depth - math.pi / 4 * hole.diameter**2 for hole in part.holes)
    wetted = solid.Area() * 1e-6 - part.sink.mounting_area - bores
    assert part.measures.wetted_area == pytest.approx(wetted, rel=0.02)


def test_a_symmetric_shape_keeps_its_mirrors_and_a_screw_its_flat_seat():
    shape = shape_of(regular("screwed")[1])
    blades = tuple(replace(blade, top=(0.015, 0.027, 0.015), tip=(0.0014,)) for blade in shape.blades)
    _, part = shaped("screwed", replace(shape, base=DOME, blades=blades))
    solid, hole = build_solid(part), part.holes[0]
    mesh = tessellate(solid)
    assert all(is_mirrored(mesh.vertices[mesh.triangles] * 1e-3, axis) for axis in (0, 1))
    assert np.ptp(mesh.vertices, axis=0) == pytest.approx([48, 40, 21], abs=0.03)
    x, y, top, head, bore = np.multiply([hole.x, hole.y, hole.top, hole.screw.pan_head, hole.diameter], 1e3)
    assert metal_in(solid, rod(head, x, y, top + 0.001, 30)) == 0
    ring = math.pi / 4 * (head**2 - bore**2)
    assert metal_in(solid, rod(head, x, y, top - 0.1, top + 1)) == pytest.approx(0.1 * ring, rel=0.01)

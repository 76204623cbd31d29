"""A shaped part's metal as manifolds in mm, quickly enough for a slider. `part_mesh` cuts the holes."""

import numpy as np
from manifold3d import CrossSection, Manifold

from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.geometry.part import Part
from heatsink_cad.geometry.shapes import plan, seats
from heatsink_cad.geometry.shapes.plan import Cone, Wall
from heatsink_cad.spec.shape import Shape

# By judgement: steps across a base that is not flat, along a fin that varies, and round a pin or a disc.
BASE_STEPS, FIN_STEPS, PIN_SIDES, DISC_SIDES = 20, 12, 20, 96
SUNK = 0.2  # of the base's thickness: fins start so far into it, where its facets stray from the floor


def shaped_metal(part: Part) -> tuple[Manifold, list[Manifold]]:
    """The base with its hub and spot faces; and the fins and pins."""
    shape = part.route.shape
    assert shape
    core = _base(shape) if shape.base else Manifold()
    if shape.hub:
        levels = np.linspace(0, shape.hub.top, FIN_STEPS + 1 if shape.hub.diameter[2:] else 2)
        side = np.column_stack([plan.hub_radius(shape, levels), levels])
        core += CrossSection([np.vstack([(0, 0), side, (0, shape.hub.top)]) * TO_MM]).revolve(DISC_SIDES)
    for hole in seats.spot_faces(shape, part.holes):
        radius = seats.spot_radius(hole) * TO_MM
        tool = Manifold.cylinder(shape.top * TO_MM, radius, radius, PIN_SIDES)
        core -= tool.translate(np.array([hole.x, hole.y, hole.top]) * TO_MM)
    walls, cones = plan.posts_of(shape)
    return core, [*(_wall(shape, wall) for wall in walls), *map(_cone, cones)]


def _base(shape: Shape) -> Manifold:
    def on_floor(points: np.ndarray) -> np.ndarray:
        x, y = (points[:, :2] * shape.parent.size * 1.001).T
        return np.column_stack([x, y, (points[:, 2] + 0.5) * shape.floor(x, y)]) * TO_MM

    slab = Manifold.cube((1, 1, 1), center=True).refine(BASE_STEPS if np.size(shape.base) > 1 else 1)
    outline = CrossSection([plan.face_of(shape).points() * TO_MM])
    return slab.warp_batch(on_floor) ^ outline.extrude(2 * shape.top * TO_MM).translate((0, 0, -1))


def _wall(shape: Shape, wall: Wall) -> Manifold:
    def placed(points: np.ndarray) -> np.ndarray:
        side, rise, share = points.T
        at = wall.at(share, rise, 2 * side - 1)
        foot = plan.floor_at(shape, at) * (1 - SUNK)
        return np.column_stack([at.real, at.imag, foot + rise * (wall.top(share) - foot)]) * TO_MM

    blade = wall.blade
    varies = (
        not wall.is_pin and max(map(len, (blade.top, blade.root, blade.tip, shape.base, *shape.base))) > 2
    )
    return CrossSection.square((1, 1)).extrude(1, (FIN_STEPS - 1) * varies).warp_batch(placed)


def _cone(cone: Cone) -> Manifold:
    foot = cone.floor * (1 - SUNK)
    sizes = np.array([cone.pin.top - foot, cone.radius(foot), cone.pin.tip / 2]) * TO_MM
    return Manifold.cylinder(*sizes, PIN_SIDES).translate(np.multiply((*cone.pin.at, foot), TO_MM))

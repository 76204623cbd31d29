"""Holes and the clip channel on a floor that is not flat. They stay where they are on the regular parent."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.geometry.features.holes import Hole
from heatsink_cad.geometry.lanes import Clearing
from heatsink_cad.geometry.millimetres import TOLERANCE
from heatsink_cad.geometry.shapes.plan import ROUND, depth_in, floor_at, floor_of
from heatsink_cad.spec.shape import Shape

# In m, by judgement.
SPOT_ROOM = 0.1e-3  # between a spot face and the fins that are cleared for its screw
CLEAN_UP = 0.03e-3  # the least that it cuts, so that it is flat all round
_RINGS = np.sqrt((np.arange(6) + 0.5) / 6)  # of equal area


def under(shape: Shape, x: Array, y: Array, radius: float) -> np.ndarray:
    """The floor's z over a disc, in m, with its rim."""
    return floor_at(shape, x + 1j * y + radius * np.outer([0, *_RINGS, 1], ROUND))


def seated(shape: Shape, hole: Hole) -> Hole:
    """The parent's hole, in the shape's metal. On a slope, one that goes through is spot-faced."""
    if hole.in_hub and shape.hub:
        top = shape.hub.top
    else:
        floor = under(shape, hole.x, hole.y, spot_radius(hole) if hole.through else hole.radius)
        top = round(float(floor.min()), 9)
        if hole.through and np.ptp(floor) > TOLERANCE / 10:
            top = math.floor((top - CLEAN_UP) * 1e5) / 1e5
    if not hole.through:
        return replace(hole, top=top)
    return replace(hole, top=top, depth=top, engagement=(top - hole.start) * hole.threaded)


def spot_radius(hole: Hole) -> float:
    return max(float(hole.clearing) - SPOT_ROOM, hole.radius)


def spot_faces(shape: Shape, holes: Sequence[Hole]) -> list[Hole]:
    """Those of the seated holes that have one."""
    through = (hole for hole in holes if hole.through and not hole.in_hub)
    return [h for h in through if under(shape, h.x, h.y, spot_radius(h)).max() > h.top + TOLERANCE]


def above_floor(shape: Shape, clearing: Clearing) -> tuple[float, float]:
    """Volume of base that is cut from over a screw's seat or a channel's lips; and the area of wall left."""
    if not (shape.base and clearing.floor):
        return 0.0, 0.0
    if clearing.x is None:
        width, shares = shape.parent.size[0], (np.arange(64) + 0.5) / 64 - 0.5
        points = width * shares[:, None] + 1j * (clearing.y + 2 * clearing.reach * shares[4::8])
        area, walls = width * 2 * clearing.reach, 2 * (width - 2 * clearing.reach)
    else:
        radius = clearing.reach - SPOT_ROOM
        points, area = complex(clearing.x, clearing.y) + radius * np.outer(_RINGS, ROUND), math.pi * radius**2
        walls = 2 * math.pi * radius
    heights = np.maximum(floor_at(shape, points) - clearing.floor, 0) * (
        depth_in(floor_of(shape), points) > 0
    )
    return float(area * heights.mean()), float(walls * heights.mean())

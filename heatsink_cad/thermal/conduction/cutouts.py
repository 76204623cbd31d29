"""Holes and the clip channel, as obstacles to the heat. The area that they remove is in `Measures`."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.geometry.features.clip import Clip
from heatsink_cad.geometry.features.holes import Hole
from heatsink_cad.spec.design import Source


@dataclass(frozen=True)
class Cutouts:
    """As placed on the same candidates as the sink."""

    holes: Sequence[Hole] = ()
    clip: Clip | None = None


NO_CUTOUTS = Cutouts()
# Tuned against the 3D check: a hole also takes area from the patch, and fins from above it.
HOLE_SIDE_EFFECTS = 1.4


def hole_resistance(conductivity: Array, patch: Source, holes: Sequence[Hole]) -> Array:
    """What holes in and near a patch add to its own resistance, in K/W.

    Derived: a hole of radius a, where a sheet k t carries a gradient g, costs 2 π a² k t g². At a distance ρ
    from a source g = 1 / (2 π k t ρ), and within the patch it falls to nothing at the centre.
    """
    if patch.size is None:
        return 0.0
    size = math.sqrt(patch.size[0] * patch.size[1] / math.pi)
    total: Array = 0.0
    for hole in holes:
        if hole.spec.pattern:  # in a corner, which no heat passes through
            continue
        distance = math.hypot(hole.x - patch.at[0], hole.y - patch.at[1])
        blocked = (hole.diameter / 2 * distance / max(distance, size) ** 2) ** 2
        start = max(hole.start, -patch.pedestal)  # what lies in a boss is out of the heat's way
        start = start if hole.source == patch.name else max(start, 0.0)
        reached = 1 / (1 / (hole.top - start) + 1 / (2 * max(distance, size)))  # the depth that the heat uses
        bored = np.clip((hole.depth - start) / reached, 0, 1)
        total = total + blocked * bored / (2 * math.pi * conductivity * reached)
    return HOLE_SIDE_EFFECTS * total

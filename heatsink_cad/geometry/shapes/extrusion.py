"""An extruded shape as the section of its die."""

import cmath
import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from heatsink_cad.geometry.fins.plates import FILLET_SHARE
from heatsink_cad.geometry.shapes.plan import FLUSH
from heatsink_cad.geometry.shaping import MIN_FILLET
from heatsink_cad.profiles.profile import Ring
from heatsink_cad.spec.shape import Shape

# Both by judgement.
SAG = 0.03e-3  # m, between the floor and a chord of it; far within a die's tolerance
FILLET_CHORDS = 4  # which the solid joins into one arc again


def section_of(shape: Shape, fillet: float) -> Ring:
    """Corners in x and z, anticlockwise, of a shape with one section along y. Roots get this fillet, in m.

    Fins are whole again: a profile has its own pockets for screws and the clip.
    """
    half, fins = shape.parent.size[0] / 2, {}
    for blade in shape.blades:
        fins[round(blade.start[0], 6)] = blade.start[0], blade.top[0], blade.root[0] / 2, blade.tip[0] / 2
    corners: list[tuple[complex, bool]] = [(complex(-half, 0), False), (complex(half, 0), False)]
    reached = half
    for x, top, root, tip in sorted(fins.values(), reverse=True):
        right, left = (side * half if side * x + root > half - FLUSH else x + side * root for side in (1, -1))
        floor = (
            list(_floor(shape, reached, right))
            if right < reached
            else [complex(right, shape.floor(right, 0))]
        )
        corners += [(at, index == 0 and reached < half) for index, at in enumerate(floor[:-1])]
        # A tip keeps its place over a root that was made flush.
        move = (right + left) / 2
        corners += [
            (floor[-1], right < half),
            (complex(move + tip, top), False),
            (complex(move - tip, top), False),
        ]
        reached = left
    floor = (
        list(_floor(shape, reached, -half)) if reached > -half else [complex(-half, shape.floor(-half, 0))]
    )
    corners += [(at, index == 0 and -half < reached < half) for index, at in enumerate(floor)]
    corners = _without_straight(corners)
    ring = []
    for index, (at, is_root) in enumerate(corners):
        before, after = corners[index - 1][0], corners[(index + 1) % len(corners)][0]
        ring += _rounded(before, at, after, fillet) if is_root else [at]
    return tuple((at.real, at.imag) for at in ring)


def _floor(shape: Shape, start: float, end: float) -> Iterator[complex]:
    """As few equal steps as follow the floor."""
    for steps in range(1, 200):
        x, between = np.linspace(start, end, steps + 1), np.linspace(end, start, 8 * steps + 1)
        z = shape.floor(x, 0.0)
        if np.abs(np.interp(between, x[::-1], z[::-1]) - shape.floor(between, 0.0)).max() < SAG:
            break
    yield from (x + 1j * z).tolist()


def _without_straight(corners: list[tuple[complex, bool]]) -> list[tuple[complex, bool]]:
    points = [corners[-1][0], *(at for at, _ in corners), corners[0][0]]
    runs = [end - start for start, end in pairwise(points)]
    return [
        each
        for each, (one, other) in zip(corners, pairwise(runs), strict=True)
        if abs(cmath.phase(other / one)) > 1e-4
    ]


def _rounded(before: complex, corner: complex, after: complex, radius: float) -> list[complex]:
    """An inside corner as an arc, as large as is wanted and fits."""
    arriving, leaving = corner - before, after - corner
    turn = cmath.phase(leaving / arriving)
    leg = min(radius * math.tan(-turn / 2), FILLET_SHARE * min(abs(arriving), abs(leaving)))
    if leg < MIN_FILLET:
        return [corner]
    along = arriving / abs(arriving)
    start = corner - leg * along
    centre = start - 1j * along * leg / math.tan(-turn / 2)
    return [
        centre + (start - centre) * cmath.exp(1j * turn * k / FILLET_CHORDS) for k in range(FILLET_CHORDS + 1)
    ]

"""Where the metal went: two parts compared in plan, from their surfaces alone."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from heatsink_cad.spec.design import Point
from heatsink_cad.verify.cfd.crossings import Floats, area_vectors, cross

_LINES = 420  # across the plan
_TURN = 0.3  # radians: lines that are askew to the fins sample them fairly
_RINGS = 3


class Share(NamedTuple):
    """The metal of one sort within a ring round the sources."""

    sort: str  # "base", with any hub, or "fins"
    nearest: float  # m from the nearest source's centre
    farthest: float
    before: float  # m³
    after: float


@dataclass(frozen=True, eq=False)
class MetalMoved:
    x: Floats  # m, on a grid in plan
    y: Floats
    change: Floats  # m of metal added over each point, averaged over about a pitch; NaN outside both parts
    shares: tuple[Share, ...]


def metal_moved(before: Floats, after: Floats, sources: Sequence[Point], pitch: float) -> MetalMoved:
    """`before` and `after` are triangles [triangle, corner, axis] in m. No fin is as thick as `pitch`."""
    cos, sin = math.cos(_TURN), math.sin(_TURN)
    turn = np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])
    parts = [corners @ turn for corners in (before, after)]
    points = np.concatenate(parts).reshape(-1, 3)
    low, high = points.min(0), points.max(0)
    step = math.sqrt((high - low)[:2].prod()) / _LINES
    lines = tuple(np.arange(low[axis] - step / 2, high[axis] + step, step) for axis in (0, 1))
    u, v = np.meshgrid(*lines, indexing="ij")
    x, y = cos * u + sin * v, cos * v - sin * u
    depths = [_depth(corners, lines) for corners in parts]
    inside = (depths[0] > 0) | (depths[1] > 0)
    window = int(np.clip(pitch / step, 3, _LINES / 4)) | 1

    distance = np.min([np.hypot(x - at[0], y - at[1]) for at in sources], axis=0)
    edges = np.linspace(0, distance[inside].max(), _RINGS + 1)
    ring = np.digitize(distance, edges[1:-1]).ravel()
    bases = [_base(depth, window) for depth in depths]
    sorts = {"base": bases, "fins": [depth - base for depth, base in zip(depths, bases, strict=True)]}
    shares = []
    for sort, both in sorts.items():
        volumes = [np.bincount(ring, each.ravel(), _RINGS) * step**2 for each in both]
        shares += [Share(sort, *map(float, row)) for row in zip(edges, edges[1:], *volumes, strict=False)]

    plan = ndimage.binary_closing(np.pad(inside, window), iterations=window // 2)[
        window:-window, window:-window
    ]
    added, weight = (
        ndimage.gaussian_filter(each, 0.5 * window) for each in (depths[1] - depths[0], 1.0 * plan)
    )
    return MetalMoved(x, y, np.where(plan, added / np.maximum(weight, 1e-9), np.nan), tuple(shares))


def _depth(corners: Floats, lines: tuple[Floats, ...]) -> Floats:
    """Length in m of each line along z that lies in the metal."""
    hits = cross(corners, 2, lines)
    depth = np.zeros([len(along) for along in lines])
    np.add.at(
        depth, (hits.first, hits.second), hits.position * np.sign(area_vectors(corners)[hits.triangle, 2])
    )
    return depth


def _base(depth: Floats, window: int) -> Floats:
    """What is left when all that is narrower than the window is cut down to its surroundings."""
    if (ndimage.minimum_filter(depth, window) > 0).mean() < 0.5 * (depth > 0).mean():  # fins with no floor
        return np.asarray(ndimage.grey_opening(depth, window))
    lowest = ndimage.minimum_filter(np.where(depth > 0, depth, np.inf), window)
    return np.minimum(ndimage.maximum_filter(np.where(depth > 0, lowest, 0), window), depth)

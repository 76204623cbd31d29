"""Where the lines of a grid cross a triangulated surface, and what follows from that."""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import cKDTree

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Flags: TypeAlias = NDArray[np.bool_]

_PAIRS_AT_ONCE = 1_000_000
# Lines are moved by these few nanometres, so that none runs exactly along an edge of a triangle.
_NUDGE = (1.13e-9, 1.71e-9, 0.67e-9)
_MIRROR_LINES = 128
_MIRROR_TOLERANCE = 1.5e-4  # m; more than the error of a tessellation


class Crossings(NamedTuple):
    first: Indices  # of the line, along the next axis after the line's own
    second: Indices  # and along the axis after that
    position: Floats  # along the line
    triangle: Indices


def area_vectors(corners: Floats) -> Floats:
    """For `corners` [triangle, corner, axis]: each outward normal times the area."""
    return np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2


def unit_normals(corners: Floats) -> Floats:
    vectors = area_vectors(corners)
    return vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-300)


def cross(corners: Floats, axis: int, lines: tuple[Floats, ...]) -> Crossings:
    """Every crossing of the lines that run along `axis`. `lines` holds rising positions on x, y and z."""
    a, b = (axis + 1) % 3, (axis + 2) % 3
    us, vs = lines[a] + _NUDGE[a], lines[b] + _NUDGE[b]
    low, high = corners.min(1), corners.max(1)
    first_u, first_v = np.searchsorted(us, low[:, a]), np.searchsorted(vs, low[:, b])
    count_v = np.searchsorted(vs, high[:, b]) - first_v
    shadow = 2 * area_vectors(corners)[:, axis]
    pairs = (np.searchsorted(us, high[:, a]) - first_u) * count_v * (shadow != 0)
    splits = np.flatnonzero(np.diff(np.cumsum(pairs) // _PAIRS_AT_ONCE)) + 1
    found = []
    for batch in np.split(np.arange(len(corners)), splits):
        triangle = np.repeat(batch, pairs[batch])
        within = np.arange(len(triangle)) - np.repeat(np.cumsum(pairs[batch]) - pairs[batch], pairs[batch])
        i, j = first_u[triangle] + within // count_v[triangle], first_v[triangle] + within % count_v[triangle]
        u, v = corners[triangle, :, a] - us[i, None], corners[triangle, :, b] - vs[j, None]
        weights = (u * np.roll(v, -1, 1) - v * np.roll(u, -1, 1))[:, [1, 2, 0]] / shadow[triangle, None]
        hit = (weights >= 0).all(1)
        position = (weights[hit] * corners[triangle[hit], :, axis]).sum(1) / weights[hit].sum(1)
        found.append((i[hit], j[hit], position, triangle[hit]))
    return Crossings(*(np.concatenate(column) for column in zip(*found, strict=True)))


def inside(corners: Floats, lines: tuple[Floats, ...]) -> Flags:
    """Which points [x, y, z] of a grid lie within a closed surface."""
    hits = cross(corners, 2, lines)
    passed = np.zeros((len(lines[0]), len(lines[1]), len(lines[2]) + 1), np.int32)
    np.add.at(passed, (hits.first, hits.second, np.searchsorted(lines[2], hits.position)), 1)
    return passed.cumsum(2)[..., :-1] % 2 == 1


def is_mirrored(corners: Floats, axis: int) -> bool:
    """Whether a surface is its own image in the plane where `axis` is 0.

    Lines are drawn through it in all three directions, and the image of each crossing must lie by another.
    """
    reach = np.abs(corners).max((0, 1))
    lines = tuple(np.linspace(-r, r, 2 * _MIRROR_LINES + 1)[1::2] for r in reach)
    normals = unit_normals(corners)
    for along in range(3):
        hits = cross(corners, along, lines)
        a, b = (along + 1) % 3, (along + 2) % 3
        # Scaled so that 1 is the tolerance along a line, and just over the distance between lines.
        points = np.empty((len(hits.position), 3))
        points[:, along] = hits.position / _MIRROR_TOLERANCE
        for across, index in ((a, hits.first), (b, hits.second)):
            points[:, across] = (index - (_MIRROR_LINES - 1) / 2) / 1.1
        images = points[np.abs(normals[hits.triangle, along]) > 0.55]
        images[:, axis] *= -1
        distances, _ = cKDTree(points, balanced_tree=False).query(images, p=np.inf, distance_upper_bound=1)
        if np.isinf(distances).any():
            return False
    return True

"""Distances between closed surfaces of triangles. Arrays are [triangle, corner, axis], in any one unit."""

import math
from functools import cached_property

import numpy as np
import shapely

BATCH = 400  # pairs of triangles that are measured at once; tuned for speed
MAX_PAIRS = 1_000_000  # that are bounded at once
_TINY = 1e-30


def _dot(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.asarray(np.einsum("...i,...i", one, other))


def box_gaps(low: np.ndarray, high: np.ndarray, other_low: np.ndarray, other_high: np.ndarray) -> np.ndarray:
    """Distances between boxes, which nothing in them can undercut."""
    apart = np.maximum(np.maximum(low - other_high, other_low - high), 0)
    return np.sqrt(_dot(apart, apart))


def triangle_gaps(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """The distance between each pair of triangles; 0 where they cross.

    >>> flat = np.array([[(0, 0, 0), (4, 0, 0), (0, 4, 0)]] * 3, float)
    >>> spike = np.array([(1, 1, 2), (1, 1, 5), (2, 1, 5)], float)
    >>> triangle_gaps(flat, np.array([spike, spike - (0, 0, 3), spike - (5, 0, 3)])).round(3).tolist()
    [2.0, 0.0, 3.479]
    """
    return np.minimum.reduce([_edge_gaps(one, other), _face_gaps(one, other), _face_gaps(other, one)])


def _edge_gaps(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """Between the nearest two sides: the least of a quadratic over a square, by turns along each side."""
    first, second = (np.roll(one, -1, 1) - one)[:, :, None], (np.roll(other, -1, 1) - other)[:, None]
    apart = one[:, :, None] - other[:, None]
    a, b, c = _dot(first, first) + _TINY, _dot(first, second), _dot(second, second) + _TINY
    d, e = _dot(first, apart), _dot(second, apart)
    s = ((b * e - c * d) / np.maximum(a * c - b * b, 1e-14 * a * c)).clip(0, 1)
    t = ((b * s + e) / c).clip(0, 1)
    s = ((b * t - d) / a).clip(0, 1)
    between = apart + s[..., None] * first - t[..., None] * second
    return np.asarray(np.sqrt(_dot(between, between).min(axis=(1, 2))))


def _face_gaps(points: np.ndarray, faces: np.ndarray) -> np.ndarray:
    """From the corners of one triangle to the inside of another; 0 where a side passes through it."""
    sides = np.roll(faces, -1, 1) - faces
    normals = np.cross(sides[:, 0], sides[:, 1])
    normals /= np.sqrt(_dot(normals, normals))[:, None] + _TINY
    inwards = np.cross(normals[:, None], sides)

    def over(places: np.ndarray) -> np.ndarray:
        return np.asarray((_dot(places[:, :, None] - faces[:, None], inwards[:, None]) > 0).all(axis=2))

    heights = _dot(points - faces[:, :1], normals[:, None])
    following = np.roll(heights, -1, 1)
    crosses = heights * following < 0
    share = heights / np.where(crosses, heights - following, 1)
    pierces = crosses & over(points + share[..., None] * (np.roll(points, -1, 1) - points))
    return np.asarray(np.where(pierces, 0, np.where(over(points), np.abs(heights), np.inf)).min(axis=1))


class Surface:
    """One that many others are measured against."""

    def __init__(self, corners: np.ndarray) -> None:
        self.corners, self.low, self.high = corners, corners.min(axis=1), corners.max(axis=1)

    def bound(self, low: np.ndarray, high: np.ndarray) -> float:
        """Nothing within this box is nearer."""
        return float(box_gaps(self.low, self.high, low, high).min(initial=math.inf))

    @cached_property
    def plan(self) -> shapely.STRtree:
        """The triangles as seen along z. A long slanted one fills little of its box."""
        return shapely.STRtree(shapely.convex_hull(shapely.linestrings(self.corners[..., :2])))

    def gap(self, other: np.ndarray, limit: float = math.inf) -> float:
        """The least distance to another surface, or `limit` if that is less.

        Pairs of triangles are measured from the nearest boxes outwards.
        """
        low, high = other.min(axis=1), other.max(axis=1)
        bounds = box_gaps(self.low, self.high, low.min(axis=0), high.max(axis=0))
        order, least, done, step = np.flatnonzero(bounds < limit), limit, 0, 16
        shadow = shapely.convex_hull(shapely.linestrings(other[..., :2].reshape(-1, 2)))
        bounds[order] = np.maximum(bounds[order], shapely.distance(shadow, self.plan.geometries[order]))
        order = order[np.argsort(bounds[order])]
        while done < len(order) and bounds[order[done]] < least:
            own = order[done : done + step]
            done, step = done + step, min(4 * step, 1 + MAX_PAIRS // len(other))
            pairs = box_gaps(self.low[own, None], self.high[own, None], low, high).ravel()
            nearest = np.flatnonzero(pairs < least)
            nearest = nearest[np.argsort(pairs[nearest])]
            for start in range(0, len(nearest), BATCH):
                batch = nearest[start : start + BATCH]
                if not len(batch := batch[pairs[batch] < least - 1e-9]):
                    break
                ours, theirs = np.divmod(batch, len(other))
                least = min(least, float(triangle_gaps(self.corners[own[ours]], other[theirs]).min()))
        return least

    def holds(self, points: np.ndarray) -> np.ndarray:
        """Whether each point is inside: more of the surface above it looks up than down."""
        points = points + np.array([1.234e-6, 2.718e-6, 0])  # off the sides that triangles share
        corners = self.corners
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        point, found = self.plan.query(shapely.points(points[:, :2]), "intersects")
        normals = normals[found]
        above = _dot(corners[found, 0] - points[point], normals) * normals[:, 2] > 0
        return np.asarray(np.bincount(point, np.sign(normals[:, 2]) * above, len(points)) != 0)

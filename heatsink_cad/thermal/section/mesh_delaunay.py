"""A conforming Delaunay triangulation of a region.

The walls are split until no vertex lies in the circle on any piece, so that a plain Delaunay triangulation
holds them all. The constants are by judgement.
"""

from collections.abc import Callable

import numpy as np
import shapely
from scipy.spatial import Delaunay, cKDTree

GROWTH = 0.7  # of a cell's size, for each unit of distance from the wall
MAX_ROUNDS = 80

Arrays = tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]  # the fields of a `Mesh`
# The longest that a wall may be, in m, given its middle [wall, x or z] and half of its length.
Limit = Callable[[np.ndarray, np.ndarray], np.ndarray]


def conforming(
    region: shapely.Geometry,
    points: np.ndarray,
    walls: np.ndarray,
    edge: np.ndarray,
    far: float,
    limit: Limit | None,
) -> Arrays | None:
    """The mesh of a region with these walls, which it may split. None if they would not all appear in it."""
    shapely.prepare(region)
    for done in range(MAX_ROUNDS):
        start, along = points[walls[:, 0]], points[walls[:, 1]] - points[walls[:, 0]]
        length = np.hypot(*along.T)
        if not length.all():  # a wall that no splitting will show. From here on they would only multiply
            return None
        gap, nearest = cKDTree(points).query(start + along / 2)
        split = gap < length / 2 * (1 - 1e-3)
        # Opposite the intruder, which lines up the two sides of a thin fin or a wedge at once.
        share = np.clip(((points[nearest] - start) * along).sum(axis=1) / length**2, 1e-3, 1 - 1e-3)
        if done > 2 and split.any():
            _right_across(start, along, split, share)
        if not split.any():
            every = np.concatenate([points, _inner_points(region, start + along / 2, length, far, limit)])
            triangles = _delaunay(every)
            sides = triangles * len(every) + np.roll(triangles, -1, axis=1)
            split, share = ~np.isin(walls[:, 0] * len(every) + walls[:, 1], sides), np.full(len(walls), 0.5)
            if not split.any():
                return (*_trimmed(region, every, triangles, walls), edge)
        new = len(points) + np.arange(split.sum())
        points = np.concatenate([points, (start + share[:, None] * along)[split]])
        walls = np.concatenate([walls, np.stack([new, walls[split, 1]], axis=1)])
        walls[np.flatnonzero(split), 1] = new
        edge = np.concatenate([edge, edge[split]])
    return None


def _right_across(start: np.ndarray, along: np.ndarray, split: np.ndarray, share: np.ndarray) -> None:
    """Carry some of the splits across every parallel wall, in place. Else they would pass one fin a round."""
    some = np.flatnonzero(split)[:: split.sum() // 16 + 1]
    lengths = np.hypot(*along.T)
    ways, points = along[some] / lengths[some, None], start[some] + share[some, None] * along[some]
    runs = along @ ways.T
    parallel = (abs(runs) > 0.99 * lengths[:, None]) & (lengths[:, None] > lengths[some] / 2)
    shares = ((points * ways).sum(axis=1) - start @ ways.T) / np.where(parallel, runs, 1)
    wall, line = np.nonzero(parallel & (abs(shares - 0.5) < 0.4) & ~split[:, None])
    split[wall], share[wall] = True, shares[wall, line]


def _inner_points(
    region: shapely.Geometry, middles: np.ndarray, lengths: np.ndarray, far: float, limit: Limit | None
) -> np.ndarray:
    """The centres of a quadtree whose cells grow with their distance from the walls."""
    tree, low, high = cKDTree(middles), middles.min(axis=0), middles.max(axis=0)
    centres, side, found = (low + high)[None] / 2, 1.01 * float((high - low).max()), []
    finest = float((lengths**2).sum() / lengths.sum()) / 8
    wanted = np.maximum(lengths, np.minimum(finest, limit(middles, lengths / 2) if limit else far))
    quarters = np.array([[-1, -1], [-1, 1], [1, -1], [1, 1]]) / 4
    while len(centres):
        gaps, nearest = tree.query(centres, k=3)
        large = side > 1.3 * np.minimum((wanted[nearest] + GROWTH * gaps).min(axis=1), far)
        clear = (gaps > np.maximum(0.6 * lengths[nearest], 0.55 * side)).all(axis=1)
        found.append(centres[clear & ~large])
        large &= ((centres > low - side / 2) & (centres < high + side / 2)).all(axis=1)
        centres, side = (centres[large, None] + side * quarters).reshape(-1, 2), side / 2
    inner = np.concatenate(found)
    inner = inner[shapely.contains_xy(region, *inner.T)]
    if len(inner):  # a long wall's circle may hold points that are nearer to a short one
        held = cKDTree(inner).query_ball_point(middles, 0.55 * lengths)
        inner = np.delete(inner, [index for some in held for index in some], axis=0)
    return np.asarray(inner)


def _delaunay(points: np.ndarray) -> np.ndarray:
    """Anticlockwise triangles. Qhull is slow on points that share a circle, so it is shown them shaken."""
    spacing = cKDTree(points).query(points, k=2)[0][:, 1:]
    shaken = points + 1e-4 * spacing * np.random.default_rng(0).uniform(-1, 1, points.shape)
    shaken = (shaken - points.mean(axis=0)) / np.ptp(points, axis=0).max()
    frame = 2.5 * np.array([[-1, -1], [-1, 1.1], [1.2, -1], [1, 1]])  # keeps the walls off the convex hull
    triangles = Delaunay(np.concatenate([shaken, frame])).simplices.astype(int)
    return np.asarray(triangles[(triangles < len(points)).all(axis=1)])


def _trimmed(
    region: shapely.Geometry, points: np.ndarray, corners: np.ndarray, walls: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Without the triangles outside the region, and the points that only they use."""
    count = len(points)
    sides = corners * count + np.roll(corners, -1, axis=1)
    inside = shapely.contains_xy(region, *points[corners].mean(axis=1).T)
    # Beside a wall its side decides, since the region's outline may differ from it by the resolution.
    inside &= ~np.isin(sides, walls @ [1, count]).any(axis=1)
    inside |= np.isin(sides, walls @ [count, 1]).any(axis=1)
    used, triangles = np.unique(corners[inside], return_inverse=True)
    return points[used], triangles.reshape(-1, 3), np.searchsorted(used, walls)

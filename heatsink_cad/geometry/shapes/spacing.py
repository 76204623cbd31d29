"""The gaps between a shape's fins and pins."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely

from heatsink_cad.geometry.outlines import Outline
from heatsink_cad.geometry.shapes.plan import Cone, Wall, as_pairs, edge_of, floor_at, hub_radius, posts_of
from heatsink_cad.spec.shape import Shape

FACING = -0.7  # by judgement: two edges face each other if the cosine between their directions is below this
_CUTS = (np.arange(41) + 0.5) / 41


class Pairs(NamedTuple):
    """Neighbours, by their places in `all_posts`, and the gaps between them in m."""

    first: np.ndarray
    second: np.ndarray
    gaps: np.ndarray
    lines: np.ndarray  # the shortest across each


def all_posts(shape: Shape) -> list[Wall | Cone]:
    walls, cones = posts_of(shape)
    return [*walls, *cones]


def polygon(ring: np.ndarray) -> shapely.Polygon:
    """From points in plan, as x + iy."""
    return shapely.Polygon(as_pairs(ring))


def region_of(outline: Outline) -> shapely.Polygon:
    return polygon(edge_of(outline, 1 if outline.CORNERED else 256))


def grid_in(shape: Shape, outline: Outline) -> np.ndarray:
    """Points in plan, as x + iy: those of an even grid over the frame that lie within an outline."""
    x, y = np.meshgrid(*(np.linspace(-side / 2, side / 2, 49) for side in shape.parent.size))
    return (x + 1j * y)[shapely.contains_xy(region_of(outline), x, y)]


def narrows(outline: Outline) -> tuple[float, float]:
    """The narrowest neck of an outline and its narrowest notch, in m, between edges that face each other."""
    corners = outline.points()
    edges = shapely.linestrings(np.stack([corners, np.roll(corners, -1, axis=0)], axis=1))
    starts = corners @ (1, 1j)
    runs = np.roll(starts, -1) - starts
    first, second = np.nonzero(np.triu(np.cos(np.angle(runs[:, None] / runs)) < FACING, 2))
    ends = shapely.get_coordinates(shapely.shortest_line(edges[first], edges[second])) @ (1, 1j)
    across = (ends[1::2] - ends[::2]) * np.abs(runs[first]) / runs[first]
    square = np.abs(across.imag) > 0.7 * np.abs(across)  # and not end to end
    necks, notches = (np.abs(across[square & (side * across.imag > 0)]) for side in (1, -1))
    return float(necks.min(initial=np.inf)), float(notches.min(initial=np.inf))


def top_of(post: Wall | Cone) -> float:
    return post.pin.top if isinstance(post, Cone) else float(post.top(_CUTS).max())


@lru_cache(maxsize=16)
def sections(shape: Shape, rise: float, beyond_hub: bool = False) -> np.ndarray:
    """The outline in plan of each of `all_posts`, at a share of its height."""
    posts = all_posts(shape)
    found = np.array([polygon(post.ring(rise)) for post in posts], object)
    if not (beyond_hub and shape.hub and posts):
        return found
    starts = np.array([post.ring()[0] for post in posts])
    tops = [post.pin.top if isinstance(post, Cone) else post.blade.top[0] for post in posts]
    radii = hub_radius(shape, (1 - rise) * floor_at(shape, starts) + rise * np.array(tops))
    return shapely.difference(found, shapely.buffer(shapely.Point(0, 0), radii, quad_segs=64))


def neighbours(shape: Shape, rise: float, within: float, beyond_hub: bool = True) -> Pairs:
    """Every pair whose outlines, at a share of their heights, are no further apart than this."""
    found, posts = sections(shape, rise, beyond_hub), all_posts(shape)
    first, second = shapely.STRtree(found).query(shapely.buffer(shapely.envelope(found), within, quad_segs=1))
    first, second = first[first < second], second[first < second]
    gaps = shapely.distance(found[first], found[second])
    # A round pin's polygon lies inside it, by up to half a percent of its radius.
    centres = np.array([post.centre if isinstance(post, Cone) else np.nan for post in posts], complex)
    radii = np.array([abs(post.ring(rise)[0] - at) for post, at in zip(posts, centres, strict=True)])
    exact = np.abs(centres[first] - centres[second]) - radii[first] - radii[second]
    gaps = np.fmin(gaps, exact)
    first, second, gaps = (each[gaps < within] for each in (first, second, gaps))
    return Pairs(first, second, gaps, shapely.shortest_line(found[first], found[second]))


@lru_cache(maxsize=8)
def least_gap(shape: Shape) -> float:
    """The narrowest gap in m, at the roots or the tips. Infinite with fewer than two fins."""
    count, within = len(all_posts(shape)), 1e-3
    while count > 1 and within < 4 * max(shape.parent.size):
        gaps = np.concatenate([neighbours(shape, rise, within).gaps for rise in (0.0, 1.0)])
        if gaps.size:
            return float(gaps.min())
        within *= 3
    return math.inf


def abreast(shape: Shape, radial: bool) -> int:
    """The most blades that one line along x crosses or, if they are `radial`, one circle."""
    if not shape.blades:
        return 0
    ends = np.array([(blade.start, blade.end) for blade in shape.blades]) @ (1, 1j)
    low, high = np.sort(np.abs(ends) if radial else ends.imag, axis=1).T
    cuts = low.min() + (high.max() - low.min()) * _CUTS[:, None]
    return int(((low < cuts) & (cuts < high)).sum(axis=1).max())

"""Volume and areas of a shape, by quadrature over the same faces that the solid is made of."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from heatsink_cad.geometry.outlines import Outline
from heatsink_cad.geometry.shapes.plan import (
    Cone,
    Wall,
    edge_of,
    floor_at,
    floor_of,
    hub_radius,
    posts_of,
)
from heatsink_cad.spec.shape import Shape

# Tuned: with these, random shapes are within 0.2 % of their solids.
ALONG, ALONG_FROM_A_HUB, UP = 32, 96, 16
ACROSS_BASE = 32
_STEP = 1e-5  # m, for slopes
TINY = 1e-30


@dataclass(frozen=True)
class Metal:
    """In SI units, before holes and channels are cut. Means leave out what is buried in the hub."""

    volume: float
    fin_volume: float
    fin_area: float
    base_area: float  # floor, edges and hub
    base: float  # mean thickness
    height: float  # mean, of the fins over the floor
    thickness: float  # mean, at half height
    tip: float  # mean thickness at the tips
    hub: float  # mean diameter beside the fins


def volume_of(shape: Shape) -> float:
    """Volume in m³, before holes and channels are cut."""
    return metal_of(shape).volume


@lru_cache(maxsize=8)
def metal_of(shape: Shape) -> Metal:
    walls, cones = posts_of(shape)
    rows = [[0.0] * 8, *(_of_wall(shape, wall) for wall in walls), *map(_of_cone, cones)]
    fins, area, foot, against_hub, length, side, thickness, tip = np.sum(rows, axis=0).tolist()
    base, floor, plan, edges = _of_base(shape)
    hub, hub_area, hub_foot, diameter = _of_hub(shape)
    if shape.base:
        base_area = floor + edges - foot - hub_foot + hub_area - against_hub
    else:  # a sunflower's underside is wetted
        area, base_area = area + foot, hub_area - against_hub
    means = side / (length + TINY), thickness / (side + TINY), tip / (side + TINY)
    return Metal(base + hub + fins, fins, area, base_area, base / (plan + TINY), *means, diameter)


def over(outline: Outline) -> tuple[np.ndarray, np.ndarray]:
    """Points and areas that integrate over an outline: a fan of signed triangles from the origin."""
    edge = edge_of(outline, ACROSS_BASE)
    middles, areas = (edge + np.roll(edge, -1)) / 2, (edge.conj() * np.roll(edge, -1)).imag / 2
    nodes, weights = np.polynomial.legendre.leggauss(ACROSS_BASE // 2)
    out = (nodes + 1) / 2
    return np.outer(middles, out), np.outer(areas * outline.area / areas.sum(), weights * out)


def slopes(shape: Shape, points: np.ndarray) -> np.ndarray:
    """The floor's gradient, as x + iy."""
    x, y = ((floor_at(shape, points + s) - floor_at(shape, points - s)) * s for s in (_STEP, 1j * _STEP))
    return (x + y) / (2 * _STEP**2)


def _of_base(shape: Shape) -> tuple[float, float, float, float]:
    """Volume; and the areas of the floor, of its plan and of the edges."""
    if not shape.base:
        return 0.0, 0.0, 0.0, 0.0
    floor = floor_of(shape)
    points, areas = over(floor)
    edge = edge_of(floor, ACROSS_BASE)
    runs, heights = np.abs(np.roll(edge, -1) - edge), floor_at(shape, (edge + np.roll(edge, -1)) / 2)
    volume = (floor_at(shape, points) * areas).sum() + shape.setback / 2 * runs @ heights
    sloping = (np.hypot(1, np.abs(slopes(shape, points))) * areas).sum()
    return float(volume), float(sloping), float(floor.area), float(runs @ np.hypot(heights, shape.setback))


def _of_hub(shape: Shape) -> tuple[float, float, float, float]:
    """Volume above the floor, the area of its side and top, that of its foot, and its mean diameter."""
    if shape.hub is None:
        return 0.0, 0.0, 0.0, 0.0
    turn, foot = np.exp(2j * np.pi * (np.arange(16) + 0.5) / 16), shape.hub.diameter[0] / 2
    for _ in range(3):
        floor = float(floor_at(shape, foot * turn).mean())
        foot = float(hub_radius(shape, min(floor, shape.hub.top)))
    levels = np.linspace(floor, shape.hub.top, 4 * UP + 1)
    radii = hub_radius(shape, levels)
    means, rises = (radii[1:] + radii[:-1]) / 2, np.diff(levels)
    out = np.sqrt((np.arange(UP) + 0.5) / UP)  # rings of equal area
    mound = (floor_at(shape, np.outer(foot * out, turn)).mean() - floor) * math.pi * foot**2
    area = 2 * math.pi * means @ np.hypot(rises, np.diff(radii)) + math.pi * radii[-1] ** 2
    return float(math.pi * means**2 @ rises - mound), float(area), math.pi * foot**2, float(2 * means.mean())


def _of_cone(cone: Cone) -> list[float]:
    """As `_of_wall`. A pin counts as a fin whose length is half its perimeter."""
    root, tip, height = cone.pin.root, cone.pin.tip, cone.height
    half, top = math.pi * (root + tip) / 4, math.pi / 4 * tip**2
    volume = math.pi / 12 * (root**2 + root * tip + tip**2) * height
    area, side = 2 * half * math.hypot(height, (root - tip) / 2) + top, half * height
    return [volume, area, math.pi / 4 * root**2, 0.0, half, side, side * (root + tip) / 2, side * tip]


def _of_wall(shape: Shape, wall: Wall) -> list[float]:
    """Volume; areas wetted, on the floor and against the hub; and sums that give the means."""
    cells = (1 if wall.is_pin else ALONG_FROM_A_HUB if shape.hub else ALONG), UP
    share, rise = np.linspace(0, 1, cells[0] + 1)[:, None], np.linspace(0, 1, cells[1] + 1)
    middle = (share[1:] + share[:-1]) / 2
    floor, top = floor_at(shape, wall.at(share)), wall.top(share)
    s, z, thickness = wall.station(share, rise), floor + rise * (top - floor), wall.thickness(share, rise)

    def centres(values: np.ndarray) -> np.ndarray:
        return (values[1:, 1:] + values[1:, :-1] + values[:-1, 1:] + values[:-1, :-1]) / 4

    (s_up, z_up, t_up), (s_along, z_along, t_along) = (
        [(d[1:] + d[:-1]) / 2 for d in (np.diff(each, axis=1) for each in (s, z, thickness))],
        [(d[:, 1:] + d[:, :-1]) / 2 for d in (np.diff(each, axis=0) for each in (s, z, thickness))],
    )
    areas, mean = s_along * z_up - s_up * z_along, centres(thickness)
    free = np.ones(cells)  # the share of each cell that is outside the hub
    if shape.hub:
        radius = np.sqrt(np.abs(centres(wall.at(share, rise))) ** 2 + mean**2 / 12)
        hub, level = hub_radius(shape, np.minimum(z, shape.hub.top)), centres(z)
        across = np.maximum(s_along, np.abs(np.diff(hub, axis=1))[1:])
        beside = np.clip((radius - centres(hub)) / across + 0.5, 0, 1)
        free = 1 - (1 - beside) * np.clip((shape.hub.top - level) / z_up + 0.5, 0, 1)
    secant = np.sqrt(1 + (t_up / (2 * z_up)) ** 2 + (t_along / (2 * s_along)) ** 2)
    tips = float(
        (wall.thickness(middle, 1.0)[:, 0] * np.hypot(np.diff(s[:, -1]), np.diff(z[:, -1]))) @ free[:, -1]
    )
    ends = sum(
        ((thickness[end, 1:] + thickness[end, :-1]) / 2 * np.hypot(np.diff(s[end]), np.diff(z[end])))
        @ free[end]
        for end in (0, -1)
    )
    step = wall.blade.length / cells[0]
    foot = step * wall.thickness(middle, 0.0)[:, 0] @ free[:, 0]
    against = 0.0
    if shape.hub:
        outwards, upwards = np.gradient(free) if cells[0] > 1 else (0.0, 0.0)
        against = float((mean * np.hypot(outwards * z_up, upwards * s_along)).sum())
    reach = free.mean(axis=1) * step
    sides = reach * ((top - floor)[1:, 0] + (top - floor)[:-1, 0]) / 2
    sums = reach.sum(), sides.sum(), *(sides @ wall.thickness(middle, at)[:, 0] for at in (0.5, 1.0))
    area = 2 * (areas * secant * free).sum() + tips + ends
    return [(areas * mean * free).sum(), area, foot, against, *sums]

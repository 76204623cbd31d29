"""Conduction in a shaped part, as paths between nodes.

The base is finite volumes in plan, with a polynomial through its thickness that follows the floor's slope. A
blade is a sheet and a pin is a rod; each root takes the mean temperature of the floor that it serves.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import autograd.numpy as anp
import numpy as np
from scipy.spatial import cKDTree

from heatsink_cad.spec.design import Source
from heatsink_cad.thermal.shape.body import LEVELS, MIDDLES, Body, Columns
from heatsink_cad.thermal.shape.plan import Cover, Cut, Plan, cover_of
from heatsink_cad.thermal.shape.traced import Paths, Traced, joined, overlaps, plain, take, total

_CONSTRICTION = (
    0.4  # derived, for roots a seventh of the pitch: the length that crowding adds, in thicknesses
)
_HUB_SHEET = 0.09  # tuned: a sheet of this many diameters spreads a patch's heat as a rod does
_NO_BASE = 2e-5  # m: the layer that carries a sunflower's mounting face
_STRETCH = 0.011  # m, by judgement: the length of a column of blade


class Posts(NamedTuple):
    """The columns, and then any hub, as the air finds them. Arrays are [post] or [post, level]."""

    low: Traced  # [x or y, post]: the box in plan that each serves
    high: Traced
    floor: Traced
    height: Traced
    area: Traced
    volume: Traced
    size: Traced
    pins: np.ndarray
    across: Traced  # sin² of the angle between a blade and x


class Metal(NamedTuple):
    paths: Paths  # with conductances for a conductivity of 1 W/mK
    posts: Posts
    floor_area: Traced  # m², wetted, of each cell of the base with its share of the edge
    face_area: Traced  # m², of the mounting face in each cell
    patches: Traced  # [source, cell]: the share of its heat that each cell takes
    volume: Traced


@dataclass(frozen=True)
class Layout:
    """What stays the same while a shape changes: the base's cells, and the numbers of the nodes."""

    plan: Plan
    layers: int  # nodes through the base
    stations: int  # columns to a blade
    pitch: np.ndarray  # m, from each column to its neighbour's
    places: np.ndarray  # [post, x or y], at the start

    @classmethod
    def of(
        cls, body: Body, sources: Sequence[Source], cuts: Sequence[Cut] = (), fineness: float = 1.0
    ) -> "Layout":
        longest = np.hypot(*(body.end - body.start).T).max(initial=0)
        stations = 2 * int(np.clip(round(fineness * longest / _STRETCH / 2), 3, 5 * fineness))
        columns = body.columns(stations)
        smallest = min((min(source.size) for source in sources if source.size), default=math.inf)
        thick = body.base is not None and body.base.max() > smallest
        places = np.column_stack([columns.x, columns.y])
        with_hub = places if body.hub is None else np.vstack([places, [0, 0]])
        plan = Plan.of(body, sources, cuts, fineness)
        return cls(plan, 3 + int(thick), stations, _pitches(body, columns, stations), with_hub)

    @cached_property
    def base_nodes(self) -> np.ndarray:
        """[y, x, layer], from the mounting face up."""
        return np.arange(self.plan.areas.size * self.layers).reshape(*self.plan.areas.shape, -1)

    @cached_property
    def post_nodes(self) -> np.ndarray:
        return self.base_nodes.size + np.arange(len(self.places) * LEVELS).reshape(-1, LEVELS)

    @cached_property
    def wetted_nodes(self) -> np.ndarray:
        """The node of each wetted element: the cells of the floor, and then the levels of the posts."""
        return np.append(self.base_nodes[..., -1], self.post_nodes)

    @property
    def nodes(self) -> int:
        return self.base_nodes.size + self.post_nodes.size

    def images(self, axis: int) -> np.ndarray | None:
        """Each node's image in the plane where x or y is 0. None if some have none."""
        edges, image = (self.plan.x, self.plan.y)[axis], np.zeros(0, int)
        if len(self.places):
            apart, image = cKDTree(self.places).query(self.places * np.where(np.arange(2) == axis, -1, 1))
            if apart.max() > 1e-5:
                return None
        depths = np.sort(self.plan.depths, axis=0)
        if not (
            np.allclose(edges, -edges[::-1], atol=1e-7) and np.allclose(depths, np.flip(depths, 2 - axis))
        ):
            return None
        return np.append(np.flip(self.base_nodes, 1 - axis), self.post_nodes[image])

    def metal(self, body: Body) -> Metal:
        plan, columns = self.plan, body.columns(self.stations)
        cover, floor = cover_of(body, plan.x, plan.y), body.floor(*plan.centres)
        covered = cover.metal
        thickness = plan.thickness(floor) if body.base is not None else floor + _NO_BASE
        posts, paths = self._posts(body, columns), self._in_base(cover, floor, thickness)
        face, section = covered * plan.areas, columns.section
        post, cell, share = self._roots(posts, covered)
        joint = (
            1 / (columns.height / LEVELS / 2 + _CONSTRICTION * columns.size[:, 0]) * (body.base is not None)
        )
        if body.hub is not None:
            section = anp.concatenate([section, (posts.volume[-1] * LEVELS / posts.height[-1])[None]])
            joint = joined([joint, 2 * LEVELS / posts.height[-1]])
            paths += self._round_hub(body, columns, posts, covered)
        foot = section[:, 0] + (section[:, 0] - section[:, 1]) / 4
        nodes, floors = self.post_nodes, self.base_nodes[..., -1].ravel()
        entries = np.append(np.arange(len(nodes)), post), np.append(nodes[:, 0], floors[cell])
        paths.append(Paths(joint * foot, *entries, joined([np.ones(len(nodes)), -share])))
        upwards = (section[:, 1:] + section[:, :-1]) / 2 * LEVELS / posts.height[:, None]
        paths += [Paths.of(upwards, np.stack([nodes[:, :-1], nodes[:, 1:]], -1)), self._along(columns)]
        standing = total(take(foot, post) * share, cell, face.size)
        wetted = anp.maximum(anp.ravel(face) - standing, 0.0) + anp.ravel(self._rim(cover) * floor)
        touched = anp.reshape(plan.patches * face, (len(plan.patches), -1))
        patches, volume = touched / anp.sum(touched, axis=1)[:, None], anp.sum(face * floor)
        wetted = wetted * (body.base is not None)
        return Metal(
            Paths.together(paths), posts, wetted, anp.ravel(face), patches, volume + anp.sum(posts.volume)
        )

    def _posts(self, body: Body, columns: Columns) -> Posts:
        run = anp.sqrt(columns.along[0] ** 2 + columns.along[1] ** 2 + 1e-20)
        unit = columns.along / run
        side = anp.sqrt(columns.along**2 + self.pitch**2 * (unit[::-1] ** 2 + columns.pins) + 1e-12)
        centre = anp.stack([columns.x, columns.y])
        sizes = columns.floor, columns.height, columns.area, columns.volume, columns.size
        posts = Posts(centre - side / 2, centre + side / 2, *sizes, columns.pins, unit[1] ** 2)
        if body.hub is None:
            return posts
        floor = body.floor(np.zeros(1), np.zeros(1))
        height = anp.maximum(body.hub_top - floor, 1e-4)
        size = body.hub_diameter(floor + height * MIDDLES)[None]
        roots = anp.sum(anp.reshape(columns.size, (-1, self.stations, LEVELS))[:, 0], axis=0)
        area = anp.maximum(math.pi * size - roots, 0.0) * height / LEVELS
        area = area + math.pi / 4 * size**2 * (np.arange(LEVELS) == LEVELS - 1)
        half = size[0, 0] * np.full((2, 1), math.sqrt(math.pi) / 4)
        volume = math.pi / 4 * size**2 * height / LEVELS
        hub = Posts(-half, half, floor, height, area, volume, size, np.array([False]), np.array([0.5]))
        return Posts(
            *(anp.concatenate(pair, int(i < 2)) for i, pair in enumerate(zip(posts, hub, strict=True)))
        )

    def _roots(self, posts: Posts, covered: Traced) -> tuple[np.ndarray, np.ndarray, Traced]:
        """Pairs of a post and a cell of floor, and the share of the post's heat that the cell gives."""
        plan = self.plan
        x, y = (np.r_[-1.0, edges[1:-1], 1.0] for edges in (plan.x, plan.y))
        post, cell, share = shares_in_plan(posts.low, posts.high, x, y)
        share = share * take(anp.ravel(covered), cell)
        return post, cell, share / take(total(share, post, len(posts.height)), post)

    def _in_base(self, cover: Cover, floor: Traced, thickness: Traced) -> list[Paths]:
        plan, nodes = self.plan, self.base_nodes
        depths, weights, values, slopes = _polynomials(self.layers)
        through = (cover.metal * plan.areas / thickness)[..., None] * weights
        paths = [Paths.of(through, np.repeat(nodes[:, :, None], len(depths), 2), slopes)]
        for (first, second, shape), covered in zip(self._neighbours, cover.conducting, strict=True):
            ends = [(field[first], field[second]) for field in (thickness * covered, thickness, floor)]
            (sheet, other_sheet), (one, other), (before, after) = ends
            sideways = (2 * sheet * other_sheet / (sheet + other_sheet) * shape)[..., None] * weights
            # A layer climbs with the floor, and a drop along x or y is taken at one height.
            climb = ((after - before) / (one + other))[..., None, None] * (depths[:, None] * slopes)
            pair = np.repeat(np.concatenate([nodes[first], nodes[second]], -1)[:, :, None], len(depths), 2)
            paths.append(Paths.of(sideways, pair, anp.concatenate([-values - climb, values - climb], -1)))
        return paths

    @cached_property
    def _neighbours(self) -> list[tuple[tuple[slice, slice], tuple[slice, slice], np.ndarray]]:
        """Along x and along y: the two cells of each pair, and their width over their distance."""
        x, y = np.meshgrid(np.diff(self.plan.x), np.diff(self.plan.y))
        return [
            (np.s_[:, :-1], np.s_[:, 1:], 2 * y[:, 1:] / (x[:, 1:] + x[:, :-1])),
            (np.s_[:-1, :], np.s_[1:, :], 2 * x[1:] / (y[1:] + y[:-1])),
        ]

    def _rim(self, cover: Cover) -> Traced:
        """Length in m of the outline that each cell takes."""
        padded = anp.pad(covered := cover.enclosed, 1, mode="constant")
        bare = (2 - padded[1:-1, 2:] - padded[1:-1, :-2]) * np.diff(self.plan.y)[:, None]
        bare = covered * (bare + (2 - padded[2:, 1:-1] - padded[:-2, 1:-1]) * np.diff(self.plan.x) + 1e-7)
        return bare * cover.perimeter / anp.sum(bare) + 2 * cover.fingers * self.plan.areas

    def _along(self, columns: Columns) -> Paths:
        count, shape = int((~columns.pins).sum()), (-1, self.stations, LEVELS)
        run = anp.sqrt(columns.along[0, :count] ** 2 + columns.along[1, :count] ** 2)
        each = anp.reshape(columns.size[:count] * (columns.height[:count] / LEVELS / run)[:, None], shape)
        nodes = self.post_nodes[:count].reshape(shape)
        between = 2 * each[:, 1:] * each[:, :-1] / (each[:, 1:] + each[:, :-1])
        return Paths.of(between, np.stack([nodes[:, :-1], nodes[:, 1:]], -1))

    def _round_hub(self, body: Body, columns: Columns, posts: Posts, covered: Traced) -> list[Paths]:
        """From the hub to the blades that run into it, and across its foot."""
        steps, radius = np.arange(LEVELS + 1) / LEVELS, anp.sqrt(columns.x**2 + columns.y**2)
        z = columns.floor[:, None] + columns.height[:, None] * steps
        facing = overlaps(z[:, :-1], z[:, 1:], posts.floor[-1] + posts.height[-1] * steps)
        run = anp.sqrt(columns.along[0] ** 2 + columns.along[1] ** 2 + 1e-20)
        inner = np.hypot(*plain(body.start).T) < plain(body.hub).max() / 2
        first = np.append(np.outer(inner, np.arange(self.stations) == 0), np.zeros(len(body.at)))
        # Derived: crowding at the root, and the way out from the hub's mean temperature, in thicknesses.
        crowding = (_CONSTRICTION + inner.sum() / (8 * math.pi)) * columns.size
        touches = plain(body.hub_diameter((z[:, 1:] + z[:, :-1]) / 2) / 2 - (radius - run / 2)[:, None]) > 0
        reach = (first[:, None] * touches + columns.in_hub) / (
            run[:, None] / 2 * (1 - columns.in_hub) + crowding
        )
        joint = reach * columns.size * (columns.height / LEVELS)[:, None]
        ends = np.stack(np.broadcast_arrays(self.post_nodes[:-1, :, None], self.post_nodes[-1]), -1)
        near = np.flatnonzero(plain(radius - run) < plain(body.hub).max() / 2)
        paths = [Paths.of((joint[..., None] * facing)[near], ends[near])]
        x, y = self.plan.centres
        within = anp.clip((posts.size[-1, 0] / 2 - np.hypot(x, y)) / np.sqrt(self.plan.areas) + 0.5, 0.0, 1.0)
        deep = _HUB_SHEET * posts.size[-1, 0]
        sheet = (covered if body.base is None else within) * deep * anp.tanh(posts.height[-1] / deep) + 1e-12
        floors = self.base_nodes[..., -1]
        for one, other, shape in self._neighbours:
            between = 2 * sheet[one] * sheet[other] / (sheet[one] + sheet[other]) * shape
            paths.append(Paths.of(between, np.stack([floors[one], floors[other]], -1)))
        return paths


def shares_in_plan(
    low: Traced, high: Traced, x: np.ndarray, y: np.ndarray
) -> tuple[np.ndarray, np.ndarray, Traced]:
    """Pairs of a box and a cell [y, x] that it overlaps, and the share of the box that lies in the cell."""
    across, along = overlaps(low[0], high[0], x), overlaps(low[1], high[1], y)
    box, row, column = np.nonzero((plain(along) > 0)[:, :, None] & (plain(across) > 0)[:, None, :])
    columns, rows = len(x) - 1, len(y) - 1
    share = take(anp.ravel(across), box * columns + column) * take(anp.ravel(along), box * rows + row)
    return box, row * columns + column, share


def _polynomials(layers: int) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """Gauss's points from 0 to 1 and their weights; and there, Lagrange's polynomials and their slopes."""
    points, weights = np.polynomial.legendre.leggauss(layers - 1)
    points, powers = (points + 1) / 2, np.arange(layers)
    inverse = np.linalg.inv(np.linspace(0, 1, layers)[:, None] ** powers)
    values, slopes = points[:, None] ** powers, powers * points[:, None] ** (powers - 1.0)
    return points, weights / 2, values @ inverse, slopes @ inverse


def _pitches(body: Body, columns: Columns, stations: int) -> np.ndarray:
    """Distance in m from each column to the nearest fin beside it, up to a quarter of the frame."""
    x, y = columns.x[:, None] - columns.x, columns.y[:, None] - columns.y
    fin = np.append(np.arange(len(body.start)).repeat(stations), -1 - np.arange(len(body.at)))
    (run_x, run_y), apart = columns.along[:, :, None], np.hypot(x, y)
    run = np.hypot(run_x, run_y)
    aside = np.where(run > 0, abs(x * run_y - y * run_x) / np.maximum(run, 1e-12), apart)
    beside = (fin[:, None] != fin) & (aside > 0.3 * apart)
    if not len(fin):
        return np.zeros(0)
    nearest = np.where(beside, apart, np.inf).argmin(axis=1)
    found = np.where(beside.any(axis=1), aside[np.arange(len(fin)), nearest], np.inf)
    return np.minimum(found, max(body.size) / 4)

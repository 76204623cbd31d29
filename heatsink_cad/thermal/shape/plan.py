"""The cells of the base in plan. They stay put while the shape changes, and it covers a share of each."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import autograd.numpy as anp
import numpy as np

from heatsink_cad.spec.design import Point, Source
from heatsink_cad.thermal.shape.body import Body, Edge
from heatsink_cad.thermal.shape.traced import Traced, joined, overlaps

# Tuned against the series solution for a flat base.
_CELLS_ON_A_PATCH, _CELLS_ON_A_SIDE, _GROWTH = 5, 12, 0.35
_MOST_CELLS = 36
_BARELY = 1e-6  # the cover of a cell outside the outline, which keeps its nodes attached


class Cut(NamedTuple):
    """A pocket or channel in the base. Its depth is infinite for a window."""

    outline: Sequence[Point]
    depth: float


@dataclass(frozen=True)
class Plan:
    """Arrays over cells are [y, x]."""

    x: np.ndarray  # of the cells' edges
    y: np.ndarray
    patches: np.ndarray  # [source, y, x]: the share of each cell that it touches
    depths: np.ndarray  # [sample, y, x]: what is cut from the base's thickness

    @classmethod
    def of(
        cls, body: Body, sources: Sequence[Source], cuts: Sequence[Cut] = (), fineness: float = 1.0
    ) -> "Plan":
        sides = body.size if body.base is not None else (min(1.5 * float(body.hub[0]), body.size[0]),) * 2
        x, y = (_edges(sides[axis], axis, sources, cuts, fineness) for axis in (0, 1))
        depths = np.zeros((1, len(y) - 1, len(x) - 1))
        for cut in cuts:
            depths = np.maximum(depths, np.where(_inside(cut.outline, *_samples(x, y, 3)), cut.depth, 0.0))
        return cls(x, y, np.array([_touched(source, x, y) for source in sources]), depths)

    @property
    def centres(self) -> tuple[np.ndarray, np.ndarray]:
        x, y = np.meshgrid((self.x[1:] + self.x[:-1]) / 2, (self.y[1:] + self.y[:-1]) / 2)
        return x, y

    @property
    def areas(self) -> np.ndarray:
        return np.outer(np.diff(self.y), np.diff(self.x))

    def thickness(self, floor: Traced) -> Traced:
        """Mean thickness in m of the metal that the cuts leave."""
        return anp.mean(anp.maximum(floor - self.depths, 1e-3 * floor), axis=0)


class Cover(NamedTuple):
    """Shares of each cell [y, x]."""

    metal: Traced
    conducting: tuple[Traced, Traced]  # along x and along y
    enclosed: Traced  # by the outline, with any fingers joined up
    fingers: Traced  # 1/m: their length over the cell's area, for a comb
    perimeter: Traced  # m, of what is enclosed


def cover_of(body: Body, x: np.ndarray, y: np.ndarray) -> Cover:
    """Given the cells' edges. A comb's fingers are spread evenly between their neighbours."""
    if body.notched is not None:
        return _sampled(body.notched, x, y)
    whole, perimeter = _within(body.edge, x, y), body.edge.perimeter
    if (comb := body.comb) is None:
        return Cover(whole, (whole, whole), whole, 0.0, perimeter)
    spine = _within(comb.spine, x, y)
    if comb.x is None:
        radius = np.hypot(*_samples(x, y, 2)).mean(axis=0)
        fingers = len(comb.widths) / (2 * np.pi * radius)
        kept = fingers * anp.mean(comb.widths)
    else:
        middles = (comb.x[1:] + comb.x[:-1]) / 2
        ends = joined([body.edge.x[0], middles, body.edge.x[-1]])
        spread = overlaps(ends[:-1], ends[1:], x)
        reached = anp.dot(anp.diff(ends), spread) + 1e-9
        fingers, kept = anp.sum(spread, axis=0) / reached, anp.dot(comb.widths, spread) / reached
    beyond = anp.maximum(whole - spine, 0.0)
    metal = spine + beyond * anp.minimum(kept, 1.0)
    return Cover(metal, (metal if comb.x is None else spine, metal), whole, beyond * fingers, perimeter)


def _sampled(corners: np.ndarray, x: np.ndarray, y: np.ndarray) -> Cover:
    """Heat crosses a cell by the lines that stay in the metal all the way."""
    inside = _inside(corners.tolist(), *_samples(x, y, 10)).reshape(10, 10, len(y) - 1, -1)
    metal, runs = inside.mean(axis=(0, 1)) + _BARELY, (np.roll(corners, -1, axis=0) - corners) @ (1, 1j)
    across, along = (np.maximum(inside.all(axis).mean(axis=0), 0.03 * metal) for axis in (0, 1))
    return Cover(metal, (across, along), metal, 0.0, abs(runs).sum())


def _within(edge: Edge, x: np.ndarray, y: np.ndarray) -> Traced:
    """The share of each cell [y, x] that lies inside the outline, given the cells' edges."""
    left, right = (anp.maximum(anp.minimum(ends, edge.x[-1]), edge.x[0]) for ends in (x[:-1], x[1:]))
    found = 0.0
    for share in (0.21, 0.79):  # Gauss's two points
        low, high = edge.at(left + share * (right - left))
        found = found + overlaps(low, high + 1e-9, y).T * (high - low) / np.diff(y)[:, None] / 2
    return found * (right - left) / np.diff(x) + _BARELY


def _edges(
    side: float, axis: int, sources: Sequence[Source], cuts: Sequence[Cut], fineness: float
) -> np.ndarray:
    """Fine over the patches and growing away from them. Symmetric wherever those are."""
    at = np.linspace(-side / 2, side / 2, 801)
    size = np.full(len(at), side / _CELLS_ON_A_SIDE)
    spans = [(s.at[axis], s.size[axis], _CELLS_ON_A_PATCH) for s in sources if s.size]
    for cut in cuts:
        ends = np.array(cut.outline)[:, axis]
        spans.append(((ends.max() + ends.min()) / 2, np.ptp(ends), 2))
    for centre, span, cells in spans:
        size = np.minimum(size, span / cells + _GROWTH * np.maximum(abs(at - centre) - 0.6 * span, 0))
    passed = np.append(0, np.cumsum(np.diff(at) * 2 / (size[1:] + size[:-1])))
    count = 2 * round(min(passed[-1], _MOST_CELLS) * fineness / 2)
    return np.interp(np.linspace(0, passed[-1], count + 1), passed, at)


def _touched(source: Source, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    if source.size is None:
        return np.ones((len(y) - 1, len(x) - 1))
    (width, length), (at_x, at_y) = source.size, source.at
    if source.angle:
        points = _samples(x, y, 8)
        own = (points[0] - at_x + 1j * (points[1] - at_y)) * np.exp(-1j * source.angle)
        return ((abs(own.real) < width / 2) & (abs(own.imag) < length / 2)).mean(axis=0)
    across = np.diff(x.clip(at_x - width / 2, at_x + width / 2)) / np.diff(x)
    return np.outer(np.diff(y.clip(at_y - length / 2, at_y + length / 2)) / np.diff(y), across)


def _samples(x: np.ndarray, y: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """x and y of `count`² points in each cell: [point, y, x]."""
    across, along = (np.indices((count, count)).reshape(2, -1, 1, 1) + 0.5) / count
    points = np.broadcast_arrays(x[:-1] + across * np.diff(x), y[:-1, None] + along * np.diff(y)[:, None])
    return points[0], points[1]


def _inside(outline: Sequence[Point], x: np.ndarray, y: np.ndarray) -> np.ndarray:
    found = np.zeros(x.shape, bool)
    for (x0, y0), (x1, y1) in zip(outline, [*outline[1:], outline[0]], strict=True):
        if y0 != y1:
            found ^= ((y0 > y) != (y1 > y)) & (x < x0 + (y - y0) * (x1 - x0) / (y1 - y0))
    return found

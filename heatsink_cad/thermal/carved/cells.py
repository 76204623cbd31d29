"""A base in plan as finite volumes, each of which knows its metal at a few points each way."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from heatsink_cad.spec.design import Source

# All tuned, against the same model on four times as many cells.
POINTS = 4  # each way in a cell
CELLS = 26  # each way on a square
ACROSS_PATCH = 3.0  # cells that are wanted, if the total allows
_SHARES = (np.arange(12) + 0.5) / 12 - 0.5  # of a patch's sides: where its heat is put in


class Links(NamedTuple):
    """Conductances over k between neighbouring cells, in m."""

    along_x: np.ndarray  # [y, x - 1]
    along_y: np.ndarray  # [y - 1, x]


class Cells:
    """A grid over a box, finer at the sources. Arrays over cells or points are [y, x]."""

    def __init__(self, box: Sequence[Sequence[float]], sources: Sequence[Source]) -> None:
        sides = [high - low for low, high in box]
        stretch = min(max((sides[0] / sides[1]) ** 0.5, 0.5), 2.0)
        counts = round(CELLS * stretch), round(CELLS / stretch)
        self.faces = [_faces(low, high, counts[axis], sources, axis) for axis, (low, high) in enumerate(box)]
        self.steps = [np.repeat(np.diff(faces) / POINTS, POINTS) for faces in self.faces]
        self.x, self.y = (f[0] + np.cumsum(s) - s / 2 for f, s in zip(self.faces, self.steps, strict=True))
        self.shape = counts[1], counts[0]

    @property
    def centres(self) -> list[np.ndarray]:
        return [(faces[1:] + faces[:-1]) / 2 for faces in self.faces]

    def total(self, density: np.ndarray) -> np.ndarray:
        """The integral over each cell of a value at each point."""
        rows, columns = self.shape
        summed = _runs(_runs(density.T).T)
        return summed.reshape(rows, columns) * np.outer(self.steps[1][::POINTS], self.steps[0][::POINTS])

    def links(self, across: np.ndarray, along: np.ndarray) -> Links:
        """From the thickness at each point for heat that flows along x, and along y. 0 is no metal."""
        return Links(_links(across, *self.steps), _links(along.T, *self.steps[::-1]).T)

    def loads(self, sources: Sequence[Source], metal: np.ndarray, turned: bool) -> np.ndarray:
        """The share of each source's heat in each cell, [cell, source], given each cell's area of metal."""
        found = np.empty((metal.size, len(sources)))
        for index, source in enumerate(sources):
            shares = metal.ravel()
            if source.size:
                x, y = patch_points(source, turned)
                column, row = np.searchsorted(self.faces[0], x) - 1, np.searchsorted(self.faces[1], y) - 1
                inside = (column >= 0) & (column < self.shape[1]) & (row >= 0) & (row < self.shape[0])
                hits = np.bincount((row * self.shape[1] + column)[inside], minlength=metal.size)
                shares = hits * (shares > 0)
            found[:, index] = shares / max(shares.sum(), 1e-30)
        return found


def patch_points(source: Source, turned: bool = True) -> tuple[np.ndarray, np.ndarray]:
    """x and y in m of points that cover a patch evenly."""
    assert source.size
    own = (_SHARES * source.size[0] + 1j * source.size[1] * _SHARES[:, None]).ravel()
    points = complex(*source.at) + own * np.exp(1j * source.angle * turned)
    return points.real, points.imag


def _faces(low: float, high: float, count: int, sources: Sequence[Source], axis: int) -> np.ndarray:
    places, even = np.linspace(low, high, 241), (high - low) / count
    spacing = np.full(len(places), 1.4 * even)
    for source in sources:
        if source.size:
            away = np.maximum(np.abs(places - source.at[axis]) - source.size[axis] / 2, 0)
            spacing = np.minimum(spacing, max(source.size[axis] / ACROSS_PATCH, even / 3) + 0.3 * away)
    cells = np.append(0, np.cumsum(2 / (spacing[1:] + spacing[:-1])))
    return np.interp(np.linspace(0, cells[-1], count + 1), cells, places)


def _runs(values: np.ndarray) -> np.ndarray:
    """The sum over each cell's rows."""
    return np.asarray(sum(values[start::POINTS] for start in range(POINTS)))


def _links(thickness: np.ndarray, along: np.ndarray, across: np.ndarray) -> np.ndarray:
    """Along the last axis. Each row of points is a strip of resistances in series, so a narrow groove counts.

    A cell's node stands wherever its metal does. A slot inside a cell cuts it off from one neighbour.
    """
    metal = thickness > 0
    resistance = metal * along / np.where(metal, thickness, 1)
    a, b, c, d = (metal[:, start::POINTS] for start in range(POINTS))
    to_low, to_high = (resistance[:, start::POINTS] + resistance[:, start + 1 :: POINTS] for start in (0, 2))
    low_open, high_open = a & (b | ~d), d & (c | ~a | ~b)
    through = (high_open[:, :-1] & low_open[:, 1:]) / (to_high[:, :-1] + to_low[:, 1:] + 1e-30)
    return _runs(through * across[:, None])

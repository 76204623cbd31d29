"""The outline of a shaped base: straight edges, within the frame of the regular part that it came from."""

from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.geometry.outlines.protocol import Crossing, Outline

_STRIPS = 8  # across a band; by judgement


@dataclass(frozen=True)
class Polygon(Outline):
    """Its width, length and corner pattern are the frame's, so that what is placed on that stays put.

    >>> from heatsink_cad.geometry.outlines import Rectangle
    >>> diamond = Polygon(((2, 0), (0, 1), (-2, 0), (0, -1)), Rectangle(4, 2))
    >>> diamond.area, bool(diamond.holds(0, 0, 0.9, 0.5, 0)), bool(diamond.holds(0, 0, 1.1, 0.5, 0))
    (4.0, True, False)
    """

    NAME = "polygon"
    SIDES = ("width", "length")
    CORNERED = True

    corners: tuple[tuple[float, float], ...]  # anticlockwise
    frame: Outline

    @cached_property
    def _edges(self) -> tuple[np.ndarray, np.ndarray]:
        """Where each starts, and its run, as complex numbers."""
        starts = self.points() @ (1, 1j)
        return starts, np.roll(starts, -1) - starts

    @property
    def width(self) -> Array:
        return self.frame.width

    @property
    def length(self) -> Array:
        return self.frame.length

    @property
    def area(self) -> float:
        starts, runs = self._edges
        return float((starts.conj() * runs).imag.sum() / 2)

    @property
    def perimeter(self) -> float:
        return float(np.abs(self._edges[1]).sum())

    def inset(self, sides: Array, ends: Array) -> "Polygon":
        """Every edge moves in by `sides`."""
        starts, runs = self._edges
        inwards = 1j * runs / np.abs(runs)
        before = np.roll(inwards, 1)
        moved = starts + float(sides) * (inwards + before) / (1 + (inwards * before.conj()).real)
        return Polygon(tuple(zip(moved.real.tolist(), moved.imag.tolist(), strict=True)), self.frame)

    def frustum(self, height: Array, slope: float, end_slope: float) -> tuple[Array, Array]:
        mean = self.inset(slope * height / 2, 0.0)
        return mean.area * height, mean.perimeter * np.hypot(1, slope) * height

    def corner(self, inset: Array, signs: tuple[int, int]) -> tuple[Array, Array]:
        return self.frame.corner(inset, signs)

    def depth(self, x: Array, y: Array) -> np.ndarray:
        """Distance in m from points to the nearest edge. It is negative outside."""
        starts, runs = self._edges
        to = (np.asarray(x) + 1j * np.asarray(y))[..., None] - starts
        distance = np.abs(to - runs * np.clip((to / runs).real, 0, 1)).min(axis=-1)
        turns = np.angle((to - runs) * to.conj()).sum(axis=-1)
        return np.where(np.abs(turns) > np.pi, distance, -distance)

    def margins(self, x: Array, y: Array, half_x: float = 0.0, half_y: float = 0.0) -> dict[str, Array]:
        """A rectangle's is that of its corners, its centre and the middles of its sides."""
        offsets = {(i * half_x, j * half_y) for i in (-1, 0, 1) for j in (-1, 0, 1)}
        return {"width": reduce(np.minimum, (self.depth(x + i, y + j) for i, j in offsets))}

    def crossing(self, y: Array, width: float) -> Crossing:
        starts, runs = self._edges
        levels = np.linspace(y - width / 2, y + width / 2, _STRIPS + 1)[:, None]
        rise = np.where(runs.imag == 0, np.inf, runs.imag)
        share = (levels - starts.imag) / rise
        crossed = (starts.imag <= levels) != (starts.imag + runs.imag <= levels)
        chords = ((starts.real + share * runs.real) * np.sign(runs.imag) * crossed).sum(axis=1)
        ends = np.abs(runs) @ np.ptp(np.clip(share, 0, 1), axis=0)
        return Crossing((chords[1:] + chords[:-1]).mean() / 2 * width, chords[0] + chords[-1], ends)

    def points(self) -> np.ndarray:
        return np.array(self.corners, float)

    def size_mm(self, times: str = "×") -> str:
        return self.frame.size_mm(times)

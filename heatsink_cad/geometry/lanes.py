"""What is left of the fins once room is made for screws, a clip and windows.

A fin that a clearing would nick goes over the whole length of the clearing, and so does any stub too
short to make. Fins that lose the same stretches form one lane, so the work grows with the number of
clearings and not with the number of fins. The rating sums the lanes; the solid is built from them.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.geometry.millimetres import TOLERANCE

# Pins and oblique fins stand back from the edge of a channel, so that no corner just touches it.
LEDGE = 0.2e-3  # m; by judgement
BLOCK = 400_000  # values worked on at once; tuned for speed


@dataclass(frozen=True)
class Clearing:
    """Free of fins within `reach` of (x, y) each way. A reach of 0 clears nothing."""

    x: Array | None  # None: a band across the whole width
    y: Array
    reach: Array
    floor: Array = 0.0  # the z that it goes to, for fins that have no one floor
    below: bool = False  # of the fins under the mounting face, in place of those over the base
    along: Array | None = None  # the reach along y of a box that is fixed in plan, such as a window's

    @property
    def reach_y(self) -> Array:
        return self.reach if self.along is None else self.along


@dataclass(frozen=True)
class Post:
    """One pin, or one unbroken stretch of fin, of one candidate.

    It runs from `start` to `end` along the line at `x`, measured on the floor. A radial fin is then
    turned about z by `angle`, clockwise from +y.
    """

    x: float
    start: float
    end: float
    angle: float = 0.0
    round: bool = False  # a circle from `start` to `end`, in place of a rectangle
    rooted: bool = False  # its start is part of the hub

    @property
    def y(self) -> float:
        return (self.start + self.end) / 2


@dataclass(frozen=True)
class Lanes:
    """One row for each lane; one column for each stretch that may stand in it."""

    plan: np.ndarray  # the candidate that the lane belongs to
    first: np.ndarray  # the index of its first fin
    fins: np.ndarray
    starts: np.ndarray
    ends: np.ndarray
    standing: np.ndarray

    def total(self, per_lane: np.ndarray, plans: int) -> np.ndarray:
        return np.bincount(self.plan, per_lane * self.fins, plans)

    @property
    def length(self) -> np.ndarray:
        return ((self.ends - self.starts) * self.standing).sum(axis=1)

    def stretches(self) -> list[tuple[int, float, float]]:
        """Fin index, start and end of all that stands."""
        return [
            (int(self.first[lane]) + fin, float(self.starts[lane, column]), float(self.ends[lane, column]))
            for lane in range(len(self.first))
            for fin in range(int(self.fins[lane]))
            for column in np.flatnonzero(self.standing[lane])
        ]


def uncut(
    start: np.ndarray, end: np.ndarray, stub: np.ndarray, lows: np.ndarray, highs: np.ndarray, hit: np.ndarray
) -> tuple[np.ndarray, ...]:
    """Starts, ends and survival of the stretches between cuts. Each lane is a row."""
    hit = hit & (highs > start + TOLERANCE) & (lows < end - TOLERANCE)
    # Sorted apart, the k-th high and the (k+1)-th low bound the k-th gap in the union of the cuts.
    starts = np.hstack([start, np.sort(np.where(hit, np.minimum(highs, end), end))])
    ends = np.hstack([np.sort(np.where(hit, np.maximum(lows, start), end)), end])
    return starts, ends, ends - starts > np.minimum(stub, end - start).clip(2 * TOLERANCE) - TOLERANCE


def parallel_lanes(table: np.ndarray) -> Lanes:
    """Lanes of parallel fins.

    Each row of the table is a candidate: count, start, end and least stub, then for each clearing the
    first fin that it hits, the one after the last, and the two ends of the cut.
    """
    count = table[:, :1]
    firsts, stops = table[:, 4::4], table[:, 5::4]
    bounds = np.sort(np.hstack([0 * count, firsts, stops, count]).clip(0, count))
    plan, column = np.nonzero(bounds[:, 1:] > bounds[:, :-1])
    first, rows = bounds[plan, column], table[plan]
    hit = (rows[:, 4::4] <= first[:, None]) & (first[:, None] < rows[:, 5::4])
    left = uncut(rows[:, 1:2], rows[:, 2:3], rows[:, 3:4], rows[:, 6::4], rows[:, 7::4], hit)
    return Lanes(plan, first, bounds[plan, column + 1] - first, *left)


def hit_range(first: Array, pitch: Array, half: Array, centre: Array | None, reach: Array) -> list[Array]:
    """The first hit, and the next miss, among evenly spaced things that are `half` wide each side."""
    if centre is None:
        return [0.0, np.inf]
    span, pitch = reach + half - TOLERANCE, np.maximum(pitch, TOLERANCE)
    low = np.ceil((centre - span - first) / pitch)
    return [low, np.where(reach > 0, np.floor((centre + span - first) / pitch) + 1, low)]


def as_table(columns: Sequence[Array]) -> np.ndarray:
    """One candidate's numbers as a table of one row."""
    return np.array([columns], dtype=float)


def over_plans(
    work: Callable[[np.ndarray], Sequence[np.ndarray]], columns: Sequence[Array], lanes: int
) -> list[Array]:
    """Run `work` on a table of the broadcast columns, whose rows have up to about this many lanes each.

    A row that repeats the one before it is worked out once, and the rest in cache-sized blocks.
    """
    shape = np.broadcast_shapes(*map(np.shape, columns))
    fresh = np.zeros(shape or 1, bool)
    fresh[..., :1] = True
    for column in columns:
        if isinstance(column, np.ndarray) and column.ndim and column.shape[-1] > 1:
            fresh[..., 1:] |= column[..., 1:] != column[..., :-1]
    places, blocks = np.nonzero(fresh), []
    whole = [np.broadcast_to(column, fresh.shape) if np.ndim(column) else column for column in columns]
    rows = 1 + BLOCK // (max(lanes, 1) * len(columns))
    for start in range(0, max(len(places[0]), 1), rows):
        index = tuple(axis[start : start + rows] for axis in places)
        table = np.empty((len(index[0]), len(columns)))
        for place, column in enumerate(whole):
            table[:, place] = np.asarray(column)[index] if np.ndim(column) else column
        blocks.append(work(table))
    owner = np.cumsum(fresh) - 1
    return [np.concatenate(parts)[owner].reshape(shape) for parts in zip(*blocks, strict=True)]

"""A shaped part as data: a base of varying thickness, and each fin or pin on its own. Lengths are in m.

The mounting face is flat, in z = 0. Whatever varies smoothly is given by the control values of a B-spline:
see `basis`. A spline lies between its least and its greatest control, so a bound on those bounds it too.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np

Point = tuple[float, float]
Controls = tuple[float, ...]  # one is a constant, and two are a straight line
MAX_DEGREE = 2


@cache
def knots(count: int) -> tuple[np.ndarray, int]:
    """The knots, from 0 to 1, and the degree of the clamped uniform B-spline with this many controls."""
    degree = min(count - 1, MAX_DEGREE)
    return np.r_[np.zeros(degree), np.linspace(0, 1, count - degree + 1), np.ones(degree)], degree


def basis(count: int, share: Any) -> np.ndarray:
    """The weight of each control at shares of the way along, from 0 to 1: [..., control]. They sum to 1.

    >>> basis(3, [0, 0.5]).tolist()
    [[1.0, 0.0, 0.0], [0.25, 0.5, 0.25]]
    """
    at = np.minimum(np.maximum(np.asarray(share, float), 0.0), 1.0)[..., None]
    every, degree = knots(count)
    span = np.minimum((at * (count - degree)).astype(int), count - degree - 1) + degree
    weights: np.ndarray = np.arange(len(every) - 1) == span
    for starts, reaches in _spans(count):  # Cox and de Boor's recursion
        rising = (at - starts) / reaches * weights
        weights = rising[..., :-1] + (weights - rising)[..., 1:]
    return weights if degree else weights.astype(float)


@cache
def _spans(count: int) -> list[tuple[np.ndarray, np.ndarray]]:
    """For each degree up to the spline's: where each function of the degree below starts, and its reach."""
    every, degree = knots(count)
    reaches = (every[order:] - every[:-order] for order in range(1, degree + 1))
    return [(every[: len(reach)], np.where(reach > 0, reach, np.inf)) for reach in reaches]


def spline(controls: Controls, share: Any) -> np.ndarray:
    return basis(len(controls), share) @ np.asarray(controls, float)


def places(count: int) -> np.ndarray:
    """The share of the way along at which each control acts. Controls that are linear in it give a line."""
    every, degree = knots(count)
    return np.convolve(every[1:-1], np.ones(degree) / degree, "valid") if degree else np.array([0.5])


@dataclass(frozen=True)
class Blade:
    """One unbroken stretch of fin. It is straight in plan, with square ends and flat flanks from root to tip.

    Each of `top`, `root` and `tip` runs from `start` to `end`, with as many controls as it likes.
    """

    start: Point  # of its centre line on the floor. A radial fin starts a little inside the hub
    end: Point
    top: Controls  # z of the tip, from the mounting face
    root: Controls  # thickness on the floor
    tip: Controls  # thickness at the top

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)


@dataclass(frozen=True)
class Pin:
    """A cone, or a pyramid with its sides along x and y. Its top is level."""

    at: Point
    top: float  # z, from the mounting face
    root: float  # diameter or side, on the floor
    tip: float
    round: bool = True


@dataclass(frozen=True)
class Hub:
    """A solid of revolution about z. Blades run into it, and may stand out of its top."""

    top: float  # z, from the mounting face
    diameter: Controls  # from z = 0 to its top


@dataclass(frozen=True)
class Regular:
    """The regular part that a shape came from, as `geometry.fins.make_sink` takes it.

    Its outline is the frame that the shape keeps within. Holes and the clip stay where they are on it.
    """

    family: str
    values: tuple[tuple[str, Any], ...]  # by the name of each field

    def __getitem__(self, name: str) -> Any:
        return dict(self.values)[name]

    @property
    def round(self) -> bool:
        return "diameter" in dict(self.values)

    @property
    def size(self) -> Point:
        """Width and length."""
        return (self["diameter"],) * 2 if self.round else (self["width"], self["length"])


@dataclass(frozen=True)
class Shape:
    """Fins and pins stand wholly on the floor, and clear of one another. A slot is a gap between blades."""

    parent: Regular
    # Controls of the base's thickness over the parent's width and length: a row for each y, from -y, and
    # in it a value for each x. Empty for a sunflower, whose fins stand on z = 0.
    base: tuple[Controls, ...]
    blades: tuple[Blade, ...] = ()
    pins: tuple[Pin, ...] = ()
    hub: Hub | None = None
    outline: tuple[Point, ...] = ()  # corners of the mounting face, anticlockwise. Empty: the parent's
    diameter: float | None = None  # of a disc smaller than the parent's, in place of `outline`
    draft: float = 0.0  # radians, of the blades' ends and the base's edge. A flank's is in `root` and `tip`

    def floor_weights(self, x: Any, y: Any) -> tuple[np.ndarray, np.ndarray]:
        """The weights of the rows and of the columns of `base` at some points: [..., row], [..., column]."""
        (width, length), rows = self.parent.size, self.base
        across, along = np.broadcast_arrays(np.divide(x, width) + 0.5, np.divide(y, length) + 0.5)
        return basis(len(rows), along), basis(len(rows[0]), across)

    def floor(self, x: Any, y: Any) -> np.ndarray:
        """Thickness of the base in m, which is the z that fins stand on."""
        if not self.base:
            return np.zeros(np.broadcast_shapes(np.shape(x), np.shape(y)))
        rows, columns = self.floor_weights(x, y)
        return ((rows @ np.asarray(self.base, float)) * columns).sum(axis=-1)

    @property
    def setback(self) -> float:
        """How far the floor's edge lies inside the mounting face's, in m. It is that of the parent."""
        return math.tan(self.draft) * self.parent["base_thickness"]

    @cached_property
    def top(self) -> float:
        """The z of the highest metal, in m."""
        along = np.linspace(0, 1, 65)
        width, length = self.parent.size
        floor = self.floor((along - 0.5) * width, (along[:, None] - 0.5) * length).max()
        tops = [spline(top, along).max() for top in {blade.top for blade in self.blades}]
        return float(max(floor, *tops, *(pin.top for pin in self.pins), self.hub.top if self.hub else 0.0))


def shape_from(record: Mapping[str, Any]) -> Shape:
    """The shape whose `dataclasses.asdict` this is, as it was or as JSON gives it back."""

    def frozen(value: Any) -> Any:
        if isinstance(value, Mapping):
            return {name: frozen(item) for name, item in value.items()}
        return tuple(map(frozen, value)) if isinstance(value, list | tuple) else value

    fields = frozen(record)
    for name, kind in (("parent", Regular), ("hub", Hub)):
        fields[name] = fields[name] and kind(**fields[name])
    for name, item in (("blades", Blade), ("pins", Pin)):
        fields[name] = tuple(item(**each) for each in fields[name])
    return Shape(**fields)

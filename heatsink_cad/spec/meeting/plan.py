"""Plane geometry for seating a sink. Lengths are in m."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from heatsink_cad.arrays import rotated
from heatsink_cad.spec.design import Dimension
from heatsink_cad.spec.underside import Placement, Point, Vector

SLACK = 5e-6  # places are written to the micrometre, and KiCad rounds a turned corner


class Span(NamedTuple):
    low: float
    high: float

    @classmethod
    def of(cls, values: Iterable[float]) -> "Span":
        every = list(values)
        return cls(float(min(every)), float(max(every)))

    @property
    def size(self) -> float:
        return self.high - self.low

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2

    def covered_from(self, centre: float) -> float:
        """The least size about a centre that covers it, up to a tenth of a mm."""
        return math.ceil((2 * max(self.high - centre, centre - self.low) - SLACK) * 1e4) / 1e4

    def room_about(self, centre: float) -> float:
        """The greatest size about a centre that stays within it, down to a hundredth of a mm."""
        room = 2 * min(self.high - centre, centre - self.low)
        return room if math.isinf(room) else max(math.floor((room + SLACK) * 1e5) / 1e5, 0.0)


ENDLESS = Span(-math.inf, math.inf)
Box = tuple[Span, Span]


def box_of(points: Iterable[Sequence[float]]) -> Box:
    every = list(points)
    return Span.of(each[0] for each in every), Span.of(each[1] for each in every)


def centre_for(need: Span, room: Span, size: float) -> float:
    """The centre nearest that of `need` at which so large a side stays within `room`."""
    if size >= room.size - SLACK:
        return room.middle
    return min(max(need.middle, room.low + size / 2), room.high - size / 2)


def rectangle(centre: Sequence[float], size: Sequence[float], angle: float = 0.0) -> list[Point]:
    halves = [
        rotated(a * size[0] / 2, b * size[1] / 2, angle) for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1))
    ]
    return [(centre[0] + x, centre[1] + y) for x, y in halves]


def ring(centre: Sequence[float], diameter: float, corners: int = 24) -> list[Point]:
    """A polygon that holds the circle."""
    radius = diameter / 2 / math.cos(math.pi / corners)
    angles = ((each + 0.5) * math.tau / corners for each in range(corners))
    return [(centre[0] + radius * math.cos(each), centre[1] + radius * math.sin(each)) for each in angles]


def corners_of(polygon: shapely.Polygon) -> tuple[Point, ...]:
    """Anticlockwise, to the nanometre, and without the first again."""
    outline = polygon.exterior if polygon.exterior.is_ccw else polygon.exterior.reverse()
    return tuple((round(x, 9) + 0.0, round(y, 9) + 0.0) for x, y in outline.coords[:-1])


def pieces_of(region: shapely.Geometry) -> list[shapely.Polygon]:
    """Without the lines and specks that a cut leaves."""
    return [each for each in shapely.get_parts(region) if each.area > 1e-10]


def polygons(outlines: Sequence[Sequence[Point]], frame: Placement, axes: tuple[int, int]) -> np.ndarray:
    """Outlines on the board, as polygons along two of a frame's axes that lie in the board's plane."""
    if not outlines:
        return np.empty(0, object)
    points = np.concatenate(outlines) - frame.origin[:2]
    turn = np.array([frame.axes[axis][:2] for axis in axes])
    owners = np.repeat(np.arange(len(outlines)), [len(each) for each in outlines])
    return np.asarray(shapely.polygons(shapely.linearrings(points @ turn.T, indices=owners)))


def cross(one: Vector, other: Vector) -> Vector:
    x, y, z = (round(float(each), 15) + 0.0 for each in np.cross(one, other))
    return x, y, z


def level(degrees: float) -> Vector:
    """A direction in the board's plane, anticlockwise from its x. Right angles are exact."""
    angle = math.radians(degrees)
    return round(math.cos(angle), 15) + 0.0, round(math.sin(angle), 15) + 0.0, 0.0


def from_kicad(point_mm: Sequence[float]) -> Point:
    return point_mm[0] / 1e3, -point_mm[1] / 1e3


def as_kicad(point: Sequence[float]) -> list[float]:
    return [round(point[0] * 1e3, 3) + 0.0, round(-point[1] * 1e3, 3) + 0.0]


def mm(length: float) -> str:
    return f"{round(length * 1e3, 2):g}"


@dataclass(frozen=True)
class Asked:
    """What the spec's `sink` allows of the envelope."""

    width: Dimension
    length: Dimension
    height: Span  # of base and fins together
    round: bool = False  # every base is a circle
    bought: bool = False  # every candidate is stock, whose face is flat
    base: float = 0.0  # the thinnest
    open_depth: float = 0.0  # what an open base or fin height needs, over the least of `height`

    @property
    def sides(self) -> tuple[Dimension, Dimension]:
        return self.width, self.length

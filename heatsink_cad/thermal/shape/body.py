"""A Shape as arrays that can be differentiated, and its fins cut into columns. Lengths are in m."""

import math
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

import autograd.numpy as anp
import numpy as np

from heatsink_cad.spec.shape import Controls, Shape, basis, spline
from heatsink_cad.thermal.shape.traced import Traced, interpolated, plain, spline_weights

LEVELS = 4  # up a fin. The error in its heat is about (m H)²/128
MIDDLES = (np.arange(LEVELS) + 0.5) / LEVELS
_LEAST_HEIGHT = 1e-4
_ROUND = np.linspace(math.pi, 0, 33)


class Edge(NamedTuple):
    """The base's outline: its lowest and highest y at rising values of x."""

    x: Traced
    low: Traced
    high: Traced

    @classmethod
    def disc(cls, diameter: Traced) -> "Edge":
        half = diameter / 2 * np.sin(_ROUND) * 1.0016  # derived: the polygon then has the disc's area
        return cls(diameter / 2 * np.cos(_ROUND), -half, half)

    @classmethod
    def polygon(cls, corners: np.ndarray) -> "Edge":
        x = np.unique(corners[:, 0].round(9))
        (x0, y0), (x1, y1) = corners.T, np.roll(corners, -1, axis=0).T
        share = (x[:, None] - x0) / np.where(abs(x1 - x0) > 1e-9, x1 - x0, np.nan)
        crossed = np.where(abs(share - 0.5) < 0.5 + 1e-3, y0 + share.clip(0, 1) * (y1 - y0), np.nan)
        return cls(x, np.nanmin(crossed, axis=1), np.nanmax(crossed, axis=1))

    def at(self, x: Traced) -> tuple[Traced, Traced]:
        return interpolated(x, self.x, self.low), interpolated(x, self.x, self.high)

    @property
    def perimeter(self) -> Traced:
        step, span = anp.diff(self.x), self.high - self.low
        sides = sum(anp.sum(anp.sqrt(step**2 + anp.diff(y) ** 2)) for y in (self.low, self.high))
        return sides + span[0] + span[-1]


class Comb(NamedTuple):
    """A base that is whole only in its spine. Beyond that, each lane of fins stands on a finger."""

    spine: Edge
    widths: Traced  # of the fingers
    x: Traced = None  # of their centre lines, which run along y. None where they are radial


class Columns(NamedTuple):
    """Every pin, after every short stretch of blade. Arrays are [column] or [column, level]."""

    x: Traced
    y: Traced
    floor: Traced
    height: Traced
    size: Traced  # thickness, or width of a pin, at each level
    section: Traced  # m², parallel to the base
    area: Traced  # m², wetted
    along: Traced  # [x or y, column]: the stretch of blade, as a vector; 0 for a pin
    in_hub: Traced  # the share of each level that the hub has swallowed
    pins: np.ndarray  # which of them are

    @property
    def volume(self) -> Traced:
        return self.section * self.height[:, None] / LEVELS * (1 - self.in_hub)


_NO_POINTS, _NO_CONTROLS, _NO_SIZES = (partial(np.zeros, shape) for shape in ((0, 2), (0, 1), 0))


@dataclass(frozen=True)
class Body:
    """The fields mean what those of `Shape` do."""

    size: tuple[float, float]  # of the frame
    base: Traced  # [row, column] of controls; None for a sunflower
    edge: Edge
    start: Traced = field(default_factory=_NO_POINTS)  # [blade, x or y]
    end: Traced = field(default_factory=_NO_POINTS)
    top: Traced = field(default_factory=_NO_CONTROLS)  # [blade, control]
    root: Traced = field(default_factory=_NO_CONTROLS)
    tip: Traced = field(default_factory=_NO_CONTROLS)
    at: Traced = field(default_factory=_NO_POINTS)  # [pin, x or y]
    pin_top: Traced = field(default_factory=_NO_SIZES)
    pin_root: Traced = field(default_factory=_NO_SIZES)
    pin_tip: Traced = field(default_factory=_NO_SIZES)
    round: bool = True
    hub: Traced = None  # controls of its diameter
    hub_top: Traced = 0.0
    comb: Comb | None = None
    notched: np.ndarray | None = None  # corners of an outline that neither `edge` nor `comb` describes

    @classmethod
    def of(cls, shape: Shape) -> "Body":
        (width, length), hub = shape.parent.size, shape.hub
        if hub and not shape.base:
            edge = Edge.disc(hub.diameter[0])
        elif shape.outline:
            edge = Edge.polygon(np.array(shape.outline))
        elif shape.diameter or shape.parent.round:
            edge = Edge.disc(shape.diameter or width)
        else:
            edge = Edge(np.array([-width, width]) / 2, np.full(2, -length / 2), np.full(2, length / 2))
        body = cls((width, length), np.array(shape.base) if shape.base else None, edge)
        if shape.outline and not _is_convex(np.array(shape.outline)):
            body = replace(body, notched=np.array(shape.outline))
        if blades := shape.blades:
            start, end = np.array([(blade.start, blade.end) for blade in blades]).transpose(1, 0, 2)
            top, root, tip = (_alike([getattr(b, name) for b in blades]) for name in ("top", "root", "tip"))
            body = replace(body, start=start, end=end, top=top, root=root, tip=tip)
        if pins := shape.pins:
            top, root, tip = np.array([(pin.top, pin.root, pin.tip) for pin in pins]).T
            at = np.array([pin.at for pin in pins])
            body = replace(body, at=at, pin_top=top, pin_root=root, pin_tip=tip, round=pins[0].round)
        return replace(body, hub=np.array(hub.diameter), hub_top=hub.top) if hub else body

    def floor(self, x: Traced, y: Traced) -> Traced:
        """Thickness of the base in m, at points."""
        if self.base is None:
            return np.zeros(plain(x).shape)
        rows = spline_weights(self.base.shape[0], y / self.size[1] + 0.5)
        columns = spline_weights(self.base.shape[1], x / self.size[0] + 0.5)
        return anp.sum(anp.dot(rows, self.base) * columns, axis=-1)

    def along(self, shares: np.ndarray) -> tuple[Traced, Traced, Traced, Traced, Traced]:
        """x, y, top, root and tip at shares of the way along each blade: [blade, share]."""
        x, y = (self.start[:, i, None] * (1 - shares) + self.end[:, i, None] * shares for i in (0, 1))
        top, root, tip = (anp.dot(c, basis(c.shape[1], shares).T) for c in (self.top, self.root, self.tip))
        return x, y, top, root, tip

    def hub_diameter(self, z: Traced) -> Traced:
        return anp.dot(spline_weights(len(self.hub), z / self.hub_top), self.hub)

    def columns(self, stations: int) -> Columns:
        """With this many stretches to a blade."""
        blades, pins = len(self.start), len(self.at)
        own = self.at[:, 0], self.at[:, 1], self.pin_top, self.pin_root, self.pin_tip
        sampled = zip(self.along((np.arange(stations) + 0.5) / stations), own, strict=True)
        x, y, top, root, tip = (anp.concatenate([anp.ravel(a), b]) for a, b in sampled)
        stretch = anp.reshape((self.end - self.start)[:, None] * np.ones((stations, 1)), (-1, 2)) / stations
        along = anp.concatenate([stretch, np.zeros((pins, 2))]).T
        is_pin = np.arange(len(x)) >= blades * stations
        run = anp.sqrt(along[0] ** 2 + along[1] ** 2 + 1e-20)[:, None]
        ends = np.zeros((blades, stations))
        ends[:, 0], ends[:, -1] = self.hub is None, 1
        floor = self.floor(x, y)
        height = anp.maximum(top - floor, _LEAST_HEIGHT)
        size = root[:, None] * (1 - MIDDLES) + tip[:, None] * MIDDLES
        girth, post = math.pi if self.round else 4.0, is_pin[:, None]
        section = size * (post * girth / 4 * size + run)
        perimeter = 2 * run + size * np.append(ends, np.full(pins, girth))[:, None]
        tips = (tip * (is_pin * girth / 4 * tip + run[:, 0]))[:, None] * (np.arange(LEVELS) == LEVELS - 1)
        in_hub = np.zeros((len(x), LEVELS))
        if self.hub is not None:
            z, step = floor[:, None] + height[:, None] * MIDDLES, height[:, None] / LEVELS
            below = anp.clip((self.hub_top - z) / step + 0.5, 0.0, 1.0)
            radius = anp.sqrt(x**2 + y**2 + 1e-20)[:, None]
            in_hub = below * anp.clip((self.hub_diameter(z) / 2 - radius) / run + 0.5, 0.0, 1.0)
        area = (perimeter * height[:, None] / LEVELS + tips) * (1 - in_hub)
        return Columns(x, y, floor, height, size, section, area, along, in_hub, is_pin)


def _is_convex(corners: np.ndarray) -> bool:
    runs = (np.roll(corners, -1, axis=0) - corners) @ (1, 1j)
    return bool(np.all(np.angle(runs / np.roll(runs, 1)) > -1e-2))


def _alike(splines: list[Controls]) -> np.ndarray:
    """The nearest splines that all have as many controls as the fullest."""
    count, shares = max(map(len, splines)), np.linspace(0, 1, 33)
    if all(len(each) == count for each in splines):
        return np.array(splines)
    return np.array([spline(each, shares) for each in splines]) @ np.linalg.pinv(basis(count, shares)).T

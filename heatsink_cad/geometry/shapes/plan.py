"""Where a shape's base, fins and pins lie. The measures, the rules and the solid all read them from here."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from heatsink_cad.geometry.outlines import Circle, Outline, Rectangle
from heatsink_cad.geometry.outlines.polygon import Polygon
from heatsink_cad.spec.shape import Blade, Pin, Shape, spline

# All in m, by judgement.
FLUSH = 3e-6  # a root this near the floor's edge lies on it. Specs round to 1 µm
MIN_LAND = 0.01e-3  # any other root leaves this much floor outside it, or meshers meet a pinch
MIN_HEIGHT = 0.2e-3  # of a fin over the floor
STATIONS = 17  # along a blade, for its outline and its rules
ROUND = np.exp(2j * np.pi * np.arange(32) / 32)


def as_pairs(points: Any) -> np.ndarray:
    """[point, x or y], from x + iy."""
    return np.column_stack([np.real(points), np.imag(points)])


def frame_of(shape: Shape) -> Outline:
    return Circle(shape.parent["diameter"]) if shape.parent.round else Rectangle(*shape.parent.size)


def face_of(shape: Shape) -> Outline:
    """The mounting face."""
    if not shape.base and shape.hub:
        return Circle(shape.hub.diameter[0])
    if shape.outline:
        return Polygon(shape.outline, frame_of(shape))
    return Circle(shape.diameter) if shape.diameter else frame_of(shape)


def floor_of(shape: Shape) -> Outline:
    """What fins must stand within: the top of the base, or a sunflower's frame."""
    return face_of(shape).inset(shape.setback, shape.setback) if shape.base else frame_of(shape)


def envelope_of(shape: Shape) -> Outline:
    """The least rectangle that holds the part in plan or, if it is round, the least circle about z."""
    face = face_of(shape)
    if not shape.base:
        rings = (np.abs(post.ring()).max() for posts in posts_of(shape) for post in posts)
        return Circle(float(max([face.width, *(2 * radius for radius in rings)])))
    return Rectangle(*np.ptp(shape.outline, axis=0).tolist()) if shape.outline else face


def depth_in(outline: Outline, points: np.ndarray) -> np.ndarray:
    """How far inside an outline points lie, in m. Points in plan are complex numbers, x + iy."""
    return np.array(list(outline.margins(points.real, points.imag).values())).min(axis=0)


def edge_of(outline: Outline, pieces: int) -> np.ndarray:
    """Points round an outline, anticlockwise: so many to a full side, or to each quarter of a circle."""
    if not outline.CORNERED:
        return outline.width / 2 * np.exp(2j * np.pi * np.arange(4 * pieces) / (4 * pieces))
    corners = outline.points() @ (1, 1j)
    runs = np.roll(corners, -1) - corners
    counts = np.ceil(
        pieces * np.maximum(abs(runs.real) / outline.width, abs(runs.imag) / outline.length) - 1e-9
    )
    edge = np.repeat(np.arange(len(runs)), counts.clip(1).astype(int))
    return (
        corners[edge]
        + runs[edge] * (np.arange(len(edge)) - np.searchsorted(edge, edge)) / counts.clip(1)[edge]
    )


def floor_at(shape: Shape, points: Any) -> np.ndarray:
    return shape.floor(np.real(points), np.imag(points))


def hub_radius(shape: Shape, z: Any) -> np.ndarray:
    """Radius in m at some heights: 0 above the hub's top, or with no hub."""
    if shape.hub is None:
        return np.zeros(np.shape(z))
    return (
        spline(shape.hub.diameter, np.divide(z, shape.hub.top)) / 2 * (np.asarray(z) < shape.hub.top + FLUSH)
    )


def solid_to(shape: Shape, points: np.ndarray) -> np.ndarray:
    """The z in m up to which base and hub are solid, from the mounting face. It is 0 off that face."""
    solid = floor_at(shape, points)
    if shape.hub:
        levels = np.linspace(0, shape.hub.top, 201)
        within = np.abs(points)[..., None] < hub_radius(shape, levels) + FLUSH
        unbroken = np.logical_and.accumulate(within | (levels < solid[..., None]), axis=-1)
        solid = np.maximum(solid, (levels * unbroken).max(axis=-1))
    return solid * (depth_in(face_of(shape), points) > -FLUSH)


@dataclass(frozen=True, eq=False)
class Wall:
    """A blade, or a square pin as a short one."""

    blade: Blade
    leans: tuple[float, float]  # how far its start and its end stand back at the top
    key: str  # in the spec, under `sink.shape`
    is_pin: bool = False

    @cached_property
    def along(self) -> complex:
        return (complex(*self.blade.end) - complex(*self.blade.start)) / self.blade.length

    def top(self, share: Any) -> np.ndarray:
        return spline(self.blade.top, share)

    def thickness(self, share: Any, rise: Any) -> np.ndarray:
        return (1 - rise) * spline(self.blade.root, share) + rise * spline(self.blade.tip, share)

    def station(self, share: Any, rise: Any) -> np.ndarray:
        """Distance in m from the blade's start."""
        first, last = self.leans
        return share * self.blade.length + rise * (first - share * (first + last))

    def at(self, share: Any, rise: Any = 0.0, side: Any = 0.0) -> np.ndarray:
        """Points in plan. `share` runs along it and `rise` up it, from 0 to 1; `side` is 1 on its left."""
        across = 0.5j * side * self.thickness(share, rise)
        return complex(*self.blade.start) + self.along * (self.station(share, rise) + across)

    def ring(self, rise: float = 0.0) -> np.ndarray:
        """Its outline in plan, anticlockwise: along its right flank, and back along its left."""
        curved = max(len(self.blade.root), len(self.blade.tip)) > 2
        shares = np.linspace(0, 1, STATIONS if curved else 2)
        return np.r_[self.at(shares, rise, -1), self.at(shares[::-1], rise, 1)]


@dataclass(frozen=True, eq=False)
class Cone:
    """A round pin. Its `root` is its diameter at the floor under its centre."""

    pin: Pin
    floor: float
    key: str
    foot: float  # its largest radius on the floor

    @property
    def centre(self) -> complex:
        return complex(*self.pin.at)

    @property
    def height(self) -> float:
        return self.pin.top - self.floor

    def radius(self, z: Any) -> np.ndarray:
        return (self.pin.root + (self.pin.tip - self.pin.root) * (z - self.floor) / self.height) / 2

    def ring(self, rise: float = 0.0) -> np.ndarray:
        return self.centre + ROUND * ((1 - rise) * self.foot + rise * self.pin.tip / 2)


def wall_of(shape: Shape, blade: Blade, key: str = "") -> Wall:
    """An end that is buried in the hub, all the way up, has no draft."""
    leans = []
    for point, top in (blade.start, blade.top[0]), (blade.end, blade.top[-1]):
        buried = shape.draft and math.hypot(*point) < hub_radius(shape, top)
        leans.append(
            0.0 if buried or not shape.draft else math.tan(shape.draft) * float(top - shape.floor(*point))
        )
    return Wall(blade, (leans[0], leans[1]), key)


def post_of(shape: Shape, pin: Pin, key: str = "") -> Wall | Cone:
    (x, y), half = pin.at, pin.root / 2
    if not pin.round:
        blade = Blade((x, y - half), (x, y + half), (pin.top,), (pin.root,), (pin.tip,))
        return Wall(blade, (half - pin.tip / 2,) * 2, key, is_pin=True)
    floors = floor_at(shape, complex(x, y) + half * np.r_[0, ROUND[::4]])
    spread = (half - pin.tip / 2) * (floors[0] - floors) / max(pin.top - floors[0], MIN_HEIGHT)
    return Cone(pin, float(floors[0]), key, half + float(spread.max()))


@lru_cache(maxsize=8)
def posts_of(shape: Shape) -> tuple[tuple[Wall, ...], tuple[Cone, ...]]:
    """Everything that stands on the floor."""
    posts = [
        post_of(shape, pin, f"{name}[{index}]")
        for name, is_round in (("round_pins", True), ("square_pins", False))
        for index, pin in enumerate(each for each in shape.pins if each.round == is_round)
    ]
    walls = [wall_of(shape, blade, f"fins[{index}]") for index, blade in enumerate(shape.blades)]
    walls += [post for post in posts if isinstance(post, Wall)]
    return tuple(walls), tuple(post for post in posts if isinstance(post, Cone))


def flush_sides(wall: Wall, floor: Outline) -> list[int | None]:
    """For the right flank, the end, the left flank and the start: any edge of the floor that it lies on."""
    if not floor.CORNERED:
        return [None] * 4
    corners, (right, left) = floor.points() @ (1, 1j), wall.ring().reshape(2, -1)
    runs = np.roll(corners, -1) - corners
    lengths, found = np.abs(runs), list[int | None]()
    for side in right, np.array([right[-1], left[0]]), left, np.array([left[-1], right[0]]):
        local = (side[:, None] - corners) * lengths / runs
        on = (np.abs(local.imag) < FLUSH) & (local.real > -FLUSH) & (local.real < lengths + FLUSH)
        edges = np.flatnonzero(on.all(axis=0) & (local.real[-1] > local.real[0]))
        found.append(int(edges[0]) if edges.size else None)
    return found


def land_of(post: Wall | Cone, floor: Outline) -> float:
    """The least floor in m outside a root, but for sides that are flush. Negative where it overhangs."""
    if isinstance(post, Cone):
        return float(depth_in(floor, np.array(post.centre))) - post.foot
    shares = np.linspace(0, 1, STATIONS)
    depths = depth_in(floor, np.array([post.at(shares, 0.0, -1), post.at(shares, 0.0, 1)]))
    if depths.min() < MIN_LAND:
        right, end, left, start = (edge is not None for edge in flush_sides(post, floor))
        depths[[right, left]] = np.inf
        depths[:, [0] * start + [-1] * end] = np.inf
    return float(depths.min())

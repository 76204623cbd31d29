"""The metal left between holes, the channel, contact patches and edges."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial, reduce

import numpy as np

from heatsink_cad.arrays import Array, Mask
from heatsink_cad.geometry.features import holes as placing
from heatsink_cad.geometry.features.clip import Clip, place_clip
from heatsink_cad.geometry.features.holes import Hole
from heatsink_cad.geometry.features.patches import on_patch, patch_extent
from heatsink_cad.geometry.lanes import Clearing
from heatsink_cad.geometry.millimetres import TOLERANCE
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.spec.design import Design, Route, Source

# In m, by judgement.
MIN_WALL = 0.1e-3  # with less, two features have broken into one another
OWN_HOLE = 1e-3  # a hole this near a package's is the package's own
NEAR_OWN_HOLE = 3.5e-3  # and one this near may be meant for it
MIN_SEAT = 0.8e-3  # the thinnest wall of bought stock that takes a screw well
POCKET_REACH = 20e-3  # a pocket ends within this of its hole
_HUB_WALL = "the hub's wall", "the wall of the hub"


@dataclass(frozen=True)
class Room:
    """The wall between a feature and its neighbour."""

    kind: str  # the neighbour in a word or two
    neighbour: str
    wall: Array
    minimum: Array  # with less, the part cannot exist
    wanted: Array
    dimensions: tuple[str, ...] = ()

    @property
    def ample(self) -> Mask:
        return self.wall > np.maximum(self.wanted, self.minimum) - TOLERANCE


@dataclass(frozen=True)
class Mounting:
    """The holes and channel of a sink, placed."""

    sink: Sink
    design: Design
    route: Route
    holes: Sequence[Hole]
    clip: Clip | None

    @staticmethod
    def of(sink: Sink, design: Design, route: Route) -> "Mounting":
        holes = placing.place_holes(sink, design, route)
        return Mounting(sink, design, route, holes, place_clip(sink, design, route))

    def edge_rooms(self, hole: Hole) -> Iterator[Room]:
        sink, radius = self.sink, hole.cut_radius
        wanted = placing.edge_wall(hole.spec, self.route.process) + hole.radius - radius
        room = partial(Room, "the edge", "the edge", minimum=MIN_WALL, wanted=wanted)
        free = not hole.spec.pattern or bool(hole.spec.at)
        edge, on_hub = sink.floor, bool(sink.hub) and not np.all(sink.on_base)
        if on_hub:  # a hub's wall leans in as far as the hole goes up it
            lean = sink.slope * np.where(sink.on_base, sink.base_thickness, hole.depth) if sink.draft else 0.0
            edge = sink.face.inset(lean, lean)
        for side, margin in edge.margins(hole.x, hole.y).items():
            size = sink.hub.dimension if sink.hub and not np.any(sink.on_base) else side
            yield room(margin - radius, dimensions=(size,) * free)

    def hole_rooms(self, hole: Hole, others: Iterable[Hole]) -> Iterator[Room]:
        sink, min_wall = self.sink, self.route.process.min_wall
        yield from self.edge_rooms(hole)
        if sink.hub:
            outside = placing.hub_room(sink, hole.spec, hole.x, hole.y)[1]
            wall = np.where(np.logical_and(hole.through, ~hole.in_hub), outside, np.inf)
            yield Room(*_HUB_WALL, wall, 0.0, 0.0, (sink.hub.dimension,))
        if sink.family.bought:
            others = list(others)
            yield from self._section_rooms(hole, others)
        for other in others:
            if _far_apart(hole, other.x, other.y, other.radius + min_wall):
                continue
            radii = hole.cut_radius + other.cut_radius
            heads = 0.0 if hole.threaded or other.threaded else hole.radius + other.radius - radii
            wall = np.hypot(hole.x - other.x, hole.y - other.y) - radii
            sizes = ("width", "length") if hole.spec.pattern or other.spec.pattern else ()
            yield Room("another hole", f"a hole of {other.key}", wall, max(heads, MIN_WALL), min_wall, sizes)
        if self.clip:
            yield self.between(hole, self.clip)
        for source in self.design.sources:
            foreign = source.name != hole.source
            if source.size and foreign and not _far_apart(hole, *source.at, max(source.size)):
                yield _hole_in_patch(hole, source)

    def _section_rooms(self, hole: Hole, others: Sequence[Hole]) -> Iterator[Room]:
        """A drawn section may be thin at a hole, or be milled below its seat to make room for another."""
        min_wall, wanted = self.route.process.min_wall, min(self.route.process.min_wall, MIN_SEAT)
        yield Room("the far side", "the far side of the section", hole.top, MIN_WALL, wanted)
        for other in others:
            if not _far_apart(hole, other.x, other.y, other.radius + POCKET_REACH):
                for seated, lower in (hole, other), (other, hole):
                    needed = np.where(seated.through, seated.top, seated.depth + min_wall)
                    if seated.spec.screw and np.any(cuts := lower.top < needed - TOLERANCE):
                        wall = np.where(cuts, self._to_pocket(seated, lower), np.inf)
                        yield Room("a pocket", f"the seat of a hole of {other.key}", wall, 0.0, 0.0)

    def _to_pocket(self, hole: Hole, other: Hole) -> Array:
        """From the rim of one hole, or its head, to the pocket that is milled for another."""

        def sides(x: float, reach: float, top: float) -> tuple[float, float]:
            found = self.sink.fins.pockets(self.sink, [Clearing(x, 0.0, reach, top)] if reach else [])
            return found[0].window[:2] if found else (math.inf, math.inf)

        left, right = np.vectorize(sides, otypes=[float, float])(other.x, other.clearing, other.top)
        across = np.maximum(left - hole.x, hole.x - right)
        return np.maximum(across, np.abs(hole.y - other.y) - other.clearing) - hole.radius

    def takes_holes(self, source: Source, x: Array, y: Array, others: Sequence[Hole]) -> Mask:
        """Whether there is ample room for all the holes of a source's package, with the source at (x, y)."""
        ample: Mask = True
        for spec in placing.package_holes(source):
            for across, along in spec.at:
                trial = placing.place_hole(self.sink, self.route, spec, x + across, y + along, source.name)
                for room in self.hole_rooms(trial, others):
                    ample = ample & room.ample
        return ample

    def between(self, hole: Hole, clip: Clip) -> Room:
        wall = np.abs(hole.y - clip.y) - clip.reach - hole.cut_radius
        minimum = MIN_WALL
        if clip.side == "fins":
            below = clip.stock - clip.depth - hole.depth - hole.roof
            wall = np.where(hole.through, wall, np.maximum(wall, below))
            minimum = max(minimum, hole.radius - hole.cut_radius - clip.groove_depth)
        sizes = ("length",) if hole.spec.pattern else ()
        return Room("the channel", "the clip channel", wall, minimum, self.route.process.min_wall, sizes)

    def clip_rooms(self, clip: Clip) -> Iterator[Room]:
        sink, min_wall = self.sink, self.route.process.min_wall
        wall: Array = sink.floor_length / 2 - np.abs(clip.y) - clip.reach
        yield Room("the edge", "the edge", wall, MIN_WALL, min_wall, ("length",))
        if clip.side == "fins" and sink.hub:
            left = [sink.hub.diameter / 2 - clip.width / 2 + side * clip.y for side in (-1, 1)]
            top = reduce(np.minimum, [np.where(piece > TOLERANCE, piece, np.inf) for piece in left])
            wall = np.where(sink.base_thickness > 0, np.maximum(top - sink.lean, 0), np.inf)
            yield Room(*_HUB_WALL, wall, -np.inf, min_wall, (sink.hub.dimension,))
        for source in self.design.sources if clip.side == "mounting" else ():
            half = patch_extent(source)[1] / 2
            wall = np.abs(clip.y - source.at[1]) - clip.reach - half if source.size else -np.inf
            yield Room("a contact patch", f"the contact patch of {source.name}", wall, 0.0, 0.0)


def _far_apart(hole: Hole, x: Array, y: Array, reach: float) -> bool:
    """A quick way past most pairs of fixed features, of which there may be thousands."""
    fixed = all(isinstance(value, float) for value in (hole.x, hole.y, x, y))
    return fixed and math.hypot(hole.x - x, hole.y - y) > hole.radius + reach


def _hole_in_patch(hole: Hole, source: Source) -> Room:
    """Only a known package can rule a hole out. A hole placed under any other source is for its own screw."""
    assert source.size
    x, y = on_patch(source, hole.x, hole.y)
    radius = hole.cut_radius if hole.threaded else hole.diameter / 2
    beyond = np.abs(x) - source.size[0] / 2, np.abs(y) - source.size[1] / 2
    wall: Array = np.hypot(np.maximum(beyond[0], 0), np.maximum(beyond[1], 0)) - radius
    minimum: Array = -np.inf
    if source.package:
        places = *source.package.holes, *source.package.lead_holes
        own = reduce(np.minimum, [np.inf, *(np.hypot(x - a, y - b) for a, b in places)])
        wall = np.where(own < OWN_HOLE, np.inf, wall)
        minimum = np.where(own < NEAR_OWN_HOLE, -np.inf, 2 * TOLERANCE - radius)
    elif hole.placed_by_hand and hole.source is None and max(beyond) < TOLERANCE:
        wall = np.inf
    sizes = ("width", "length") if hole.spec.pattern else ()
    return Room("a contact patch", f"the contact patch of {source.name}", wall, minimum, 0.0, sizes)

"""The metal left between holes, the channel, contact patches and edges, and the nearest place that works."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial, reduce

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.geometry import holes as placing
from heatsink_cad.geometry.clearings import TOLERANCE
from heatsink_cad.geometry.clip import STEP, Clip, place_clip
from heatsink_cad.geometry.holes import Hole
from heatsink_cad.geometry.rule import Rule, Words, mm, number_mm, point
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.spec.design import Design, Route, Source

LEAST_WALL = 0.1e-3  # with less, two features have broken into one another
OWN_HOLE = 1e-3  # a hole this near a package's is the package's own
NEAR_OWN_HOLE = 3.5e-3


@dataclass(frozen=True)
class Room:
    """The wall between a feature and its neighbour."""

    kind: str  # the neighbour in a word or two
    neighbour: str
    wall: Array
    least: Array
    wanted: Array
    dimensions: tuple[str, ...] = ()

    @property
    def ample(self) -> Array:
        return self.wall > np.maximum(self.wanted, self.least) - TOLERANCE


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

    def rules(self) -> Iterator[Rule]:
        for index, source in enumerate(self.design.sources):
            yield from self._patch_rules(index, source)
        if self.clip:
            yield from self._stock_rules(self.clip)
            for room in self._clip_rooms(self.clip):
                yield from _room_rules(
                    room, "channel", "mounting.clip", lambda: "The clip channel", self._move_clip
                )
        for index, hole in enumerate(self.holes):
            subject, remedy = partial(describe, hole), partial(self._move_hole, hole)
            for room in self.hole_rooms(hole, self.holes[:index]):
                yield from _room_rules(room, "hole", hole.key, subject, remedy)

    def edge_rooms(self, hole: Hole) -> Iterator[Room]:
        sink, radius = self.sink, hole.cut_radius
        wanted = placing.edge_wall(hole.spec, self.route.process) + hole.radius - radius
        room = partial(Room, "the edge", "the edge", least=LEAST_WALL, wanted=wanted)
        free = not hole.spec.pattern or bool(hole.spec.at)
        if sink.family == "radial":
            height: Array = np.where(sink.on_base, sink.base_thickness, hole.depth) if sink.draft else 0
            rim = placing.face_diameter(sink) / 2 - sink.slope * height
            sizes = ("hub_diameter",) if not np.any(sink.base_thickness) else ("width",)
            yield room(rim - np.hypot(hole.x, hole.y) - radius, dimensions=sizes if free else ())
        else:
            yield room(sink.floor_width / 2 - np.abs(hole.x) - radius, dimensions=("width",) * free)
            yield room(sink.floor_length / 2 - np.abs(hole.y) - radius, dimensions=("length",) * free)

    def hole_rooms(self, hole: Hole, others: Iterable[Hole]) -> Iterator[Room]:
        sink, min_wall = self.sink, self.route.process.min_wall
        yield from self.edge_rooms(hole)
        if sink.family == "radial" and sink.hub == "solid":
            outside = placing.hub_room(sink, hole.spec, hole.x, hole.y)[1]
            wall = np.where(np.logical_and(hole.through, ~hole.in_hub), outside, np.inf)
            yield Room("the hub's wall", "the wall of the hub", wall, 0.0, 0.0, ("hub_diameter",))
        for other in others:
            if _far_apart(hole, other.x, other.y, other.radius + min_wall):
                continue
            radii = hole.cut_radius + other.cut_radius
            heads = 0.0 if hole.threaded or other.threaded else hole.radius + other.radius - radii
            wall = np.hypot(hole.x - other.x, hole.y - other.y) - radii
            sizes = ("width", "length") if hole.spec.pattern or other.spec.pattern else ()
            yield Room(
                "another hole", f"a hole of {other.key}", wall, max(heads, LEAST_WALL), min_wall, sizes
            )
        if self.clip:
            yield self._between(hole, self.clip)
        for source in self.design.sources:
            if (
                source.size
                and source.name != hole.source
                and not _far_apart(hole, *source.at, max(source.size))
            ):
                yield _hole_in_patch(hole, source)

    def _between(self, hole: Hole, clip: Clip) -> Room:
        wall = np.abs(hole.y - clip.y) - clip.reach - hole.cut_radius
        least = LEAST_WALL
        if clip.side == "fins":
            below = clip.stock - clip.depth - hole.depth - hole.roof
            wall = np.where(hole.through, wall, np.maximum(wall, below))
            least = max(least, hole.radius - hole.cut_radius - clip.groove_depth)
        sizes = ("length",) if hole.spec.pattern else ()
        return Room("the channel", "the clip channel", wall, least, self.route.process.min_wall, sizes)

    def _clip_rooms(self, clip: Clip) -> Iterator[Room]:
        sink, min_wall = self.sink, self.route.process.min_wall
        wall = sink.floor_length / 2 - np.abs(clip.y) - clip.reach
        yield Room("the edge", "the edge", wall, LEAST_WALL, min_wall, ("length",))
        if clip.side == "fins" and sink.family == "radial" and sink.hub == "solid":
            left = [sink.hub_diameter / 2 - clip.width / 2 + side * clip.y for side in (-1, 1)]
            top = reduce(np.minimum, [np.where(piece > TOLERANCE, piece, np.inf) for piece in left])
            wall = np.where(sink.base_thickness > 0, np.maximum(top - sink.lean, 0), np.inf)
            yield Room("the hub's wall", "the wall of the hub", wall, -np.inf, min_wall, ("hub_diameter",))
        for source in self.design.sources if clip.side == "mounting" else ():
            wall = np.abs(clip.y - source.at[1]) - clip.reach - source.size[1] / 2 if source.size else -np.inf
            yield Room("a contact patch", f"the contact patch of {source.name}", wall, 0.0, 0.0)

    def _stock_rules(self, clip: Clip) -> Iterator[Rule]:
        min_wall = self.route.process.min_wall

        def problem() -> str:
            left = clip.stock - clip.depth
            fault = f"leaves only {mm(left)} of" if left > 0 else "cuts through"
            return f"The clip channel is {mm(clip.depth)} deep, which {fault} the {mm(clip.stock)} under it."

        def remedy() -> str:
            shallower = f", or the channel {mm(clip.stock - min_wall)} deep" if clip.stock > min_wall else ""
            return f"Make the base {mm(clip.depth + min_wall)} thick{shallower}."

        for name, wall, hard in (
            ("channel through the base", LEAST_WALL, True),
            ("thin under the channel", min_wall, False),
        ):
            ok = clip.stock > clip.depth + wall - TOLERANCE
            yield Rule(name, ok, hard, "mounting.clip.depth", ("base_thickness",), problem, remedy)

    def _on_face(self, source: Source, x: Array, y: Array, corners: bool) -> Array:
        """With `corners`, all of the patch. Without, a sunflower's fin ends may carry its corners."""
        sink, (half_x, half_y) = self.sink, np.divide(source.size or (0, 0), 2).tolist()
        if sink.family != "radial":
            return (np.abs(x) + half_x < sink.width / 2 + TOLERANCE) & (
                np.abs(y) + half_y < sink.length / 2 + TOLERANCE
            )
        sides = np.maximum(np.hypot(np.abs(x) + half_x, y), np.hypot(x, np.abs(y) + half_y))
        farthest = np.hypot(np.abs(x) + half_x, np.abs(y) + half_y)
        face = placing.face_diameter(sink) / 2 + TOLERANCE
        return farthest < face if corners else (sides < face) & (farthest < sink.width / 2 + TOLERANCE)

    def _patch_rules(self, index: int, source: Source) -> Iterator[Rule]:
        if source.size is None:
            return
        sink, size = self.sink, f"{number_mm(source.size[0])} x {mm(source.size[1])}"

        def problem() -> str:
            face = f"{number_mm(sink.width)} x {mm(sink.length)}"
            if sink.family == "radial":
                face = f"{mm(placing.face_diameter(sink))} round"
            patch = f"The {size} contact patch of {source.name} at {point(*source.at)}"
            return f"{patch} runs off the {face} mounting face."

        def remedy() -> str:
            x, y = self._places(*source.at)
            place = _nearest(x, y, self._on_face(source, x, y, True), *source.at)
            larger = "hub" if sink.family == "radial" and not sink.base_thickness else "sink"
            return (
                f"The nearest place that works is at: {point(*place)}."
                if place
                else f"Make the {larger} larger."
            )

        key, ok = f"sources[{index}].at", self._on_face(source, *source.at, False)
        yield Rule("source off the face", ok, True, key, ("width", "length"), problem, remedy)
        if sink.family == "radial":
            ok = self._on_face(source, *source.at, True)
            yield Rule("source overhangs the hub", ok, False, key, ("hub_diameter",), problem, remedy)

    def _places(self, x: float, y: float) -> tuple[Array, Array]:
        """Round positions on the part of the face nearest a point: a row of x and a column of y."""
        offsets = np.arange(-120, 121) * STEP
        half_x, half_y = self.sink.width / 2, self.sink.length / 2
        return (
            round(min(max(x, -half_x), half_x) / STEP) * STEP + offsets[None, :],
            round(min(max(y, -half_y), half_y) / STEP) * STEP + offsets[:, None],
        )

    def _move_hole(self, hole: Hole) -> str:
        moved = self._move_pattern(hole) if (hole.x, hole.y) not in hole.spec.at else self._move_one(hole)
        if (
            self.clip
            and not self._between(hole, self.clip).ample
            and (place := self._clip_place()) is not None
        ):
            return f"{moved} Or move the channel to at: {number_mm(place)}."
        return moved

    def _move_one(self, hole: Hole) -> str:
        x, y = self._places(hole.x, hole.y)
        trial = placing.place_hole(self.sink, self.route, hole.spec, x, y, hole.source)
        others = [h for h in self.holes if h is not hole and not (hole.source and h.spec is hole.spec)]
        works = _all_ample(self.hole_rooms(trial, others))
        source = next((s for s in self.design.sources if s.name == hole.source), None)
        if source:
            x, y = x + source.at[0] - hole.x, y + source.at[1] - hole.y
            place = _nearest(x, y, works & self._on_face(source, x, y, True), *source.at)
        else:
            place = _nearest(x, y, works, hole.x, hole.y)
        if place is None:
            return "No place nearby works: use a smaller screw or a larger sink."
        return (
            f"The nearest place that works{f' for {source.name}' if source else ''} is at: {point(*place)}."
        )

    def _move_pattern(self, hole: Hole) -> str:
        sink, now = self.sink, placing.inset(hole.spec, self.route.process)
        insets = np.arange(1, min(sink.width, sink.length) / 2 / STEP) * STEP
        places = [placing.corner(sink, insets, signs) for signs in placing.CORNERS]
        trials = [placing.place_hole(sink, self.route, hole.spec, *place) for place in places]
        others = [h for h in self.holes if h.spec is not hole.spec or (h.x, h.y) in h.spec.at]
        rooms = [
            room for i, trial in enumerate(trials) for room in self.hole_rooms(trial, others + trials[:i])
        ]
        place = _nearest(insets, 0.0, _all_ample(rooms), now, 0.0)
        if place is None:
            return "No inset works: use a smaller screw or a larger sink, or place the holes with `at`."
        return f"The nearest place that works is inset: {number_mm(place[0])}."

    def _clip_place(self) -> float | None:
        assert self.clip
        half = self.sink.length / 2 // STEP
        trial = replace(self.clip, y=np.arange(-half, half + 1) * STEP)
        rooms = [*self._clip_rooms(trial), *(self._between(hole, trial) for hole in self.holes)]
        place = _nearest(trial.y, 0.0, _all_ample(rooms), self.clip.y, 0.0)
        return place[0] if place else None

    def _move_clip(self) -> str:
        assert self.clip
        if self.clip.side == "mounting" and any(source.size is None for source in self.design.sources):
            return (
                "A source with no size covers the whole face: give it a size or a package, or use side: fins."
            )
        place = self._clip_place()
        if place is None:
            other_side = ", or use side: fins" if self.clip.side == "mounting" else ""
            return f"No place works: make the channel narrower or the sink larger{other_side}."
        return f"The nearest place that works is at: {number_mm(place)}."


def describe(hole: Hole) -> str:
    kind = hole.type if hole.type.startswith("counter") else f"{hole.type} hole"
    return f"The {hole.screw.name} {kind} at {point(hole.x, hole.y)}"


def _far_apart(hole: Hole, x: Array, y: Array, reach: float) -> bool:
    """A quick way past most pairs of fixed features, of which there may be thousands."""
    fixed = all(isinstance(value, float) for value in (hole.x, hole.y, x, y))
    return fixed and math.hypot(hole.x - x, hole.y - y) > hole.radius + reach


def _hole_in_patch(hole: Hole, source: Source) -> Room:
    """Only a known package can rule a hole out: for any other source it may be the device's own screw."""
    assert source.size
    x, y = hole.x - source.at[0], hole.y - source.at[1]
    radius = hole.cut_radius if hole.threaded else hole.diameter / 2
    beyond = np.abs(x) - source.size[0] / 2, np.abs(y) - source.size[1] / 2
    wall = np.hypot(np.maximum(beyond[0], 0), np.maximum(beyond[1], 0)) - radius
    least: Array = -np.inf
    if source.package:
        own = reduce(np.minimum, [np.hypot(x - a, y - b) for a, b in source.package.holes], np.inf)
        wall = np.where(own < OWN_HOLE, np.inf, wall)
        least = np.where(own < NEAR_OWN_HOLE, -np.inf, 2 * TOLERANCE - radius)
    sizes = ("width", "length") if hole.spec.pattern else ()
    return Room("a contact patch", f"the contact patch of {source.name}", wall, least, 0.0, sizes)


def _room_rules(room: Room, feature: str, key: str, subject: Words, remedy: Words) -> Iterator[Rule]:
    def problem() -> str:
        if room.wall <= TOLERANCE:
            return f"{subject()} runs into {room.neighbour}."
        wanted = max(room.wanted, room.least)
        return f"{subject()} is {mm(room.wall)} from {room.neighbour}, and needs {mm(wanted)}."

    possible = room.wall > room.least - TOLERANCE
    if not np.all(ample := room.ample):
        yield Rule(f"{feature} runs into {room.kind}", possible, True, key, room.dimensions, problem, remedy)
        yield Rule(
            f"{feature} too near {room.kind}",
            ample | ~np.asarray(possible),
            False,
            key,
            room.dimensions,
            problem,
            remedy,
        )


def _all_ample(rooms: Iterable[Room]) -> Array:
    return reduce(np.logical_and, (room.ample for room in rooms), True)


def _nearest(x: Array, y: Array, works: Array, from_x: float, from_y: float) -> tuple[float, float] | None:
    x, y, works = np.broadcast_arrays(x, y, works)
    if not works.any():
        return None
    best = np.argmin(np.where(works, np.hypot(x - from_x, y - from_y).round(9), np.inf))
    return float(x.flat[best]), float(y.flat[best])

"""Clashes between features, as rules that name the nearest place that works."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial, reduce
from itertools import chain
from operator import and_

import numpy as np

from heatsink_cad.arrays import Array, Mask
from heatsink_cad.geometry.feasibility import HardRule, Rule, Words
from heatsink_cad.geometry.features import holes as placing
from heatsink_cad.geometry.features.clearings import clearings
from heatsink_cad.geometry.features.clip import STEP, Clip
from heatsink_cad.geometry.features.holes import Hole
from heatsink_cad.geometry.features.mounting import MIN_WALL, Mounting, Room
from heatsink_cad.geometry.features.patches import body_room, body_size, contact_area, on_face
from heatsink_cad.geometry.millimetres import TOLERANCE, mm, number_mm, point, round_down, round_up
from heatsink_cad.spec.design import Dimension, Source

MIN_CONTACT = 1e-6  # m²; by judgement, a patch with less on the face is off it
_NEAREST = "The nearest place that works"


def clash_rules(mounting: Mounting) -> Iterator[Rule]:
    for source in mounting.design.sources:
        yield from _patch_rules(mounting, source)
    if mounting.clip:
        yield from _stock_rules(mounting, mounting.clip)
        move = partial(_move_clip, mounting)
        for room in mounting.clip_rooms(mounting.clip):
            yield from _room_rules(room, "channel", "mounting.clip", lambda: "The clip channel", move)
    for index, hole in enumerate(mounting.holes):
        subject, remedy = partial(_describe, hole), partial(_move_hole, mounting, hole)
        # The corners of a pattern are all as far from the edge, so the first speaks for them.
        repeated = index and mounting.holes[index - 1].spec is hole.spec and not hole.placed_by_hand
        for room in mounting.hole_rooms(hole, mounting.holes[:index]):
            if not (repeated and room.kind == "the edge"):
                yield from _room_rules(room, "hole", hole.key, subject, remedy)
    yield from _one_piece_rules(mounting)


def _one_piece_rules(mounting: Mounting) -> Iterator[Rule]:
    sink = mounting.sink
    whole = sink.fins.holds_together(sink, clearings(sink, mounting.holes, mounting.clip))
    if not np.all(whole):
        yield HardRule(
            "pockets cut a piece loose",
            whole,
            key=mounting.holes[-1].key if mounting.holes else "mounting.clip",
            dimensions=("length",),
            problem=lambda: (
                "The pockets that make room for the screws or the clip cut a piece of the section loose."
            ),
            remedy=lambda: "Make the sink longer, move the holes, or use blind tapped holes.",
        )


def _stock_rules(mounting: Mounting, clip: Clip) -> Iterator[Rule]:
    min_wall = mounting.route.process.min_wall

    def problem() -> str:
        left = clip.stock - clip.depth
        fault = f"leaves only {mm(left)} of" if left > 0 else "cuts through"
        return f"The clip channel is {mm(clip.depth)} deep, which {fault} the {mm(clip.stock)} under it."

    def remedy() -> str:
        deepest, needed = round_down(clip.stock - min_wall), mm(round_up(clip.depth + min_wall))
        shallower = f", or the channel {mm(deepest)} deep" if deepest >= min_wall else ""
        if mounting.sink.family.bought:
            return f"Use a profile whose base is {needed} thick{shallower.replace('the', 'make the')}."
        thicker = f"the base {needed} thick" if mounting.sink.base_thickness else f"the fin_height {needed}"
        return f"Make {thicker}{shallower}."

    rule = partial(Rule, key="mounting.clip.depth", dimensions=("base_thickness",), problem=problem)
    possible, ample = (clip.stock > clip.depth + wall - TOLERANCE for wall in (MIN_WALL, min_wall))
    yield rule("channel through the base", possible, remedy=remedy, exact=True, hard=True)
    yield rule("thin under the channel", ample, remedy=remedy, exact=True)


def _patch_rules(mounting: Mounting, source: Source) -> Iterator[Rule]:
    if source.size is None:
        return
    sink, (x, y), (width, length) = mounting.sink, source.at, source.size
    hub = (sink.hub.dimension,) if sink.hub else ()

    def fault(words: str) -> Words:
        return lambda: f"{_describe_patch(source)} {words} the {sink.face.size_mm('x')} mm mounting face."

    rule = partial(
        Rule,
        key=f"sources[{source.entry}].at",
        problem=fault("runs off"),
        remedy=partial(_move_patch, mounting, source),
        dimensions=("width", "length", *hub),
    )
    held = on_face(sink, source, x, y, corners=False)
    if sink.bottom < 0 and not np.all(fits := body_room(sink, source, x) > -TOLERANCE):
        what = f"The {mm(body_size(source)[0])} wide {'body' if source.package else 'patch'} of {source.name}"
        words = f"{what} at {point(x, y)} runs into the fins that stand below the mounting face."
        yield rule("source runs into the fins", fits, problem=lambda: words, dimensions=(), hard=True)
    if source.unplaced:  # the place is ours, and was chosen for a face that holds it
        yield rule("source off the face", held, hard=True)
    elif not np.all(held):
        touches = contact_area(sink, source) > min(MIN_CONTACT, width * length / 2)
        yield rule("source off the face", touches, problem=fault("is off"), hard=True)
        enough = held | ~np.asarray(touches)
        for side, margin in sink.face.margins(x, y, width / 2, length / 2).items():
            ok = enough | (margin > -TOLERANCE) | _at_largest(mounting, side)
            yield rule("source overhangs the face", ok)
    if hub:
        ok = on_face(sink, source, x, y, corners=True) | ~np.asarray(held)
        yield rule("source overhangs the hub", ok, dimensions=hub)


def _at_largest(mounting: Mounting, side: str) -> Mask:
    """Whether the spec allows no more of this side of the face, so that an overhang is the user's choice."""
    sink, spec = mounting.sink, mounting.design.sink
    if sink.family.bought:  # a source must lie on the flat; only the length is the user's choice
        return side == "length" and sink.length > _largest(spec.length_of(mounting.route)) - TOLERANCE
    if side == "diameter":
        largest = min(_largest(each) for each in (spec.width, spec.length, spec.diameter) if each)
    else:
        largest = _largest(getattr(spec, side))
    reached = getattr(sink.outline, side) > largest - TOLERANCE
    if sink.hub and not np.all(sink.on_base):
        hub = sink.hub.diameter > _largest(spec.fins[sink.family.name].sizes[sink.hub.dimension]) - TOLERANCE
        return np.where(sink.on_base, reached, hub)
    return reached


def _largest(dimension: Dimension) -> float:
    low, high, step = dimension.low, dimension.high, dimension.step
    if step and low is not None and high is not None:
        return low + step * ((high - low + TOLERANCE) // step)
    return dimension.largest


def overhang_warnings(mounting: Mounting) -> Iterator[str]:
    """A warning for each source that overhangs one candidate."""
    sink = mounting.sink
    for source in mounting.design.sources:
        if source.size and not on_face(sink, source, *source.at, corners=False):
            area, whole = float(contact_area(sink, source)), source.size[0] * source.size[1]
            yield (
                f"{_describe_patch(source)} overhangs the {sink.face.size_mm('x')} mm mounting face. All its "
                f"heat is taken to enter through the overlap, {area * 1e6:.0f} of {whole * 1e6:.0f} mm², "
                "and the part that overhangs will run hotter than reported. "
                f"{_move_patch(mounting, source)}"
            )


def _describe_patch(source: Source) -> str:
    assert source.size
    size = f"{number_mm(source.size[0])} x {mm(source.size[1])}"
    return f"The {size} contact patch of {source.name} at {point(*source.at)}"


def _move_patch(mounting: Mounting, source: Source) -> str:
    if mounting.design.board:
        return _move_sink(mounting)
    x, y = _places(mounting, *source.at)
    place = _nearest(x, y, on_face(mounting.sink, source, x, y, corners=True), *source.at)
    sink = mounting.sink
    if place:
        return f"{_NEAREST} is at: {point(*place)}."
    if sink.family.bought and source.size and source.size[1] < sink.length + TOLERANCE:
        return "Use a profile with a wider flat, or name another face with sink.mounting_face."
    return f"Make the {'sink' if sink.base_thickness else 'hub'} larger."


def _move_sink(mounting: Mounting) -> str:
    """The board fixes its parts and its holes."""
    other = "Use a profile with a wider flat" if mounting.sink.family.bought else "Allow a larger sink"
    return f"{other}, or move the sink on the board with board.at."


def _places(mounting: Mounting, x: Array, y: Array) -> tuple[Array, Array]:
    """Round positions on the part of the face nearest a point: a row of x and a column of y."""
    offsets = np.arange(-120, 121) * STEP
    across, along, _ = mounting.sink.bounds
    x, y = (np.round(np.clip(at, *ends) / STEP) * STEP for at, ends in ((x, across), (y, along)))
    return x + offsets[None, :], y + offsets[:, None]


def _move_hole(mounting: Mounting, hole: Hole) -> str:
    if mounting.design.board and (hole.source or hole.key == placing.BOARD_KEY):
        return _move_sink(mounting)
    if hole.key == placing.BOARD_KEY:
        return "The board sets its place: make the sink larger, or leave this one out of board.holes."
    if hole.source and mounting.design.placement:
        return f"The board sets its place: make the sink larger, or hold {hole.source} with a clip."
    moved = _move_one(mounting, hole) if hole.placed_by_hand else _move_pattern(mounting, hole)
    in_the_way = mounting.clip and not mounting.between(hole, mounting.clip).ample
    if in_the_way and (place := _clip_place(mounting)) is not None:
        channel = f"move the channel to at: {number_mm(place)}."
        return f"{moved} Or {channel}" if moved.startswith(_NEAREST) else channel.capitalize()
    return moved


def _move_one(mounting: Mounting, hole: Hole) -> str:
    """A package's holes all move with it."""
    source = next((s for s in mounting.design.sources if s.name == hole.source), None)
    start = source.at if source else (hole.x, hole.y)
    x, y = _places(mounting, *start)
    others = [h for h in mounting.holes if h is not hole and not (source and h.source == hole.source)]
    if source:
        works = on_face(mounting.sink, source, x, y, corners=True) & mounting.takes_holes(
            source, x, y, others
        )
    else:
        trial = placing.place_hole(mounting.sink, mounting.route, hole.spec, x, y)
        works = _all_ample(mounting.hole_rooms(trial, others))
    place = _nearest(x, y, works, *start)
    if place is None:
        return f"No place nearby works: use {_smaller(hole)}a larger sink."
    return f"{_NEAREST}{f' for {source.name}' if source else ''} is at: {point(*place)}."


def _smaller(hole: Hole) -> str:
    return "" if hole.source else f"a smaller {'screw' if hole.spec.screw else 'hole'} or "


def _move_pattern(mounting: Mounting, hole: Hole) -> str:
    sink, now = mounting.sink, placing.inset(mounting.sink, mounting.route, hole.spec)
    insets = np.arange(1, float(min(sink.width, sink.length)) / 2 / STEP) * STEP
    places = [sink.face.corner(insets, signs) for signs in placing.CORNERS]
    trials = [placing.place_hole(sink, mounting.route, hole.spec, *place) for place in places]
    others = [h for h in mounting.holes if h.spec is not hole.spec or h.placed_by_hand]
    rooms = (mounting.hole_rooms(trial, others + trials[:i]) for i, trial in enumerate(trials))
    place = _nearest(insets, 0.0, _all_ample(chain(*rooms)), now, 0.0)
    if place is None:
        return f"No inset works: use {_smaller(hole)}a larger sink, or place the holes with `at`."
    return f"{_NEAREST} is inset: {number_mm(place[0])}."


def _clip_place(mounting: Mounting) -> float | None:
    assert mounting.clip
    half = float(mounting.sink.length) / 2 // STEP
    trial = replace(mounting.clip, y=np.arange(-half, half + 1) * STEP)
    rooms = [*mounting.clip_rooms(trial), *(mounting.between(hole, trial) for hole in mounting.holes)]
    place = _nearest(trial.y, 0.0, _all_ample(rooms), mounting.clip.y, 0.0)
    return place[0] if place else None


def _move_clip(mounting: Mounting) -> str:
    assert mounting.clip
    if mounting.clip.side == "mounting" and any(source.size is None for source in mounting.design.sources):
        return "A source with no size covers the whole face: give it a size or a package, or use side: fins."
    place = _clip_place(mounting)
    if place is None:
        other_side = ", or use side: fins" if mounting.clip.side == "mounting" else ""
        return f"No place works: make the channel narrower or the sink larger{other_side}."
    return f"{_NEAREST} is at: {number_mm(place)}."


def _describe(hole: Hole) -> str:
    return f"The {hole.name} at {point(hole.x, hole.y)}"


def _room_rules(room: Room, feature: str, key: str, subject: Words, remedy: Words) -> Iterator[Rule]:
    def problem() -> str:
        if room.wall <= TOLERANCE:
            return f"{subject()} runs into {room.neighbour}."
        wanted = max(room.wanted, room.minimum)
        return f"{subject()} is {mm(room.wall)} from {room.neighbour}, and needs {mm(wanted)}."

    possible = room.wall > room.minimum - TOLERANCE
    if not np.all(ample := room.ample):
        rule = partial(Rule, key=key, dimensions=room.dimensions, problem=problem, remedy=remedy, exact=True)
        yield rule(f"{feature} runs into {room.kind}", possible, hard=True)
        yield rule(f"{feature} too near {room.kind}", ample | ~np.asarray(possible))


def _all_ample(rooms: Iterable[Room]) -> Mask:
    return reduce(and_, (room.ample for room in rooms), True)


def _nearest(x: Array, y: Array, works: Mask, from_x: Array, from_y: Array) -> tuple[float, float] | None:
    x, y, works = np.broadcast_arrays(x, y, works)
    if not works.any():
        return None
    best = np.argmin(np.where(works, np.hypot(x - from_x, y - from_y).round(9), np.inf))
    return float(x.flat[best]), float(y.flat[best])

"""A sink that lies over flat parts, or on tabs: its turn, its centre, its sizes and its bosses. In m."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely

from heatsink_cad.spec.meeting import landings as bosses
from heatsink_cad.spec.meeting.overhead import overhead_of
from heatsink_cad.spec.meeting.plan import (
    ENDLESS,
    SLACK,
    Box,
    Span,
    as_kicad,
    box_of,
    centre_for,
    corners_of,
    cross,
    from_kicad,
    level,
    mm,
    polygons,
    rectangle,
)
from heatsink_cad.spec.meeting.seating import Seating, Task
from heatsink_cad.spec.meeting.sources import patch_in
from heatsink_cad.spec.mistakes import Problem, either
from heatsink_cad.spec.underside import Landing, Placement, Point, Underside

_SIDES = "width", "length"
_SMALLER = 0.9  # by judgement: another seat is searched if it needs at most this share of the area
_ROUND = 0.82  # by judgement: a board that fills less of its box, as a disc does, has no way of its own


@dataclass(frozen=True)
class _Seat:
    """In a frame that is turned as the sink is, and whose origin is the board's."""

    degrees: float
    frame: Placement
    patches: Box
    board: Box
    reach: Box  # as much of the board as one piece of metal can cover
    centre: Point
    landings: list[Landing]
    cramped: dict[str, str]
    free: bool  # it may overhang the board
    largest: Point
    least: Point

    @property
    def covers(self) -> bool:
        return all(least <= most + 1e-4 for least, most in zip(self.least, self.largest, strict=True))


def seat_flat(task: Task) -> Seating:
    turns = [_seat(task, degrees) for degrees in _directions(task)]
    sized = all(side.largest < math.inf for side in task.asked.sides)
    # Shorter channels cool better. A sink whose size is given keeps its width along KiCad's x if it can.
    seat = min(
        turns,
        key=lambda s: (not s.covers, s.free, -len(s.landings), 0 if sized else round(s.reach[1].size, 4)),
    )
    _check(task, seat)
    frame = replace(seat.frame, origin=seat.frame.to_board((*seat.centre, 0.0)))
    landings, region = (
        bosses.moved(seat.landings, seat.centre),
        shapely.Polygon(rectangle((0, 0), seat.largest)),
    )
    edge = polygons([task.board.outline], frame, (0, 1))[0]
    trimmed = not seat.free and not edge.buffer(4 * SLACK).contains(edge.envelope)
    over = overhead_of(task, frame, region, landings)
    width, length = (
        math.inf if seat.free else span.room_about(at)
        for span, at in zip(seat.board, seat.centre, strict=True)
    )
    fixed = task.keys.outline == "board"
    across, along = (
        Span(most if fixed else min(least, most), most)
        for least, most in zip(seat.least, seat.largest, strict=True)
    )
    return Seating(
        placement=replace(frame, origin=frame.to_board((0.0, 0.0, over.standoff))),
        underside=Underside(over.standoff, over.keep_outs, landings, corners_of(edge) if trimmed else ()),
        pedestals=over.pedestals,
        standoff=over.standoff,
        sides=(across, along),
        deepest=math.inf,
        room=(width, length, math.inf),
        guesses=over.guesses,
        pins=_pins(task, seat) | {"standoff": round(over.standoff * 1e3, 6)},
        seats=_smaller_seats(task, seat),
        warnings=_warnings(task, seat),
    )


def _directions(task: Task) -> list[float]:
    """Of the sink's +y, in degrees anticlockwise from the board's x."""
    fins = task.keys.fins if task.keys.file else "y"
    if fins in ("normal", "parallel"):
        problem = f"`{fins}` is for a sink behind upright parts, and this one lies over the board."
        raise Problem(problem, "Write x, y or an angle.", "board", "fins")
    if fins is not None:
        return [{"x": 0.0, "y": 90.0}[fins] if isinstance(fins, str) else fins]
    outline = shapely.Polygon(task.board.outline)
    corners = np.array(outline.convex_hull.exterior.coords)
    steps = np.diff(corners, axis=0)
    turns = sorted({0.0, *(np.degrees(np.arctan2(steps[:, 1], steps[:, 0])).round(3) % 90).round(3).tolist()})

    def area(degrees: float) -> float:
        axes = np.array([level(degrees)[:2], level(degrees + 90)[:2]])
        return round(float(np.ptp(corners @ axes.T, axis=0).prod()), 8)

    turn = min(turns, key=area)
    if outline.convex_hull.area < _ROUND * area(turn) and area(0.0) < 1.02 * area(turn):
        turn = 0.0
    return sorted((turn, turn + 90), key=lambda each: abs(each - 90))


def _seat(task: Task, degrees: float) -> _Seat:
    y, keys, asked = level(degrees), task.keys, task.asked
    face = task.board.face(task.side)
    frame = Placement(task.way, (0.0, 0.0, face), (cross(y, task.outward), y, task.outward))
    patches = box_of(corner for touch in task.touches for corner in patch_in(touch, frame))
    board = box_of(frame.to_sink((*corner, face)) for corner in task.board.outline)
    at = None if keys.file else (0.0, 0.0)
    at = frame.to_sink((*from_kicad(keys.at), face))[:2] if keys.at else at
    rooms = [span.room_about(at[axis] if at else span.middle) for axis, span in enumerate(board)]
    overhangs = any(side.smallest > room + SLACK for side, room in zip(asked.sides, rooms, strict=True))
    free = not keys.file or keys.outline == "free" or (keys.outline is None and overhangs)
    piece = bosses.open_ground(task, frame)
    left, near, right, far = (
        piece.bounds if piece.area else (board[0].low, board[1].low, board[0].high, board[1].high)
    )
    whole = keys.outline == "board" or not keys.file
    reach = board if whole else (Span(left, right), Span(near, far))
    usual = [span.room_about(at[axis] if at else span.middle) for axis, span in enumerate(reach)]
    sizes = [
        side.largest if free and side.largest < math.inf else max(min(side.largest, room), side.smallest)
        for side, room in zip(asked.sides, usual, strict=True)
    ]
    largest = (min(sizes), min(sizes)) if asked.round else (sizes[0], sizes[1])
    named = bosses.named_holes(task)
    usable, cramped = bosses.usable_landings(task, task.board.holes if named is None else named, frame)
    if named is None:
        parted = [each for each in usable if piece.distance(shapely.Point(each.at)) > each.diameter / 2]
        cramped |= {each.name: "connectors and tall parts bar the way there" for each in parted}
        usable = [each for each in usable if each not in parted]
    bounds = [
        own if size <= own.size + SLACK else all_of
        for own, all_of, size in zip(reach, board, largest, strict=True)
    ]

    def seated(landings: list[Landing]) -> _Seat:
        need = bosses.with_landings(patches, landings)
        centre = at or _written(
            frame, [centre_for(*each) for each in zip(need, bounds, largest, strict=True)]
        )
        least = _least(
            task,
            frame,
            need,
            landings,
            centre,
            (ENDLESS, ENDLESS) if free else reach if named is None else board,
        )
        return _Seat(degrees, frame, patches, board, reach, centre, landings, cramped, free, largest, least)

    if named is not None:
        return seated(usable)
    kept: list[Landing] = []
    for landing in sorted(usable, key=lambda each: math.dist(each.at, [span.middle for span in patches])):
        kept += [landing] * seated([*kept, landing]).covers
    return seated([each for each in usable if each in kept])


def _written(frame: Placement, centre: list[float]) -> Point:
    """The centre as `board.at` gives it back."""
    place = from_kicad(as_kicad(frame.to_board((centre[0], centre[1], 0.0))))
    return frame.to_sink((*place, 0.0))[:2]


def _least(
    task: Task, frame: Placement, need: Box, landings: list[Landing], centre: Point, room: Box
) -> Point:
    """The width and length that cover the sources and the bosses."""
    if task.asked.round:
        reaches = [math.dist(each, centre) for touch in task.touches for each in patch_in(touch, frame)]
        reaches += [math.dist(each.at, centre) + bosses.reach_of(each) for each in landings]
        diameter = Span(0.0, max(reaches)).covered_from(0.0)
        return diameter, diameter
    width, length = (
        Span(max(span.low, limit.low), min(span.high, limit.high)).covered_from(at)
        for span, limit, at in zip(need, room, centre, strict=True)
    )
    return width, length


def _check(task: Task, seat: _Seat) -> None:
    keys = task.keys
    if keys.fins_from:
        problem = "This is for a sink behind upright parts, and this one lies over the board."
        raise Problem(problem, "Remove it. The base's height is `standoff`.", "board", "fins_from")
    if keys.holes is not None and seat.cramped:
        name, why = next(iter(seat.cramped.items()))
        remedy = "Leave it out of `holes`, or give a smaller `screw`."
        raise Problem(f"No boss fits on {name}: {why}.", remedy, "board", "holes")
    for axis, (name, side) in enumerate(zip(_SIDES, task.asked.sides, strict=True)):
        room, whole = seat.board[axis].room_about(seat.centre[axis]), seat.board[axis].size
        if not seat.free and side.smallest > room + SLACK:
            about = " about `board.at`" * (room < whole - 2e-5)
            problem = f"The board has room for a {name} of {mm(room)} mm{about}."
            raise Problem(problem, "Make the sink smaller, or write `board.outline: free`.", "sink", name)
        if keys.outline == "board" and seat.largest[axis] < whole - 2e-5 and not task.asked.round:
            problem = f"The board's outline takes a {name} of {mm(whole)} mm, centred on the board."
            remedy = f"Remove `sink.{name}` and `board.at`, or write `outline: smaller`."
            raise Problem(problem, remedy, "board", "outline")
    # One part that is larger than its sink only overhangs it.
    if not seat.covers and (seat.landings or (keys.file and (task.touches[1:] or keys.at))):
        names = [touch.part.ref for touch in task.touches] + [each.name for each in seat.landings]
        size = mm(seat.least[0]) + (" mm across" if task.asked.round else f" x {mm(seat.least[1])} mm")
        problem = f"To cover {either(names, 'and')}, the sink must be at least {size}."
        others = [", name fewer `board.holes`"] * bool(seat.landings) + [", move `board.at`"] * bool(keys.at)
        short = _SIDES[seat.least[0] <= seat.largest[0] + 1e-4]
        raise Problem(problem, f"Allow a larger sink{''.join(others)}, or cool fewer parts.", "sink", short)


def _pins(task: Task, seat: _Seat) -> dict[str, Any]:
    if not task.keys.file:
        return {}
    return {
        "fins": {0.0: "x", 90.0: "y"}.get(seat.degrees, seat.degrees),
        "at": as_kicad(seat.frame.to_board((*seat.centre, 0.0))),
        "holes": [each.name for each in seat.landings] or "none",
        "outline": "free" if seat.free else "smaller",
    }


def _smaller_seats(task: Task, seat: _Seat) -> list[dict[tuple[str, str], Any]]:
    """About the sources and as few holes as hold it, where the goal may be met with less than the board."""
    keys = task.keys
    if not keys.file or keys.at or keys.outline == "board":
        return []
    if all(side.fixed for side in task.asked.sides):
        return []
    named, seats, load = keys.holes is not None, [], bosses.load_centre(task, seat.frame)
    few = seat.landings if named else bosses.fewest_that_hold(seat.patches, seat.landings, load)
    # A profile has its own width, and may be too narrow to reach any hole.
    for landings in [few, *([[]] if task.asked.bought and few and not named else [])]:
        need = bosses.with_landings(seat.patches, landings)
        if math.prod(span.size for span in need) < _SMALLER * math.prod(seat.least):
            x, y = (
                centre_for(span, ENDLESS if seat.free else room, max(span.size, side.smallest))
                for span, room, side in zip(need, seat.reach, task.asked.sides, strict=True)
            )
            pins = _pins(task, replace(seat, centre=(x, y), landings=landings))
            seats.append({("board", key): pins[key] for key in (["at"] if named else ["at", "holes"])})
    return seats


def _warnings(task: Task, seat: _Seat) -> list[str]:
    """A hole beyond the sink is missed only if the other screws do not surround the sources."""
    is_held = bosses.lever(seat.landings, bosses.load_centre(task, seat.frame)) < bosses.STRADDLE
    missed: dict[str, list[str]] = {}
    for hole in (hole for hole in task.board.holes if hole.name in seat.cramped):
        offsets = np.subtract(seat.frame.to_sink((*hole.at, 0.0))[:2], seat.centre)
        if not is_held or np.all(2 * np.abs(offsets) < seat.largest):
            missed.setdefault(seat.cramped[hole.name], []).append(hole.name)
    found = [f"No boss stands on {either(names, 'or')}: {why}." for why, names in missed.items()]
    if seat.free and task.keys.file and task.keys.outline is None:
        size = " x ".join(mm(span.size) for span in seat.board)
        found.append(
            f"The sink overhangs the board, which is {size} mm. Write `board.outline: free` if it may."
        )
    return found

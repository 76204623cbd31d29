"""A sink that stands behind a row of upright parts. Lengths are in m.

The row's frame has x along the row, y away from the board and z out of the tabs, from the outermost.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np
import shapely

from heatsink_cad.spec.design import Dimension
from heatsink_cad.spec.meeting.plan import (
    ENDLESS,
    SLACK,
    Span,
    as_kicad,
    box_of,
    centre_for,
    corners_of,
    cross,
    from_kicad,
    mm,
    pieces_of,
)
from heatsink_cad.spec.meeting.room import (
    MIN_BASE,
    Neighbour,
    Room,
    Wish,
    best_room,
    covered,
    cramped,
    meet,
    neighbours_of,
    thickest_base,
)
from heatsink_cad.spec.meeting.seating import Seating, Task
from heatsink_cad.spec.meeting.sources import patch_in
from heatsink_cad.spec.mistakes import Problem, either
from heatsink_cad.spec.underside import Guess, KeepOut, Placement, Point, Underside

# All by judgement.
MAX_LIFT = 4.5e-3  # of the sink's edge, to pass over low parts
LEVEL = 0.1e-3  # tabs this near to one plane are drawn into it by their screws
ROUND_HOLE = 4e-3  # of metal, from a screw's centre to the edge
USUAL_MARGIN, USUAL_HEIGHT, USUAL_DEPTH = 30e-3, 50e-3, 40e-3  # where the spec gives none: as stock sinks are
IN_FRONT = 25e-3  # how far before the tabs a neighbour may meet a two-sided profile
LOWER_SINKS = 3  # that are searched besides the highest
CRAMPED = 0.6  # of the depth that is asked for. With less room, the user is told what takes it
FAR = 1.0  # beyond any sink


def seat_upright(task: Task) -> Seating:
    """Connectors stay open from above, unless the spec asks for a sink that fits only by passing over one."""
    try:
        return _settled(task)
    except Problem:
        with suppress(Problem):
            return _settled(replace(task, obstacles=[each.as_covered() for each in task.obstacles]))
        raise


def _settled(task: Task) -> Seating:
    """The second pass is the one that resolved.yaml makes, with all that the first has chosen."""
    first = _seat(task)
    return replace(_seat(replace(task, keys=task.keys.model_copy(update=first.pins))), seats=first.seats)


_T = TypeVar("_T")


def _in_order(pair: tuple[_T, _T], crossed: bool) -> tuple[_T, _T]:
    """From along the row and away from the board, to the sink's width and length; or back."""
    return (pair[1], pair[0]) if crossed else pair


def _seat(task: Task) -> Seating:
    keys, asked = task.keys, task.asked
    fins = _fins(task)
    crossed = fins != "normal"
    (wide, tall), names = _in_order(asked.sides, crossed), _in_order(("width", "length"), crossed)
    row, pedestals = _row_frame(task)
    need, tabs = box_of(_to_cover(task, row))
    lift = min(tabs.low, MAX_LIFT) if keys.standoff is None else keys.standoff / 1e3
    if lift > tabs.low + SLACK:
        problem = f"The tabs begin {mm(tabs.low)} mm above the board, so the sink would miss them."
        raise Problem(problem, "Lower it, or leave `standoff` out.", "board", "standoff")
    wish = _wish(task, row, need, wide, lift + _heights(tall, tabs.high - lift)[0])
    neighbours = neighbours_of(task, row)
    room = best_room(
        task, [each for each in neighbours if each.top > lift + 1e-9 and each.depth.high > 0], wish
    )
    at = _centre(row, room, wish, asked.bought) if wish.at is None else wish.at
    least = need.covered_from(at)
    widest = max(room.along.room_about(at), wide.smallest, least)
    widths = Span(
        least, min(widest, wide.largest if wide.largest < math.inf else max(wish.widths.high, least))
    )
    deepest = max(room.depth - task.over_tips, asked.height.low, MIN_BASE)
    beside = [each for each in neighbours if meet(each.along, Span(at - widest / 2, at + widest / 2))]
    beside = [
        each
        for each in beside
        if meet(each.depth, Span(-IN_FRONT if asked.bought else -max(pedestals), deepest))
    ]
    reached = [each for each in beside if meet(each.along, Span(at - widths.high / 2, at + widths.high / 2))]
    if keys.standoff is None:
        tops = [each.top for each in reached if each.top <= lift + 1e-9 and each.depth.low < wish.deepest]
        lift = min(math.ceil(max([task.clearance, *tops]) * 1e4 - 1e-6) / 1e4, round(tabs.low, 6))
    heights = _heights(tall, tabs.high - lift, widths.high if asked.round else None)
    _check_cover(task, names[0], "along the row", least, widths.high)
    _check_cover(task, names[1], "from the board", tabs.high - lift, heights[0])

    x, y, z = row.axes
    axes = (x, y, z) if fins == "normal" else (y, cross(z, y), z)
    placement = Placement("upright", row.to_board((at, lift + heights[0] / 2, 0.0)), axes)
    cut = [each for each in beside if each.top > lift + 1e-9 and each not in room.passed]
    keep_outs = tuple(each for neighbour in cut for each in _keep_outs(task, neighbour, row, placement))
    strip = _in_plan(Span(at - FAR, at + FAR), room.fins_from, row, placement).bounds
    finless = (tuple(round(each, 9) for each in strip),) if room.fins_from > lift else ()
    across, along = _in_order((widths, Span(heights[0], heights[0])), crossed)
    width, length = _in_order((widest, heights[0]), crossed)
    pins: dict[str, Any] = {
        "fins": fins,
        "at": as_kicad(row.to_board((at, 0.0, 0.0))),
        "outline": "free" if wish.edges == ENDLESS else "smaller",
        "standoff": round(lift * 1e3, 6),
        "fins_from": round(room.fins_from * 1e3, 6),
    }
    return Seating(
        placement=placement,
        underside=Underside(0.0, keep_outs, finless=finless),  # type: ignore[arg-type]
        pedestals=pedestals,
        standoff=lift,
        sides=(across, along),
        deepest=min(deepest, wish.deepest),
        room=(width, length, deepest),
        guesses=list(_guesses(task, beside, room, at, lift, crossed)),
        pins=pins,
        seats=_lower_seats(task, row, need, heights[1:], "diameter" if asked.round else names[1], wide),
        thickest_base=thickest_base(room, Span(at - widest / 2, at + widest / 2)),
        warnings=[
            *covered(reached, min(deepest, wish.deepest)),
            *(cramped(room, neighbours, lift) if deepest < CRAMPED * wish.deepest else ()),
        ],
    )


def _fins(task: Task) -> str:
    fins = task.keys.fins or ("parallel" if task.blown_along else "normal")
    if task.keys.fins not in (None, "normal", "parallel"):
        problem = "The sink stands behind upright parts, so their tabs set its turn."
        raise Problem(problem, "Write `normal` or `parallel`, to the board.", "board", "fins")
    if task.keys.outline == "board":
        problem = "The sink stands behind upright parts, so it cannot have the board's outline."
        raise Problem(problem, "Remove `outline`.", "board", "outline")
    return str(fins)


def _row_frame(task: Task) -> tuple[Placement, list[float]]:
    """The frame, and each tab's pedestal."""
    a, b, _ = np.mean([touch.part.contact.normal for touch in task.touches], axis=0).tolist()
    x = cross(task.outward, (a / math.hypot(a, b), b / math.hypot(a, b), 0.0))
    frame = Placement(
        "upright", (0.0, 0.0, task.board.face(task.side)), (x, task.outward, cross(x, task.outward))
    )
    faces = [frame.to_sink(touch.part.contact.centre)[2] + touch.gap for touch in task.touches]
    steps = [round(max(faces) - face, 6) for face in faces]
    return replace(frame, origin=frame.to_board((0.0, 0.0, max(faces)))), [s * (s > LEVEL) for s in steps]


def _to_cover(task: Task, row: Placement) -> Iterator[Point]:
    for touch in task.touches:
        yield from patch_in(touch, row)
        for x, y, _ in map(row.to_sink, touch.part.contact.holes):
            yield from ((x + side * ROUND_HOLE, y + ROUND_HOLE) for side in (-1, 1))


def _wish(task: Task, row: Placement, need: Span, wide: Dimension, top: float) -> Wish:
    keys, height = task.keys, task.asked.height
    edges = Span.of(row.to_sink((*corner, 0.0))[0] for corner in task.board.outline)
    at = row.to_sink((*from_kicad(keys.at), 0.0))[0] if keys.at else None
    within = edges.room_about(edges.middle if at is None else at)
    fits = within + SLACK >= wide.smallest and edges.low <= need.low and need.high <= edges.high
    if keys.outline == "smaller" and not fits:
        problem = f"The board has room for {mm(within)} mm along the row, and the sink needs more."
        raise Problem(problem, "Make the sink smaller, or write `outline: free`.", "board", "outline")
    usual = max(round(need.size + 2 * USUAL_MARGIN, 3), wide.smallest)
    return Wish(
        need,
        edges if fits and keys.outline != "free" else ENDLESS,
        at,
        Span(wide.smallest, wide.largest if wide.largest < math.inf else usual),
        height.high if height.high < math.inf else max(USUAL_DEPTH, height.low + task.asked.open_depth),
        top,
    )


def _centre(row: Placement, room: Room, wish: Wish, bought: bool) -> float:
    """Along the row, as `board.at` gives it back. Any size that the spec allows must still cover the tabs."""
    size = max(min(wish.widths.high, room.along.size), wish.widths.low, wish.need.size)
    spare = 0.0 if bought else (size - wish.need.size) / 2  # a profile's flat is in its middle
    centre = min(
        max(centre_for(wish.need, room.along, size), wish.need.middle - spare), wish.need.middle + spare
    )
    return row.to_sink((*from_kicad(as_kicad(row.to_board((centre, 0.0, 0.0)))), 0.0))[0]


def _heights(tall: Dimension, needed: float, diameter: float | None = None) -> list[float]:
    """The sink's sizes away from the board that are worth a search, the greatest first.

    Its edge stays at the board and its origin at its centre, so each is a design of its own.
    """
    if tall.values:
        listed = [each for each in tall.values if each >= needed - SLACK] or [tall.largest]
    else:
        low = max(tall.smallest, math.ceil(needed * 1e3 - 1e-3) / 1e3)
        high = tall.largest if tall.largest < math.inf else diameter or max(USUAL_HEIGHT, round(1.5 * low, 3))
        step = tall.step or 1e-3
        anchor = tall.low if tall.step and tall.low is not None else high
        first, last = math.ceil((low - anchor) / step - 1e-6), math.floor((high - anchor) / step + 1e-6)
        listed = (anchor + step * np.arange(first, last + 1)).round(9).tolist() or [high]
    picks = np.linspace(len(listed) - 1, 0, LOWER_SINKS + 1).round().astype(int)
    return list(dict.fromkeys(listed[index] for index in picks))


def _check_cover(task: Task, side: str, way: str, needed: float, allowed: float) -> None:
    if needed > allowed + 1e-4:
        names = either((touch.part.ref for touch in task.touches), "and")
        problem = f"To reach all of {names}, the sink must measure {mm(needed)} mm {way}."
        raise Problem(problem, f"Allow a greater {side}.", "sink", side)


def _in_plan(along: Span, top: float, row: Placement, placement: Placement) -> shapely.Polygon:
    """From under the board up to a height, in the sink's x and y."""
    corners = [row.to_board((x, y, 0.0)) for x in along for y in (-0.01, min(top, FAR))]
    return shapely.MultiPoint([placement.to_sink(each)[:2] for each in corners]).convex_hull


def _keep_outs(task: Task, neighbour: Neighbour, row: Placement, placement: Placement) -> list[KeepOut]:
    """From before the tabs to the neighbour's far side, less the tabs themselves."""
    name, shape = neighbour.obstacle.name, _in_plan(neighbour.along, neighbour.top, row, placement)
    body = shape.buffer(-task.clearance - SLACK)
    for touch in task.touches if neighbour.depth.high > 0 else ():
        patch = shapely.Polygon(patch_in(touch, placement))
        if body.intersection(patch).area > 0.25 * patch.area:
            raise _in_the_way(task, neighbour, touch.part.ref)
        if not body.intersects(patch):
            shape = shape.difference(patch)
    return [KeepOut(name, corners_of(each), round(neighbour.depth.high, 9)) for each in pieces_of(shape)]


def _in_the_way(task: Task, neighbour: Neighbour, source: str) -> Problem:
    name, room = neighbour.obstacle.name, neighbour.depth.low
    problem = f"{name} stands {mm(max(room + task.clearance, 0.0))} mm behind the tab of {source}."
    otherwise = "If it is lower, or is not fitted, say so in `board.heights`."
    if room < MIN_BASE:
        return Problem(f"{problem} No sink fits between them.", f"Move it. {otherwise}", "board")
    most = f"{math.floor(room * 1e4 + 1e-6) / 10:g} mm"
    if math.isinf(neighbour.top):
        remedy = (
            f"It must stay in reach, so keep the sink's `height` within {most}, or leave its heights out."
        )
    elif task.asked.bought:
        remedy = f"Use a profile no more than {most} high, or a made part. {otherwise}"
    else:
        remedy = f"Keep the base within {most}, and leave room for fins above {name}. {otherwise}"
    return Problem(f"{problem} This sink would run into it.", remedy, "sink")


def _guesses(
    task: Task, neighbours: Sequence[Neighbour], room: Room, at: float, lift: float, crossed: bool
) -> Iterator[Guess]:
    yield from (Guess(t.part.ref, t.part.height, True) for t in task.touches if t.part.height.guessed)
    for each in neighbours:
        obstacle, ceiling = each.obstacle, room.fins_from if each in room.passed else lift
        if obstacle.guess and obstacle.matters(ceiling - task.clearance):
            width, length = _in_order(
                (2 * max(each.along.low - at, at - each.along.high) + 4 * SLACK, 0.0), crossed
            )
            yield Guess(obstacle.name, obstacle.guess, False, (width, length, each.depth.low + SLACK))


def _lower_seats(
    task: Task, row: Placement, need: Span, heights: list[float], key: str, wide: Dimension
) -> list[dict[tuple[str, str], Any]]:
    """About the middle of the row, where the goal may be met with less than all the room."""
    centre = task.keys.at or (None if wide.fixed else as_kicad(row.to_board((need.middle, 0.0, 0.0))))
    anew = {("board", "at"): centre, ("board", "fins_from"): task.keys.fins_from}
    return [anew | {("sink", key): round(each * 1e3, 6)} for each in heights]

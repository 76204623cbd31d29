"""A sink that stands behind a row of upright parts. Lengths are in m.

The row's frame has x along the row, y away from the board and z out of the tabs, from the outermost.
"""

import math
from dataclasses import replace
from typing import Any, NamedTuple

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
    polygons,
)
from heatsink_cad.spec.meeting.seating import Seating, Task
from heatsink_cad.spec.meeting.sources import patch_in
from heatsink_cad.spec.mistakes import Problem, either
from heatsink_cad.spec.underside import Guess, KeepOut, Placement, Underside

# All by judgement.
MAX_LIFT = 4e-3  # of the sink's edge, to pass over low parts
LEVEL = 0.1e-3  # tabs this near to one plane are drawn into it by their screws
ABOVE_HOLE = 4e-3  # of metal, from a screw's centre to the edge
MIN_DEPTH = 8e-3  # with less room behind a tab, the sink is notched and not made thinner
USUAL_MARGIN, USUAL_HEIGHT, USUAL_DEPTH = 30e-3, 50e-3, 40e-3  # where the spec gives none: as stock sinks are
IN_FRONT = 25e-3  # how far before the tabs a neighbour may meet a pedestal, or a two-sided profile
HEIGHTS_TRIED = 3


class _Neighbour(NamedTuple):
    """With its clearance all round."""

    index: int  # among the obstacles  # type: ignore[assignment]
    along: Span
    depth: Span
    top: float


class _Room(NamedTuple):
    along: Span
    depth: float


def seat_upright(task: Task) -> Seating:
    keys, asked = task.keys, task.asked
    fins = keys.fins or ("parallel" if task.blown_along else "normal")
    _check_keys(task, fins)
    wide, tall = asked.sides if fins == "normal" else asked.sides[::-1]
    row, pedestals = _row_frame(task)
    corners = [corner for touch in task.touches for corner in patch_in(touch, row)]
    holes = [row.to_sink(hole) for touch in task.touches for hole in touch.part.contact.holes]
    corners += [(x + a * ABOVE_HOLE, y + ABOVE_HOLE) for x, y, _ in holes for a in (-1, 1)]
    need, heights = box_of(corners)
    neighbours = _neighbours(task, row)
    lift = min(heights.low, MAX_LIFT) if keys.standoff is None else keys.standoff / 1e3
    if lift > heights.low + SLACK:
        problem = f"The tabs begin {mm(heights.low)} mm above the board, so the sink would miss them."
        raise Problem(problem, "Lower it, or leave `standoff` out.", "board", "standoff")
    edges = Span.of(row.to_sink((*corner, 0.0))[0] for corner in task.board.outline)
    at = row.to_sink((*from_kicad(keys.at), 0.0))[0] if keys.at else None
    within = edges.room_about(edges.middle if at is None else at)
    fits = within + SLACK >= wide.smallest and edges.low <= need.low and need.high <= edges.high
    free = keys.outline == "free" or (keys.outline is None and not fits)
    if not (fits or free):
        problem = f"The board has room for {mm(within)} mm along the row, and the sink needs more."
        raise Problem(problem, "Make the sink smaller, or write `board.outline: free`.", "board", "outline")

    widest = wide.largest if wide.largest < math.inf else max(need.size + 2 * USUAL_MARGIN, wide.smallest)
    deepest = asked.height.high if asked.height.high < math.inf else max(USUAL_DEPTH, asked.height.low)
    tall_ones = [each for each in neighbours if each.top > lift + 1e-9 and each.depth.high > 0]
    room = _best_room(task, tall_ones, need, ENDLESS if free else edges, at, (wide.smallest, widest, deepest))
    if at is None:
        centre = centre_for(need, room.along, max(min(widest, room.along.size), wide.smallest))
        at = row.to_sink((*from_kicad(as_kicad(row.to_board((centre, 0.0, 0.0)))), 0.0))[0]
    least = need.covered_from(at)
    most = max(room.along.room_about(at), wide.smallest, least)
    widths = Span(least, min(most, widest if wide.largest < math.inf else max(round(widest, 3), least)))
    depth = max(room.depth - task.over_tips, asked.height.low, MIN_DEPTH / 2)
    reach = Span(at - widths.high / 2, at + widths.high / 2), Span(-max(pedestals), min(depth, deepest))
    near = [each for each in neighbours if _meet(each.along, reach[0])]
    behind = [each for each in near if _meet(each.depth, reach[1])]
    if keys.standoff is None:
        tops = [each.top for each in behind if each.top <= lift + 1e-9]
        lift = min(math.ceil(max([task.clearance, *tops]) * 1e4 - 1e-6) / 1e4, round(heights.low, 6))
    options = _heights(tall, heights.high - lift, widths.high if asked.round else None)
    _check_cover(task, fins, (widths.low, heights.high - lift), (widths.high, options[0]))

    x, y, z = row.axes
    axes = (x, y, z) if fins == "normal" else (y, cross(z, y), z)
    placement = Placement("upright", row.to_board((at, lift + options[0] / 2, 0.0)), axes)
    cut = [
        each for each in near if each.top > lift + 1e-9 and _meet(each.depth, Span(-IN_FRONT, reach[1].high))
    ]
    order = slice(None, None, 1 if fins == "normal" else -1)
    across, along = (widths, Span(options[0], options[0]))[order]
    width, length = (most, options[0])[order]
    pins: dict[str, Any] = {"fins": fins, "at": as_kicad(row.to_board((at, 0.0, 0.0)))}
    notched = [task.obstacles[each.index].name for each in cut if each.depth.high > task.clearance + LEVEL]
    return Seating(
        placement=placement,
        underside=Underside(0.0, tuple(k for each in cut for k in _keep_outs(task, each, row, placement))),
        pedestals=pedestals,
        standoff=lift,
        sides=(across, along),
        deepest=min(depth, deepest),
        room=(width, length, depth),
        guesses=_guesses(task, neighbours, at, lift, fins),
        pins=pins | {"outline": "free" if free else "smaller", "standoff": round(lift * 1e3, 6)},
        seats=_other_seats(task, row, need, options, "length" if fins == "normal" else "width"),
        warnings=[f"The sink is cut away to clear {either(dict.fromkeys(notched), 'and')}."]
        if notched
        else [],
    )


def _check_keys(task: Task, fins: str | float) -> None:
    if fins not in ("normal", "parallel"):
        problem = "The sink stands behind upright parts, so their tabs set its turn."
        raise Problem(problem, "Write `normal` or `parallel`, to the board.", "board", "fins")
    if task.keys.outline == "board":
        problem = "The sink stands behind upright parts, so it cannot have the board's outline."
        raise Problem(problem, "Remove `outline`.", "board", "outline")


def _row_frame(task: Task) -> tuple[Placement, list[float]]:
    """The frame, and each tab's pedestal."""
    normal = np.mean([touch.part.contact.normal for touch in task.touches], axis=0)
    x = cross(task.outward, tuple(normal / np.linalg.norm(normal)))  # type: ignore[arg-type]
    z = cross(x, task.outward)
    frame = Placement("upright", (0.0, 0.0, task.board.face(task.side)), (x, task.outward, z))
    faces = [frame.to_sink(touch.part.contact.centre)[2] + touch.gap for touch in task.touches]
    steps = [round(max(faces) - face, 6) for face in faces]
    return replace(frame, origin=frame.to_board((0.0, 0.0, max(faces)))), [s * (s > LEVEL) for s in steps]


def _neighbours(task: Task, row: Placement) -> list[_Neighbour]:
    """A connector, and the screw in a mounting hole, must stay in reach from above."""
    shapes = polygons([each.access or each.outline for each in task.obstacles], row, (0, 2))
    grown = shapely.bounds(shapes).reshape(-1, 4) + np.array([-1, -1, 1, 1]) * task.clearance
    return [
        _Neighbour(
            index,
            Span(left, right),
            Span(near, far),
            math.inf if each.access or each.hole else each.height + task.clearance,
        )
        for index, (each, (left, near, right, far)) in enumerate(
            zip(task.obstacles, grown.tolist(), strict=True)
        )
    ]


def _meet(one: Span, other: Span) -> bool:
    return one.low < other.high - SLACK and other.low < one.high - SLACK


def _best_room(
    task: Task, tall: list[_Neighbour], need: Span, edges: Span, at: float | None, sizes: tuple[float, ...]
) -> _Room:
    """The free rectangle that holds the most sink. `sizes` are its least and most width, and most depth."""
    narrowest, widest, deepest = sizes
    behind = [each.depth.low for each in tall if _meet(each.along, need) and each.depth.low >= MIN_DEPTH]
    limit, rooms = min(behind, default=math.inf), []
    for depth in sorted({limit, *(each.depth.low for each in tall if MIN_DEPTH <= each.depth.low < limit)}):
        beside = [each.along for each in tall if each.depth.low < depth and not _meet(each.along, need)]
        left = max([min(edges.low, need.low), *(each.high for each in beside if each.middle < need.middle)])
        right = min([max(edges.high, need.high), *(each.low for each in beside if each.middle > need.middle)])
        rooms.append(
            _Room(Span(left, right), math.floor((depth + SLACK) * 1e4) / 1e4 if depth < math.inf else depth)
        )

    def merit(room: _Room) -> tuple[bool, float, float]:
        width, depth = (
            room.along.size if at is None else room.along.room_about(at),
            room.depth - task.over_tips,
        )
        fits = width + SLACK >= narrowest and depth + SLACK >= task.asked.height.low
        return fits, round(min(width, widest) * min(depth, deepest), 9), depth

    return max(rooms, key=merit)


def _heights(tall: Dimension, needed: float, diameter: float | None) -> list[float]:
    """The sink's sizes away from the board that are worth a search, the greatest first.

    Its edge stays at the board and its origin at its centre, so each is a design of its own.
    """
    if tall.values:
        listed = [each for each in tall.values if each >= needed - SLACK] or [tall.largest]
    else:
        low = max(tall.smallest, math.ceil(needed * 1e3 - 1e-3) / 1e3)
        high = tall.largest if tall.largest < math.inf else diameter or max(USUAL_HEIGHT, 1.5 * low)
        step = tall.step or 1e-3
        anchor = tall.low if tall.step and tall.low is not None else high
        steps = np.arange(
            math.ceil((low - anchor) / step - 1e-6), math.floor((high - anchor) / step + 1e-6) + 1
        )
        listed = (anchor + step * steps).round(9).tolist() or [high]
    picks = np.linspace(len(listed) - 1, 0, HEIGHTS_TRIED + 1).round().astype(int)
    return list(dict.fromkeys(listed[index] for index in picks))


def _check_cover(
    task: Task, fins: str | float, least: tuple[float, float], most: tuple[float, float]
) -> None:
    names = either((touch.part.ref for touch in task.touches), "and")
    sides = ("width", "length") if fins == "normal" else ("length", "width")
    for side, way, needed, allowed in zip(
        sides, ("along the row", "from the board"), least, most, strict=True
    ):
        if needed > allowed + 1e-4:
            problem = f"To reach the tabs of {names}, the sink must measure {mm(needed)} mm {way}."
            raise Problem(problem, f"Allow a greater {side}.", "sink", side)


def _keep_outs(task: Task, neighbour: _Neighbour, row: Placement, placement: Placement) -> list[KeepOut]:
    """From before the tabs to the neighbour's far side, less the tabs themselves."""
    obstacle, top = task.obstacles[neighbour.index], min(neighbour.top, 1.0)
    corners = [(x, y) for x in neighbour.along for y in (-0.01, top)]
    shape = shapely.MultiPoint(
        [placement.to_sink(row.to_board((x, y, 0.0)))[:2] for x, y in corners]
    ).convex_hull
    for touch in task.touches if neighbour.depth.high > 0 else ():
        patch = shapely.Polygon(patch_in(touch, placement))
        if shape.buffer(-task.clearance - SLACK).intersection(patch).area > 0.1 * patch.area:
            room = max(neighbour.depth.low + task.clearance, 0.0)
            problem = (
                f"{obstacle.name} stands {mm(room)} mm behind the tab of {touch.part.ref}, so no sink fits."
            )
            remedy = "Move it. If it is lower or is not fitted, give its height, or 0, in `board.heights`."
            raise Problem(problem, remedy, "board")
        shape = shape.difference(patch)
    pieces = (each for each in shapely.get_parts(shape) if each.area > 1e-10)
    return [KeepOut(obstacle.name, corners_of(each), round(neighbour.depth.high, 9)) for each in pieces]


def _guesses(
    task: Task, neighbours: list[_Neighbour], at: float, lift: float, fins: str | float
) -> list[Guess]:
    found = [Guess(t.part.ref, t.part.height, True) for t in task.touches if t.part.height.guessed]
    for each in neighbours:
        obstacle = task.obstacles[each.index]
        if obstacle.guess and each.depth.high > 0 and obstacle.feared + task.clearance > lift - 1e-4:
            side = 2 * max(each.along.low - at, at - each.along.high) + 4 * SLACK
            sizes = (side, 0.0) if fins == "normal" else (0.0, side)
            found.append(Guess(obstacle.name, obstacle.guess, False, (*sizes, each.depth.low + SLACK)))
    return found


def _other_seats(
    task: Task, row: Placement, need: Span, heights: list[float], key: str
) -> list[dict[tuple[str, str], Any]]:
    """Lower sinks, about the middle of the row."""
    if not task.frugal:
        return []
    fixed = task.keys.at or task.asked.sides[key == "width"].fixed
    centred = {} if fixed else {("board", "at"): as_kicad(row.to_board((need.middle, 0.0, 0.0)))}
    key = "diameter" if task.asked.round else key
    return [centred | {("sink", key): round(each * 1e3, 6)} for each in heights[1:]]

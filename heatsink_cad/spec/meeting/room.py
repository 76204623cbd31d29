"""The room behind a row of upright parts. In m, along the row, away from the board and out of the tabs."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from heatsink_cad.spec.meeting.obstacles import PLUG_HEIGHT, Obstacle
from heatsink_cad.spec.meeting.plan import SLACK, Span, mm, polygons
from heatsink_cad.spec.meeting.seating import Task
from heatsink_cad.spec.mistakes import either
from heatsink_cad.spec.underside import Placement

# All by judgement.
MIN_DEPTH = 8e-3  # with less room behind the row, the sink is cut away there and not made thinner
MIN_BASE = 2.5e-3  # that must fit before a neighbour, for the fins to pass over it
MIN_FINS = 8e-3  # that must be left above such neighbours
OVERHANG_WORTH = 0.8  # of the room over them: it hides parts, and puts more weight on the leads
_SAME_DEPTH = 1e-3


class Neighbour(NamedTuple):
    """With its clearance all round."""

    obstacle: Obstacle
    along: Span
    depth: Span
    top: float


class Room(NamedTuple):
    along: Span
    depth: float
    fins_from: float  # below this only the base goes down to the board. 0: the fins do too
    passed: Sequence[Neighbour]  # that the fins may pass over


class Wish(NamedTuple):
    """What the sink must cover, and the sizes that it may have."""

    need: Span
    edges: Span
    at: float | None
    widths: Span
    deepest: float
    top: float  # from the board


def neighbours_of(task: Task, row: Placement) -> list[Neighbour]:
    """A connector, and the screw in a mounting hole, must stay in reach from above."""
    shapes = polygons([each.access or each.outline for each in task.obstacles], row, (0, 2))
    grown = shapely.bounds(shapes).reshape(-1, 4) + np.array([-1, -1, 1, 1]) * task.clearance
    return [
        Neighbour(
            each,
            Span(left, right),
            Span(near, far),
            math.inf if each.access or each.hole else each.height + task.clearance,
        )
        for each, (left, near, right, far) in zip(task.obstacles, grown.tolist(), strict=True)
    ]


def meet(one: Span, other: Span) -> bool:
    return one.low < other.high - SLACK and other.low < one.high - SLACK


def best_room(task: Task, tall: Sequence[Neighbour], wish: Wish) -> Room:
    """The free box that holds the most fin. `tall` are the neighbours that its edge cannot pass over."""
    asked, given = task.asked, task.keys.fins_from
    passable = [each for each in tall if each.depth.low >= max(MIN_BASE, asked.base) - SLACK]
    tops = {math.ceil(each.top * 1e4 - 1e-6) / 1e4 for each in passable if each.top <= wish.top - MIN_FINS}
    starts = (
        [given / 1e3] if given is not None else [0.0, *([] if asked.bought or asked.round else sorted(tops))]
    )

    def merit(room: Room) -> tuple[bool, bool, float, float]:
        width = room.along.size if wish.at is None else room.along.room_about(wish.at)
        depth = room.depth - task.over_tips
        fits = width + SLACK >= wish.widths.low and depth + SLACK >= asked.height.low
        # A neighbour that is left close behind the row takes a notch out of the base.
        whole = all(each in room.passed for each in close)
        height = (wish.top - room.fins_from) * (OVERHANG_WORTH if room.fins_from else 1)
        return (
            whole,
            fits,
            round(min(width, wish.widths.high) * (min(depth, wish.deepest) - MIN_BASE) * height, 12),
            depth,
        )

    close = [each for each in passable if each.depth.low < MIN_DEPTH and meet(each.along, wish.need)]
    return max((room for start in starts for room in _rooms(tall, passable, start, wish)), key=merit)


def _rooms(
    tall: Sequence[Neighbour], passable: Sequence[Neighbour], start: float, wish: Wish
) -> Iterator[Room]:
    """The widest for each depth at which a neighbour begins."""
    need, passed = wish.need, [each for each in passable if each.top <= start + 1e-9]
    gone = set(map(id, passed))
    rest = [each for each in tall if id(each) not in gone]
    behind = [
        each.depth.low
        for each in rest
        # A notch as high as the sink would cut it in two.
        if meet(each.along, need)
        and each.depth.low >= (MIN_BASE if each.top > wish.top - MIN_FINS else MIN_DEPTH)
    ]
    limit = min(behind, default=math.inf)
    left, right = min(wish.edges.low, need.low), max(wish.edges.high, need.high)
    for each in sorted(
        (each for each in rest if not meet(each.along, need)), key=lambda each: each.depth.low
    ):
        if each.depth.low >= limit:
            break
        if meet(each.along, Span(left, right)):
            if each.depth.low >= MIN_DEPTH:
                yield Room(Span(left, right), _down(each.depth.low), start, passed)
            is_left = each.along.middle < need.middle
            left, right = (each.along.high, right) if is_left else (left, each.along.low)
    yield Room(Span(left, right), _down(limit), start, passed)


def cramped(room: Room, neighbours: Sequence[Neighbour], lift: float) -> list[str]:
    """A warning that names what ends the room, if anything does."""
    ends = [
        each
        for each in neighbours
        if each.top > lift and each not in room.passed and meet(each.along, room.along)
        if abs(each.depth.low - room.depth) < _SAME_DEPTH
    ]
    if not ends:
        return []
    names = either(dict.fromkeys(each.obstacle.name for each in ends), "and")
    found = f"Base and fins have only {mm(room.depth)} mm behind the tabs, before {names}"
    if all(math.isinf(each.top) for each in ends):
        return [f"{found}, which must stay in reach. Give `fin_height` a value or a `min` to go further."]
    return [f"{found}. If that is lower, or is not fitted, say so in `board.heights`."]


def covered(neighbours: Sequence[Neighbour], depth: float) -> list[str]:
    """A warning for the connectors and screws under a sink of this depth, if there are any."""
    under = [each.obstacle.name for each in neighbours if each.obstacle.covered and each.depth.low < depth]
    if not under:
        return []
    return [
        f"A sink of this size stands over {either(under, 'and')}, with {mm(PLUG_HEIGHT)} mm for a plug. "
        "Connect there before you fit the sink, or make it less deep."
    ]


def thickest_base(room: Room, along: Span) -> float:
    """What the neighbours under the fins leave for a base that spans so much of the row."""
    return _down(min((each.depth.low for each in room.passed if meet(each.along, along)), default=math.inf))


def _down(length: float) -> float:
    return length if math.isinf(length) else math.floor((length + SLACK) * 1e4) / 1e4

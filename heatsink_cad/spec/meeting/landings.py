"""Which of a board's mounting holes get a boss, and how large each may be. Lengths are in m."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np
import shapely

from heatsink_cad.boards.board import Hole
from heatsink_cad.spec.meeting.plan import SLACK, Box, Span, mm, polygons
from heatsink_cad.spec.meeting.seating import Task
from heatsink_cad.spec.meeting.sources import patch_in
from heatsink_cad.spec.mistakes import Problem, either, quoted
from heatsink_cad.spec.underside import Landing, Placement, Point

# All by judgement.
MIN_BOSS_WALL = 0.8e-3  # round the thread
MIN_BOSS_CLEARANCE = 0.2e-3  # from a pad, where the board has no room for the clearance that is wanted
STRADDLE = 5e-3  # the sources' centre may lie this far outside the screws that press the sink onto them
EDGE_ROOM = 0.3e-3  # outside a boss, for its draft
MIN_NECK = 2e-3  # of base between two windows, to carry a boss
TALL = 12e-3  # over the sources: no usual base can roof such a part
NEAREST_HOLES = 10  # of which a few are chosen for a smaller sink


def named_holes(task: Task) -> list[Hole] | None:
    """The holes that the spec asks for. None leaves the choice to us."""
    entries, holes = task.keys.holes, task.board.holes
    if entries is None:
        return None
    words = [each for each in entries if isinstance(each, str)]
    if [word.casefold() for word in entries if isinstance(word, str)] == ["all"]:
        return list(holes)
    by_name = {hole.name.casefold(): hole for hole in holes}
    for word in words:
        if word.casefold() not in by_name and (word.casefold() != "none" or entries[1:]):
            listed = f"Its holes are {either((hole.name for hole in holes[:20]), 'and')}." if holes else ""
            remedy = f"{listed} Write `all`, `none`, or a place as {{at: [x, y], screw: M3}}.".strip()
            raise Problem(f"The board has no mounting hole {quoted(word)}.", remedy, "board", "holes")
    wanted = {word.casefold() for word in words}
    return [hole for hole in holes if hole.name.casefold() in wanted or not hole.diameter]


def usable_landings(
    task: Task, holes: Sequence[Hole], frame: Placement
) -> tuple[list[Landing], dict[str, str]]:
    """A landing in this frame for each hole that has room for a boss, and for each other hole why not."""
    others = [each for each in task.obstacles if not each.hole]
    names = [each.name for each in others] + [touch.part.ref for touch in task.touches]
    outlines = [each.outline for each in others] + [touch.part.outline for touch in task.touches]
    shapes, edge = polygons(outlines, frame, (0, 1)), polygons([task.board.outline], frame, (0, 1))[0]
    landings, cramped = [], {}
    for hole in holes:
        x, y, _ = frame.to_sink((*hole.at, 0.0))
        centre, least = shapely.Point(x, y), hole.screw.diameter + 2 * MIN_BOSS_WALL
        distances = shapely.distance(shapes, centre)
        nearest, to_edge = int(distances.argmin()), edge.exterior.distance(centre) * edge.contains(centre)
        if distances[nearest] < least / 2 + min(MIN_BOSS_CLEARANCE, task.clearance):
            cramped[hole.name] = f"it is only {mm(distances[nearest])} mm from {names[nearest]}"
        elif to_edge < least / 2 + EDGE_ROOM and task.keys.outline != "free":
            cramped[hole.name] = f"it is only {mm(to_edge)} mm from the board's edge"
        else:
            usual = min(hole.room or math.inf, 2 * hole.screw.diameter) if hole.diameter else hole.room
            most = min(usual, 2 * (distances[nearest] - task.clearance), 2 * (to_edge - EDGE_ROOM))
            diameter = round(max(math.floor((most + SLACK) * 1e4) / 1e4, least), 9)
            landings.append(Landing(hole.name, (x, y), hole.screw, diameter, hole.net))
    return landings, cramped


def open_ground(task: Task, frame: Placement) -> shapely.Polygon:
    """The part of the board that one piece of metal can cover from the sources, past what it cannot roof."""
    edge = shapely.make_valid(polygons([task.board.outline], frame, (0, 1))[0])
    limit = TALL + max(touch.part.height.value for touch in task.touches)
    walls = [each.access or each.outline for each in task.obstacles if each.access or each.height > limit]
    half = MIN_NECK / 2
    closed = shapely.union_all(
        shapely.buffer(polygons(walls, frame, (0, 1)), task.clearance + half, quad_segs=2)
    )
    centres = shapely.MultiPoint([frame.to_sink(touch.part.contact.centre)[:2] for touch in task.touches])
    pieces = [
        each for each in shapely.get_parts(edge.difference(closed)) if each.distance(centres) < 5 * half
    ]
    patches = [shapely.Polygon(patch_in(touch, frame)).buffer(half) for touch in task.touches]
    return shapely.union_all([*shapely.buffer(pieces, half, quad_segs=2), *patches]).intersection(edge)


def with_landings(need: Box, landings: Sequence[Landing]) -> Box:
    """The box that also holds these bosses, and the metal that their threads want beside an edge."""
    x, y = (
        Span.of([*span, *(each.at[axis] + sign * reach_of(each) for each in landings for sign in (-1, 1))])
        for axis, span in enumerate(need)
    )
    return x, y


def reach_of(landing: Landing) -> float:
    return max(landing.diameter / 2 + EDGE_ROOM, landing.screw.diameter)


def lever(landings: Sequence[Landing], load: Point) -> float:
    """How far the centre of a load lies outside the screws that press the sink onto it."""
    screws = shapely.MultiPoint([each.at for each in landings]).convex_hull
    return float(screws.distance(shapely.Point(load))) if landings else math.inf


def load_centre(task: Task, frame: Placement) -> Point:
    """Of the pads' pressure."""
    centres = [frame.to_sink(touch.part.contact.centre)[:2] for touch in task.touches]
    x, y = np.average(centres, axis=0, weights=[math.prod(touch.size) for touch in task.touches])
    return float(x), float(y)


def fewest_that_hold(need: Box, landings: Sequence[Landing], load: Point) -> list[Landing]:
    """Those round the centre of the load that the smallest sink covers. All, if no few are round it."""
    near = sorted(landings, key=lambda each: math.dist(each.at, load))[:NEAREST_HOLES]
    holding = [
        some for count in (4, 3, 2) for some in combinations(near, count) if lever(some, load) < STRADDLE
    ]
    best = min(
        holding,
        key=lambda some: round(np.prod([s.size for s in with_landings(need, some)]), 9),
        default=landings,
    )
    return [each for each in landings if each in best]


def moved(landings: Sequence[Landing], centre: Point) -> tuple[Landing, ...]:
    return tuple(
        replace(each, at=(round(each.at[0] - centre[0], 9) + 0.0, round(each.at[1] - centre[1], 9) + 0.0))
        for each in landings
    )

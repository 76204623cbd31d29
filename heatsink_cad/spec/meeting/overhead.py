"""How high a sink lies over its board, and what it must then be cut away for. In m, in the sink's frame."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from heatsink_cad.spec.meeting.landings import MIN_BOSS_CLEARANCE
from heatsink_cad.spec.meeting.plan import SLACK, corners_of, mm, pieces_of, polygons, ring
from heatsink_cad.spec.meeting.seating import Task
from heatsink_cad.spec.meeting.sources import patch_in
from heatsink_cad.spec.mistakes import Problem
from heatsink_cad.spec.underside import Guess, KeepOut, Landing, Placement, Point

# All by judgement.
MAX_RISE = 3e-3  # of the base above the highest source, to spare pockets. Pedestals grow by as much
FEW_POCKETS = 3  # so many are cheaper than to mill a flat face down to pedestals
MIN_STEP = 0.05e-3  # sources whose tops differ by less are level
ROUND_BOSS = 0.5e-3  # is kept free of pockets, where the neighbours themselves leave that much
BESIDE = 1.5e-3  # a pedestal may reach this far beyond its patch, with its margin and its draft


class Overhead(NamedTuple):
    standoff: float
    pedestals: list[float]
    keep_outs: tuple[KeepOut, ...]
    guesses: list[Guess]


def overhead_of(
    task: Task, frame: Placement, region: shapely.Polygon, landings: Sequence[Landing]
) -> Overhead:
    """`frame` has its origin on the board, and `region` is the largest base."""
    clearance, landed = task.clearance, {f"the screw of {each.name}" for each in landings}
    obstacles = [each for each in task.obstacles if each.name not in landed]
    shapes = polygons([each.access or each.outline for each in obstacles], frame, (0, 1))
    needs = np.array([math.inf if each.access else each.height + clearance for each in obstacles])
    under = shapely.distance(shapes, region) < clearance
    faces = [round(frame.to_sink(touch.part.contact.centre)[2] + touch.gap, 9) for touch in task.touches]
    standoff = _standoff(task, faces, needs[under])
    pedestals = [round(standoff - face, 9) for face in faces]
    patches = [shapely.Polygon(patch_in(touch, frame)) for touch in task.touches]
    # The lowest metal over each obstacle, from the board.
    ceilings = np.full(len(obstacles), standoff)
    for patch, face in zip(patches, faces, strict=True):
        beside = shapely.distance(shapes, patch) < clearance + BESIDE
        ceilings[beside] = np.minimum(ceilings[beside], face)
    discs = [shapely.Polygon(ring(each.at, each.diameter + 2 * ROUND_BOSS)) for each in landings]
    by_boss = np.zeros(len(obstacles), bool)
    for disc in discs:
        by_boss |= shapely.distance(shapes, disc) < clearance + BESIDE
    # Those beyond `region` too: a remedy may widen the sink over them.
    wanted = (needs > ceilings + 1e-9) | by_boss
    keep_outs = []
    for index in np.flatnonzero(wanted):
        obstacle, need = obstacles[index], float(needs[index])
        body = polygons([obstacle.outline], frame, (0, 1))[0]
        kept = [patch for patch, face in zip(patches, faces, strict=True) if face < need]
        for touch, patch, face in zip(task.touches, patches, faces, strict=True):
            if obstacle.height > face and patch.buffer(-SLACK).intersects(body):
                _check_overlap(touch.part.ref, obstacle.name, patch, body)
        for outline in _cleared(shapes[index], body, clearance, kept, discs):
            keep_outs.append(KeepOut(obstacle.name, outline, round(need - standoff, 9)))
    for touch, pedestal in zip(task.touches, pedestals, strict=True) if task.keys.file else ():
        body = polygons([touch.part.outline], frame, (0, 1))[0]  # with its leads
        others = [patch for other, patch in zip(task.touches, patches, strict=True) if other is not touch]
        outlines = _cleared(body, body, clearance, others, discs)
        keep_outs += [KeepOut(touch.part.ref, each, 0.0 - pedestal) for each in outlines]
    guesses = [Guess(t.part.ref, t.part.height, True) for t in task.touches if t.part.height.guessed]
    for obstacle, shape, ceiling in zip(obstacles, shapes, ceilings, strict=True):
        if obstacle.guess and obstacle.matters(standoff - clearance, ceiling - clearance):
            left, near, right, far = shape.bounds
            width, length = (2 * (max(low, -high) - clearance) for low, high in ((left, right), (near, far)))
            guesses.append(Guess(obstacle.name, obstacle.guess, False, (width, length, 0.0)))
    return Overhead(standoff, pedestals, tuple(keep_outs), guesses)


def _standoff(task: Task, faces: list[float], needs: np.ndarray) -> float:
    """`faces` are the heights at which the sources are touched, and `needs` those that clear the rest."""
    highest, given = max(faces), task.keys.standoff
    if given is not None:
        if given / 1e3 < min(task.clearance, highest) - 1e-9:
            problem = f"The base would be nearer to the board than the clearance, {mm(task.clearance)} mm."
            raise Problem(problem, "Raise it, or leave `standoff` out.", "board", "standoff")
        return round(given / 1e3, 9)
    sparable = needs[(needs > highest + 1e-9) & (needs <= highest + MAX_RISE)]
    is_level = highest - min(faces) < MIN_STEP
    if (
        task.asked.bought
        or not sparable.size
        or (is_level and task.way == "tabs" and sparable.size <= FEW_POCKETS)
    ):
        return max(highest, task.clearance)
    return math.ceil(float(sparable.max()) * 1e4 - 1e-6) / 1e4


def _check_overlap(source: str, name: str, patch: shapely.Polygon, body: shapely.Polygon) -> None:
    """A pad under the edge of a source is in nobody's way. A part across much of it is."""
    if patch.intersection(body).area > 0.25 * patch.area:
        problem = f"{name} stands over {source}, and is taller, so no pedestal can reach {source}."
        remedy = f"Check their places and heights. If {name} is not fitted, give it a height of 0."
        raise Problem(problem, remedy, "board")


def _cleared(
    shape: shapely.Polygon,
    body: shapely.Polygon,
    clearance: float,
    patches: Sequence[shapely.Polygon],
    bosses: Sequence[shapely.Polygon],
) -> Iterator[tuple[Point, ...]]:
    """The outline with its clearance, less what a pedestal or a boss needs where the board is tight."""
    near = _grown(body, min(clearance, MIN_BOSS_CLEARANCE))
    for start in (shape, body):  # a plug's way in may pass right over a source, and must then give way
        left = grown = _grown(start, clearance)
        if beside := [each for each in bosses if each.intersects(grown)]:
            left = grown.difference(shapely.union_all(beside).difference(near))
        left = left.difference(shapely.union_all([each for each in patches if each.intersects(grown)]))
        pieces = pieces_of(left)
        if start is body or not any(each.interiors for each in pieces):
            yield from map(corners_of, pieces)
            return


def _grown(shape: shapely.Polygon, distance: float) -> shapely.Polygon:
    return shape.buffer(distance, join_style="mitre", mitre_limit=1.5)

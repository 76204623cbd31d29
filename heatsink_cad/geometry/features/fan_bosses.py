"""Tapped bosses that take a fan's screws: round columns from the base to the tips, with the fins cleared.

A candidate that cannot have them all has none, and a shroud holds its fan.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from operator import and_, mul, sub
from typing import Generic, NamedTuple

import numpy as np

from heatsink_cad.arrays import Array, Mask, Number, magnitude
from heatsink_cad.catalog.fans import frame
from heatsink_cad.catalog.screws import Screw
from heatsink_cad.geometry.features.clearings import underside_plans
from heatsink_cad.geometry.features.clip import Clip
from heatsink_cad.geometry.features.fan import fan_centres, fan_grid
from heatsink_cad.geometry.features.holes import CORNERS, Hole
from heatsink_cad.geometry.fins.pins import round_pin
from heatsink_cad.geometry.lanes import Clearing
from heatsink_cad.geometry.millimetres import TOLERANCE, mm, number_mm, round_up, rounded_up
from heatsink_cad.geometry.sink import Measures, Sink
from heatsink_cad.spec.design import Design, Fan, Route

# A bar has one section, a skiving blade lifts whole fins, and neither plastic nor ceramic holds a thread.
BOSS_PROCESSES = ("cnc", "die-cast", "cold-forged", "lpbf")
# In the screw's diameters, by judgement: the metal round the thread, the least thread, and the deepest drill.
WALL, MIN_THREAD, MAX_DEPTH = 0.375, 1.5, 2.5
EDGE_ROOM = 0.1e-3  # m; by judgement, so that a boss's foot does not pinch the floor to a point
STEP = 0.5e-3  # m, of diameters and clearings


@dataclass(frozen=True)
class Boss(Generic[Number]):
    """Lengths in m. Its hole is blind, and opens at the tips."""

    x: Number
    y: Number
    diameter: float  # at the top
    screw: Screw
    depth: Number  # of the drilled hole
    reach: Number  # how far from its axis the fins are cleared
    stands: Mask

    @property
    def thread(self) -> Number:
        """Length of full thread. A tap cannot cut the last pitch of a blind hole."""
        return sub(self.depth, self.screw.pitch)

    @property
    def clearing(self) -> Clearing:
        return Clearing(self.x, self.y, self.reach if np.all(self.stands) else mul(self.reach, self.stands))


class Need(NamedTuple):
    met: Mask
    otherwise: str  # why there are no bosses, as a clause


def fan_on_tips(design: Design) -> Fan | None:
    """The fans that stand on the tips, if the spec gives their frame. They stay when they stop."""
    airflow = design.cooling.airflow
    fan = airflow.mover if airflow and airflow.inlet == "tips" else None
    return fan if fan and fan.size else None


def place_bosses(
    sink: Sink, design: Design, route: Route, holes: Sequence[Hole], clip: Clip | None
) -> list[Boss]:
    """The bosses that stand on any candidate."""
    fan = fan_on_tips(design)
    if fan is None or _ruled_out(fan, route):
        return []
    sink = sink.parent or sink
    wanted = _wanted(sink, fan, route)
    able = reduce(and_, (need.met for need in _needs(sink, design, route, wanted, holes, clip)))
    if not np.all(able):
        wanted = [replace(boss, stands=boss.stands & able) for boss in wanted]
    return [boss for boss in wanted if np.any(boss.stands)]


def why_no_bosses(sink: Sink, design: Design, route: Route, holes: Sequence[Hole], clip: Clip | None) -> str:
    """For one candidate, as a clause; empty if it has them."""
    fan = fan_on_tips(design)
    assert fan
    needs = _needs(sink, design, route, _wanted(sink, fan, route), holes, clip)
    return _ruled_out(fan, route) or next((need.otherwise for need in needs if not need.met), "")


def _ruled_out(fan: Fan, route: Route) -> str:
    if fan.shrouded:
        return "the spec asks for a shroud"
    if route.process.name not in BOSS_PROCESSES:
        return f"the process {route.process.name} cannot make tapped bosses"
    return ""


def _wanted(sink: Sink, fan: Fan, route: Route) -> list[Boss]:
    """Four to a fan; or two, on a diagonal, where the process could not part those of neighbouring fans."""
    held, process = frame(fan.size or 0.0), route.process
    screw = held.screw
    diameter = round_up(screw.diameter + 2 * max(process.min_wall, WALL * screw.diameter), STEP)
    gap = np.maximum(process.min_gap, sink.fin_height / process.max_height_to_gap)
    radius = _foot_radius(sink, diameter)
    reach = _shared(sink, rounded_up(radius + gap, STEP))
    depth = _shared(
        sink, np.minimum(MAX_DEPTH * screw.diameter, np.floor((sink.fin_height + TOLERANCE) * 1e3 - 1) / 1e3)
    )
    parted = fan.count == 1 or held.size - held.pitch - 2 * radius > gap - TOLERANCE
    return [
        Boss(x + i * held.pitch / 2, y + j * held.pitch / 2, diameter, screw, depth, reach, i == j or parted)
        for x, y in fan_centres(sink, fan)
        for i, j in CORNERS
    ]


def _foot_radius(sink: Sink, diameter: float) -> Array:
    return diameter / 2 + sink.lean + sink.foot


def _shared(sink: Sink, value: Array) -> Array:
    """One number where every candidate agrees, so that the plan view need not be repeated for each."""
    return round(float(np.max(value)), 6) if np.min(value) == np.max(value) else sink.cast(value)


def _needs(
    sink: Sink, design: Design, route: Route, bosses: Sequence[Boss], holes: Sequence[Hole], clip: Clip | None
) -> Iterator[Need]:
    fan, plans = fan_on_tips(design), underside_plans(sink, design, route)
    assert fan
    held, first = frame(fan.size or 0.0), bosses[0]
    radius, wall = _foot_radius(sink, first.diameter), route.process.min_wall
    grid = fan_grid(fan.count, sink.width, sink.length)
    for fans, side in zip(grid, (sink.width, sink.length), strict=True):
        yield Need((fans - 1) * held.size + held.ring < side + TOLERANCE, "the fan overhangs the sink")
    if fan.count > 3:  # in a block, two diagonals meet
        apart = math.sqrt(2) * (held.size - held.pitch) - 2 * radius > route.process.min_gap
        yield Need(apart | np.equal(np.minimum(*grid), 1), "the bosses of neighbouring fans would meet")
    for boss in (first, bosses[-1]):  # the two that are furthest out
        for margin in sink.floor.margins(boss.x, boss.y).values():
            words = f"the sink has no room for bosses {mm(held.pitch)} apart"
            yield Need(margin > radius + EDGE_ROOM - TOLERANCE, words)
    tall = (first.thread > MIN_THREAD * first.screw.diameter - TOLERANCE) & np.greater(sink.count, 0)
    yield Need(tall, f"the fins are too short for bosses with an {first.screw.name} thread")
    windows = plans.clearings if plans else []
    for boss in bosses:
        absent = np.logical_not(boss.stands)
        for box in windows:
            assert box.x is not None
            beyond = np.maximum(
                magnitude(boss.x - box.x) - box.reach, magnitude(boss.y - box.y) - box.reach_y
            )
            yield Need(
                (beyond > radius) | absent | np.equal(box.reach, 0), "a boss would stand over a window"
            )
        for hole in holes:
            clear = np.hypot(boss.x - hole.x, boss.y - hole.y) > radius + hole.clearing + wall - TOLERANCE
            yield Need(clear | absent | np.logical_not(hole.through), f"a boss would run into {hole.key}")
        if clip and clip.side == "fins":
            clear = magnitude(boss.y - clip.y) > radius + clip.reach + wall - TOLERANCE
            yield Need(clear | absent, "a boss would run into the clip channel")


def with_bosses(measures: Measures, sink: Sink, bosses: Sequence[Boss]) -> Measures:
    """Their sides count with the base, as a hub's do. The fan's frame covers their tops."""
    if not bosses:
        return measures
    first, count = bosses[0], sum(sink.cast(np.asarray(boss.stands)) for boss in bosses)
    volume, area, foot = round_pin(replace(sink.resized(thickness=first.diameter), tip="flat"))
    bore = math.pi / 4 * first.screw.tap_drill**2 * first.depth
    wetted = area - math.pi / 4 * first.diameter**2 - foot
    return replace(
        measures,
        base_area=measures.base_area + count * wetted,
        volume=measures.volume + count * (volume - bore),
    )


def boss_callout(boss: Boss[float]) -> tuple[str, ...]:
    """One line for each operation, in mm."""
    return (
        f"Ø{number_mm(boss.diameter)} BOSS, AS TALL AS THE FINS",
        f"TAP {boss.screw.thread} - 6H × {number_mm(boss.thread)} DEEP, FROM THE TOP",
        f"DRILL Ø{number_mm(boss.screw.tap_drill)} × {number_mm(boss.depth)} DEEP, FLAT BOTTOM",
    )

"""Rules for what is made under a base: one piece, every source touched, and room for screws and the clip."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import shapely

from heatsink_cad.geometry.feasibility import HardRule, Rule
from heatsink_cad.geometry.features.holes import BOARD_KEY, Hole, access_reach
from heatsink_cad.geometry.features.mounting import MIN_WALL, Mounting
from heatsink_cad.geometry.features.underside import Layout, Plans, layout_of, plans_of
from heatsink_cad.geometry.millimetres import TOLERANCE, mm, point, round_down, round_up
from heatsink_cad.geometry.rules.stock_underside import stock_rules
from heatsink_cad.geometry.underside.layout import SAME_LEVEL, patch_of
from heatsink_cad.geometry.underside.regions import NEST, grown, joined, near
from heatsink_cad.geometry.underside.wording import listed
from heatsink_cad.spec.design import Source

MIN_SHARE = 0.5  # of a patch that neighbours must leave to touch; by judgement
SIZES = ("width", "length")


def underside_rules(mounting: Mounting) -> Iterator[Rule]:
    layout = layout_of(mounting.design, mounting.route)
    plans = plans_of(mounting.sink, mounting.design, mounting.route)
    for hole in mounting.holes:
        if hole.key != BOARD_KEY and hole.source is None:
            yield from _reach_rules(hole, layout)
    if plans is None:
        yield from stock_rules(mounting, layout)
        return
    yield from _base_rules(mounting, plans)
    sized = [source for source in mounting.design.sources if source.size]
    for index, source in enumerate(sized):
        yield from _source_rules(source, index, plans)
    yield from _boss_rules(plans)
    for hole in mounting.holes:
        if hole.key != BOARD_KEY:
            yield from _hole_rules(hole, plans)
    if mounting.clip:
        yield from _clip_rules(mounting, plans)


def _base_rules(mounting: Mounting, plans: Plans) -> Iterator[Rule]:
    sink, layout = mounting.sink, plans.layout
    first = plans.plans[0]
    if not np.all(sink.on_base):
        uncut = plans.each(lambda plan: plan.base is plan.outline)
        plain = not (layout.pedestals or any(boss.height for boss in layout.bosses))
        yield HardRule(
            "no base for the underside",
            np.greater(sink.on_base, 0) | (uncut & plain),
            key="sink.base_thickness",
            dimensions=("base_thickness",),
            problem=lambda: "A sink with no base has no metal for pedestals, bosses, pockets or windows.",
            remedy=lambda: "Give the base a thickness.",
        )
    yield HardRule(
        "windows part the base",
        plans.each(lambda plan: not (plan.parted or plan.base.is_empty)),
        key=BOARD_KEY,
        dimensions=("base_thickness", *SIZES),
        problem=lambda: (
            f"The windows for {listed(name for each in first.stage.windows for name in each.names)} cut "
            f"{listed(first.parted) or 'all the metal'} off from the rest of the base."
        ),
        remedy=lambda: (
            "Make the base larger, or thick enough to roof them, or use a sink on each side of them."
        ),
    )
    if sink.hub:
        reach = sink.hub.diameter / 2 + sink.hub.wanted_corner + sink.foot + layout.tooling.wall
        room = sink.cast(plans.each(lambda plan: plan.round_the_axis))
        yield HardRule(
            "window in the hub",
            (room > reach - TOLERANCE) | np.equal(sink.on_base, 0),
            key=sink.family.path(sink.hub.dimension),
            dimensions=(sink.hub.dimension, "base_thickness"),
            problem=lambda: f"A window comes within {mm(room)} of the axis, and the hub needs {mm(reach)}.",
            remedy=lambda: "Use a smaller hub, an open one, or another family of fins.",
        )


def _source_rules(source: Source, index: int, plans: Plans) -> Iterator[Rule]:
    sink, layout, key = plans.sink, plans.layout, f"sources[{source.entry}]"
    if source.pedestal < -SAME_LEVEL:
        needed = layout.tooling.wall - source.pedestal
        roofed = sink.base_thickness > needed - TOLERANCE
        yield HardRule(
            "seat through the base",
            roofed,
            key="sink.base_thickness",
            dimensions=("base_thickness",),
            problem=lambda: (
                f"The seat of {source.name} is sunk {mm(-source.pedestal)} into a base of "
                f"{mm(sink.base_thickness)}, and needs {mm(layout.tooling.wall)} over it."
            ),
            remedy=lambda: f"Make the base {mm(round_up(needed))} thick.",
            exact=True,
        )
    patch, keep_outs = patch_of(source), layout.keep_outs
    share = layout.contacts[index].share

    def problem() -> str:
        taller = (keep_outs.tops > SAME_LEVEL - source.pedestal) & near(keep_outs.outlines, patch, 2e-3)
        names = listed(keep_outs.names[taller]) or "its neighbours"
        return f"Room for {names} leaves metal on only {share:.0%} of the contact patch of {source.name}."

    if share < MIN_SHARE:
        remedy = "Check their heights and places, allow less clearance, or use a thicker pad."
        yield HardRule(
            "source under a keep-out", False, key=key, dimensions=(), problem=problem, remedy=lambda: remedy
        )
        return
    # What lies past the sink's own outline is an overhang, which has its own rules.
    kept = plans.each(
        lambda plan: (
            plan.contacts[index] is layout.contacts[index]
            or plan.contacts[index].outline.area >= MIN_SHARE * patch.intersection(plan.outline).area
        )
    )
    yield HardRule(
        "source over a window",
        kept,
        key=key,
        dimensions=("base_thickness", *SIZES),
        problem=lambda: f"A window or the board's edge takes most of the metal over {source.name}.",
        remedy=lambda: "Make the base larger or thicker, or move the source.",
    )


def _boss_rules(plans: Plans) -> Iterator[Rule]:
    first, bosses = plans.plans[0], plans.layout.bosses
    if not bosses:
        return

    def problem() -> str:
        boss = bosses[int(first.boss_room.argmin())]
        return f"The boss on {boss.name}, at {point(*boss.at)}, is not wholly on the base."

    def remedy() -> str:
        lean = plans.layout.tooling.slope * bosses[0].height
        if not plans.sink.outline.CORNERED:
            span = 2 * max(np.hypot(*each.at) + each.diameter / 2 + lean + NEST for each in bosses)
            return f"The bosses need a diameter of {mm(round_up(span, 0.5e-3))}."
        x, y = (2 * max(abs(b.at[axis]) + b.diameter / 2 + lean + NEST for b in bosses) for axis in (0, 1))
        return f"The bosses span {mm(round_up(x))} by {mm(round_up(y))}: make the sink that large."

    ok = plans.each(lambda plan: bool(plan.boss_room.min() > NEST / 2))
    yield HardRule("boss off the base", ok, key=BOARD_KEY, dimensions=SIZES, problem=problem, remedy=remedy)


def _reach_rules(hole: Hole, layout: Layout) -> Iterator[Rule]:
    """A screw, its nut or its driver needs the way under a hole to be free."""
    keep_outs, axis = layout.keep_outs, shapely.points(*np.broadcast_arrays(hole.x, hole.y))
    reach = access_reach(hole.spec)
    blocked = shapely.dwithin(layout.obstructed, axis, reach - TOLERANCE)

    def problem() -> str:
        names = listed(keep_outs.names[near(keep_outs.outlines, axis, reach)])
        return f"The screw of the {hole.name} at {point(hole.x, hole.y)} cannot be reached past {names}."

    if np.any(blocked):
        yield Rule(
            "screw over a keep-out",
            ~blocked,
            key=hole.key,
            dimensions=SIZES if hole.spec.pattern else (),
            problem=problem,
            remedy=lambda: f"Place the hole with `at`, {mm(reach)} or more from any keep-out.",
        )


def _hole_rules(hole: Hole, plans: Plans) -> Iterator[Rule]:
    """A hole keeps a wall from every step of the underside, but for the face that it is drilled in."""
    layout, axis = plans.layout, shapely.points(*np.broadcast_arrays(hole.x, hole.y))
    steps = layout.steps_from(hole.start)
    if steps.is_empty:
        return
    wall = plans.sink.cast(shapely.distance(steps, axis) - hole.cut_radius)
    rule = partial(
        Rule,
        key=hole.key,
        dimensions=SIZES if hole.spec.pattern else (),
        problem=lambda: (
            f"The {hole.name} at {point(hole.x, hole.y)} "
            + (f"is {mm(round_down(wall))} from" if wall > 0 else "runs into")
            + " a pocket, a window, a pedestal or the board's edge."
        ),
        remedy=lambda: _nearest_free(hole, steps, layout, plans),
    )
    if not np.all(wall > layout.tooling.wall - TOLERANCE):
        yield rule("hole runs into the underside", wall > MIN_WALL, hard=True)
        yield rule("hole too near a step", (wall > layout.tooling.wall - TOLERANCE) | (wall <= MIN_WALL))


def _nearest_free(hole: Hole, steps: shapely.Geometry, layout: Layout, plans: Plans) -> str:
    if hole.source:
        return f"Hold {hole.source} without its screw, or allow its neighbours less clearance."
    reach = hole.radius + 2 * layout.tooling.wall + 0.1e-3
    free = grown(plans.plans[0].base, -reach).difference(grown(joined([steps, layout.obstructed]), reach))
    if free.is_empty:
        return "No place on the base is free: make it larger, or leave the hole out."
    x, y = shapely.shortest_line(free, shapely.Point(hole.x, hole.y)).coords[0]
    return f"The nearest place that is clear of them is at: {point(round(x, 4), round(y, 4))}."


def _clip_rules(mounting: Mounting, plans: Plans) -> Iterator[Rule]:
    clip, sink, layout = mounting.clip, mounting.sink, plans.layout
    assert clip
    wall = layout.tooling.wall
    if clip.side == "mounting":
        crossed = [(each.outline, np.inf) for each in layout.pedestals]
        crossed += [(each.outline, np.inf) for each in layout.pockets]
    else:
        crossed = [(each.outline, each.depth) for each in layout.pockets]
    ok: np.ndarray = np.array(True)
    for outline, depth in crossed:
        left, low, right, high = outline.bounds
        beside = (clip.y - clip.reach - wall > high) | (clip.y + clip.reach + wall < low)
        off = np.greater(max(left, -right), sink.width / 2)
        ok = ok & (beside | off | (sink.base_thickness > depth + clip.depth + wall - TOLERANCE))
    yield HardRule(
        "channel runs into the underside",
        ok,
        key="mounting.clip",
        dimensions=("base_thickness",),
        problem=lambda: f"The clip channel at y = {mm(clip.y)} runs into a pedestal, a pocket or a window.",
        remedy=lambda: "Move it with `at`, make the base thicker, or hold the sink with screws.",
    )

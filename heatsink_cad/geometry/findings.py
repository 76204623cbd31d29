"""What a reviewer and a shop are told about one part: checks, warnings, second operations and clamping."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from heatsink_cad.checks import Check
from heatsink_cad.geometry.feasibility import Rule
from heatsink_cad.geometry.features.clearings import clearings
from heatsink_cad.geometry.features.holes import Hole, by_kind, full_recess, min_engagement
from heatsink_cad.geometry.features.mounting import Mounting
from heatsink_cad.geometry.features.patches import contact_area
from heatsink_cad.geometry.lanes import Post
from heatsink_cad.geometry.millimetres import TOLERANCE, mm, number_mm
from heatsink_cad.geometry.rules.channel import channel_checks, channel_operations, channel_warnings

CLAMPING_PRESSURES = (200e3, 400e3)  # Pa; by judgement


@dataclass(frozen=True)
class Clamping:
    """The force that puts 200 to 400 kPa on a source's contact patch."""

    source: str
    area: float
    force: tuple[float, float]

    @property
    def text(self) -> str:
        low, high = self.force
        pressure = f"200 to 400 kPa on {self.area * 1e6:.0f} mm²"
        return f"Clamp {self.source} with {low:.0f} to {high:.0f} N ({pressure})."


def clamping(mounting: Mounting) -> Iterator[Clamping]:
    for source in mounting.design.sources:
        area = float(contact_area(mounting.sink, source))
        low, high = (pressure * area for pressure in CLAMPING_PRESSURES)
        yield Clamping(source.name, area, (low, high))


def _groups(mounting: Mounting) -> Iterator[tuple[str, list[Hole]]]:
    """The holes of each kind, under a name such as "4 x M3 counterbore"."""
    for holes in by_kind(mounting.holes):
        yield f"{len(holes)} x {holes[0].name}", holes


def _process_check(mounting: Mounting, broken: Sequence[Rule]) -> Check:
    route, sink = mounting.route, mounting.sink
    faults = [rule.name for rule in broken if rule.key.startswith("sink")]
    sizes = [f"base {mm(sink.base_thickness)}"] if sink.base_thickness else []
    if sink.count and sink.fin_height:
        sizes.append(f"{sink.family.noun}s {number_mm(sink.thickness)} x {mm(sink.fin_height)}")
        if math.isfinite(gap := sink.least_gap):
            sizes.append(f"least gap {mm(gap)}")
    if sink.parent or route.profile:
        sizes = ["every wall, gap and taper", *sizes[2:]]
    elif sink.draft:
        sizes.append(f"draft {math.degrees(sink.draft):g}°")
    claim = f"The shape is within the limits of {route.process.name}"
    return Check(claim, not faults, ", ".join(faults or sizes))


def checks(mounting: Mounting, broken: Sequence[Rule]) -> Iterator[Check]:
    route = mounting.route
    if not route.from_stock:
        yield _process_check(mounting, broken)
    for name, holes in _groups(mounting):
        edge = min((room for hole in holes for room in mounting.edge_rooms(hole)), key=lambda room: room.wall)
        detail = f"{mm(edge.wall)} of metal; {mm(edge.wanted)} wanted"
        yield Check(f"{name}: far enough from the edge", bool(edge.ample), detail)
        if holes[0].threaded:
            held, wanted = min(hole.engagement for hole in holes), min_engagement(holes[0].spec, route)
            claim = "enough thread is engaged" if holes[0].type == "tapped" else "deep enough for the insert"
            detail = f"{mm(held)}; {mm(wanted)} wanted"
            yield Check(f"{name}: {claim}", bool(held > wanted - TOLERANCE), detail)
    yield from channel_checks(mounting)


def warnings(mounting: Mounting, posts: Sequence[Post]) -> Iterator[str]:
    sink, route, clip = mounting.sink, mounting.route, mounting.clip
    for _, holes in _groups(mounting):
        hole = min(holes, key=lambda hole: hole.recess_depth)
        name, wanted = hole.name, full_recess(hole.spec)
        if hole.recess_depth < wanted - TOLERANCE:
            head = wanted if hole.type == "countersink" else hole.screw.head_height
            above = head - hole.recess_depth
            proud = f", so the head stands {mm(above)} proud" if above > 0 else ""
            yield (
                f"The {name} is {mm(hole.recess_depth)} deep instead of {mm(wanted)}, to leave "
                f"{mm(hole.top - hole.recess_depth)} of metal under the head{proud}."
            )
        if hole.type == "insert" and route.material.kind != "plastic":
            yield f"A heat-set insert needs plastic, not {route.material.name}. Use type: tapped."
        if hole.type == "tapped" and route.material.kind == "plastic":
            yield f"{hole.screw.name} threads in {route.material.name} strip easily. Use type: insert."
        if hole.type == "tapped" and route.process.name == "pressed":
            yield f"Fired {route.material.name} cannot be tapped. Use type: clearance and a nut, or adhesive."
    if route.process.name == "pressed" and (mounting.holes or (clip and clip.depth)):
        yield (
            f"Holes and grooves in {route.material.name} must be formed before firing, or ground with "
            "diamond tools. Ask the maker."
        )
    if clip and clip.side == "mounting" and route.process.max_overhang:
        yield "A channel in the mounting face has a ceiling that cannot be printed, so it is milled."
    yield from channel_warnings(mounting)
    if sink.fins.given_solid(sink) and route.profile and route.profile.left_out and (mounting.holes or clip):
        yield (
            f"The holes and any channel are placed by the section of {route.profile.name}, and not by what "
            "that leaves out. Check on the drawing that they miss the part's own holes, ears and pins."
        )
    if mounting.design.sink.draft and not (sink.draft or sink.family.bought):
        yield "An extruded radial sink has one section along its axis, so the draft is left out."
    if clip and clip.y and mounting.design.clip and mounting.design.clip.at is None:
        yield f"The clip channel is moved to y = {mm(clip.y)}, to clear the holes and contact patches."
    if sink.count and sink.fin_height and not sink.fins.standing(posts):
        windows = ", the windows" if mounting.design.underside else ""
        yield f"The holes{windows} and the channel leave no fins standing."
    if sink.hub and posts and sink.corner_radius < sink.cutter_radius - TOLERANCE:
        yield (
            f"The corners at the hub have room for a radius of only {mm(sink.corner_radius)}; "
            f"the cutter_radius of {route.process.name} is {mm(sink.cutter_radius)}."
        )


def _pocket_operations(mounting: Mounting) -> Iterator[str]:
    sink = mounting.sink
    cut = sink.fins.pockets(sink, clearings(sink, mounting.holes, None))
    for below, side in (False, "fin side"), (True, "side of the mounting face"):
        if count := sum(pocket.below == below for pocket in cut):
            yield f"Mill {count} pocket{'s' * (count > 1)} from the {side}, to make room for the screws"


def second_operations(mounting: Mounting) -> Iterator[str]:
    sink, process = mounting.sink, mounting.route.process
    if process.name == "extrusion" and not sink.fins.given_solid(sink):
        yield f"Saw to {mm(sink.fin_height if sink.axial else sink.length)} long"
        if sink.cross_cut and sink.rows > 1:
            slot = mm(sink.row_pitch - sink.root_thickness)
            yield f"Cross-cut {sink.rows - 1:.0f} slots {slot} wide, down to the base"
    if process.name == "lpbf":
        yield "Relieve stress and cut from the build plate"
    if process.name == "cold-forged" and sink.count and sink.fin_height:
        level = f"{mm(sink.top)} from the mounting face" if sink.parent else f"{mm(sink.fin_height)} tall"
        yield f"Trim the {sink.family.noun}s to {level}"
    if shape := mounting.route.shape:
        from heatsink_cad.geometry.shapes.ranges import shaping_operations

        yield from shaping_operations(shape, mounting.holes, process)
    if process.name != "cnc" and not mounting.route.from_stock:
        yield f"{'Lap' if process.name in ('fdm', 'pressed') else 'Machine'} the mounting face flat"
    cleared = any(hole.clearing for hole in mounting.holes)
    if sink.family.bought:
        yield from _pocket_operations(mounting)
    elif cleared and process.name in ("extrusion", "skived") and not sink.axial:
        yield "Mill away the fins where the drawing shows them cleared"
    printed = process.max_overhang is not None
    yield from channel_operations(mounting)
    for name, holes in _groups(mounting):
        if holes[0].type == "insert":
            yield f"Fit {len(holes)} x {holes[0].screw.name} heat-set insert"
        elif holes[0].type == "tapped" and process.name != "cnc":
            yield f"{'Tap' if printed else 'Drill and tap'} {len(holes)} x {holes[0].screw.thread}"
        elif process.name != "cnc" and not printed:
            yield f"Drill {name}"

"""Where each hole goes and how deep, for every candidate."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Generic

import numpy as np

from heatsink_cad.arrays import Array, Mask, Number, magnitude
from heatsink_cad.catalog.processes import Process
from heatsink_cad.catalog.screws import SCREWS, Screw
from heatsink_cad.geometry.features.patches import from_patch, on_patch
from heatsink_cad.geometry.millimetres import TOLERANCE, number_mm
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.spec.design import Design, HoleSpec, HoleType, Point, Route, Source

# In m, by judgement.
DRIVER_ROOM = 0.5e-3  # around a head or its recess
TIP_ROOM = 0.25e-3  # around the end of a screw that comes through
PUSH_PIN_HEAD = 1.6e-3  # how far a push pin's head and spring stand out beyond its hole
LEAD_ROOM = 1.5e-3  # around a lead's hole, for its sleeve and a soldered wire
MIN_RECESS = 0.2e-3  # a shallower one is not cut
CORNERS = ((-1, -1), (1, -1), (-1, 1), (1, 1))
BOARD_KEY = "board"  # of the holes for the screws that come through a board


@dataclass(frozen=True)
class Hole(Generic[Number]):
    """A placed hole. Every bore starts under the base, at `start`; a head sits on the fin side, at `top`."""

    spec: HoleSpec
    x: Number
    y: Number
    diameter: float  # of the bore: the clearance, the tap drill or the insert's hole
    depth: Number  # z at which the bore's parallel part ends; equal to `top` for a through hole
    through: Mask
    top: Number  # z of the floor, or of the top of the hub for a hole in it
    in_hub: Mask
    roof: float  # height of the cone that closes a printed blind hole; 0 is a flat bottom
    recess_diameter: Number  # of a counterbore or countersink, at `top`; else 0
    recess_depth: Number
    engagement: Number  # length of full thread, or of hole for an insert; else 0
    source: str | None = None  # the source whose package asked for it
    start: float = 0.0  # z of its mouth: below 0 in a pedestal or a boss, and above in a sunk seat

    @property
    def length(self) -> Array:
        """Of the bore's parallel part, in m."""
        return self.depth - self.start

    @property
    def key(self) -> str:
        return self.spec.key

    @property
    def screw(self) -> Screw:
        """A plain hole has none: see `spec.screw`."""
        return screw_of(self.spec)

    @property
    def type(self) -> HoleType:
        return self.spec.type

    @property
    def threaded(self) -> bool:
        return self.spec.threaded

    @property
    def placed_by_hand(self) -> bool:
        """Whether it stands at one of the spec's `at`, and not where a pattern or a trial puts it."""
        return np.ndim(self.x) == np.ndim(self.y) == 0 and (self.x, self.y) in self.spec.at

    @property
    def radius(self) -> float:
        """Radius in m of the widest thing at the hole: the thread, the insert, the head or its recess."""
        return outer_radius(self.spec)

    @property
    def cut_radius(self) -> float:
        """Radius in m of the widest cut in the metal."""
        return self.diameter / 2 if self.type == "clearance" else self.radius

    @property
    def name(self) -> str:
        """Such as "M3 counterbore", "M3 tapped hole" or "Ø3.2 plain hole"."""
        if self.spec.screw is None:
            return f"Ø{number_mm(self.diameter)} {'lead' if self.spec.for_lead else 'plain'} hole"
        return f"{self.screw.name} {self.type}" + ("" if self.type.startswith("counter") else " hole")

    @property
    def clearing(self) -> Array:
        """How far from its axis the fins are cleared."""
        needed = np.logical_and(self.through, np.logical_not(self.in_hub))
        reach = clearing_reach(self.spec)
        # When every candidate agrees, the plan view need not be repeated for each base.
        return reach if np.all(needed) else reach * needed if np.any(needed) else 0.0

    @property
    def volume(self) -> Array:
        bore, recess = self.diameter, self.recess_diameter
        cone = self.type == "countersink"
        ring = (recess**2 + recess * bore - 2 * bore**2) / 3 if cone else recess**2 - bore**2
        roof = np.where(self.through, 0, self.roof / 3)
        return math.pi / 4 * (bore**2 * (self.length + roof) + ring * self.recess_depth)

    @property
    def opening(self) -> Array:
        """The area that it takes from the fin side."""
        return math.pi / 4 * np.maximum(self.diameter, self.recess_diameter) ** 2 * self.through


def screw_of(spec: HoleSpec) -> Screw:
    assert spec.screw, "a plain hole has no screw"
    return spec.screw


def _nominal_diameter(spec: HoleSpec) -> float:
    return spec.screw.diameter if spec.screw else spec.diameter


def outer_radius(spec: HoleSpec) -> float:
    screw = spec.screw
    if screw is None:
        return spec.diameter / 2 + (0.0 if spec.for_lead else PUSH_PIN_HEAD)
    return {
        "clearance": screw.pan_head,
        "counterbore": screw.counterbore,
        "countersink": screw.countersink,
        "tapped": screw.diameter,
        "insert": screw.insert,
    }[spec.type] / 2


def clearing_reach(spec: HoleSpec) -> float:
    return outer_radius(spec) + (LEAD_ROOM if spec.for_lead else TIP_ROOM if spec.threaded else DRIVER_ROOM)


def access_reach(spec: HoleSpec) -> float:
    """How far from its axis a hole needs room under the mounting face, for a head and driver, or a nut."""
    return spec.screw.pan_head / 2 + DRIVER_ROOM if spec.screw else clearing_reach(spec)


def min_engagement(spec: HoleSpec, route: Route) -> float:
    """One diameter of thread in metal and two in plastic; the whole length of an insert."""
    if spec.type == "insert":
        return screw_of(spec).insert_length
    return _nominal_diameter(spec) * (2 if route.material.kind == "plastic" else 1)


def edge_wall(spec: HoleSpec, process: Process) -> float:
    """The metal wanted outside `outer_radius`. Beside a bore it is at least half the screw's diameter."""
    if spec.key == BOARD_KEY:  # the board sets its place
        return process.min_wall
    clearance = spec.screw.clearance if spec.screw else spec.diameter
    bore = outer_radius(spec) if spec.threaded else clearance / 2
    beside_bore = bore + max(process.min_wall, _nominal_diameter(spec) / 2) - outer_radius(spec)
    return max(beside_bore, 0.0 if spec.type == "clearance" else process.min_wall)


def inset(sink: Sink, route: Route, spec: HoleSpec) -> Array:
    """Distance of a pattern from the edges, in m. By default, whole mm that leave the wanted wall."""
    if spec.inset is not None:
        return spec.inset
    needed: Array = outer_radius(spec) + edge_wall(spec, route.process)
    if sink.draft:
        height = sink.base_thickness
        if not np.all(height):
            height = np.where(sink.on_base, height, place_hole(sink, route, spec, 0.0, 0.0).depth)
        needed = needed + sink.slope * height
    insets = np.ceil(np.maximum(1.5 * _nominal_diameter(spec), needed) * 1e3 - 1e-6) / 1e3
    # When every candidate agrees, the plan view need not be repeated for each base.
    return float(insets.max()) if insets.min() == insets.max() else sink.cast(insets)


def package_holes(source: Source) -> Iterator[HoleSpec]:
    """The holes that a source asks for, from its patch's centre: for screws, then for leads."""
    package, key = source.package, f"sources[{source.entry}].hole"
    if not (source.hole and package):
        return
    if package.screw and package.holes:
        yield HoleSpec(key, SCREWS[package.screw], source.hole, at=package.holes)
    if package.lead_holes:
        yield HoleSpec(key, None, at=package.lead_holes, diameter=package.lead_hole_diameter, for_lead=True)


def hole_specs(design: Design) -> Iterator[tuple[HoleSpec, str | None]]:
    """The holes that packages ask for, each with its source's name, and then the spec's own."""
    for source in design.sources:
        for spec in package_holes(source):
            yield replace(spec, at=tuple(from_patch(source, *place) for place in spec.at)), source.name
    for spec in design.holes:
        yield spec, None


def place_holes(sink: Sink, design: Design, route: Route) -> list[Hole]:
    if sink.parent:
        return list(map(sink.fins.seated, place_holes(sink.parent, design, route)))
    holes = []
    for spec, source in hole_specs(design):
        distance = inset(sink, route, spec) if spec.pattern else 0.0
        corners = [sink.face.corner(distance, signs) for signs in CORNERS if spec.pattern]
        holes += [place_hole(sink, route, spec, x, y, source) for x, y in corners]
        holes += [_starting_at(_mouth(design, source, *at), sink, route, spec, at, source) for at in spec.at]
    if design.underside and design.underside.landings:
        from heatsink_cad.geometry.underside.remembered import layout_of

        layout = layout_of(design, route)
        for boss in layout.bosses:
            spec = HoleSpec(
                BOARD_KEY, boss.screw, "insert" if layout.tooling.inserts else "tapped", at=(boss.at,)
            )
            holes.append(_starting_at(-boss.height, sink, route, spec, boss.at))
    return holes


def _mouth(design: Design, owner: str | None, x: float, y: float) -> float:
    """The z of the face at a hole: that of the source whose hole it is, or whose patch it is in."""
    for source in design.sources if design.underside else ():
        if source.pedestal and source.size:
            across, along = map(magnitude, on_patch(source, x, y))
            if source.name == owner or (across < source.size[0] / 2 and along < source.size[1] / 2):
                return -source.pedestal
    return 0.0


def _starting_at(
    start: float, sink: Sink, route: Route, spec: HoleSpec, at: Point, source: str | None = None
) -> Hole:
    if not start:
        return place_hole(sink, route, spec, *at, source)
    hole = place_hole(sink.resized(base_thickness=sink.base_thickness - start), route, spec, *at, source)
    return replace(hole, depth=hole.depth + start, top=hole.top + start, start=start)


def by_kind(holes: Iterable[Hole]) -> list[list[Hole]]:
    """Holes that are made alike, whichever part of the spec asked for them."""
    kinds = defaultdict(list)
    for hole in holes:
        kinds[hole.name, hole.spec.depth, hole.start].append(hole)
    return list(kinds.values())


def hub_room(sink: Sink, spec: HoleSpec, x: Array, y: Array) -> tuple[Array, Array]:
    """How far inside a solid hub's wall the hole is, and how far outside it the hole's clearing is."""
    assert sink.hub
    distance, hub = np.hypot(x, y), sink.hub.diameter / 2
    outside = distance - clearing_reach(spec) - hub - sink.hub.wanted_corner
    return hub - sink.lean - distance - outer_radius(spec), outside


def place_hole(
    sink: Sink, route: Route, spec: HoleSpec, x: Array, y: Array, source: str | None = None
) -> Hole:
    process, screw = route.process, spec.screw
    walled = outer_radius(spec) + process.min_wall * (spec.type != "clearance")
    top = sink.fins.thickness_at(sink, x, max(clearing_reach(spec), walled))
    in_hub: np.bool_ | np.ndarray = np.False_
    under_wall = in_hub
    if sink.hub:
        inside, outside = hub_room(sink, spec, x, y)
        wall = 0.0 if spec.type == "clearance" else process.min_wall
        in_hub = (inside > wall - TOLERANCE) | np.equal(sink.on_base, 0)
        under_wall = ~in_hub & (outside < -TOLERANCE)
        top = top + sink.fin_height * sink.cast(in_hub) if in_hub.any() else top
    if screw is None:
        return Hole(spec, x, y, spec.diameter, top, True, top, in_hub, 0.0, 0.0, 0.0, 0.0, source)
    if not spec.threaded:
        recess = _recess(spec, process, top)
        return Hole(spec, x, y, screw.clearance, top, True, top, in_hub, 0.0, *recess, 0.0, source)

    tapped = spec.type == "tapped"
    diameter = screw.tap_drill if tapped else screw.insert
    roof = diameter / 2 / math.tan(process.max_overhang) if process.max_overhang else 0.0
    deepest = _down_to_tenth(top - process.min_wall - roof)
    depth: Array
    if spec.depth is not None:
        depth, through = spec.depth, spec.depth > top - process.min_wall - roof + TOLERANCE
    else:
        # A tap cannot cut the last pitch of a blind hole, and an insert pushes a little plastic ahead of it.
        min_depth = max(min_engagement(spec, route), 1.5 * screw.diameter) + screw.pitch * tapped
        depth = np.minimum(deepest, 2.5 * screw.diameter if tapped else screw.insert_length + 1e-3)
        through = (depth < min_depth - TOLERANCE) & ~(under_wall & (depth > screw.pitch))
    depth = np.where(through, top, depth)
    engagement = np.where(through, top, np.maximum(depth - screw.pitch * tapped, 0))
    return Hole(spec, x, y, diameter, depth, through, top, in_hub, roof, 0.0, 0.0, engagement, source)


def full_recess(spec: HoleSpec) -> float:
    """The depth of counterbore or countersink that is wanted."""
    screw = spec.screw
    if screw is None:
        return 0.0
    if spec.type == "countersink":
        return (screw.countersink - screw.clearance) / 2 / math.tan(screw.countersink_angle / 2)
    return (spec.depth or screw.counterbore_depth) if spec.type == "counterbore" else 0.0


def _recess(spec: HoleSpec, process: Process, top: Array) -> tuple[Array, Array]:
    """Diameter and depth, as deep as the metal under the head allows."""
    screw = screw_of(spec)
    if spec.type == "clearance":
        return 0.0, 0.0
    seat = process.min_wall
    if spec.type == "counterbore" and spec.depth is None:
        seat = max(seat, screw.diameter / 2)
    wanted = full_recess(spec)
    depth = np.where(top - seat > wanted - TOLERANCE, wanted, _down_to_tenth(top - seat))
    cut = depth > MIN_RECESS - TOLERANCE
    flare = 2 * depth * math.tan(screw.countersink_angle / 2)
    return (screw.counterbore if spec.type == "counterbore" else screw.clearance + flare) * cut, depth * cut


def _down_to_tenth(length: Array) -> Array:
    return np.floor((length + TOLERANCE) * 1e4) / 1e4

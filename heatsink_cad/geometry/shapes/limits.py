"""What a process and a spec allow of a shape, and where it must leave things as they are. In SI units."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, Protocol, get_args

import numpy as np
import shapely

from heatsink_cad.geometry.features.clearings import underside_plans
from heatsink_cad.geometry.features.clip import Clip, place_clip
from heatsink_cad.geometry.features.fan_bosses import place_bosses
from heatsink_cad.geometry.features.holes import Hole, edge_wall, min_engagement, place_holes
from heatsink_cad.geometry.features.patches import contact_box
from heatsink_cad.geometry.shapes.plan import FLUSH, ROUND, as_pairs, depth_in, edge_of
from heatsink_cad.geometry.shapes.seats import CLEAN_UP
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.geometry.underside.records import Relief
from heatsink_cad.spec.design import Design, Route

Freedom = Literal[
    "base_across",  # the base's thickness, along x
    "base_along",  # and along y
    "outline",
    "height",  # from one fin or pin to the next
    "height_along",  # along one fin
    "thickness",
    "thickness_along",
    "taper",  # from root to tip
    "place",
    "slots",  # and with them the length of a fin
    "slant",
    "absence",
    "hub_size",
    "hub_taper",  # and its height
]
EVERY_FREEDOM: frozenset[Freedom] = frozenset(get_args(Freedom))
# All by judgement, from how each process forms its metal. Any other has every freedom.
_FREEDOMS: dict[str, frozenset[Freedom]] = {
    # Metal flows through the die's slots, so fins are of one section; then they are trimmed level.
    "cold-forged": EVERY_FREEDOM - {"height", "height_along", "taper", "hub_taper"},
    # Powder hardly flows sideways, so each level of the part needs a punch of its own.
    "pressed": EVERY_FREEDOM - {"base_across", "base_along", "height", "height_along", "hub_taper"},
    # The blade lifts equal fins from a flat block. They can only be trimmed afterwards.
    "skived": frozenset({"height"}),
    "extrusion": frozenset({"base_across", "height", "thickness", "taper", "place", "absence"}),
}
_EXTRUDED_ALONG_Z: frozenset[Freedom] = frozenset(
    {"thickness", "thickness_along", "place", "slots", "slant", "absence", "hub_size"}
)
MAX_BASE = 50e-3  # m, where the spec sets no end; as in the search
_SPOT_DEPTH = CLEAN_UP + 0.01e-3  # m; the most that a spot face takes from the lowest of its floor


@dataclass(frozen=True, eq=False)
class Zone:
    """A place in plan where base and hub must be solid up to `least`, or where no fin may stand, or both."""

    name: str  # as a sentence has it: "the M3 tapped hole at [20, 20]"
    outline: np.ndarray  # [corner, x or y]
    least: float = 0.0  # z. Above 0, the mounting face must reach this far too
    closed: bool = False  # to fins and pins
    open_below: float = 0.0  # z. In a hub, fins that are no higher than this are buried, and may stay


@dataclass(frozen=True)
class Limits:
    process: str
    freedoms: frozenset[Freedom]
    min_fin: float  # thickness, anywhere
    max_fin: float
    min_pin: float
    min_gap: float  # between fins, and across a notch in the base
    min_wall: float  # across a neck of the base
    max_fin_height: float  # over the floor
    max_top: float  # z of any metal
    fixed_top: bool  # a fan or its shroud sits there, so the tallest fin must reach `max_top`
    max_height_to_thickness: float  # over the mean thickness
    max_height_to_pin: float
    max_height_to_gap: float  # over the gap at half height
    min_taper: float  # (root − tip)/(2 × height), of fins, pins and hub. Negative where they may overhang
    min_base: float
    max_base: float
    max_edge: float  # of the base's thickness at its edge, where more would leave too little draft
    min_floor_radius: float  # of hollows in the floor: the cutter's
    sawn: bool  # an extruded sunflower, whose limits on height and slenderness bear on a fin's length
    zones: tuple[Zone, ...]


class Made(Protocol):
    """A `Part`."""

    @property
    def sink(self) -> Sink: ...
    @property
    def route(self) -> Route: ...


def shape_limits(design: Design, part: Made) -> Limits:
    """The bounds on shapes that come from this regular part."""
    return limits_on(part.sink.parent or part.sink, design, part.route)


def limits_on(parent: Sink, design: Design, route: Route) -> Limits:
    """A range in the spec bounds the shape. One value describes the parent, and bounds the total height."""
    spec, process, airflow = design.sink, route.process, design.cooling.airflow
    holes, clip = place_holes(parent, design, route), place_clip(parent, design, route)
    seated = bool(airflow and (airflow.inlet == "tips" or (airflow.mover and airflow.mover.size)))
    sawn = parent.extruded and parent.axial
    freedoms = _EXTRUDED_ALONG_Z if sawn else _FREEDOMS.get(process.name, EVERY_FREEDOM)
    if seated or not all(source.size for source in design.sources):  # such a source covers the whole face
        freedoms -= {"outline"}
    if clip and parent.hub:  # the channel runs through the hub and, on a sunflower, through the fins' tops
        freedoms -= {"hub_size", "hub_taper", *(() if parent.base_thickness else ("height", "height_along"))}
    if airflow and airflow.inlet == "tips":  # the air would pass over fins that were lower
        freedoms -= {"height", "height_along"}
    draft = math.tan(0.0 if sawn else process.min_draft)
    if process.max_overhang is not None:
        draft = draft or -math.tan(process.max_overhang)
    elif parent.extruded and not sawn:
        draft = draft or -math.inf
    base, fins = spec.base_thickness, spec.fin_height
    thickness = float(parent.base_thickness)
    edge = parent.end_slope * thickness / draft if draft > 0 and parent.end_slope else math.inf
    return Limits(
        process=process.name,
        freedoms=freedoms,
        min_fin=process.min_fin,
        max_fin=process.max_fin or math.inf,
        min_pin=process.min_pin,
        min_wall=process.min_wall,
        min_gap=max(process.min_gap, spec.min_gap),
        max_fin_height=min(process.max_height, math.inf if sawn else fins.high or math.inf),
        max_top=float(parent.height) if seated else _max_top(parent, design, route),
        fixed_top=seated,
        max_height_to_thickness=process.max_height_to_thickness,
        max_height_to_pin=process.max_height_to_pin,
        max_height_to_gap=process.max_height_to_gap,
        min_taper=draft,
        min_base=min(max(process.min_base, base.low or 0.0), max(thickness, process.min_base)),
        max_base=base.high or max(MAX_BASE, thickness),
        max_edge=edge,
        min_floor_radius=process.cutter_radius if process.name == "cnc" else 0.0,
        sawn=sawn,
        zones=tuple(_zones(parent, design, route, holes, clip)),
    )


def _max_top(parent: Sink, design: Design, route: Route) -> float:
    spec, cooling = design.sink, design.cooling
    ends = [cooling.headroom, spec.height.largest if spec.height else math.inf]
    if route.shape:  # its spec's other sizes are its parent's
        return min(ends)
    base, thickness, height = spec.base_thickness.largest, float(parent.base_thickness), float(parent.height)
    ends.append((base if base < math.inf else thickness) + spec.fin_height.largest)
    if cooling.enclosure or (cooling.airflow and cooling.airflow.duct == "tight"):
        ends.append(height)
    if cooling.airflow and cooling.airflow.duct_size and not parent.axial:
        ends.append(cooling.airflow.duct_size[1])
    return max(min(*ends, thickness + route.process.max_height), height)


def _on(parent: Sink, ring: np.ndarray) -> np.ndarray:
    """The corners, with any that are off the parent's mounting face drawn back to its edge."""
    face = parent.face
    if face.CORNERED:
        return as_pairs(ring).clip(-(half := np.array([face.width, face.length]) / 2), half)
    beyond = np.maximum(-depth_in(face, ring), 0)
    return as_pairs(ring * (face.width / 2) / (face.width / 2 + beyond))


def _box(x: float, y: float, width: float, length: float) -> np.ndarray:
    sides = np.linspace(-0.5, 0.5, 9)[:-1]
    unit = np.concatenate([(sides - 0.5j) * 1j**turn for turn in range(4)])
    return x + width * unit.real + 1j * (y + length * unit.imag)


def _zones(
    parent: Sink, design: Design, route: Route, holes: list[Hole], clip: Clip | None
) -> Iterator[Zone]:
    for source in design.sources:
        at, size = contact_box(parent, source)
        patch = complex(*at) + _box(0.0, 0.0, *size) * np.exp(1j * source.angle) if size else None
        outline = _on(parent, edge_of(parent.face, 8) if patch is None else patch)
        yield Zone(f"the contact patch of {source.name}", outline, 2 * FLUSH)
    for hole in holes:
        yield from _hole_zones(parent, route, hole)
    if clip:
        name, width, y = "the clip channel", float(parent.width), float(clip.y)
        least = clip.face if clip.side == "fins" else min(clip.depth + route.process.min_wall, clip.stock)
        yield Zone(
            name, _on(parent, _box(0.0, y, width, 2 * float(clip.reach))), float(least * parent.on_base)
        )
        if parent.hub and abs(y) - clip.reach < (radius := parent.hub.diameter / 2 - parent.lean):
            band = shapely.box(-width, y - clip.reach, width, y + clip.reach)
            if (across := band & shapely.Polygon(as_pairs(radius * ROUND))).area:
                height = parent.height if clip.side == "fins" else least
                yield Zone(name, shapely.get_coordinates(across)[:-1], float(height))
        if clip.side == "fins" and parent.base_thickness:
            yield Zone(name, as_pairs(_box(0.0, y, width, clip.width)), closed=True)
    if plans := underside_plans(parent, design, route):
        yield from _under(parent, plans.plans[0].relief)
    for boss in place_bosses(parent, design, route, holes, clip):
        yield Zone("a boss for the fan", as_pairs(complex(boss.x, boss.y) + boss.reach * ROUND), closed=True)


def _under(parent: Sink, relief: Relief) -> Iterator[Zone]:
    """A pocket keeps its roof and walls, a foot the base over it, and a window its air."""
    wall = relief.tooling.wall

    def zones(name: str, region: shapely.Geometry, least: float = 0.0) -> Iterator[Zone]:
        for piece in shapely.get_parts(region):
            if piece.area:
                yield Zone(name, shapely.get_coordinates(piece.exterior)[:-1], least, closed=not least)

    for pocket in relief.pockets:
        region = pocket.outline.buffer(wall, quad_segs=2) & relief.base
        yield from zones(
            f"the pocket for {pocket.names[0]}",
            region,
            min(pocket.depth + wall, float(parent.base_thickness)),
        )
    for pedestal in relief.pedestals:
        region = pedestal.outline.buffer(relief.tooling.slope * pedestal.height, quad_segs=2) & relief.base
        yield from zones(f"the pedestal for {pedestal.sources[0]}", region, 2 * FLUSH)
    for boss in relief.bosses:
        region = (
            shapely.Point(boss.at).buffer(boss.diameter / 2 + relief.tooling.slope * boss.height)
            & relief.base
        )
        yield from zones(f"the boss on {boss.name}", region, 2 * FLUSH)
    for box in relief.cleared:
        yield from zones("a window, or the board's edge", shapely.box(*box))


def _hole_zones(parent: Sink, route: Route, hole: Hole) -> Iterator[Zone]:
    """A hole keeps its wall, a blind one its depth, a thread its length and a head its recess."""
    at, wall, top = complex(hole.x, hole.y), route.process.min_wall, float(hole.top)
    name = f"the {hole.name} at [{hole.x * 1e3:.4g}, {hole.y * 1e3:.4g}]"
    reach = hole.radius + (
        wall * (hole.type != "clearance") if hole.in_hub else edge_wall(hole.spec, route.process)
    )
    if not hole.through:
        least = max(hole.depth + hole.roof + wall, 2 * FLUSH)
    elif hole.in_hub:
        least = top
        yield Zone(name, as_pairs(at + hole.radius * ROUND), closed=True, open_below=top)
    else:
        seat = hole.recess_depth + max(wall, hole.diameter / 2) * bool(hole.recess_depth)
        least = max(seat, min_engagement(hole.spec, route) * hole.threaded + hole.start, wall) + _SPOT_DEPTH
        yield Zone(name, as_pairs(at + hole.clearing * ROUND), closed=True)
    if parent.hub and hole.in_hub:  # no more wall than it has in the parent
        reach = min(
            reach, float(parent.hub.diameter / 2 - parent.slope * (least - parent.base_thickness)) - abs(at)
        )
    yield Zone(name, _on(parent, at + max(reach, hole.diameter / 2) * ROUND), min(float(least), top))

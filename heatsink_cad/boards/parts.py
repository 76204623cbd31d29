"""A footprint as a `Component` or as mounting holes: from its own frame in mm to the board's in m."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import median

from heatsink_cad.boards.board import Component, Contact, Height, Hole, Outline, Point, Vector
from heatsink_cad.boards.bodies import Plan, plan_of
from heatsink_cad.boards.footprints import Drawing, Footprint
from heatsink_cad.boards.heights import guessed_height
from heatsink_cad.boards.kinds import is_connector, is_sink, package_of, screw_pads
from heatsink_cad.boards.poses import Seating, seating_of
from heatsink_cad.boards.shapes import Box, area, hull, nearest_axis

LEAD_LENGTH = 2.5e-3  # from memory: the most that IPC-A-610 lets a lead stand out, in class 2
_LEVEL = re.compile(
    r"horiz|angle|_ra\b|usb|rj.?\d\d|jack|terminal|mkds|bornier|d.?sub|hdmi|edge|card", re.IGNORECASE
)
_UPWARDS = re.compile(r"vertical|straight", re.IGNORECASE)
_OVERHANG = 1.5  # mm. By judgement: a body that lies this far to one side of its pins opens that way


@dataclass(frozen=True)
class _Sort:
    """What is worked out once for footprints that are alike."""

    plan: Plan
    seating: Seating
    outline: list[complex]
    leads: list[list[complex]]
    height: Height
    connector: bool
    is_sink: bool
    has_holes: bool


def components_of(footprints: Sequence[Footprint], thickness: float, edge: list[complex]) -> list[Component]:
    """`thickness` is in m, and the board's `edge` in mm."""
    sorts: dict[object, _Sort] = {}
    parts = []
    for each in footprints:
        words = each.library, each.name, each.description, each.model, each.stated_height, is_sink(each)
        key = each.drawing, each.ref.rstrip("0123456789"), words
        if key not in sorts:
            sorts[key] = _sort_of(each)
        parts.append(_component(each, sorts[key], thickness, edge))
    return parts


def holes_of(footprint: Footprint) -> tuple[Hole, ...]:
    pads, holes = screw_pads(footprint), []
    for pad, screw in pads:
        room = max(*pad.size, pad.drill, screw.pan_head * 1e3)
        if len(pads) == 1 and not footprint.drawing.pins[1:] and (yard := footprint.drawing.points("CrtYd")):
            box = Box.of(yard)
            room = max(room, min(box.size)) if abs(box.centre - pad.at) < 0.1 else room
        net = footprint.nets.get(pad.number, "") if pad.plated else ""
        at = metres(footprint.placed(pad.at))
        holes.append(Hole(footprint.ref, at, pad.drill / 1e3, screw, round(room / 1e3, 5), net))
    return tuple(holes)


def with_height(part: Component, height: Height) -> Component:
    """The face that a sink touches, and its holes, rise with the part's top."""
    rise = (height.value - part.height.value) * (1 if part.side == "top" else -1)
    centre, *holes = ((x, y, z + rise) for x, y, z in (part.contact.centre, *part.contact.holes))
    return replace(part, height=height, contact=replace(part.contact, centre=centre, holes=tuple(holes)))


def metres(place: complex) -> Point:
    return place.real / 1e3, place.imag / 1e3


def _sort_of(footprint: Footprint) -> _Sort:
    drawing, sink, connector = footprint.drawing, is_sink(footprint), is_connector(footprint)
    plan = plan_of(drawing, footprint.name)
    package = None if sink or connector else package_of(footprint)
    seating = seating_of(drawing, footprint.name, plan, package)
    height = guessed_height(footprint, plan, seating, connector)
    outline = hull(seating.body + drawing.lands)
    connector = connector and height.value > 0
    return _Sort(
        plan, seating, outline, _leads(drawing), height, connector, sink, bool(screw_pads(footprint))
    )


def _leads(drawing: Drawing) -> list[list[complex]]:
    """A row of pads as one outline, and scattered ones each as its own."""
    pads = [hull(pad.corners) for pad in drawing.pins]
    together = hull(corner for pad in pads for corner in pad)
    outlines = [together] if area(together) < 3 * sum(map(area, pads)) else pads
    return [each for each in outlines if len(each) > 2]


def _component(footprint: Footprint, sort: _Sort, thickness: float, edge: list[complex]) -> Component:
    leads = sort.leads if sort.height.value else []
    return Component(
        ref=footprint.ref,
        footprint=footprint.name,
        value=footprint.value,
        side="top" if footprint.on_top else "bottom",
        at=metres(footprint.at),
        angle=math.radians(footprint.angle % 360),
        body=_placed(footprint, sort.seating.body),
        outline=_placed(footprint, sort.outline),
        body_origin=sort.plan.origin,
        height=sort.height,
        contact=_contact(footprint, sort.seating, sort.height.value, thickness),
        pose=sort.seating.pose,
        package=sort.seating.package,
        fitted=footprint.fitted,
        connector=sort.connector,
        entry=_entry(footprint, sort.plan, edge) if sort.connector else (0.0, 0.0, 0.0),
        leads=tuple(_placed(footprint, each) for each in leads),
        lead_length=LEAD_LENGTH if leads else 0.0,
        holes=holes_of(footprint) if sort.has_holes else (),
        is_sink=sort.is_sink,
        line=footprint.line,
    )


def _placed(footprint: Footprint, corners: list[complex]) -> Outline:
    at, heading = footprint.at / 1e3, footprint.turned(1) / 1e3
    if not footprint.on_top:
        corners = [each.conjugate() for each in reversed(corners)]
    return tuple([((place := at + heading * each).real, place.imag) for each in corners])


def _level(direction: complex) -> Vector:
    return direction.real + 0.0, direction.imag + 0.0, 0.0


def _contact(footprint: Footprint, seating: Seating, height: float, thickness: float) -> Contact:
    face, up = (thickness, 1.0) if footprint.on_top else (0.0, -1.0)
    centre, heading, package = (
        footprint.placed(seating.centre),
        footprint.turned(seating.heading),
        seating.package,
    )
    if package and seating.pose == "upright":
        normal, along, z = _level(heading), (0.0, 0.0, up), face + up * (height - package.body[1] / 2)
        holes = [(*metres(centre), z + up * rise) for _, rise in package.holes]
    else:
        normal, along, z = (0.0, 0.0, up), _level(heading), face + up * height
        holes = [(*metres(footprint.placed(hole)), z) for hole in seating.holes]
    return Contact(
        centre=(*metres(centre), z),
        normal=normal,
        along=along,
        size=(round(seating.size[0] / 1e3, 9), round(seating.size[1] / 1e3, 9)),
        holes=tuple(holes),
        metal=seating.metal,
        live=bool(seating.metal and package and package.live),
        net=footprint.nets.get(seating.tab_pad, "") if seating.tab_pad else "",
        doubt=seating.doubt and f"{footprint.ref}: {seating.doubt[0].lower()}{seating.doubt[1:]}",
    )


def _entry(footprint: Footprint, plan: Plan, edge: list[complex]) -> Vector:
    """A level connector opens the way that its body reaches from its pins, or else to the nearer edge."""
    name = f"{footprint.library}:{footprint.name}"
    if _UPWARDS.search(footprint.name) or not _LEVEL.search(name):
        return 0.0, 0.0, 1.0 if footprint.on_top else -1.0
    pads = [pad.at for pad in footprint.drawing.pads if pad.plated] or [0j]
    body, row = Box.of(plan.body).centre, Box.of(pads)
    pins = complex(median(each.real for each in pads), median(each.imag for each in pads))
    way = nearest_axis(body - pins)
    if ((body - pins) / way).real < _OVERHANG or re.search("terminal|mkds|bornier", name, re.IGNORECASE):
        across = 1j if row.size[0] >= row.size[1] else 1 + 0j
        start = footprint.placed(body)
        way = min(across, -across, key=lambda each: _to_edge(start, footprint.turned(each), edge))
    return _level(footprint.turned(way))


def _to_edge(start: complex, way: complex, edge: list[complex]) -> float:
    """How far a ray runs until it last leaves the board."""
    corners = [(each - start) / way for each in edge]
    sides = zip(corners, corners[1:] + corners[:1], strict=True)
    crossings = [a + (b - a) * a.imag / (a.imag - b.imag) for a, b in sides if (a.imag > 0) != (b.imag > 0)]
    return max((each.real for each in crossings), default=math.inf)

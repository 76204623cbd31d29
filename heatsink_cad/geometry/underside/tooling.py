"""How a route makes an underside, and the limits that follow."""

import math
from dataclasses import dataclass

from heatsink_cad.catalog.processes import PROCESSES
from heatsink_cad.spec.design import Design, Route

# The second half of the die shapes these undersides. Every other is milled: a bar has one section, and a
# print stands on its base with the fins up, so that it cannot have a roof or a foot below that.
FORMED = ("die-cast", "cold-forged", "pressed")
MIN_RADIUS = 0.25e-3  # m; by judgement, the smallest end mill that a shop would use for a pocket


@dataclass(frozen=True)
class Tooling:
    """Lengths in m."""

    radius: float  # in upright inside corners. No gap is narrower than twice this
    wall: float  # the least metal beside a pocket, and over it
    slope: float  # of the draft on pedestals, bosses and pockets
    formed: bool  # in the die, and not milled
    inserts: bool  # the bosses take heat-set inserts, and not threads


def tooling_for(design: Design, route: Route) -> Tooling:
    process, plastic = route.process, route.material.kind == "plastic"
    if process.name not in FORMED:
        radius = process.cutter_radius
        if process.name != "cnc":
            radius = max(radius, PROCESSES["cnc"].cutter_radius)
        return Tooling(max(radius, MIN_RADIUS), process.min_wall, 0.0, False, plastic)
    usual = max(process.draft, process.min_draft)
    draft = usual if design.sink.draft is None else design.sink.draft
    radius = max(process.cutter_radius, process.min_gap / 2, MIN_RADIUS)
    return Tooling(radius, process.min_wall, math.tan(draft), True, plastic)

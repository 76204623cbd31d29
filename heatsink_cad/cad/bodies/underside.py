"""Pedestals, bosses, pockets, windows and trim, added to a solid of any kind of fin."""

from dataclasses import replace

import cadquery as cq

from heatsink_cad.cad.bodies.base import OVERSHOOT_MM, drills
from heatsink_cad.cad.bodies.joining import glue, only_solid
from heatsink_cad.cad.bodies.prisms import prism
from heatsink_cad.cad.bodies.walls import about_z, polygon
from heatsink_cad.errors import StepError
from heatsink_cad.geometry.features.underside import Relief
from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.geometry.part import Part
from heatsink_cad.geometry.underside.regions import polygons

BELOW_MM = 0.05  # where a cut starts; by judgement, too little for its draft to reach a pedestal
FUZZ_MM = 1e-5  # by judgement: walls this close are one


def before_underside(part: Part) -> Part:
    """What a `Builder` makes. Holes that start in a pedestal or a boss are drilled once those stand."""
    return replace(part, holes=tuple(hole for hole in part.holes if hole.start >= 0))


def with_underside(body: cq.Solid, part: Part) -> cq.Solid:
    """Two booleans, however many features there are. Arcs that the kernel cannot join become facets."""
    relief = part.underside
    assert relief
    for arcs in (True, False):
        tools = [*_cuts(relief, part.sink.top * TO_MM, arcs), *drills(h for h in part.holes if h.start < 0)]
        try:
            solid = glue(body, _feet(relief, arcs))
            solid = only_solid(solid.cut(*tools, tol=FUZZ_MM), crumbs=True) if tools else solid
        except StepError:
            if not arcs:
                raise
            continue
        if not arcs or solid.isValid():
            break
    return solid


def _feet(relief: Relief, arcs: bool) -> list[cq.Solid]:
    slope = relief.tooling.slope
    feet = [prism(each.outline, -each.height * TO_MM, 0.0, slope, arcs) for each in relief.pedestals]
    for boss in relief.bosses:
        if boss.height:
            radius, height = boss.diameter * TO_MM / 2, boss.height * TO_MM
            section = polygon([(0, -height), (radius, -height), (radius + slope * height, 0), (0, 0)])
            feet.append(about_z(section).translate(cq.Vector(boss.at[0] * TO_MM, boss.at[1] * TO_MM, 0)))
    if any(each.face.area < each.outline.area * (1 - 1e-9) for each in relief.pedestals):  # some overlap
        return feet[0].fuse(*feet[1:], tol=FUZZ_MM).Solids()
    return feet


def _cuts(relief: Relief, top: float, arcs: bool) -> list[cq.Solid]:
    slope = relief.tooling.slope
    pockets = [prism(each.outline, each.depth * TO_MM, -BELOW_MM, slope, arcs) for each in relief.pockets]
    through = [prism(each, -BELOW_MM, top + OVERSHOOT_MM, arcs=arcs) for each in polygons(relief.removed)]
    return [*pockets, *through]

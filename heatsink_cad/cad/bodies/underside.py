"""Pedestals, bosses, pockets, windows and trim, added to a solid of any kind of fin."""

from dataclasses import replace

import cadquery as cq
import shapely
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse

from heatsink_cad.cad.bodies.base import OVERSHOOT_MM, drills
from heatsink_cad.cad.bodies.joining import Standing, boolean, glue, is_horizontal, only_solid, stitch
from heatsink_cad.cad.bodies.prisms import prism
from heatsink_cad.cad.bodies.walls import about_z, polygon
from heatsink_cad.errors import StepError
from heatsink_cad.geometry.features.underside import Pocket, Relief
from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.geometry.part import Part
from heatsink_cad.geometry.underside.regions import joined, near, polygons

BELOW_MM = 0.05  # where a cut starts; by judgement, too little for its draft to reach a pedestal
MAX_CUT = 12  # pockets; tuned by timing. More are stitched in where they can be
ROOM = 0.05e-3  # m round a stitched pocket; by judgement
FUZZ_MM = 1e-5  # by judgement: walls this close are one


def before_underside(part: Part) -> Part:
    """What a `Builder` makes. Holes that start in a pedestal or a boss are drilled once those stand."""
    return replace(part, holes=tuple(hole for hole in part.holes if hole.start >= 0))


def with_underside(body: cq.Solid, part: Part) -> cq.Solid:
    """Two booleans, however many features there are. Arcs that the kernel cannot join become facets."""
    relief = part.underside
    assert relief
    cavities, pockets = _cavities(relief, part)
    for arcs in (True, False):
        tools = [_pocket(each, -BELOW_MM, relief, arcs) for each in pockets]
        top = part.sink.top * TO_MM + OVERSHOOT_MM
        tools += [prism(each, -BELOW_MM, top, arcs=arcs) for each in polygons(relief.removed)]
        tools += drills(hole for hole in part.holes if hole.start < 0)
        try:
            solid = glue(body, _feet(relief, arcs))
            if tools:
                solid = only_solid(boolean(BRepAlgoAPI_Cut(), solid, tools, "cut the pockets", FUZZ_MM), True)
        except StepError:
            if not arcs:
                raise
            continue
        if not arcs or solid.isValid():
            break
    return stitch(solid, 0.0, cavities)


def _feet(relief: Relief, arcs: bool) -> list[cq.Solid]:
    slope = relief.tooling.slope
    feet = [prism(each.outline, -each.height * TO_MM, 0.0, slope, arcs) for each in relief.pedestals]
    for boss in relief.bosses:
        if boss.height:
            radius, height = boss.diameter * TO_MM / 2, boss.height * TO_MM
            section = polygon([(0, -height), (radius, -height), (radius + slope * height, 0), (0, 0)])
            feet.append(about_z(section).translate(cq.Vector(boss.at[0] * TO_MM, boss.at[1] * TO_MM, 0)))
    if any(each.face.area < each.outline.area * (1 - 1e-9) for each in relief.pedestals):  # some overlap
        return boolean(BRepAlgoAPI_Fuse(), feet[0], feet[1:], "join the pedestals", FUZZ_MM).Solids()
    return feet


def _pocket(pocket: Pocket, mouth: float, relief: Relief, arcs: bool = True) -> cq.Solid:
    return prism(pocket.outline, pocket.depth * TO_MM, mouth, relief.tooling.slope, arcs)


def _cavities(relief: Relief, part: Part) -> tuple[list[Standing], list[Pocket]]:
    """Groups of pockets that meet nothing else, inside out and ready to stitch in; and the other pockets.

    A boolean takes time as the square of the pockets in one face.
    """
    if len(relief.pockets) <= MAX_CUT:
        return [], list(relief.pockets)
    reach = [ROOM + relief.tooling.slope * each.depth for each in relief.pockets]
    mouths = shapely.buffer(
        [each.outline for each in relief.pockets], reach, join_style="mitre", mitre_limit=2
    )
    holes = joined([shapely.Point(hole.x, hole.y).buffer(hole.cut_radius) for hole in part.holes])
    cavities, left = [], []
    for group in polygons(joined(mouths)):
        own = [each for each, met in zip(relief.pockets, near(mouths, group, 0.0), strict=True) if met]
        if relief.base.contains(group) and not group.intersects(holes) and (cavity := _cavity(own, relief)):
            x, y = (each * TO_MM for each in own[0].outline.point_on_surface().coords[0])
            cavities.append((cq.Solid(cavity.translate(cq.Vector(-x, -y, 0)).wrapped.Reversed()), x, y))
        else:
            left += own
    return cavities, left


def _cavity(pockets: list[Pocket], relief: Relief) -> cq.Solid | None:
    """None unless they make one solid with one mouth."""
    first, *others = (_pocket(each, 0.0, relief) for each in pockets)
    solids = [first]
    if others:
        solids = boolean(BRepAlgoAPI_Fuse(), first, others, "join the pockets", FUZZ_MM).clean().Solids()
    if len(solids) != 1 or (others and not solids[0].isValid()):
        return None
    mouths = [face for face in solids[0].Faces() if is_horizontal(face, 0.0)]
    return solids[0] if len(mouths) == 1 and len(mouths[0].Wires()) == 1 else None

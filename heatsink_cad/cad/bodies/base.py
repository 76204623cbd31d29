"""The base, which follows from its outline, and the holes and clip channel that are cut into it."""

from collections.abc import Iterable, Iterator, Sequence

import cadquery as cq

from heatsink_cad.cad.bodies.fan_bosses import boss_solids
from heatsink_cad.cad.bodies.joining import glue, only_solid, sew
from heatsink_cad.cad.bodies.walls import about_z, along_x, frustum, polygon
from heatsink_cad.geometry.features.drill import drill_outline_mm
from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.geometry.part import Hole, Part

OVERSHOOT_MM = 1.0  # by judgement: how far a tool reaches past the metal


def base_with_posts(part: Part, posts: Sequence[cq.Solid], hub: Sequence[cq.Solid] = ()) -> cq.Solid:
    """Holes and the channel pass through the base and any hub. The posts already stand clear of them.

    Faces that lie in one surface are merged, such as an outer fin's side and the edge of the base.
    """
    body = glue(drilled(glue(_base(part), hub), part), [*posts, *boss_solids(part)])
    conical = part.sink.draft and not part.sink.outline.CORNERED  # the kernel spoils cones that it merges
    return body if conical else only_solid(body.clean())


def drilled(body: cq.Solid, part: Part, pockets: Sequence[cq.Solid] = ()) -> cq.Solid:
    """Less any pockets, the holes and the channel, which reaches right through a hub or fins in its way."""
    tools = [*pockets, *drills(part.holes)]
    if part.clip:
        outline = part.clip.outline(beyond=part.sink.fin_height + OVERSHOOT_MM / TO_MM)
        section = polygon([(y * TO_MM, z * TO_MM) for y, z in outline])
        tools.append(along_x(section, max(map(abs, part.sink.bounds[0])) * TO_MM + OVERSHOOT_MM))
    return only_solid(body.cut(*tools), crumbs=True) if tools else body


def drills(holes: Iterable[Hole[float]]) -> Iterator[cq.Solid]:
    for hole in holes:
        drill = about_z(polygon(drill_outline_mm(hole, OVERSHOOT_MM)))
        yield drill.translate(cq.Vector(hole.x * TO_MM, hole.y * TO_MM, 0))


def _base(part: Part) -> cq.Solid:
    """A disc, or flat walls from each side of the outline to the same side of the floor."""
    sink, top = part.sink, part.sink.base_thickness * TO_MM
    if not sink.outline.CORNERED:
        return frustum(sink.width * TO_MM / 2, 0, top, sink.draft)
    low = [(x, y, 0.0) for x, y in sink.outline.points() * TO_MM]
    high = [(x, y, top) for x, y in sink.floor.points() * TO_MM]
    walls = [[low[k - 1], low[k], high[k], high[k - 1]] for k in range(len(low))]
    return sew([cq.Face.makeFromWires(cq.Wire.makePolygon(each, close=True)) for each in (low, high, *walls)])

"""The tools that cut holes and the clip channel."""

import cadquery as cq

from heatsink_cad.cad.bodies.walls import about_z, along_x, polygon
from heatsink_cad.cad.mesh import TO_MM
from heatsink_cad.geometry.part import Clip, Hole, Part

BEYOND = 1.0  # mm that a tool reaches past the metal


def tools(part: Part) -> list[cq.Solid]:
    return [_drill(hole) for hole in part.holes] + ([_channel(part, part.clip)] if part.clip else [])


def _drill(hole: Hole) -> cq.Solid:
    radius, depth = hole.diameter * TO_MM / 2, hole.depth * TO_MM
    if not hole.through:
        wall = [(radius, depth), (0.0, depth + hole.roof * TO_MM)]
    elif not hole.recess_depth:
        wall = [(radius, depth + BEYOND), (0.0, depth + BEYOND)]
    else:
        mouth, seat = hole.recess_diameter * TO_MM / 2, depth - hole.recess_depth * TO_MM
        # A countersink's cone runs on past the surface, by less than the room that is left for a driver.
        flare = (mouth - radius) / (depth - seat) if hole.type == "countersink" else 0.0
        shoulder = [] if flare else [(mouth, seat)]
        wall = [(radius, seat), *shoulder, (mouth + 0.2 * flare, depth + 0.2), (0.0, depth + 0.2)]
    drill = about_z(polygon([(0.0, -BEYOND), (radius, -BEYOND), *wall]))
    return drill.translate(cq.Vector(hole.x * TO_MM, hole.y * TO_MM, 0))


def _channel(part: Part, clip: Clip) -> cq.Solid:
    """On the fin side it reaches right through a hub that stands in its way."""
    outline = clip.outline(beyond=part.sink.fin_height + BEYOND / TO_MM)
    return along_x(
        polygon([(y * TO_MM, z * TO_MM) for y, z in outline]), part.sink.width * TO_MM / 2 + BEYOND
    )

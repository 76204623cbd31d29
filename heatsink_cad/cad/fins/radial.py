"""Radial fins and their hub, built and drawn."""

import math
from functools import cache

import cadquery as cq
import numpy as np
from OCP.BRepPrimAPI import BRepPrimAPI_MakeRevol
from OCP.gp import gp_Ax1, gp_Dir, gp_Pnt

from heatsink_cad.arrays import rotated
from heatsink_cad.cad.bodies.base import base_with_posts, drilled
from heatsink_cad.cad.bodies.joining import glue, only_solid, sew
from heatsink_cad.cad.bodies.posts import end_trimmer, fin_section, round_post
from heatsink_cad.cad.bodies.walls import SAME, Point, Stroke, Wall, along_y, edge, face, frustum
from heatsink_cad.cad.drawing.details import OFF_FACE_MM, ROOM, Detail, across_fins
from heatsink_cad.cad.drawing.lettering import mm, number
from heatsink_cad.cad.drawing.schedules import cut_away_tables
from heatsink_cad.cad.drawing.section_view import COS_45, UP, Section
from heatsink_cad.cad.drawing.sketch import Box, Sketch
from heatsink_cad.cad.drawing.subject import Subject
from heatsink_cad.cad.drawing.view import View, Z, frame
from heatsink_cad.cad.fins.protocol import Builder
from heatsink_cad.geometry.fins import RadialFins
from heatsink_cad.geometry.fins.blades import tip_blend
from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.geometry.part import Part


class RadialBuilder(Builder[RadialFins]):
    def solid(self, part: Part[RadialFins]) -> cq.Solid:
        hub, fins = [_hub(part)] if part.sink.hub and part.sink.fin_height else [], _fins(part)
        if part.sink.base_thickness:
            return base_with_posts(part, fins, hub)
        return drilled(only_solid(glue(hub[0], fins).clean()), part)

    def is_prism(self, part: Part[RadialFins]) -> bool:
        return not part.sink.base_thickness

    def details(self, subject: Subject[RadialFins]) -> list[Detail]:
        post = min(subject.part.posts, key=lambda post: (round(post.start - post.end, 6), post.angle))
        across, found = np.array([math.cos(post.angle), -math.sin(post.angle), 0]), []
        if not subject.sunflower:
            section = across_fins(subject, frame(across, Z), post.y * TO_MM, [0])
            found.append(Detail(section.finish("SECTION ACROSS A FIN")))
        if subject.sunflower or subject.part.sink.corner_radius:
            found.append(Detail(_fin_at_hub(subject, frame(across, np.cross(Z, across)))))
        return found

    def clearing_tables(self, part: Part[RadialFins]) -> list[Sketch]:
        return cut_away_tables(part, "clockwise in the plan", "RADIUS")

    def annotate_plan(self, subject: Subject[RadialFins], view: View) -> None:
        def leader(bearing: float, radius: float, *words: str) -> None:
            point = *_on_circle((0, 0), radius * TO_MM, bearing), 0
            view.leader(point, *words, degrees=90 - math.degrees(bearing))

        sink, posts = subject.part.sink, subject.part.posts
        step, hub = 2 * math.pi / max(sink.count, 1), float(sink.fins.hub_diameter)
        if posts:
            post = min(posts, key=lambda post: (-round(post.end, 6), abs(post.angle - math.pi / 4)))
            spaced = f"EQUALLY SPACED, {number(math.degrees(step))}°"
            leader(post.angle, post.end, f"{int(sink.count)} FINS", spaced, "FIN 1 ALONG +Y")
        between = (math.floor(0.35 * sink.count) + 0.5) * step
        if sink.fin_height and sink.hub:
            foot = ["AT ITS FOOT"] if sink.draft else []
            leader(between, hub / 2, f"SOLID HUB Ø{mm(hub)}", *foot, "AS TALL AS THE FINS")
        elif sink.fin_height:
            view.sketch.circle((0, 0), hub * TO_MM / 2 * view.scale, "centre")
            leader(between, hub / 2, "FINS START", f"AT Ø{mm(hub)}")


def _turned(point: Point, angle: float) -> Point:
    """Clockwise about the origin."""
    return rotated(*point, -angle)


def _on_circle(centre: Point, radius: float, bearing: float) -> Point:
    return centre[0] + radius * math.sin(bearing), centre[1] + radius * math.cos(bearing)


def _hub(part: Part[RadialFins]) -> cq.Solid:
    """The hub with the rounded corners of its fins, as far out as each fin's flat sides begin.

    Hub and corners meet at tangents, where booleans fail. So one wall is swept round each arc of the
    outline, and the faces are sewn together.
    """
    sink, wall, angles = part.sink, Wall.of(part.sink), [post.angle for post in part.posts if post.rooted]
    radius, corner = float(sink.fins.hub_diameter) * TO_MM / 2, sink.corner_radius * TO_MM
    if not (corner and angles):
        return round_post(wall, radius)
    across, along = (float(length) * TO_MM for length in sink.fins.corner_centre(sink))
    shoulder, profile = math.atan2(across, along), wall.side(0.0)
    section = fin_section(wall, sink.root_thickness * TO_MM / 2, 0.0)
    faces: list[cq.Shape] = []
    outlines: tuple[list[Stroke], list[Stroke]] = [], []
    offsets = wall.foot, -wall.lean  # of the outline on the floor and at the top

    def sweep(centre: Point, size: float, outwards: int, start: float, end: float) -> None:
        def place(offset: float, z: float) -> tuple[float, float, float]:
            return *_on_circle(centre, size + outwards * offset, start), z

        axis = gp_Ax1(gp_Pnt(*centre, 0), gp_Dir(0, 0, -1 if end > start else 1))
        for stroke in profile:
            swept = BRepPrimAPI_MakeRevol(edge(stroke, place).wrapped, axis, abs(end - start))
            faces.append(cq.Shape.cast(swept.Shape()))
        for outline, offset in zip(outlines, offsets, strict=True):
            bearings = start, (start + end) / 2, end
            outline.append(tuple(_on_circle(centre, size + outwards * offset, at) for at in bearings))

    def cap(angle: float) -> None:
        faces.append(face(section, lambda x, z: (*_turned((x, along), angle), z)))
        for outline, offset in zip(outlines, offsets, strict=True):
            half = across - corner + offset
            outline.append((_turned((-half, along), angle), _turned((half, along), angle)))

    for angle, following in zip(angles, [*angles[1:], angles[0] + 2 * math.pi], strict=True):
        sweep(_turned((-across, along), angle), corner, -1, angle + math.pi - shoulder, angle + math.pi / 2)
        cap(angle)
        sweep(_turned((across, along), angle), corner, -1, angle - math.pi / 2, angle - math.pi + shoulder)
        sweep((0.0, 0.0), radius, 1, angle + shoulder, following - shoulder)
    faces.append(face(outlines[0], lambda x, y: (x, y, wall.floor)))
    faces.append(face(outlines[1], lambda x, y: (x, y, wall.top)))
    return sew(faces)


def _fins(part: Part[RadialFins]) -> list[cq.Solid]:
    sink, hub_radius = part.sink, float(part.sink.fins.hub_diameter) * TO_MM / 2
    wall, half, rim = Wall.of(sink), sink.root_thickness * TO_MM / 2, sink.floor_width * TO_MM / 2
    nosed = sink.tip == "round" and not sink.base_thickness
    section = fin_section(wall, half, 0.0 if nosed else tip_blend(sink).radius * TO_MM)
    # The trimmers overshoot a little, so that they share no face with the fin.
    low, high = wall.floor - 0.01, wall.top + 0.01

    @cache
    def fin(start: float, end: float, rooted: bool) -> cq.Solid:
        at_rim = end > rim - SAME
        inner = start - wall.lean - 1 if rooted else start
        outer = end + wall.lean + 1 if at_rim else end
        first = start - 0.5 if wall.draft else start
        if rooted:
            first = float(sink.fins.corner_centre(sink)[1]) * TO_MM if sink.corner_radius else 0.0
            inner = first - wall.lean - 1
        body = along_y(section, first, rim - half if nosed else end + 0.5 if at_rim or wall.draft else end)
        if nosed:
            nose = frustum(half, 0, wall.top, wall.draft, 180).translate(cq.Vector(0, rim - half, 0))
            body = glue(body, [nose])
        elif at_rim:
            body = only_solid(body.intersect(frustum(sink.width * TO_MM / 2, low, high, wall.draft)))
        if wall.draft and not (rooted and at_rim):
            trimmer = end_trimmer(wall, (outer - inner) / 2, half)
            body = only_solid(body.intersect(trimmer.translate(cq.Vector(0, (inner + outer) / 2, 0))))
        if rooted and not sink.corner_radius:
            body = only_solid(body.cut(frustum(hub_radius + wall.floor * sink.slope, low, high, wall.draft)))
        return body

    bodies = {p: fin(round(p.start * TO_MM, 9), round(p.end * TO_MM, 9), p.rooted) for p in part.posts}
    return [body.rotate((0, 0, 0), (0, 0, 1), -math.degrees(post.angle)) for post, body in bodies.items()]


def _fin_at_hub(subject: Subject[RadialFins], facing: np.ndarray) -> Sketch:
    sink = subject.part.sink
    hub, rim = float(sink.fins.hub_diameter) * TO_MM / 2, sink.width * TO_MM / 2
    thickness, corner = sink.mean_thickness * TO_MM, sink.corner_radius * TO_MM
    beside = thickness / 2 + corner + max(thickness, 1)
    inside = hub - min(beside, hub / 2) - sink.lean * TO_MM / 2
    window = Box(-beside, inside, beside, rim + OFF_FACE_MM if subject.sunflower else hub + 1.5 * beside)
    skipped = (hub + 1.2 * beside, rim - beside) if subject.sunflower else None
    z = (sink.base_thickness + sink.fin_height / 2) * TO_MM
    section = Section.cut(subject.mesh, facing, z, window, ROOM, skipped)
    if subject.sunflower:
        end = rim - (thickness / 2 if sink.tip == "round" else 0)
        words = f"{mm(sink.thickness)} AT THE TOP" if sink.draft else number(thickness)
        section.width(-thickness / 2, thickness / 2, end, UP, words)
        if sink.tip == "round":
            section.round_tip(0, rim, thickness, "FULL RADIUS")
    if corner:
        across, along = (float(each) * TO_MM for each in sink.fins.corner_centre(sink))
        reach, foot = COS_45 * (corner + sink.lean * TO_MM / 2), ["AT ITS FOOT"] if sink.draft else []
        section.leader(across - reach, along - reach, f"R{number(corner)} TYP", *foot)
    return section.finish("FIN AT THE HUB", "Section at half height")

"""A shaped part, built and drawn. Its STEP file governs the free faces, so the drawing gives their limits."""

import math
from collections.abc import Iterator
from dataclasses import replace

import cadquery as cq
import numpy as np
from OCP.ShapeUpgrade import ShapeUpgrade_UnifySameDomain

from heatsink_cad.cad.bodies.base import OVERSHOOT_MM, drilled
from heatsink_cad.cad.bodies.joining import only_solid
from heatsink_cad.cad.bodies.shaped_body import base_and_posts, hub_solid, lone_post
from heatsink_cad.cad.drawing.details import Detail
from heatsink_cad.cad.drawing.lettering import mm
from heatsink_cad.cad.drawing.sketch import Sketch
from heatsink_cad.cad.drawing.subject import Subject
from heatsink_cad.cad.fins.protocol import Builder
from heatsink_cad.errors import StepError
from heatsink_cad.geometry.fins.shaped import Shaped
from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.geometry.part import Part
from heatsink_cad.geometry.shapes import plan, seats
from heatsink_cad.geometry.shapes.ranges import omitted_radii, ranges_of
from heatsink_cad.geometry.shapes.spacing import all_posts
from heatsink_cad.spec.shape import Blade, Pin, Shape

BELOW_HUB = 0.03e-3  # m; by judgement, how far a tip that would graze the hub's top is lowered
_NEAR_HUB = np.linspace(0, 1, 65)


class ShapedBuilder(Builder[Shaped]):
    def solid(self, part: Part[Shaped]) -> cq.Solid:
        """Only the hub and what is cut need booleans."""
        shape = part.sink.fins.form
        shape = replace(shape, blades=tuple(_clear_of_the_rim(shape, blade) for blade in shape.blades))
        if shape.base:
            pieces = [base_and_posts(shape, list(_bosses(part)))]
        else:
            pieces = [lone_post(shape, post) for post in all_posts(shape)]
        if shape.hub:
            hub = hub_solid(shape, min(map(min, shape.base), default=0.0) / 2)
            pieces = [only_solid(hub.fuse(*pieces)) if pieces else hub]
        return drilled(_merged(pieces[0]), part, list(_tools(part)))

    def is_prism(self, part: Part[Shaped]) -> bool:
        return part.sink.extruded and part.sink.axial

    def plan_level(self, part: Part[Shaped]) -> float:
        """Above the floor if every fin rises that far, and else as near the tips as shows the most."""
        shape, found = part.sink.fins.form, ranges_of(part.sink.fins.form)
        floor, lowest = found.base[1], found.top[0]
        if not part.posts and not shape.hub:
            return found.base[0] / 2
        level = (floor + lowest) / 2 if floor + plan.MIN_HEIGHT < lowest else floor + plan.MIN_HEIGHT / 2
        if shape.hub and abs(level - shape.hub.top) < plan.MIN_HEIGHT / 4:
            level = shape.hub.top - plan.MIN_HEIGHT / 4
        return level

    def details(self, subject: Subject[Shaped]) -> list[Detail]:
        return []

    def has_fins_to_show(self, part: Part[Shaped]) -> bool:
        return True

    def clearing_tables(self, part: Part[Shaped]) -> list[Sketch]:
        return []

    def notes(self, part: Part[Shaped]) -> list[str]:
        found, noun = ranges_of(part.sink.fins.form), part.sink.family.noun

        def span(ends: tuple[float, float]) -> str:
            return " to ".join(dict.fromkeys(map(mm, ends)))

        limits = [f"base {span(found.base)} thick"] * bool(part.sink.base_thickness)
        if part.posts:
            limits += [f"{noun}s {span(found.thickness)} thick and {span(found.height)} tall"]
            limits += [f"no gap under {mm(part.sink.least_gap)}"] * math.isfinite(part.sink.least_gap)
        notes = [
            f"The floor, the {noun}s and any hub are free faces: the STEP file governs them, within the "
            f"general tolerance. For inspection: {'; '.join(limits) or 'see the STEP file'}."
        ]
        if faced := seats.spot_faces(part.sink.fins.form, part.holes):
            sizes = sorted({f"Ø{mm(2 * seats.spot_radius(hole))}" for hole in faced})
            notes.append(
                f"Spot-face the floor {' or '.join(sizes)} at each through hole, as in the STEP file."
            )
        return [*notes, *omitted_radii(part.sink, part.route.process)]


def _clear_of_the_rim(shape: Shape, blade: Blade) -> Blade:
    """A tip that leaves the hub's top at a tangent would give the kernel a sliver with no thickness."""
    if shape.hub is None or all(abs(top - shape.hub.top) < 1e-10 for top in blade.top):
        return blade
    wall = plan.wall_of(shape, blade)
    over = np.abs(wall.at(_NEAR_HUB, 1.0)) < shape.hub.diameter[-1] / 2 + wall.blade.length * _NEAR_HUB[1]
    above = wall.top(_NEAR_HUB[over]) - shape.hub.top
    if not (over.any() and above.max() < BELOW_HUB and above.max() > -BELOW_HUB / 2):
        return blade
    return replace(blade, top=tuple(top - above.max() - BELOW_HUB for top in blade.top))


def _bosses(part: Part[Shaped]) -> Iterator[plan.Cone]:
    sink = part.sink
    for boss in part.bosses:
        root = boss.diameter + 2 * sink.slope * float(sink.top - sink.fins.form.floor(boss.x, boss.y))
        cone = plan.post_of(sink.fins.form, Pin((boss.x, boss.y), sink.top, root, boss.diameter))
        assert isinstance(cone, plan.Cone)
        yield cone


def _tools(part: Part[Shaped]) -> Iterator[cq.Solid]:
    """The spot faces, and the holes in the fan's bosses."""
    faced = seats.spot_faces(part.sink.fins.form, part.holes)
    bores = [(hole.x, hole.y, seats.spot_radius(hole), hole.top) for hole in faced]
    bores += [(boss.x, boss.y, boss.screw.tap_drill / 2, part.sink.top - boss.depth) for boss in part.bosses]
    for x, y, radius, bottom in (np.array(bores) * TO_MM).tolist():
        height = part.sink.top * TO_MM + OVERSHOOT_MM - bottom
        yield cq.Solid.makeCylinder(radius, height, cq.Vector(x, y, bottom))


def _merged(body: cq.Solid) -> cq.Solid:
    """With faces that lie in one plane joined, such as a fin's end and the edge of the base."""
    if not body.Faces():
        raise StepError("The shape has no metal.")
    joining = ShapeUpgrade_UnifySameDomain(body.wrapped, False, True, False)
    for face in body.Faces():
        for edge in face.Edges() if face.geomType() != "PLANE" else ():
            joining.KeepShape(edge.wrapped)
    joining.Build()
    return only_solid(cq.Shape.cast(joining.Shape()))


BUILDER = ShapedBuilder()

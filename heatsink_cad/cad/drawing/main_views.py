"""The plan, with the end and side views in third-angle projection about it."""

from dataclasses import dataclass

from heatsink_cad.cad.drawing import symbols
from heatsink_cad.cad.drawing.fan_bosses import mark_bosses
from heatsink_cad.cad.drawing.lettering import mm, number
from heatsink_cad.cad.drawing.projection import visible_lines
from heatsink_cad.cad.drawing.sketch import Sketch
from heatsink_cad.cad.drawing.subject import Subject
from heatsink_cad.cad.drawing.view import View, X, Y, Z, frame, scale_name, scale_to_fit
from heatsink_cad.cad.fins import Builder
from heatsink_cad.geometry.millimetres import TO_MM

_BETWEEN_VIEWS = 6.0
_MIN_END_VIEW = 25.0


@dataclass(frozen=True)
class MainViews:
    subject: Subject
    builder: Builder
    planes: list[symbols.CuttingPlane]

    def at_scale(self, scale: float) -> list[Sketch]:
        """The views, lined up with one another."""
        plan, below, *beside = (View.of(lines, each, scale) for lines, each in self.subject.projections)
        other = beside[0] if beside else below
        end, side = (other, below) if self.subject.turned else (below, other)

        _plan(self.subject, plan, self.planes)
        self.builder.annotate_plan(self.subject, plan)
        if not self._end_scale(scale):
            _heights(self.subject, below)
            self.builder.annotate_end(self.subject, end)
        self.builder.annotate_side(self.subject, side)
        _clip(self.subject, side)
        for view in (plan, below, *beside):
            view.finish()
        symbols.axes(plan)
        if self.subject.flatness and not self.subject.drop:  # or the notes say which faces they are
            symbols.mounting_face_control(below, self.subject.flatness)

        drop = plan.sketch.box.bottom - _BETWEEN_VIEWS - below.sketch.box.top
        sketches = [plan.sketch, below.sketch.moved(0, drop)]
        for view in beside:
            box, taken = view.sketch.box, [each.box for each in sketches]
            edge = max(each.right for each in taken if each.top + _BETWEEN_VIEWS > box.bottom + 1e-6)
            sketches.append(view.sketch.moved(edge + _BETWEEN_VIEWS - box.left, 0))
        return sketches

    def _end_scale(self, main_scale: float) -> float | None:
        width, _, height = self.subject.size
        scale = scale_to_fit((width, height), (110, 70))
        return scale if width * main_scale < _MIN_END_VIEW and scale > main_scale else None

    def enlarged_end(self, main_scale: float) -> list[Sketch]:
        """At a scale that fits a long bar, its end is too small to dimension, and is drawn again."""
        if not (scale := self._end_scale(main_scale)):
            return []
        view = View.of(visible_lines(self.subject.mesh, frame(X, Z)), frame(X, Z), scale)
        _heights(self.subject, view)
        self.builder.annotate_end(self.subject, view)
        view.finish().caption(f"END VIEW ({scale_name(scale)})", "Looking along +Y")
        return [view.sketch]


def _plan(subject: Subject, plan: View, planes: list[symbols.CuttingPlane]) -> None:
    part, (width, length, _) = subject.part, subject.size
    if not part.datum:
        symbols.centre_lines(plan)
    for hole in part.holes:
        if hole.through:
            radius = max(hole.diameter, hole.recess_diameter) / 2
            symbols.centre_mark(plan, (hole.x * TO_MM, hole.y * TO_MM, 0), radius * TO_MM)
    mark_bosses(part, plan)
    for plane in planes:
        symbols.cutting_plane(plan, plane)
        plan.margin = 15

    if part.sink.fins.envelope(part.sink).CORNERED:
        beyond_ends = Y if plan.frame[1] @ Y else -Y  # up and to the left, away from the other views
        corner = subject.bounds.mean(axis=0) + beyond_ends * length / 2 - X * width / 2
        sawn = part.sink.family.bought and not part.given_solid
        plan.dimension(
            corner, corner + X * width, beyond_ends, f"({number(width)})" * part.sink.family.bought
        )
        plan.dimension(corner, corner - beyond_ends * length, -X, f"{number(length)} CUT LENGTH" * sawn)
    else:
        plan.dimension(-X * width / 2, X * width / 2, Y, f"Ø{number(width)}")


def _heights(subject: Subject, view: View) -> None:
    base, height = subject.part.sink.base_thickness * TO_MM, subject.size[2]
    left, drop = -view.frame[0], subject.drop
    edge = left * -view.area.left / view.scale
    if subject.part.sink.family.bought:
        bottom, top = subject.bounds[:, 2]
        view.dimension(edge + Z * bottom, edge + Z * top, left, f"({number(height)})")
    elif base and height > base + 0.005 and not subject.part.sink.parent:
        view.dimension(edge, edge + Z * base, left)
        view.dimension(edge + Z * base, edge + Z * height, left)
        view.dimension(edge - Z * drop, edge + Z * height, left, f"({number(height + drop)})")
    else:
        view.dimension(edge, edge + Z * height, left)
    view.dimension(edge - Z * drop, edge, left, f"({number(drop)})")


def _clip(subject: Subject, side: View) -> None:
    """Where the channel lies. Its section gives its size, if it has depth."""
    clip, length = subject.part.clip, subject.part.sink.length * TO_MM
    if clip is None:
        return
    outward = Z if clip.side == "fins" else -Z
    face = Y * clip.y * TO_MM + Z * clip.face * TO_MM
    inward = clip.depth * TO_MM + 1 / side.scale
    side.sketch.draw(side.at([face - outward * inward, face + outward / side.scale]))
    edge = -Y * length / 2 + Z * clip.face * TO_MM
    side.dimension(edge, face, outward, f"{number(length / 2 + clip.y * TO_MM)} TO CENTRE")
    if not clip.depth and clip.side == "fins" and not subject.sunflower:
        half = Y * clip.width * TO_MM / 2
        side.dimension(face - half, face + half, outward, f"{mm(clip.width)} CLEAR")

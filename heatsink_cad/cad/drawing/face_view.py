"""The mounting face, with each hole tagged and each device's contact patch marked."""

import numpy as np

from heatsink_cad.cad.drawing import symbols
from heatsink_cad.cad.drawing.projection import clip, visible_lines
from heatsink_cad.cad.drawing.sketch import Sketch
from heatsink_cad.cad.drawing.stock import mark_out
from heatsink_cad.cad.drawing.subject import Subject
from heatsink_cad.cad.drawing.view import SCALES, View, X, Y, frame, scale_name, scale_to_fit
from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.geometry.underside.regions import turned_box

_FEW_HOLES = 8


def face_views(subject: Subject, main_scale: float) -> list[Sketch]:
    """The view at each scale that suits it, largest first. None where the face has nothing to show."""
    part = subject.part
    if not (part.holes or any(patch.size for patch in part.patches)):
        return []

    facing = frame(Y, X) if subject.turned else frame(-X, Y)
    lines = visible_lines(subject.mesh, facing)
    if subject.sunflower:  # the face is the hub's end, and the fins would leave it small
        ring = Sketch()
        ring.circle((0, 0), 0.7 * float(part.sink.face.width) * TO_MM)
        lines = clip(lines, ring.lines[0][1], inside=True)
    size = np.ptp(lines.reshape(-1, 2), axis=0)
    if len(part.holes) > _FEW_HOLES:
        scales = [scale_to_fit(size, (310, 185))]
    else:
        largest = min(scale_to_fit(size, (340, 130)), 5 * main_scale if subject.sunflower else main_scale)
        scales = [largest, *(scale for scale in SCALES if scale < largest and scale * min(size) >= 30)]
    return [_annotated(subject, View.of(lines, facing, scale)) for scale in scales]


def mark_patches(subject: Subject, view: View) -> None:
    for patch in subject.part.patches:
        if patch.size:
            corners = np.array(turned_box(patch.at, patch.size, patch.angle).exterior.coords) * TO_MM
            view.sketch.path(view.at(np.insert(corners, 2, 0, axis=1)), "phantom")


def mark_holes(subject: Subject, view: View) -> list[tuple[np.ndarray, float, str]]:
    """Centre marks and threads. Returns each hole's place and radius on paper, with its tag."""
    marks = []
    for group in subject.hole_groups:
        for tag, hole in group.tagged:
            point = (hole.x * TO_MM, hole.y * TO_MM, 0)
            radius = (hole.screw.diameter if hole.type == "tapped" else hole.diameter) * TO_MM / 2
            symbols.centre_mark(view, point, radius)
            if hole.type == "tapped":
                view.sketch.circle(view.at(point), radius * view.scale, turns=0.77)
            marks.append((view.at(point), radius * view.scale, tag))
    return marks


def _annotated(subject: Subject, view: View) -> Sketch:
    if not subject.part.datum:
        symbols.centre_lines(view)
    mark_patches(subject, view)
    marks = mark_holes(subject, view)
    if subject.part.datum:
        mark_out(subject, view)
        view.finish()
    tagged = [view.tag(*mark) for mark in marks]
    symbols.axes(view)
    remarks = ["Double-dotted: where devices touch"] * any(patch.size for patch in subject.part.patches)
    if not all(tagged):
        remarks.append("Find a hole that has no room for its tag by its X and Y")
    view.sketch.caption(f"MOUNTING FACE ({scale_name(view.scale)})", *remarks)
    return view.sketch

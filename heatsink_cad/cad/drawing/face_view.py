"""The mounting face, with each hole tagged and each device's contact patch marked."""

import numpy as np

from heatsink_cad.cad.drawing import symbols
from heatsink_cad.cad.drawing.projection import clip, visible_lines
from heatsink_cad.cad.drawing.sketch import Box, Sketch
from heatsink_cad.cad.drawing.subject import MM, Subject
from heatsink_cad.cad.drawing.view import View, X, Y, frame, scale_name, scale_to_fit


def face_view(subject: Subject, turned: bool, main_scale: float) -> Sketch | None:
    """None where there is nothing on the face to show."""
    part = subject.part
    patches = [(patch.at, patch.size) for patch in part.patches if patch.size]
    if not (part.holes or patches):
        return None

    facing = frame(Y, X) if turned else frame(-X, Y)
    lines = visible_lines(subject.mesh, facing)
    if subject.sunflower:  # the face is the hub's end, and the fins would leave it small
        ring = Sketch()
        ring.circle((0, 0), 0.7 * part.sink.hub_diameter * MM)
        lines = clip(lines, ring.lines[0][1], inside=True)
    size = np.ptp(lines.reshape(-1, 2), axis=0)
    crowded = len(part.holes) > 8
    scale = scale_to_fit(size, (310, 160) if crowded else (150, 90))
    view = View.of(
        lines,
        facing,
        scale if subject.sunflower else max(scale, min(main_scale, scale_to_fit(size, (340, 130)))),
    )
    symbols.centre_lines(view)

    for at, sides in patches:
        corners = (np.array(at) + np.outer((-0.5, 0.5), sides)) * MM
        view.sketch.rectangle(Box.around(view.at(np.column_stack([corners, (0, 0)]))), "phantom")
    marks = []
    for group in subject.hole_groups:
        for tag, hole in group.tagged:
            point = (hole.x * MM, hole.y * MM, 0)
            radius = (hole.screw.diameter if hole.type == "tapped" else hole.diameter) * MM / 2
            symbols.centre_mark(view, point, radius)
            if hole.type == "tapped":
                view.sketch.circle(view.at(point), radius * view.scale, turns=0.77)
            marks.append((view.at(point), radius * view.scale, tag))
    for centre, radius, tag in marks:
        if not view.tag(centre, radius, tag):
            view.point_out(centre, (tag,), 45, outside=False, rim=radius)
    symbols.axes(view)
    remarks = ["Chain lines mark where devices touch"] * bool(patches)
    view.sketch.caption(f"MOUNTING FACE ({scale_name(view.scale)})", *remarks)
    return view.sketch

"""Enlarged sections of a fin, the clip channel and each kind of hole."""

import math
from typing import NamedTuple

import numpy as np

from heatsink_cad.cad.drawing.lettering import mm, number
from heatsink_cad.cad.drawing.projection import crop, cut_outline
from heatsink_cad.cad.drawing.section_view import ACROSS, COS_45, UP, Section
from heatsink_cad.cad.drawing.sketch import Box, Sketch
from heatsink_cad.cad.drawing.subject import HoleGroup, Subject
from heatsink_cad.cad.drawing.symbols import CuttingPlane
from heatsink_cad.cad.drawing.view import X, Y, Z, frame
from heatsink_cad.geometry.features.clip import Clip
from heatsink_cad.geometry.lanes import Post
from heatsink_cad.geometry.millimetres import TO_MM

ROOM = (80.0, 85.0)  # that a fin's section may take on paper
OFF_FACE_MM = 0.01  # keeps a window's edge off a face


class Detail(NamedTuple):
    sketch: Sketch
    plane: CuttingPlane | None = None  # where the plan marks it


def mounting_details(subject: Subject) -> list[Detail]:
    """The clip channel, and each kind of hole that is more than a plain bore."""
    clip = subject.part.clip
    groups = [each for each in subject.hole_groups if each.holes[0].threaded or each.holes[0].recess_depth]
    channel = [_channel(subject, clip)] if clip and clip.depth else []
    return channel + [Detail(_hole(subject, group)) for group in groups]


def typical_section(subject: Subject, station: float, sign: str = "") -> Detail:
    """Section S-S of posts that run along y, at `station`, a share of their length."""
    posts, y = _neighbours(subject, station)
    section = across_fins(subject, frame(X, Z), y, [post.x * TO_MM for post in posts], sign)
    remark = f"Typical of all {subject.part.sink.family.noun}s"
    return Detail(section.finish("SECTION S-S", remark), CuttingPlane("S", Y * y, Y))


def _neighbours(subject: Subject, station: float) -> tuple[list[Post], float]:
    """Two posts side by side, or else one, and the y in mm of a cut through them."""
    sink = subject.part.sink
    # A cut along the centre line would hide its marks on the plan.
    posts = sorted(subject.part.posts, key=lambda post: (round(post.x, 4), abs(post.y - sink.length / 5)))
    for first in posts:
        for second in posts:
            start, end = max(first.start, second.start), min(first.end, second.end)
            if abs(second.x - first.x - sink.pitch) < 1e-4 and end - start > sink.thickness / 2:
                pair = [first, second] if sink.pitch < 12 * sink.root_thickness else [second]
                return pair, (start + (end - start) * station) * TO_MM
    return posts[:1], posts[0].y * TO_MM


def across_fins(subject: Subject, facing: np.ndarray, at: float, xs: list[float], sign: str = "") -> Section:
    """A cut `at` mm from the axis, through one fin or two. A `sign`, Ø or □, marks a post with an axis."""
    sink = subject.part.sink
    tip, root, fillet = sink.thickness * TO_MM, sink.root_thickness * TO_MM, sink.floor_fillet * TO_MM
    floor, top = sink.base_thickness * TO_MM, subject.size[2]
    beside = root / 2 + fillet + min(root, 0.3 * float(sink.least_gap) * TO_MM)
    left, right = xs[0] - beside, xs[-1] + beside
    shown = max(0.25 * (right - left), 1.5 * tip, 3 * fillet)
    window = Box(left, floor - shown if floor > 2 * shown else -OFF_FACE_MM, right, top + OFF_FACE_MM)
    section = Section.cut(subject.mesh, facing, -at, window, ROOM, (floor + shown, top - shown))

    for centre in xs if sign else ():
        section.axis(centre)
    x, shoulder = xs[-1], top - (tip / 2 if sink.tip == "round" else 0)
    size = sign + number(tip) + (" AT TIP" if sink.draft else "")
    section.width(x - tip / 2, x + tip / 2, shoulder, UP, size)
    if len(xs) > 1:
        section.width(xs[0] + tip / 2, x - tip / 2, shoulder, UP, f"({mm(sink.pitch - sink.thickness)})")
    if sink.tip == "round":
        section.round_tip(xs[0], top, tip, "SPHERICAL" if sink.fins.round else "FULL RADIUS")
    if sink.draft:
        rise = top - floor - min(shown, top - floor) * 0.7
        words = f"{number(math.degrees(sink.draft))}° DRAFT A SIDE", f"({sign}{number(root)} AT ROOT)"
        section.leader(x + root / 2 - rise * sink.slope, floor + rise, *words, degrees=30)
    if fillet:
        side = -1 if x > sink.floor_width * TO_MM / 2 - root else 1  # an outer fin has none on its outer side
        reach = root / 2 + sink.foot * TO_MM - COS_45 * fillet
        section.leader(x + side * reach, floor + (1 - COS_45) * fillet, f"R{number(fillet)} TYP")
    return section


def _whole_channel(subject: Subject, clip: Clip[float]) -> float:
    """The x of a cut that shows both walls and the least else. The edges of metal there tell."""
    left, right = max(np.array(subject.part.sink.face.spans) * TO_MM, key=np.ptp)
    y, z = np.array(clip.outline()).T * TO_MM
    low, high = (y.min() - 1.5, z.min() - 3), (y.max() + 1.5, z.max() + 3)

    def worth(x: float) -> tuple[int, float]:
        lines = crop(cut_outline(subject.mesh, frame(Y, Z), x), low, high)
        ends = lines.reshape(-1, 1, 2)
        found = np.any(np.linalg.norm(ends - np.column_stack([y, z]), axis=2) < 0.01, axis=0)
        return int(found.sum()), -round(np.linalg.norm(lines[:, 1] - lines[:, 0], axis=1).sum(), 1)

    # The shares are arbitrary, and not round, so that no cut runs along a face.
    shares = 0.231, 0.307, 0.383, 0.433, 0.163, -0.271, 0.007
    return max((float((left + right) / 2 + (right - left) * share) for share in shares), key=worth)


def _channel(subject: Subject, clip: Clip[float]) -> Detail:
    y, face, half, reach = clip.y * TO_MM, clip.face * TO_MM, clip.width * TO_MM / 2, clip.reach * TO_MM
    x, outward = _whole_channel(subject, clip), 1 if clip.side == "fins" else -1
    bottom = face - outward * clip.depth * TO_MM
    lip = bottom + outward * clip.groove_height * TO_MM
    low, high = sorted((face + outward * 1.0, bottom - outward * 1.013))
    window = Box(y - reach - 1.5, low, y + reach + 1.5, high)
    section = Section.cut(subject.mesh, frame(Y, Z), x, window, (100, 50))
    section.axis(y)
    section.width(y - half, y + half, face, outward * UP)
    section.dimension((y + half, face), (y + reach, bottom), ACROSS, mm(clip.depth))
    if clip.grooved:
        section.width(y - reach, y + reach, bottom, -outward * UP)
        edge = y - (half if clip.sloped else reach)
        section.dimension((edge, lip), (y - reach, bottom), -ACROSS, mm(clip.groove_height))
    remark = f"Clip channel, right across the {'fin side' if clip.side == 'fins' else 'mounting face'}"
    return Detail(section.finish("SECTION T-T", remark), CuttingPlane("T", X * x, -X))


def _hole(subject: Subject, group: HoleGroup) -> Sketch:
    tag, hole = group.tagged[0]
    x, bore, recess = hole.x * TO_MM, hole.diameter * TO_MM / 2, hole.recess_diameter * TO_MM / 2
    depth, top, seat = hole.depth * TO_MM, hole.top * TO_MM, (hole.top - hole.recess_depth) * TO_MM
    half, mouth = max(bore, recess) + 1.9, hole.start * TO_MM
    window = Box(
        x - half,
        min(mouth, 0) - OFF_FACE_MM,
        x + half,
        min(top + OFF_FACE_MM, depth + hole.roof * TO_MM + 2.013),
    )
    thread = mouth + hole.engagement * TO_MM
    skipped = (max(mouth, 0) + half, (seat if hole.through else thread) - half / 2)
    section = Section.cut(subject.mesh, frame(X, Z), -hole.y * TO_MM, window, (60, 60), skipped, beyond=True)
    section.axis(x)
    if hole.type == "tapped":
        major = hole.screw.diameter * TO_MM / 2
        corners = [(x - major, mouth), (x - major, thread), (x + major, thread), (x + major, mouth)]
        section.view.sketch.path(section.view.at([section.point(*corner) for corner in corners]))
        section.width(x - major, x + major, mouth, -UP, hole.screw.thread)
        if not hole.through:
            section.dimension((x - major, mouth), (x - major, thread), -ACROSS, mm(hole.engagement))
    else:
        section.width(x - bore, x + bore, mouth, -UP, f"Ø{number(2 * bore)}")
    if not hole.through:
        section.dimension((x + bore, mouth), (x + bore, depth), ACROSS, number(depth - mouth))
    if hole.recess_depth:
        angle = math.degrees(hole.screw.countersink_angle)
        cone = f" × {number(angle)}°" if hole.type == "countersink" else ""
        section.width(x - recess, x + recess, top, UP, f"Ø{number(2 * recess)}{cone}")
        if not cone:
            section.dimension((x + recess, seat), (x + recess, top), ACROSS, mm(hole.recess_depth))
    return section.finish(f"HOLE {tag}", "Section, mounting face down")

"""The plan of a part's body, from what its footprint draws. In mm, in the footprint's own frame."""

import re
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from heatsink_cad.boards.footprints import Drawing
from heatsink_cad.boards.shapes import Box, area, hull, rectangle

# By judgement: a drawing with less than this share of the footprint's area is a mark, and no body.
_FAB_SHARE, _SILK_SHARE = 0.1, 0.3
_COURTYARD_MARGIN = 0.25  # mm, the usual one in KiCad's library
_ACROSS = 0.6  # of a package's width: a shorter line is no edge of it
_STATED_SIZE = re.compile(r"(?<![A-Za-z\d.])(\d+(?:\.\d+)?)x(\d+(?:\.\d+)?)(?:x[\d.]+)?mm")


@dataclass(frozen=True)
class Plan:
    body: list[complex]  # convex. Where it is in doubt, it errs on the large side
    origin: Literal["fab", "courtyard", "silkscreen", "pads"]
    top: Box  # what a sink can touch. Where it is in doubt, it errs on the small side


def plan_of(drawing: Drawing, name: str) -> Plan:
    fab, courtyard, silk = (hull(drawing.points(layer)) for layer in ("Fab", "CrtYd", "SilkS"))
    lands = drawing.lands
    room = max(area(courtyard), area(lands))
    if area(fab) > _FAB_SHARE * room:
        return Plan(fab, "fab", _stated(name, Box.of(fab)))
    outlined = area(silk) > _SILK_SHARE * area(lands)
    if area(courtyard) > 0:
        boxes = [_shrunk(Box.of(courtyard), _COURTYARD_MARGIN), *[Box.of(silk or [0j])] * outlined]
        return Plan(courtyard, "courtyard", _stated(name, min(boxes, key=lambda box: box.area)))
    if outlined:  # it is broken where it would cross a pad
        return Plan(hull(silk + lands), "silkscreen", _stated(name, Box.of(silk)))
    body = lands if area(lands) > 0 else rectangle(0j, 0.1, 0.1)
    return Plan(body, "pads", _stated(name, Box.of(body)))


def edges_across(drawing: Drawing, along: complex, width: float) -> tuple[list[float], list[complex]]:
    """Where the drawing's long lines cross an axis, in order, and the ends of those lines.

    They are the ends of a package's body and of its tab. Its leads are too narrow to count.
    """
    for layer in ("Fab", "SilkS"):
        stretches: dict[float, list[tuple[complex, complex]]] = {}
        for points in drawing.layers.get(layer, ()):
            for a, b in pairwise(points):
                if abs(((b - a) / along).real) < 0.02:
                    stretches.setdefault(round((a / along).real, 2), []).append((a, b))
        long = {
            place: lines
            for place, lines in stretches.items()
            if sum(abs(b - a) for a, b in lines) >= _ACROSS * width
        }
        if len(long) > 1:
            places = sorted((lines[0][0] / along).real for lines in long.values())
            return places, [end for lines in long.values() for line in lines for end in line]
    return [], []


def _shrunk(box: Box, margin: float) -> Box:
    step = min(margin, min(box.size) / 4) * (1 + 1j)
    return Box(box.low + step, box.high - step)


def _stated(name: str, drawn: Box) -> Box:
    """The size in a name such as SOIC-8_3.9x4.9mm, where the drawing has leads or a margin too."""
    if not (match := _STATED_SIZE.search(name)):
        return drawn
    first, second = float(match[1]), float(match[2])
    width, length = drawn.size
    for x, y in (first, second), (second, first):
        if 0.5 * width <= x <= width + 0.05 and 0.5 * length <= y <= length + 0.05:
            return Box(drawn.centre - complex(x, y) / 2, drawn.centre + complex(x, y) / 2)
    return drawn

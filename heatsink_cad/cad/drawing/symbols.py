"""The conventional signs of a drawing."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from heatsink_cad.cad.drawing import lettering
from heatsink_cad.cad.drawing.sketch import Box, Sketch, Text
from heatsink_cad.cad.drawing.view import View, X, Y

ROUGHNESS_UM = 1.6  # Ra of the mounting face; by judgement, a usual milled finish


class CuttingPlane(NamedTuple):
    letter: str
    point: np.ndarray
    looking: np.ndarray


def centre_mark(view: View, point: ArrayLike, radius_mm: float) -> None:
    reach = radius_mm * view.scale + 1
    view.sketch.draw(view.at(point) + reach * np.array([(1, 0), (-1, 0), (0, 1), (0, -1)]), "fine")


def centre_lines(view: View) -> None:
    left, bottom, right, top = view.area.grown(2.5)
    view.sketch.draw([(left, 0), (right, 0), (0, bottom), (0, top)], "centre")


def axes(view: View, named: dict[str, np.ndarray] | None = None) -> None:
    """Which way X and Y run, or two other axes, beside a finished view."""
    sign = Sketch()
    for name, axis in (named or {"X": X, "Y": Y}).items():
        direction = view.frame[:2] @ axis
        sign.draw([(0, 0), 7 * direction])
        sign.arrow(7 * direction, direction)
        x, y = 9.3 * direction
        sign.texts.append(Text(name, x, y, size=2.8).centred())
    box = sign.box
    x, y = view.area.left - 3 - box.right, view.area.bottom - 2 - box.top
    while not view.sketch.is_clear(box.moved(x, y).grown(0.5)):
        y -= 2
    view.sketch.add(sign, x, y)


def cutting_plane(view: View, plane: CuttingPlane) -> None:
    """Heavy strokes each side of a view, with arrows the way the section looks."""
    sight = view.frame[:2] @ plane.looking
    along = int(np.argmin(np.abs(sight)))
    for outward, edge in ((-1, view.area[along]), (1, view.area[along + 2])):
        step = outward * np.eye(2)[along]
        start = view.at(plane.point)
        start[along] = edge
        view.sketch.draw([start + 3 * step, start + 8 * step], "border")
        view.sketch.draw([start + 6 * step, start + 6 * step - 6 * sight])
        view.sketch.arrow(start + 6 * step, sight)
        view.labels.append((start + 6 * step - 8.8 * sight, -sight, plane.letter))


def mounting_face_control(view: View, flatness: str) -> None:
    """The flatness frame and roughness sign, under a finished view that has the face at its foot."""
    sketch = view.sketch
    y = min(sketch.box.bottom - 2, -4) - 14
    spots = view.area.left + view.area.width * np.array([0.45, 0.55, 0.35, 0.65, 0.25, 0.75, 0.1, 0.9])
    lines = np.concatenate([lines for _, lines in sketch.lines])
    on_face = lines[np.all(np.abs(lines[:, :, 1]) < 1e-3, axis=1), :, 0]
    low, high = on_face.min(1), on_face.max(1)
    x = min(spots, key=lambda x: (sketch.strikes_text([(x, 0), (x, y)]), not any((low <= x) & (x <= high))))
    sketch.path([(x, 0), (x, y + 3), (x + 4, y + 3)])
    sketch.arrow((x, 0), (0, 1))
    x += 4
    sketch.rectangle(Box(x, y, x + 12 + lettering.width(flatness), y + 6))
    sketch.draw([(x + 8, y), (x + 8, y + 6)])
    sketch.path(np.add((x, y), [(1.4, 1.6), (5, 1.6), (6.6, 4.4), (3, 4.4), (1.4, 1.6)]), "outline")
    sketch.texts.append(Text(flatness, x + 10, y + 1))
    sketch.path(np.add((x + 4, y + 6), [(2, 3.5), (-2, 3.5), (0, 0), (4.3, 7.5), (16.5, 7.5)]))
    sketch.texts.append(Text(f"Ra {ROUGHNESS_UM:g}", x + 9, y + 9.2))
    sketch.texts.append(Text("MOUNTING FACE", x, y - 4.4, size=2.8))


def third_angle() -> Sketch:
    """A cone's frustum beside the view of its small end, about the origin."""
    sign = Sketch()
    sign.circle((-5.5, 0), 3.5, "outline")
    sign.circle((-5.5, 0), 1.75, "outline")
    sign.path([(1, -1.75), (9, -3.5), (9, 3.5), (1, 1.75), (1, -1.75)], "outline")
    sign.draw([(-10.5, 0), (10.5, 0), (-5.5, -4.5), (-5.5, 4.5)], "fine")
    return sign


def break_line(sketch: Sketch, lines: np.ndarray) -> None:
    """Zigzags where a detail's window cuts through metal."""
    for start, end in lines:
        length = float(np.linalg.norm(end - start))
        along, middle = (end - start) / length, (start + end) / 2
        step = min(0.6, length / 6)
        kink = 1.6 * step * np.array([-along[1], along[0]]) - step * along / 2
        sketch.path([start, middle - step * along, middle + kink, middle - kink, middle + step * along, end])

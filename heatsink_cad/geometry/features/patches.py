"""Where a source touches the mounting face: its contact patch, less any part that overhangs."""

import math

import numpy as np

from heatsink_cad.arrays import Array, Mask, rotated
from heatsink_cad.geometry.millimetres import TOLERANCE
from heatsink_cad.geometry.outlines import Circle, Outline
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.spec.design import Point, Source

_SAMPLES = 64  # along each side of a patch; by judgement


def patch_extent(source: Source) -> Point:
    """Size in m along x and y of the box round a patch, however it is turned."""
    width, length = source.size or (0.0, 0.0)
    cosine, sine = (round(abs(each(source.angle)), 12) for each in (math.cos, math.sin))
    return width * cosine + length * sine, width * sine + length * cosine


def on_patch(source: Source, x: Array, y: Array) -> tuple[Array, Array]:
    """A place in the sink's frame, from a patch's centre and along its own sides."""
    x, y = x - source.at[0], y - source.at[1]
    return rotated(x, y, -source.angle) if source.angle else (x, y)


def from_patch(source: Source, x: float, y: float) -> Point:
    """A place on a package, in the sink's frame."""
    x, y = rotated(x, y, source.angle)
    return source.at[0] + x, source.at[1] + y


def on_face(sink: Sink, source: Source, x: Array, y: Array, corners: bool) -> Mask:
    """Whether a patch is on the face. Without `corners`, a sunflower's fin ends may carry those.

    With `corners`, the package's body must also fit between any fins below the face.
    """
    half_x, half_y = np.divide(patch_extent(source), 2).tolist()
    if corners and sink.bottom < 0:
        return sink.face.holds(x, y, half_x, half_y, TOLERANCE) & (body_room(sink, source, x) > -TOLERANCE)
    if corners or not sink.hub:
        return sink.face.holds(x, y, half_x, half_y, TOLERANCE)
    sides = sink.face.holds(x, y, half_x, 0, TOLERANCE) & sink.face.holds(x, y, 0, half_y, TOLERANCE)
    return sides & sink.outline.holds(x, y, half_x, half_y, TOLERANCE)


def body_size(source: Source) -> Point:
    """Width along x, and height under the mounting face, in m. With no package only the patch is known."""
    width, package = source.size[0] if source.size else 0.0, source.package
    return (max(width, package.body[0]), package.height) if package else (width, 0.0)


def body_room(sink: Sink, source: Source, x: Array) -> Array:
    """Clear space in m between a source's body and the nearest fin below the mounting face."""
    width, height = body_size(source)
    return sink.fins.room_below(sink, x, height) - width / 2


def contact_area(sink: Sink, source: Source) -> Array:
    """Area through which a source's heat enters each candidate, in m²."""
    if source.size is None:
        return sink.mounting_area
    whole, held = math.prod(source.size), on_face(sink, source, *source.at, corners=False)
    if np.all(held):
        return whole
    box = patch_extent(source)  # a turned patch loses the same share as the box round it, at most
    return sink.cast(np.where(held, whole, _overlap(sink.face, source.at, box) * (whole / math.prod(box))))


def contact_box(sink: Sink, source: Source) -> tuple[Point, Point | None]:
    """Centre and size of a patch on one candidate, in m, cut back to the face's width and length."""
    if source.size is None or on_face(sink, source, *source.at, corners=False):
        return source.at, source.size
    box = patch_extent(source)
    (left, right), (near, far) = _ends(sink.face, source.at, box)
    centre, size = (float(left + right) / 2, float(near + far) / 2), (float(right - left), float(far - near))
    if source.angle:  # each of its own sides shrinks as the side of the box that it lies nearer to
        order = -1 if abs(math.tan(source.angle)) > 1 else 1
        across, along = np.divide(size, box)[::order].tolist()
        size = source.size[0] * across, source.size[1] * along
    return centre, size


def rectangle_on_disc(patch: tuple[float, ...], face: float, rim: float) -> tuple[float, float, float, float]:
    """A patch as x, y, width and length, in m, for a model of a round sink that knows only rectangles.

    `face` and `rim` are radii. One that overhangs becomes the rectangle with its overlap's area, centre
    and proportions. An infinite one covers the face.
    """
    x, y, width, length = patch
    disc, halves = Circle(2 * face), (width / 2, length / 2)
    sides = disc.holds(x, y, halves[0], 0, TOLERANCE) and disc.holds(x, y, 0, halves[1], TOLERANCE)
    if width == math.inf or (sides and Circle(2 * rim).holds(x, y, *halves, TOLERANCE)):
        return x, y, width, length
    area = float(_overlap(disc, (x, y), (width, length)))
    if area > 0.999 * disc.area:
        return 0.0, 0.0, math.inf, math.inf
    shares = (np.arange(_SAMPLES) + 0.5) / _SAMPLES
    points = np.array(np.meshgrid(*(a + (b - a) * shares for a, b in _ends(disc, (x, y), (width, length)))))
    inside = points[:, np.hypot(*points) < face]
    if not (area and inside.size):  # off the face, which the rules refuse
        return x, y, width, length
    (x, y), spread = inside.mean(axis=1).tolist(), inside.std(axis=1) + TOLERANCE
    width = math.sqrt(area * spread[0] / spread[1])
    return x, y, width, area / width


def _ends(face: Outline, at: Point, size: Point) -> list[list[Array]]:
    """[x or y][low or high], within the face's bounding box."""
    return [
        [np.clip(centre + sign * side / 2, *room) for sign in (-1, 1)]
        for centre, side, room in zip(
            at, size, (face.x_range, (-face.length / 2, face.length / 2)), strict=True
        )
    ]


def _overlap(face: Outline, at: Point, size: Point) -> Array:
    (left, right), (near, far) = _ends(face, at, size)
    if face.CORNERED:
        return sum(np.clip(right, *span) - np.clip(left, *span) for span in face.spans) * (far - near)
    radius = np.maximum(face.width / 2, TOLERANCE)
    upper, lower = (_within_circle(radius, right, y) - _within_circle(radius, left, y) for y in (far, near))
    return np.maximum(upper - lower, 0)


def _within_circle(radius: Array, x: Array, y: Array) -> Array:
    """Signed area that a circle shares with the rectangle from its centre to (x, y)."""
    across, along = np.minimum(np.abs(x) / radius, 1), np.minimum(np.abs(y) / radius, 1)
    flat = np.minimum(across, np.sqrt(1 - along**2))  # as far as the rectangle's side is inside
    under_arc = [(end * np.sqrt(1 - end**2) + np.arcsin(end)) / 2 for end in (flat, across)]
    return np.sign(x * y) * radius**2 * (flat * along + under_arc[1] - under_arc[0])

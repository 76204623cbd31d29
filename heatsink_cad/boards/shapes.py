"""KiCad's graphic shapes as chains of points, and plane geometry on them. In mm, as x + iy with y up."""

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from heatsink_cad.boards.sexpr import BadValue, Node, fields, number, point
from heatsink_cad.profiles.chords import SAGITTA, arc

KINDS = ("line", "arc", "circle", "rect", "poly", "curve")
_MAX_TURN = 36_000  # degrees, in a file


@dataclass(frozen=True)
class Box:
    low: complex
    high: complex

    @staticmethod
    def of(points: Sequence[complex]) -> "Box":
        xs, ys = [each.real for each in points], [each.imag for each in points]
        return Box(complex(min(xs), min(ys)), complex(max(xs), max(ys)))

    @property
    def centre(self) -> complex:
        return (self.low + self.high) / 2

    @property
    def size(self) -> tuple[float, float]:
        return self.high.real - self.low.real, self.high.imag - self.low.imag

    @property
    def area(self) -> float:
        return math.prod(self.size)


def chain(node: Node, found: dict[str, Node]) -> list[complex]:
    """The points along a gr_ or fp_ shape of one of the KINDS. A closed one ends where it starts."""
    head = node[0]
    kind = head[3:]
    if kind == "line":
        return [point(found, "start", head), point(found, "end", head)]
    if kind == "rect":
        radius = number(found["radius"]) if "radius" in found else 0.0
        return _rounded(Box.of([point(found, "start", head), point(found, "end", head)]), radius)
    if kind == "circle":
        centre = point(found, "center" if "center" in found else "start", head)
        return circle(centre, abs(point(found, "end", head) - centre))
    if kind == "arc":
        return _arc_through(found, head) if "mid" in found else _arc_about(found, head)
    points = _listed(found.get("pts", []), head)
    if len(points) < 1 or (kind == "curve" and len(points) != 4):
        raise BadValue(f"a `{head}` has {len(points)} points", f"({head}")
    return _bezier(*points) if kind == "curve" else [*points, points[0]]


def angle_of(node: Node, index: int) -> float:
    """In degrees. One that is left out is 0."""
    given = len(node) > index and node[index] not in ("unlocked", "locked")
    return number(node, index, _MAX_TURN) if given else 0.0


def turn(degrees: float) -> complex:
    """Exact at right angles."""
    quarters, rest = divmod(degrees, 90)
    return cmath.rect(1, math.radians(degrees)) if rest else (1 + 0j, 1j, -1 + 0j, -1j)[int(quarters) % 4]


def circle(centre: complex, radius: float) -> list[complex]:
    points = _swept(centre, centre + radius, 2 * math.pi)
    return [*points[:-1], points[0]]


def rectangle(centre: complex, width: float, length: float, heading: complex = 1) -> list[complex]:
    """Its corners, anticlockwise. The width lies along `heading`."""
    x, y = heading * width / 2, heading * 1j * length / 2
    return [centre - x - y, centre + x - y, centre + x + y, centre - x + y]


def nearest_axis(direction: complex) -> complex:
    if abs(direction.real) >= abs(direction.imag):
        return complex(math.copysign(1, direction.real), 0)
    return complex(0, math.copysign(1, direction.imag))


def hull(points: Iterable[complex]) -> list[complex]:
    """The convex hull, anticlockwise, by Andrew's monotone chain.

    >>> hull([0, 2, 1 + 0.5j, 1, 2j])
    [0j, (2+0j), 2j]
    """
    ordered = sorted({(each.real, each.imag) for each in points})
    if len(ordered) > 16:  # pads stand in columns, of which only the ends can count
        ordered = sorted({*dict(ordered).items(), *dict(reversed(ordered)).items()})
    corners: list[tuple[float, float]] = []
    for run in ordered, ordered[::-1]:
        half: list[tuple[float, float]] = []
        for x, y in run:
            while len(half) > 1:
                (ax, ay), (bx, by) = half[-2], half[-1]
                if (bx - ax) * (y - ay) - (by - ay) * (x - ax) > 1e-9:
                    break
                half.pop()
            half.append((x, y))
        corners += half[:-1]
    return [complex(x, y) for x, y in corners or ordered]


def area(corners: Sequence[complex]) -> float:
    return (
        sum((a.conjugate() * b).imag for a, b in zip(corners, [*corners[1:], *corners[:1]], strict=True)) / 2
    )


def _swept(centre: complex, start: complex, sweep: float) -> list[complex]:
    radius, angle = cmath.polar(start - centre)
    return arc(centre, radius, angle, sweep, SAGITTA) if radius > 1e-6 else [centre, centre]


def _arc_about(found: dict[str, Node], head: str) -> list[complex]:
    """Before KiCad 6, `start` is the centre, `end` is where it starts, and `angle` is clockwise."""
    if "angle" not in found:
        raise BadValue(f"a `{head}` has neither `mid` nor `angle`", f"({head}")
    sweep = -math.radians(min(max(angle_of(found["angle"], 1), -360), 360))
    return _swept(
        point(found, "center" if "center" in found else "start", head), point(found, "end", head), sweep
    )


def _arc_through(found: dict[str, Node], head: str) -> list[complex]:
    start, middle, end = (point(found, key, head) for key in ("start", "mid", "end"))
    if abs(end - start) < 1e-6:
        return circle((start + middle) / 2, abs(middle - start) / 2)
    a, b = middle - start, end - start
    cross = (a.conjugate() * b).imag
    if abs(cross) < 1e-4 * abs(b):  # straight, to 0.1 µm
        return [start, end]
    centre = start + 1j * (abs(b) ** 2 * a - abs(a) ** 2 * b) / (2 * cross)
    sweep = cmath.phase((end - centre) / (start - centre)) % (2 * math.pi)
    return [start, *_swept(centre, start, sweep if cross > 0 else sweep - 2 * math.pi)[1:-1], end]


def _rounded(box: Box, radius: float) -> list[complex]:
    radius = min(max(radius, 0), min(box.size) / 2)
    inner = rectangle(box.centre, *(side - 2 * radius for side in box.size))
    if radius:
        starts = zip(inner, (-1, -1j, 1, 1j), strict=True)
        inner = [
            each for centre, way in starts for each in _swept(centre, centre + radius * way, math.pi / 2)
        ]
    return [*inner, inner[0]]


def _listed(listing: Node, head: str) -> list[complex]:
    points = []
    for item in listing[1:]:
        if item[0] == "arc":
            points += _arc_through(fields(item), head)
        elif item[0] == "xy":
            points.append(complex(number(item), -number(item, 2)))
    return points


def _bezier(a: complex, b: complex, c: complex, d: complex) -> list[complex]:
    # Derived: a chord over a step h lies within h²/8 of the greatest second derivative.
    bend = 6 * max(abs(a - 2 * b + c), abs(b - 2 * c + d))
    count = max(math.ceil(math.sqrt(bend / (8 * SAGITTA))), 1)
    shares = (index / count for index in range(count + 1))
    return [(1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d for t in shares]

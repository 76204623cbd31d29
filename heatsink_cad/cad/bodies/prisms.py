"""Upright and drafted prisms on outlines in plan. The outlines are in m, and the solids in mm."""

import cmath
import math
from itertools import pairwise

import cadquery as cq
import numpy as np
import shapely
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
from shapely import Polygon

from heatsink_cad.cad.bodies.joining import sew
from heatsink_cad.cad.bodies.loops import Loop, strokes_of
from heatsink_cad.cad.bodies.walls import wire
from heatsink_cad.geometry.millimetres import TO_MM

# All by judgement. Chords that turn gently, and lie on one circle and close to it, are an arc.
STRAIGHT_MM, FACET_MM = 0.002, 0.015  # by which an outline is simplified: for arcs, and for flat facets
MIN_SIDE_MM = 0.03
OFF_CIRCLE_MM, MAX_SAG_MM = 0.006, 0.04
MAX_TURN, MIN_CHORDS = math.radians(24), 3


def prism(outline: Polygon, start: float, end: float, slope: float = 0.0, arcs: bool = True) -> cq.Solid:
    """It has the outline at z = `start`, and widens by `slope` towards `end`. Drafted corners are facets."""
    if slope:
        return _drafted(_rings(outline, FACET_MM), start, end, slope)
    rings = _rings(outline, STRAIGHT_MM if arcs else FACET_MM)
    loops = [with_arcs(ring) if arcs else [(each.real, each.imag, 0.0) for each in ring] for ring in rings]
    outer, *inner = (wire(strokes_of(loop), lambda x, y: (x, y, start)) for loop in loops)
    section = BRepBuilderAPI_MakeFace(outer, True)
    for each in inner:
        section.Add(each)
    return cq.Solid.extrudeLinear(cq.Face(section.Face()), cq.Vector(0, 0, end - start))


def loops_of(outline: Polygon) -> list[Loop]:
    """The outside and then the holes, in mm, with the arcs that `prism` gives them."""
    return [with_arcs(ring) for ring in _rings(outline, STRAIGHT_MM)]


def _rings(outline: Polygon, tolerance_mm: float) -> list[list[complex]]:
    """The outside anticlockwise, and then the holes clockwise, in mm."""
    plain = shapely.remove_repeated_points(outline, MIN_SIDE_MM / TO_MM)
    plain = shapely.orient_polygons(shapely.simplify(plain, tolerance_mm / TO_MM))
    rings = (np.array(ring.coords[:-1]) for ring in (plain.exterior, *plain.interiors))
    return [((ring * TO_MM).round(7) @ [1, 1j]).tolist() for ring in rings]


def with_arcs(ring: list[complex]) -> Loop:
    """A ring in mm with its runs of chords as arcs, as a cutter leaves them.

    >>> with_arcs([0j, *(cmath.rect(2, step * math.pi / 16) for step in range(9))])[1]
    (2.0, 0.0, 0.414213562)
    """
    longest = max(range(len(ring)), key=lambda index: abs(ring[index] - ring[index - 1]))
    points = [*ring[longest:], *ring[: longest + 1]]
    loop, start = [], 0
    while start < len(ring):
        end, bulge = start + 1, 0.0
        for reach in range(start + MIN_CHORDS, len(points)):
            if (found := _bulge(points[start : reach + 1])) is None:
                break
            end, bulge = reach, found
        loop.append((points[start].real, points[start].imag, bulge))
        start = end
    return loop


def _bulge(points: list[complex]) -> float | None:
    """That of the arc through all these points, if it is no more than a half circle."""
    first, middle, last = points[0], points[len(points) // 2], points[-1]
    half = cmath.phase((last - middle) / (middle - first))
    if not 1e-3 < abs(half) < 0.505 * math.pi:
        return None
    centre = (first + last) / 2 + 0.5j * (last - first) / math.tan(half)
    radius = abs(first - centre)
    for one, other in pairwise(points):
        turn = cmath.phase((other - centre) / (one - centre)) * math.copysign(1, half)
        on_circle = abs(abs(other - centre) - radius) < OFF_CIRCLE_MM
        if not (on_circle and 0 < turn < MAX_TURN and radius * turn**2 / 8 < MAX_SAG_MM):
            return None
    return round(math.tan(half / 2), 9)


def _drafted(rings: list[list[complex]], start: float, end: float, slope: float) -> cq.Solid:
    pairs = [_widened(np.array(ring), slope * abs(end - start)) for ring in rings]
    ends = [
        [[(each.real, each.imag, z) for each in pair[side].tolist()] for pair in pairs]
        for side, z in enumerate((start, end))
    ]
    faces = []
    for outer, *inner in ([cq.Wire.makePolygon(ring, close=True) for ring in each] for each in ends):
        section = BRepBuilderAPI_MakeFace(outer.wrapped, True)
        for each in inner:
            section.Add(each.wrapped)
        faces.append(cq.Face(section.Face()))
    for narrow, wide in zip(*ends, strict=True):
        for k in range(len(narrow)):
            wall = cq.Wire.makePolygon([narrow[k - 1], narrow[k], wide[k], wide[k - 1]], close=True)
            faces.append(cq.Face(BRepBuilderAPI_MakeFace(wall.wrapped, True).Face()))
    return sew(faces)


def _widened(ring: np.ndarray, distance: float) -> tuple[np.ndarray, np.ndarray]:
    """A ring, and the same with each side moved out. A side too short for that is first taken out."""
    while True:
        sides = np.roll(ring, -1) - ring
        outwards = -1j * sides / np.abs(sides)
        before = np.roll(outwards, 1)
        wide = ring + distance * (outwards + before) / (1 + (outwards * before.conj()).real)
        left = ((np.roll(wide, -1) - wide) * sides.conj()).real / np.abs(sides)
        if left.min() > FACET_MM or len(ring) == 3:
            return ring, wide
        shortest = int(left.argmin())
        ring = ring.copy()
        ring[shortest] += sides[shortest] / 2
        ring = np.delete(ring, (shortest + 1) % len(ring))

"""The section that defines the fins, as closed loops of lines and arcs in mm."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.TopAbs import TopAbs_REVERSED

from heatsink_cad.cad.bodies.loops import Loop, loop_area
from heatsink_cad.cad.bodies.prisms import loops_of
from heatsink_cad.cad.drawing.projection import cut_outline
from heatsink_cad.cad.drawing.view import X, Y, Z, frame
from heatsink_cad.cad.fins import BUILDERS
from heatsink_cad.cad.mesh import Mesh
from heatsink_cad.cad.solid import blank_of, build_solid
from heatsink_cad.cad.tessellation import tessellate
from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.geometry.outlines import Circle, Outline, Rectangle
from heatsink_cad.geometry.part import Part

_ARC_TOLERANCE_MM = 1e-4  # by judgement
_PLAN = frame(X, Y)


@dataclass(frozen=True)
class Profile:
    loops: list[Loop]
    base: Loop | None  # the outline of the base, where the section is a plan of the fins
    meshed_area: float  # of the same cut through the solid's mesh, to check the loops against
    drawn: bool = False  # that area is the rated one of a drawn section, whose arcs were chords
    windows: tuple[Loop, ...] = ()  # through that base


def profile(solid: cq.Solid, mesh: Mesh, part: Part) -> Profile:
    """A prism's section before any second operation. For any other part, a plan of the fins as built."""
    sink = part.sink
    if (loops := BUILDERS[sink.family.name].section(part)) and part.route.profile:
        return Profile(loops, None, part.route.profile.area * TO_MM**2, drawn=True)
    floor, fillet = sink.base_thickness * TO_MM, sink.floor_fillet * TO_MM
    wall = (sink.fin_height - (sink.thickness / 2 if sink.tip == "round" else 0)) * TO_MM
    z = floor + (fillet + wall) / 2 if part.posts else floor / 2 or wall / 2
    if part.bosses and abs(z - (sink.top - part.bosses[0].depth) * TO_MM) < 0.1:
        z -= 0.2  # off the flat bottoms of their holes
    level = BUILDERS[sink.family.name].plan_level(part)
    if level and not BUILDERS[sink.family.name].is_prism(part):
        z = level * TO_MM
        return Profile(_section(solid, _PLAN, z), _outline_loop(sink.face), _meshed_area(mesh, _PLAN, z))
    if not BUILDERS[sink.family.name].is_prism(part):
        loops = _post_loops(part, z - floor) if sink.fins.SEPARATE else _section(solid, _PLAN, z)
        cut = part.underside and (part.underside.windows or part.underside.trimmed) and part.underside.base
        base, *windows = loops_of(cut) if cut else [_outline_loop(sink.outline)]
        return Profile(loops, base, _meshed_area(mesh, _PLAN, z), windows=tuple(windows))

    if (blank := blank_of(part)) != part:
        solid = build_solid(blank)
        mesh = tessellate(solid)
    facing, at = (_PLAN, z) if sink.axial else (frame(X, Z), 0.0)
    return Profile(_section(solid, facing, at), None, _meshed_area(mesh, facing, at))


def _post_loops(part: Part, height_mm: float) -> list[Loop]:
    """Separate posts are round or square, and far too many to cut through with the kernel."""
    size = part.sink.root_thickness - 2 * part.sink.slope * height_mm / TO_MM
    outline = Circle(size) if part.sink.fins.round else Rectangle(size, size)
    loops = [_outline_loop(outline, post.x * TO_MM, post.y * TO_MM) for post in part.posts]
    below_tips = part.sink.fin_height - height_mm / TO_MM
    for boss in part.bosses:
        at = boss.x * TO_MM, boss.y * TO_MM
        loops.append(_outline_loop(Circle(boss.diameter + 2 * part.sink.slope * below_tips), *at))
        if below_tips < boss.depth:
            loops.append([(x, y, -1.0) for x, y, _ in _outline_loop(Circle(boss.screw.tap_drill), *at)])
    return loops


def _outline_loop(outline: Outline, x: float = 0.0, y: float = 0.0) -> Loop:
    if outline.CORNERED:
        return [(x + across, y + along, 0.0) for across, along in (outline.points() * TO_MM).tolist()]
    return [(x + side * float(outline.width) * TO_MM / 2, y, 1.0) for side in (1, -1)]


def _meshed_area(mesh: Mesh, facing: np.ndarray, at: float) -> float:
    start, end = cut_outline(mesh, facing, at).transpose(1, 2, 0)
    return float(np.sum(start[0] * end[1] - end[0] * start[1]) / 2)


def _section(solid: cq.Solid, facing: np.ndarray, at: float) -> list[Loop]:
    side = 2 * solid.BoundingBox().DiagonalLength
    plane = cq.Face.makePlane(side, side, tuple(facing[2] * at), tuple(facing[2]))
    loops = []
    for face in solid.intersect(plane).clean().Faces():
        loops.append(_loop(face.outerWire(), facing, hole=False))
        loops += [_loop(wire, facing, hole=True) for wire in face.innerWires()]
    return sorted(loops)  # the kernel's order depends on addresses in memory


def _loop(wire: cq.Wire, facing: np.ndarray, hole: bool) -> Loop:
    loop: Loop = []
    for edge in wire:
        curve = BRepAdaptor_Curve(edge.wrapped)
        ends = curve.FirstParameter(), curve.LastParameter()
        start, end = ends[::-1] if edge.wrapped.Orientation() == TopAbs_REVERSED else ends
        loop += _arcs(lambda t, curve=curve: facing[:2] @ curve.Value(t).Coord(), start, end)  # type: ignore[misc]
    if (loop_area(loop) < 0) != hole:
        loop = [(x, y, -before[2]) for (x, y, _), before in zip(loop, [loop[-1], *loop], strict=False)][::-1]
    loop = [(round(x, 7) + 0.0, round(y, 7) + 0.0, round(bulge, 9) + 0.0) for x, y, bulge in loop]
    first = loop.index(min(loop))
    return loop[first:] + loop[:first]


def _arcs(point_at: Callable[[float], np.ndarray], start: float, end: float) -> Loop:
    """One line or arc where the curve is one, or else as many as follow it closely."""
    first, early, middle, late, last = (complex(*point_at(t)) for t in np.linspace(start, end, 5))
    chord = abs(last - first)

    def bulge_through(point: complex) -> float:
        return math.tan(np.angle((last - point) * (point - first).conjugate()) / 2)

    if max(chord, abs(middle - first)) < _ARC_TOLERANCE_MM:
        return []
    bulge = bulge_through(middle)
    stray = max(abs(bulge_through(point) - bulge) for point in (early, late)) * chord
    if abs(bulge) < 1.001 and stray < _ARC_TOLERANCE_MM:
        return [(first.real, first.imag, bulge if abs(bulge) * chord > _ARC_TOLERANCE_MM / 100 else 0.0)]
    return _arcs(point_at, start, (start + end) / 2) + _arcs(point_at, (start + end) / 2, end)

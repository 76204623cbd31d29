"""A shape's base with its fins and pins, as one shell; and its hub. In mm.

Every root is known in plan, so the floor is one face of the base's spline, trimmed round them. Where a root
is flush with the edge, it takes the floor's place along the top of the base's wall.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

import cadquery as cq
import numpy as np
import shapely
from OCP.BRep import BRep_Tool
from OCP.Geom import Geom_Circle

from heatsink_cad.cad.bodies.shaped_faces import (
    Floor,
    Track,
    add_cone,
    add_wall,
    corners_of,
    points,
    straight,
)
from heatsink_cad.cad.bodies.shell import Edge, Loop, Shell, Side, surface_of
from heatsink_cad.cad.bodies.splines import Spline, fitted
from heatsink_cad.errors import StepError
from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.geometry.shapes import plan
from heatsink_cad.geometry.shapes.plan import Cone, Wall
from heatsink_cad.spec.shape import Shape, knots, places

_FLUSH_MM = 2 * plan.FLUSH * TO_MM


def base_and_posts(shape: Shape, bosses: Sequence[Cone] = ()) -> cq.Solid:
    shell, floor, outline = Shell(), Floor(shape), plan.floor_of(shape)
    walls, cones = plan.posts_of(shape)
    ring = outline.points() @ (1, 1j) * TO_MM if outline.CORNERED else np.empty(0, complex)
    on_edges: dict[int, list[Side]] = defaultdict(list)
    edges: list[Side] = []  # of the floor, which is on their left
    for wall in walls:
        flush = plan.flush_sides(wall, outline)
        corners = _snapped(corners_of(wall), flush, ring)
        roots = add_wall(shell, floor, wall, corners, [edge is not None for edge in flush])
        for side, edge in zip(roots, flush, strict=True):
            edges.append(side.reversed()) if edge is None else on_edges[edge].append(side)
    for cone in (*cones, *bosses):
        edges += [side.reversed() for side in _add_pin(shell, floor, cone)]
    edges += _add_walls(shell, floor, ring, on_edges) if outline.CORNERED else _add_rim(shell, floor)
    _add_floor(shell, shape, _loops(edges))
    return shell.solid()


def lone_post(shape: Shape, post: Wall | Cone) -> cq.Solid:
    """A fin of a sunflower, which stands on z = 0."""
    shell, floor = Shell(), Floor(shape)
    if isinstance(post, Cone):
        roots = _add_pin(shell, floor, post)
    else:
        roots = add_wall(shell, floor, post, corners_of(post), [False] * 4)
    shell.plane([[side.reversed() for side in roots[::-1]]])
    return shell.solid()


def hub_solid(shape: Shape, bottom: float) -> cq.Solid:
    """From a height in m. Its seam lies half way between two fins."""
    assert shape.hub
    ends = [complex(*blade.end) for blade in shape.blades]
    top, starts = shape.hub.top, np.sort(np.angle(ends or [0j]))
    spaces = np.diff(starts, append=starts[0] + 2 * np.pi)
    seam = np.exp(1j * (starts + spaces / 2)[spaces.round(6).argmax()])

    def wall(share: np.ndarray) -> np.ndarray:
        z = bottom + share * (top - bottom)
        return points(plan.hub_radius(shape, z) * seam, z) * TO_MM

    joints = (knots(len(shape.hub.diameter))[0] * top - bottom) / (top - bottom)
    side = Shell().edge(fitted([wall], joints[joints > 0].tolist())[0])
    corners = side.end, (0, 0, top * TO_MM), (0, 0, bottom * TO_MM), side.start
    lines = [cq.Edge.makeLine(cq.Vector(*start), cq.Vector(*end)) for start, end in pairwise(corners)]
    section = cq.Face.makeFromWires(cq.Wire.assembleEdges([cq.Edge(side.edge.shape), *lines]))
    return cq.Solid.revolve(section, 360, (0, 0, 0), (0, 0, 1))


def _add_pin(shell: Shell, floor: Floor, cone: Cone) -> list[Side]:
    pin = cone.pin
    slope = (pin.tip - pin.root) / 2 / cone.height
    return add_cone(
        shell, floor, cone.centre * TO_MM, pin.top * TO_MM, pin.tip * TO_MM / 2, slope, is_rim=False
    )


def _add_rim(shell: Shell, floor: Floor) -> list[Side]:
    """It leans in by no more than the setback, so that the floor is at least what the fins were given."""
    shape = floor.shape
    face = plan.face_of(shape)
    thickest = max(plan.floor_at(shape, plan.edge_of(face, 32)).max(), shape.parent["base_thickness"])
    return add_cone(
        shell, floor, 0j, 0.0, float(face.width) * TO_MM / 2, -shape.setback / thickest, is_rim=True
    )


def _snapped(corners: np.ndarray, flush: Sequence[int | None], ring: np.ndarray) -> np.ndarray:
    """The corners of a root, with those of its flush sides exactly on the floor's edge."""
    moved = corners.copy()
    for side, edge in enumerate(flush):
        if edge is not None:
            start, end = ring[edge], ring[(edge + 1) % len(ring)]
            for corner in side, (side + 1) % 4:
                on_edge = start + (end - start) * ((moved[corner] - start) / (end - start)).real
                moved[corner] = next((at for at in (start, end) if abs(at - on_edge) < _FLUSH_MM), on_edge)
    return moved


def _add_walls(shell: Shell, floor: Floor, ring: np.ndarray, on_edges: dict[int, list[Side]]) -> list[Side]:
    """The mounting face and the walls round it. Returns the pieces of their top edges that no root covers."""
    low = plan.face_of(floor.shape).points() @ (1, 1j) * TO_MM
    lows, highs = (
        [shell.corner(each) for each in points(at, z)] for at, z in ((low, 0.0), (ring, floor.z(ring)))
    )
    rising = [shell.line(*pair) for pair in zip(lows, highs, strict=True)]
    bottoms, bare = [], []
    for edge in range(len(ring)):
        after = (edge + 1) % len(ring)
        roots = sorted(on_edges[edge], key=lambda side: abs(complex(*side.start[:2]) - ring[edge]))
        tops, reached = [], highs[edge]
        for root in (*roots, None):
            ahead = root.start if root else highs[after]
            if ahead != reached:
                bare.append(shell.edge(floor.curve(straight(complex(*reached[:2]), complex(*ahead[:2])))))
                tops.append(bare[-1])
            tops += [root] if root else []
            reached = root.end if root else ahead
        track, foot = straight(ring[edge], ring[after]), straight(low[edge], low[after])
        curves = fitted([_level(foot), floor.under(track)], floor.kinks(track))
        bottoms.append(shell.line(lows[edge], lows[after]))
        shell.ruled(curves[0], curves[1], bottoms[-1:], tops, rising[after], rising[edge])
    shell.plane([[side.reversed() for side in bottoms[::-1]]])
    return bare


def _level(track: Track) -> Track:
    return lambda share: points(track(share), 0.0)


def _loops(edges: Sequence[Side]) -> list[Loop]:
    following, loops = {side.start: side for side in edges}, []
    if len(following) < len(edges) or {side.end for side in edges} != set(following):
        raise StepError("A fin pinches the floor to a point. Move it slightly.")
    while following:
        loop = [following.pop(next(iter(following)))]
        while loop[-1].end != loop[0].start:
            loop.append(following.pop(loop[-1].end))
        loops.append(loop)
    return loops  # type: ignore[return-value]


def _add_floor(shell: Shell, shape: Shape, loops: Sequence[Loop]) -> None:
    """Fins that run from edge to edge part it into several faces."""
    rings = [shapely.LinearRing(np.vstack([side.poles[:-1, :2] for side in loop])) for loop in loops]
    outer = [index for index, ring in enumerate(rings) if ring.is_ccw]
    regions, faces = [shapely.Polygon(rings[index]) for index in outer], [[loops[index]] for index in outer]
    for index in set(range(len(loops))) - set(outer):
        faces[int(shapely.distance(regions, rings[index].centroid).argmin())].append(loops[index])
    base = np.array(shape.base) * TO_MM
    base = np.broadcast_to(base, np.maximum(base.shape, 2))
    (width, length), (rows, columns) = np.multiply(shape.parent.size, TO_MM), base.shape
    plan_poles = (places(columns)[:, None] - 0.5) * width + 1j * (places(rows) - 0.5) * length
    poles = np.stack([plan_poles.real, plan_poles.imag, base.T], axis=-1)
    # Its parameters are x and y themselves, so that an edge in plan is that edge on the surface.
    u, v = (
        (((each := knots(count))[0] - 0.5) * side, each[1])
        for count, side in ((columns, width), (rows, length))
    )
    surface = surface_of(poles, u, v)
    for face in faces:
        if not shell.plane(face):
            shell.face(surface, face, _in_plan)


def _in_plan(edge: Edge) -> Spline:
    """A circle has only chords as yet."""
    curve = BRep_Tool.Curve_s(edge.shape, *edge.span)
    if not isinstance(curve, Geom_Circle):
        return edge.curve
    first, last = edge.span

    def path(shares: np.ndarray) -> np.ndarray:
        return np.array([curve.Value(first + share * (last - first)).Coord() for share in shares.tolist()])

    return fitted([path], spans=8)[0]

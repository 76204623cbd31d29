"""The faces of one fin, pin or rim of a shape, on its floor. In mm, with points in plan as x + iy."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from OCP.Geom import Geom_Circle, Geom_ConicalSurface, Geom_CylindricalSurface, Geom_Surface
from OCP.gp import gp_Ax2, gp_Ax3, gp_Dir, gp_Pnt

from heatsink_cad.cad.bodies.shell import Edge, Shell, Side
from heatsink_cad.cad.bodies.splines import EXACT_MM, FIT_MM, Path, Spline, fitted
from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.geometry.shapes.plan import Wall, floor_at
from heatsink_cad.spec.shape import Shape, knots

Track = Callable[[np.ndarray], np.ndarray]  # from shares of the way along to points in plan
_SHARES = np.linspace(0, 1, 257)
_UP = gp_Dir(0, 0, 1)


def straight(start: complex, end: complex) -> Track:
    return lambda share: start + share * (end - start)


def points(plan: np.ndarray, z: Any) -> np.ndarray:
    return np.column_stack(np.broadcast_arrays(plan.real, plan.imag, z))


class Floor:
    """The top of the base, or z = 0 for a sunflower."""

    def __init__(self, shape: Shape) -> None:
        self.shape = shape
        counts = (len(shape.base[0]), len(shape.base)) if shape.base else (1, 1)
        sides = zip(counts, shape.parent.size, strict=True)
        self.joints = [(inner_knots(count) - 0.5) * side * TO_MM for count, side in sides]

    def z(self, plan: np.ndarray) -> np.ndarray:
        return floor_at(self.shape, plan / TO_MM) * TO_MM

    def under(self, track: Track) -> Path:
        return lambda share: points(plan := track(share), self.z(plan))

    def kinks(self, track: Track) -> list[float]:
        """Where a track crosses from one patch of the floor to the next."""
        if not any(map(len, self.joints)):
            return []
        plan, found = track(_SHARES), []
        for values, joints in zip((plan.real, plan.imag), self.joints, strict=True):
            beyond = values[:, None] - joints
            for step, joint in zip(*np.nonzero((beyond[1:] > 0) != (beyond[:-1] > 0)), strict=True):
                before, after = beyond[step : step + 2, joint]
                if abs(before - after) > EXACT_MM:
                    found.append((step + before / (before - after)) * _SHARES[1])
        return found

    def curve(self, track: Track) -> Spline:
        return fitted([self.under(track)], self.kinks(track))[0]


def inner_knots(count: int) -> np.ndarray:
    every, degree = knots(count)
    return every[degree + 1 : -degree - 1]


def corners_of(wall: Wall) -> np.ndarray:
    """Of its root, anticlockwise from the start of its right flank. Side i runs from corner i."""
    return wall.at(np.array([0.0, 1, 1, 0]), 0.0, np.array([-1, -1, 1, 1])) * TO_MM


def add_wall(
    shell: Shell, floor: Floor, wall: Wall, corners: np.ndarray, flush: Sequence[bool]
) -> list[Side]:
    """Its two flanks, two ends and tip. Returns its root, as four sides anticlockwise from above.

    `corners` are those of `corners_of`, where they have been moved on to the edge of the base.
    """
    moves, blade = corners - corners_of(wall), wall.blade
    sizes = blade.top, blade.root, blade.tip
    joints = [share for each in sizes for share in inner_knots(len(each))]

    def root(side: int, first: int, last: int, is_flush: bool) -> Track:
        if is_flush:
            return straight(corners[first], corners[last])
        return lambda share: wall.at(share, 0.0, side) * TO_MM + straight(moves[first], moves[last])(share)

    def tip(side: int, first: int, last: int) -> Path:
        move = straight(moves[first], moves[last])
        return lambda share: points(wall.at(share, 1.0, side) * TO_MM + move(share), wall.top(share) * TO_MM)

    tracks = root(-1, 0, 1, flush[0]), root(1, 3, 2, flush[2])
    paths = [*map(floor.under, tracks), tip(-1, 0, 1), tip(1, 3, 2)]
    curves = fitted(paths, [*joints, *floor.kinks(tracks[0]), *floor.kinks(tracks[1])])
    right, left, right_tip, left_tip = map(shell.edge, curves)
    roots, tips = [right, right, left.reversed(), left], [right_tip, right_tip, left_tip.reversed(), left_tip]
    lows = right.start, right.end, left.end, left.start
    highs = right_tip.start, right_tip.end, left_tip.end, left_tip.start
    rising = [shell.line(low, high) for low, high in zip(lows, highs, strict=True)]
    shell.ruled(curves[0], curves[2], [right], [right_tip], rising[1], rising[0])
    shell.ruled(curves[3], curves[1], [left_tip], [left], rising[2].reversed(), rising[3].reversed())
    for first, last in (1, 2), (3, 0):
        track, (start, end) = straight(corners[first], corners[last]), np.array([highs[first], highs[last]])
        low, high = fitted([floor.under(track), _between(start, end)], floor.kinks(track))
        roots[first], tips[first] = shell.edge(low), shell.line(highs[first], highs[last])
        shell.ruled(low, high, [roots[first]], [tips[first]], rising[last], rising[first])
    shell.ruled(curves[2], curves[3], [right_tip], [left_tip], tips[1], tips[3].reversed())
    return roots


def _between(start: np.ndarray, end: np.ndarray) -> Path:
    return lambda share: start + np.outer(share, end - start)


def add_cone(
    shell: Shell, floor: Floor, centre: complex, level: float, radius: float, slope: float, is_rim: bool
) -> list[Side]:
    """A true cone or cylinder, in two halves, from the floor to a pin's top or a disc's face.

    `radius` is that at the `level` of that end, and grows by `slope` with z. Returns its edge on the
    floor, anticlockwise.
    """
    origin, angle = gp_Pnt(centre.real, centre.imag, level), math.atan(slope)
    frame = gp_Ax3(origin, _UP, gp_Dir(1, 0, 0))
    surface: Geom_Surface = Geom_CylindricalSurface(frame, radius)
    if abs(slope) > 1e-9:
        surface = Geom_ConicalSurface(frame, angle, radius)

    def half(turn: int, on_floor: bool) -> Side:
        def track(share: np.ndarray) -> np.ndarray:
            out = np.exp(1j * math.pi * (turn + share))
            plan = centre + radius * out
            for _ in range(30 if on_floor and slope else 0):
                before, plan = plan, centre + (radius + slope * (floor.z(plan) - level)) * out
                if np.abs(plan - before).max() < FIT_MM:
                    break
            return plan

        ends = track(_SHARES[::16])
        heights = floor.z(ends) if on_floor else np.full(len(ends), level)
        if np.ptp(heights) > EXACT_MM:
            return shell.edge(fitted([floor.under(track)], floor.kinks(track), spans=8)[0])
        axes = gp_Ax2(gp_Pnt(centre.real, centre.imag, heights[0]), _UP, gp_Dir(1, 0, 0))
        circle = Geom_Circle(axes, abs(ends[0] - centre)), math.pi * turn, math.pi * (turn + 1)
        # The kernel's curve is the circle. These chords stand for it in plan, and are not smooth.
        every = np.r_[0, _SHARES[::16], 1]
        return shell.edge(Spline(points(ends, heights), every, 1), circle)

    roots, ends = ([half(turn, on_floor) for turn in (0, 1)] for on_floor in (True, False))
    lows, highs = (ends, roots) if is_rim else (roots, ends)
    rising = [shell.line(low.start, high.start) for low, high in zip(lows, highs, strict=True)]
    for turn in 0, 1:
        angles = {rising[turn].edge: turn, rising[1 - turn].edge: turn + 1}

        def on_surface(edge: Edge, turn: int = turn, angles: dict[Edge, int] = angles) -> Spline:
            curve = edge.curve
            around = np.full(len(curve.poles), angles[edge]) if edge in angles else turn + curve.places
            return replace(
                curve,
                poles=np.column_stack([math.pi * around, (curve.poles[:, 2] - level) / math.cos(angle)]),
            )

        loop = [lows[turn], rising[1 - turn], highs[turn].reversed(), rising[turn].reversed()]
        shell.face(surface.Copy(), [loop], on_surface)  # an edge has one place on each surface
    shell.plane([[side.reversed() for side in ends[::-1]] if is_rim else ends])
    return roots

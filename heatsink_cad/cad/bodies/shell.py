"""A closed shell, put together from faces that share their edges. It needs no boolean and no sewing.

Each loop runs anticlockwise as seen from outside the metal, and each surface's normal points out of it.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Builder
from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface, Geom_Curve, Geom_Line, Geom_Plane, Geom_Surface
from OCP.Geom2d import Geom2d_BSplineCurve
from OCP.gp import gp_Dir, gp_Pnt, gp_Pnt2d
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array1OfPnt2d, TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal
from OCP.TopAbs import TopAbs_FORWARD, TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Edge, TopoDS_Face, TopoDS_Shell, TopoDS_Solid, TopoDS_Vertex, TopoDS_Wire

from heatsink_cad.cad.bodies.splines import EXACT_MM, FIT_MM, Spline, line

TOLERANCE_MM = 10 * FIT_MM  # of every edge and vertex: two fitted curves may meet there

Corner = tuple[float, ...]


@dataclass(frozen=True, eq=False)
class Edge:
    shape: TopoDS_Edge
    curve: Spline  # it is at the same share of its way as the kernel's curve is of `span`
    span: tuple[float, float]
    ends: tuple[Corner, Corner]


class Side(NamedTuple):
    """An edge in a loop."""

    edge: Edge
    forward: bool = True

    @property
    def start(self) -> Corner:
        return self.edge.ends[not self.forward]

    @property
    def end(self) -> Corner:
        return self.edge.ends[self.forward]

    @property
    def poles(self) -> np.ndarray:
        return self.edge.curve.poles[:: 1 if self.forward else -1]

    def reversed(self) -> "Side":
        return Side(self.edge, not self.forward)


Loop = Sequence[Side]
OnSurface = Callable[[Edge], Spline]  # an edge in the surface's own two parameters


def _knots(knots: np.ndarray) -> tuple[TColStd_Array1OfReal, TColStd_Array1OfInteger]:
    values, repeats = np.unique(knots, return_counts=True)
    arrays = TColStd_Array1OfReal(1, len(values)), TColStd_Array1OfInteger(1, len(values))
    for index, (value, count) in enumerate(zip(values.tolist(), repeats.tolist(), strict=True), 1):
        arrays[0].SetValue(index, value)
        arrays[1].SetValue(index, count)
    return arrays


def surface_of(
    poles: np.ndarray, u: tuple[np.ndarray, int], v: tuple[np.ndarray, int]
) -> Geom_BSplineSurface:
    """From poles as [u, v, x or y or z], and each direction's knots and degree."""
    net = TColgp_Array2OfPnt(1, poles.shape[0], 1, poles.shape[1])
    for i, row in enumerate(poles.tolist(), 1):
        for j, pole in enumerate(row, 1):
            net.SetValue(i, j, gp_Pnt(*pole))
    (u_knots, u_repeats), (v_knots, v_repeats) = _knots(u[0]), _knots(v[0])
    return Geom_BSplineSurface(net, u_knots, v_knots, u_repeats, v_repeats, u[1], v[1])


class Shell:
    def __init__(self) -> None:
        self._builder, self._shell = BRep_Builder(), TopoDS_Shell()
        self._builder.MakeShell(self._shell)
        self._vertices: dict[Corner, TopoDS_Vertex] = {}
        self._corners: dict[Corner, list[Corner]] = {}

    def corner(self, point: np.ndarray) -> Corner:
        """The vertex at a point: an earlier one, if that is within the tolerance."""
        cells = {tuple(np.floor(point * 16 + 0.37 + shift)) for shift in (-0.01, 0.01)}
        near = (each for cell in cells for each in self._corners.get(cell, ()))
        found = next((each for each in near if np.abs(point - each).max() < TOLERANCE_MM / 2), None)
        if found is None:
            found = tuple(point.tolist())
            self._vertices[found] = TopoDS_Vertex()
            self._builder.MakeVertex(self._vertices[found], gp_Pnt(*found), TOLERANCE_MM)
            for cell in np.floor(point * 16 + 0.37 + 0.01 * (2 * np.indices((2, 2, 2)).reshape(3, -1).T - 1)):
                self._corners.setdefault(tuple(cell), []).append(found)
        return found

    def edge(self, curve: Spline, exact: tuple[Geom_Curve, float, float] | None = None) -> Side:
        """`exact` is the same curve in a form that the kernel knows, such as a circle, with its range."""
        first, last = curve.poles[[0, -1]]
        if exact is None and curve.is_line:
            exact = (
                Geom_Line(gp_Pnt(*first), gp_Dir(*(last - first))),
                0.0,
                float(np.linalg.norm(last - first)),
            )
        if exact is None:
            poles = TColgp_Array1OfPnt(1, len(curve.poles))
            for index, pole in enumerate(curve.poles.tolist(), 1):
                poles.SetValue(index, gp_Pnt(*pole))
            exact = Geom_BSplineCurve(poles, *_knots(curve.knots), curve.degree), 0.0, 1.0
        shape, ends = TopoDS_Edge(), (self.corner(first), self.corner(last))
        self._builder.MakeEdge(shape, exact[0], TOLERANCE_MM)
        for corner, way in zip(ends, (TopAbs_FORWARD, TopAbs_REVERSED), strict=True):
            self._builder.Add(shape, self._vertices[corner].Oriented(way))
        self._builder.Range(shape, *exact[1:])
        return Side(Edge(shape, curve, exact[1:], ends))

    def line(self, start: Corner, end: Corner) -> Side:
        return self.edge(line(np.array(start), np.array(end)))

    def face(self, surface: Geom_Surface, loops: Sequence[Loop], on_surface: OnSurface | None = None) -> None:
        """A plane needs no `on_surface`."""
        face = TopoDS_Face()
        self._builder.MakeFace(face, surface, EXACT_MM)
        for loop in loops:
            wire = TopoDS_Wire()
            self._builder.MakeWire(wire)
            for edge, forward in loop:
                if on_surface:
                    flat = _flat(on_surface(edge), edge.span)
                    self._builder.UpdateEdge(edge.shape, flat, surface, TopLoc_Location(), TOLERANCE_MM)
                self._builder.Add(wire, edge.shape if forward else edge.shape.Reversed())
            wire.Closed(True)
            self._builder.Add(face, wire)
        self._builder.Add(self._shell, face)

    def plane(self, loops: Sequence[Loop]) -> bool:
        """Add a plane face, if the loops lie in one."""
        points = np.vstack([side.poles for side in loops[0]])
        normal = np.cross(points - points[0], np.roll(points, -1, axis=0) - points[0]).sum(axis=0)
        normal = np.round(normal / np.linalg.norm(normal), 12)
        every = np.vstack([side.poles for loop in loops for side in loop])
        if np.abs((every - points[0]) @ normal).max() > FIT_MM / 10:
            return False
        self.face(Geom_Plane(gp_Pnt(*points[0]), gp_Dir(*normal)), loops)
        return True

    def ruled(self, low: Spline, high: Spline, bottom: Loop, top: Loop, right: Side, left: Side) -> None:
        """The face between two curves on the same knots, which run from left to right as seen from outside.

        So do `bottom` and `top`, which may each be in pieces. `right` and `left` run from bottom to top.
        """
        loop = [*bottom, right, *(side.reversed() for side in top[::-1]), left.reversed()]
        if self.plane([loop]):
            return
        ends = {right: ((1.0, 0.0), (1.0, 1.0)), left: ((0.0, 0.0), (0.0, 1.0))}
        for level, curve, pieces in (0.0, low, bottom), (1.0, high, top):
            # A curve in pieces is straight in plan, so the share of its way follows from the distance.
            run = (curve.poles[-1] - curve.poles[0])[:2]
            inner = [(np.array(side.start) - curve.poles[0])[:2] @ run / (run @ run) for side in pieces[1:]]
            shares = [0.0, *inner, 1.0]
            ends |= {side: ((shares[i], level), (shares[i + 1], level)) for i, side in enumerate(pieces)}
        flat = {side.edge: line(*np.array(pair)[:: 1 if side.forward else -1]) for side, pair in ends.items()}
        poles, straight = np.stack([low.poles, high.poles], axis=1), (np.array([0.0, 0.0, 1.0, 1.0]), 1)
        self.face(surface_of(poles, (low.knots, low.degree), straight), [loop], flat.__getitem__)

    def solid(self) -> cq.Solid:
        solid = TopoDS_Solid()
        self._shell.Closed(True)
        self._builder.MakeSolid(solid)
        self._builder.Add(solid, self._shell)
        return cq.Solid(solid)


def _flat(curve: Spline, span: tuple[float, float]) -> Geom2d_BSplineCurve:
    poles = TColgp_Array1OfPnt2d(1, len(curve.poles))
    for index, (u, v, *_) in enumerate(curve.poles.tolist(), 1):
        poles.SetValue(index, gp_Pnt2d(u, v))
    return Geom2d_BSplineCurve(poles, *_knots(span[0] + curve.knots * (span[1] - span[0])), curve.degree)

"""Even rings of facets for a face that goes right round a pin: its draft, its fillet or its round tip.

Open CASCADE gives such a pin about 1,500 triangles, and cuts corners off a thin cone. Rings need a
fifth as many, and follow it more closely.
"""

import math
from itertools import pairwise

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_Cone, GeomAbs_Sphere, GeomAbs_Torus
from OCP.Poly import Poly_Triangulation

_SAME = 1e-7


def in_rings(
    face: cq.Face, facets: Poly_Triangulation, nodes: np.ndarray, triangles: np.ndarray, tolerance: float
) -> tuple[np.ndarray, np.ndarray]:
    """New facets between the same two rims if the face goes right round, or else the ones that it has."""
    surface = BRepAdaptor_Surface(face.located(cq.Location()).wrapped)
    if surface.GetType() not in (GeomAbs_Cone, GeomAbs_Sphere, GeomAbs_Torus):
        return nodes, triangles
    places = np.array([facets.UVNode(i + 1).Coord() for i in range(len(nodes))])
    low, high = places.min(0), places.max(0)
    if (
        surface.GetType() == GeomAbs_Cone
        and abs(high[0] - low[0] - math.pi) < _SAME
        and len(face.Edges()) == 4
    ):
        return _half_cone(places, nodes, triangles)
    one, other = (places[triangles[:, 1:]] - places[triangles[:, :1]]).transpose(1, 2, 0)
    covered = np.abs(one[0] * other[1] - one[1] * other[0]).sum() / 2
    if abs(covered / (2 * math.pi * (high - low)[1]) - 1) > _SAME:
        return nodes, triangles

    def rim(v: float) -> np.ndarray:
        on_rim = np.flatnonzero(np.abs(places[:, 1] - v) < _SAME)
        return on_rim[np.argsort(places[on_rim, 0])]

    rims = rim(low[1]), rim(high[1])
    around = places[max(rims, key=len), 0]
    stations = np.linspace(low[1], high[1], _steps(surface, high[1] - low[1], tolerance) + 1)[1:-1]
    between = [(around, np.array([surface.Value(u, v).Coord() for u in around])) for v in stations]
    rings = [(places[rims[0], 0], nodes[rims[0]]), *between, (places[rims[1], 0], nodes[rims[1]])]

    strips, first = [], 0
    for (lower, _), (upper, _) in pairwise(rings):
        strips.append(first + _strip(lower, upper))
        first += len(lower)
    return np.concatenate([points for _, points in rings]), np.concatenate(strips)


def _half_cone(places: np.ndarray, nodes: np.ndarray, triangles: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """One strip, if it runs from a level end to an edge that may rise and fall, as on a shaped pin."""
    sides = np.sort(np.stack([triangles, np.roll(triangles, 1, axis=1)], axis=-1).reshape(-1, 2))
    pairs, uses = np.unique(sides @ (len(nodes), 1), return_counts=True)
    rim = np.unique(np.divmod(pairs[uses == 1], len(nodes)))
    rim = rim[np.argsort(places[rim, 0])]
    around, along = places[rim].T
    for is_top, level in ((True, along.max()), (False, along.min())):
        on_level = np.abs(along - level) < _SAME
        lower, upper = (rim[on_level != is_top], rim[on_level == is_top])
        chains = places[lower, 0], places[upper, 0]
        if all(
            len(each) > 1 and np.ptp(each) > np.ptp(around) - _SAME and np.diff(each).min() > _SAME
            for each in chains
        ):
            return nodes[np.r_[lower, upper]], _strip(*chains)
    return nodes, triangles


def _steps(surface: BRepAdaptor_Surface, sweep: float, tolerance: float) -> int:
    if surface.GetType() == GeomAbs_Cone:
        return 1
    ball = surface.GetType() == GeomAbs_Sphere
    radius = surface.Sphere().Radius() if ball else surface.Torus().MinorRadius()
    return max(2, math.ceil(sweep / (2 * math.acos(max(1 - tolerance / radius, 0)))))


def _strip(lower: np.ndarray, upper: np.ndarray) -> np.ndarray:
    """Triangles between two rings, given as angles. The upper's points are numbered after the lower's."""
    middles = np.concatenate([(ring[1:] + ring[:-1]) / 2 for ring in (lower, upper)]).round(6)
    on_lower = np.argsort(middles, kind="stable") < len(lower) - 1
    below: np.ndarray = np.cumsum(on_lower) - on_lower
    above = np.cumsum(~on_lower) - ~on_lower + len(lower)
    return np.column_stack([below, np.where(on_lower, below, above) + 1, above])

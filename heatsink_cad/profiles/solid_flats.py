"""The flat faces of a solid of any shape, and how well each would carry a source. Lengths are in mm."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from OCP.BRep import BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.TopAbs import TopAbs_FACE, TopAbs_REVERSED
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS

from heatsink_cad.profiles.mesh import area_vectors

# All by judgement.
_CHORD, _CHORD_ANGLE = 0.03, 0.5  # the sag of a facet in mm, and its angle in radians
_COPLANAR = 1e-3
_RIB = 0.25  # of the widest circle on a flat: anything narrower is the end of a fin, and not a seat
_SMALL_PIECE = 0.1  # of the largest piece of a flat
_SCREW_HOLE = 80.0  # mm²; a hole up to this size does not break up a flat
_PROBES = 4  # rays along each side of a flat
_OFF_CENTRE = np.array([0.4871, 0.5417])  # of each ray in its cell, to miss the edges of triangles
_LAYERED = 0.3  # what a ray counts for that meets more metal beyond the air, where one that does not adds 1
_PROUD = 1.5  # how much better a flat is for having no metal beyond its plane


def facets_of(shape: Any) -> list[np.ndarray]:
    """For each face, [triangle, corner, axis], anticlockwise from outside."""
    copy = BRepBuilderAPI_Copy(
        shape, False
    ).Shape()  # a mesh stays on its shape, where exports would reuse it
    BRepMesh_IncrementalMesh(copy, _CHORD, False, _CHORD_ANGLE, False)
    faces, explorer = [], TopExp_Explorer(copy, TopAbs_FACE)
    while explorer.More():
        face, place = TopoDS.Face(explorer.Current()), TopLoc_Location()
        explorer.Next()
        if not (mesh := BRep_Tool.Triangulation_s(face, place)) or not mesh.NbTriangles():
            continue
        move = place.Transformation()
        nodes = np.array([mesh.Node(i + 1).Transformed(move).Coord() for i in range(mesh.NbNodes())])
        triangles = np.array([mesh.Triangle(i + 1).Get() for i in range(mesh.NbTriangles())]) - 1
        inside_out = (face.Orientation() == TopAbs_REVERSED) != move.IsNegative()
        faces.append(nodes[triangles[:, ::-1] if inside_out else triangles])
    return faces


@dataclass(frozen=True, eq=False)
class Flat:
    """All that lies in one plane and looks one way."""

    normal: np.ndarray
    offset: float  # along the normal, from the file's origin
    corners: np.ndarray  # of its own triangles
    whole: np.ndarray  # of the solid's

    @cached_property
    def area(self) -> float:
        return float((area_vectors(self.corners) @ self.normal).sum())

    @cached_property
    def axes(self) -> np.ndarray:
        """Two directions in the plane, near the file's own. With -normal they are right-handed."""
        along = np.eye(3)[2 if abs(self.normal[1]) > 0.7 else 1]
        along = along - self.normal * (along @ self.normal)
        along /= np.linalg.norm(along)
        return np.array([np.cross(along, -self.normal), along])

    @cached_property
    def seat(self) -> shapely.Geometry:
        """On `axes`: the flat with its screw holes filled, less the ends of fins and any small pieces."""
        flat = shapely.union_all(shapely.polygons(self.corners @ self.axes.T), grid_size=1e-6)
        for step in (_COPLANAR, -_COPLANAR):  # closes the cracks between faces
            flat = flat.buffer(step, join_style="mitre")
        pieces = [
            shapely.Polygon(
                each.exterior, [r for r in each.interiors if shapely.Polygon(r).area > _SCREW_HOLE]
            )
            for each in shapely.get_parts(flat)
            if each.area
        ]
        filled = shapely.union_all(pieces)
        rib = _RIB * _widest_circle(filled) / 2
        narrow = shapely.get_parts(filled - filled.buffer(-rib).buffer(1.02 * rib))
        # A square corner is narrow too, but small: it leaves a fifth of the radius squared.
        ribs = shapely.union_all(narrow[shapely.area(narrow) > rib**2 / 2])
        parts = shapely.get_parts(filled - ribs.buffer(_COPLANAR))
        return shapely.union_all(parts[shapely.area(parts) >= _SMALL_PIECE * shapely.area(parts).max()])

    @cached_property
    def width(self) -> float:
        """Diameter of the widest circle that fits on it."""
        return _widest_circle(self.seat)

    @cached_property
    def stands_proud(self) -> bool:
        """Whether no metal reaches beyond its plane."""
        return bool((self.whole @ self.normal).max() < self.offset + _COPLANAR)

    @cached_property
    def suitability(self) -> float:
        """Larger for a wide flat with thick metal behind it and nothing in front, as a base has."""
        low, high = np.reshape(self.seat.bounds, (2, 2))
        shares = (np.arange(_PROBES) + _OFF_CENTRE[:, None]) / _PROBES
        grid = np.stack(np.meshgrid(*shares), -1).reshape(-1, 2) * (high - low) + low
        inner = np.array(self.seat.point_on_surface().coords) + 1e-3 * _OFF_CENTRE * (high - low)
        points = np.vstack([grid[shapely.contains_xy(self.seat, *grid.T)], inner])
        heights = [self._crossings(point) for point in points]
        clear = np.mean([not (each > _COPLANAR).any() for each in heights])
        # A ray down a screw hole meets nothing.
        behind = [-each[each < -_COPLANAR] for each in heights if (each < -_COPLANAR).any()]
        if not behind:
            return 0.0
        # From the side of a comb most rays cross every fin, and outweigh the few along its base.
        thickness = np.exp(np.mean([np.log(each.min()) for each in behind]))
        clear *= _LAYERED + np.mean([np.ptp(each) < _COPLANAR for each in behind])
        clear *= _PROUD if self.stands_proud else 1.0
        return float(self.width**1.5 * min(thickness, self.width) ** 2 * (clear + 1e-3))

    @cached_property
    def _shadows(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        plan = self.whole @ self.axes.T
        return plan, plan.min(axis=1), plan.max(axis=1)

    def _crossings(self, point: np.ndarray) -> np.ndarray:
        """The heights over the plane at which a line through it crosses the solid's surface."""
        plan, low, high = self._shadows
        near = ((low <= point) & (point <= high)).all(axis=1)
        u, v = np.moveaxis(plan[near] - point, -1, 0)
        weights = (u * np.roll(v, -1, 1) - v * np.roll(u, -1, 1))[:, [1, 2, 0]]
        hit = (weights > 0).all(axis=1) | (weights < 0).all(axis=1)
        heights = self.whole[near][hit] @ self.normal - self.offset
        return np.asarray((weights[hit] * heights).sum(axis=1) / weights[hit].sum(axis=1))


def flats_of(faces: list[np.ndarray]) -> list[Flat]:
    """By falling area. A face counts by its shape, so a spline that is flat does too."""
    whole, planes = np.concatenate(faces), dict[tuple[float, ...], list[np.ndarray]]()
    for corners in faces:
        vector = area_vectors(corners).sum(axis=0)
        if (area := np.linalg.norm(vector)) > _COPLANAR and np.ptp(corners @ vector) < _COPLANAR * area:
            offset = float((corners @ vector).mean() / area)
            planes.setdefault((*(vector / area).round(4) + 0.0, round(offset, 2)), []).append(corners)
    flats = []
    for corners in map(np.concatenate, planes.values()):
        vector = area_vectors(corners).sum(axis=0)
        normal = (vector / np.linalg.norm(vector)).round(12)
        flats.append(Flat(normal, float((corners @ normal).mean()), corners, whole))
    return sorted(flats, key=lambda flat: -flat.area)


def _widest_circle(region: shapely.Geometry) -> float:
    tolerance = 0.01 * region.area / region.length
    return float(2 * shapely.maximum_inscribed_circle(region, tolerance).length)

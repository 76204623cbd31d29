"""The boundary of a mesh: which triangles are heated, which are cooled, and integrals over them."""

import math

import numpy as np
from scipy import sparse
from skfem import ElementTriP2
from skfem.quadrature import get_quadrature

from heatsink_cad.geometry.features.patches import on_patch
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.spec.design import Source
from heatsink_cad.verify.conduction.mesh import Mesh
from heatsink_cad.verify.conduction.problem import SAME_LEVEL, Problem

TOLERANCE = 1e-7


class Surface:
    """Arrays with one row for each triangle, in metres."""

    def __init__(self, mesh: Mesh, problem: Problem) -> None:
        self._faces = mesh.faces
        self.nodes, corners = np.unique(mesh.triangles[:, :3], return_inverse=True)
        self.vertices, self.triangles = mesh.nodes[self.nodes], corners.reshape(-1, 3)

        places, weights = get_quadrature(ElementTriP2, 4)
        shapes = [ElementTriP2().lbasis(places, index) for index in range(6)]
        values, slopes = np.array([shape[0] for shape in shapes]), np.array([shape[1] for shape in shapes])
        nodes = mesh.nodes[mesh.triangles]
        self.points = values.T @ nodes  # (triangle, quadrature point, xyz)
        outward = np.cross(slopes[:, 0].T @ nodes, slopes[:, 1].T @ nodes) * weights[:, None]
        self.normals = outward.sum(axis=1) / np.linalg.norm(outward.sum(axis=1), axis=1, keepdims=True)

        # A coarse mesh cuts the corners of curved faces; give each face its exact area back.
        areas = np.linalg.norm(outward, axis=2)
        meshed = np.bincount(mesh.faces, areas.sum(axis=1), len(mesh.face_areas))
        self.point_areas = areas * (mesh.face_areas[mesh.faces] / meshed[mesh.faces])[:, None]
        self.areas = self.point_areas.sum(axis=1)
        self.centres = (self.points * self.point_areas[:, :, None]).sum(axis=1) / self.areas[:, None]

        # From values at the nodes to values at the quadrature points.
        entries = np.tile(values.T, (len(nodes), 1)).ravel()
        columns = np.repeat(mesh.triangles, len(weights), axis=0).ravel()
        rows = np.arange(0, len(entries) + 1, 6)
        self.sample = sparse.csr_array((entries, columns, rows), shape=(areas.size, len(mesh.nodes)))

        x, y, z = self.centres.T
        underside = (np.abs(z) < TOLERANCE) & (self.normals[:, 2] < -0.99)
        (left, right), (near, far), _ = problem.sink.bounds
        under_ears = (x < left) | (x > right) | (y < near) | (y > far)  # of a given solid
        self.mounting = underside & (problem.sink.face.holds(x, y, 0.0, 0.0, 0.0) | under_ears)
        enclosed = self._enclosed(problem)
        if problem.carved:
            self.mounting, walls = self._underside(problem.sink, enclosed)
            enclosed |= walls
        self.patches = np.array([self._under(source, problem.level_of(source)) for source in problem.sources])
        # A source with no size is heat spread over the face, not a device that covers it.
        self.uncovered = self.mounting & ~self.patches[[bool(s.size) for s in problem.sources]].any(axis=0)
        shrouded = self._touches_duct(problem.sink) & problem.ducted
        under_fan = (np.abs(self.centres[:, :2]) < np.divide(problem.covered, 2)).all(axis=1)
        shrouded |= under_fan & self._tips(problem.sink)
        self.wetted = ~(self.mounting | enclosed | shrouded)

    def load(self, flux: np.ndarray) -> np.ndarray:
        """The heat at each node, from a flux on each triangle."""
        return self.sample.T @ (self.point_areas * flux[:, None]).ravel()

    def means(self, values: np.ndarray) -> np.ndarray:
        """The mean over each triangle, from values at the nodes."""
        at_points = (self.sample @ values).reshape(self.point_areas.shape)
        return (at_points * self.point_areas).sum(axis=1) / self.areas

    def _under(self, source: Source, level: float) -> np.ndarray:
        x, y, z = self.centres.T
        within = np.divide(source.size or math.inf, 2) > np.abs(np.array(on_patch(source, x, y))).T
        return self.mounting & within.all(axis=1) & (np.abs(z - level) < 1.01 * SAME_LEVEL)

    def _underside(self, sink: Sink, enclosed: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The faces that look down at the board; and the walls of pedestals, bosses and pockets.

        A pocket's wall is told from a window's, which is wetted, by ending at a roof.
        """
        z, down = self.centres[:, 2], self.normals[:, 2] < -0.99
        tops = np.full(self._faces.max() + 1, -np.inf)
        np.maximum.at(tops, self._faces, self.vertices[self.triangles, 2].max(axis=1))
        roofs = down & (z < sink.base_thickness - TOLERANCE) & (z > TOLERANCE)
        highest = z[roofs & ~enclosed].max(initial=0.0) + TOLERANCE
        below = (tops[self._faces] < highest) & (self.normals[:, 2] < 0.5) & (sink.base_thickness > 0)
        return self.mounting | (below & down), below & ~down

    def _enclosed(self, problem: Problem) -> np.ndarray:
        """Inside a hole, or a channel in the mounting face."""
        (x, y, z), (nx, ny, _) = self.centres.T, self.normals.T
        enclosed = np.zeros(len(z), dtype=bool)
        for hole in problem.holes:
            top = hole.top if hole.through else hole.depth + hole.roof + 2 * TOLERANCE
            radius = max(hole.diameter, hole.recess_diameter) / 2
            enclosed |= (np.hypot(x - hole.x, y - hole.y) < 1.01 * radius) & (z < top - TOLERANCE)
        for boss in problem.bosses:
            covered = np.where(z > problem.sink.top - TOLERANCE, boss.diameter, boss.screw.tap_drill)
            above = z > problem.sink.base_thickness
            enclosed |= (np.hypot(x - boss.x, y - boss.y) < 0.505 * covered) & above
        if (clip := problem.clip) and clip.side == "mounting":
            inside = (np.abs(y - clip.y) < clip.reach + TOLERANCE) & (z < clip.depth + TOLERANCE)
            enclosed |= inside & (z > TOLERANCE) & (np.abs(nx) < 0.01) & (ny * (y - clip.y) <= TOLERANCE)
        return enclosed

    def _touches_duct(self, sink: Sink) -> np.ndarray:
        """The outer sides and the tips; where the air passes along z, the rim."""
        (x, y, z), (nx, ny, nz) = self.centres.T, self.normals.T
        if sink.axial:
            radius = np.maximum(np.hypot(x, y), TOLERANCE)
            return (radius > 0.97 * sink.width / 2) & ((nx * x + ny * y) / radius > 0.7)
        lean = sink.slope * sink.height + sink.fins.DEAD_GAP
        x = x - sum(sink.bounds[0]) / 2
        sides = (np.abs(x) > sink.width / 2 - lean - TOLERANCE) & (nx * np.sign(x) > 0.99)
        if sink.fins.round:
            sides &= z < sink.base_thickness
        lower_tips = (z < sink.bottom + TOLERANCE) & (nz < -0.5) & (sink.bottom < 0)
        return sides | self._tips(sink) | lower_tips

    def _tips(self, sink: Sink) -> np.ndarray:
        crown = sink.thickness / 2 if sink.tip == "round" else TOLERANCE
        return (self.centres[:, 2] > sink.top - crown) & (self.normals[:, 2] > 0.5) & (sink.fin_count > 0)

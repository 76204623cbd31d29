"""A mesh of quadratic tetrahedra, as plain arrays."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

# The corners that nodes 4 to 9 of a tetrahedron lie between, in the order of VTK and scikit-fem.
EDGES = np.array([(0, 1), (1, 2), (0, 2), (0, 3), (1, 3), (2, 3)])
# Its four sides, anticlockwise from outside: three corners, then the nodes between them.
SIDES = np.array([(0, 2, 1, 6, 5, 4), (0, 1, 3, 4, 8, 7), (1, 2, 3, 5, 9, 8), (0, 3, 2, 7, 9, 6)])


@dataclass(frozen=True, eq=False)
class Mesh:
    nodes: np.ndarray  # (n, 3) in metres; the corners of the tetrahedra come first
    tetrahedra: np.ndarray  # (m, 10)
    triangles: np.ndarray  # (k, 6): the boundary
    faces: np.ndarray  # (k,): which face of the solid each triangle lies on
    face_areas: np.ndarray  # the exact area of each face of the solid

    @property
    def corners(self) -> int:
        return int(self.tetrahedra[:, :4].max()) + 1

    def save(self, path: Path) -> None:
        """Write a .npz file, which `load` reads without gmsh."""
        np.savez(path, **vars(self))

    @classmethod
    def load(cls, path: Path) -> "Mesh":
        with np.load(path) as arrays:
            return cls(**arrays)

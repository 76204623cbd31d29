"""A solid as triangles."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np


def area_vectors(corners: np.ndarray) -> np.ndarray:
    """For `corners` [triangle, corner, axis]: each outward normal times the area."""
    return np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2


@dataclass(frozen=True, eq=False)
class Mesh:
    """In mm, in the file's frame."""

    triangles: np.ndarray  # [triangle, corner, axis], anticlockwise from outside
    faces: np.ndarray  # the face of each triangle
    radii: np.ndarray  # of each face that is a cylinder, else 0
    volume: float  # of the exact solid, as is the area
    area: float
    cavities: int
    others: int  # small solids beside it

    @cached_property
    def vectors(self) -> np.ndarray:
        return area_vectors(self.triangles)

    @cached_property
    def areas(self) -> np.ndarray:
        return np.asarray(np.linalg.norm(self.vectors, axis=1))

    @cached_property
    def normals(self) -> np.ndarray:
        return np.asarray(self.vectors / np.maximum(self.areas, 1e-30)[:, None])

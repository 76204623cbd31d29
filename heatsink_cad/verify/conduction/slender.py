"""Long triangles on slender pins, whose temperature changes only along them. For the mesher's process."""

import math
from typing import NamedTuple

import gmsh
import numpy as np

_AROUND = 6
_ROWS = 6  # quadratic elements up a pin
_MIN_SLENDERNESS = 4.0  # its height over its diameter; by judgement
_TWIST = 0.15  # radians
_TRIANGLE = 2  # gmsh's number


class _Side(NamedTuple):
    """The side of a pin, or one half of it."""

    face: int
    seams: list[int]  # the curves that run up it: one for a whole side
    rims: list[int]

    @property
    def columns(self) -> int:
        return _AROUND // len(self.seams)


def mesh_slender_pins() -> None:
    """Mesh the side of each plain round pin in rings. gmsh would make triangles as tall as they are wide."""
    sides = [side for _, face in gmsh.model.getEntities(2) if (side := _side_of_a_pin(face))]
    for side in sides:
        for curves, elements in ((side.seams, _ROWS), (side.rims, side.columns)):
            for curve in curves:
                gmsh.model.mesh.setTransfiniteCurve(curve, elements + 1)
    gmsh.model.mesh.generate(1)
    for side in sides:
        _add_rings(side)
    gmsh.option.setNumber("Mesh.MeshOnlyEmpty", 1)


def _side_of_a_pin(face: int) -> _Side | None:
    model = gmsh.model
    if model.getType(2, face) not in ("Cylinder", "Cone"):
        return None
    curves = [abs(tag) for _, tag in model.getBoundary([(2, face)], combined=False)]
    lengths = {curve: model.occ.getMass(1, curve) for curve in curves} if len(curves) == 4 else {}
    if len(lengths) < 3:
        return None
    (start, _), (end, _) = model.getParametrizationBounds(2, face)
    first, second, *seams = sorted(lengths, key=lengths.__getitem__)
    whole_turn = abs((end - start) * len(seams) - 2 * math.pi) < 0.2
    slender = lengths[seams[0]] > _MIN_SLENDERNESS * lengths[second] * len(seams) / math.pi
    return _Side(face, seams, [first, second]) if whole_turn and slender else None


def _add_rings(side: _Side) -> None:
    face, start = side.face, gmsh.model.getParametrizationBounds(2, side.face)[0][0]

    def nodes(curve: int, axis: int) -> tuple[np.ndarray, np.ndarray]:
        """Their tags, and their angle round the pin and place along it; in order of one of those."""
        tags, points, _ = gmsh.model.mesh.getNodes(1, curve, includeBoundary=True)
        tags, first = np.unique(tags, return_index=True)
        at = np.reshape(gmsh.model.getParametrization(2, face, points), (-1, 2))[first]
        at[:, 0] = start + (at[:, 0] - start + 0.1) % (2 * math.pi) - 0.1
        order = at[:, axis].argsort()
        return tags[order], at[order]

    (bottom, low), (top, high) = sorted((nodes(rim, 0) for rim in side.rims), key=lambda rim: rim[1][0, 1])
    seams = sorted((nodes(seam, 1) for seam in side.seams), key=lambda seam: seam[1][0, 0])
    share, within = np.linspace(0, 1, _ROWS + 1)[1:-1, None, None], np.s_[1 : side.columns]
    # Every other ring is turned a little, or four corners in one plane would make a flat tetrahedron.
    turn = np.arange(1, _ROWS)[:, None, None] % 2 * np.array([_TWIST, 0])
    inner = (low[within] * (1 - share) + high[within] * share + turn).ravel()
    new = gmsh.model.mesh.getMaxNodeTag() + 1 + np.arange(len(inner) // 2)
    gmsh.model.mesh.addNodes(2, face, new, gmsh.model.getValue(2, face, inner), inner)
    between = np.vstack([bottom[within], new.reshape(_ROWS - 1, -1), top[within]])
    tags = np.column_stack([seams[0][0], between, seams[-1][0]]).astype(int)
    left, right = tags[:, :-1], tags[:, 1:]
    triangles = np.stack([left[:-1], right[:-1], right[1:], left[:-1], right[1:], left[1:]], axis=-1)
    triangles[::2] = np.stack([left[:-1], right[:-1], left[1:], right[:-1], right[1:], left[1:]], axis=-1)[
        ::2
    ]
    gmsh.model.mesh.addElementsByType(face, _TRIANGLE, [], triangles.ravel())

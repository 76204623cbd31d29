"""Long triangles on slender pins, whose temperature changes only along them. For the mesher's process."""

import math

import gmsh
import numpy as np

_AROUND = 6
_ROWS = 6  # quadratic elements up a pin
_MIN_SLENDERNESS = 4.0  # its height over its diameter; by judgement
_TWIST = 0.15  # radians
_TRIANGLE = 2  # gmsh's number


def mesh_slender_pins() -> None:
    """Mesh the side of each plain round pin in rings. gmsh would make triangles as tall as they are wide."""
    pins = {face: edges for _, face in gmsh.model.getEntities(2) if (edges := _edges_of_a_pin(face))}
    for seam, *rims in pins.values():
        gmsh.model.mesh.setTransfiniteCurve(seam, _ROWS + 1)
        for rim in rims:
            gmsh.model.mesh.setTransfiniteCurve(rim, _AROUND + 1)
    gmsh.model.mesh.generate(1)
    for face, edges in pins.items():
        _add_rings(face, *edges)
    gmsh.option.setNumber("Mesh.MeshOnlyEmpty", 1)


def _edges_of_a_pin(face: int) -> list[int]:
    """Its seam and then its two rims. Empty for any other face."""
    if gmsh.model.getType(2, face) not in ("Cylinder", "Cone"):
        return []
    curves = [abs(tag) for _, tag in gmsh.model.getBoundary([(2, face)], combined=False)]
    if len(curves) != 4 or len(set(curves)) != 3:
        return []
    edges = sorted(set(curves), key=curves.count, reverse=True)
    height, *girths = (gmsh.model.occ.getMass(1, edge) for edge in edges)
    return edges if height > _MIN_SLENDERNESS * max(girths) / math.pi else []


def _add_rings(face: int, seam: int, *rims: int) -> None:
    def nodes(curve: int) -> tuple[np.ndarray, np.ndarray]:
        """Their tags; and their angle from the seam and their place along it, on this face."""
        tags, points, _ = gmsh.model.mesh.getNodes(1, curve, includeBoundary=True)
        tags, first = np.unique(tags, return_index=True)
        at = np.reshape(gmsh.model.getParametrization(2, face, points), (-1, 2))[first]
        at[:, 0] = (at[:, 0] - start + 1e-3) % (2 * math.pi) - 1e-3
        return tags, at

    start = gmsh.model.getParametrizationBounds(2, face)[0][0]
    ends = [(tags[order], at[order]) for tags, at in map(nodes, rims) for order in [at[:, 0].argsort()]]
    (bottom, low), (top, high) = sorted(ends, key=lambda end: end[1][0, 1])
    up, along = nodes(seam)
    share = np.linspace(0, 1, _ROWS + 1)[1:-1, None, None]
    # Every other ring is turned a little, or four corners in one plane would make a flat tetrahedron.
    turn = np.arange(1, _ROWS)[:, None, None] % 2 * np.array([_TWIST, 0])
    inner = (low[1:] * (1 - share) + high[1:] * share + turn + [start, 0]).ravel()
    new = gmsh.model.mesh.getMaxNodeTag() + 1 + np.arange(len(inner) // 2)
    gmsh.model.mesh.addNodes(2, face, new, gmsh.model.getValue(2, face, inner), inner)
    tags = np.zeros((_ROWS + 1, _AROUND), int)
    tags[0], tags[-1], tags[1:-1, 1:] = bottom, top, new.reshape(_ROWS - 1, -1)
    tags[:, 0] = up[along[:, 1].argsort()]
    beside = np.roll(tags, -1, axis=1)
    triangles = np.stack([tags[:-1], beside[:-1], beside[1:], tags[:-1], beside[1:], tags[1:]], axis=-1)
    others = np.stack([tags[:-1], beside[:-1], tags[1:], beside[:-1], beside[1:], tags[1:]], axis=-1)
    triangles[::2] = others[::2]
    gmsh.model.mesh.addElementsByType(face, _TRIANGLE, [], triangles.ravel())

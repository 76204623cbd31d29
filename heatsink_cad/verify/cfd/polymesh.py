"""Write an air mesh in OpenFOAM's format."""

from pathlib import Path

import numpy as np

from heatsink_cad.verify.cfd.crossings import Flags, Indices
from heatsink_cad.verify.cfd.mesh import AirMesh, strides
from heatsink_cad.verify.openfoam.files import packed, write_file

_PATCH_TYPES = {"sink": "wall", "duct": "wall", "mirror_x": "symmetryPlane", "mirror_y": "symmetryPlane"}


def write_polymesh(mesh: AirMesh, case: Path) -> None:
    lower, axes = mesh.links
    groups = [(lower, axes, np.ones(len(lower), bool))]
    groups += [(faces.cell, faces.axis, faces.upper) for faces in mesh.patches.values()]
    quads = np.concatenate([_corners(mesh, *group) for group in groups])
    used, corners = np.unique(quads, return_inverse=True)
    index = np.unravel_index(used, [len(along) for along in mesh.nodes])
    points = np.column_stack([along[i] for along, i in zip(mesh.nodes, index, strict=True)])
    owners = mesh.numbers[np.concatenate([group[0] for group in groups])]
    neighbours = mesh.numbers[lower + strides(mesh.air.shape)[axes]]

    folder = case / "constant/polyMesh"
    offsets = packed(np.arange(0, corners.size + 1, 4), "i4")
    write_file(folder / "points", "vectorField", packed(points))
    write_file(folder / "faces", "faceCompactList", offsets + b"\n" + packed(corners.ravel(), "i4"))
    write_file(folder / "owner", "labelList", packed(owners, "i4"))
    write_file(folder / "neighbour", "labelList", packed(neighbours, "i4"))
    text, start = "", len(lower)
    for name, faces in mesh.patches.items():
        kind = _PATCH_TYPES.get(name, "patch")
        text += f"{name} {{ type {kind}; nFaces {len(faces.cell)}; startFace {start}; }}\n"
        start += len(faces.cell)
    write_file(folder / "boundary", "polyBoundaryMesh", f"{len(mesh.patches)}\n(\n{text})\n".encode())


def _corners(mesh: AirMesh, cell: Indices, axis: Indices, upper: Flags) -> Indices:
    """The four nodes of each face, anticlockwise seen from outside its cell."""
    step = strides(tuple(len(along) for along in mesh.nodes))
    origin = step @ np.array(np.unravel_index(cell, mesh.air.shape)) + upper * step[axis]
    first, second = step[(axis + 2 - upper) % 3], step[(axis + 1 + upper) % 3]
    return np.column_stack([origin, origin + first, origin + first + second, origin + second])

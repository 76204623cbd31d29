"""Write a structured mesh, less its solid cells, as an OpenFOAM polyMesh."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from heatsink_cad.verify.openfoam.files import packed, write_file
from validation.meshes import Mesh

_SOLID, _BELOW, _ABOVE = -1, -2, -3  # in place of a cell's number
_PATCH_TYPES = {"mirror": "symmetryPlane", "hot": "wall", "back": "wall", "duct": "wall"}


class _Faces(NamedTuple):
    corners: NDArray[np.intp]  # [face, 4], anticlockwise seen from the neighbour
    owner: NDArray[np.intp]
    neighbour: NDArray[np.intp]


@dataclass(frozen=True)
class Patch:
    kind: str  # hot, back, or one of Mesh.sides
    cells: NDArray[np.intp]  # the cell beside each face
    areas: NDArray[np.float64]  # m²
    distances: NDArray[np.float64]  # from each cell's centre to its face, m
    centres: NDArray[np.float64]  # of the faces, m


def write_polymesh(mesh: Mesh, case: Path) -> dict[str, Patch]:
    """Write `constant/polyMesh`, and return its patches by name."""
    boundary = _faces_by_patch(mesh)
    internal = boundary.pop("internal")
    order = np.lexsort((internal.neighbour, internal.owner))
    internal = _Faces(*(part[order] for part in internal))
    faces = _joined([internal, *boundary.values()])
    points = mesh.points.reshape(-1, 3) / 1000
    used, corners = np.unique(faces.corners, return_inverse=True)

    folder = case / "constant/polyMesh"
    offsets = packed(np.arange(0, corners.size + 1, 4), "i4")
    write_file(folder / "points", "vectorField", packed(points[used]))
    write_file(folder / "faces", "faceCompactList", offsets + b"\n" + packed(corners.ravel(), "i4"))
    write_file(folder / "owner", "labelList", packed(faces.owner, "i4"))
    write_file(folder / "neighbour", "labelList", packed(internal.neighbour, "i4"))

    cell_centres = _cell_centres(mesh)
    patches, text, start = {}, "", len(internal.owner)
    for name, group in boundary.items():
        kind, quads = name.rstrip("012345"), points[group.corners]
        normals = np.cross(quads[:, 2] - quads[:, 0], quads[:, 3] - quads[:, 1]) / 2
        areas, centres = np.linalg.norm(normals, axis=1), quads.mean(1)
        distances = ((centres - cell_centres[group.owner]) * normals).sum(1) / areas
        patches[name] = Patch(kind, group.owner, areas, distances, centres)
        patch_type = _PATCH_TYPES.get(kind, "patch")
        text += f"{name} {{ type {patch_type}; nFaces {len(areas)}; startFace {start}; }}\n"
        start += len(areas)
    write_file(folder / "boundary", "polyBoundaryMesh", f"{len(patches)}({text})".encode())
    return patches


def _joined(groups: list[_Faces]) -> _Faces:
    return _Faces(*(np.concatenate(part) for part in zip(*groups, strict=True)))


def _cell_centres(mesh: Mesh) -> NDArray[np.float64]:
    points = mesh.points / 1000
    points = (points[1:] + points[:-1]) / 2
    points = (points[:, 1:] + points[:, :-1]) / 2
    return np.asarray((points[:, :, 1:] + points[:, :, :-1])[~mesh.solid] / 2)


def _faces_by_patch(mesh: Mesh) -> dict[str, _Faces]:
    fluid = ~mesh.solid
    cell = np.where(fluid, np.cumsum(fluid).reshape(fluid.shape) - 1, _SOLID)
    node = np.arange(mesh.points.size // 3).reshape(mesh.points.shape[:3])
    groups: dict[str, list[_Faces]] = {}
    for normal in range(3):
        order = (normal, (normal + 1) % 3, (normal + 2) % 3)
        ends = ((_BELOW, _ABOVE), (0, 0), (0, 0))
        cells = np.pad(cell.transpose(order), ((1, 1), (0, 0), (0, 0)), constant_values=ends)
        low, high, v = cells[:-1], cells[1:], node.transpose(order)
        quads = np.stack([v[:, :-1, :-1], v[:, 1:, :-1], v[:, 1:, 1:], v[:, :-1, 1:]], -1)
        back = np.zeros_like(low, bool)
        if normal == 2:
            back[np.abs(mesh.grids[2]).argmin()] = mesh.mounting
        shroud = mesh.shroud if normal == 0 and mesh.shroud is not None else np.False_
        first, last = 2 * normal, 2 * normal + 1
        for name, where, owned_by_high in [
            ("internal", (low >= 0) & (high >= 0), False),
            ("hot", (low >= 0) & (high == _SOLID) & ~back, False),
            ("hot", (low == _SOLID) & (high >= 0), True),
            ("back", (low >= 0) & (high == _SOLID) & back, False),
            (f"{mesh.sides[first]}{first}", (low == _BELOW) & (high >= 0), True),
            (f"{mesh.sides[last]}{last}", (low >= 0) & (high == _ABOVE) & ~shroud, False),
            ("duct", (low >= 0) & (high == _ABOVE) & shroud, False),
        ]:
            if where.any():
                faces = _Faces(quads[where], low[where], high[where])
                if owned_by_high:
                    faces = _Faces(faces.corners[:, ::-1], faces.neighbour, faces.owner)
                groups.setdefault(name, []).append(faces)
    return {name: _joined(parts) for name, parts in groups.items()}

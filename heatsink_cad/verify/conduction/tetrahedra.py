"""Fill a STEP solid with tetrahedra. Only the mesher's own process imports this file, and so gmsh."""

import math
from collections import defaultdict
from pathlib import Path

import gmsh
import numpy as np

from heatsink_cad.errors import StepError
from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.verify.conduction.mesh import EDGES, SIDES, Mesh
from heatsink_cad.verify.conduction.sizing import Sizing
from heatsink_cad.verify.conduction.slender import mesh_slender_pins

TRIANGLE, TETRAHEDRON = 9, 11  # gmsh's numbers for the quadratic elements
GROWTH = 0.3  # of the element size with the distance from a patch
MAX_ELEMENTS = 900_000  # about 4 GB to solve

_USUAL = {
    "General.Terminal": 0,
    "General.NumThreads": 1,  # the same mesh every time
    "Mesh.MeshSizeFromPoints": 0,
    "Mesh.MeshSizeExtendFromBoundary": 0,  # a fin's short edges would refine the whole fin
    "Mesh.MinimumCirclePoints": 6,
    "Mesh.MinimumCurvePoints": 2,
}
# The first is the cheapest. A regular array puts many points on one sphere, which can crash the Delaunay
# step: the second shakes them harder. The others resolve curved faces better, which stops facets crossing.
_ATTEMPTS: tuple[dict[str, float], ...] = (
    {},
    {"Mesh.RandomFactor3D": 1e-5},
    {"Mesh.MinimumCirclePoints": 14, "Mesh.MeshSizeFactor": 0.8},
    {"Mesh.MeshSizeFromCurvature": 10, "Mesh.MeshSizeExtendFromBoundary": 1, "Mesh.Algorithm3D": 10},
)


def fill(step_path: Path, sizing: Sizing, attempt: int) -> Mesh:
    """A StepError means that another attempt would do no better."""
    gmsh.initialize(readConfigFiles=False, interruptible=False)
    for name, value in (_USUAL | {"Mesh.MeshSizeMax": sizing.size} | _ATTEMPTS[attempt]).items():
        gmsh.option.setNumber(name, value)
    try:
        gmsh.model.occ.importShapes(str(step_path))
    except Exception as error:  # gmsh raises nothing more exact
        raise StepError("gmsh could not read the STEP file.") from error
    if (solids := len(gmsh.model.occ.getEntities(3))) != 1:
        raise StepError(f"The STEP file holds {solids} solids, and should hold one.")
    _imprint_patches(sizing)
    _refine(sizing)
    if sizing.long_elements and attempt < 2:
        mesh_slender_pins()
    gmsh.model.mesh.generate(2)
    _limit(len(gmsh.model.mesh.getElementsByType(2)[0]))  # there will be more tetrahedra than triangles
    gmsh.model.mesh.generate(3)
    _limit(len(gmsh.model.mesh.getElementsByType(4)[0]))
    gmsh.model.mesh.setOrder(2)
    return _collect()


def _limit(elements: int) -> None:
    if not elements:
        raise ValueError("no elements came out")
    if elements > MAX_ELEMENTS:
        raise StepError(f"The part needs over {MAX_ELEMENTS:,} elements, which would take too much memory.")


def _imprint_patches(sizing: Sizing) -> None:
    """Split the mounting face along each patch's outline, so that no triangle is only partly heated."""
    occ = gmsh.model.occ
    tools = []
    for (x, y, dx, dy, _), (z, angle) in zip(sizing.patches, sizing.seats, strict=True):
        tools.append(occ.addRectangle(x - dx / 2, y - dy / 2, _nearest_level(z) if z else 0, dx, dy))
        if angle:
            occ.rotate([(2, tools[-1])], x, y, 0, 0, 0, 1, angle)
    if sizing.hub_diameter:
        tools.append(occ.addDisk(0, 0, 0, sizing.hub_diameter / 2, sizing.hub_diameter / 2))
    if tools:
        occ.fragment(occ.getEntities(3), [(2, tag) for tag in tools])
    occ.synchronize()
    over_holes = [face for face in gmsh.model.getEntities(2) if not len(gmsh.model.getAdjacencies(*face)[0])]
    gmsh.model.removeEntities(over_holes, recursive=True)


def _nearest_level(z: float) -> float:
    """The z of the level face nearest to this one. Sources of nearly one height share a face."""
    boxes = np.array([gmsh.model.occ.getBoundingBox(*face) for face in gmsh.model.occ.getEntities(2)])
    levels = boxes[boxes[:, 5] - boxes[:, 2] < 1e-4][:, [2, 5]].mean(axis=1)
    return float(levels[np.abs(levels - z).argmin()])


def _refine(sizing: Sizing) -> None:
    """Smaller elements around each patch, and on pins and holes. Fillets keep long narrow ones."""
    field, fields = gmsh.model.mesh.field, []
    for (x, y, *sides, size), (z, angle) in zip(sizing.patches, sizing.seats, strict=True):
        fields.append(field.add("Box"))
        cosine, sine = abs(math.cos(angle)), abs(math.sin(angle))
        width, length = cosine * sides[0] + sine * sides[1], sine * sides[0] + cosine * sides[1]
        box = {"XMin": x - width / 2, "XMax": x + width / 2, "YMin": y - length / 2, "YMax": y + length / 2}
        sizes = {"VIn": size, "VOut": sizing.size, "Thickness": (sizing.size - size) / GROWTH}
        for name, value in (box | sizes | {"ZMin": z - size, "ZMax": max(z, 0) + size / 2}).items():
            field.setNumber(fields[-1], name, value)

    round_faces = defaultdict(list)
    for _, face in gmsh.model.getEntities(2):
        if gmsh.model.getType(2, face) in ("Cylinder", "Cone", "Torus", "Sphere", "Surface of Revolution"):
            low, high = gmsh.model.getParametrizationBounds(2, face)
            if high[0] - low[0] > 1.1 * math.pi or (high[0] - low[0] > 3 and _is_half_a_pin(face)):
                radius = np.linalg.norm(gmsh.model.getDerivative(2, face, (low + high) / 2)[:3])
                round_faces[round(2.01 * math.pi * radius / sizing.around_circle, 4)].append(face)
    for size, faces in round_faces.items():
        fields.append(field.add("Constant"))
        field.setNumbers(fields[-1], "SurfacesList", faces)
        field.setNumber(fields[-1], "VIn", size)

    if fields:
        least = field.add("Min")
        field.setNumbers(least, "FieldsList", fields)
        field.setAsBackgroundMesh(least)


def _is_half_a_pin(face: int) -> bool:
    """A pin on a curved floor has two faces. Left coarse, they would be meshed as one flat sheet."""
    model = gmsh.model
    beside = [
        other for edge in model.getAdjacencies(2, face)[1] for other in model.getAdjacencies(1, edge)[0]
    ]
    twice = {other for other in beside if other != face and beside.count(other) > 1}
    return any(model.getType(2, other) == model.getType(2, face) for other in twice)


def _collect() -> Mesh:
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    cells = gmsh.model.mesh.getElementsByType(TETRAHEDRON)[1].reshape(-1, 10)[:, [*range(8), 9, 8]]
    used = np.concatenate([np.unique(cells[:, :4]), np.unique(cells[:, 4:])])
    number = np.full(int(tags.max()) + 1, -1)
    number[used] = np.arange(len(used))
    points = np.zeros((len(number), 3))
    points[tags] = coordinates.reshape(-1, 3)
    nodes, tetrahedra = points[used] / TO_MM, number[cells]
    _refuse_flat(nodes, tetrahedra)
    _untangle(nodes, tetrahedra)

    faces = [face for _, face in gmsh.model.getEntities(2)]
    on_face = [gmsh.model.mesh.getElementsByType(TRIANGLE, face)[1].reshape(-1, 6) for face in faces]
    areas = np.array([gmsh.model.occ.getMass(2, face) for face in faces]) / TO_MM**2
    triangles = _outward(number[np.concatenate(on_face)], tetrahedra)
    return Mesh(nodes, tetrahedra, triangles, np.repeat(np.arange(len(faces)), [*map(len, on_face)]), areas)


def _refuse_flat(nodes: np.ndarray, tetrahedra: np.ndarray) -> None:
    """Four corners in one plane make an element so stiff that the solver never converges."""
    edges = nodes[tetrahedra[:, 1:4]] - nodes[tetrahedra[:, :1]]
    if (np.abs(np.linalg.det(edges)) < 1e-11 * np.linalg.norm(edges, axis=2).prod(axis=1)).any():
        raise ValueError("an element has no volume")


def _outward(triangles: np.ndarray, tetrahedra: np.ndarray) -> np.ndarray:
    """Each triangle as the side of its tetrahedron, which fixes the way that it faces."""
    sides = tetrahedra[:, SIDES].reshape(-1, 6)

    def key(of: np.ndarray) -> np.ndarray:  # any two edges name a triangle
        return of[:, 3:].min(axis=1) << 32 | of[:, 3:].max(axis=1)

    keys = key(sides)
    order = np.argsort(keys)
    found = order[np.searchsorted(keys, key(triangles), sorter=order) % len(keys)]
    if not np.array_equal(keys[found], key(triangles)):
        raise ValueError("the tetrahedra do not fill the surface")
    return sides[found]


def _untangle(nodes: np.ndarray, tetrahedra: np.ndarray) -> None:
    """Straighten the edges of any element that bending to a curved face has turned inside out."""
    ends = np.zeros((len(nodes), 2), dtype=int)
    ends[tetrahedra[:, 4:]] = tetrahedra[:, EDGES]
    middles = np.arange(tetrahedra[:, :4].max() + 1, len(nodes))
    straight = nodes.copy()
    straight[middles] = nodes[ends[middles]].mean(axis=1)

    # The slopes of the ten shape functions, near each corner.
    weights, slopes = 0.12 + 0.52 * np.eye(4), np.vstack([-np.ones(3), np.eye(3)])
    first, second = EDGES.T
    of_corners = (4 * weights - 1)[:, :, None] * slopes
    of_edges = 4 * (weights[:, first, None] * slopes[second] + weights[:, second, None] * slopes[first])
    gradients = np.concatenate([of_corners, of_edges], axis=1).transpose(0, 2, 1)

    moved = np.abs(nodes - straight).max(axis=1) > 1e-9
    for attempt in range(100):
        suspects = tetrahedra[moved[tetrahedra].any(axis=1)]
        flat = np.linalg.det(straight[suspects[:, 1:4]] - straight[suspects[:, :1]])
        bent = np.linalg.det(gradients @ nodes[suspects][:, None])
        bad = np.unique(suspects[bent.min(axis=1) < 0.1 * flat, 4:])
        if not len(bad):
            return
        nodes[bad] = straight[bad] + (0.6 if attempt < 8 else 0.0) * (nodes[bad] - straight[bad])
        moved[:] = False
        moved[bad] = True

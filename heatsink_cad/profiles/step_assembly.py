"""Every solid of an assembly as triangles, in the kernel's process. Each is meshed once."""

from array import array
from typing import Any

from OCP.BRep import BRep_Tool
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.TopAbs import TopAbs_FACE, TopAbs_REVERSED, TopAbs_SHELL, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location

from heatsink_cad.profiles.step_file import cast, parts_of, transferred

_SAGITTA = 0.03  # mm
_ANGLE = 1.0  # rad


def assembly_of(content: bytes) -> dict[str, Any]:
    """`meshes` are flat arrays of points and corners. `uses` are each a mesh's index and a 3 × 4 matrix."""
    whole = transferred(content)
    shapes = parts_of(whole, TopAbs_SOLID)
    for kind, outside in (
        (TopAbs_SHELL, TopAbs_SOLID),
        (TopAbs_FACE, TopAbs_SHELL),
    ):  # some models are surfaces
        explorer = TopExp_Explorer(whole, kind, outside)
        while explorer.More():
            shapes.append(explorer.Current())
            explorer.Next()
    meshes: list[tuple[array, array]] = []
    uses = []
    known: dict[int, list[tuple[Any, int]]] = {}
    for shape in shapes:
        bare, move = shape.Located(TopLoc_Location()), shape.Location().Transformation()
        alike = known.setdefault(hash(bare), [])
        index = next((index for other, index in alike if other.IsEqual(bare)), None)
        if index is None:
            alike.append((bare, index := len(meshes)))
            meshes.append(_triangles(bare))
        uses.append((index, [move.Value(row, column) for row in (1, 2, 3) for column in (1, 2, 3, 4)]))
    return {"meshes": meshes, "uses": uses}


def _triangles(shape: Any) -> tuple[array, array]:
    BRepMesh_IncrementalMesh(shape, _SAGITTA, False, _ANGLE, False)
    points, corners = array("d"), array("q")
    for face in parts_of(shape, TopAbs_FACE):
        add_face(cast("Face", face), points, corners)
    return points, corners


def add_face(face: Any, points: array, corners: array) -> int:
    """Append a meshed face, anticlockwise from outside. Gives the number of its triangles."""
    place = TopLoc_Location()
    if (mesh := BRep_Tool.Triangulation_s(face, place)) is None:
        return 0
    first, move = len(points) // 3 - 1, place.Transformation()
    order = -1 if face.Orientation() == TopAbs_REVERSED else 1
    for node in range(1, mesh.NbNodes() + 1):
        points.extend(mesh.Node(node).Transformed(move).Coord())
    for triangle in range(1, mesh.NbTriangles() + 1):
        corners.extend([first + node for node in mesh.Triangle(triangle).Get()[::order]])
    return int(mesh.NbTriangles())

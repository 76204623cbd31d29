"""Joining solids that touch but do not overlap, in time proportional to their number."""

from collections import defaultdict
from collections.abc import Sequence

import cadquery as cq
from OCP.BOPAlgo import BOPAlgo_GlueEnum
from OCP.BRep import BRep_Builder
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepAlgoAPI import BRepAlgoAPI_BooleanOperation, BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing, BRepBuilderAPI_Transform
from OCP.BRepClass import BRepClass_FaceClassifier
from OCP.GeomAbs import GeomAbs_Plane
from OCP.gp import gp_Pnt, gp_Trsf, gp_Vec
from OCP.TopAbs import TopAbs_IN
from OCP.TopoDS import TopoDS_Iterator, TopoDS_Shape, TopoDS_Shell, TopoDS_Solid

from heatsink_cad.cad.bodies.walls import SAME
from heatsink_cad.errors import StepError
from heatsink_cad.profiles.kernel import ShapeList

CRUMB = 1e-3  # by judgement: a piece below this share of the volume is a speck

Standing = tuple[cq.Solid, float, float]  # a solid centred on the z axis, and the x and y that it goes to


def only_solid(shape: cq.Shape, crumbs: bool = False) -> cq.Solid:
    """The one solid. With `crumbs`, specks that a cut has freed fall away, as they would on the machine."""
    solids = shape.Solids()
    if crumbs and len(solids) > 1:
        min_volume = CRUMB * shape.Volume()
        solids = [solid for solid in solids if solid.Volume() > min_volume]
    if len(solids) != 1:
        raise StepError(f"The CAD kernel made {len(solids)} solids where there should be one.")
    return solids[0]


def glue(body: cq.Solid, others: Sequence[cq.Solid]) -> cq.Solid:
    """A union that looks for no crossing faces, which is quick and safe where fillets meet the floor."""
    if not others:
        return body
    fuse = BRepAlgoAPI_Fuse()
    fuse.SetGlue(BOPAlgo_GlueEnum.BOPAlgo_GlueShift)
    return only_solid(boolean(fuse, body, others, "join the fins to the base"))


def boolean(
    operation: BRepAlgoAPI_BooleanOperation,
    body: cq.Solid,
    others: Sequence[cq.Solid],
    task: str,
    fuzz: float = SAME,
) -> cq.Shape:
    """On one core, and with no history. Raises StepError, which names the task, if it fails."""
    arguments, tools = ShapeList(), ShapeList()
    arguments.Append(body.wrapped)
    for other in others:
        tools.Append(other.wrapped)
    operation.SetArguments(arguments)
    operation.SetTools(tools)
    operation.SetFuzzyValue(fuzz)
    operation.SetNonDestructive(True)
    operation.SetToFillHistory(False)
    operation.Build()
    if not operation.IsDone():
        raise StepError(f"The CAD kernel could not {task}.")
    return cq.Shape.cast(operation.Shape())


def sew(faces: Sequence[cq.Shape]) -> cq.Solid:
    sewing = BRepBuilderAPI_Sewing(SAME)
    for face in faces:
        sewing.Add(face.wrapped)
    sewing.Perform()
    return cq.Solid.makeSolid(cq.Shape.cast(sewing.SewedShape()).Shells()[0])


def _children(shape: TopoDS_Shape) -> list[TopoDS_Shape]:
    found, cursor = [], TopoDS_Iterator(shape)
    while cursor.More():
        found.append(cursor.Value())
        cursor.Next()
    return found


def is_horizontal(face: cq.Face, z: float) -> bool:
    surface = BRepAdaptor_Surface(face.wrapped, False)
    if surface.GetType() != GeomAbs_Plane:
        return False
    plane = surface.Plane()
    return bool(abs(plane.Axis().Direction().Z()) > 1 - 1e-12 and abs(plane.Location().Z() - z) < 10 * SAME)


def stitch(body: cq.Solid, floor: float, posts: Sequence[Standing]) -> cq.Solid:
    """Stand posts on the floor with no boolean: each one's underside becomes a hole in the floor's face.

    Every post must lie wholly within one face of the floor, clear of the others.
    """
    if not posts:
        return body
    builder, shell, solid = BRep_Builder(), TopoDS_Shell(), TopoDS_Solid()
    builder.MakeShell(shell)
    faces = body.Faces()
    floors = [(face, face.BoundingBox()) for face in faces if is_horizontal(face, floor)]
    undersides: dict[cq.Solid, int] = {}
    feet: dict[cq.Face, list[TopoDS_Shape]] = defaultdict(list)
    for post, x, y in posts:
        if post not in undersides:
            sides = _children(_children(post.wrapped)[0])
            undersides[post] = [is_horizontal(cq.Face(side), floor) for side in sides].index(True)
        move = gp_Trsf()
        move.SetTranslation(gp_Vec(x, y, 0))
        sides = _children(_children(BRepBuilderAPI_Transform(post.wrapped, move, True).Shape())[0])
        feet[_face_under(floors, x, y, floor)] += _children(sides.pop(undersides[post]))
        for side in sides:
            builder.Add(shell, side)
    for face in faces:
        holed = face.wrapped.EmptyCopied() if face in feet else face.wrapped
        for wire in [*_children(face.wrapped), *feet[face]] if face in feet else ():
            builder.Add(holed, wire)
        builder.Add(shell, holed)
    shell.Closed(True)
    builder.MakeSolid(solid)
    builder.Add(solid, shell)
    return cq.Solid(solid)


def _face_under(floors: Sequence[tuple[cq.Face, cq.BoundBox]], x: float, y: float, z: float) -> cq.Face:
    point = gp_Pnt(x, y, z)
    near = [face for face, box in floors if box.xmin < x < box.xmax and box.ymin < y < box.ymax]
    for face in near:
        if len(near) == 1 or BRepClass_FaceClassifier(face.wrapped, point, SAME).State() == TopAbs_IN:
            return face
    raise StepError(f"The pin at [{x:g}, {y:g}] has no floor to stand on.")

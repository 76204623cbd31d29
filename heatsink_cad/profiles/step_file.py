"""The one solid of a STEP file, in mm, through Open CASCADE alone."""

import io
from pathlib import Path
from typing import Any

from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.ShapeFix import ShapeFix_Solid
from OCP.STEPControl import STEPControl_Reader
from OCP.TCollection import TCollection_AsciiString
from OCP.TopAbs import TopAbs_FACE, TopAbs_SHELL, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS

from heatsink_cad.errors import SpecError
from heatsink_cad.profiles.kernel import StringMap, quiet
from heatsink_cad.profiles.step_text import AGAIN, UNTRIED, plain_step

# By judgement: beside a solid with this much of the volume, the rest are its pins or screws.
MAIN_SHARE = 0.97
_SEWN = 0.01  # mm
# They compare every pair of edges or loops on a face, which is most of the time with many fins or pins.
_SLOW_REPAIRS = ("IntersectingWires", "SplitFace", "SelfIntersection")


def read_solid(path: Path) -> Any:
    """A TopoDS_Shape. A damaged file may crash the process, so this is for one that a spec has loaded."""
    if path in UNTRIED:
        from heatsink_cad.profiles.step_process import meshed

        meshed(path.read_bytes())
        UNTRIED.discard(path)
    return read_solids(path.read_bytes())[0]


def read_solids(content: bytes) -> list[Any]:
    """The sink, and then any small parts beside it. Raises SpecError."""
    shape = transferred(plain_step(content))
    solids = parts_of(shape, TopAbs_SOLID) or _sewn(shape)
    if solids[1:]:
        solids.sort(key=volume_of, reverse=True)
        if volume_of(solids[0]) < MAIN_SHARE * sum(map(volume_of, solids)):
            raise _several(solids)
    return solids


def parts_of(shape: Any, kind: Any) -> list[Any]:
    explorer, parts = TopExp_Explorer(shape, kind), []
    while explorer.More():
        parts.append(explorer.Current())
        explorer.Next()
    return parts


def volume_of(shape: Any) -> float:
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, properties)
    return float(properties.Mass())


def area_of(shape: Any) -> float:
    properties = GProp_GProps()
    BRepGProp.SurfaceProperties_s(shape, properties)
    return float(properties.Mass())


def size_of(shape: Any) -> tuple[float, ...]:
    box = Bnd_Box()
    BRepBndLib.Add_s(shape, box)
    return (
        (0.0, 0.0, 0.0) if box.IsVoid() else box.CornerMax().XYZ().Subtracted(box.CornerMin().XYZ()).Coord()
    )


def cast(kind: str, shape: Any) -> Any:
    return (getattr(TopoDS, f"{kind}_s", None) or getattr(TopoDS, kind))(shape)


def transferred(content: bytes) -> Any:
    repairs = StringMap()
    for repair in _SLOW_REPAIRS:
        repairs.Bind(TCollection_AsciiString(f"FixShape.Fix{repair}Mode"), TCollection_AsciiString("0"))
    with quiet():
        reader = STEPControl_Reader()
        if reader.ReadStream("part", io.BytesIO(content)) != IFSelect_RetDone:
            raise SpecError("The file is damaged: its text does not follow the STEP format.", AGAIN)
        reader.SetSystemLengthUnit(1.0)
        reader.SetShapeFixParameters(repairs)
        if not reader.TransferRoots() or reader.OneShape().IsNull():
            raise SpecError(
                "It holds no shape that can be read.",
                "Export the part itself as a solid. An assembly that only refers to other files holds none.",
            )
        return reader.OneShape()


def _sewn(shape: Any) -> list[Any]:
    """Some programs save a solid as its loose faces."""
    if not (faces := parts_of(shape, TopAbs_FACE)):
        raise SpecError("It holds only curves or points, and no solid.", "Extrude it, or export it as DXF.")
    sewing = BRepBuilderAPI_Sewing(_SEWN)
    sewing.Add(shape)
    sewing.Perform()
    shells = parts_of(sewing.SewedShape(), TopAbs_SHELL)
    if sewing.NbFreeEdges() or not shells:
        raise SpecError(
            f"It holds an open shell of {len(faces):,} face{'s' * (len(faces) > 1)}, and no solid: "
            f"{sewing.NbFreeEdges():,} edges have a face on one side only.",
            "Close or knit the surfaces into a solid, and export that.",
        )
    return [ShapeFix_Solid().SolidFromShell(cast("Shell", shell)) for shell in shells]


def _several(solids: list[Any]) -> SpecError:
    sizes = ", ".join(" × ".join(f"{side:.3g}" for side in size_of(each)) for each in solids[:4])
    more = ", and more" if solids[4:] else ""
    return SpecError(
        f"It holds {len(solids):,} solids ({sizes} mm{more}), and a sink is one.",
        "Export the sink alone, with its bodies united. "
        "A water block cannot be rated: only sinks that are cooled by air can.",
    )

"""The STEP file of the sink alone, where it stands in its board's frame."""

from dataclasses import replace
from pathlib import Path

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.gp import gp_Ax3, gp_Dir, gp_Pnt, gp_Trsf

from heatsink_cad.cad.bodies.joining import only_solid
from heatsink_cad.cad.step import write_step
from heatsink_cad.checks import Check
from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.spec.underside import Placement

PLACED_SUFFIX = "-placed.step"


def placed(solid: cq.Solid, placement: Placement) -> cq.Solid:
    """A copy. Only the sink's x and z set the turn, so it cannot come out mirrored."""
    x, _, z = (gp_Dir(*axis) for axis in placement.axes)
    move = gp_Trsf()
    move.SetDisplacement(gp_Ax3(), gp_Ax3(gp_Pnt(*(each * TO_MM for each in placement.origin)), z, x))
    return only_solid(cq.Shape.cast(BRepBuilderAPI_Transform(solid.wrapped, move, True).Shape()))


def write_placed(solid: cq.Solid, name: str, placement: Placement, path: Path) -> tuple[Check, ...]:
    """Write it, read it back and return the checks that it passed."""
    checks = write_step(placed(solid, placement), name, path)
    return tuple(replace(each, name=each.name.replace("The STEP", "The placed STEP")) for each in checks)

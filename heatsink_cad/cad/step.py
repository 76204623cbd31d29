"""The STEP file: millimetres, exact surfaces and the part's name."""

import io
import re
from itertools import groupby
from pathlib import Path

import cadquery as cq
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Reader, STEPControl_Writer
from OCP.TCollection import TCollection_AsciiString

from heatsink_cad.cad.files import agreement, load, require, save
from heatsink_cad.checks import Check
from heatsink_cad.errors import StepError
from heatsink_cad.profiles.kernel import StringMap, quiet
from heatsink_cad.version import VERSION

_TEXT = r"'(?:[^']|'')*'"
_PRODUCT = re.compile(rf"= PRODUCT\(\s*({_TEXT}),\s*{_TEXT}")
_HEADER = re.compile(r"FILE_DESCRIPTION\(.*?(?=FILE_SCHEMA)", re.DOTALL)
# The reader's repairs that compare every pair of loops on a face. They take most of the time with many
# pins, and a file that needed them should fail its check.
_SLOW_REPAIRS = ("Orientation", "IntersectingWires", "SplitFace", "SelfIntersection")


def step_text(text: str) -> str:
    r"""A string as ISO 10303-21 writes it.

    >>> print(step_text("Jo's Kühler"))
    'Jo''s K\X2\00FC\X0\hler'
    """
    pieces = []
    for width, run in groupby(text, lambda c: 0 if " " <= c <= "~" else 2 if ord(c) <= 0xFFFF else 4):
        if width:
            pieces.append(f"\\X{width}\\" + "".join(f"{ord(c):0{2 * width}X}" for c in run) + "\\X0\\")
        else:
            pieces.append("".join(run).replace("\\", "\\\\").replace("'", "''"))
    # Open CASCADE's reader ends a string at a quote before a comma or bracket, even a doubled one.
    return "'" + re.sub(r"''(?= *[,)])", r"\\X\\27", "".join(pieces)) + "'"


def write_step(solid: cq.Solid, name: str, path: Path) -> tuple[Check, ...]:
    """Write the solid, read it back and return the checks that it passed.

    Without each edge's curve on its faces the file is a third of the size, and readers rebuild those
    curves. On trimmed splines they do so too roughly at times, and the file is then written with them.
    """
    for surface_curves in False, True:
        save(path, _content(solid, name, path, surface_curves))
        checks = check_step(path, solid, name)
        if all(check.passed for check in checks):
            break
    return require(path, checks)


def _content(solid: cq.Solid, name: str, path: Path, surface_curves: bool) -> bytes:
    stream = io.BytesIO()
    with quiet():
        writer = STEPControl_Writer()
        Interface_Static.SetCVal_s("write.step.unit", "MM")
        Interface_Static.SetCVal_s("write.step.schema", "AP214IS")
        Interface_Static.SetIVal_s("write.surfacecurve.mode", int(surface_curves))
        done = writer.Transfer(solid.wrapped, STEPControl_AsIs) == IFSelect_RetDone
        if not (done and writer.WriteStream(stream) == IFSelect_RetDone):
            raise StepError(f"Open CASCADE could not turn the solid into {path.name}.")

    # Open CASCADE stamps the time and numbers its products through the life of the process.
    title, program = step_text(name), step_text(f"heatsink-cad {VERSION}")
    header = (
        "FILE_DESCRIPTION(('Heat sink'),'2;1');\n"
        f"FILE_NAME({title},'2000-01-01T00:00:00',(''),(''),'Open CASCADE',{program},'');\n"
    )
    text = _HEADER.sub(lambda _: header, stream.getvalue().decode("ascii"), count=1)
    head, data = text.split("\nDATA;\n", 1)
    data = _PRODUCT.sub(lambda _: f"= PRODUCT({title},{title}", data, count=1)
    return f"{head}\nDATA;\n{data}".encode("ascii")


def check_step(path: Path, solid: cq.Solid, name: str) -> tuple[Check, ...]:
    data = load(path)
    shape = _read(data)
    solids = shape.Solids() if shape else []
    text = data.decode("ascii", errors="replace")
    product = _PRODUCT.search(text)
    named = product is not None and product[1] == step_text(name)
    in_mm = "SI_UNIT(.MILLI.,.METRE.)" in text
    whole = Check(
        "The STEP reads back as one named solid in mm",
        len(solids) == 1 and named and in_mm,
        f"{len(solids)} solid, {text.count('ADVANCED_FACE(')} faces, "
        f"{text.count('CYLINDRICAL_SURFACE(')} of them true cylinders"
        + ("" if named else "; the name is wrong")
        + ("" if in_mm else "; the unit is wrong"),
    )
    volume, built = sum(each.Volume() for each in solids), solid.Volume()
    if abs(volume - built) > 1e-4 * built:  # the quick quadrature is rougher than that on trimmed splines
        volume, built = sum(map(_exact_volume, solids)), _exact_volume(solid)
    return whole, agreement("The STEP has the solid's volume", volume, built, 1e-4, "mm³", "built")


def _exact_volume(solid: cq.Solid) -> float:
    found = GProp_GProps()
    BRepGProp.VolumePropertiesGK_s(solid.wrapped, found, 1e-6, False, True)
    return float(found.Mass())


def _read(data: bytes) -> cq.Shape | None:
    repairs = StringMap()
    for repair in _SLOW_REPAIRS:
        repairs.Bind(TCollection_AsciiString(f"FixShape.Fix{repair}Mode"), TCollection_AsciiString("0"))
    with quiet():
        reader = STEPControl_Reader()
        if reader.ReadStream("part", io.BytesIO(data)) != IFSelect_RetDone:
            return None
        reader.SetShapeFixParameters(repairs)
        return cq.Shape.cast(reader.OneShape()) if reader.TransferRoots() else None

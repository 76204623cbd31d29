"""The profile as a DXF in mm: closed polylines with true arcs, and circles for round pins."""

import io
import math
import re
from itertools import pairwise
from pathlib import Path

from ezdxf import units, zoom
from ezdxf.document import Drawing
from ezdxf.entities import Circle, LWPolyline
from ezdxf.filemanagement import new, read
from ezdxf.lldxf.const import DXFError

from heatsink_cad.cad.bodies.arcs import MAX_AREA_CHANGE
from heatsink_cad.cad.bodies.loops import Loop, loop_area
from heatsink_cad.cad.files import agreement, load, require, save
from heatsink_cad.cad.profile import Profile
from heatsink_cad.cad.tessellation import TOLERANCE_MM
from heatsink_cad.checks import Check

_GREY = 8
_FIXED_HEADER = {
    "TDU?(?:CREATE|UPDATE)": "2451545.0",  # 1 January 2000, as a Julian day
    "(?:FINGERPRINT|VERSION)GUID": "{00000000-0000-0000-0000-000000000000}",
}
_WRITER_STAMP = re.compile(r" @ \d{4}-\d\d-\d\dT.*")  # the time that ezdxf puts after its version


def write_dxf(profile: Profile, path: Path) -> tuple[Check, ...]:
    """Write the profile, read it back and return the checks that it passed."""
    save_dxf(_document(profile), path)
    return require(path, check_dxf(path, profile.meshed_area, profile.drawn))


def save_dxf(document: Drawing, path: Path) -> None:
    # Left to itself, ezdxf lists the classes in the order of a set.
    for name in sorted(document.entitydb.dxf_types_in_use()):
        document.classes.add_class(name)
    stream = io.StringIO()
    document.write(stream)
    save(path, _repeatable(stream.getvalue()).encode("ascii"))


def _repeatable(text: str) -> str:
    """The file with fixed dates and identifiers, so that the same part gives the same bytes."""
    for variable, value in _FIXED_HEADER.items():
        text = re.sub(rf"(\n\${variable}\n *\d+\n).*", rf"\g<1>{value}", text)
    return _WRITER_STAMP.sub("", text)


def _document(profile: Profile) -> Drawing:
    document = new("R2000", units=units.MM)  # the oldest with these polylines, so the most widely read
    document.layers.add("PROFILE")
    for loop in profile.loops:
        add_loop(document, loop, "PROFILE")
    if profile.base:
        document.layers.add("BASE", color=_GREY)
        for loop in (profile.base, *profile.windows):
            add_loop(document, loop, "BASE")
    reach = max(math.hypot(x, y) for loop in [*profile.loops, profile.base or []] for x, y, _ in loop)
    zoom.center(document.modelspace(), (0, 0), (2.2 * reach, 2.2 * reach))
    return document


def add_loop(document: Drawing, loop: Loop, layer: str) -> None:
    if [bulge for _, _, bulge in loop] == [1, 1]:
        (x, y, _), (other_x, other_y, _) = loop
        centre, radius = ((x + other_x) / 2, (y + other_y) / 2), math.hypot(other_x - x, other_y - y) / 2
        document.modelspace().add_circle(centre, round(radius, 7), dxfattribs={"layer": layer})
    else:
        document.modelspace().add_lwpolyline(loop, format="xyb", close=True, dxfattribs={"layer": layer})


def check_dxf(path: Path, area_mm2: float, drawn: bool = False) -> tuple[Check, ...]:
    try:
        document = read(io.StringIO(load(path).decode("ascii", errors="replace")))
    except (DXFError, StopIteration, ValueError) as error:
        return (Check("The DXF is whole", False, str(error) or "it ends early"),)
    area, closed, arcs = 0.0, 0, []
    entities = document.modelspace().query('*[layer=="PROFILE"]')
    for entity in entities:
        if isinstance(entity, Circle):
            area, closed = area + math.pi * entity.dxf.radius**2, closed + 1
            arcs.append(2 * math.pi * entity.dxf.radius)
        elif isinstance(entity, LWPolyline) and entity.closed:
            loop = [(x, y, bulge) for x, y, bulge in entity.get_points("xyb")]
            area, closed = area + loop_area(loop), closed + 1
            arcs += [math.dist(one[:2], other[:2]) for one, other in pairwise([*loop, loop[0]]) if one[2]]
    # The mesh is exact along straight walls, and within its tolerance along arcs.
    allowed = round(0.001 + TOLERANCE_MM * sum(arcs) / area_mm2, 3)
    against = "cut through its mesh"
    if drawn:
        allowed, against = 0.001 + MAX_AREA_CHANGE * bool(arcs), "rated"
    unit = units.unit_name(document.units).lower()
    sound = 0 < closed == len(entities) and document.units == units.MM
    counted = f"{closed} of {len(entities)} loops closed, {len(arcs)} true arcs, in {unit}"
    name = "The DXF profile has the solid's section"
    same_area = agreement(name, area, area_mm2, allowed, "mm²", against)
    return Check("The DXF profile is closed and in mm", sound, counted), same_area

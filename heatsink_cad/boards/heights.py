"""The height of a part that neither the spec nor a STEP file gives, with how far to trust it."""

import re
from functools import cache
from typing import Any

from heatsink_cad.boards.board import Height, HeightOrigin, split_ref
from heatsink_cad.boards.bodies import Plan
from heatsink_cad.boards.footprints import Footprint
from heatsink_cad.boards.poses import Seating
from heatsink_cad.catalog.data import data_of

# In m, by judgement.
KNOWN = 0.1e-3  # the tolerance of a part whose nominal height is known, with its solder
_SEATED = 1e-3  # of one that stands on its leads
MAX_HEIGHT_MM = 150

_NUMBER = r"(\d+(?:\.\d+)?)"
# Each with the mm in one of its units.
_STATED = (
    (re.compile(rf"(?:[_-]H|Height[_=]?){_NUMBER}mm", re.IGNORECASE), 1.0),
    (re.compile(rf"-W[\d.]+-H{_NUMBER}"), 1.0),  # EasyEDA's names
    (re.compile(rf"(?<![A-Za-z\d.])(?![12]x\d\dx)[\d.]+x[\d.]+x{_NUMBER}mm"), 1.0),
    (re.compile(rf"^CP?_Elec_[\d.]+x{_NUMBER}", re.IGNORECASE), 1.0),
    (re.compile(rf"^CP?_Radial_D[\d.]+_L{_NUMBER}"), 1.0),  # KiCad 4's
    (re.compile(r"EIA-\d{4}-(\d\d)(?!\d)"), 0.1),
    (re.compile(r"^[A-Z]{3,8}\d+[A-Z\d]*X(\d{2,4})[LNM]?(?:-\d+[A-Z]*)?$"), 0.01),  # IPC-7351's
)
_INDUCTOR = re.compile(r"[A-Z_-](\d\d)(\d\d)(?!\d|_\d|Metric)")  # SRN6045 is 6.0 wide and 4.5 high
_BARE = re.compile(
    r"fiducial|net.?tie|solder.?(jumper|bridge)|test.?p(oint|ad)(?!.*(loop|keystone|bridge))|logo|symbol:|tag.?connect|"
    r"mouse.?bite|pcbedge|(^|:)via|mounting.?hole|tooling",
    re.IGNORECASE,
)


def guessed_height(footprint: Footprint, plan: Plan, seating: Seating, connector: bool) -> Height:
    name, drawing, package = f"{footprint.library}:{footprint.name}", footprint.drawing, seating.package
    if _is_bare(footprint, name, plan, connector):
        return Height(0.0, "bare", 0.0, "nothing stands on it")
    if package and seating.pose == "upright":
        why = f"usual for a {package.name} that stands on the shoulders of its leads"
        return Height(package.seat + package.body[1], "package", _SEATED, why)
    if stated := _stated(footprint, plan):
        return _height(stated, "name", max(0.1, 0.05 * stated), "its footprint states it")
    if package and not package.needs_size:
        tolerance = max(KNOWN, round(0.04 * package.height, 5))
        return Height(package.height, "package", tolerance, f"usual for a {package.name}")
    side = min(plan.top.size)
    for pattern, row in _rows():
        if pattern.search(name):
            if "per" not in row:
                return _height(row["height"], "package", row["spread"], f"usual for {row['what']}")
            named = "of" in row and re.search(rf"_{row['of']}{_NUMBER}", footprint.name)
            height = row["height"] + row["per"] * (float(named[1]) if named else side)
            return _height(height, "package", row["spread"] * height, f"usual for {row['what']}")
    if package:
        return Height(package.height, "package", KNOWN, f"usual for a {package.name}")
    # By judgement: a part is seldom much taller than it is narrow, and a chip on the surface is low.
    if drawing.pins or not drawing.pads:
        height = min(max(1.1 * side, 8), 30)
    elif split_ref(footprint.ref)[0].upper() in ("U", "IC", "Q", "D", "R"):
        height = min(max(0.4 * side, 1), 3)
    else:
        height = min(max(0.7 * side, 1), 12)
    return _height(height, "size", 0.6 * height, "judged by the footprint's size alone")


def _height(value_mm: float, origin: HeightOrigin, tolerance_mm: float, why: str) -> Height:
    return Height(round(value_mm / 1e3, 5), origin, round(tolerance_mm / 1e3, 5), why)


def _is_bare(footprint: Footprint, name: str, plan: Plan, connector: bool) -> bool:
    pads = footprint.drawing.pads
    if _BARE.search(name) and not (connector and "hole" in name.lower()):
        return True
    if not any(pad.plated for pad in pads):  # artwork, or holes
        return not footprint.model and (bool(pads) or plan.origin not in ("fab", "courtyard"))
    return len(pads) == 1 and not (connector or footprint.model or plan.origin == "fab")


def _stated(footprint: Footprint, plan: Plan) -> float:
    """In mm, or 0."""
    found = []
    if match := re.fullmatch(rf"\s*{_NUMBER}\s*(mm)?\s*", footprint.stated_height):
        found.append(float(match[1]))
    found += [
        float(match[1]) * unit for pattern, unit in _STATED if (match := pattern.search(footprint.name))
    ]
    if split_ref(footprint.ref)[0] == "L" and (match := _INDUCTOR.search(footprint.name)):
        width = min(plan.top.size)
        if any(abs(int(match[1]) * unit / width - 1) < 0.2 for unit in (0.1, 1) if width):
            found += [height for height in [int(match[2]) / 10] if 0.2 * width < height < 1.2 * width]
    return next((height for height in found if 0.1 <= height <= MAX_HEIGHT_MM), 0.0)


@cache
def _rows() -> list[tuple[re.Pattern[str], dict[str, Any]]]:
    return [(re.compile(row["name"], re.IGNORECASE), row) for row in data_of(__file__)["rows"]]

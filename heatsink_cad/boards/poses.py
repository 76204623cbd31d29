"""How a package sits on its footprint, and which face of it a sink can touch.

In mm, in the footprint's own frame. Seen from its lettered front with its leads down, a package's leads are
numbered from left to right, and its tab is behind.
"""

import re
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import fmean

from heatsink_cad.boards.board import Pose
from heatsink_cad.boards.bodies import Plan, edges_across
from heatsink_cad.boards.footprints import Drawing, Pad
from heatsink_cad.boards.shapes import Box, hull, nearest_axis, rectangle
from heatsink_cad.catalog.packages import Package

_TAB_OUT = re.compile(r"tab.?up|face.?down|bottom.?heat.?sink|inverted", re.IGNORECASE)
_TAB_DOWN = re.compile(r"tab.?down|face.?up", re.IGNORECASE)
_LYING = re.compile(r"horiz|lying|lay.?down", re.IGNORECASE)
_TAB_OVERHANG = {
    "DPAK": 1.0,
    "D2PAK": 1.0,
    "D2PAK-7": 1.0,
    "D3PAK": 1.0,
}  # beyond the plastic, as KiCad draws it
_LEADS_FROM_TAB = (
    0.62  # of the package's thickness. From memory of the TO-220, for a footprint that draws none
)
_HOLE_PLAY = 2.5  # by judgement: a hole further than this from where the package has it is another


@dataclass(frozen=True)
class Seating:
    pose: Pose
    body: list[complex]
    centre: complex  # of the face. For an upright part, of the line on which the face stands
    heading: complex  # from the leads to the tab. For an upright part, the way that the face looks
    size: tuple[float, float]  # across, and along
    package: Package | None = None
    holes: tuple[complex, ...] = ()  # of a part with its tab out
    metal: bool = False
    tab_pad: str = ""  # the number of the pad that the tab is joined to
    doubt: str = ""


def seating_of(drawing: Drawing, name: str, plan: Plan, package: Package | None) -> Seating:
    top = plan.top
    doubt = (
        ""
        if plan.origin == "fab"
        else f"Its footprint draws no body, so its top is judged by its {plan.origin}."
    )
    plain = Seating("flat", plan.body, top.centre, 1j, top.size, doubt=doubt)
    if package is None:
        return plain
    if package.needs_size:
        return replace(plain, package=package.sized((top.size[0] / 1e3, top.size[1] / 1e3)))
    if package.seat:
        return _on_leads(drawing, name, plan, package)
    if package.board:
        return _tab_soldered(drawing, plan, package)
    return _by_its_box(drawing, plan, package)


def _mm(pair: tuple[float, float]) -> tuple[float, float]:
    return pair[0] * 1e3, pair[1] * 1e3


def _tab_soldered(drawing: Drawing, plan: Plan, package: Package) -> Seating:
    """A D2PAK or the like, whose plastic top is touched."""
    tab = max(drawing.pads, key=lambda pad: Box.of(pad.corners).area)
    leads = [pad.at for pad in drawing.pads if pad.number != tab.number] or [plan.top.centre]
    lands = Box.of(drawing.lands)
    towards = Box.of(tab.corners).centre - Box.of(leads).centre
    along = nearest_axis(towards) if abs(towards) > 0.1 else 1j
    (width, length), (_, overall) = _mm(package.contact), _mm(package.body)
    middle = (plan.top if plan.origin == "fab" else lands).centre / along
    place = middle.real
    if overhang := _TAB_OVERHANG.get(package.name):
        place = (lands.centre / along).real + overall / 2 - overhang - length / 2
        places, _ = edges_across(drawing, along, width) if plan.origin == "fab" else ([], [])
        misses = [(abs(b - a - length), (a + b) / 2) for a in places for b in places]
        if misses and min(misses)[0] < 0.8:
            place = min(misses)[1]
    centre = along * complex(place, middle.imag)
    body = hull(plan.body + rectangle(centre, length, width, along))
    return Seating("flat", body, centre, along, (width, length), package, tab_pad=tab.number)


def _by_its_box(drawing: Drawing, plan: Plan, package: Package) -> Seating:
    """A part with a slug on top, or a module whose base plate looks away from the board."""
    box = Box.of(plan.body + drawing.lands) if package.live else plan.top
    along = 1j if (box.size[1] >= box.size[0]) == (package.body[1] >= package.body[0]) else 1 + 0j
    seating = Seating("flat", plan.body, plan.top.centre, along, _mm(package.contact), package, metal=True)
    if package.lead_holes or package.name.startswith("resistor"):
        doubt = f"A {package.name} is made to be cooled through its flange, which lies on the board."
        return replace(seating, size=(min(plan.top.size) / 2,) * 2, metal=False, doubt=doubt)
    if not package.holes:
        return seating
    holes = tuple(seating.centre - 1j * along * complex(*_mm(hole)) for hole in package.holes)
    return replace(seating, pose="tab_out", holes=holes)


def _on_leads(drawing: Drawing, name: str, plan: Plan, package: Package) -> Seating:
    """A TO-220 or the like, which stands or lies."""
    (width, length), thickness = _mm(package.body), package.height * 1e3
    leads = [pad for pad in drawing.pins if pad.drill < 2.4] or drawing.pins
    numbered = sorted((pad for pad in leads if pad.number.isdecimal()), key=lambda pad: int(pad.number))
    row = Box.of([pad.at for pad in leads])
    across = nearest_axis(row.high - row.low)
    steps = [((b.at - a.at) / across).real for a, b in pairwise(numbered)]
    in_order = len(numbered) == len(leads) > 1 and (min(steps) > 0 or max(steps) < 0)
    across *= -1 if in_order and steps[0] < 0 else 1
    behind = 1j * across
    places, ends = edges_across(drawing, behind, width)
    middle = ((Box.of(ends).centre if ends else row.centre) / behind).imag
    drawn = [(each / behind).real for each in plan.body]
    near, far = (places[0], places[-1]) if places else (min(drawn), max(drawn))
    pins = fmean((pad.at / behind).real for pad in leads)
    tab_pad = _tab_pad(sorted(leads, key=lambda pad: (pad.at / across).real), package, in_order)
    seating = Seating(
        "upright", plan.body, 0j, behind, _mm(package.contact), package, metal=True, tab_pad=tab_pad
    )
    reach = max(max(drawn) - pins, pins - min(drawn))
    if reach > 0.9 * length or any(words.search(name) for words in (_LYING, _TAB_OUT, _TAB_DOWN)):
        way = 1 if max(drawn) + min(drawn) >= 2 * pins else -1
        stations = sorted(way * each for each in places)
        if not stations or stations[-1] - stations[0] < 0.8 * length:
            stations = [max(way * each for each in drawn)]
        lying = replace(seating, heading=way * behind, centre=way * behind * complex(0, way * middle))
        return _lying(drawing, name, lying, package, stations, (way < 0) if in_order else None)
    way, doubt = _tab_side(places, pins if min(row.size) < 0.1 else None, thickness, in_order, plan)
    if not package.live and not package.name.startswith("TO-"):
        doubt = "Either face of it can take a sink. That behind its numbered leads is taken."
    if places and abs(far - near - thickness) < 0.25 * thickness:
        face = far if way > 0 else near
    else:
        face = pins + way * _LEADS_FROM_TAB * thickness
        doubt = doubt or "Its footprint does not draw its body, so its tab's place is good to about 0.5 mm."
    centre, normal = behind * complex(face, middle), way * behind
    body = rectangle(centre - normal * thickness / 2, thickness, width, normal)
    return replace(seating, body=body, centre=centre, heading=normal, doubt=doubt)


def _tab_side(
    places: list[float], pins: float | None, thickness: float, in_order: bool, plan: Plan
) -> tuple[int, str]:
    """1 if the tab is behind the numbered leads, or else -1, and any doubt. Staggered `pins` are None."""
    signs = 0
    if len(places) == 3 and abs(places[2] - places[0] - thickness) < 0.4 * thickness:
        share = (places[1] - places[0]) / (places[2] - places[0])
        signs += 1 if share > 0.6 else -1 if share < 0.4 else 0  # the line that marks the tab
    if places and pins is not None:
        lean = (places[0] + places[-1]) / 2 - pins  # the leads leave nearer to the front
        signs += round(lean / abs(lean)) if 0.1 * thickness < abs(lean) < 0.3 * thickness else 0
    if not in_order:
        return (
            -1 if signs < 0 else 1,
            "" if signs else "Its footprint does not show which side the tab is on.",
        )
    # One sign alone misleads in KiCad's own library, whose leads are always in order.
    if signs < (-1 if plan.origin == "fab" else 0):
        return -1, "Its tab is taken as drawn, though its leads are numbered for the other side."
    return 1, ""


def _lying(
    drawing: Drawing, name: str, seating: Seating, package: Package, stations: list[float], out: bool | None
) -> Seating:
    """`stations` are the lines across it, up to the tab's end. `out` is what its leads' order says."""
    (width, length), along = _mm(package.body), seating.heading
    centre = seating.centre + along * (stations[-1] - length / 2)
    holes: tuple[complex, ...] = ()
    tab_pad = seating.tab_pad
    if package.holes:
        offset = along * package.holes[0][1] * 1e3
        drilled = [
            pad for pad in drawing.pads if pad.drill > 2.4 and abs(pad.at - centre - offset) < _HOLE_PLAY
        ]
        if drilled:
            centre = drilled[0].at - offset
            if drilled[0].plated and drilled[0].number:
                tab_pad = drilled[0].number
                out = False if min(drilled[0].size) > width / 2 else out  # copper for the tab to lie on
        holes = (centre + offset,)
    named = True if _TAB_OUT.search(name) else False if _TAB_DOWN.search(name) else None
    doubt = ""
    if named is None and out is None:
        doubt = "Its footprint does not show whether the tab lies on the board. It is taken to."
    elif named is None and out:
        doubt = "Its tab is taken to look away from the board, by the order of its leads alone."
    elif None not in (named, out) and named != out:
        doubt = "Its tab is taken to look as its footprint's name says, though its leads say otherwise."
    body = hull(seating.body + rectangle(centre, length, width, along))
    seating = replace(seating, body=body, centre=centre, tab_pad=tab_pad, doubt=doubt)
    if out if named is None else named:
        return replace(seating, pose="tab_out", holes=holes)
    # The plastic ends where the tab shows, or short of the screw's head.
    start = (centre / along).real - length / 2
    end = start + length - (2 * (length / 2 - package.holes[0][1] * 1e3) if package.holes else 0)
    if len(stations) == 3:
        start, end = stations[:2]
    centre += along * ((start + end) / 2 - (centre / along).real)
    return replace(seating, pose="flat", centre=centre, size=(width, end - start), metal=False)


def _tab_pad(leads: list[Pad], package: Package, in_order: bool) -> str:
    """From memory: the middle lead of three or five, a diode's first, and the first of a TO-247's four."""
    if len(leads) in (3, 5):
        return leads[len(leads) // 2].number
    first = len(leads) == 2 or (len(leads) == 4 and "247" in package.name)
    return leads[0].number if first and in_order else ""

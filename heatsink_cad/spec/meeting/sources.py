"""A board's parts as sources: what a `ref` gives, and where that lies in the sink's frame."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from heatsink_cad.arrays import rotated
from heatsink_cad.boards.board import Board, Component
from heatsink_cad.catalog.packages import PACKAGES, Package
from heatsink_cad.errors import SpecError
from heatsink_cad.spec import source_models as keys
from heatsink_cad.spec.design import Source
from heatsink_cad.spec.limits import MAX_SOURCES
from heatsink_cad.spec.meeting.plan import mm, rectangle
from heatsink_cad.spec.meeting.seating import Touch
from heatsink_cad.spec.mistakes import Problem, either
from heatsink_cad.spec.models import Spec
from heatsink_cad.spec.reading_notes import Notes
from heatsink_cad.spec.source_checks import check_source
from heatsink_cad.spec.sources import make_source, turned
from heatsink_cad.spec.underside import Placement, Point

_USUAL_SCREW = "M3"  # of a tab whose package is not in the catalogue
_OVERSIZE = 1.8  # by judgement: a package's whole body is within this of its tab, in area
_SEVERAL = re.compile(r"\d[-–,;.\s]+\w")  # as in Q1, Q2 or Q1-Q3


def parts_of(spec: Spec, board: Board, notes: Notes) -> list[tuple[int, Component]]:
    """Each part that a `ref` names, with the place of its entry."""
    found: dict[str, tuple[int, Component]] = {}
    for index, entry in enumerate(spec.sources):
        if not entry.ref:
            problem = "With a board's file, each source is one of its parts."
            remedy = "Add `ref`, such as U1. Other heat in a box is `cooling.enclosure.other_power`."
            notes.mistakes.found.append(Problem(problem, remedy, "sources", index, "ref"))
        for ref in entry.ref or ():
            with notes.mistakes.noted("sources", index, "ref"):
                part = part_named(board, ref)
                if part.ref in found:
                    raise Problem(f"{part.ref} is a source already.", "Name each part once.")
                if not part.has_body:
                    problem = f"{part.ref} {'has no height' if part.fitted else 'is marked as not fitted'}."
                    raise Problem(
                        problem, f"If it is there, write `board: {{heights: {{{part.ref}: ...}}}}`."
                    )
                found[part.ref] = index, part
    notes.mistakes.raise_any()
    if len(found) > MAX_SOURCES:
        raise Problem(
            f"{len(found):,} sources are over the limit of {MAX_SOURCES}.", "List fewer.", "sources"
        )
    return list(found.values())


def part_named(board: Board, ref: str) -> Component:
    try:
        return board.part(ref)
    except SpecError as error:
        listed = " For several parts, write a list of each, as in [Q1, Q2, Q3]." * bool(_SEVERAL.search(ref))
        raise Problem(error.problem, error.remedy + listed) from None


def sources_of(spec: Spec, parts: Sequence[tuple[int, Component]], notes: Notes) -> list[Source]:
    """With all but their places. Each is checked as if the spec had given its package."""
    if not any(entry.power for entry in spec.sources):
        raise Problem("No source gives off any heat.", "Give a power above 0.", "sources", 0, "power")
    sources = []
    for index, entry in enumerate(spec.sources):
        own = {part.ref: (part, _as_if_given(entry, part, spec)) for place, part in parts if place == index}
        for package in dict.fromkeys(filled.package for _, filled in own.values()):
            first, *rest = (ref for ref, (_, filled) in own.items() if filled.package == package)
            name = f"{first} (like {either(rest, 'and')})" if rest else first
            check_source(own[first][1], index, name, spec, notes)
        for ref, (part, filled) in own.items():
            with notes.mistakes.noted("sources", index):
                sources.append(_with_footprint(make_source(filled, index, ref, False, notes), part, entry))
        _note_defaults(f"sources[{index}]", [each for each in sources if each.entry == index], notes)
    notes.warnings += [part.contact.doubt for _, part in parts if part.contact.doubt]
    notes.mistakes.raise_any()
    notes.warnings += [
        f"The spec gives {part.ref} a patch of {_by(source.size)}, and its footprint only "
        f"{_by(part.contact.size)}, so it may run hotter than shown. Check its `ref`, `size` and `package`."
        for source, (_, part) in zip(sources, parts, strict=True)
        if source.size and math.prod(source.size) > _OVERSIZE * math.prod(part.contact.size)
    ]
    return sources


def _by(size: Point) -> str:
    return f"{mm(size[0])} x {mm(size[1])} mm"


def _as_if_given(entry: keys.Source, part: Component, spec: Spec) -> keys.Source:
    package = entry.package or (part.package.name if part.package and part.package.name in PACKAGES else None)
    has_own = entry.package and not PACKAGES[entry.package].needs_size
    size = entry.size or (None if has_own else [round(side * 1e3, 6) for side in part.contact.size])
    clipped = spec.mounting and spec.mounting.clip
    usual = (spec.board and spec.board.tab_holes) or ("none" if clipped else "tapped")
    hole = entry.hole or (usual if part.contact.holes and usual != "none" else None)
    return entry.model_copy(update={"package": package, "size": size, "hole": hole})


def _with_footprint(source: Source, part: Component, entry: keys.Source) -> Source:
    assert source.size
    contact = part.contact
    package = source.package or Package(
        part.footprint, source.size, source.size, "", (), height=part.height.value
    )
    if source.hole and not (contact.holes or (entry.package and package.holes)):
        problem = f"The footprint of {part.ref} has no screw hole in the face that the sink touches."
        raise Problem(problem, "Remove `hole`. Holes for a clamp go under `mounting.holes`.", "hole")
    if contact.holes:
        package = replace(package, screw=package.screw or _USUAL_SCREW)
    return replace(
        source,
        package=package if source.package or contact.holes else None,
        height=None if part.pose == "upright" else part.height.value,
        height_tolerance=None if part.height.origin == "given" else part.height.tolerance,
        clamped=part.pose == "upright" or bool(source.hole),
        live=None if entry.package else contact.live,
        net=contact.net,
    )


def _note_defaults(key: str, sources: list[Source], notes: Notes) -> None:
    def listed(values: list[str]) -> str:
        return ", ".join(dict.fromkeys(filter(None, values)))

    notes.defaults |= dict.fromkeys((f"{key}.{name}" for name in ("name", "count", "angle")), "")
    notes.defaults |= {
        f"{key}.at": "from the board",
        f"{key}.package": listed([each.package.name for each in sources if each.package]),
        f"{key}.size": listed(
            [f"({mm(each.size[0])} mm, {mm(each.size[1])} mm)" for each in sources if each.size]
        ),
        f"{key}.hole": listed([each.hole or "" for each in sources]),
        f"{key}.height": listed([f"{mm(each.height)} mm" for each in sources if each.height]),
    }


def angle_in(touch: Touch, frame: Placement) -> float:
    """By which the package's +y is turned from the frame's, anticlockwise, in radians."""
    x, y, _ = frame.turned(touch.part.contact.along)
    return math.atan2(-x, y)


def patch_in(touch: Touch, frame: Placement) -> list[Point]:
    """The corners of a part's contact patch."""
    return rectangle(frame.to_sink(touch.part.contact.centre), touch.size, angle_in(touch, frame))


def placed(source: Source, touch: Touch, placement: Placement, pedestal: float) -> Source:
    """The source where its part is, with the holes of its footprint."""
    x, y = (round(each, 9) + 0.0 for each in placement.to_sink(touch.part.contact.centre)[:2])
    source = replace(turned(source, angle_in(touch, placement)), at=(x, y), pedestal=pedestal)
    places = [placement.to_sink(hole) for hole in touch.part.contact.holes]
    if not (places and source.package):
        return source
    offsets = [rotated(a - x, b - y, -source.angle) for a, b, _ in places]  # in the patch's own axes
    holes = tuple((round(a, 9) + 0.0, round(b, 9) + 0.0) for a, b in offsets)
    return replace(source, package=replace(source.package, holes=holes))

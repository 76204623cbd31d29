"""What the drawing says of an underside in tables and in notes. Places are in U and V."""

import math
from collections.abc import Iterator

import numpy as np

from heatsink_cad.cad.drawing.lettering import mm, number, wrap
from heatsink_cad.cad.drawing.schedules import Row, hole_tables, tables
from heatsink_cad.cad.drawing.sketch import Sketch
from heatsink_cad.cad.drawing.subject import Subject
from heatsink_cad.cad.drawing.symbols import ROUGHNESS_UM
from heatsink_cad.cad.drawing.underside_datum import UndersideDatum
from heatsink_cad.geometry.underside.schedule import Extent, extent_of, some_names

_NAMES_WIDTH = 34.0  # on paper


def underside_tables(subject: Subject, datum: UndersideDatum) -> list[Sketch]:
    remark = f"U and V from {datum.origin_words}, ±0.1"
    holes = hole_tables(subject, lambda hole: datum.seen((hole.x, hole.y)), "UV", remark)
    return [*_contact_tables(datum), *_boss_tables(datum), *holes, *_cut_tables(datum)]


def _contact_tables(datum: UndersideDatum) -> list[Sketch]:
    def level(z: float) -> str:
        way = "" if datum.level else " PROUD" if z < 0 else " DEEP"
        return f"{mm(abs(z - datum.level))} ±{mm(datum.tolerance)}{way}"

    rows: list[Row] = [
        (each.tag, _names(each.names), *_place(datum, each.extent), level(each.z))
        for each in datum.features
        if each.touches
    ]
    for contact in datum.on_base if datum.level else ():
        u, v, size = _place(datum, extent_of(contact.outline))
        rows.append(("BASE", _names((contact.source,)), u, v, f"({size.removesuffix(': DXF')})", level(0.0)))
    header = "TAG", "FOR", "U", "V", "SIZE IN U × V", "FROM BOSSES" if datum.level else "FROM BASE"
    remark = f"Centres from {datum.origin_words}, ±0.1"
    return tables("FACES THAT DEVICES TOUCH", remark, header, [[row] for row in rows])


def _boss_tables(datum: UndersideDatum) -> list[Sketch]:
    entries = [
        [
            (
                tag,
                _names((boss.name,)),
                *map(number, datum.seen(boss.at)),
                f"Ø{mm(boss.diameter)}",
                mm(boss.height),
            )
        ]
        for tag, boss in datum.bosses
        if boss.height
    ]
    remark = f"Faces in one plane within {mm(datum.tolerance)}"
    return tables("BOSSES", remark, ("TAG", "FOR", "U", "V", "SIZE", "HIGH"), entries)


def _cut_tables(datum: UndersideDatum) -> list[Sketch]:
    through = {"window": "THRU", "notch": "THRU, OPEN"}
    entries = [
        [(each.tag, _names(each.names), *_place(datum, each.extent), through.get(each.kind) or mm(each.z))]
        for each in datum.features
        if not each.touches
    ]
    remark = f"Centres from {datum.origin_words}; depths from the underside of the base"
    return tables(
        "POCKETS AND WINDOWS", remark, ("TAG", "CLEARS", "U", "V", "SIZE IN U × V", "DEEP"), entries
    )


def _names(names: tuple[str, ...]) -> str:
    """As many as fit a cell."""
    short = tuple(name.removeprefix("the leads of ").removeprefix("the screw of ") for name in names)
    for most in range(min(len(short), 6), 0, -1):
        first, *rest = wrap(some_names(short, most), _NAMES_WIDTH, 3.0)
        if not rest:
            return first
    return first[:-1] + "…"


def _place(datum: UndersideDatum, extent: Extent) -> tuple[str, str, str]:
    u, v = datum.seen(extent.centre)
    return number(u), number(v), _size(datum, extent)


def _size(datum: UndersideDatum, extent: Extent) -> str:
    """As seen from below, where a turn runs the other way."""
    across, up = np.abs(datum.facing[:2, :2]) @ extent.size
    words = extent._replace(size=(across, up), angle=-extent.angle).words.upper()
    if extent.shape == "other":
        return f"{words}: DXF"
    return words + f", R{mm(extent.radius)}" * bool(extent.radius)


def board_notes(subject: Subject) -> Iterator[str]:
    """How the part stands on its board, where its shape does not show that."""
    fit, design = subject.design.board_fit, subject.design
    if fit and fit.placement.way == "upright":
        edge = "-Y" if abs(fit.placement.axes[1][2]) > 0.5 else "-X"
        yield f"For reference, the {edge} edge stands {mm(fit.standoff)} above the board."
    elif fit and subject.part.route.profile and design.underside and design.underside.landings:
        yield f"For reference, spacers {mm(fit.standoff)} long hold it off the board."


def underside_notes(datum: UndersideDatum) -> Iterator[str]:
    tooling, kinds = datum.relief.tooling, {each.kind for each in datum.features}
    edge = ", and the edge, which follows the board" * datum.relief.trimmed
    yield (
        f"The underside DXF gives every outline of the underside in U and V{edge}. Do not mirror it. "
        f"Angles in U and V are anticlockwise. Inside corners: R{mm(tooling.radius)} at most."
    )
    u, v = map(number, datum.seen((0, 0)))
    yield f"X and Y, in the other views and their tables, are from the centre lines: U = {u}, V = {v}."
    if tooling.slope and (datum.relief.drop or kinds & {"pocket", "seat"}):
        yield (
            f"Draft {number(math.degrees(math.atan(tooling.slope)))}° a side on pedestals, bosses and "
            "pockets, which are dimensioned at their narrow ends."
        )
    level = (
        f" Finish them in one setting with {datum.level_words}." if datum.level or "pedestal" in kinds else ""
    )
    yield (
        f"Faces that devices touch: each flat within 0.05 and Ra {ROUGHNESS_UM:g} µm or better, after "
        f"finishing, with no burrs, paint, marking or rack marks.{level} "
        "Other machined faces: flat within 0.2, and square within 0.4 where drawn so, in any 100."
    )

"""Device packages."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from heatsink_cad.catalog.data import data_of

Pair = tuple[float, float]


@dataclass(frozen=True)
class BoardFigures:
    """Typical resistances of a part that is soldered to a board, in K/W. They are hints, never defaults."""

    r_jb: float
    r_ba: float
    r_jc_top: float
    tab_down: bool  # the data sheet's R_jc is to a tab or pad on the board, and not to the top


@dataclass(frozen=True)
class Package:
    """Lengths in metres. The tab points along +y and the leads along -y.

    >>> PACKAGES["TO-220"].contact
    (0.008, 0.0125)
    """

    name: str
    contact: Pair  # what touches the sink, x by y
    body: Pair
    screw: str  # empty for a part that is clipped, glued or clamped
    holes: tuple[Pair, ...]  # from the centre of the contact patch
    source: str = ""
    max_r_jc: float | None = None  # above any real part, and below the package's R_ja
    aliases: tuple[str, ...] = ()
    height: float = 0.0  # of the body from the sink, without leads
    lead_holes: tuple[Pair, ...] = ()  # plain, and right through the sink
    lead_hole_diameter: float = 0.0
    threaded: bool = False  # the thread is in the part
    holes_unconfirmed: bool = False  # by any drawing
    live: bool = False  # the face on the sink is usually a terminal
    board: BoardFigures | None = None  # of a part that sheds most of its heat through a board
    needs_size: bool = False  # it comes in many sizes, so contact and body are zero until `sized`
    seat: float = 0.0  # from the board up to the body, when it stands on its one row of leads

    def sized(self, size: Pair) -> "Package":
        return replace(self, contact=size, body=size) if self.needs_size else self


def _metres(pair_mm: list[float]) -> Pair:
    return round(pair_mm[0] / 1e3, 9), round(pair_mm[1] / 1e3, 9)


def _package(name: str, row: Mapping[str, Any]) -> Package:
    return Package(
        name,
        contact=_metres(row.get("contact", [0, 0])),
        body=_metres(row.get("body", [0, 0])),
        screw=row.get("screw", ""),
        holes=tuple(map(_metres, row.get("holes", []))),
        source=row["source"],
        max_r_jc=row.get("max_r_jc"),
        aliases=tuple(row["aliases"]),
        height=row["height"] / 1e3,
        lead_holes=tuple(map(_metres, row.get("lead_holes", []))),
        lead_hole_diameter=row.get("lead_hole_diameter", 0) / 1e3,
        threaded=row.get("threaded", False),
        holes_unconfirmed=row.get("holes_unconfirmed", False),
        live=row.get("live", False),
        board=BoardFigures(**row["board"]) if "board" in row else None,
        needs_size="contact" not in row,
        seat=row.get("seat", 0) / 1e3,
    )


PACKAGES: Mapping[str, Package] = {name: _package(name, row) for name, row in data_of(__file__).items()}

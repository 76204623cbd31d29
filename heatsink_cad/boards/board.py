"""A circuit board and its parts, as plain data.

Lengths are in m, in the board's frame: x as in KiCad, y negated, and z = 0 on the board's lower face.
Outlines are anticlockwise seen from +z, whichever side a part is on, and do not repeat their first corner.
"""

import difflib
import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from heatsink_cad.catalog.packages import Package
from heatsink_cad.catalog.screws import Screw
from heatsink_cad.errors import SpecError

if TYPE_CHECKING:
    import numpy as np

Point = tuple[float, float]
Vector = tuple[float, float, float]
Outline = tuple[Point, ...]
Side = Literal["top", "bottom"]
# flat: its top is what a sink can touch. tab_out: it lies with its metal tab away from the board.
Pose = Literal["flat", "tab_out", "upright"]
# In order of trust. name: the footprint's name states it. package: usual for that package.
# size: nothing is known but the footprint's size. bare: pads or artwork, with no part on them.
HeightOrigin = Literal["given", "step", "name", "package", "size", "bare"]


@dataclass(frozen=True)
class Height:
    """Of a part's highest point, from the face of the board that it is on."""

    value: float
    origin: HeightOrigin
    tolerance: float  # either way. That of a guess covers the parts that fit such a footprint
    why: str = ""  # for a reader: "usual for a SOT-23"

    @property
    def guessed(self) -> bool:
        return self.origin in ("name", "package", "size")

    @property
    def most(self) -> float:
        return self.value + self.tolerance


@dataclass(frozen=True)
class Contact:
    """The rectangle of a part that a sink touches."""

    centre: Vector
    normal: Vector  # out of the part, and into the sink
    along: Vector  # the package's +y, from its leads to its tab
    size: tuple[float, float]  # across, and along
    holes: tuple[Vector, ...] = ()  # for the part's screws, in the plane of the face
    metal: bool = False  # a tab or slug, and not the plastic top
    live: bool = False  # the metal is usually a terminal
    net: str = ""  # of the tab, where the pads tell
    doubt: str = ""  # a warning with its ref, where the footprint leaves the face in doubt


@dataclass(frozen=True)
class Hole:
    """A hole for a screw, through the board."""

    name: str  # its footprint's ref where that is its own, or else "hole 3"
    at: Point
    diameter: float
    screw: Screw  # the largest that passes
    room: float  # the diameter that the footprint keeps free round it
    net: str = ""  # of its pad, where it is plated


@dataclass(frozen=True)
class Component:
    ref: str
    footprint: str  # without its library
    value: str
    side: Side
    at: Point  # the footprint's origin, which is often its first pad
    angle: float  # rad, anticlockwise seen from +z, as KiCad gives it
    body: Outline  # convex, and full height: what the footprint draws of the part
    outline: Outline  # convex: the body with its pads, which carry leads and solder
    body_origin: Literal["fab", "courtyard", "silkscreen", "pads", "step"]
    height: Height
    contact: Contact
    pose: Pose = "flat"
    package: Package | None = None  # from the catalogue, and sized to the body where it needs a size
    fitted: bool = True  # False for "do not populate"
    connector: bool = False
    entry: Vector = (0.0, 0.0, 0.0)  # of a connector: from it towards its plug. Along z, or level
    leads: tuple[Outline, ...] = ()  # the pads that its leads come through, on the other side
    lead_length: float = 0.0  # by which they stand out there, with their solder
    holes: tuple[Hole, ...] = ()  # in its footprint, for its own screws or their driver
    is_sink: bool = False  # the footprint of a heat sink, which ours is to replace
    line: int = field(default=0, compare=False)  # in the file

    @property
    def has_body(self) -> bool:
        """Whether anything stands on the board here."""
        return self.fitted and self.height.value > 0


@dataclass(frozen=True, eq=False)
class Body:
    """A solid of the board's STEP file, as triangles in the board's frame."""

    ref: str  # of the part that it belongs to. Empty where it stands on no footprint
    side: Side
    outline: Outline  # convex
    height: float  # from the board's face on that side
    points: "np.ndarray"  # [point, axis]
    triangles: "np.ndarray"  # [triangle, corner] into `points`, anticlockwise from outside


@dataclass(frozen=True)
class Board:
    name: str  # of its file
    version: int  # of the file's format: 4, or a date
    outline: Outline  # curves are chords
    cut_outs: tuple[Outline, ...]
    thickness: float
    holes: tuple[Hole, ...]  # mounting holes. Those that belong to a part are with the part
    parts: tuple[Component, ...]  # every other footprint
    warnings: tuple[str, ...] = ()
    bodies: tuple[Body, ...] = field(default=(), compare=False, repr=False)  # all but the bare board

    def face(self, side: Side) -> float:
        """The z of one face."""
        return self.thickness if side == "top" else 0.0

    def span(self, part: Component) -> tuple[float, float]:
        """The least and the greatest z of a part's body."""
        if part.side == "top":
            return self.thickness, self.thickness + part.height.value
        return -part.height.value, 0.0

    def part(self, ref: str) -> Component:
        """Raises SpecError, with no place in it, unless just one part has that ref."""
        found = self._by_ref.get(ref.strip().casefold(), [])
        found = [part for part in found if part.ref == ref] or found
        if len(found) > 1:
            lines = ", ".join(str(part.line) for part in found[:6])
            problem = f"{self.name} has {len(found)} parts called {ref}, on lines {lines}."
            raise SpecError(problem, "Give each its own reference in KiCad.")
        if found:
            return found[0]
        if any(hole.name.casefold() == ref.casefold() for hole in self.holes):
            raise SpecError(f"{ref} is a mounting hole of {self.name}.", "Name a part.")
        nearest = ", ".join(f"{part.ref} ({part.value or part.footprint})" for part in self.nearest(ref))
        remedy = f"The nearest are {nearest}." if nearest else "It has no parts at all."
        raise SpecError(f"{self.name} has no part {ref}.", remedy)

    def nearest(self, ref: str, count: int = 3) -> list[Component]:
        """The parts that may have been meant: by value, then by letters and number, then by spelling."""
        wanted = ref.strip().casefold()
        letters, number = split_ref(wanted)

        def distance(part: Component) -> tuple[float, ...]:
            own = part.ref.casefold()
            own_letters, own_number = split_ref(own)
            if len(wanted) > 3 and wanted in part.value.casefold():
                return 0, own_number
            if own_letters == letters:
                return 1, abs(own_number - number)
            return 2, -difflib.SequenceMatcher(None, wanted, own).ratio()

        return sorted((each[0] for each in self._by_ref.values() if each[0].ref), key=distance)[:count]

    @cached_property
    def _by_ref(self) -> dict[str, list[Component]]:
        found: dict[str, list[Component]] = {}
        for part in self.parts:
            found.setdefault(part.ref.casefold(), []).append(part)
        return found


def split_ref(ref: str) -> tuple[str, int]:
    """A reference's letters and number, by which parts are sorted.

    >>> split_ref("Q12"), split_ref("REF**")
    (('Q', 12), ('REF**', 0))
    """
    match = re.match(r"(\D*)(\d{1,9})", ref)
    return (match[1], int(match[2])) if match else (ref, 0)

"""What lies under a sink and must be touched, cleared or landed on. In m, in the sink's frame.

The base's underside is z = 0. Pedestals and bosses stand below it, and pockets rise into the base.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from heatsink_cad.catalog.screws import Screw

if TYPE_CHECKING:  # every spec loads this file, and few have a board
    from heatsink_cad.boards.board import Board, Height, Side

Point = tuple[float, float]
Vector = tuple[float, float, float]
Way = Literal["over", "tabs", "upright"]  # over flat parts; on tabs under the board; behind upright parts


@dataclass(frozen=True)
class KeepOut:
    """A prism that holds no metal, from below up to `top`. It includes the clearance that is wanted."""

    name: str
    outline: tuple[Point, ...]
    top: float  # z. Infinite for what must stay open to the sky, such as a connector


@dataclass(frozen=True)
class Landing:
    """A mounting hole of the board, on which a boss stands."""

    name: str
    at: Point
    screw: Screw
    diameter: float  # the most that the boss may have, at the board
    net: str = ""  # of the hole's pad


@dataclass(frozen=True)
class Underside:
    standoff: float  # from the board's near face up to z = 0. 0 where no board lies under the base
    keep_outs: tuple[KeepOut, ...] = ()
    landings: tuple[Landing, ...] = ()
    trim: tuple[Point, ...] = ()  # the board's edge, to which the sink is cut back. Empty: no limit
    finless: tuple[tuple[float, float, float, float], ...] = ()  # bare base: low x and y, then high x and y


@dataclass(frozen=True)
class Placement:
    """Where the sink stands on its board: a turn and a shift, and never a mirror.

    The board's frame has x as in KiCad, y negated, and z = 0 on its lower face.
    """

    way: Way
    origin: Vector  # of the sink, in the board's frame
    axes: tuple[Vector, Vector, Vector]  # the sink's x, y and z, in the board's frame

    def turned(self, direction: Vector) -> Vector:
        """A direction of the board's frame, in the sink's."""
        x, y, z = (a * direction[0] + b * direction[1] + c * direction[2] for a, b, c in self.axes)
        return x, y, z

    def to_sink(self, point: Vector) -> Vector:
        x, y, z = self.origin
        return self.turned((point[0] - x, point[1] - y, point[2] - z))

    def to_board(self, point: Vector) -> Vector:
        x, y, z = (
            start + a * point[0] + b * point[1] + c * point[2]
            for start, a, b, c in zip(self.origin, *self.axes, strict=True)
        )
        return x, y, z


class Guess(NamedTuple):
    """A height that nobody gave, and on which the part depends if it is large enough to reach there."""

    ref: str
    height: "Height"
    is_source: bool
    reach: Vector = (0.0, 0.0, 0.0)  # the width, length and height beyond which a sink comes near it


@dataclass(frozen=True)
class BoardFit:
    """The board that a sink is made for. With no file, it is built from the heights and keep-outs."""

    board: "Board"  # with the spec's heights and keep-outs, and less any sink that ours replaces
    side: "Side"
    placement: Placement
    clearance: float
    standoff: float  # from the board to the base, or to the near edge behind upright parts
    from_file: bool
    room: Vector = (math.inf, math.inf, math.inf)  # the most width, length and height that it allows
    thickest_base: float = math.inf  # that fits before the parts which the fins pass over
    guesses: tuple[Guess, ...] = ()
    # The keys under `board` that we chose, and which the spec's data now states.
    chosen: tuple[str, ...] = field(default=(), compare=False)
    # Other places for the sink that the search should try: each is a set of changes to the spec's data.
    seats: tuple[Mapping[tuple[str, str], Any], ...] = field(default=(), compare=False)

    def guesses_under(self, width: float, length: float, height: float) -> list[Guess]:
        """The guessed heights that matter to a sink of this size, sources first."""
        sizes = width, length, height
        return [each for each in self.guesses if all(a > b for a, b in zip(sizes, each.reach, strict=True))]

    def attitude(self, orientation: str) -> str:
        """How the board lies in one of the sink's orientations, in words."""
        axis, sign = {"vertical": (1, 1), "up": (2, 1), "down": (2, -1), "sideways": (0, 1)}[orientation]
        x, y, z = (sign * each for each in self.placement.axes[axis])
        if abs(z) > 0.5:
            where = "above" if (z > 0) == (self.side == "top") else "below"
            return f"the board is level, with the sink {where} it"
        if not self.from_file:
            return f"the board stands on edge, with {'+x' if axis == 0 else '+y'} upwards"
        angle = round(math.degrees(math.atan2(y, x)), 1) % 360
        edge = {0: "right", 90: "top", 180: "left", 270: "bottom"}.get(angle)  # type: ignore[call-overload]
        up = f"its {edge} edge" if edge else f"the way {angle:g}° anticlockwise from x"
        return f"the board stands on edge, with {up} in KiCad's view upwards"

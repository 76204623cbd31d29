"""What lies under a sink and must be touched, cleared or landed on. In m, in the sink's frame.

The base's underside is z = 0. Pedestals and bosses stand below it, and pockets rise into the base.
"""

from dataclasses import dataclass
from typing import Literal

from heatsink_cad.catalog.screws import Screw

Point = tuple[float, float]
Vector = tuple[float, float, float]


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
    net: str = ""  # of its plating


@dataclass(frozen=True)
class Underside:
    standoff: float  # from the board's near face up to z = 0. 0 where no board lies under the base
    keep_outs: tuple[KeepOut, ...] = ()
    landings: tuple[Landing, ...] = ()
    trim: tuple[Point, ...] = ()  # the board's edge, to which the sink is cut back. Empty: no limit


@dataclass(frozen=True)
class Placement:
    """Where the sink stands on its board: a turn and a shift, and never a mirror.

    The board's frame has x as in KiCad, y negated, and z = 0 on its lower face.
    """

    way: Literal["over", "tabs", "upright"]  # over flat parts; on tabs under the board; behind upright parts
    origin: Vector  # of the sink, in the board's frame
    axes: tuple[Vector, Vector, Vector]  # the sink's x, y and z, in the board's frame

"""What each way of meeting a board is given, and what it gives back. Lengths are in m."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from heatsink_cad.boards.board import Board, Component, Side
from heatsink_cad.spec import board_models as keys
from heatsink_cad.spec.meeting.obstacles import Obstacle
from heatsink_cad.spec.meeting.plan import Asked, Span
from heatsink_cad.spec.underside import Guess, Placement, Point, Underside, Vector, Way


@dataclass(frozen=True)
class Touch:
    """A part that the sink cools."""

    part: Component
    size: Point  # of its patch: across, and from its leads to its tab
    gap: float  # that its interface fills
    power: float


@dataclass(frozen=True)
class Task:
    board: Board
    keys: keys.Board
    way: Way
    side: Side
    touches: Sequence[Touch]
    obstacles: Sequence[Obstacle]
    asked: Asked
    blown_along: bool  # forced air enters at the ends of the fins
    over_tips: float  # the room that a fan on the tips takes

    @property
    def clearance(self) -> float:
        return self.keys.clearance / 1e3

    @property
    def outward(self) -> Vector:
        """Away from the board, on the sink's side."""
        return 0.0, 0.0, 1.0 if self.side == "top" else -1.0


@dataclass(frozen=True)
class Seating:
    placement: Placement
    underside: Underside
    pedestals: Sequence[float]  # of each touch
    standoff: float
    sides: tuple[Span, Span]  # the widths and the lengths to search
    deepest: float  # the greatest height of base and fins to search
    room: Vector
    guesses: Sequence[Guess]
    pins: Mapping[str, Any]  # keys under `board` that give this seat again, whatever the sink's size
    seats: Sequence[Mapping[tuple[str, str], Any]] = ()
    thickest_base: float = math.inf
    warnings: list[str] = field(default_factory=list)

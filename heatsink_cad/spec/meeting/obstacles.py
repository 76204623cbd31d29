"""What stands on one side of a board, and must be cleared. In m, in the board's frame."""

import math
from collections.abc import Collection, Iterator
from typing import NamedTuple

import shapely

from heatsink_cad.boards.board import Board, Component, Height, Outline, Side
from heatsink_cad.spec.meeting.plan import corners_of, ring

# All by judgement.
PLUG_ROOM = 1e-3  # round a connector, for its plug's shell and latch
PLUG_TRAVEL = 20e-3  # before one that is entered from the side, for the plug and its cable's bend
PLUG_HEIGHT = 10e-3  # above one that fins must pass over
DOUBT = 1.5  # a guessed height matters if the part would be in the way at this many times the guess
SMALL = 2.5e-3  # a part that is lower even then is cleared at that height, so that nobody need measure it


class Obstacle(NamedTuple):
    name: str
    outline: Outline
    height: float  # from the board: the most that it may be
    guess: Height | None = None
    access: Outline = ()  # what must stay open from above, if anything
    hole: bool = False  # the screw in a mounting hole
    covered: bool = False  # a connector or a screw that is no longer kept open from above

    def as_covered(self) -> "Obstacle":
        """With room for a plug or a spanner, for a sink that cannot leave it open."""
        if not (self.access or self.hole):
            return self
        return Obstacle(self.name, self.access or self.outline, self.height + PLUG_HEIGHT, covered=True)

    def matters(self, headroom: float, beside: float = math.inf) -> bool:
        """Whether a wrong guess could put it in the way: under so much room, or beside a pedestal so low."""
        if self.guess is None:
            return False
        if _feared(self.guess) <= SMALL:
            return self.height > headroom + 1e-9
        return _feared(self.guess) > min(headroom, beside) - 1e-4


def _feared(guess: Height) -> float:
    """The height of a part if the guess is badly wrong."""
    return max(guess.most, DOUBT * guess.value)


def obstacles_on(board: Board, side: Side, sources: Collection[str]) -> list[Obstacle]:
    """All but the sources themselves: parts, leads from the other side, loose solids and screw heads."""
    found = [each for part in board.parts if part.ref not in sources for each in _of_part(part, side)]
    loose = (body for body in board.bodies if not body.ref and body.side == side)
    found += [
        Obstacle(f"solid {n} of the STEP file", body.outline, body.height) for n, body in enumerate(loose, 1)
    ]
    for hole in board.holes:
        head = tuple(ring(hole.at, hole.screw.pan_head))
        found.append(Obstacle(f"the screw of {hole.name}", head, hole.screw.head_height, hole=True))
    return [each for each in found if len(each.outline) > 2]


def _of_part(part: Component, side: Side) -> Iterator[Obstacle]:
    if part.side != side:
        if part.fitted and part.lead_length > 0:
            yield from (Obstacle(f"the leads of {part.ref}", pad, part.lead_length) for pad in part.leads)
    elif part.has_body and part.connector:
        yield Obstacle(part.ref, part.outline, part.height.value, access=_access(part))
    elif part.has_body and part.height.guessed:
        feared = _feared(part.height)
        yield Obstacle(part.ref, part.outline, feared if feared <= SMALL else part.height.most, part.height)
    elif part.has_body:
        yield Obstacle(part.ref, part.outline, part.height.value)


def _access(part: Component) -> Outline:
    x, y, _ = part.entry
    travel = PLUG_TRAVEL / math.hypot(x, y) if math.hypot(x, y) > 0.5 else 0.0
    swept = [*part.outline, *((a + travel * x, b + travel * y) for a, b in part.outline)]
    room = PLUG_ROOM if part.footprint else 0.0  # a keep-out of the spec is as large as it says
    return corners_of(shapely.MultiPoint(swept).convex_hull.buffer(room, join_style="mitre", mitre_limit=1.5))

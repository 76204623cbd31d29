"""The proof that a sink fits: the least distance from its solid to the board and to each of its parts."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

import numpy as np

from heatsink_cad.cad.fit import obstacles
from heatsink_cad.cad.fit.distances import Surface, box_gaps
from heatsink_cad.cad.fit.obstacles import BOARD, TOUCH_MM, Obstacle
from heatsink_cad.cad.fit.records import Against, Clearance, Fit
from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.geometry.part import Part
from heatsink_cad.spec.design import Design
from heatsink_cad.spec.underside import Placement

LISTED = 10  # parts that are measured, besides any that might be the nearest
_MEETS_MM = 1e-6


@dataclass(frozen=True)
class _Gap:
    obstacle: Obstacle
    mm: float  # 0 where it runs into the metal

    def clearance(self, allowance: float = 0.0, touches: bool = False) -> Clearance:
        gap = round(max(self.mm - allowance, 0.0) / TO_MM, 8)
        return Clearance(self.obstacle.name, gap, touches, self.mm < _MEETS_MM)


def in_board_frame(points: np.ndarray, placement: Placement) -> np.ndarray:
    """Points of the sink, in mm."""
    return np.asarray(points @ np.array(placement.axes) + np.multiply(placement.origin, TO_MM))


def prove_fit(corners: np.ndarray, part: Part, design: Design) -> Fit:
    """For the triangles of the solid, in mm in the sink's frame, and a design that has a board."""
    assert design.board_fit
    board, placement = design.board_fit.board, design.board_fit.placement
    corners = in_board_frame(corners, placement)
    sink, sources = Surface(corners), {source.name for source in design.sources}
    # A source is meant to touch, so it is drawn back from its seat by as much as a touch may overlap.
    back = -TOUCH_MM * np.array(placement.axes[2])
    parts = [
        replace(each, given=each.corners + back) if each.name in sources else each
        for each in obstacles.board_parts(board)
    ]
    gaps = _gaps(sink, [each for each in parts if not each.overruled], sources)
    found = [each.clearance(TOUCH_MM * (own := each.obstacle.name in sources), own) for each in gaps]

    bare = obstacles.bare_board(board)
    gap = _gaps(sink, [bare], ())[0]
    if gap.mm >= _MEETS_MM:  # the bosses stand on it, so measure the rest
        gap = _Gap(bare, Surface(corners[~_of_bosses(corners, part, placement)]).gap(bare.corners))
    found.append(gap.clearance(TOUCH_MM, touches=gap.mm < 2 * TOUCH_MM))

    models = _gaps(sink, [each for each in parts if each.overruled], ())
    overruled = tuple(dict.fromkeys(each.obstacle.name for each in models if each.mm < _MEETS_MM))
    count = len({each.name for each in parts})
    against: Against = "step" if board.bodies else "footprints" if design.board_fit.from_file else "given"
    return Fit(_by_name(found), count, against, overruled)


def _of_bosses(corners: np.ndarray, part: Part, placement: Placement) -> np.ndarray:
    """A mask of the triangles."""
    found = np.zeros(len(corners), bool)
    for boss in part.underside.bosses if part.underside else ():
        assert part.underside
        axis = in_board_frame(np.array([*boss.at, 0]) * TO_MM, placement)
        radius = (boss.diameter / 2 + part.underside.tooling.slope * boss.height) * TO_MM + TOUCH_MM
        found |= (np.linalg.norm((corners - axis)[..., :2], axis=2) < radius).all(axis=1) & (boss.height > 0)
    return found


def _gaps(sink: Surface, every: Sequence[Obstacle], sources: Collection[str]) -> list[_Gap]:
    """Of the sources, of all that collide, and of the nearest others."""
    every = [each for each in every if each.given is not None or not each.outline.is_empty]
    if not every:
        return []
    buried = sink.holds(np.array([each.point for each in every]))
    low, high = (np.array(ends) for ends in zip(*(each.box for each in every), strict=True))
    # Most of the triangles are on fins, far above every part. Boxes that are further off than this wait.
    reach = box_gaps(sink.low, sink.high, low.min(axis=0), high.max(axis=0))
    far = float(reach.min()) + 5
    lowest = Surface(sink.corners[reach <= far])
    bounds = np.where(buried, 0, [min(lowest.bound(*each.box), far) for each in every])
    found, least, listed = [], math.inf, 0
    for index in np.argsort(bounds, kind="stable").tolist():
        each, bound = every[index], bounds[index]
        if each.name not in sources and listed >= LISTED and bound > max(least - 1e-3, _MEETS_MM):
            continue
        swallows = (low[index] < sink.low[0]).all() and (sink.high[0] < high[index]).all()
        inside = buried[index] or (swallows and Surface(each.corners).holds(sink.corners[0, :1])[0])
        limit = max(least, TOUCH_MM) if listed >= LISTED and each.name not in sources else math.inf
        if (gap := 0.0 if inside else sink.gap(each.corners, limit)) >= limit:
            continue
        found.append(_Gap(each, gap))
        if each.name not in sources:
            least, listed = min(least, found[-1].mm), listed + 1
    return found


def _by_name(found: Sequence[Clearance]) -> tuple[Clearance, ...]:
    """The nearest first, and each part once, though it may have several bodies."""
    nearest: dict[str, Clearance] = {}
    for each in sorted(found, key=lambda each: (not each.collides, each.gap, each.name == BOARD)):
        nearest.setdefault(each.name, each)
    return tuple(nearest.values())

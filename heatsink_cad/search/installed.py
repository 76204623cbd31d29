"""One sink among other surfaces: what those of its spec cost, or what the usual ones would."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from heatsink_cad.catalog.packages import Package
from heatsink_cad.search.axes import MM
from heatsink_cad.search.objectives import Candidate, Status
from heatsink_cad.spec.design import Orientation, Surface
from heatsink_cad.spec.sides import BELOW

# The usual settings, all by judgement: close enough to matter, and as people do build.
MIN_BOARD_GAP, FLOOR_GAP, LID_GAP = 2 * MM, 5 * MM, 5 * MM
BOARD_OVER_SINK = 2  # each side of the board and of the lid, over the sink's
SETTINGS = {"board": "on a board", "floor": "on a floor", "lid": "under a lid"}


@dataclass(frozen=True)
class Setting:
    """A sink that was rated in free air, in one of `SETTINGS` and the worst of its orientations."""

    name: str
    candidate: Candidate

    @property
    def surfaces(self) -> tuple[Surface, ...]:
        return self.candidate.grid.design.cooling.nearby

    def status(self, derating: float = 1.0) -> Status:
        """`derating` is how much hotter than the model another check found the part."""
        verdict = self.candidate.rating.verdict
        return self.candidate.status(replace(verdict, r_sa=verdict.r_sa * derating))

    def within_limits(self, derating: float = 1.0) -> bool:
        """Whether the thermal limits hold, with or without the margin."""
        verdict = self.candidate.rating.verdict
        return bool(verdict.r_sa * derating <= verdict.r_sa_max)


@dataclass(frozen=True)
class SurfaceCosts:
    """A sink with its spec's surfaces taken away: all of them, and each in turn."""

    without_any: Candidate
    without_each: tuple[Candidate, ...]


def among(
    candidate: Candidate, surfaces: Sequence[Surface], orientations: Sequence[Orientation] = ()
) -> Candidate:
    """The same sink with these surfaces in place of its own."""
    design = candidate.grid.design
    ways = tuple(orientations) or design.cooling.orientations
    cooling = replace(design.cooling, nearby=tuple(surfaces), orientations=ways)
    return Candidate.rated(replace(candidate.grid, design=replace(design, cooling=cooling)), candidate.sink)


def surface_costs(candidate: Candidate) -> SurfaceCosts | None:
    cooling = candidate.grid.design.cooling
    if not cooling.nearby or cooling.h is not None:
        return None
    alone = among(candidate, ())
    rests = [[other for other in cooling.nearby if other is not each] for each in cooling.nearby]
    return SurfaceCosts(alone, tuple(among(candidate, rest) if rest else alone for rest in rests))


def usual_settings(candidate: Candidate) -> tuple[Setting, ...]:
    """For still air with no surfaces and no box. The model does not say what a surface does to a stream."""
    design, sink = candidate.grid.design, candidate.sink
    cooling = design.cooling
    if cooling.nearby or cooling.enclosure or cooling.airflow or cooling.h is not None:
        return ()
    candidate = replace(candidate, grid=replace(candidate.grid, route=candidate.grid.route.in_other_air))
    width, length = (_whole_mm(BOARD_OVER_SINK * side) for side in (sink.width, sink.length))
    gap = board_gap(source.package for source in design.sources if source.package)
    board, lid = Surface("back", gap, (width, length)), Surface("tips", LID_GAP, (width, length))
    floors = [
        among(candidate, [Surface(BELOW[way], max(FLOOR_GAP, gap * (BELOW[way] == "back")))], [way])
        for way in cooling.orientations
    ]
    found = {
        "board": among(candidate, [board]),
        "floor": max(floors, key=lambda each: float(each.rating.r_sa)),
        "lid": among(candidate, [board, lid]),
    }
    return tuple(Setting(name, found[name]) for name in SETTINGS)


def board_gap(packages: Iterable[Package]) -> float:
    """Gap in m behind a sink that leaves room for the tallest of these."""
    return _whole_mm(max([MIN_BOARD_GAP, *(package.height for package in packages)]))


def _whole_mm(length: float) -> float:
    return math.ceil(length / MM - 1e-6) / 1e3

"""The search over all of a design's grids."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from heatsink_cad.search.best import GridSearch
from heatsink_cad.search.grid import Grid, grids_of
from heatsink_cad.search.limits import broken_rules
from heatsink_cad.search.objectives import Candidate
from heatsink_cad.spec.design import Design

# Told how many of how many grid points are done.
Counter = Callable[[int, int], None]


@dataclass(frozen=True)
class Choice:
    grids: tuple[Grid, ...]
    finalists: tuple[Candidate, ...]  # the best of each grid, best first
    candidates: int
    rated: int
    left_out: tuple[str, ...]  # why a family has no finalist

    @property
    def winner(self) -> Candidate:
        return self.finalists[0]

    @property
    def families(self) -> tuple[Candidate, ...]:
        """The best of each family, best first."""
        firsts: dict[str, Candidate] = {}
        for finalist in self.finalists:
            firsts.setdefault(finalist.sink.family, finalist)
        return tuple(firsts.values())


def choose(design: Design, counter: Counter | None = None, derating: float = 1.0) -> Choice:
    """`derating` multiplies every R_sa before it meets its target."""
    grids = grids_of(design)
    # Once it has freed a large block, glibc keeps memory between arrays instead of faulting it in anew,
    # which is over a third of a large search's time.
    np.empty(30_000_000, np.uint8)
    total, done = sum(grid.points for grid in grids), 0

    def advance(points: int) -> None:
        nonlocal done
        done += points
        if counter:
            counter(done, total)

    searches = [GridSearch(grid, derating).run(advance) for grid in grids]
    found = [(search, search.best) for search in searches if search.best is not None]
    if not found:
        raise next(search.refusal for search in searches if search.refusal)
    # A fixed geometry that suits one of the listed processes is not made by another whose limits it breaks.
    sound = [(search, sink) for search, sink in found if not broken_rules(search.grid, sink)]
    sound_families = {sink.family for _, sink in sound}
    kept = sound + [(search, sink) for search, sink in found if sink.family not in sound_families]
    families = {sink.family for _, sink in found}
    left_out = {
        family: f"The {family} family was left out. {search.refusal.problem}"
        for search in searches
        if search.refusal and (family := search.grid.route.family) not in families
    }
    return Choice(
        grids=tuple(grids),
        finalists=tuple(
            Candidate.rated(s.grid, sink) for s, sink in sorted(kept, key=lambda pair: pair[0].rank)
        ),
        candidates=sum(search.candidates for search in searches),
        rated=sum(search.rated for search in searches),
        left_out=tuple(left_out.values()),
    )

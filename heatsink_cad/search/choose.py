"""The search over all of a design's grids."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from heatsink_cad.errors import SpecError
from heatsink_cad.search.candidate_grid import (
    Grid,
    grids_of,
    sampled,
    with_few_bases,
    without_fins,
    without_stock,
)
from heatsink_cad.search.cuts import Cut, RuledOut, best_cut, none_usable, one_for_each
from heatsink_cad.search.effort import Effort
from heatsink_cad.search.grid_search import GridSearch
from heatsink_cad.search.makeability import broken_rules
from heatsink_cad.search.objectives import FINLESS, Candidate, ranks
from heatsink_cad.search.refine import refine
from heatsink_cad.spec.design import Design

# Told how many of how many grid points are done.
Counter = Callable[[int, int], None]

# Where we chose a step: the time for the first pass of one grid, and for the fine search, by `Effort`.
# More than two grids share the time of two. By judgement.
FIRST_PASS_SECONDS, FINE_SECONDS = 1.0, 1.2
CARVED_TIME = 2.5  # times those, where each base has an underside to solve


@dataclass(frozen=True)
class Choice:
    grids: tuple[Grid, ...]
    finalists: tuple[Candidate, ...]  # the best of each grid, best first
    candidates: int
    rated: int
    left_out: tuple[str, ...]  # why a family has no finalist
    refined: int = 0  # rated by the fine search, besides `rated`
    complete: bool = True  # whether the first pass covered all of its grids
    other_inlets: tuple[Candidate, ...] = ()  # the best with each inlet of a list that did not win
    ruled_out: tuple[RuledOut, ...] = ()  # the profiles that have no finalist

    @property
    def winner(self) -> Candidate:
        return self.finalists[0]

    @property
    def families(self) -> tuple[Candidate, ...]:
        """The best of each family and of each profile, best first."""
        firsts: dict[tuple[str, str], Candidate] = {}
        for finalist in self.finalists:
            firsts.setdefault((finalist.grid.route.family, finalist.grid.name), finalist)
        return tuple(firsts.values())

    @property
    def stock(self) -> tuple[Candidate, ...]:
        return tuple(best for best in self.families if best.grid.family.bought)

    @property
    def custom(self) -> tuple[Candidate, ...]:
        return tuple(best for best in self.families if best.grid.family.keys)


def choose(design: Design, counter: Counter | None = None, derating: float = 1.0) -> Choice:
    """`derating` multiplies every R_sa before it meets its target."""
    grids = grids_of(design)
    if grids[0].route.shape:
        from heatsink_cad.search.shaped import only_candidate

        return Choice(tuple(grids), (only_candidate(grids[0]),), candidates=1, rated=1, left_out=())
    if not any(grid.family.bought for grid in grids):
        return _choose_among(grids, counter, derating)
    cuts = cut_each(grids, lambda grid: best_cut(grid, derating), counter)
    return with_stock(design, cuts, lambda custom: choose(custom, counter, derating), derating)


def cut_each(
    grids: Sequence[Grid], cut: Callable[[Grid], Cut | RuledOut], counter: Counter | None
) -> list[Cut | RuledOut]:
    stock, cuts = [grid for grid in grids if grid.family.bought], []
    for done, grid in enumerate(stock, 1):
        cuts.append(cut(grid))
        if counter:
            counter(done, len(stock))
    return cuts


def with_stock(
    design: Design, cuts: Sequence[Cut | RuledOut], search: Callable[[Design], Choice], derating: float
) -> Choice:
    """The profiles, ranked together with what `search` finds among the design's other routes."""
    usable = [each for each in cuts if isinstance(each, Cut)]
    custom, designed = Choice((), (), 0, 0, ()), without_stock(design)
    try:
        custom = search(designed) if designed.sink.routes else custom
    except SpecError as error:
        if not usable:
            raise
        custom = replace(custom, left_out=(f"No custom part is compared. {error.problem}",))
    any_sound = bool(custom.finalists) or any(each.flaw is None for each in usable)
    kept = [each for each in usable if not (each.flaw and any_sound)]
    out = [each if isinstance(each, RuledOut) else each.flaw for each in cuts]
    ruled_out = one_for_each([each for each in out if each], [each.best for each in kept])
    if not (kept or custom.finalists):
        raise none_usable(ruled_out)

    def restored(grid: Grid) -> Grid:
        return replace(
            grid, design=replace(grid.design, sink=replace(grid.design.sink, routes=design.sink.routes))
        )

    ranked = [(each.rank, each.best) for each in kept]
    for each in custom.finalists:
        rank = tuple(ranks(each.grid, each.rating, derating)[:, 0].tolist())
        ranked.append((rank, replace(each, grid=restored(each.grid))))
    ranked.sort(key=lambda pair: pair[0])
    lengths = sum(each.rated for each in kept)
    return replace(
        custom,
        grids=(*map(restored, custom.grids), *(each.best.grid for each in kept)),
        finalists=tuple(best for _, best in ranked),
        candidates=custom.candidates + lengths,
        rated=custom.rated + lengths,
        ruled_out=ruled_out,
    )


def _choose_among(grids: list[Grid], counter: Counter | None, derating: float) -> Choice:
    # Once it has freed a large block, glibc keeps memory between arrays instead of faulting it in anew,
    # which is over a third of a large search's time.
    np.empty(30_000_000, np.uint8)
    seconds = FIRST_PASS_SECONDS * min(2 / len(grids), 1)
    searches = [_first_pass(grid, derating, seconds) for grid in grids]
    total, done = sum(search.grid.points for search in searches), 0

    def advance(points: int) -> None:
        nonlocal done
        done += points
        if counter:
            counter(min(done, total), total)

    unfinished = []
    for place, grid in enumerate(grids):
        search = searches[place].run(advance)
        if search.best is None and search.grid.points < grid.points:  # the sample may have missed a few
            searches[place] = GridSearch(grid, derating, seconds).run(advance)
        search = searches[place]
        if search.best is not None and not (search.complete and search.grid.points == grid.fine_points):
            unfinished.append(search)
        search.grid = grid
    if not (fruitful := [search for search in searches if search.best is not None]):
        lenient = [replace(grid, lenient=True) for grid in grids]
        if any(set(one.free) != set(other.free) for one, other in zip(grids, lenient, strict=True)):
            return _choose_among(lenient, counter, derating)
        raise searches[0].miss.error()
    if all(search.rank[0] == FINLESS for search in fruitful):
        return choose(without_fins(grids[0].design), counter, derating)
    seconds = FINE_SECONDS * (CARVED_TIME if Effort.of(grids[0]).per_base else 1)
    refined = refine(unfinished, min(search.rank for search in fruitful), seconds)
    found = [(search, search.best) for search in searches if search.best is not None]
    # A fixed geometry that suits one of the listed processes is not made by another whose limits it breaks.
    sound = [(search, sink) for search, sink in found if not broken_rules(search.grid, sink)]
    sound_families = {sink.family.name for _, sink in sound}
    kept = sound + [(search, sink) for search, sink in found if sink.family.name not in sound_families]
    kept.sort(key=lambda pair: pair[0].rank)
    families = {sink.family.name for _, sink in found}
    left_out = {
        family: f"The {family} family was left out. {search.miss.problem()}"
        for search in searches
        if (family := search.grid.route.family) not in families
    }
    return Choice(
        grids=tuple(grids),
        finalists=tuple(Candidate.rated(search.grid, sink) for search, sink in kept),
        candidates=sum(search.candidates for search in searches),
        rated=sum(search.rated for search in searches),
        left_out=tuple(left_out.values()),
        refined=refined,
        complete=all(search.complete for search in searches),
    )


def _first_pass(grid: Grid, derating: float, seconds: float) -> GridSearch:
    """A grid whose steps the spec gives is covered whole, however long that takes."""
    if not grid.automatic:
        return GridSearch(grid, derating)
    effort = Effort.of(grid)
    if effort.per_base:
        grid, seconds = with_few_bases(grid), seconds * CARVED_TIME
    return GridSearch(sampled(grid, int(seconds / 2 / effort.per_point)), derating, seconds)

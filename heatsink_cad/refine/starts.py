"""The regular parts that shape best. The best regular part is often not among them."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from heatsink_cad.errors import SpecError
from heatsink_cad.geometry.rules import rules
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.refine.descent import Aim, descend
from heatsink_cad.refine.quick import QuickPart
from heatsink_cad.search.candidate_grid import Grid
from heatsink_cad.search.objectives import Candidate
from heatsink_cad.search.solution import Solution
from heatsink_cad.thermal.shape.model import Unsettled

# All by judgement.
_STEPS, _STEPS_FROM_A_NEIGHBOUR = 40, 14
_MAX_FINALISTS, _MAX_NEIGHBOURS = 5, 14
_HOPELESS = 2.5  # a regular part this many times the best's size, or its square root in R_sa, is not tried
_WORTH_CLIMBING = 0.1  # in merit, behind the best family
_STRIDE, _WORTH_A_MOVE = 1.15, 0.003
_MOST_FINS = 1.4  # times as many as the family's best has: the CFD of finer arrays takes too long
_PRICE_OF_COUNT = 0.05  # in merit, of e times as many fins: each is work for the shop, and for the CFD


class Start(NamedTuple):
    merit: float
    finalist: int  # its place in the search's choice
    quick: QuickPart
    x: np.ndarray


def screened(
    regular: Solution, aim: Aim, simulates: bool, over: Callable[[], bool], say: Callable[[str], None]
) -> list[Start]:
    """The best of each family and layout, and then other sizes and counts of the leaders. Best first."""

    def shaped(finalist: int, candidate: Candidate, like: Start | None = None) -> list[Start]:
        with suppress(SpecError, Unsettled):
            quick = QuickPart.of(candidate, simulates)
            x = quick.variables.like(like.quick.variables, like.x) if like else quick.variables.whole.start
            x, rows = descend(quick, x, aim, _STEPS_FROM_A_NEIGHBOUR if like else _STEPS, over)
            more = np.log(max(quick.part.fins_standing, 1) / max(regular.part.fins_standing, 1))
            return [Start(aim.merit(rows) + _PRICE_OF_COUNT * max(more, 0), finalist, quick, x)]
        return []

    found: list[Start] = []
    for place, finalist in enumerate(regular.choice.finalists[:_MAX_FINALISTS]):
        if not (found and over()) and _has_a_chance(finalist, regular.winner, aim):
            say(f"Shaping {finalist.sink.family.title.lower()} on the quick model")
            found += shaped(place, finalist)
    found.sort(key=lambda start: start.merit)
    say("Trying other sizes and counts")
    left, seen = _MAX_NEIGHBOURS, {_sizes(start.quick.regular) for start in found}
    for best in found[:2]:
        if best.merit > min(start.merit for start in found) + _WORTH_CLIMBING:
            break
        moves, most = list(_moves(best.quick.regular)), _MOST_FINS * best.quick.part.sink.fin_count + 2
        while moves and left and not over():
            move = moves.pop(0)
            neighbour = _moved(best.quick.regular, move, recount=simulates)
            if neighbour is None or _sizes(neighbour) in seen or neighbour.sink.fin_count > most:
                continue
            seen.add(_sizes(neighbour))
            found, left = found + (new := shaped(best.finalist, neighbour, best)), left - 1
            if new and new[0].merit < best.merit - _WORTH_A_MOVE:
                back = {name: 1 / factor for name, factor in move.items()}
                best, moves = new[0], [move, *(each for each in moves if each != back)]
    return sorted(found, key=lambda start: start.merit)


def _has_a_chance(finalist: Candidate, winner: Candidate, aim: Aim) -> bool:
    if finalist.grid.family.bought:
        return False
    hotter = abs(float(finalist.rating.r_sa / winner.rating.r_sa)) ** 2
    return (
        hotter * (1 if aim.goal == "resistance" else float(finalist.rating.mass / winner.rating.mass))
        < _HOPELESS
    )


def _sizes(candidate: Candidate) -> tuple[object, ...]:
    return *candidate.grid.choices.values(), candidate.grid.name, *candidate.sink.dimensions.values()


def _moves(candidate: Candidate) -> Iterator[dict[str, float]]:
    """Factors on sizes: each side at the same pitch, and each count. On a disc the counts move together."""
    grid = candidate.grid
    counts = [count.name for count in grid.family.counts]
    if "diameter" in grid.sides:
        groups = [["diameter", *counts], counts]
    else:
        groups = [[side, *(c.name for c in grid.family.counts if c.across == side)] for side in grid.sides]
        groups += [[name] for name in counts]
    for group in groups:
        for factor in (_STRIDE, 1 / _STRIDE):
            yield dict.fromkeys(group, factor)


def _moved(candidate: Candidate, move: dict[str, float], recount: bool) -> Candidate | None:
    """None where the spec or a rule forbids it. `recount` frees a count that the spec fixes."""
    grid, old = candidate.grid, candidate.sink.dimensions
    sizes = {name: float(old[name]) for name in grid.axes}
    for name in move.keys() & set(grid.sides):
        values = grid.axes[name].fine_values()
        sizes[name] = float(values[abs(values - sizes[name] * move[name]).argmin()])
        move = dict.fromkeys(move, sizes[name] / old[name])
    for name in filter(grid.is_count, move):
        axis = grid.axes[name]
        is_free = axis.stands_for or (recount and not axis.varies)
        ends = (min(old[name], 2), np.inf) if is_free else axis.ends
        sizes[name] = float(np.clip(round(old[name] * move[name]), *ends))
    sink = grid.at(sizes).single()
    return None if _broken(grid, sink) - _broken(grid, candidate.sink) else Candidate.rated(grid, sink)


@np.errstate(all="ignore")
def _broken(grid: Grid, sink: Sink) -> set[str]:
    every = *rules(sink, grid.design, grid.route), *grid.asked_rules(sink)
    return {rule.name for rule in every if not rule.ok}

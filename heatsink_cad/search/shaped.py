"""A spec with a shape leaves nothing to search: it has one candidate."""

from collections.abc import Iterator

from heatsink_cad.errors import SpecError
from heatsink_cad.geometry.rules import rules
from heatsink_cad.geometry.shapes.ranges import omitted_radii
from heatsink_cad.search.candidate_grid import Grid
from heatsink_cad.search.objectives import Candidate

REFINE_AGAIN = (
    "A shaped part has no sizes to search. To shape another for these limits, run heatsink-cad refine on a "
    "spec with ranges and no `shape`."
)


def only_candidate(grid: Grid) -> Candidate:
    """Raises SpecError, with every mistake, if the shape cannot exist."""
    sink, design = grid.sinks().single(), grid.design
    if broken := [rule for rule in rules(sink, design, grid.route) if rule.hard and not rule.ok]:
        raise SpecError.of([design.origin.error(rule.key, rule.problem(), rule.remedy()) for rule in broken])
    return Candidate.rated(grid, sink)


def shape_cautions(candidate: Candidate) -> Iterator[tuple[str, str]]:
    """What the spec asks for and the solid lacks. A process's own radii are only noted on the drawing."""
    spec = candidate.grid.design.sink
    if spec.tip == "round" or (spec.fillet or 0) > candidate.grid.route.process.fillet:
        yield from (
            ("sink.shape", each) for each in omitted_radii(candidate.sink, candidate.grid.route.process)
        )

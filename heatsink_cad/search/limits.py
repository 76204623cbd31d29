"""Which candidates of a grid can be made."""

from dataclasses import dataclass

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.errors import SpecError
from heatsink_cad.geometry.rules import Rule, rules
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.search.grid import Grid


def binding_rules(grid: Grid, sink: Sink) -> list[Rule]:
    """The rules that constrain a search. A process limit does not if the spec fixes all it concerns."""
    free = {name for name, axis in grid.axes.items() if len(axis) > 1}
    free |= {"length"} if "width" in free and grid.route.family == "radial" else set()
    return [rule for rule in rules(sink, grid.design, grid.route) if rule.hard or free & set(rule.dimensions)]


def allowed(found: list[Rule], shape: tuple[int, ...]) -> Array:
    ok: Array = True
    for rule in sorted(found, key=lambda rule: np.size(rule.ok)):
        ok = ok & rule.ok
    return np.broadcast_to(ok, shape)


def broken_rules(grid: Grid, sink: Sink) -> list[Rule]:
    """Of one candidate."""
    return [rule for rule in rules(sink, grid.design, grid.route) if not np.all(rule.ok)]


@dataclass
class NearestMiss:
    """The candidate that breaks the fewest rules, to explain a grid in which nothing can be made."""

    grid: Grid
    sink: Sink | None = None
    breaks: float = np.inf

    def consider(self, sink: Sink, found: list[Rule]) -> None:
        breaks = np.zeros(sink.shape)
        for rule in found:
            breaks += np.logical_not(rule.ok) * (10 if rule.hard else 1)
        index = np.unravel_index(breaks.argmin(), sink.shape)
        if breaks[index] < self.breaks:
            self.sink, self.breaks = sink.take(index), breaks[index]

    def error(self) -> SpecError:
        assert self.sink is not None
        broken = [rule for rule in binding_rules(self.grid, self.sink) if not np.all(rule.ok)]
        rule = max(broken, key=lambda rule: rule.hard)
        origin, route = self.grid.design.origin, self.grid.route
        if self.grid.points == 1:
            return origin.error(rule.key, rule.problem(), rule.remedy())
        return origin.error(
            rule.key,
            f"No {route.family} sink in these ranges can be made by {route.process.title}. "
            f"The nearest: {rule.problem()}",
            rule.remedy(),
        )

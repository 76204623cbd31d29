"""Which candidates of a grid can be made, and what to change when none can."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice

import numpy as np

from heatsink_cad.arrays import Array, Mask
from heatsink_cad.errors import SpecError
from heatsink_cad.geometry.feasibility import Rule
from heatsink_cad.geometry.millimetres import TOLERANCE
from heatsink_cad.geometry.rules import rules
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.search.axes import MM, Axis
from heatsink_cad.search.candidate_grid import Grid, grids_of, thinned
from heatsink_cad.search.changes import Changes, axis_setting, changed_design
from heatsink_cad.spec.mistakes import key_of

# The values that a remedy may offer: round at every scale.
ROUND_LENGTHS = MM * np.concatenate([np.arange(2, 30) / 10, np.arange(6, 40) / 2, np.arange(20, 501)])
ROUND_COUNTS = np.arange(2.0, 201)
# These three by judgement.
MAX_FACTOR = 4  # a size that differs by more makes another design
MAX_OTHER_POINTS = 200
MAX_CONFIRMING_BLOCKS = 12


def binding_rules(grid: Grid, sink: Sink) -> list[Rule]:
    """The rules that constrain a search. A process limit does not if the spec fixes all it concerns."""
    return [*_binding(grid, rules(sink, grid.design, grid.route)), *grid.asked_rules(sink)]


def _binding(grid: Grid, found: list[Rule]) -> list[Rule]:
    free = grid.free
    return [rule for rule in found if rule.hard or any(grid.mends(name, rule) for name in free)]


def allowed(found: list[Rule], shape: tuple[int, ...]) -> np.ndarray:
    ok: Mask = True
    for rule in sorted(found, key=lambda rule: np.size(rule.ok)):
        ok = ok & rule.ok
    return np.broadcast_to(ok, shape)


def broken_rules(grid: Grid, sink: Sink) -> list[Rule]:
    """The rules that one candidate breaks. Where one size can mend a rule, its remedy gives that size."""
    broken = [rule for rule in rules(sink, grid.design, grid.route) if not np.all(rule.ok)]

    def remedy(rule: Rule) -> str:
        others = {other.name for other in broken} - {rule.name}
        return _with_mend(rule.remedy(), next(iter(mends(grid.held(sink), sink, [rule], others)), None))

    return [
        rule if rule.exact or grid.route.shape else replace(rule, remedy=partial(remedy, rule))
        for rule in broken
    ]


@np.errstate(all="ignore")
def mends(grid: Grid, sink: Sink, broken: list[Rule], excused: Collection[str]) -> list[Changes]:
    """Values of one key each with which the grid holds a sink that keeps all but the excused rules.

    `sink` is the candidate that breaks `broken`. The value that leaves fewest of the excused rules broken
    comes first, and then the smallest change, as a ratio.
    """
    found, position = [], grid.values_at(sink.dimensions)
    for name in _mending(grid, broken):
        now, key = float(position[name]), grid.axes[name].stands_for
        values = ROUND_COUNTS if grid.is_count(name) and not key else ROUND_LENGTHS
        distances = np.abs(np.log(values / (now if now > 0 else MM)))
        near = distances <= np.log(MAX_FACTOR) + 1e-9
        if not near.any():
            continue
        others = thinned(grid.with_axes(**{name: Axis(values[:1])}), MAX_OTHER_POINTS)
        trials = others.with_axes(**{name: Axis(values[near].round(9), stands_for=key)}).sinks()
        replaced = set(map(key_of, axis_setting(grid, name, now)))
        asked = [rule for rule in grid.asked_rules(trials) if rule.key not in replaced]
        every = [*rules(trials, grid.design, grid.route), *asked]
        works = allowed([rule for rule in every if rule.name not in excused], trials.shape)
        if works.any():
            left = sum(np.logical_not(rule.ok) * 1 for rule in every if rule.name in excused)
            across = tuple(index for index, other in enumerate(grid.axes) if other != name)
            faults = np.where(works, left, np.inf).min(axis=across)
            best = np.lexsort((distances[near], faults))[0]
            # The fins are the designer's to choose, while the envelope is often given.
            envelope = name in (*grid.sides, "fin_height")
            order = envelope, faults[best], distances[near][best]
            found.append((order, axis_setting(grid, name, values[near][best])))
    return [changes for _, changes in sorted(found, key=lambda entry: entry[0])]


def _mending(grid: Grid, broken: list[Rule]) -> list[str]:
    """The axes that bear on these rules. The first count's holds the gap or pitch of them all."""
    names = (name for name in grid.axes if any(grid.mends(name, rule) for rule in broken))
    spaced = {count.name for count in grid.family.counts if grid.axes[count.name].stands_for}
    return list(dict.fromkeys("count" if name in spaced else name for name in names))


def _with_mend(remedy: str, changes: Changes | None) -> str:
    if not changes:
        return remedy
    keys = " and ".join(f"{key_of(path)}: {value:g}" for path, value in changes.items() if value is not None)
    instead = "".join(f", in place of {key_of(path)}" for path, value in changes.items() if value is None)
    return f"{remedy} One change that works is {keys}{instead}."


@np.errstate(all="ignore")
def holding_back(grid: Grid, sink: Sink, name: str) -> list[Rule]:
    """The rules that keep one candidate from the next larger size in the range of a dimension.

    They are worded for the largest size in the range that breaks no further rule.
    """
    axis = grid.axes[name]
    values = axis.fine_values()
    larger = values[values > grid.values_at(sink.dimensions)[name] + TOLERANCE]
    if not larger.size or grid.is_count(name):
        return []
    ladder = grid.held(sink).with_axes(**{name: Axis(larger, stands_for=axis.stands_for)}).sinks()
    found = binding_rules(grid, ladder)
    first = np.unravel_index(0, ladder.shape)
    holding = {rule.name for rule in found if not np.broadcast_to(rule.ok, ladder.shape)[first]}
    if not holding:
        return []
    free = allowed([rule for rule in found if rule.name not in holding], ladder.shape).ravel()
    last = np.unravel_index(max(int(np.logical_and.accumulate(free).sum()) - 1, 0), ladder.shape)
    return [rule for rule in binding_rules(grid, ladder.take(last)) if rule.name in holding and not rule.ok]


@dataclass
class NearestMiss:
    """The candidate that breaks the fewest rules, and those by least, to explain a grid with none to make."""

    grid: Grid
    sink: Sink | None = None
    breaks: float = np.inf

    def consider(self, sink: Sink, found: list[Rule]) -> None:
        breaks: Array = 0.0
        for rule in sorted(found, key=lambda rule: np.size(rule.ok)):
            if not np.all(rule.ok):
                excess = np.clip(np.nan_to_num(rule.excess()), 0, 1e6)
                weight = (20 if rule.hard else 1) + 0.1 * excess / (1 + excess)
                breaks = breaks + np.where(rule.ok, 0, weight)
        breaks = np.broadcast_to(breaks, sink.shape)
        index = np.unravel_index(breaks.argmin(), sink.shape)
        if breaks[index] < self.breaks:
            self.sink, self.breaks = sink.take(index), breaks[index]

    def problem(self) -> str:
        return self._problem(self._faults()[0])

    def _problem(self, faults: list[Rule]) -> str:
        problems = " ".join(dict.fromkeys(rule.problem() for rule in faults))
        if self.grid.points == 1:
            return problems
        route = self.grid.route
        return (
            f"No {route.family} sink in these ranges can be made by {route.process.title}. "
            f"The nearest: {problems}"
        )

    def error(self) -> SpecError:
        """Every mistake, each with a search for a size that works, so it costs more than `problem`."""
        groups = self._faults()
        others = [{rule.name for each in groups if each is not faults for rule in each} for faults in groups]
        return SpecError.of([self._error(*pair) for pair in zip(groups, others, strict=True)])

    def _error(self, faults: list[Rule], others: set[str]) -> SpecError:
        assert self.sink is not None
        grid, remedy = self.grid, " ".join(dict.fromkeys(rule.remedy() for rule in faults))
        if not all(rule.exact for rule in faults):
            others = others - {rule.name for rule in faults}
            found = rules(self.sink, grid.design, grid.route)
            binding = {rule.name for rule in _binding(grid, found)}
            excused = {rule.name for rule in found if not np.all(rule.ok)} - binding
            # A sink that breaks no new rule, or else one that is let through with warnings.
            unbinding = {rule.name for rule in found} - binding
            offers = mends(grid, self.sink, faults, excused | others)
            offers = offers or mends(grid, self.sink, faults, unbinding | others)
            remedy = _with_mend(remedy, next((each for each in offers if self._accepted(each, others)), None))
        given = {
            grid.family.path(name): axis_setting(grid, name, 0.0)
            for name, axis in grid.axes.items()
            if axis.stands_for
        }
        key = key_of(*given[faults[0].key]) if faults[0].key in given else faults[0].key
        return grid.design.origin.error(key, self._problem(faults), remedy)

    def _faults(self) -> list[list[Rule]]:
        """Each mistake that stops it from existing, or else, as one, every limit that it is beyond.

        Faults of the body follow from one another, as do those of one hole or of the channel.
        """
        assert self.sink is not None
        broken = [rule for rule in binding_rules(self.grid, self.sink) if not np.all(rule.ok)]
        firsts: dict[str, list[Rule]] = {}
        for rule in (rule for rule in broken if rule.hard):
            parts = rule.key.split(".")
            firsts.setdefault(".".join(parts[: 1 if parts[0] == "sink" else 2]), [rule])
        return list(firsts.values()) or [broken]

    @np.errstate(all="ignore")
    def _accepted(self, changes: Changes, excused: Collection[str]) -> bool:
        """Whether the spec so changed holds a sink: the ranges that it leaves open follow its other keys."""
        try:
            grids = grids_of(changed_design(self.grid.design, changes))
        except SpecError:
            return False
        for grid in (
            each for each in grids if (each.route, each.choices) == (self.grid.route, self.grid.choices)
        ):
            for block in islice(grid.blocks(), MAX_CONFIRMING_BLOCKS):
                found = binding_rules(replace(grid, lenient=self.grid.lenient), block)
                if allowed([rule for rule in found if rule.name not in excused], block.shape).any():
                    return True
        return False

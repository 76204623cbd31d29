"""A second, fine search round the best few of a grid, wherever the spec left the step to us.

A fine grid over seven dimensions is far too large to cover. So this is differential evolution: each round
breeds trials from the leaders, a quadratic through the nearest ratings picks the likeliest, and the full
model rates those. The quadratic never supplies a figure, and the draws are seeded.
"""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.search.axes import MM
from heatsink_cad.search.effort import Effort
from heatsink_cad.search.grid_search import GridSearch
from heatsink_cad.search.makeability import allowed, binding_rules
from heatsink_cad.search.objectives import PASSES, Rank, ranks, ranks_by_size, screened
from heatsink_cad.search.ranges import base_runs_away
from heatsink_cad.thermal.rating import rate
from heatsink_cad.thermal.resistance_network import HOPELESS

# All tuned, by judgement.
LEADERS, TRIALS, RATED_PER_ROUND, FITTED = 40, 1500, 96, 300
MIN_ROUNDS, MAX_ROUNDS, MAX_IDLE_ROUNDS = 8, 40, 7
FRESH_BASES = 14  # that a round may try, where each costs much
MIN_GAIN = 2e-4  # a round that gains less is idle
# A stock thickness is worth this share of the objective.
ROUNDNESS = 0.003
MAX_GRIDS = 8
# After so many rounds, a grid that is this far behind the best is dropped.
HANDICAPS = {0: 1.6, 3: 1.2, 6: 1.08, 10: 1.03, 16: 1.01}


def refine(searches: Sequence[GridSearch], best: Rank, seconds: float) -> int:
    """Improve the best of each search that could still beat `best`, and count the candidates rated."""
    ordered = sorted(searches, key=lambda search: search.rank)
    everyone = [Refinement(search) for search in ordered[:MAX_GRIDS]]
    racing = everyone
    with np.errstate(all="ignore"):
        for done in range(MAX_ROUNDS):
            best = min([best, *(each.rank for each in everyone)])
            racing = [each for each in racing if _within(each.rank, best, HANDICAPS.get(done, np.inf))]
            racing = sorted((each for each in racing if not each.settled), key=lambda each: each.rank)
            if sum(each.spent for each in everyone) > seconds:
                # The leader has as long as if it were alone, or another option would cost it its share.
                leads = [each for each in racing[:1] if each.rank <= best and each.spent < seconds]
                racing = racing[:1] if done < MIN_ROUNDS else leads
            for each in racing:
                each.advance()
        for each in everyone:
            each.finish()
    return sum(each.rated for each in everyone)


def _within(rank: Rank, best: Rank, factor: float) -> bool:
    if rank[0] != best[0]:  # it fails, and its score is its utilisation
        return rank[1] <= factor
    score = 2 if best[1] >= HOPELESS else 1
    return rank[score] <= _eased(best[score], factor)


def _eased(score: float, factor: float) -> float:
    """A score that is worse by this factor. Beside a cold surface, R_sa may be negative."""
    return factor * score if score >= 0 else (2 - factor) * score


class Refinement:
    """A point is a row of dimensions, in the order of the grid's axes."""

    def __init__(self, search: GridSearch) -> None:
        self.search, self.grid = search, search.grid
        self.rated, self.spent, self._idle = 0, 0.0, 0
        self._axes = list(self.grid.axes.values())
        self._lattice = {name: axis.fine_values() for name, axis in self.grid.axes.items()}
        self._free = np.array([axis.varies for axis in self._axes])
        self._counts = np.array([self.grid.is_count(name) for name in self.grid.axes])
        self._offsets = np.where(self._counts, 1.0, MM)
        self._random, self._effort = np.random.default_rng(0), Effort.of(self.grid)
        self._points, self._ranks = np.empty((0, len(self._axes))), np.empty((5, 0))
        self._seen: set[bytes] = set()
        self._bases: set[tuple[float, ...]] = set()
        self._keep(*search.leaders(FITTED))

    @property
    def rank(self) -> Rank:
        return tuple(self._ranks[:, 0].tolist())

    @property
    def settled(self) -> bool:
        return self._idle >= MAX_IDLE_ROUNDS

    def advance(self) -> None:
        before = self.rank
        bred, anywhere = self._snapped(self._bred()), self._anywhere()
        trials = self._on_bases_of(
            [self._leaders(), bred[:FRESH_BASES], anywhere[:2]], np.vstack([bred, anywhere])
        )
        trials, sizes = self._makeable(self._unseen(trials))
        if len(trials) > RATED_PER_ROUND:
            trials = trials[self._likeliest(trials, sizes)]
        self._rate(trials)
        self._idle = self._idle + 1 if _within(before, self.rank, 1 + MIN_GAIN) else 0

    def finish(self) -> None:
        """Hand the search the roundest point that is as good as the best, or next to it."""
        if self.search.rank[0] == self.rank[0] and _within(self.search.rank, self.rank, 1 + ROUNDNESS):
            return
        if self._odd(self._points[:1])[0]:
            self._rate(self._round_neighbours())
        best, score = self.rank, 2 if self.rank[1] >= HOPELESS else 1
        near = (self._ranks[0] == best[0]) & (self._ranks[score] <= _eased(best[score], 1 + ROUNDNESS))
        place = np.flatnonzero(near)[self._odd(self._points[near]).argmin()]
        self.search.best = self._sinks(self._points[[place]]).take((0,))
        self.search.rank = tuple(self._ranks[:, place].tolist())

    def _logs(self, points: np.ndarray) -> np.ndarray:
        return np.log(points + self._offsets)

    def _leaders(self) -> np.ndarray:
        """The best, but only a few with the same counts: each count has an optimum of its own."""
        counts = self._counts & self._free
        if not any(counts):
            return self._points[:LEADERS]
        taken: Counter[bytes] = Counter()
        places = []
        for place, point in enumerate(self._points[: 20 * LEADERS, counts]):
            taken[point.tobytes()] += 1
            if taken[point.tobytes()] <= LEADERS // 4:
                places.append(place)
        return self._points[places[:LEADERS]]

    def _bred(self) -> np.ndarray:
        """Logarithms of trials: leaders moved by the differences between leaders, or by chance."""
        random, leaders = self._random, self._logs(self._leaders())
        shape = TRIALS, len(self._axes)
        parents = leaders[(len(leaders) * random.random(TRIALS) ** 2).astype(int)]
        one, other = leaders[random.integers(len(leaders), size=(2, TRIALS))]
        stride = (one - other) * random.uniform(0.3, 1.2, (TRIALS, 1)) * (random.random(shape) < 0.9)
        # Jumps of every size, in a few dimensions, cross the steps that whole fins and clearings make.
        reach = np.exp(random.uniform(np.log(0.005), np.log(0.6), (TRIALS, 1)))
        jump = reach * random.standard_normal(shape) * (random.random(shape) < random.random((TRIALS, 1)))
        # Some move together, as the width and the count do at one pitch.
        together = reach * random.standard_normal((TRIALS, 1)) * (random.random(shape) < 0.4)
        jump = np.where(random.random((TRIALS, 1)) < 0.25, together, jump)
        return parents + stride * (random.random((TRIALS, 1)) < 0.7) + jump

    def _anywhere(self) -> np.ndarray:
        """Trials for an optimum that lay between the first pass's values, or beyond them."""
        values = {}
        for name, lattice in self._lattice.items():
            chances = 1 / (lattice + (1.0 if self.grid.axes[name].counts else MM))  # even at every scale
            values[name] = self._random.choice(lattice, TRIALS // 10, p=chances / chances.sum())
        return self._rows(self.grid.dimensions_at(values))

    def _on_bases_of(self, donors: list[np.ndarray], points: np.ndarray) -> np.ndarray:
        """Where each size of base costs much, every point is moved to the nearest base among these others."""
        if not self._effort.per_base:
            return points
        columns = np.isin(list(self.grid.axes), self.grid.of_base)
        moved, bases = self._logs(points), np.unique(self._logs(np.vstack(donors))[:, columns], axis=0)
        moved[:, columns] = bases[((moved[:, None, columns] - bases) ** 2).sum(axis=2).argmin(axis=1)]
        return self._snapped(moved)

    def _named(self, points: np.ndarray) -> dict[str, np.ndarray]:
        return dict(zip(self.grid.axes, points.T, strict=True))

    def _rows(self, sizes: Mapping[str, Array]) -> np.ndarray:
        return np.column_stack(np.broadcast_arrays(*(sizes[name] for name in self.grid.axes)))

    def _snapped(self, logs: np.ndarray) -> np.ndarray:
        return self._rows(self.grid.snapped(self._named(np.exp(logs) - self._offsets), self._lattice))

    def _unseen(self, points: np.ndarray) -> np.ndarray:
        rows = {point.tobytes(): row for row, point in enumerate(points)}
        return points[[row for key, row in rows.items() if key not in self._seen]]

    def _sinks(self, points: np.ndarray) -> Sink:
        return self.grid.at(self._named(points))

    def _makeable(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The points that keep the rules and the caps, with the score of each if that is a size."""
        if len(points):
            points = points[allowed(binding_rules(self.grid, self._sinks(points)), (len(points),))]
        self.spent += 4e-3 + 4 * self._effort.per_point * len(points)
        if not len(points):
            return points, np.ones(0)
        keep, sizes = screened(self.grid, self._sinks(points), self.rank)
        keep = np.broadcast_to(keep, len(points))
        return points[keep], np.broadcast_to(sizes, len(points))[keep]

    def _likeliest(self, trials: np.ndarray, sizes: np.ndarray) -> np.ndarray:
        """Places of the trials to rate: most by the quadratic, and some by chance in case it misleads."""
        fails, score = self.rank[:2]
        by_size = ranks_by_size(self.grid, self.rank)
        by_utilisation = by_size or (fails and score < HOPELESS)
        merit = self._predicted(trials, self._ranks[4 if by_utilisation else 2])
        hopeful = np.arange(len(trials))
        if by_size:
            merit = np.log(sizes) + 4 * np.maximum(merit, 0) + 1e-3 * merit
            hopeful = np.flatnonzero((sizes <= 1.02 * score) & (sizes > 0.85 * score))
        by_chance = self._random.permutation(hopeful)[: RATED_PER_ROUND // 4]
        return np.union1d(np.argsort(merit, kind="stable")[: RATED_PER_ROUND - len(by_chance)], by_chance)

    def _predicted(self, trials: np.ndarray, known: np.ndarray) -> np.ndarray:
        """The logarithm of a quantity at each trial, from its values at the points nearest the best."""
        centre = self._logs(self._points[0])
        away, trials = ((self._logs(points) - centre)[:, self._free] for points in (self._points, trials))
        usable = np.flatnonzero((known > 0) & (known < HOPELESS))
        if not usable.size:
            return np.zeros(len(trials))
        distance = np.linalg.norm(away[usable], axis=1)
        order = np.argsort(distance, kind="stable")[:FITTED]
        weights = 1 / (np.median(distance[order]) / 2 + distance[order] + 1e-3) ** 2
        weights /= weights.mean()
        terms, logs = _quadratic_terms(away[usable[order]]) * weights[:, None], np.log(known[usable[order]])
        ridge = 1e-9 * np.eye(terms.shape[1])
        fitted = np.linalg.solve(terms.T @ terms + ridge, terms.T @ ((logs - logs[0]) * weights))
        # Far from what is known the fit is a guess, and is marked down.
        doubt = 0.02 * np.maximum(np.linalg.norm(trials, axis=1) - distance[order[-1]], 0)
        # Rounded, so that the last digits of one machine's linear algebra do not steer the search.
        return (logs[0] + _quadratic_terms(trials) @ fitted + doubt).round(5)

    def _rate(self, points: np.ndarray) -> None:
        if len(points):
            rating = rate(self.grid.design, self.grid.route, self._sinks(points))
            rows = ranks(self.grid, rating, self.search.derating)
            base = self.grid.axes["base_thickness"]
            if base_runs_away(self.grid.design) and not base.stands_for:
                # Until a sink passes, nothing holds its base back.
                too_thick = self._named(points)["base_thickness"] > base.values[-1]
                rows[0, too_thick & (rows[0] != PASSES)] = np.inf
            self._keep(points, rows)
            self.rated += len(points)
            self.spent += self._effort.to_rate(len(points), scattered=True)
            if self._effort.per_base:
                bases = set(zip(*(self._named(points)[name] for name in self.grid.of_base), strict=True))
                self.spent += self._effort.per_base * len(bases - self._bases)
                self._bases |= bases

    def _keep(self, points: np.ndarray, rows: np.ndarray) -> None:
        """Best first."""
        self._seen.update(point.tobytes() for point in points)
        points, rows = np.vstack([self._points, points]), np.hstack([self._ranks, rows])
        order = np.lexsort(rows[::-1])
        self._points, self._ranks = points[order], rows[:, order]

    def _odd(self, points: np.ndarray) -> np.ndarray:
        """How many of each point's dimensions are not round."""
        own = [pair for pair in zip(self._axes, points.T, strict=True) if not pair[0].stands_for]
        return np.sum([~np.isin(column, axis.round_values()) for axis, column in own], axis=0)

    def _round_neighbours(self) -> np.ndarray:
        """Points near the best in which most dimensions are round, and whose size does not rule them out."""
        best, values = self._points[0], {}
        for name, value in self.grid.values_at(self._named(best)).items():
            choices = self.grid.axes[name].round_values()
            if self.grid.axes[name].stands_for:
                value = self._lattice[name][np.abs(self._lattice[name] - value).argmin()]
            steps = np.searchsorted(choices, value) + np.round(self._random.normal(-0.3, 1.6, 4 * TRIALS))
            moved = choices[steps.astype(int).clip(0, len(choices) - 1)]
            stays = self._random.random(len(moved)) < (0.6 if value in choices else 0.2)
            values[name] = np.where(stays, value, moved)
        points = self._rows(self.grid.dimensions_at(values))
        points, sizes = self._makeable(self._unseen(self._on_bases_of([points[: 4 * FRESH_BASES]], points)))
        if ranks_by_size(self.grid, self.rank):
            points = points[np.abs(sizes / self.rank[1] - 1) <= ROUNDNESS]
        distance = np.linalg.norm(self._logs(points) - self._logs(best), axis=1)
        return points[np.argsort(distance, kind="stable")[: 3 * RATED_PER_ROUND]]


def _quadratic_terms(points: np.ndarray) -> np.ndarray:
    terms = np.column_stack([np.ones(len(points)), points])
    first, second = np.triu_indices(terms.shape[1])
    return terms[:, first] * terms[:, second]

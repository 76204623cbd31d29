"""Where radiation from the walls of a profile goes, for every length and emissivity at once.

A ray that strikes a wall leaves by another chord that ends close by. In an endless bar its path does not
depend on the emissivity, and its drift along y says for which lengths it stays between the ends: a path that
spans ρ fits a length L from L − ρ of its starting places. Paths are doubled, so 256 flights cost 8 steps.
"""

import math
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from heatsink_cad.profiles.profile import Profile
from heatsink_cad.thermal.section.radiation_chords import GOLDEN, Chords, chords_of
from heatsink_cad.thermal.section.walls import touch_duct

NEIGHBOURS = 12  # tuned: a ray leaves by one of so many ends of chords
DOUBLINGS = 9
MAX_IDLE_BOUNCES = 64  # by judgement: in a row, on walls that pass no heat
LENGTHS = 1e-4 * 1.25 ** np.arange(53)  # m, up to 11
SIDES = 4  # by which a ray leaves: -x, +x, back, tips


class Flights(NamedTuple):
    """From each end on a radiating wall. The four last stand for the sides, from which no ray returns."""

    end: np.ndarray
    drift: np.ndarray  # along y, in m; and the least and the most on the way
    low: np.ndarray
    high: np.ndarray

    def then(self, more: "Flights", turned: np.ndarray) -> "Flights":
        at = turned[self.end]
        low, high = (
            np.minimum(self.low, self.drift + more.low[at]),
            np.maximum(self.high, self.drift + more.high[at]),
        )
        return Flights(more.end[at], self.drift + more.drift[at], low, high)


@dataclass(frozen=True, eq=False)
class Escapes:
    """Area of wall in m² whose rays, if none were absorbed, would have left within 1, 2, 4... flights."""

    areas: np.ndarray  # [flights, by each side and last by the ends, one of LENGTHS]
    perimeter: float  # m, of the walls that radiate


@lru_cache(1024)
def escapes_of(profile: Profile, ducted: bool, back_radiates: bool) -> Escapes:
    chords, count = chords_of(profile), len(profile.edges)
    radiates = ~(profile.in_mounting_face & (not back_radiates)) & ~(touch_duct(profile) & ducted)
    emitting = np.append(radiates, np.zeros(SIDES, bool))[chords.wall]
    perimeter, areas = (
        float(profile.edge_lengths[radiates].sum()),
        np.zeros((DOUBLINGS, SIDES + 1, len(LENGTHS))),
    )
    if not emitting.any():
        return Escapes(areas, perimeter)
    random = np.random.default_rng(0)
    leaves = (chords.wall >= count) & (not ducted)
    flights = _first_flights(chords, emitting, np.where(leaves, chords.wall - count, -1), random)
    # Each edge's ends stand for just its length, unless it is too short to have many.
    ends = np.bincount(chords.wall[emitting], minlength=count)
    weights = np.where(ends > NEIGHBOURS, profile.edge_lengths / np.maximum(ends, 1), chords.stands_for)
    weights = weights[chords.wall[emitting]]
    weights *= perimeter / weights.sum()
    for doubling in range(DOUBLINGS):
        if doubling:
            turned = np.append(_among_neighbours(len(weights), random), len(weights) + np.arange(SIDES))
            flights = flights.then(flights, turned)
        areas[doubling] = _escaped(flights, weights)
    return Escapes(areas, perimeter)


def _among_neighbours(count: int, random: "np.random.Generator") -> np.ndarray:
    """A permutation that moves each index a little. Unlike a random choice, it keeps the light even."""
    groups = (np.arange(count) + random.integers(NEIGHBOURS)) // NEIGHBOURS
    order, turned = np.argsort(groups + random.random(count)), np.empty(count, int)
    # Each passes to the next of its group, since a ray that kept its own end would go straight back.
    following = np.arange(1, count + 1)
    last = np.append(np.diff(groups) > 0, True)[:count]
    following[last] = np.searchsorted(groups, groups[last])
    turned[order] = order[following]
    return turned


@cache
def _slopes() -> np.ndarray:
    """Drift along y over run in the section, at even shares. Derived: its angle has the density cos² ψ."""
    angles = np.linspace(-math.pi / 2, math.pi / 2, 4001)
    shares = 0.5 + (2 * angles + np.sin(2 * angles)) / (2 * math.pi)
    return np.tan(np.interp((np.arange(2048) + 0.5) / 2048, shares, angles))


def _first_flights(
    chords: Chords, emitting: np.ndarray, side: np.ndarray, random: "np.random.Generator"
) -> Flights:
    """On to the next radiating wall or out, past any walls that only reflect."""
    starts, idle = np.flatnonzero(emitting), ~emitting & (side < 0)
    drifts = chords.length * _slopes()[(np.arange(len(side)) * GOLDEN % 1 * len(_slopes())).astype(int)]
    turned, reflecting = np.arange(len(side)), np.flatnonzero(idle)
    turned[reflecting] = reflecting[_among_neighbours(len(reflecting), random)]
    end, drift = chords.other[starts], drifts[starts]
    low, high, going = np.minimum(drift, 0), np.maximum(drift, 0), np.flatnonzero(idle[end])
    for _ in range(MAX_IDLE_BOUNCES):
        if not len(going):
            break
        at = turned[end[going]]
        end[going], drift[going] = chords.other[at], drift[going] + drifts[at]
        low[going], high[going] = np.minimum(low[going], drift[going]), np.maximum(high[going], drift[going])
        going = going[idle[end[going]]]
    end[going] = starts[going]
    numbers = np.where(emitting, np.cumsum(emitting) - 1, len(starts) + side)
    outside = len(starts) + np.arange(SIDES)
    return Flights(
        np.append(numbers[end], outside), *(np.pad(each, (0, SIDES)) for each in (drift, low, high))
    )


def _escaped(flights: Flights, weights: np.ndarray) -> np.ndarray:
    count, bins = len(weights), len(LENGTHS) + 1
    span = (flights.high - flights.low)[:count]
    fits_from = np.log(np.maximum(span / LENGTHS[0], 0.5)) / math.log(LENGTHS[1] / LENGTHS[0])
    state = np.maximum(flights.end[:count] - count + 1, 0)  # 0 is still between the walls
    keys = state * bins + np.clip(np.ceil(fits_from), 0, bins - 1).astype(int)
    shorter, spanned = (
        np.bincount(keys, each, (SIDES + 1) * bins).reshape(-1, bins).cumsum(axis=1)[:, :-1]
        for each in (weights, weights * span)
    )
    fitting = shorter * LENGTHS - spanned
    return np.vstack([fitting[1:], weights.sum() * LENGTHS - fitting.sum(axis=0)])

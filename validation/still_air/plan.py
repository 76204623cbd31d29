"""The still-air campaign's cases: a Sobol sequence in each group, dealt out in turn.

Any prefix of the plan therefore fills every group's space, in proportion to the group's weight.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from statistics import NormalDist

import numpy as np
from scipy.stats import qmc

from validation.case import Case
from validation.cfd.meshes import build_mesh
from validation.cfd.solver import solve_case
from validation.records import DATA
from validation.runner import Campaign, Job

# The first grid only starts the second, which is quicker than starting from rest.
COARSE, REFINED = (0.3, 0.5), (0.3, 0.5, 0.75)
EXTREME_SHARE = 0.2  # further cases in each group, with gaps far from the best and longer bases
ROUNDS_TO_A_SWEEP = 9

# Kind of sink, orientation, and cases in each round of the plan.
GROUPS = (
    ("straight", "vertical", 4),
    ("straight", "up", 4),
    ("straight", "down", 3),
    ("straight", "sideways", 2),
    ("pin", "vertical", 4),
    ("pin", "up", 4),
    ("pin", "down", 3),
    ("disc", "up", 5),
    ("disc", "down", 4),
    ("disc", "vertical", 2),
    ("sunflower", "up", 3),
    ("sunflower", "down", 1),
    ("sunflower", "vertical", 1.5),
    ("plate", "vertical", 0.4),
    ("plate", "up", 0.4),
    ("plate", "down", 0.4),
)
# More cases where the form is hardest to fit: a name, the kind and orientations, cases in each round, the
# range of the gap factor, and the part of the range of widths. Crowded cases need refining most, and all are.
_THREE_WAYS = ("vertical", "up", "down")
FOCUS = (
    ("crowded", "pin", _THREE_WAYS, 0.35, (0.35, 0.7), (0.05, 0.35)),
    ("crowded", "straight", _THREE_WAYS, 0.2, (0.25, 0.55), (0.05, 0.35)),
    ("sparse", "pin", _THREE_WAYS, 0.65, (1.8, 5), (0, 1)),
    ("sparse", "straight", (*_THREE_WAYS, "sideways"), 0.3, (1.8, 5), (0, 0.8)),
    ("large", "straight", ("up",), 0.7, (0.7, 1.8), (0.7, 1)),
    ("more", "plate", _THREE_WAYS, 0.3, (1, 1), (0, 1)),
    ("more", "disc", ("up",), 2.5, (0.4, 2), (0, 1)),
    ("more", "sunflower", ("up",), 1.5, (0.4, 2.5), (0, 1)),
    ("more", "disc", ("vertical",), 1.4, (0.7, 2.5), (0, 0.8)),
    ("more", "sunflower", ("vertical",), 0.5, (0.7, 2.5), (0, 0.8)),
    ("more", "plate", ("sideways",), 0.6, (1, 1), (0, 1)),
    ("solid", "block", (*_THREE_WAYS, "sideways"), 0.3, (1, 1), (0, 0.85)),
    ("more", "straight", ("sideways",), 0.6, (0.3, 2.5), (0, 0.7)),
    ("more", "pin", ("vertical",), 1.0, (0.6, 2), (0, 0.55)),
    ("tight", "disc", ("vertical",), 1.3, (0.25, 0.9), (0, 0.6)),
)
SWEPT = {(kind, orientation) for kind in ("straight", "pin") for orientation in _THREE_WAYS}
SWEPT |= {("disc", "up"), ("disc", "down"), ("sunflower", "up")}
MAX_CELLS = 90_000
_MAX_FINS, _MAX_PINS, _MAX_HORIZONTAL_RADIAL_FINS = 28, 170, 30  # what a coarse grid affords
_MIN_GAP = 1.0  # mm; the solver diverges when fins nearly touch


def plan(cases: int) -> list[Job]:
    """The first `cases` jobs."""
    rounds = cases / sum(weight for *_, weight in GROUPS)
    timed: list[tuple[float, Job | None]] = []  # each job with the round in which it falls due
    for seed, (kind, orientation, weight) in enumerate(GROUPS):
        name = f"{kind}-{orientation}"
        for index, point in enumerate(_points(seed, rounds * weight)):
            case = _case(f"{name}-{index}", kind, orientation, 1.05 * _scatter(point[0], 0.45), point)
            timed.append(((index + 0.5) / weight, _job(case, index // 2)))
        if kind == "plate":
            continue
        for index, point in enumerate(_points(100 + seed, rounds * weight * EXTREME_SHARE)):
            case = _case(f"{name}-extreme-{index}", kind, orientation, _extreme_gap(point[0]), point, 0.7)
            timed.append(((index + 0.5) / weight / EXTREME_SHARE, _job(case, index // 2)))
        if (kind, orientation) in SWEPT:
            for index, point in enumerate(_points(200 + seed, rounds / ROUNDS_TO_A_SWEEP)):
                due = (index + 0.5) * ROUNDS_TO_A_SWEEP
                timed += [(due, _job(case, 1)) for case in _sweep(kind, orientation, index, point)]
    timed += _focused(rounds)
    return [job for _, job in sorted(timed, key=lambda entry: entry[0]) if job][:cases]


def _focused(rounds: float) -> Iterator[tuple[float, Job | None]]:
    for row, (name, kind, orientations, weight, gaps, widths) in enumerate(FOCUS):
        for column, orientation in enumerate(orientations):
            for index, point in enumerate(_points(300 + 4 * row + column, rounds * weight)):
                point[1] = widths[0] + point[1] * (widths[1] - widths[0])
                gap_factor = gaps[0] * (gaps[1] / gaps[0]) ** point[0]
                case = _case(f"{kind}-{orientation}-{name}-{index}", kind, orientation, gap_factor, point)
                job = _job(case, index // 2)
                refine = name == "crowded" and build_mesh(case, COARSE[-1]).cells < 45_000
                yield (index + 0.5) / weight, (case, REFINED) if refine else job


def sweep_of(case: Case) -> str:
    """The name that the cases of one sweep share, or nothing."""
    return case.id.rpartition("-")[0] if "-sweep-" in case.id else ""


def _points(seed: int, least: float) -> list[list[float]]:
    """The start of a Sobol sequence, the same however much of it is asked for."""
    points: list[list[float]] = (
        qmc.Sobol(10, seed=seed).random_base2(math.ceil(least + 2).bit_length()).tolist()
    )
    return points


@cache
def _job(case: Case, draw: int) -> Job | None:
    """Cheap cases are refined more often than dear ones, and the dearest are not run."""
    cells = build_mesh(case, COARSE[-1]).cells
    if cells > MAX_CELLS:
        return None
    every = 4 if cells < 6000 else 2 if cells < 14_000 else 5 if cells < 26_000 else 0
    return case, REFINED if every and draw % every == 0 else COARSE


def _extreme_gap(draw: float) -> float:
    """Deeply flow-limited two times in three, and otherwise very sparse."""
    return float(0.2 * 2.5 ** (1.5 * draw) if draw < 2 / 3 else 2.5 * 3 ** (3 * draw - 2))


def _sweep(kind: str, orientation: str, index: int, point: list[float]) -> list[Case]:
    """One sink of middling size, with counts from crowded through the best to sparse."""
    middling = [0.2 + 0.5 * draw for draw in point[:4]] + point[4:]
    crowded = _case("", kind, orientation, 0.5, middling)
    counts = {
        (max(round(crowded.count * share), 3), max(round(crowded.rows * share), 3) if crowded.rows else 0)
        for share in (1, 0.87, 0.76, 0.66, 0.57, 0.49)
    }
    name = f"{kind}-{orientation}-sweep-{index}"
    layout = crowded.layout and "inline"  # staggered rows would make slivers at some counts
    return [
        replace(
            crowded,
            id=f"{name}-{count}x{rows}",
            count=count,
            rows=rows,
            layout=layout,
            orientation=orientation,
        )
        for count, rows in sorted(counts)
    ]


def _spread(draw: float, low: float, usual: float, high: float) -> float:
    """A value from `low` to `high`, log-uniform blended with a triangle that peaks at `usual`."""
    peak = math.log(usual / low) / math.log(high / low)
    rising = draw < peak
    triangle = math.sqrt(draw * peak) if rising else 1 - math.sqrt((1 - draw) * (1 - peak))
    return float(low * (high / low) ** (0.7 * triangle + 0.3 * draw))


def log_between(draw: float, low: float, high: float, digits: int = 1) -> float:
    """A log-uniform value, rounded."""
    return float(round(low * (high / low) ** draw, digits))


def _scatter(draw: float, sigma: float) -> float:
    """A log-normal factor about 1."""
    return math.exp(sigma * NormalDist().inv_cdf(0.005 + 0.99 * draw))


def best_gap(flow_length: float, rise: float) -> float:
    """Bar-Cohen and Rohsenow's optimum between upright plates, in mm, for air near 50 °C."""
    return float(2.714 * (flow_length / (0.066 * rise)) ** 0.25)


def _case(
    name: str, kind: str, orientation: str, gap_factor: float, point: list[float], oblong: float = 0.42
) -> Case:
    """`gap_factor` is the gap over a guess at the best one; `oblong` scatters the length about the width."""
    draws = iter(point[1:])
    width = _spread(next(draws), 20, 55 if kind == "pin" else 80, 250)
    height = _spread(next(draws), 5, 32, 80)
    length = float(np.clip(width * _scatter(next(draws), oblong), 20, 250))
    rise = round(_spread(next(draws), 10, 60, 90))
    scale = (width / 60) ** 0.35
    case = Case(
        name,
        "straight",
        round(width),
        round(length),
        thickness=round(scale * _spread(next(draws), 0.7, 1.5, 3.2), 1),
        base=round(scale * _spread(next(draws), 1.5, 3.5, 8), 1),
        height=round(height),
        count=0,
        orientation=orientation,
        rise=rise,
    )
    if kind == "plate":
        return replace(case, height=0)
    if kind == "block":  # what a sink becomes as its gaps close
        return replace(case, base=case.base + case.height, height=0)
    if kind == "straight":
        return _with_fins(case, gap_factor)
    if kind == "pin":
        return _with_pins(case, gap_factor, draws)
    return _with_radial_fins(case, gap_factor, draws, sunflower=kind == "sunflower")


def _count(extent: float, size: float, gap: float) -> int:
    """How many fins fit at about this gap, the outer ones flush with the edges."""
    most = math.floor((extent + _MIN_GAP) / (size + _MIN_GAP))
    return max(min(round((extent + gap) / (size + gap)), most), 2)


def _with_fins(case: Case, gap_factor: float) -> Case:
    wider = {"vertical": 1, "up": 1.05, "down": 1.15, "sideways": 1.5}[case.orientation]
    gap = gap_factor * wider * best_gap(case.length, case.rise)
    count = _count(case.width, case.thickness, gap)
    if count > _MAX_FINS:
        return replace(case, count=_MAX_FINS, width=round(case.width * _MAX_FINS / count))
    return replace(case, count=count)


def _with_pins(case: Case, gap_factor: float, draws: Iterator[float]) -> Case:
    variant = next(draws)
    shape = "round" if variant % 0.5 < 0.3 else "square"
    layout = "inline" if variant < 0.6 else "staggered"
    size = round(2 * case.thickness, 1)
    gap = 0.85 * gap_factor * best_gap(math.sqrt(case.width * case.length), case.rise)
    skew = _scatter(next(draws), 0.22) * (1.2 if layout == "staggered" else 1)
    width, length = case.width, case.length
    while True:
        columns, rows = _count(width, size, gap * skew), _count(length, size, gap / skew)
        if columns * rows <= _MAX_PINS:
            break
        width, length = round(0.95 * width), round(0.95 * length)
    if layout == "staggered":
        columns, rows = max(columns, 3), max(rows, 3)
        size = min(size, round(min(width, length) / 4.5, 1))
        if case.orientation != "vertical":
            rows -= 1 - rows % 2  # an odd count keeps the second mirror plane
        if abs((width - size) / (columns - 1) / 2 - size) < 0.12 * size:
            size = round(0.8 * size, 1)  # faces of neighbouring rows nearly in line make slivers
    sideways = layout == "staggered" and case.orientation == "vertical" and next(draws) < 0.25
    return replace(
        case,
        family="pin",
        orientation="sideways" if sideways else case.orientation,
        width=width,
        length=length,
        thickness=size,
        count=columns,
        rows=rows,
        shape=shape,
        layout=layout,
    )


def _with_radial_fins(case: Case, gap_factor: float, draws: Iterator[float], *, sunflower: bool) -> Case:
    diameter = max(case.width, 25)
    hub_diameter = round(diameter * _spread(next(draws), 0.14, 0.32, 0.62))
    hub = "solid" if sunflower or next(draws) < 0.55 else "open"
    horizontal = case.orientation == "vertical"
    flow_length = case.height if sunflower and not horizontal else (diameter - hub_diameter) / 2
    gap = gap_factor * (1.5 if horizontal else 1.1) * best_gap(flow_length, case.rise)
    count = round(math.pi * (diameter + hub_diameter) / 2 / (gap + case.thickness))
    count = max(min(count, _MAX_HORIZONTAL_RADIAL_FINS if horizontal else 90), 4)
    # Crowded fins first get thinner, then a larger hub, so that their roots stay apart.
    root_pitch = math.pi * hub_diameter / count
    thickness = round(max(min(case.thickness, root_pitch - 0.7), 0.7), 1)
    hub_diameter = max(hub_diameter, math.ceil(count * (thickness + 0.6) / math.pi))
    return replace(
        case,
        family="radial",
        width=diameter,
        length=diameter,
        base=0 if sunflower else case.base,
        thickness=thickness,
        count=count,
        hub_diameter=hub_diameter,
        hub=hub,
    )


CAMPAIGN = Campaign(DATA / "still-air.jsonl", 1154, plan, solve_case)

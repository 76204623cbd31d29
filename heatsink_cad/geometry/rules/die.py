"""Soft rules for a drawn section that needs a die of its own. They sound every wall along its normal."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from heatsink_cad.catalog.processes import Process
from heatsink_cad.geometry.feasibility import Rule
from heatsink_cad.geometry.millimetres import TOLERANCE, mm, number_mm
from heatsink_cad.profiles.profile import Profile

# All by judgement.
PARALLEL = -0.94  # two walls bound a fin or a gap if the cosine between their normals is below this
MIN_WALL_LENGTH = 0.5e-3  # m; a shorter edge is a chord of a radius
SLACK = 1.01  # on a limit, for corners that are rounded
_SHARES = np.array([0.002, 0.5, 0.998])

Finding = tuple[float, complex]  # the worst value, and where it is as x + iz
_CLAIMS = {
    "min_fin": ("walls under {}", "A wall is {} thick"),
    "min_base": ("base under {}", "The base is {} thick"),
    "min_gap": ("gap under {}", "A gap is {}"),
    "max_height": ("fins over {} tall", "A fin is {} tall"),
    "max_height_to_thickness": (
        "height over {} times the thickness",
        "A fin is {} times as tall as it is thick",
    ),
    "max_height_to_gap": ("height over {} times the gap", "A gap is {} times as deep as it is wide"),
}


def die_rules(profile: Profile, process: Process) -> Iterator[Rule]:
    for field, (value, at) in soundings(profile).items():
        bound, (name, claim) = getattr(process, field), _CLAIMS[field]
        show = (lambda ratio: f"{ratio:.3g}") if "_to_" in field else mm
        place = f"[{number_mm(at.real)}, {number_mm(at.imag)}]"
        problem = f"{claim.format(show(value))}, at {place}; the {field} limit of extrusion is {show(bound)}."
        yield Rule(
            name.format(show(bound)),
            value <= SLACK * bound if field.startswith("max") else SLACK * value >= bound,
            key="sink.profile",
            dimensions=(),
            problem=lambda problem=problem: problem,  # type: ignore[misc]
            remedy=lambda field=field: f"Change the section, or ask the die maker and set sink.shop.{field}.",  # type: ignore[misc]
            exact=True,
        )


@lru_cache(maxsize=64)
def soundings(profile: Profile) -> dict[str, Finding]:
    """By the limit of the process that bears on each. A fin or a gap is as tall as its shorter wall."""
    starts, ends = (profile.edges @ (1, 1j)).T
    lengths, along = np.abs(ends - starts), (ends - starts) / np.abs(ends - starts)
    found: dict[str, list[Finding]] = {field: [] for field in _CLAIMS}
    for edge in np.flatnonzero(lengths > MIN_WALL_LENGTH):
        points = starts[edge] + _SHARES * (ends[edge] - starts[edge])
        # In the wall's own frame, with the metal on the positive side.
        first, last = ((each - points[:, None]) / along[edge] for each in (starts, ends))
        with np.errstate(all="ignore"):
            distances = first.imag + (last.imag - first.imag) * first.real / (first.real - last.real)
        distances[(first.real <= 0) == (last.real <= 0)] = 0
        on_face = bool(profile.in_mounting_face[edge])
        for side, least, ratio in (1, "min_fin", "thickness"), (-1, "min_gap", "gap"):
            ahead = np.where(side * distances > TOLERANCE, side * distances, np.inf)
            met, across = ahead.argmin(axis=1), ahead.min(axis=1)
            facing = np.isfinite(across) & ((along[met] / along[edge]).real < PARALLEL)
            of_base = facing & (on_face | profile.in_mounting_face[met]) & (side > 0)
            found["min_base"] += zip(across[of_base].tolist(), points[of_base].tolist(), strict=True)
            facing &= ~of_base
            found[least] += zip(across[facing].tolist(), points[facing].tolist(), strict=True)
            if facing[1]:
                height = float(min(lengths[edge], lengths[met[1]]))
                found[f"max_height_to_{ratio}"].append((height / across[1], points[1]))
                found["max_height"] += [(height, points[1])] * (side > 0)
    worst = {field: max if field.startswith("max") else min for field in found}
    return {field: worst[field](each, key=lambda one: one[0]) for field, each in found.items() if each}

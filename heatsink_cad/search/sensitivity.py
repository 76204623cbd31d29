"""What one step in each input is worth, and what stops the search from taking it."""

from dataclasses import dataclass, replace

import numpy as np

from heatsink_cad.geometry.shaping import shape_sink
from heatsink_cad.search.axes import MM
from heatsink_cad.search.caps import caps_of
from heatsink_cad.search.makeability import broken_rules
from heatsink_cad.search.objectives import Candidate
from heatsink_cad.search.operating_curves import at_speed
from heatsink_cad.spec.design import Design, Route, Surface
from heatsink_cad.spec.sides import noun_of
from heatsink_cad.thermal.rating import Rating, rate

ENVELOPE_STEP, BASE_STEP, GAP_STEP = 5, 1, 5  # mm; the fins' own parameters declare theirs


@dataclass(frozen=True)
class Sensitivity:
    input: str  # "fin height"
    step: str  # "+5 mm"
    r_sa_change: float
    temperature_change: (
        float  # at the junction or the metal whose limit governs, or else the hottest junction
    )
    blocked_by: str = ""  # the rule or the end of a range that forbids the step


def sensitivities(candidate: Candidate) -> tuple[Sensitivity, ...]:
    """Both ways for each dimension; one way for the conditions."""
    design, route, base = candidate.grid.design, candidate.grid.route, candidate.rating
    index = watched(base)

    def effect(name: str, step: str, rating: Rating, blocked_by: str = "") -> Sensitivity:
        warmer = temperature_at(rating, index) - temperature_at(base, index)
        return Sensitivity(name, step, float(rating.r_sa - base.r_sa), warmer, blocked_by)

    found = [effect(*trial) for trial in _dimension_steps(candidate)]
    found.append(effect("power", "+10 %", rate(design, route, candidate.sink, power_scale=1.1)))
    for name, step, other_design, other_route in _condition_steps(candidate):
        found.append(effect(name, step, rate(other_design, other_route, candidate.sink)))
    return tuple(found)


def watched(rating: Rating) -> int:
    """The source whose limit governs, or the hottest; one past the last for the sink's own limit."""
    if rating.verdict.limited:
        return int(rating.verdict.governing)
    return int(np.argmax([temperature_at(rating, index) for index in range(len(rating.links))]))


def temperature_at(rating: Rating, index: int) -> float:
    """Temperature in K of the point that `watched` names."""
    if index == len(rating.links):
        return float(rating.hottest())
    return float(rating.temperatures(index)[2])


def _dimension_steps(candidate: Candidate) -> list[tuple[str, str, Rating, str]]:
    grid, sink = candidate.grid, candidate.sink
    already = {rule.name for rule in broken_rules(grid, sink)}
    trials = []
    steps = {name: (name, ENVELOPE_STEP, "mm") for name in grid.sides} | {
        "fin_height": (f"{grid.family.noun} height", ENVELOPE_STEP, "mm"),
        "base_thickness": ("base thickness", BASE_STEP, "mm"),
        **{each.name: (each.label, each.step, each.unit) for each in grid.family.parameters},
    }
    for name in (
        () if grid.design.sink.solid or sink.parent else grid.axes
    ):  # a finished part has no size to change
        (label, size, unit), now = steps[name], sink.dimensions[name]
        for step in (size, -size):
            value = round(now + step * (MM if unit else 1), 9)
            if value <= 0 or not now or (name == "thickness" and not sink.fin_height):
                continue
            stepped = shape_sink(sink.resized(**{name: value}), grid.design, grid.route)
            with np.errstate(all="ignore"):
                broken = [rule for rule in broken_rules(grid, stepped) if rule.name not in already]
            if any(rule.hard for rule in broken):
                continue
            blocked_by = broken[0].name if broken else ""
            blocked_by = blocked_by or grid.outside(stepped, name)
            rating = rate(grid.design, grid.route, stepped)
            for cap in caps_of(grid.design.goal):
                if cap.usage(rating.transfer) > max(1, cap.usage(candidate.rating.transfer)):
                    blocked_by = blocked_by or f"goal.{cap.key}"
            trials.append((label, f"{step:+g} {unit}".strip(), rating, blocked_by))
    return trials


def _condition_steps(candidate: Candidate) -> list[tuple[str, str, Design, Route]]:
    design, route = candidate.grid.design, candidate.grid.route
    cooling, forced_flow = design.cooling, candidate.rating.transfer.forced_flow
    better_metal = replace(route.material, conductivity=1.1 * route.material.conductivity)
    steps = [
        ("ambient", "+5 K", replace(design, ambient=design.ambient + 5), route),
        ("conductivity", "+10 %", design, replace(route, material=better_metal)),
    ]
    if cooling.h is not None:
        return [*steps, ("h", "+10 %", replace(design, cooling=replace(cooling, h=1.1 * cooling.h)), route)]
    step = 0.1 if route.finish.emissivity <= 0.5 else -0.1
    finish = replace(route.finish, emissivity=route.finish.emissivity + step)
    steps.append(("emissivity", f"{step:+g}", design, replace(route, finish=finish)))
    if forced_flow:
        steps.append(("air speed", "+10 %", at_speed(design, 1.1 * float(forced_flow.velocity)), route))
    for surface in (each for each in cooling.nearby if not each.of_board):
        moved = tuple(_further(each) if each is surface else each for each in cooling.nearby)
        name = f"gap to {noun_of(surface, candidate.rating.orientation)}"
        steps.append(
            (name, f"+{GAP_STEP} mm", replace(design, cooling=replace(cooling, nearby=moved)), route)
        )
    return steps


def _further(surface: Surface) -> Surface:
    if surface.height is None:
        return replace(surface, gap=surface.gap + GAP_STEP * MM)
    return replace(surface, height=surface.height + GAP_STEP * MM)

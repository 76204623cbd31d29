"""Whether a design needs fins at all."""

import math
from dataclasses import replace
from typing import Any

import yaml

from heatsink_cad.catalog.families import designed_families
from heatsink_cad.errors import SpecError
from heatsink_cad.search.axes import single
from heatsink_cad.search.candidate_grid import grids_of, without_fins
from heatsink_cad.search.changes import HEIGHT, Changes, setting, stated
from heatsink_cad.search.choose import Choice, choose
from heatsink_cad.search.objectives import Candidate
from heatsink_cad.search.sweep import sweep
from heatsink_cad.spec.mistakes import KeyPath, either
from heatsink_cad.spec.resolved import route_keys
from heatsink_cad.thermal.resistance_network import has_limit


def bare_plate(choice: Choice) -> Candidate | None:
    """The best plate within the spec's ranges that passes, where the search chose a sink with fins."""
    design, sink = choice.winner.grid.design, choice.winner.sink
    if sink.family.bought or choice.candidates == 1:
        return None
    if not (has_limit(design) and sink.count and sink.fin_height):
        return None
    goal = replace(design.goal, minimize="mass") if design.goal.minimize == "resistance" else design.goal
    plates = replace(without_fins(design), goal=goal)
    try:
        largest = [
            grid.with_axes(**{name: single(axis.values[-1]) for name, axis in grid.axes.items()})
            for grid in grids_of(plates)
        ]
        if all((sweep(grid, beyond_limits=True).utilisation > 1).all() for grid in largest):
            return None
        plate = choose(plates).winner
    except SpecError:  # no plate holds the holes or the sources
        return None
    return plate if plate.status() != "fail" else None


def plate_changes(plate: Candidate, winner: Candidate) -> Changes:
    """What makes the spec give the plate, with no key left that only fins would use."""
    grid, design = plate.grid, winner.grid.design
    own, routes = route_keys(grid.route), [route_keys(route) for route in design.sink.routes]
    changes: dict[KeyPath, Any] = {("sink", "family"): own.pop("family")}
    for name in (*grid.sides, "base_thickness"):
        changes |= setting(grid, name, plate.sink.dimensions[name])
    changes |= {("sink", key): value for key, value in own.items() if any(r[key] != value for r in routes)}
    changes["sink", "fin_height"] = 0
    idle = [
        HEIGHT,
        *(("sink", key) for key in (*designed_families(), "tip", "fillet", "min_gap", "diameter", "profile")),
    ]
    return changes | {path: None for path in idle if path not in changes and stated(design, path) is not None}


def plate_offer(plate: Candidate, winner: Candidate) -> str:
    """A sentence that a bare plate passes, with the keys that ask for it."""
    changes = {path[-1]: value for path, value in plate_changes(plate, winner).items()}
    keys = [f"{key}: {_in_yaml(value)}" for key, value in changes.items() if value is not None]
    ours = {row.key for row in winner.grid.design.origin.inputs if row.default}  # as a board's bounds are
    idle = [f"`{key}`" for key, value in changes.items() if value is None and f"sink.{key}" not in ours]
    dropped = f", and take out {either(idle, 'and')}" if idle else ""
    return (
        f"A bare plate passes, with no fins at all: {float(plate.rating.r_sa):.3g} K/W, "
        f"{plate.size('mass') * 1e3:.1f} g and about {plate.size('cost'):.2f} USD, against "
        f"{winner.size('mass') * 1e3:.1f} g and {winner.size('cost'):.2f} USD. "
        f"To build it, set {either(keys, 'and')}{dropped}."
    )


def _in_yaml(value: Any) -> str:
    """
    >>> _in_yaml({"conductivity": 150, "density": 2000}), _in_yaml("1050"), _in_yaml(2.5)
    ('{conductivity: 150, density: 2000}', '1050', '2.5')
    """
    if not isinstance(value, dict):
        return str(value)
    return yaml.safe_dump(
        value, default_flow_style=True, sort_keys=False, allow_unicode=True, width=math.inf
    ).strip()

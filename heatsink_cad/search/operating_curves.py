"""One sink at other powers and other air speeds."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from heatsink_cad.search.objectives import Candidate
from heatsink_cad.spec.design import Airflow, Design
from heatsink_cad.thermal.air_losses import total_pressure_drop
from heatsink_cad.thermal.rating import Rating, rate
from heatsink_cad.thermal.resistance_network import limits_temperature

SPEEDS = (0.1, 0.25, 0.5, 0.75, 1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0)  # m/s


@dataclass(frozen=True)
class PowerCurve:
    powers: np.ndarray  # all the sources together, in proportion
    rises: np.ndarray  # of the mounting face under them, over the air around the sink


@dataclass(frozen=True)
class SpeedCurve:
    speeds: np.ndarray  # approach speeds, from 0
    r_sa: np.ndarray
    pressure_drops: np.ndarray
    duct: str


def total_power(design: Design) -> float:
    return sum(source.power for source in design.sources)


def pressure_drop(rating: Rating) -> float:
    """Pressure drop across one sink and its losses, in Pa. 0 in still air."""
    return float(total_pressure_drop(rating.transfer))


def max_power(candidate: Candidate, with_margin: bool = False, derating: float = 1.0) -> float | None:
    """Total heat in W at which a temperature meets its limit, with every source in proportion.

    None with no such limit. `max_r_sa` is left out: less power does not lower R_sa.
    """
    design = candidate.grid.design
    if not limits_temperature(design, candidate.grid.route.material):
        return None
    low, high = (watts / total_power(design) for watts in (1e-5, 1e6))
    for _ in range(3):
        scales = np.geomspace(low, high, 64)
        verdict = rate(design, candidate.grid.route, candidate.sink, power_scale=scales).verdict
        allowed = verdict.r_sa_max_by_temperature * (1 - design.goal.margin * with_margin)
        within = np.asarray(verdict.r_sa * derating <= allowed)
        if not within[0]:
            return 0.0
        last = len(scales) - 2 if within.all() else int(within.argmin()) - 1
        low, high = scales[last], scales[last + 1]
    return float(low) * total_power(design)


def power_curve(candidate: Candidate, up_to: float) -> PowerCurve:
    design = candidate.grid.design
    powers = up_to * np.linspace(0, 1, 41)[1:] ** 1.5
    rating = rate(design, candidate.grid.route, candidate.sink, power_scale=powers / total_power(design))
    if np.any(rating.offset):  # a box or a held surface moves the sink's temperature at no power too
        return PowerCurve(powers, np.asarray(rating.r_sa * rating.power))
    return PowerCurve(np.append(0, powers), np.append(0, rating.r_sa * rating.power))


def at_speed(design: Design, speed: float, duct: Literal["open", "tight", "sized"] = "open") -> Design:
    """The design with air that approaches at this speed. `duct` is for a design that has none."""
    airflow = design.cooling.airflow or Airflow(duct=duct)
    at_this_speed = airflow.driven(velocity=speed)
    return replace(design, cooling=replace(design.cooling, airflow=at_this_speed, h=None))


def fan_stopped(candidate: Candidate) -> Candidate | None:
    """The same part in still air, inside its tight duct if it has one."""
    design = candidate.grid.design
    if design.cooling.airflow is None:
        return None
    grid = replace(candidate.grid, design=at_speed(design, 0.0), route=candidate.grid.route.in_other_air)
    return Candidate.rated(grid, candidate.sink)


def speed_curve(candidate: Candidate) -> SpeedCurve | None:
    design, forced_flow = candidate.grid.design, candidate.rating.transfer.forced_flow
    if design.cooling.h is not None:
        return None
    own = [float(forced_flow.velocity), 1.25 * float(forced_flow.velocity)] if forced_flow else []
    speeds = np.union1d([0.0, *SPEEDS], own)
    # What CFD found in still air says nothing of a stream, nor the other way round.
    route, is_blown = candidate.grid.route, design.cooling.airflow is not None
    ratings = [
        rate(
            at_speed(design, speed), route if (speed > 0) == is_blown else route.in_other_air, candidate.sink
        )
        for speed in speeds.tolist()
    ]
    return SpeedCurve(
        speeds,
        np.array([float(rating.r_sa) for rating in ratings]),
        np.array([pressure_drop(rating) for rating in ratings]),
        design.cooling.airflow.duct if design.cooling.airflow else "open",
    )

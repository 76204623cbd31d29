"""How the air meets a part: what drives it, and what stands on each side."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from heatsink_cad.geometry.nearby import gap_to
from heatsink_cad.spec.design import SIDES, UP, Orientation
from heatsink_cad.thermal.air import GRAVITY, Air
from heatsink_cad.thermal.rating import Rating

# By judgement. They set only the unanchored model.
_DRAUGHT = 0.4  # the usual speed of rising air, over √(g β ΔT L)
_PLUME = 0.25  # a flat sink draws as if it were taller by this share of its narrower side
_BYPASS = 0.3  # in open forced air, the clear way round the part, as a share of its size


class Side(NamedTuple):
    room: float = math.inf  # m, from the frame to a wall
    inlet: bool = False


@dataclass(frozen=True)
class Stream:
    air: Air
    rise: float  # K, of the wetted faces on average
    up: tuple[int, int, int]
    run: float  # m: the length of the air's way through the part
    speed: float  # m/s, its usual speed there
    h: float  # W/m²K on a lone plate of that length
    sides: tuple[Side, ...]  # in the order of `SIDES`
    fixed_lid: bool  # whether a wall over the tips stays where it is when they move
    flow: float = 0.0  # m³/s of forced air
    give: float = 0.0  # −d ln(flow)/d ln(pressure), were the pressure in proportion to the flow

    @classmethod
    def of(cls, rating: Rating, orientation: Orientation) -> "Stream":
        transfer, rise = rating.transfer, max(float(rating.driving_rise), 1.0)
        sink, cooling, air = transfer.sink, transfer.design.cooling, transfer.surroundings.film(rise)
        size, up = np.array([sink.width, sink.length, sink.height], float), UP[orientation]
        run = float(size @ np.abs(up) + abs(up[2]) * _PLUME * size[:2].min())
        speed = _DRAUGHT * math.sqrt(GRAVITY * rise / air.temperature * run)
        h = float(air.conductivity / run * (0.68 + 0.515 * (air.buoyancy * rise * run**3) ** 0.25))
        sides = [Side()] * 6
        for surface in cooling.nearby:
            sides[SIDES.index(surface.side)] = Side(float(gap_to(surface, sink)))
        fixed = any(surface.height is not None for surface in cooling.nearby)
        airflow, forced = cooling.airflow, transfer.forced_flow
        if not (airflow and forced) or airflow.stopped:
            return cls(air, rise, up, run, speed, h, tuple(sides), fixed)
        flow, axis = float(forced.flow), 2 if sink.axial or airflow.inlet == "tips" else 1
        if airflow.inlet == "tips" or (sink.axial and sink.base_thickness):
            sides[5], run = Side(0.0, inlet=True), float(size[:2].min() / 2)
            speed = flow / float(2 * (sink.width + sink.length) * sink.fin_height + 1e-9) * 1.5
        else:
            run, across = float(size[axis]), [each for each in range(3) if each != axis]
            duct = size[across] * (1 + 2 * _BYPASS * (airflow.duct == "open"))
            duct = np.maximum(duct, airflow.duct_size or 0)
            for each, spare in zip(across, duct - size[across], strict=True):
                for end, share in enumerate((0, 1) if each == 2 else (0.5, 0.5)):
                    sides[2 * each + end] = Side(min(sides[2 * each + end].room, float(share * spare)))
            sides[2 * axis] = Side(0.0, inlet=True)
            if airflow.duct == "open":
                flow = float(forced.velocity * duct.prod())
            speed, fixed = flow / float(duct.prod()), fixed or airflow.duct != "tight"
        swept = 0.6 * float(air.conductivity * math.sqrt(speed / run / air.kinematic_viscosity))  # Pohlhausen
        give = _give(airflow.fan.flows, airflow.fan.pressures, float(forced.flow)) if airflow.fan else 0.0
        return cls(air, rise, up, run, speed, (h**3 + swept**3) ** (1 / 3), tuple(sides), fixed, flow, give)

    @property
    def holds_the_top(self) -> bool:
        """Whether a lid, duct or fan is placed by the tips, so that the tallest must stay as tall."""
        return math.isfinite(self.sides[5].room) and not self.fixed_lid

    def mirrors(self, axis: int) -> bool:
        return not self.up[axis] and self.sides[2 * axis] == self.sides[2 * axis + 1]


def _give(flows: tuple[float, ...], pressures: tuple[float, ...], flow: float) -> float:
    """Derived, for a real pressure drop that goes as the flow to the power 1.5."""
    less, more = np.interp([0.95 * flow, 1.05 * flow], flows, pressures)
    steepness = max(10 * (less - more) / max((less + more) / 2, 1e-9), 0.0)
    return float(1 / (steepness + 0.5))

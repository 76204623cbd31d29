"""A sink in moving air: the flow is solved once, and then h for any film temperature."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.spec.design import Airflow
from heatsink_cad.thermal.air import Air
from heatsink_cad.thermal.forced_air.cores import Core
from heatsink_cad.thermal.forced_air.fan import STANDARD_DENSITY, fan_table
from heatsink_cad.thermal.notes import Accuracy, Step


@dataclass(frozen=True)
class ForcedAir:
    core: Core
    airflow: Airflow
    inlet: Air
    speed: Array

    @cached_property
    def _approach_area(self) -> Array:
        size = self.airflow.duct_size
        return size[0] * size[1] if size else self.core.face_area

    @cached_property
    def flow(self) -> Array:
        core = self.core
        if self.airflow.duct == "tight":
            return self.speed * core.free_area
        around = np.sqrt(self.speed**2 + core.head(self.speed))
        if self.airflow.duct == "open":
            return around * core.face_area
        return self.speed * core.free_area + around * np.maximum(self._approach_area - core.face_area, 0)

    @cached_property
    def velocity(self) -> Array:
        return self.flow / self._approach_area

    @cached_property
    def pressure_drop(self) -> Array:
        blocked = 1 - (self.core.free_area / self.core.face_area) ** 2
        return (
            self.inlet.density / 2 * (self.core.head(self.speed) + (0.42 + blocked) * blocked * self.speed**2)
        )

    @cached_property
    def capacity_rate(self) -> Array:
        return self.inlet.density * self.inlet.heat_capacity * self.speed * self.core.free_area

    def h(self, film: Air) -> Array:
        sink = self.core.sink
        area = sink.wetted_area
        if self.airflow.duct == "tight":
            area = area - sink.shrouded_fin_area - sink.shrouded_base_area
        units = self.core.local_h(self.speed, film) * area / self.capacity_rate
        return -np.expm1(-units) * self.capacity_rate / area

    def accuracy(self, film: Air) -> Accuracy:
        return Accuracy(f"{self.core.sink.family} fins, forced air", 0, 0.15, 0.3, 0.3)

    def steps(self, film: Air) -> list[Step]:
        return [Step("Convection", "h = ṁ cp (1 − exp(−NTU))/A", "", f"{float(self.h(film)):.3g} W/m²K")]


def forced_air(sink: Sink, airflow: Airflow, inlet: Air) -> ForcedAir:
    core = Core(sink, inlet.viscosity)
    model = ForcedAir(core, airflow, inlet, 1.0)
    for _ in range(1 if airflow.duct == "tight" and not airflow.fan else 8):
        if airflow.fan:
            load = model.pressure_drop * (STANDARD_DENSITY / inlet.density) / model.flow**1.5
            ratio = np.exp(fan_table(airflow.fan).log_flow(np.log(load))) / model.flow
        elif airflow.flow is not None:
            ratio = max(airflow.flow, 1e-12) / model.flow
        else:
            ratio = max(airflow.velocity or 0.0, 1e-9) / model.velocity
        model = ForcedAir(core, airflow, inlet, model.speed * ratio)
    return model


@dataclass(frozen=True)
class SystemCurve:
    """What a fan plot shows, in m³/s and Pa. The fan's curve is corrected to the air's density."""

    flows: Array
    pressures: Array
    fan_flows: Array  # empty with no fan
    fan_pressures: Array
    flow: float  # the operating point
    pressure: float


def system_curve(sink: Sink, airflow: Airflow, inlet: Air) -> SystemCurve:
    point, fan = forced_air(sink, airflow, inlet), airflow.fan
    line = ForcedAir(point.core, airflow, inlet, point.speed * np.linspace(1e-3, 1.5, 60))
    fan_pressures = np.array(fan.pressures if fan else ()) * inlet.density / STANDARD_DENSITY
    fan_flows = np.array(fan.flows if fan else ())
    return SystemCurve(
        line.flow, line.pressure_drop, fan_flows, fan_pressures, float(point.flow), float(point.pressure_drop)
    )

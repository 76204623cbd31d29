"""The passages between fins or pins: their size, their friction and their h."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.thermal.air import Air
from heatsink_cad.thermal.forced_air import correlations


@dataclass(frozen=True)
class Core:
    sink: Sink
    viscosity: Array

    @cached_property
    def face_area(self) -> Array:
        sink = self.sink
        return sink.footprint if sink.family == "radial" else sink.width * (sink.base_thickness + self.depth)

    @cached_property
    def depth(self) -> Array:
        return (
            self.sink.fin_length if self.sink.family == "radial" else np.maximum(self.sink.fin_height, 1e-3)
        )

    @cached_property
    def length(self) -> Array:
        return self.sink.fin_height if self.sink.family == "radial" else self.sink.length

    @cached_property
    def free_area(self) -> Array:
        sink = self.sink
        if sink.family == "radial":
            return sink.count * sink.gap * self.depth
        return (sink.width - sink.count * sink.mean_thickness) * self.depth

    @cached_property
    def diameter(self) -> Array:
        return 2 * self.sink.gap * self.depth / (self.sink.gap + self.depth)

    def head(self, speed: Array) -> Array:
        gap = self.sink.gap
        developed = correlations.friction_rectangle_shah_london(
            np.minimum(gap, self.depth) / np.maximum(gap, self.depth)
        )
        viscous = self.viscosity * self.length / self.diameter**2
        return 4 * viscous * speed * correlations.friction_developing_muzychka(developed, speed / viscous)

    def local_h(self, speed: Array, film: Air) -> Array:
        sink = self.sink
        if sink.family == "pin":
            size = sink.mean_thickness
            nusselt = correlations.nusselt_bank_zukauskas(
                speed * size / film.viscosity, film.prandtl, sink.pin_layout == "staggered"
            )
            return 2 / math.pi * nusselt * film.conductivity / size
        plate = correlations.nusselt_plate_pohlhausen(speed * self.length / film.viscosity, film.prandtl)
        return film.conductivity * np.hypot(plate / self.length, 7.54 / self.diameter)

"""The shape of a sink before holes and channels are cut: one candidate, or an array of them."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.spec.design import Family

DIMENSIONS = (
    "width", "length", "base_thickness", "fin_height", "thickness", "count", "rows", "hub_diameter", "fillet",
)  # fmt: skip


@dataclass(frozen=True)
class Sink:
    """Lengths in metres. Dimensions broadcast against each other; counts are floats too."""

    family: Family
    width: Array  # for a radial sink, width and length are both the diameter
    length: Array
    base_thickness: Array  # 0 makes a radial sink a sunflower
    fin_height: Array
    thickness: Array  # of a fin, or the size of a pin, at the tip
    count: Array  # fins, or columns of pins
    rows: Array = 1.0  # every second staggered row is shifted half a pitch and is one pin short
    hub_diameter: Array = 0.0
    fillet: Array = 0.0
    draft: float = 0.0  # radians a side
    tip: Literal["flat", "round"] = "flat"
    pin_shape: Literal["round", "square"] = "round"
    pin_layout: Literal["inline", "staggered"] = "inline"
    hub: Literal["solid", "open"] = "solid"

    @property
    def shape(self) -> tuple[int, ...]:
        return np.broadcast_shapes(*(np.shape(getattr(self, name)) for name in DIMENSIONS))

    def take(self, index: tuple[Array, ...]) -> "Sink":
        """The candidates at an index into `shape`. A dimension that they all share stays one number."""
        shape = self.shape
        values = {name: np.asarray(getattr(self, name)) for name in DIMENSIONS}
        taken = {n: v.item() if v.size == 1 else np.broadcast_to(v, shape)[index] for n, v in values.items()}
        return replace(self, **taken)

    @cached_property
    def root_thickness(self) -> Array:
        return self.thickness + 2 * math.tan(self.draft) * self.fin_height if self.draft else self.thickness

    @cached_property
    def mean_thickness(self) -> Array:
        return (self.thickness + self.root_thickness) / 2 if self.draft else self.thickness

    @cached_property
    def fin_length(self) -> Array:
        """Along the base: the whole length, a pin's size, or hub to rim."""
        if self.family == "radial":
            return (self.width - self.hub_diameter) / 2
        return self.mean_thickness if self.family == "pin" else self.length

    @cached_property
    def pitch(self) -> Array:
        """Centre to centre across the width; at the mean radius for radial fins."""
        if self.family == "radial":
            return math.pi / 2 * (self.width + self.hub_diameter) / np.maximum(self.count, 1)
        return (self.width - self.root_thickness) / np.maximum(self.count - 1, 1)

    @cached_property
    def row_pitch(self) -> Array:
        return (self.length - self.root_thickness) / np.maximum(self.rows - 1, 1)

    @cached_property
    def gap(self) -> Array:
        """Clear across the width, at half height; at the mean radius for radial fins."""
        return self.pitch - self.mean_thickness

    @cached_property
    def row_gap(self) -> Array:
        return self.row_pitch - self.mean_thickness

    @cached_property
    def fins(self) -> Array:
        """How many fins or pins there are."""
        if self.family != "pin":
            return self.count
        return self.count * self.rows - (self.rows // 2 if self.pin_layout == "staggered" else 0)

    @cached_property
    def footprint(self) -> Array:
        return self.width * self.length * (math.pi / 4 if self.family == "radial" else 1)

    @cached_property
    def hub_area(self) -> Array:
        solid = self.family == "radial" and self.hub == "solid"
        return math.pi / 4 * self.hub_diameter**2 if solid else 0.0

    @cached_property
    def mounting_area(self) -> Array:
        if self.family != "radial":
            return self.footprint
        return np.where(self.base_thickness > 0, self.footprint, self.hub_area)

    @cached_property
    def fin_section(self) -> Array:
        """Of all the fins, parallel to the base, at half height."""
        rounding = math.pi / 4 if self.family == "pin" and self.pin_shape == "round" else 1
        return rounding * self.fins * self.mean_thickness * self.fin_length

    @cached_property
    def fin_area(self) -> Array:
        """Wetted sides, ends and tips of all the fins."""
        if self.family == "pin":
            perimeter = (math.pi if self.pin_shape == "round" else 4) * self.mean_thickness
        else:
            ends = 1 if self.family == "radial" and self.hub == "solid" else 2
            perimeter = 2 * self.fin_length + ends * self.mean_thickness
        tips = np.where(self.base_thickness > 0, 1, 2).astype(np.float32) if self.family == "radial" else 1
        return self.fins * perimeter * self.fin_height + tips * self.fin_section

    @cached_property
    def base_area(self) -> Array:
        """Wetted floor, base edges and hub."""
        if self.family != "radial":
            return self.footprint - self.fin_section + 2 * (self.width + self.length) * self.base_thickness
        disc = self.footprint - self.fin_section + math.pi * self.width * self.base_thickness
        hub_side = (math.pi * self.hub_diameter - self.count * self.mean_thickness) * self.fin_height
        return np.where(self.base_thickness > 0, disc, self.hub_area) + hub_side * (self.hub == "solid")

    @cached_property
    def wetted_area(self) -> Array:
        """Every face but the mounting face."""
        return self.fin_area + self.base_area

    @cached_property
    def shrouded_fin_area(self) -> Array:
        """The part of `fin_area` that a tight duct touches."""
        if self.family == "radial":
            return self.count * self.mean_thickness * self.fin_height
        if self.family == "straight":
            return self.fin_section + 2 * self.length * self.fin_height * (self.count > 1)
        full_rows = self.rows - (self.rows // 2 if self.pin_layout == "staggered" else 0)
        flats = 2 * full_rows * self.mean_thickness * self.fin_height if self.pin_shape == "square" else 0
        return self.fin_section + flats

    @cached_property
    def shrouded_base_area(self) -> Array:
        """The part of `base_area` that a tight duct touches."""
        return (math.pi if self.family == "radial" else 2) * self.length * self.base_thickness

    @cached_property
    def envelope_volume(self) -> Array:
        return self.footprint * (self.base_thickness + self.fin_height)

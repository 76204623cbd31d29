"""Straight fins: plates along y, the outer two flush with the sides of the base."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from heatsink_cad.arrays import Array, Mask
from heatsink_cad.catalog.families import STRAIGHT
from heatsink_cad.geometry.fins.blades import blades, on_slab, tip_blend
from heatsink_cad.geometry.lanes import Clearing, Post, as_table, hit_range, over_plans, parallel_lanes
from heatsink_cad.geometry.sink import Fins, Gap, Measures, Sink

# By judgement: a fillet takes this much of a gap at most, so that a strip of floor is left between two.
FILLET_SHARE = 0.45


@dataclass(frozen=True)
class Plates(Fins):
    FAMILY = STRAIGHT

    count: Array
    thickness: Array

    def fin_length(self, sink: Sink) -> Array:
        return sink.length

    def pitch(self, sink: Sink) -> Array:
        return (sink.floor_width - sink.root_thickness) / np.maximum(self.count - 1, 1)

    def section(self, sink: Sink) -> Array:
        return self.count * sink.mean_thickness * sink.length

    def area(self, sink: Sink) -> Array:
        return 2 * self.count * (sink.length + sink.mean_thickness) * sink.fin_height + sink.fin_section

    def shrouded_area(self, sink: Sink) -> Array:
        return sink.fin_section + 2 * sink.length * sink.fin_height * (self.count > 1)

    def gaps(self, sink: Sink) -> list[Gap]:
        return [gap_across(sink, "between the fins")]

    def largest_fillet(self, sink: Sink) -> Array:
        return fillet_across(sink)

    def room_for_draft(self, sink: Sink, finless: Mask) -> Array:
        return sink.floor_length

    def posts(self, sink: Sink, clearings: Sequence[Clearing]) -> list[Post]:
        stretches = parallel_lanes(as_table(_plan(sink, clearings))).stretches()
        middle = (self.count - 1) / 2
        return [Post(float((fin - middle) * sink.pitch), start, end) for fin, start, end in stretches]

    def measure(self, sink: Sink, clearings: Sequence[Clearing]) -> Measures:
        length, pieces = self.count * sink.floor_length, self.count
        if clearings:
            length, pieces = map(sink.cast, over_plans(_standing, _plan(sink, clearings), 2 * len(clearings)))
        # The outer sides of the outer fins are flush, and have no fillet.
        fillets = sink.cast(np.where(self.count > 1, 2 - 2 / np.maximum(self.count, 1), 2))
        metal = blades(sink, sink.unless_bare(length), 2 * sink.unless_bare(pieces), fillets, tip_blend(sink))
        return on_slab(sink, metal.volume, metal.area, metal.foot)


def gap_across(sink: Sink, where: str) -> Gap:
    """Between fins, or columns of pins, that are evenly spaced across the width."""
    least = sink.cast(np.where(sink.count > 1, sink.pitch - sink.root_thickness, np.inf))
    dimensions = "width", "count", "thickness", *["fin_height"] * bool(sink.draft)
    return Gap(where, "count", least, least + sink.lean, dimensions)


def fillet_across(sink: Sink) -> Array:
    return FILLET_SHARE * (sink.pitch - np.where(sink.count > 1, sink.root_thickness, 0))


def _plan(sink: Sink, clearings: Sequence[Clearing]) -> list[Array]:
    first, half = -(sink.count - 1) / 2 * sink.pitch, sink.root_thickness / 2 + sink.foot
    columns = [sink.count, -sink.floor_length / 2, sink.floor_length / 2, sink.min_stub]
    for clearing in clearings:
        columns += hit_range(first, sink.pitch, half, clearing.x, clearing.reach)
        columns += [clearing.y - clearing.reach_y, clearing.y + clearing.reach_y]
    return columns


def _standing(table: np.ndarray) -> list[np.ndarray]:
    lanes = parallel_lanes(table)
    return [lanes.total(lanes.length, len(table)), lanes.total(lanes.standing.sum(axis=1), len(table))]

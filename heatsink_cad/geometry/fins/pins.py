"""Pins: round or square, in line or staggered, the outer ones flush with the edges of the base.

On a disc they stand where they would on its bounding square, and those that lie wholly on the disc are kept.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from heatsink_cad.arrays import Array, Mask
from heatsink_cad.catalog.families import PIN
from heatsink_cad.geometry.feasibility import HardRule, Rule
from heatsink_cad.geometry.fins.blades import BLEND_CENTROID, blades, blend, on_slab, tip_blend
from heatsink_cad.geometry.fins.disc_lattice import OnDisc
from heatsink_cad.geometry.fins.plates import FILLET_SHARE, Plates, fillet_across, gap_across
from heatsink_cad.geometry.lanes import LEDGE, Clearing, Post, as_table, hit_range, over_plans, parallel_lanes
from heatsink_cad.geometry.sink import Fins, Gap, Measures, Sink
from heatsink_cad.spec.limits import MAX_PINS

# A round pin that touched the edge of the base would pinch the floor to a point, which meshers refuse.
LAND = 0.02e-3  # m; by judgement


class _Lattice(NamedTuple):
    """Pins in line. A staggered array is two of these."""

    columns: Array
    rows: Array
    first_x: Array
    first_y: Array
    row_pitch: Array


@dataclass(frozen=True)
class Pins(Fins):
    FAMILY = PIN
    SEPARATE = True

    count: Array  # of columns
    rows: Array  # every second staggered row is shifted half a pitch and is one pin short
    thickness: Array
    shape: Literal["round", "square"] = "round"
    layout: Literal["inline", "staggered"] = "inline"

    @property
    def round(self) -> bool:
        return self.shape == "round"

    @property
    def staggered(self) -> bool:
        return self.layout == "staggered"

    @property
    def extrudable(self) -> bool:
        return not self.round

    @property
    def short_rows(self) -> Array:
        return self.rows // 2 if self.staggered else 0

    @property
    def in_end_rows(self) -> Array:
        """How many pins stand in the first and last rows together."""
        return 2 * self.count - (1 - self.rows % 2 if self.staggered else 0)

    @property
    def roundness(self) -> float:
        """Area and perimeter, over those of a square of the same size."""
        return math.pi / 4 if self.round else 1.0

    def total(self, sink: Sink) -> Array:
        if not sink.outline.CORNERED:
            return sink.cast(sum(disc.total() for disc in self._discs(sink)))
        return (self.count * self.rows - self.short_rows) * (self.count > 0)

    def as_rated(self, sink: Sink) -> Sink:
        """Pins of no height leave a bare plate. The models of plates cover a rectangular one."""
        if np.any(sink.fin_height) or not sink.outline.CORNERED:
            return sink
        return replace(sink, fins=Plates(0 * self.count, self.thickness))

    def fin_length(self, sink: Sink) -> Array:
        return sink.mean_thickness

    def pitch(self, sink: Sink) -> Array:
        return (sink.floor_width - self._flush_size(sink)) / np.maximum(self.count - 1, 1)

    def row_layout(self, sink: Sink) -> tuple[Array, Array]:
        return self.rows, (sink.floor_length - self._flush_size(sink)) / np.maximum(self.rows - 1, 1)

    def section(self, sink: Sink) -> Array:
        return sink.fin_count * (self.roundness * sink.mean_thickness**2)

    def area(self, sink: Sink) -> Array:
        side = 4 * self.roundness * sink.mean_thickness * sink.fin_height
        return sink.fin_count * side + sink.fin_section

    def shrouded_area(self, sink: Sink) -> Array:
        if self.round or not sink.outline.CORNERED:
            return sink.fin_section
        return sink.fin_section + 2 * (self.rows - self.short_rows) * sink.mean_thickness * sink.fin_height

    def shrouded_base_area(self, sink: Sink) -> Array:
        """A duct's flat walls only graze a disc."""
        return super().shrouded_base_area(sink) if sink.outline.CORNERED else 0.0

    def gaps(self, sink: Sink) -> list[Gap]:
        across, along = gap_across(sink, "between columns of pins"), sink.cast(self._gap_between_rows(sink))
        dimensions = "length", "rows", *across.dimensions[0 if self.staggered else 2 :]
        return [across, Gap("between rows of pins", "rows", along, along + sink.lean, dimensions)]

    def largest_fillet(self, sink: Sink) -> Array:
        """Round pins move in to make room for theirs, which narrows the gaps."""
        if sink.cross_cut:
            return fillet_across(sink)
        side = np.minimum(sink.floor_width, sink.floor_length)
        room = np.minimum(sink.least_gap, side - sink.root_thickness)
        if not self.round:
            return FILLET_SHARE * room
        gaps = np.minimum(*(np.where(n > 1, n - 1, np.inf) for n in (self.count, self.rows)))
        return FILLET_SHARE * (room - 4 * LAND) / (1 + (1.8 if self.staggered else 0.9) / gaps)

    def room_for_root(self, sink: Sink) -> Array:
        return np.minimum(sink.floor_width, sink.floor_length) - 2 * LAND * self.round

    def rules(self, sink: Sink, finless: Mask) -> Iterator[Rule]:
        yield from super().rules(sink, finless)
        yield HardRule(
            f"over {MAX_PINS:,} pins",
            (sink.fin_count <= MAX_PINS) | finless,
            key=self.FAMILY.path("count"),
            dimensions=("count", "rows"),
            problem=lambda: f"There are {sink.fin_count:,.0f} pins, and the limit is {MAX_PINS:,}.",
            remedy=lambda: "Use fewer columns or rows.",
        )
        if sink.outline.CORNERED:
            return
        yield HardRule(
            "no pin on the disc",
            (sink.fin_count > 0) | finless,
            key=self.FAMILY.path("count"),
            dimensions=("count", "rows", "width", "thickness"),
            problem=lambda: f"None of {self.count:.0f} × {self.rows:.0f} pins lies wholly on the round base.",
            remedy=lambda: "Use more columns or rows: they span the square round the base.",
        )

    def posts(self, sink: Sink, clearings: Sequence[Clearing]) -> list[Post]:
        if not sink.outline.CORNERED:
            return self._posts_on_disc(sink, clearings)
        half, land = float(sink.root_thickness) / 2, self._flush_size(sink) / 2 + LAND * self.round
        max_x, max_y = float(sink.floor_width / 2 - land), float(sink.floor_length / 2 - land)
        pins = []
        for lattice in self._lattices(sink):
            _, _, first_x, first_y, step = map(float, lattice)
            for column, start, end in parallel_lanes(as_table(_plan(sink, lattice, clearings))).stretches():
                x = min(max(first_x + column * float(sink.pitch), -max_x), max_x)
                for row in range(round(start), round(end)):
                    y = min(max(first_y + row * step, -max_y), max_y)
                    pins.append(Post(x, y - half, y + half, round=self.round))
        return pins

    def measure(self, sink: Sink, clearings: Sequence[Clearing]) -> Measures:
        pins = sink.fin_count
        if clearings:
            plans = [_plan(sink, lattice, clearings) for lattice in self._lattices(sink)]
            if sink.outline.CORNERED:
                pins = sink.cast(sum(over_plans(_standing, plan, 2 * len(clearings))[0] for plan in plans))
            else:
                pins = sink.cast(sum(map(OnDisc.standing, self._discs(sink), plans)))
        pins = sink.unless_bare(pins)
        volume, area, foot = round_pin(sink) if self.round else self._square_pin(sink)
        return on_slab(sink, pins * volume, pins * area, pins * foot)

    def _flush_size(self, sink: Sink) -> Array:
        """What stands flush with the edge: a square pin's side, but a round pin's fillet."""
        return sink.root_thickness + 2 * sink.foot if self.round else sink.root_thickness

    def _gap_between_rows(self, sink: Sink) -> Array:
        """At the root, from a pin to the nearest in another row."""
        size, across, along = sink.root_thickness, sink.pitch / 2, sink.row_pitch
        if not self.staggered:
            return np.where(self.rows > 1, along - size, np.inf)
        # Between square pins, it is what a cutter or a fillet has to pass through.
        diagonal = (np.hypot(across, along) if self.round else np.maximum(across, along)) - size
        next_row = np.where((self.rows > 1) & (self.count > 1), diagonal, np.inf)
        return np.minimum(next_row, np.where(self.rows > 2, 2 * along - size, np.inf))

    def _lattices(self, sink: Sink) -> list[_Lattice]:
        x, y = -(self.count - 1) / 2 * sink.pitch, -(self.rows - 1) / 2 * sink.row_pitch
        if not self.staggered:
            return [_Lattice(self.count, self.rows, x, y, sink.row_pitch)]
        short, step = self.short_rows, 2 * sink.row_pitch
        return [
            _Lattice(self.count, self.rows - short, x, y, step),
            _Lattice(np.maximum(self.count - 1, 0), short, x + sink.pitch / 2, y + sink.row_pitch, step),
        ]

    def _discs(self, sink: Sink) -> list[OnDisc]:
        """One for each of `_lattices`."""
        radius: Array = 1.0
        half: Array = 0.0
        if not self.round:
            span = np.maximum(sink.floor_width - sink.root_thickness, LAND)
            radius, half = sink.floor_width / span, (sink.root_thickness + 2 * sink.foot) / span
        stride = 2 if self.staggered else 1
        return [OnDisc(self.count, self.rows, shifted, stride, radius, half) for shifted in range(stride)]

    def _posts_on_disc(self, sink: Sink, clearings: Sequence[Clearing]) -> list[Post]:
        half, radius = float(sink.root_thickness) / 2, float(sink.floor_width) / 2 - LAND
        foot, pins = half + float(sink.foot), []
        for lattice, disc in zip(self._lattices(sink), self._discs(sink), strict=True):
            _, _, first_x, first_y, step = map(float, lattice)
            for column, start, end in parallel_lanes(as_table(_plan(sink, lattice, clearings))).stretches():
                first, stop = map(float, disc.row_range(column))
                for row in range(round(max(start, first)), round(min(end, stop))):
                    x, y = first_x + column * float(sink.pitch), first_y + row * step
                    out = math.hypot(x, y)
                    farthest = out + foot if self.round else math.hypot(abs(x) + foot, abs(y) + foot)
                    if farthest > radius and out > LAND:  # moved in, to leave the land
                        x, y = (place * (1 - (farthest - radius) / out) for place in (x, y))
                    pins.append(Post(x, y - half, y + half, round=self.round))
        return pins

    def _square_pin(self, sink: Sink) -> tuple[Array, Array, Array]:
        """Volume, wetted area and foot of the average pin: a short fin, with fillets on its ends too."""
        # Of a pin's two sides across, and its two along, those that are not flush and so have a fillet.
        pins, root = np.maximum(sink.fin_count, 1), sink.root_thickness
        flush = sink.outline.CORNERED
        across = sink.cast(2 - 2 * flush * (self.rows - self.short_rows) * (self.count > 1) / pins)
        blade = blades(sink, root, 2.0, across, tip_blend(sink))
        if sink.cross_cut or not np.any(sink.fillet):
            return blade.volume, blade.area, blade.foot
        along = sink.cast(2 - flush * self.in_end_rows * (self.rows > 1) / pins)
        fillet = blend(sink.fillet, sink.draft)
        mitre = along * across * fillet.leg
        return (
            blade.volume + fillet.area * (along * root + 2 * BLEND_CENTROID * mitre),
            blade.area + (along * root + 2 * mitre) * (fillet.arc - fillet.leg),
            blade.foot + fillet.leg * (along * root + mitre),
        )


def _plan(sink: Sink, lattice: _Lattice, clearings: Sequence[Clearing]) -> list[Array]:
    """A column of pins is a fin whose length is counted in rows."""
    half = sink.root_thickness / 2 + sink.foot
    columns = [lattice.columns, 0.0, lattice.rows, 0.5]
    for clearing in clearings:
        reach = clearing.reach + LEDGE if clearing.x is None else clearing.reach
        columns += hit_range(lattice.first_x, sink.pitch, half, clearing.x, reach)
        along = reach if clearing.along is None else clearing.along
        columns += hit_range(lattice.first_y, lattice.row_pitch, half, clearing.y, along)
    return columns


def _standing(table: np.ndarray) -> list[np.ndarray]:
    lanes = parallel_lanes(table)
    return [lanes.total(lanes.length, len(table))]


def round_pin(sink: Sink) -> tuple[Array, Array, Array]:
    """Volume, wetted area and foot. The blends are rings, measured by Pappus's theorems."""
    size, root, height = sink.thickness, sink.root_thickness, sink.fin_height
    fillet, tip, sine = blend(sink.fillet, sink.draft), tip_blend(sink), math.sin(sink.draft)
    volume = (size**2 + size * root + root**2) * height / 12
    volume = volume + fillet.area * (root + 2 * BLEND_CENTROID * fillet.leg * (1 - sine))
    volume = volume - tip.area * (size - 2 * BLEND_CENTROID * tip.leg * (1 - sine))
    area = sink.mean_thickness * height / math.cos(sink.draft) + size**2 / 4
    area = area + fillet.arc * (root + 2 * fillet.leg) - 2 * fillet.radius**2 * (1 - sine)
    area = area - fillet.leg * (root - fillet.leg * sine)
    area = area + 2 * tip.radius**2 * (1 - sine) - tip.leg**2 * (3 + sine)
    return math.pi * volume, math.pi * area, math.pi / 4 * (root + 2 * fillet.leg) ** 2

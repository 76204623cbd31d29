"""One base twice, on the same cells: as it is carved, and whole under even fins, as the series takes it."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from heatsink_cad.geometry.sink import Fins, Sink
from heatsink_cad.geometry.underside.plan import Plan
from heatsink_cad.spec.design import Source
from heatsink_cad.thermal.carved.cells import Cells
from heatsink_cad.thermal.carved.ground import Ground
from heatsink_cad.thermal.carved.seats import MIN_THICKNESS, Seat, through_slab
from heatsink_cad.thermal.carved.sheet import Metal, Sheet
from heatsink_cad.thermal.conduction.lower_bound import fin_start
from heatsink_cad.thermal.conduction.modes import within


class Blank(NamedTuple):
    """All that the sheets need to know of a sink, but for its base's thickness. Lengths are in m."""

    box: tuple[tuple[float, float], tuple[float, float]]
    cornered: bool
    continuous: bool  # whether the fins carry heat along themselves
    start: float | None  # the radius from which they radiate, if they do
    hub: float  # the height of a solid hub within that, as far as heat from the base uses it

    @classmethod
    def of(cls, sink: Sink[Fins, float], continuous: bool) -> "Blank":
        (left, right), (near, far), _ = sink.bounds
        start = float(fin_start(sink)) if sink.axial else None
        hub = min(float(sink.fin_height), start) if sink.hub and start else 0.0
        box = (float(left), float(right)), (float(near), float(far))
        return cls(box, sink.outline.CORNERED, continuous, start, hub)

    def whole(self, cells: Cells, thickness: float) -> Metal:
        x, y = np.meshgrid(cells.x, cells.y, sparse=True)
        radius = np.hypot(x, y) + 1e-9
        inside = np.ones(radius.shape) if self.cornered else 1.0 * (radius < self.box[1][1])
        if self.start is None:
            return Metal(thickness * inside, thickness * inside, inside, (0.0, float(self.continuous)))
        metal = inside * (thickness + np.clip(self.start - radius, 0, self.hub))
        fins = inside * (radius > self.start) * self.start / radius
        return Metal(metal, metal, fins, ((x / radius) ** 2, (y / radius) ** 2))

    def over(self, source: Source) -> float:
        """The thickness that a solid hub adds above a source."""
        return min(max(2 * ((self.start or 0.0) - math.hypot(*source.at)), 0), self.hub)


class Whole:
    """The sheet of an uncut base. With no hub it is that of any thickness, scaled."""

    def __init__(self, blank: Blank, thickness: float, sources: Sequence[Source], lanes: bool) -> None:
        self.cells, self.thickness = Cells(blank.box, sources), thickness
        self.sheet = Sheet(self.cells, blank.whole(self.cells, thickness), sources, False, lanes)


class Base:
    """`seats` has None for a source that covers the face."""

    def __init__(
        self,
        blank: Blank,
        thickness: float,
        whole: Whole,
        sources: Sequence[Source],
        seats: Sequence[Seat | None],
        cut: tuple[Ground, Plan] | None,
    ) -> None:
        self.blank, self.thickness, self.whole, self._cut = blank, thickness, whole, cut
        self._sources, self._seats = sources, seats

    @cached_property
    def local(self) -> np.ndarray:
        """k R in 1/m that each source's seat adds to its own rise, beyond what the series gave it."""
        found = np.zeros(len(self._sources))
        for index, (source, seat) in enumerate(zip(self._sources, self._seats, strict=True)):
            if seat and source.size:
                slab = max(self.thickness + self.blank.over(source), MIN_THICKNESS)
                width, length = (
                    max(within(high - low, (at - (low + high) / 2, side))[1], MIN_THICKNESS)
                    for (low, high), at, side in zip(self.blank.box, source.at, source.size, strict=True)
                )
                found[index] = seat.resistance(slab) - through_slab((width, length), slab)
        return found

    @cached_property
    def sheet(self) -> Sheet:
        cells = self.whole.cells
        metal = self.blank.whole(cells, self.thickness)
        if self._cut:
            ground, plan = self._cut
            places = ground.places(cells.x, cells.y[:, None])
            there = ground.metal.take(places) & (metal.across > 0)
            for piece in plan.loose:
                there &= ~shapely.contains_xy(piece, cells.x, cells.y[:, None])
            across, along = (
                there * np.maximum(metal.across - each.take(places).clip(-1), MIN_THICKNESS)
                for each in ground.live_ceilings
            )
            metal = Metal(across, along, metal.fins * (there & ground.finned.take(places)), metal.carried)
        feet = [
            seat.foot if seat else source for source, seat in zip(self._sources, self._seats, strict=True)
        ]
        return Sheet(cells, metal, feet, True, self.whole.sheet.lanes is not None)

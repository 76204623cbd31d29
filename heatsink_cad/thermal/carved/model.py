"""What an underside adds to the rises that a method finds for a flat, whole base.

That method is given the fins that are left, spread evenly, and each patch unturned. The same sink is solved
as a sheet, and so is the true one. Their difference is added, so most of the sheet's own error cancels.
"""

import math
from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np
import shapely

from heatsink_cad.arrays import Array
from heatsink_cad.geometry.features.patches import on_patch
from heatsink_cad.geometry.features.underside import plans_of
from heatsink_cad.geometry.sink import Measures, Sink
from heatsink_cad.spec.design import Design, Route, Source
from heatsink_cad.thermal.carved.bases import Base, Blank, Whole
from heatsink_cad.thermal.carved.ground import Ground, ground_of
from heatsink_cad.thermal.carved.seats import Seat, seat_of
from heatsink_cad.thermal.conduction.batch import Batch, distinct
from heatsink_cad.thermal.conduction.fins import FinArray
from heatsink_cad.thermal.conduction.interface import HeatedSink
from heatsink_cad.thermal.conduction.lower_bound import ROUNDING, fin_start, max_conductance
from heatsink_cad.thermal.conduction.rectangular import StripSeries
from heatsink_cad.thermal.conduction.warming import local_gain
from heatsink_cad.thermal.records import Step

MEMORY = 60_000  # sheets times the square of four more than their sources: about 200 MB
BLOCK = 256  # candidates; tuned for speed
WIDEST_MARGIN = 2e-3  # m that a pedestal is wider than its patch, draft aside; by judgement
BOUND_KEPT = 0.97  # tuned, as the margins of `conduction.lower_bound` are

Made = TypeVar("Made")
_remembered: OrderedDict[Hashable, Any] = OrderedDict()


def _once(key: Hashable, make: Callable[[], Made], sources: int) -> Made:
    found = _remembered.pop(key, None)
    _remembered[key] = found = make() if found is None else found
    while len(_remembered) > 8 + MEMORY / max(sources + 4, 10) ** 2:
        _remembered.popitem(last=False)
    return found  # type: ignore[no-any-return]


@dataclass(frozen=True, eq=False)
class Carved:
    """The `Carving` of one design and route."""

    design: Design
    route: Route
    fins_kept: Array  # the share of the fins' area that is left, on each candidate

    def added_to(self, heated: HeatedSink, batch: Batch) -> np.ndarray:
        added = np.full((len(heated.sources) + 1, len(batch.h)), np.nan)
        fins = FinArray(batch, heated.method.THIN_AXES)
        for base, rows in self._bases(heated, batch):
            for start in range(0, len(rows), BLOCK):
                block = rows[start : start + BLOCK]
                added[:, block] = 0.0
                if base.thickness:
                    carved, whole = _amplitudes(base, fins, block)
                    added[:, block] = base.sheet.observers @ carved.T - base.whole.sheet.observers @ whole.T
            added[:-1, rows] += base.local[:, None] * batch.powers[:, rows] / batch.conductivity[rows]
        return added

    def rise_at(self, heated: HeatedSink, points: np.ndarray) -> np.ndarray:
        batch = heated.batch()
        base, rows = next(self._bases(heated, batch))
        added = np.zeros(points.shape[1])
        if base.thickness:
            carved, whole = _amplitudes(base, FinArray(batch, heated.method.THIN_AXES), rows)
            added += base.sheet.at(carved[0], points) - base.whole.sheet.at(whole[0], points)
        local = base.local * batch.powers[:, 0] / batch.conductivity[0]
        for source, rise in zip(heated.sources, local, strict=True):
            if source.size:
                across, along = map(np.abs, on_patch(source, *points))
                added += rise * ((across <= source.size[0] / 2) & (along <= source.size[1] / 2))
        if plans := plans_of(heated.sink, self.design, self.route):
            cut = plans.plans[0].relief.removed
            added[shapely.contains_xy(cut, *points)] = np.nan
        return added

    def lower_bound(self, heated: HeatedSink) -> Array:
        """Metal and fins that are cut away can only raise R_sa, so the uncut sink's floor still holds.

        A pedestal may lower it, by stiffening the sheet: at most by all the spreading inside its own
        patch, 1 / (8 π k t), and by twice its share of the base for heat that passes it.
        """
        sink, k, kept = heated.sink, heated.conductivity, np.clip(self.fins_kept, 0.05, 1)
        rate = None if heated.capacity_rate is None else heated.capacity_rate / kept
        areas = Measures(*(each / kept for each in vars(heated.measures).values()))
        uncut = replace(heated, measures=areas, capacity_rate=rate)
        floor, least = heated.method.lower_bound(uncut), _isothermal(uncut)
        rough = np.minimum(floor / least, 1)  # the method's own margin, as with very few fins
        least = least * rough
        stiff = inside = columns = 0.0
        for source, share in zip(heated.sources, map(float, heated.powers), strict=True):
            if source.size and (source.pedestal or source.angle):
                area = math.prod(side + WIDEST_MARGIN + abs(source.pedestal) for side in source.size)
                stiff, inside = stiff + area, inside + share**2
                columns += share**2 * source.pedestal / area / (3 if source.pedestal > 0 else 1)
        spreading = (floor - least) * np.maximum(1 - 2 * stiff / sink.footprint, 0)
        spreading = np.maximum(spreading - inside / (8 * math.pi * k * (sink.base_thickness + 1e-9)), 0)
        carved = least + np.maximum(BOUND_KEPT * spreading + columns / k, 0)
        return sink.cast(np.maximum(carved, rough * _isothermal(heated)))

    def steps(self, heated: HeatedSink) -> list[Step]:
        batch = heated.batch()
        (base, _), powers = next(self._bases(heated, batch)), batch.powers[:, 0]
        added, local = self.added_to(heated, batch)[:-1, 0], base.local * powers / batch.conductivity[0]
        found = []
        for source, power, whole, own in zip(heated.sources, powers, added, local, strict=True):
            name = f"What the underside adds under {source.name}, at {power:.3g} W"
            whole, own = round(whole, 6) + 0.0, round(own, 6) + 0.0
            found.append(
                Step(
                    name,
                    "Δθ = Δθ_sheet + Δθ_seat",
                    f"{whole - own:.3g} + {own:.3g}",
                    f"{whole:.3g} K",
                    "The base as a sheet, cut less whole, by finite volumes; and the pedestal as a column",
                    "fins that are close enough to act as a layer",
                )
            )
        return found

    def _bases(self, heated: HeatedSink, batch: Batch) -> Iterator[tuple[Base, np.ndarray]]:
        """Each base that can exist, with the candidates on it."""
        sink, lanes = batch.sink, batch.warming and heated.method.WARMS_AIR
        columns: list[Array] = [sink.width, sink.length, sink.base_thickness]
        if sink.axial:
            columns += [fin_start(sink), np.minimum(sink.fin_height, fin_start(sink)) * bool(sink.hub)]
        # In whole µm, so that single precision finds the same base.
        sizes, which = distinct(*(np.nan_to_num(np.broadcast_to(c, batch.h.shape)).round(6) for c in columns))
        order = np.argsort(which, kind="stable")
        patches = tuple((each.name, each.size, each.at, each.angle, each.pedestal) for each in heated.sources)
        for size, rows in zip(sizes, np.split(order, np.cumsum(np.bincount(which))[:-1]), strict=True):
            if min(size[:2]) > 0 and min(size) >= 0 and max(size) < 1e3:
                one = sink.take((rows[0],)).converted(lambda value: round(float(value), 6))
                yield self._base(one, heated, patches, lanes), rows

    def _base(self, sink: Sink[Any, Any], heated: HeatedSink, patches: Hashable, lanes: bool) -> Base:
        blank, thickness = Blank.of(sink, heated.method.THIN_AXES == 1), sink.base_thickness
        sources = heated.sources
        plans = plans_of(sink, self.design, self.route)
        cut = (ground_of(plans.plans[0]), plans.plans[0]) if plans else None
        ground, own = cut[0] if cut else None, thickness if blank.hub and thickness else 1.0

        def make() -> Base:
            whole = _once(
                (blank, own, patches, lanes), lambda: Whole(blank, own, sources, lanes), len(sources)
            )
            seats = _once((ground, patches), lambda: _seats(sources, ground), len(sources))
            return Base(blank, thickness, whole, sources, seats, cut)

        return _once((blank, thickness, patches, lanes, ground), make, len(sources))


def _seats(sources: Sequence[Source], ground: Ground | None) -> list[Seat | None]:
    return [seat_of(source, ground) if source.size else None for source in sources]


def _amplitudes(base: Base, fins: FinArray, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """On the carved sheet, and on the whole one."""
    scale = base.thickness / base.whole.thickness
    return base.sheet.amplitudes(fins, rows), base.whole.sheet.amplitudes(fins, rows, scale)


def _isothermal(heated: HeatedSink) -> Array:
    """No more than R_sa with the whole base at one temperature, in K/W. Warm air as in `series_bound`."""
    h = heated.h
    if heated.capacity_rate is not None:
        h = h * local_gain(heated.ntu()) / (1 + 0.46 * heated.ntu())
    if not isinstance(heated.method, StripSeries):  # a hub, say, feeds its fins all the way up
        return ROUNDING / (h * heated.measures.wetted_area)
    return ROUNDING / max_conductance(heated, h, heated.method.LAYER.CONTINUOUS)[0]

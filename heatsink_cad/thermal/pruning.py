"""Cheap limits on what `rate` would answer, so that a search can set candidates aside and stay exact."""

from dataclasses import replace
from functools import reduce

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.geometry.sink import Measures, Sink
from heatsink_cad.spec.design import Design, Route
from heatsink_cad.thermal.best_case import best_case
from heatsink_cad.thermal.conduction import HeatedSink, min_resistance
from heatsink_cad.thermal.enclosure.outside import as_mounted
from heatsink_cad.thermal.fins import MODELS
from heatsink_cad.thermal.heat_balance import Shedding, held_rises
from heatsink_cad.thermal.pulses import air_load, duty
from heatsink_cad.thermal.rating import conductivity_at, losing_faces
from heatsink_cad.thermal.resistance_network import allowed_rises, link_of
from heatsink_cad.thermal.surface_transfer import SurfaceTransfer
from heatsink_cad.thermal.surroundings import Surroundings, surroundings_of

SLACK = 1.002  # tuned: covers single precision


class Bounds:
    def __init__(self, design: Design) -> None:
        self.design = as_mounted(design)
        self.full_power = sum(source.power for source in design.sources)
        self.mean_power = sum(source.power * duty(source) for source in design.sources)
        self.shares = tuple(source.power / self.full_power for source in design.sources)
        self.surroundings: Surroundings = surroundings_of(design, air_load(design.sources))
        # With pulses or boards, each source's share of the heat depends on the sink.
        self.usable = len(design.sources) == 1 or not any(s.pulse or s.board for s in design.sources)
        # Other heat may flow through the sink into a board, and R_sa then has no bound.
        box, held = design.cooling.enclosure, held_rises(design, self.surroundings.temperature)
        if (held or (box and box.other_power)) and any(source.board for source in design.sources):
            self.usable = False

    def highest_target(self, route: Route) -> float:
        """Upper bound on any target R_sa, in K/W."""
        goal = self.design.goal
        boarded = any(source.board for source in self.design.sources)
        highest = self._highest_with_board() if boarded else self._highest_allowed(route)
        return min(highest, goal.max_r_sa or np.inf) * (1 - goal.margin)

    def _highest_with_board(self) -> float:
        """Only a source's own limits count: under one on the sink, a worse interface allows a higher R_sa."""
        source, *others = self.design.sources
        if others or source.pulse:
            return np.inf
        link = link_of(source)
        rise = min(link.allowed_rises(source, self.surroundings.temperature))
        heat = source.power - link.board_heat(rise)
        return float(max(rise, 0) / heat) if heat > 0 else np.inf

    def _highest_allowed(self, route: Route) -> float:
        """If each source keeps its limit, so does their mean."""
        links = [link_of(source) for source in self.design.sources]
        *allowed, hottest = allowed_rises(self.design, self.surroundings.temperature, links, route.material)
        if min(*allowed, hottest) <= 0:
            return 0.0
        mean = sum(
            share * min(rise, hottest) for share, rise in zip(self.shares, allowed, strict=True) if share
        )
        # One pulse alone has no mean power: a heavy enough sink may have any R_sa.
        return float(mean / self.mean_power) if self.mean_power else np.inf

    def min_resistance(self, route: Route, sink: Sink, measures: Measures, ceiling: float) -> Array:
        """Lower bound on R_sa, in K/W, that holds for every candidate whose R_sa is at most `ceiling`.

        Such a candidate's surface rises by less than power × ceiling, and h grows with the rise, so one
        evaluation there stands in for the heat balance.
        """
        rise = self.full_power * max(ceiling, 0.0)
        sink = sink.fins.as_rated(sink).converted(_single)
        measures = replace(measures, **{name: _single(getattr(measures, name)) for name in _AREAS})
        transfer = SurfaceTransfer(self.design, route, sink, measures, self.surroundings)
        faces = losing_faces(transfer)
        ways = [Shedding(transfer, way) for way in self.design.cooling.orientations]
        losses, offsets = zip(*(best_case(way, ceiling) for way in ways), strict=True)
        # With an offset, the hottest orientation need not be the one of least conductance.
        either = np.minimum if ways[0].is_plain else np.maximum
        conductance = reduce(either, [loss.total for loss in losses]) * SLACK
        # Air that warms can favour an upstream source, so the bound takes the most that it could warm.
        warms = transfer.forced_flow and not transfer.blown
        effectiveness = transfer.effectiveness(losses[0].forced * SLACK) if warms else None
        capacity_rate = None if effectiveness is None else conductance / (effectiveness + 1e-6)
        h = conductance / faces.wetted_area
        cold = self.surroundings.temperature
        conductivity = float(max(conductivity_at(route.material, t) for t in (cold, cold + rise)))
        method, heat = MODELS[sink.family.name].conduction, (self.design.sources, self.shares, capacity_rate)
        heated = HeatedSink(method, sink, faces, conductivity, h, *heat, uneven=transfer.uneven)
        bound = min_resistance(replace(heated, carving=transfer.carving))
        if ways[0].is_plain:
            return bound
        at_surface = (1 / (loss.total * SLACK) + offset for loss, offset in zip(losses, offsets, strict=True))
        return reduce(np.maximum, at_surface, bound + reduce(np.minimum, offsets))


_AREAS = ("fin_section", "fin_area", "base_area")


def _single(value: Array) -> Array:
    return np.asarray(value, np.float32) if np.size(value) > 1 else float(np.asarray(value).item())

"""The pedestals, bosses, pockets, windows and trim that fit a base to what lies under it.

A `Layout` holds what every candidate shares. A `Plan` is that on one outline and thickness of base, and its
`relief` is what a `Part` carries. This loads Shapely, so import it only for a design with an underside.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.geometry.lanes import Clearing
from heatsink_cad.geometry.sink import Measures, Sink
from heatsink_cad.geometry.underside.layout import Layout
from heatsink_cad.geometry.underside.plan import Plan, plan_of
from heatsink_cad.geometry.underside.records import BoardBoss, Contact, Pedestal, Pocket, Relief, Window
from heatsink_cad.geometry.underside.remembered import layout_of
from heatsink_cad.spec.design import Design, Route

__all__ = [
    "BoardBoss",
    "Contact",
    "Layout",
    "Pedestal",
    "Plans",
    "Pocket",
    "Relief",
    "Window",
    "layout_of",
    "plans_of",
]

MIN_SIDE = 1e-4  # m; stands for the size of a candidate that has none, which the rules refuse


@dataclass(frozen=True)
class Plans:
    """The distinct plans among an array of candidates."""

    sink: Sink
    layout: Layout
    plans: list[Plan]
    index: np.ndarray  # of each candidate's plan. It broadcasts with the sink's dimensions

    def each(self, figure: Callable[[Plan], Any]) -> Any:
        """A figure of every candidate's plan: one number, where they all agree."""
        values = np.array([figure(plan) for plan in self.plans])
        return values[0].item() if np.all(values == values[0]) else values[self.index]

    @property
    def clearings(self) -> list[Clearing]:
        """Where windows and trim leave no fins."""
        boxes = np.zeros((len(self.plans), max(len(plan.boxes) for plan in self.plans), 4))
        for row, plan in zip(boxes, self.plans, strict=True):
            row[: len(plan.boxes)] = plan.boxes
        centres, reaches = (boxes[..., :2] + boxes[..., 2:]) / 2, (boxes[..., 2:] - boxes[..., :2]) / 2
        found = []
        for columns in np.concatenate([centres, reaches], axis=-1).transpose(1, 2, 0):
            x, y, reach, along = (float(c[0]) if np.all(c == c[0]) else c[self.index] for c in columns)
            found.append(Clearing(x, y, reach, along=along))
        return found

    @property
    def through_volume(self) -> Array:
        """Of the base that windows and trim take, in m³."""
        sink = self.sink
        area = sink.cast(self.each(lambda plan: plan.lost_area))
        if sink.end_slope:  # the edge that goes leant in
            area = (
                area
                - sink.cast(self.each(lambda plan: plan.lost_edge)) * (sink.slope / 2) * sink.base_thickness
            )
        return area * sink.base_thickness

    @property
    def pocket_volume(self) -> Array:
        return self.sink.cast(self.each(lambda plan: plan.pocket_volume))

    @property
    def wall_area(self) -> Array:
        """Of the sides of pedestals, bosses and pockets, in m²."""
        bosses = sum(math.pi * boss.diameter * boss.height for boss in self.layout.bosses)
        return self.sink.cast(bosses + self.each(lambda plan: plan.wall_area))

    @property
    def standing_volume(self) -> Array:
        """Of the pedestals and bosses, in m³."""
        bosses = 0.0
        for boss in self.layout.bosses:
            low, high = boss.diameter, boss.diameter + 2 * self.layout.tooling.slope * boss.height
            bosses += math.pi / 12 * boss.height * (low**2 + low * high + high**2)
        return self.sink.cast(bosses + self.each(lambda plan: plan.pedestal_volume))

    def left_across(self, y: Array) -> Array:
        """The share of the outline's width at y that the trim leaves."""
        share: Array = 0.0
        for place in np.unique(np.round(np.nan_to_num(y), 6)).tolist():
            left = self.each(partial(Plan.left_across, y=place))
            share = np.where(np.abs(y - place) < 1e-6, left, share)
        return self.sink.cast(share)

    def measured(self, body: Measures) -> Measures:
        """The walls of windows are wetted, as the base's edges are. All that faces the board is not."""
        sink = self.sink
        walls = sink.cast(self.each(lambda plan: plan.added_edge)) * sink.base_thickness
        area = body.base_area + walls - sink.cast(self.each(lambda plan: plan.lost_area))
        added = self.standing_volume - self.pocket_volume - self.through_volume
        return replace(body, base_area=area, volume=body.volume + added)


def plans_of(sink: Sink, design: Design, route: Route) -> Plans | None:
    """None for a design with no underside, and for stock, which is used as it comes."""
    if design.underside is None or route.profile:
        return None
    layout, outline = layout_of(design, route), sink.outline
    roofed = layout.roofed(np.nan_to_num(sink.base_thickness))
    if roofed.min() == roofed.max():
        roofed = roofed.max()
    # In whole µm, so that single precision finds the same plan.
    sides = [np.rint(np.fmax(side, MIN_SIDE) * np.float64(1e6)) for side in (sink.width, sink.length)]
    keys = np.stack(np.broadcast_arrays(*sides, roofed), axis=-1)
    distinct, index = np.unique(keys.reshape(-1, 3), axis=0, return_inverse=True)
    plans = []
    for width_um, length_um, depths in distinct.tolist():
        sizes = dict(zip(outline.SIDES, (width_um / 1e6, length_um / 1e6), strict=True))
        plans.append(plan_of(layout, replace(outline, **sizes), int(depths)))  # type: ignore[type-var]
    return Plans(sink, layout, plans, index.reshape(keys.shape[:-1]))

"""Areas and volume of a shaped part as built: with its holes, channel, bosses and underside."""

import math
from dataclasses import replace

import numpy as np
import shapely

from heatsink_cad.geometry.features.clearings import clearings, underside_plans
from heatsink_cad.geometry.features.clip import channel_change, place_clip
from heatsink_cad.geometry.features.fan_bosses import place_bosses, with_bosses
from heatsink_cad.geometry.features.holes import place_holes
from heatsink_cad.geometry.shapes import plan
from heatsink_cad.geometry.shapes.spacing import region_of
from heatsink_cad.geometry.sink import Measures, Sink
from heatsink_cad.spec.design import Design, Route
from heatsink_cad.spec.shape import Shape


def measure_shaped(sink: Sink, parent: Sink, design: Design, route: Route) -> Measures:
    """Each feature is measured on the parent, and then for the floor that it really meets."""
    shape: Shape = sink.fins.form  # type: ignore[attr-defined]
    holes, clip = place_holes(sink, design, route), place_clip(parent, design, route)
    bosses = place_bosses(sink, design, route, holes, clip)
    body = with_bosses(
        sink.fins.measure(sink, clearings(sink, holes, clip)), replace(parent, fillet=0.0), bosses
    )
    removed, added = channel_change(parent, clip) if clip else (0.0, 0.0)
    volume, area = -removed - sum(hole.volume for hole in holes), added - sum(hole.opening for hole in holes)
    for boss in bosses:
        deeper, diameter = (
            parent.base_thickness - shape.floor(boss.x, boss.y),
            boss.diameter + 2 * parent.lean,
        )
        volume, area = volume + math.pi / 4 * diameter**2 * deeper, area + math.pi * diameter * deeper
    if plans := underside_plans(sink, design, route):
        body, (cut,) = replace(plans, sink=parent).measured(body), plans.plans
        volume += cut.lost_area * parent.base_thickness - _volume_within(shape, cut.relief.removed)
    sizes = body.fin_section, body.fin_area, body.base_area + area, body.volume + volume
    return Measures(*map(float, sizes))


def _volume_within(shape: Shape, region: shapely.Geometry) -> float:
    """Volume of the base in m³, within a region in plan."""
    within = region.intersection(region_of(plan.face_of(shape)))
    if not within.area:
        return 0.0
    left, near, right, far = within.bounds
    x, y = np.meshgrid(np.linspace(left, right, 17), np.linspace(near, far, 17))
    cells = shapely.intersection(shapely.box(x[:-1, :-1], y[:-1, :-1], x[1:, 1:], y[1:, 1:]).ravel(), within)
    cells = cells[shapely.area(cells) > 0]
    return float(shapely.area(cells) @ shape.floor(*shapely.get_coordinates(shapely.centroid(cells)).T))

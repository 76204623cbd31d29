"""Radial fins: from a solid or open hub to the rim, on a disc or, with no base, as a sunflower.

On a disc a fin's root is the floor and its tip is the top edge. On a sunflower its root is the hub
and its tip is the outer end. Pitch and gap are those at the mean radius.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal

import numpy as np

from heatsink_cad.arrays import Array, Mask
from heatsink_cad.catalog.families import RADIAL
from heatsink_cad.geometry.feasibility import TOUCHING, HardRule, Rule
from heatsink_cad.geometry.fins.blades import blades, blend, mean_section, tip_blend
from heatsink_cad.geometry.fins.plates import FILLET_SHARE
from heatsink_cad.geometry.fins.spokes import spoke_lanes, spoke_length_in_band, spoke_totals
from heatsink_cad.geometry.lanes import Clearing, Post, as_table, over_plans
from heatsink_cad.geometry.millimetres import TOLERANCE, mm, rounded_up
from heatsink_cad.geometry.outlines import Circle
from heatsink_cad.geometry.sink import Fins, Gap, Hub, Measures, Sink

# All by judgement.
CORNER_OVER_FILLET = 1.25  # a floor fillet can only follow an upright corner of a larger radius than its own
MIN_CORNER = 0.05e-3  # m; a smaller radius is left sharp


@dataclass(frozen=True)
class RadialFins(Fins):
    FAMILY = RADIAL

    count: Array
    thickness: Array
    hub_diameter: Array  # at its foot
    hub: Literal["solid", "open"] = "solid"

    def solid_hub(self, sink: Sink) -> Hub | None:
        if self.hub == "open":
            return None
        filleted = np.maximum(sink.fillet, CORNER_OVER_FILLET * sink.floor_fillet)
        corner = np.maximum(sink.cutter_radius, filleted)
        in_band = partial(spoke_length_in_band, self.count, self.hub_diameter / 2, sink.width / 2)
        return Hub(self.hub_diameter, "hub_diameter", corner, in_band)

    def fin_length(self, sink: Sink) -> Array:
        return (sink.width - self.hub_diameter) / 2

    def pitch(self, sink: Sink) -> Array:
        return math.pi / 2 * (sink.width + self.hub_diameter) / np.maximum(self.count, 1)

    def section(self, sink: Sink) -> Array:
        return self.count * sink.mean_thickness * sink.fin_length

    def area(self, sink: Sink) -> Array:
        perimeter = 2 * sink.fin_length + (1 if sink.hub else 2) * sink.mean_thickness
        return self.count * perimeter * sink.fin_height + (2 - sink.on_base) * sink.fin_section

    def base_area(self, sink: Sink) -> Array:
        flat = np.where(sink.base_thickness > 0, super().base_area(sink), sink.hub_area)
        if not sink.hub:
            return flat
        return flat + (math.pi * self.hub_diameter - self.count * sink.mean_thickness) * sink.fin_height

    def shrouded_area(self, sink: Sink) -> Array:
        return self.count * sink.mean_thickness * sink.fin_height

    def shrouded_base_area(self, sink: Sink) -> Array:
        return sink.outline.perimeter * sink.base_thickness

    def gaps(self, sink: Sink) -> list[Gap]:
        half_angle = sink.cast(math.pi / np.maximum(self.count, 2))
        radius, half = self.hub_diameter / 2, sink.root_thickness / 2
        start = np.sqrt(np.maximum(radius**2 - half**2, 0)) if sink.hub else radius
        at_hub = 2 * (start * np.sin(half_angle) - half * np.cos(half_angle))
        least, mean = (sink.cast(np.where(self.count > 1, gap, np.inf)) for gap in (at_hub, sink.gap))
        dimensions = "hub_diameter", "count", "thickness", *["fin_height"] * bool(sink.draft)
        return [Gap("between the fins at the hub", "count", least, mean, dimensions)]

    def largest_fillet(self, sink: Sink) -> Array:
        if sink.hub:
            return self._largest_corner(sink) / (1 + (CORNER_OVER_FILLET - 1) * sink.on_base)
        return np.minimum(FILLET_SHARE * sink.least_gap, np.minimum(sink.fin_length, self.hub_diameter) / 4)

    def corner_radius(self, sink: Sink) -> Array:
        if not sink.hub:
            return 0.0
        radius = np.minimum(sink.hub.wanted_corner, self._largest_corner(sink))
        return np.where(radius > MIN_CORNER, radius, 0)

    def corner_centre(self, sink: Sink) -> tuple[Array, Array]:
        """Centre of the arc between a fin and the hub: across the fin, and along it from the axis."""
        across, out = sink.root_thickness / 2 + sink.corner_radius, self.hub_diameter / 2 + sink.corner_radius
        return across, np.sqrt(np.maximum(out**2 - across**2, 0))

    def room_for_draft(self, sink: Sink, finless: Mask) -> Array:
        reach = (sink.floor_width - self.hub_diameter) / 2
        if not sink.hub:
            return reach
        return np.minimum(np.where(finless, np.inf, 2 * reach), self.hub_diameter - self.thickness)

    def rules(self, sink: Sink, finless: Mask) -> Iterator[Rule]:
        hub, key, solid = self.hub_diameter, self.FAMILY.path("hub_diameter"), bool(sink.hub)
        yield HardRule(
            "hub too large",
            sink.floor_width - hub > np.maximum(sink.root_thickness / 2 + sink.foot, TOUCHING),
            key=key,
            dimensions=("width", "hub_diameter"),
            problem=lambda: f"A {mm(hub)} hub leaves no room for fins within {mm(sink.width)}.",
            remedy=lambda: "Make the hub smaller, or the diameter larger.",
        )
        yield HardRule(
            "fins thicker than the hub",
            (sink.root_thickness < 0.9 * hub) | finless,
            key=key,
            dimensions=("hub_diameter", "thickness"),
            problem=lambda: f"Fins {mm(sink.root_thickness)} thick cannot start from a {mm(hub)} hub.",
            remedy=lambda: "Make the hub larger, or the fins thinner.",
        )
        fault = "no height there is no metal" if solid else "an open hub the fins fall apart"
        yield HardRule(
            "no base",
            np.greater(sink.base_thickness, 0) | (solid and np.greater(sink.fin_height, 0)),
            key=self.FAMILY.path("fin_height" if solid else "hub"),
            dimensions=("base_thickness",),
            problem=lambda: f"With no base and {fault}.",
            remedy=lambda: (
                "Give the base a thickness, or use " + ("a fin height." if solid else "hub: solid.")
            ),
        )

    def posts(self, sink: Sink, clearings: Sequence[Clearing]) -> list[Post]:
        turn, hub = 2 * math.pi / float(self.count), self.hub_diameter / 2 + TOLERANCE / 1e3
        return [
            Post(0.0, start, end, fin * turn, rooted=bool(sink.hub and start < hub))
            for fin, start, end in spoke_lanes(as_table(self._plan(sink, clearings))).stretches()
        ]

    def plain_section(self, sink: Sink) -> Array:
        corners = self._corner_gain(sink)[0] if sink.hub else 0.0
        return sink.fin_section + sink.hub_area + self.count * (corners - _rim_loss(sink))

    def measure(self, sink: Sink, clearings: Sequence[Clearing]) -> Measures:
        totals: Sequence[Array] = [self.count * (sink.floor_width - self.hub_diameter) / 2, *[self.count] * 3]
        if clearings:
            totals = over_plans(spoke_totals, self._plan(sink, clearings), int(np.max(self.count, initial=1)))
        length, pieces, rooted, at_rim = (sink.unless_bare(sink.cast(total)) for total in totals)
        rooted = rooted if sink.hub else 0.0
        height, on_disc = sink.fin_height, sink.on_base
        tip = blend(tip_blend(sink).radius * on_disc, sink.draft)
        metal = blades(sink, length, 2 * pieces - rooted, 2.0, tip, rooted)
        # A sunflower's underside is wetted.
        volume, area = metal.volume, metal.area + metal.foot * (1 - on_disc)
        shaved = at_rim * _rim_loss(sink) * height * (on_disc if sink.tip == "round" else 1)
        if sink.tip == "round":
            nose, round_ends = blend(sink.mean_thickness / 2, 0.0), 2 * pieces * (1 - on_disc)
            volume = volume - round_ends * nose.area * height
            area = area + round_ends * ((nose.arc - 2 * nose.leg) * height - 2 * nose.area)

        base_volume, rim = sink.outline.frustum(sink.base_thickness, sink.slope, sink.slope)
        base_area = on_disc * (sink.floor.area - metal.foot - sink.hub_area) + rim
        if sink.hub:
            hub, fillet = Circle(self.hub_diameter), blend(sink.floor_fillet, sink.draft)
            hub_volume, wall = hub.frustum(height, sink.slope, sink.slope)
            section, perimeter = self._corner_gain(sink)
            bare_wall = hub.perimeter + rooted * (perimeter - sink.root_thickness - fillet.leg)
            base_volume = base_volume + hub_volume + rooted * section * height + fillet.area * bare_wall
            # The cutter's radius alone is left out of the area: air in a sharp corner would carry no heat.
            corners = rooted * (perimeter * height + section * (1 - on_disc) * 2) * (sink.fillet > 0)
            base_area = base_area + hub.inset(sink.lean, sink.lean).area + wall - rooted * metal.end
            base_area = base_area + corners + (fillet.arc - 2 * fillet.leg) * bare_wall
        return Measures(mean_section(sink, volume), area, base_area, base_volume + volume - shaved)

    def _plan(self, sink: Sink, clearings: Sequence[Clearing]) -> list[Array]:
        half = self.thickness / 2 + rounded_up(sink.lean + sink.foot, 0.25e-3)
        stub = sink.min_stub + (rounded_up(sink.hub.wanted_corner, 0.25e-3) if sink.hub else 0)
        columns = [self.count, self.hub_diameter / 2, sink.floor_width / 2, stub, half]
        for clearing in clearings:
            columns += [np.nan if clearing.x is None else clearing.x, clearing.y, clearing.reach]
            columns.append(-1.0 if clearing.along is None else clearing.along)
        return columns

    def _largest_corner(self, sink: Sink) -> Array:
        """Nine tenths of the radius at which the corners of neighbouring fins would meet."""
        sine = sink.cast(np.sin(math.pi / np.maximum(self.count, 3)))
        meeting = (self.hub_diameter * sine - sink.root_thickness) / (2 * (1 - sine))
        top_length = (sink.floor_width - self.hub_diameter) / 2 - sink.lean
        if sink.tip == "round":
            top_length = top_length - sink.root_thickness / 2
        return np.minimum(0.9 * meeting, top_length / 4)

    def _corner_gain(self, sink: Sink) -> tuple[Array, Array]:
        """What the two corners of one fin add at half height: section, and perimeter (which is negative)."""
        across, along = self.corner_centre(sink)
        hub, corner = (self.hub_diameter - sink.lean) / 2, sink.corner_radius + sink.lean / 2
        angle = np.arctan2(across, along)
        sweep, side = math.pi / 2 - angle, along - hub
        section = across * along - corner**2 * sweep - hub**2 * angle - sink.mean_thickness * side
        return section, 2 * (corner * sweep - side - hub * angle) + sink.mean_thickness


def _rim_loss(sink: Sink) -> Array:
    """Area that a fin's section loses by following the rim."""
    return sink.mean_thickness**3 / (12 * sink.width)

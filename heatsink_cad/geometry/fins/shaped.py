"""A shaped part. It is given whole, so it has no keys to search.

Its `Sink` keeps the outline, the base's thickness, the draft and the fillet of its parent, the regular part
that it came from. Only `fin_height` is its own: it reaches from that base to the highest metal.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from heatsink_cad.arrays import Array, Mask
from heatsink_cad.catalog.families import SHAPED
from heatsink_cad.catalog.parameters import Family
from heatsink_cad.geometry.feasibility import Rule
from heatsink_cad.geometry.features.holes import Hole
from heatsink_cad.geometry.fins import make_sink
from heatsink_cad.geometry.lanes import Clearing, Post
from heatsink_cad.geometry.outlines import Outline
from heatsink_cad.geometry.shapes import plan, seats
from heatsink_cad.geometry.shapes.metal import Metal, metal_of
from heatsink_cad.geometry.shapes.spacing import abreast, least_gap
from heatsink_cad.geometry.sink import Fins, Gap, Hub, Measures, Sink
from heatsink_cad.spec.shape import Shape

MAX_SOLIDITY = 0.9  # by judgement: the regular fins that stand for a shape fill no more of their pitch


@dataclass(frozen=True)
class Shaped(Fins):
    """`count`, `thickness`, the pitch and the plain areas are those of `stand_in`."""

    DEAD_GAP = 1e-3  # by judgement

    form: Shape

    @cached_property
    def _regular(self) -> Sink:
        return make_sink(self.form.parent.family, **dict(self.form.parent.values))

    @cached_property
    def metal(self) -> Metal:
        return metal_of(self.form)

    @cached_property
    def FAMILY(self) -> Family:  # type: ignore[override]
        """The air passes it as it does its parent."""
        own = self._regular.family
        return replace(SHAPED, noun=own.noun, axis=own.axis, outlines=own.outlines, inlets=own.inlets)

    @property
    def SEPARATE(self) -> bool:  # type: ignore[override]
        return self._regular.fins.SEPARATE

    @property
    def round(self) -> bool:
        return self._regular.fins.round

    @cached_property
    def count(self) -> float:  # type: ignore[override]
        """The most fins that stand side by side. Pins keep their parent's lattice, with any gaps in it."""
        own = float(self._regular.count)
        return own if self.SEPARATE else float(abreast(self.form, self._regular.axial)) or own

    @property
    def thickness(self) -> float:  # type: ignore[override]
        return self.metal.tip or float(self._regular.thickness)

    def parent(self, sink: Sink) -> Sink:
        own = self._regular
        return replace(
            sink,
            outline=own.outline,
            base_thickness=own.base_thickness,
            fin_height=own.fin_height,
            fins=own.fins,
            fillet=float(np.max(sink.fillet)),
        )

    def stand_in(self, sink: Sink) -> Sink:
        """The parent's kind of sink, with this one's count of fins and their mean sizes."""
        parent, metal = self.parent(sink), self.metal
        sizes: dict[str, Array] = {"base_thickness": metal.base}
        if parent.hub and metal.hub:
            sizes[parent.hub.dimension] = metal.hub + parent.lean
        if not metal.height:
            return parent.resized(**sizes, **({} if parent.hub else {"fin_height": 0.0}))
        even = parent.resized(**sizes, count=self.count, fin_height=metal.height)
        room = MAX_SOLIDITY * min(even.pitch, even.row_pitch) if self.count > 1 else math.inf
        return even.resized(thickness=max(min(metal.thickness, room) - even.lean, metal.thickness / 10))

    def seated(self, hole: Hole) -> Hole:
        return seats.seated(self.form, hole)

    def floor_height(self, sink: Sink, x: Array, y: Array) -> Array:
        return self.form.floor(x, y)[()]

    def envelope(self, sink: Sink) -> Outline:
        return plan.envelope_of(self.form)

    def face(self, sink: Sink) -> Outline:
        return plan.face_of(self.form)

    def floor(self, sink: Sink) -> Outline:
        return plan.floor_of(self.form)

    def solid_hub(self, sink: Sink) -> Hub | None:
        hub = self.parent(sink).hub
        return hub._replace(diameter=self.form.hub.diameter[0]) if hub and self.form.hub else None

    def corner_radius(self, sink: Sink) -> Array:
        return self.parent(sink).corner_radius

    def fin_length(self, sink: Sink) -> Array:
        return sink.regular.fin_length

    def pitch(self, sink: Sink) -> Array:
        return sink.regular.pitch

    def row_layout(self, sink: Sink) -> tuple[Array, Array]:
        return sink.regular.rows, sink.regular.row_pitch

    def section(self, sink: Sink) -> Array:
        return sink.regular.fin_section

    def area(self, sink: Sink) -> Array:
        return sink.regular.fin_area

    def base_area(self, sink: Sink) -> Array:
        return sink.regular.base_area

    def shrouded_area(self, sink: Sink) -> Array:
        """A duct's roof touches the tips that are level with the highest; its walls, the nearest flanks."""
        regular, (walls, cones) = sink.regular, plan.posts_of(self.form)
        if regular.axial or not (walls or cones):
            return regular.shrouded_fin_area
        lowest = [*(min(wall.blade.top) for wall in walls), *(cone.pin.top for cone in cones)]
        tips = float(np.mean(np.greater(lowest, self.form.top - plan.FLUSH))) * regular.fin_section
        shares, flanks = (np.arange(8) + 0.5) / 8, 0.0
        reach = self.form.parent.size[0] / 2 - regular.slope * self.form.top - self.DEAD_GAP
        for wall in (each for each in walls if abs(each.along.imag) > 0.99):
            near = np.abs(wall.at(shares, 0.5, np.array([[-1], [1]])).real).max(axis=0) > reach
            heights = wall.top(shares) - plan.floor_at(self.form, wall.at(shares))
            flanks += float(np.mean(heights * near)) * wall.blade.length
        # Like the other plain areas, it is then scaled by the share of the fins' area that is built.
        return tips + flanks * regular.fin_area / self.metal.fin_area

    def shrouded_base_area(self, sink: Sink) -> Array:
        return sink.regular.shrouded_base_area

    def gaps(self, sink: Sink) -> list[Gap]:
        least, mean = least_gap(self.form), min(gap.mean for gap in sink.regular.gaps)
        return [Gap(f"between the {self.FAMILY.noun}s", "shape", least, max(mean, least), ())]

    def gap_widths(self, sink: Sink) -> list[float]:
        """No wider than the parent's, so that CFD resolves the shape at least as well."""
        regulars: tuple[Sink[Fins, Any], ...] = self.parent(sink), sink.regular
        both = (each.fins.gap_widths(each) for each in regulars)
        return [min(own, max(other, own / 2)) for own, other in zip(*both, strict=True)]

    def middle_gap(self, sink: Sink, z: float) -> float:
        regular: Sink[Fins, Any] = sink.regular
        return regular.fins.middle_gap(regular, z)

    def total(self, sink: Sink) -> Array:
        return self.standing(())

    def standing(self, posts: Sequence[Post]) -> int:
        lanes = {(round(post.x, 5), round(post.angle % math.tau, 4)) for post in self._stretches}
        return len(lanes) + len(self.form.pins)

    def largest_fillet(self, sink: Sink) -> Array:
        return 0.0

    @cached_property
    def _stretches(self) -> list[Post]:
        found = []
        for blade in self.form.blades:
            along = (complex(*blade.end) - complex(*blade.start)) / blade.length
            start = complex(*blade.start) * 1j / along
            rooted = bool(abs(start) < plan.hub_radius(self.form, 0.0))
            angle = math.atan2(along.real, along.imag)
            found.append(Post(start.real, start.imag, start.imag + blade.length, angle, rooted=rooted))
        return found

    def posts(self, sink: Sink, clearings: Sequence[Clearing]) -> list[Post]:
        """The rules have seen to it that they stand clear already."""
        halves = ((*pin.at, pin.root / 2, pin.round) for pin in self.form.pins)
        return [*self._stretches, *(Post(x, y - r, y + r, round=is_round) for x, y, r, is_round in halves)]

    def plain_volume(self, sink: Sink) -> Array:
        return self.metal.volume

    def measure(self, sink: Sink, clearings: Sequence[Clearing]) -> Measures:
        metal = self.metal
        faced, walls = np.sum(
            [(0.0, 0.0), *(seats.above_floor(self.form, each) for each in clearings)], axis=0
        )
        section = metal.fin_volume / metal.height if metal.height else 0.0
        return Measures(section, metal.fin_area, metal.base_area + walls, metal.volume - faced)

    def rules(self, sink: Sink, finless: Mask) -> Iterator[Rule]:
        """They depend on the design: see `shapes.rules`."""
        yield from ()


def shaped_sink(parent: Sink[Any], shape: Shape) -> Sink[Shaped]:
    """The sink with this shape, from its parent as the process makes that."""
    height = max(shape.top - float(parent.base_thickness), 0.0)
    return replace(parent, fins=Shaped(shape), fin_height=height if height > plan.FLUSH else 0.0)

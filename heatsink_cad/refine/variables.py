"""The optimiser's variables. `bodies` turns them into metal.

Most of a process's limits are bounds on variables. A fin's mean thickness is the least that its height
allows, times a factor of 1 or more; its taper is a share of what that leaves; and it moves with the outline.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from heatsink_cad.geometry.shapes.limits import Limits
from heatsink_cad.refine.fields import Field, Symmetry
from heatsink_cad.refine.skeleton import Skeleton
from heatsink_cad.spec.shape import Shape, places
from heatsink_cad.thermal.shape.body import Body
from heatsink_cad.thermal.shape.traced import Traced, softer_max

# All by judgement.
_BASE, _TOP, _SIZE, _PLACE, _SPINE = 9, 5, 3, 4, 7  # controls along each axis of each field
_SHIFT = 0.2  # fins that crowded more than this would do so within one cell of the air's grid, unseen
_ROUNDING = 0.04  # of a thickness: where two limits on it meet, the optimiser sees a curve


class Group(NamedTuple):
    """Variables of one kind. Each is about 1 for a large change."""

    start: np.ndarray
    low: np.ndarray
    high: np.ndarray


@dataclass(frozen=True)
class Variables:
    seed: Shape  # the regular part
    limits: Limits  # whose `max_top` is as far as this optimisation may go
    symmetry: Symmetry
    skeleton: Skeleton
    level: bool = False  # the tips stay at the regular part's
    notched: bool = False  # the base may be cut away between the lanes of fins

    @cached_property
    def groups(self) -> dict[str, Group]:
        return {
            name: Group(*(np.full(count, each, float) for each in three))
            for name, count, *three in self._kinds()
        }

    @cached_property
    def whole(self) -> Group:
        return Group(*map(np.concatenate, zip(*self.groups.values(), strict=True)))

    def named(self, x: Traced) -> dict[str, Traced]:
        ends = np.cumsum([len(group.start) for group in self.groups.values()])
        return {
            name: x[end - len(g.start) : end]
            for (name, g), end in zip(self.groups.items(), ends, strict=True)
        }

    def like(self, other: "Variables", x: np.ndarray) -> np.ndarray:
        """The variables that give this part the style which `x` gives to another of its family."""
        theirs = other.named(x)
        theirs["top"] = theirs["top"] * other.limits.max_top / self.limits.max_top
        found = [
            theirs[name] if name != "sides" and len(theirs.get(name, ())) == len(group.start) else group.start
            for name, group in self.groups.items()
        ]
        return np.concatenate(found).clip(self.whole.low, self.whole.high)

    def free(self, *freedoms: str) -> bool:
        """Whether it has any of these."""
        return not self.limits.freedoms.isdisjoint(freedoms)

    @cached_property
    def regular(self) -> Body:
        return Body.of(self.seed)

    @property
    def is_radial(self) -> bool:
        return self.seed.parent.round and not self.seed.pins

    @cached_property
    def lanes(self) -> np.ndarray:
        """[lane, fin]: which blades or pins stand in line along y, from the left. Radial ones stand alone."""
        if self.is_radial:
            return np.eye(len(self.skeleton.ends), dtype=bool)
        across = np.append(self.skeleton.ends[:, 0].real, self.skeleton.pins.real).round(5)
        return np.unique(across)[:, None] == across

    @cached_property
    def fields(self) -> dict[str, Field]:
        free, tie, pins = self.free, self.symmetry, bool(self.seed.pins)
        scattered = pins and self.limits.process != "extrusion"  # whether fins in one lane may differ

        def field(count: int, across: str, along: str) -> Field:
            if self.is_radial:  # along a radial fin is along both axes
                across = along
            return Field(
                count if free(across) else 1, count if free(across if scattered else along) else 1, tie
            )

        size, spine = field(_SIZE, "thickness", "thickness_along"), Symmetry(tie.mirrors)
        return {
            "base": Field(_BASE if free("base_across") else 1, _BASE if free("base_along") else 1, tie),
            "top": field(_TOP, "height", "height_along"),
            "size": size,
            "taper": size,
            "across": Field(_PLACE, _PLACE if scattered and not self.notched else 1, tie, odd=0),
            "along": Field(_PLACE, _PLACE, tie, odd=1),
            "spine": Field(1, 1, spine) if self.is_radial else Field(_SPINE, 2, spine),
        }

    @cached_property
    def controls(self) -> np.ndarray:
        """Shares of the way along a blade at which its controls act."""
        return places(_TOP if self.free("height_along", "thickness_along") else 1)

    @cached_property
    def weights(self) -> dict[str, np.ndarray]:
        """Of each field's variables: at the controls of the base, at those of the blades, or at the pins."""
        (start, end), fields = self.skeleton.ends.T[..., None], self.fields
        at = self.skeleton.pins if self.seed.pins else start + (end - start) * self.controls
        found = {name: field.weights(at) for name, field in fields.items()}
        if not self.seed.pins:
            found["across"] = fields["across"].weights(self.skeleton.ends)
        across, along = (2 * places(count) - 1 for count in (fields["base"].across, fields["base"].along))
        return found | {"base": fields["base"].controls(across + 1j * along[:, None])}

    def least_size(self, height: Traced, exact: bool) -> tuple[Traced, Traced, float]:
        """A fin's least mean thickness, half of what the draft adds to its root, and its least tip, in m."""
        limits, pins = self.limits, bool(self.seed.pins)
        thinnest = limits.min_pin if pins else limits.min_fin
        ratio = limits.max_height_to_pin if pins else limits.max_height_to_thickness
        draft = max(limits.min_taper, math.tan(self.seed.draft), 0.0) * height
        stout = 0 * height if limits.sawn else height / ratio
        return softer_max(thinnest + draft, stout, 0 if exact else _ROUNDING * thinnest), draft, thinnest

    def _kinds(self) -> Iterator[tuple[str, int, float, float, float]]:
        """The name, count, start and bounds of each group."""
        limits, seed, free = self.limits, self.seed, self.free
        count, finned = {name: field.count for name, field in self.fields.items()}, seed.blades or seed.pins
        if seed.base:
            base, thickest = seed.base[0][0], min(limits.max_base, (0.8 if finned else 1) * limits.max_top)
            start, low, high = np.log(
                np.array([base, limits.min_base, max(thickest, base)]) / limits.min_base
            )
            yield "base", count["base"], start, low, high
        top, held = seed.top / limits.max_top, self.level or (limits.fixed_top and not free("height"))
        yield "top", count["top"], top, top if held else 0.0, top if held else 1.0
        if finned:
            (size, taper), sized = self._regular_sizes(), free("thickness", "taper")
            yield "size", count["size"], size, 0.0 if sized else size, size + sized
            yield (
                "taper",
                count["taper"],
                taper,
                0.0 if free("taper") else taper,
                1.0 if free("taper") else taper,
            )
        if free("place") and finned and not self.is_radial:
            yield "across", count["across"], 0.0, -_SHIFT, _SHIFT
            if seed.pins and limits.process != "extrusion" and not self.symmetry.axial:
                yield "along", count["along"], 0.0, -_SHIFT, _SHIFT
        yield from self._of_the_outline(count["spine"])
        if seed.hub and free("hub_size"):
            yield "hub", 1, 0.0, -1.0, 0.5
            if free("hub_taper"):
                yield "hub_flare", 2, 0.0, 0.0, 1.0
                yield "hub_top", 1, 1.0, 0.15, 1.0
        elif seed.blades and self.is_radial and not seed.hub and free("slots"):
            yield "eye", 1, 0.0, -0.3, 0.5

    def _of_the_outline(self, spine: int) -> Iterator[tuple[str, int, float, float, float]]:
        x, y = (2 - (axis in self.symmetry.mirrors) for axis in (0, 1))
        if self.free("outline") and self.seed.base:
            yield "sides", 1 if self.seed.parent.round else x + y, 0.0, 0.0, 0.4
            if not self.seed.parent.round:
                yield "chamfer_across", x, 0.4, 0.1, 0.9
                yield "chamfer_along", x * y, 0.0, 0.0, 0.8
        if self.notched:
            neck = (self.limits.min_base + 2 * self.seed.setback) / self.seed.parent.size[1]
            zones = (zone.outline @ (self.is_radial, 1j) for zone in self.limits.zones if zone.least)
            carried = max((2 * abs(each).max() / self.seed.parent.size[1] for each in zones), default=0.0)
            yield "spine", spine, min(max(0.7, 1.05 * carried), 1.0), min(1.5 * neck, 0.5), 1.0

    def _regular_sizes(self) -> tuple[float, float]:
        """The regular part's values of the variables `size` and `taper`."""
        fin, height = (
            (self.seed.pins or self.seed.blades)[0],
            self.seed.top - self.seed.parent["base_thickness"],
        )
        root, tip = float(np.max(fin.root)), float(np.max(fin.tip))
        (least, draft, thinnest), mean = self.least_size(np.array(height), exact=True), (root + tip) / 2
        taper = ((root - tip) / 2 - draft) / (mean - thinnest - draft + 1e-6)
        return max(math.log(mean / least), 0.0), float(np.clip(taper, 0, 1))

"""The optimiser's variables, and the body that they describe.

Most of a process's limits are bounds on variables. A fin's mean thickness is the least that its height allows,
times a factor of 1 or more; its taper is a share of what that leaves; and it moves with the outline.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import autograd.numpy as anp
import numpy as np

from heatsink_cad.geometry.shapes.limits import Limits
from heatsink_cad.geometry.shapes.parents import INTO_HUB
from heatsink_cad.geometry.shapes.tidy import LAND
from heatsink_cad.refine.fields import Field, Symmetry
from heatsink_cad.refine.skeleton import Skeleton
from heatsink_cad.spec.shape import Shape, basis, places
from heatsink_cad.thermal.shape.body import Body, Edge
from heatsink_cad.thermal.shape.traced import Traced, softer_max

# All by judgement.
_BASE, _TOP, _SIZE, _PLACE = 9, 5, 3, 4  # controls along each axis of each field
_STUB = 0.4e-3  # m: the height to which a fin may fade
_ROUNDING = 0.04  # of a thickness: where two limits on it meet, the optimiser sees a curve
_LEAST_CHAMFER = 1e-3
_ALONG = np.linspace(0, 1, 17)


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

    def body(self, x: Traced, exact: bool = False) -> Body:
        """`exact` meets the limits on thickness and height to the letter, and has no useful gradient."""
        values, seed = self.named(x), self.seed
        base = self._regular.base
        if "base" in values:
            base = anp.exp(anp.dot(self._base_weights, values["base"])) * self.limits.min_base
        body = Body(seed.parent.size, base, self._edge(values, exact), round=self._regular.round)
        if seed.hub:
            body = self._with_hub(body, values)
        if len(self.skeleton.ends):
            body = self._with_blades(body, values, exact)
        return self._with_pins(body, values, exact) if len(self.skeleton.pins) else body

    def _free(self, *names: str) -> bool:
        return not self.limits.freedoms.isdisjoint(names)

    @cached_property
    def _regular(self) -> Body:
        return Body.of(self.seed)

    @cached_property
    def _fields(self) -> dict[str, Field]:
        free, tie, pins, disc = self._free, self.symmetry, bool(self.seed.pins), self.seed.parent.round
        rows = disc or (pins and self.limits.process != "extrusion")  # whether fins differ along y anyway

        def field(count: int, across: str, along: str) -> Field:
            if disc and not pins:  # along a radial fin is along both axes
                return Field(*[count if free(along) else 1] * 2, tie)
            return Field(count if free(across) else 1, count if free(across if rows else along) else 1, tie)

        found = {
            "top": field(_TOP, "height", "height_along"),
            "size": field(_SIZE, "thickness", "thickness_along"),
        }
        found["taper"] = found["size"]
        found["base"] = Field(*(_BASE if free(each) else 1 for each in ("base_across", "base_along")), tie)
        found["across"] = Field(_PLACE, _PLACE if rows else 1, tie, odd=0)
        return found | {"along": Field(_PLACE, _PLACE, tie, odd=1)}

    def _kinds(self) -> Iterator[tuple[str, int, float, float, float]]:
        """The name, count, start and bounds of each group."""
        limits, seed, free, tie = self.limits, self.seed, self._free, self.symmetry
        count = {name: field.count for name, field in self._fields.items()}
        if seed.base:
            thickest = min(
                limits.max_base, 0.8 * limits.max_top if seed.blades or seed.pins else limits.max_top
            )
            base = seed.base[0][0]
            yield (
                "base",
                count["base"],
                *np.log(np.array([base, limits.min_base, max(thickest, base)]) / limits.min_base),
            )
        top = seed.top / limits.max_top
        held = self.level or (limits.fixed_top and not free("height"))
        yield "top", count["top"], top, *((top, top) if held else (0.0, 1.0))
        if seed.blades or seed.pins:
            size, taper = self._regular_sizes()
            yield (
                "size",
                count["size"],
                size,
                *((0.0, size + 1.0) if free("thickness", "taper") else (size, size)),
            )
            yield "taper", count["taper"], taper, *((0.0, 1.0) if free("taper") else (taper, taper))
        if free("place") and (seed.pins or (seed.blades and not seed.parent.round)):
            yield "across", count["across"], 0.0, -0.45, 0.45
            if seed.pins and limits.process != "extrusion" and not tie.axial:
                yield "along", count["along"], 0.0, -0.45, 0.45
        if free("outline") and seed.base and seed.parent.round:
            yield "sides", 1, 0.0, 0.0, 0.4
        elif free("outline"):
            x, y = (2 - (axis in tie.mirrors) for axis in (0, 1))
            yield "sides", x + y, 0.0, 0.0, 0.4
            yield "chamfer_across", x, 0.4, 0.1, 0.9
            yield "chamfer_along", x * y, 0.0, 0.0, 0.8
        if seed.hub and free("hub_size"):
            yield "hub", 1, 0.0, -1.0, 0.5
            if free("hub_taper"):
                yield "hub_flare", 2, 0.0, 0.0, 1.0
                yield "hub_top", 1, 1.0, 0.15, 1.0
        elif seed.blades and seed.parent.round and not seed.hub and free("slots"):
            yield "eye", 1, 0.0, -0.3, 0.5

    def _regular_sizes(self) -> tuple[float, float]:
        """The regular part's values of the variables `size` and `taper`."""
        fin, height = (
            (self.seed.pins or self.seed.blades)[0],
            self.seed.top - self.seed.parent["base_thickness"],
        )
        root, tip = float(np.max(fin.root)), float(np.max(fin.tip))
        least, draft, thinnest = self._least(np.array(height), exact=True)
        mean = (root + tip) / 2
        return max(math.log(mean / least), 0.0), float(
            np.clip(((root - tip) / 2 - draft) / (mean - thinnest - draft + 1e-9), 0, 1)
        )

    def _least(self, height: Traced, exact: bool) -> tuple[Traced, Traced, float]:
        """The least mean thickness, half of what the draft adds to the root, and the least tip."""
        limits, pins = self.limits, bool(self.seed.pins)
        thinnest = limits.min_pin if pins else limits.min_fin
        ratio = (
            math.inf if limits.sawn else limits.max_height_to_pin if pins else limits.max_height_to_thickness
        )
        draft = max(limits.min_taper, math.tan(self.seed.draft), 0.0) * height
        return (
            softer_max(thinnest + draft, height / ratio, 0 if exact else _ROUNDING * thinnest),
            draft,
            thinnest,
        )

    def _sizes(
        self, values: dict[str, Traced], weights: dict[str, np.ndarray], height: Traced, exact: bool
    ) -> tuple[Traced, Traced]:
        """Thickness at the root and at the tip."""
        least, draft, thinnest = self._least(height, exact)
        if not self._free("thickness"):  # then all are alike, whatever their height
            least, draft = anp.max(least) + 0 * least, anp.max(draft) + 0 * draft
        mean = least * anp.exp(anp.dot(weights["size"], values["size"]))
        half = draft + anp.dot(weights["taper"], values["taper"]) * (mean - thinnest - draft)
        return mean + half, mean - half

    @cached_property
    def _base_weights(self) -> np.ndarray:
        field = self._fields["base"]
        return field.controls(2 * places(field.across) - 1 + 1j * (2 * places(field.along)[:, None] - 1))

    @cached_property
    def _controls(self) -> np.ndarray:
        """Shares of the way along a blade at which its controls act."""
        return places(_TOP if self._free("height_along", "thickness_along") else 1)

    @cached_property
    def _weights(self) -> tuple[dict[str, np.ndarray], dict[str, np.ndarray]]:
        """Of each field: at the controls of the blades, and at the pins."""
        (start, end), fields = self.skeleton.ends.T[..., None], self._fields
        on_blades = start + (end - start) * self._controls
        blades, pins = (
            {name: field.weights(at) for name, field in fields.items()}
            for at in (on_blades, self.skeleton.pins)
        )
        return blades | {"across": fields["across"].weights(self.skeleton.ends)}, pins

    def _edge(self, values: dict[str, Traced], exact: bool) -> Edge:
        (width, length), sides = self.seed.parent.size, values.get("sides")
        if sides is None:
            return self._regular.edge
        sides = sides + (nudge := 0.0 if exact else 1e-5)  # off the cells' edges, where the gradient jumps
        if self.seed.parent.round:
            return Edge.disc(width * (1 - sides[0]))
        split = len(values["chamfer_across"])
        left, right = -width / 2 * (1 - sides[0]), width / 2 * (1 - sides[split - 1])
        near, far = -length / 2 * (1 - sides[split]), length / 2 * (1 - sides[-1])
        across = values["chamfer_across"] * (right - left) / 2
        along = anp.reshape(values["chamfer_along"] + nudge, (-1, split)) * (far - near) / 2
        if exact:
            along = along * (along > _LEAST_CHAMFER)
        x = anp.stack([left, left + across[0], right - across[-1], right])
        cut = [anp.stack([along[end, 0], 0.0, 0.0, along[end, -1]]) for end in (0, -1)]
        return Edge(x, near + cut[0], far - cut[1])

    def _placed(
        self, edge: Edge, u: Traced, v: Traced, radius: Traced, along: Traced
    ) -> tuple[Traced, Traced]:
        """x and y of roots that reach `radius` along x and `along` along y."""
        back = self.seed.setback
        if self.seed.parent.round:
            reach = (edge.x[-1] if self.seed.base else self.seed.parent.size[0] / 2) - back - LAND - along
            return u * reach, v * reach
        x = (edge.x[0] + edge.x[-1]) / 2 + u * ((edge.x[-1] - edge.x[0]) / 2 - back - radius)
        low, high = (anp.reshape(each, x.shape) for each in edge.at(anp.ravel(x + u * along / 2)))
        return x, (low + high) / 2 + v * ((high - low) / 2 - back - along)

    def _height(self, top: Traced, floor: Traced, exact: bool) -> Traced:
        height = softer_max(top - floor, _STUB, 0 if exact else 2 * _STUB)
        if not self._free("height") or self.limits.max_fin_height > self.limits.max_top:
            return height
        return -softer_max(-height, -self.limits.max_fin_height, 0 if exact else _STUB)

    def _with_pins(self, body: Body, values: dict[str, Traced], exact: bool) -> Body:
        weights, at = self._weights[1], self.skeleton.pins
        u, v = at.real, at.imag
        room = (1 - abs(at) ** 2,) * 2 if self.seed.parent.round else (1 - u**2, 1 - v**2)
        if "across" in values:
            u = u + room[0] * anp.dot(weights["across"], values["across"])
        if "along" in values or (self.symmetry.axial and "across" in values):
            v = v + room[1] * anp.dot(weights["along"], values.get("along", values["across"]))
        top, root = anp.dot(weights["top"], values["top"]) * self.limits.max_top, self._regular.pin_root[0]
        for _ in range(2):  # a pin's place, its height and its size each follow the last
            radius = (
                root / 2 * (math.sqrt(2) if self.seed.parent.round and not body.round else 1)
                + LAND * body.round
            )
            x, y = self._placed(
                body.edge, u, v, radius, radius if self._free("base_along") else self._regular.pin_root[0] / 2
            )
            floor = body.floor(x, y)
            height = self._height(top, floor, exact)
            root, tip = self._sizes(values, weights, height, exact)
        return replace(body, at=anp.stack([x, y], axis=1), pin_top=floor + height, pin_root=root, pin_tip=tip)

    def _with_blades(self, body: Body, values: dict[str, Traced], exact: bool) -> Body:
        weights, ends, shares = self._weights[0], self.skeleton.ends, self._controls
        u, v = ends.real, ends.imag
        if "across" in values:
            u = u + (1 - u**2) * anp.dot(weights["across"], values["across"])
        wanted, root = (
            anp.dot(weights["top"], values["top"]) * self.limits.max_top,
            self._regular.root[:1, :1],
        )
        for _ in range(2):
            x, y = self._placed(body.edge, u, v, anp.max(root, axis=1, keepdims=True) / 2, 0.0)
            if self.seed.parent.round:
                x, y = self._from_the_centre(body, values, x, y)
            floor = body.floor(*(each[:, :1] * (1 - shares) + each[:, 1:] * shares for each in (x, y)))
            top = floor + (height := self._height(wanted, floor, exact))
            if exact:
                top, height = self._within_height(body, x, y, top, height)
            if self.limits.sawn:
                height = 0 * height
            root, tip = self._sizes(values, weights, height, exact)
        start, end = (anp.stack([x[:, i], y[:, i]], axis=1) for i in (0, 1))
        return replace(body, start=start, end=end, top=top, root=root, tip=tip)

    def _within_height(
        self, body: Body, x: np.ndarray, y: np.ndarray, top: np.ndarray, height: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """The floor has finer detail than a top: lower tops that it leaves too tall, and bound their heights."""
        along = basis(top.shape[1], _ALONG).T
        floor = body.floor(*(each[:, :1] * (1 - _ALONG) + each[:, 1:] * _ALONG for each in (x, y)))
        if not self.limits.sawn:
            over = np.maximum(
                (top @ along - floor).max(axis=1, keepdims=True) - self.limits.max_fin_height, 0
            )
            top = top - (over if self._free("height") else over.max())
        return top, height + (top @ along - floor - height @ along).max(axis=1, keepdims=True)

    def _from_the_centre(
        self, body: Body, values: dict[str, Traced], x: Traced, y: Traced
    ) -> tuple[Traced, Traced]:
        """Radial blades, whose inner ends follow the hub or the open eye."""
        radii = abs(self.skeleton.ends)
        inner = (radii < radii.min() + 1e-6) & (np.arange(2) == 0)
        first = float(np.hypot(*self._regular.start.T).min())
        if self.seed.hub:
            inner &= first < self.seed.hub.diameter[-1] / 2
            tip = self._regular.tip.max()
            first = anp.sqrt(anp.maximum(body.hub[-1] ** 2 - tip**2, 1e-8)) / 2 - INTO_HUB
        elif "eye" in values:
            first = first + values["eye"][0] * self.seed.parent.size[0] / 4
        unit = self.skeleton.ends / np.maximum(radii, 1e-9)
        return anp.where(inner, first * unit.real, x), anp.where(inner, first * unit.imag, y)

    def _with_hub(self, body: Body, values: dict[str, Traced]) -> Body:
        regular, slope = self._regular, math.tan(self.seed.draft)
        middle = self._fields["top"].weights(np.array(complex(regular.hub[-1] / self.seed.parent.size[0])))
        top = anp.dot(middle, values["top"]) * self.limits.max_top
        if "hub" not in values:
            return replace(body, hub=regular.hub, hub_top=regular.hub_top if self._free("height") else top)
        floor, diameter = body.floor(np.zeros(1), np.zeros(1))[0], regular.hub[-1] * anp.exp(values["hub"][0])
        top = floor + softer_max((top - floor) * values.get("hub_top", [1.0])[0], 5 * _STUB, 1e-6)
        flare = values.get("hub_flare", np.zeros(2)) * regular.hub[-1]
        hub = (
            diameter
            + slope * top * np.array([2.0, 1.0, 0.0])
            + anp.stack([flare[0] + flare[1], flare[1], 0.0])
        )
        return replace(body, hub=hub, hub_top=top, edge=body.edge if self.seed.base else Edge.disc(hub[0]))

"""The body that the optimiser's variables describe."""

import math
from dataclasses import dataclass, replace

import autograd.numpy as anp
import numpy as np

from heatsink_cad.geometry.shapes.parents import INTO_HUB
from heatsink_cad.geometry.shapes.tidy import LAND
from heatsink_cad.refine.outline import FINGER_LAND, comb_at, edge_at
from heatsink_cad.refine.variables import Variables
from heatsink_cad.spec.shape import basis
from heatsink_cad.thermal.shape.body import Body, Edge
from heatsink_cad.thermal.shape.traced import Traced, softer_max

_STUB = 0.4e-3  # m, by judgement: the height to which a fin may fade
_ALONG = np.linspace(0, 1, 17)


def body_at(variables: Variables, x: Traced, exact: bool = False) -> Body:
    """`exact` meets the limits on thickness and height to the letter, and has no useful gradient."""
    values, seed = variables.named(x), variables.seed
    builder = _Builder(variables, values, exact)
    base = anp.exp(builder.field("base")) * variables.limits.min_base if seed.base else None
    body = Body(seed.parent.size, base, edge_at(variables, values, exact), round=variables.regular.round)
    if seed.hub:
        body = builder.with_hub(body)
    if len(variables.skeleton.ends):
        body = builder.with_blades(body)
    if len(variables.skeleton.pins):
        body = builder.with_pins(body)
    return replace(body, comb=comb_at(variables, values, body)) if variables.notched else body


@dataclass(frozen=True)
class _Builder:
    variables: Variables
    values: dict[str, Traced]
    exact: bool

    def field(self, name: str) -> Traced:
        """0 for one that has no variables. About an axis, one field moves pins along both x and y."""
        own = "across" if name == "along" and self.variables.symmetry.axial else name
        return anp.dot(self.variables.weights[name], self.values[own]) if own in self.values else 0.0

    def with_pins(self, body: Body) -> Body:
        variables, at = self.variables, self.variables.skeleton.pins
        u, v, disc = at.real, at.imag, variables.seed.parent.round
        if disc and not variables.notched:
            u, v = (
                each + (1 - abs(at) ** 2) * self.field(name) for each, name in ((u, "across"), (v, "along"))
            )
        else:
            v = (v / np.sqrt(1 - u**2 + 1e-9)).clip(-1, 1) if disc else v
            u, v = u + (1 - u**2) * self.field("across"), v + (1 - v**2) * self.field("along")
            v = v * anp.sqrt(1 - u**2 + 1e-9) if disc else v
        top, root = self.field("top") * variables.limits.max_top, variables.regular.pin_root[:1]
        for _ in range(2):  # a pin's place, its height and its size each follow the last
            radius = self._in_line(root) / 2 + LAND * body.round
            along = radius if variables.free("base_along") else variables.regular.pin_root[0] / 2
            x, y = self._placed(body.edge, u, v, radius, along)
            floor = body.floor(x, y)
            height = self._height(top, floor)
            root, tip = self._sizes(height)
        return replace(body, at=anp.stack([x, y], axis=1), pin_top=floor + height, pin_root=root, pin_tip=tip)

    def with_blades(self, body: Body) -> Body:
        variables, ends, shares = self.variables, self.variables.skeleton.ends, self.variables.controls
        u, v = ends.real + (1 - ends.real**2) * self.field("across"), ends.imag
        wanted, root = self.field("top") * variables.limits.max_top, variables.regular.root[:1, :1]
        for _ in range(2):
            x, y = self._placed(body.edge, u, v, self._in_line(anp.max(root, axis=1))[:, None] / 2, 0.0)
            if variables.is_radial:
                x, y = self._from_the_centre(body, x, y)
            floor = body.floor(*(each[:, :1] * (1 - shares) + each[:, 1:] * shares for each in (x, y)))
            top = floor + (height := self._height(wanted, floor))
            if self.exact:
                top, height = self._within_height(body, x, y, top, height)
            root, tip = self._sizes(0 * height if variables.limits.sawn else height)
        start, end = (anp.stack([x[:, i], y[:, i]], axis=1) for i in (0, 1))
        return replace(body, start=start, end=end, top=top, root=root, tip=tip)

    def with_hub(self, body: Body) -> Body:
        variables, values, regular = self.variables, self.values, self.variables.regular
        middle = variables.fields["top"].weights(np.array(complex(regular.hub[-1] / body.size[0])))
        top = anp.dot(middle, values["top"]) * variables.limits.max_top
        if "hub" not in values:
            return replace(
                body, hub=regular.hub, hub_top=regular.hub_top if variables.free("height") else top
            )
        floor, diameter = body.floor(np.zeros(1), np.zeros(1))[0], regular.hub[-1] * anp.exp(values["hub"][0])
        top = floor + softer_max((top - floor) * values.get("hub_top", [1.0])[0], 5 * _STUB, 1e-6)
        flare = values.get("hub_flare", np.zeros(2)) * regular.hub[-1]
        draft = math.tan(variables.seed.draft) * top * np.array([2.0, 1.0, 0.0])
        hub = diameter + draft + anp.stack([flare[0] + flare[1], flare[1], 0.0])
        return replace(
            body, hub=hub, hub_top=top, edge=body.edge if variables.seed.base else Edge.disc(hub[0])
        )

    def _in_line(self, roots: Traced) -> Traced:
        """The size that keeps each fin off the edge. On a comb it is the same for all in a lane."""
        if not self.variables.notched or len(roots) == 1:
            return roots
        lanes = self.variables.lanes
        return anp.dot(anp.sum(lanes * (roots * 1e3) ** 40, axis=1) ** (1 / 40) / 1e3, lanes)

    def _placed(
        self, edge: Edge, u: Traced, v: Traced, radius: Traced, along: Traced
    ) -> tuple[Traced, Traced]:
        """x and y of roots that reach `radius` along x and `along` along y."""
        seed, notched = self.variables.seed, self.variables.notched
        back = seed.setback + FINGER_LAND * (notched and self.variables.free("outline"))
        if seed.parent.round:
            corner = math.sqrt(2) if seed.pins and (notched or not seed.pins[0].round) else 1
            along = anp.max(along) if notched and seed.pins else along
            reach = (edge.x[-1] if seed.base else seed.parent.size[0] / 2) - corner * (back + along) - LAND
            return u * reach, v * reach
        x = (edge.x[0] + edge.x[-1]) / 2 + u * ((edge.x[-1] - edge.x[0]) / 2 - back - radius)
        low, high = (anp.reshape(each, x.shape) for each in edge.at(anp.ravel(x + u * along / 2)))
        return x, (low + high) / 2 + v * ((high - low) / 2 - back - along)

    def _height(self, top: Traced, floor: Traced) -> Traced:
        limits, height = self.variables.limits, softer_max(top - floor, _STUB, 0 if self.exact else 2 * _STUB)
        if not self.variables.free("height") or limits.max_fin_height > limits.max_top:
            return height
        return -softer_max(-height, -limits.max_fin_height, 0 if self.exact else _STUB)

    def _sizes(self, height: Traced) -> tuple[Traced, Traced]:
        """Thickness at the root and at the tip."""
        least, draft, thinnest = self.variables.least_size(height, self.exact)
        if not self.variables.free("thickness"):  # then all are alike, whatever their height
            least, draft = anp.max(least) + 0 * least, anp.max(draft) + 0 * draft
        mean = least * anp.exp(self.field("size"))
        half = draft + self.field("taper") * (mean - thinnest - draft)
        return mean + half, mean - half

    def _within_height(
        self, body: Body, x: np.ndarray, y: np.ndarray, top: np.ndarray, height: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """The floor has finer detail than a top: lower those that it leaves too tall, and bound heights."""
        along, limits = basis(top.shape[1], _ALONG).T, self.variables.limits
        floor = body.floor(*(each[:, :1] * (1 - _ALONG) + each[:, 1:] * _ALONG for each in (x, y)))
        if not limits.sawn:
            over = np.maximum((top @ along - floor).max(axis=1, keepdims=True) - limits.max_fin_height, 0)
            top = top - (over if self.variables.free("height") else over.max())
        return top, height + (top @ along - floor - height @ along).max(axis=1, keepdims=True)

    def _from_the_centre(self, body: Body, x: Traced, y: Traced) -> tuple[Traced, Traced]:
        """Radial blades, whose inner ends follow the hub or the open eye."""
        regular, ends = self.variables.regular, self.variables.skeleton.ends
        radii, first = abs(ends), float(np.hypot(*regular.start.T).min())
        inner = (radii < radii.min() + 1e-6) & (np.arange(2) == 0)
        if regular.hub is not None:
            inner &= first < regular.hub[-1] / 2
            first = anp.sqrt(anp.maximum(body.hub[-1] ** 2 - regular.tip.max() ** 2, 1e-8)) / 2 - INTO_HUB
        elif "eye" in self.values:
            first = first + self.values["eye"][0] * body.size[0] / 4
        unit = ends / np.maximum(radii, 1e-9)
        return anp.where(inner, first * unit.real, x), anp.where(inner, first * unit.imag, y)

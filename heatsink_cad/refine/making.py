"""From the optimiser's body to a part that can be made: the rules that bounds cannot hold, and the Shape."""

from dataclasses import dataclass, replace
from functools import cached_property

import autograd.numpy as anp
import numpy as np
from scipy.spatial import cKDTree

from heatsink_cad.geometry.shapes.soundness import points_of
from heatsink_cad.geometry.shapes.tidy import tidy
from heatsink_cad.refine.bodies import body_at
from heatsink_cad.refine.outline import outlined
from heatsink_cad.refine.variables import Variables
from heatsink_cad.spec.shape import Blade, Hub, Pin, Shape
from heatsink_cad.thermal.shape.body import Body, Edge
from heatsink_cad.thermal.shape.traced import Traced, joined

# All by judgement.
_WEIGHT, _RIPPLE = 15.0, 0.005
_LEAST_FIN = 2e-3  # m: a lower one does not earn its place
_LEAST_TAPER = 0.08e-3  # m: less is not worth a slanted face
_LEAST_RELIEF = 0.03  # likewise, as a share of a thickness or a height
_SHARES = np.linspace(0, 1, 5)


@dataclass(frozen=True)
class Rules:
    """Gaps, heights and zones, as a smooth penalty. `geometry.shapes.rules` has the last word."""

    variables: Variables
    spare: float = 1.02  # a penalty lets a rule give a little, so each is drawn this much tighter

    def penalty(self, body: Body) -> Traced:
        """0 if every rule is kept. It adds to the logarithm of the goal."""
        groups = [*self._of_fins(body), *self._of_base(body)]
        squares = (anp.maximum(each, 0.0) ** 2 for each in groups if np.size(each))
        return _ripples(body) + _WEIGHT * sum(anp.sqrt(anp.sum(each**2) + 1e-16) for each in squares)

    @cached_property
    def _start(self) -> Body:
        return body_at(self.variables, self.variables.whole.start)

    @cached_property
    def _pairs(self) -> tuple[np.ndarray, np.ndarray]:
        """Of stations on different fins that are neighbours on the regular part."""
        x, y, *_ = _stations(self._start)
        fin = np.append(
            np.arange(len(self._start.start)).repeat(len(_SHARES)), -1 - np.arange(len(self._start.at))
        )
        share = np.append(np.tile(_SHARES, len(self._start.start)), np.zeros(len(self._start.at)))
        if len(fin) < 2:
            return fin[:0], fin[:0]
        points = np.column_stack([x, y, share])  # only like stations of blades are near
        apart, near = cKDTree(points).query(points, min(9 if len(self._start.at) else 3, len(x)))
        first, second = np.nonzero((apart < 0.2) & (fin[near] != fin[:, None]))
        return first, near[first, second]

    def _of_fins(self, body: Body) -> list[Traced]:
        limits, (first, second) = self.variables.limits, self._pairs
        x, y, top, root, tip = _stations(body)
        if not len(x):
            return []
        height = top - body.floor(x, y)
        found = [1 - anp.max(top) / limits.max_top] if limits.fixed_top else []
        if limits.sawn:
            reach = anp.sqrt(anp.sum((body.end - body.start) ** 2, axis=1))
            found.append(
                self.spare * reach / anp.mean(body.root, axis=1) / limits.max_height_to_thickness - 1
            )
        else:
            found.append(height / limits.max_fin_height - 1)
        found.append(tip / limits.max_fin - 1)
        if len(first):
            apart = anp.sqrt((x[first] - x[second]) ** 2 + (y[first] - y[second]) ** 2)
            found.append(self.spare - (apart - (tip[first] + tip[second]) / 2) / limits.min_gap)
            if body.hub is not None:  # where the hub is wider than at its top, it hides the roots' inner ends
                radius = anp.sqrt(x**2 + y**2)[first]
                reach = body.hub[-1] / 2 + (body.hub[0] - body.hub[-1]) / 2 * anp.minimum(
                    body.hub_top / top[first], 1
                )
                apart = apart * anp.maximum(reach / radius, 1.0)
            found.append(self.spare - (apart - (root[first] + root[second]) / 2) / limits.min_gap)
            if len(body.at) or not self.variables.seed.parent.round:
                gap = apart - (root + tip)[first] / 4 - (root + tip)[second] / 4
                deep = anp.minimum(height[first], height[second]) / limits.max_height_to_gap
                found.append(self.spare - gap / anp.maximum(deep, limits.min_gap))
        return found

    @cached_property
    def _zones(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """x and y of points where the metal must be solid, and up to what z."""
        zones = [
            (np.append(zone.outline[::2] @ (1, 1j), points_of(zone)[::4]), zone.least)
            for zone in self.variables.limits.zones
            if zone.least
        ]
        at = np.concatenate([np.zeros(0, complex), *(points for points, _ in zones)])
        return at.real, at.imag, np.concatenate([np.zeros(0), *(np.full(len(p), z) for p, z in zones)])

    def _of_base(self, body: Body) -> list[Traced]:
        limits, (x, y, least), edge, seed = self.variables.limits, self._zones, body.edge, self.variables.seed
        solid, found, regular = body.floor(x, y), [], Body.of(seed)
        radius = np.hypot(x, y)
        if body.hub is not None:
            in_hub = (radius < regular.hub[0] / 2 + 1e-6) & (least > regular.floor(x, y))
            solid = solid + in_hub * (body.hub_top - solid)
            wanted = np.minimum(self.spare * radius, regular.hub_diameter(least) / 2)
            found.append(in_hub * (wanted - body.hub_diameter(least) / 2) / limits.min_base)
        found.append(
            (np.minimum(self.spare * least, np.maximum(least, min(limits.max_top, limits.max_base))) - solid)
            / np.maximum(least, limits.min_base)
        )
        if body.base is None:
            return found
        whole = body.comb.spine if body.comb else edge
        if body.comb and body.hub is not None:
            found.append((body.hub[0] / 2 + limits.min_gap - whole.x[-1]) / 5e-3)
        if body.comb or "sides" in self.variables.groups:
            wanted = np.minimum(_depths(regular.edge, x, y), 2e-4)
            found.append((wanted - _depths(whole, x, y)) / 5e-3)
        if np.isfinite(limits.max_edge):
            along = np.linspace(0, 1, 7)[:, None]
            between = (0.0, 0.15, 0.35, 0.6) if body.comb else (0.0,)
            outer = (whole.x, *edge.at(whole.x)) if body.comb and body.comb.x is not None else edge
            rings = [[a + s * (b - a) for a, b in zip(whole, outer, strict=True)] for s in (*between, 1.0)]
            ends = [(ring[0], side) for ring in rings for side in ring[1:]]
            ends += [
                (edge.x[i] * np.ones(7), edge.low[i] + along[:, 0] * (edge.high[i] - edge.low[i]))
                for i in (0, -1)
            ]
            found.append(
                self.spare**2 * body.floor(*map(joined, zip(*ends, strict=True))) / limits.max_edge - 1
            )
        return found


def _depths(edge: Edge, x: np.ndarray, y: np.ndarray) -> Traced:
    """How far points lie inside each side of an outline, in m."""
    low, high = edge.at(x)
    return joined([x - edge.x[0], edge.x[-1] - x, y - low, high - y])


def _ripples(body: Body) -> Traced:
    """A slight cost on a wavy floor, which is otherwise as good as a smooth one."""
    if body.base is None:
        return 0.0
    bends = (anp.diff(anp.log(body.base), 2, axis) for axis in (0, 1) if body.base.shape[axis] > 2)
    return _RIPPLE * sum(anp.mean(bend**2) for bend in bends)


def _stations(body: Body) -> tuple[Traced, ...]:
    """x, y, top, root and tip, along each blade and then of each pin."""
    pins = body.at[:, 0], body.at[:, 1], body.pin_top, body.pin_root, body.pin_tip
    return tuple(joined(list(pair)) for pair in zip(body.along(_SHARES), pins, strict=True))


def standing(variables: Variables, x: np.ndarray) -> Variables:
    """Without the fins that have faded away, if the process lets them go."""
    body = body_at(variables, x)
    along_x, along_y, top, *_ = body.along(_SHARES)
    blades = (top - body.floor(along_x, along_y)).max(axis=1) > _LEAST_FIN
    pins = body.pin_top - body.floor(*body.at.T) > _LEAST_FIN
    kept = np.append(blades, pins)
    if kept.all() or not kept.any() or "absence" not in variables.limits.freedoms:
        return variables
    return replace(variables, skeleton=variables.skeleton.keeping(blades, pins))


def shape_at(variables: Variables, x: np.ndarray) -> Shape:
    """Without relief that is too slight to matter, and tidied onto its floor."""
    shape, limits, x = _shape(variables, x), variables.limits, x.copy()
    if limits.fixed_top:
        variables.named(x)["top"] += 1 - shape.top / limits.max_top
        shape = _shape(variables, x)
    return tidy(shape, limits)


def _shape(variables: Variables, x: np.ndarray) -> Shape:
    body, seed = body_at(variables, x, exact=True), variables.seed
    blades = [
        Blade(tuple(start), tuple(end), tuple(top), *map(tuple, _plain(root, tip, seed.draft)))
        for start, end, top, root, tip in zip(
            body.start, body.end, body.top, body.root, body.tip, strict=True
        )
    ]
    sizes = (_plain(root, tip, seed.draft) for root, tip in zip(body.pin_root, body.pin_tip, strict=True))
    pins = [
        Pin(tuple(at), top, float(root), float(tip), body.round)
        for at, top, (root, tip) in zip(body.at, body.pin_top, sizes, strict=True)
    ]
    base = () if body.base is None else tuple(map(tuple, body.base))
    if base and np.ptp(body.base) < _LEAST_RELIEF * body.base.mean():
        base = ((float(body.base.max()),),)
    hub = None if body.hub is None else Hub(float(body.hub_top), tuple(body.hub))
    shape = replace(seed, base=base, blades=tuple(blades), pins=tuple(pins), hub=hub)
    return outlined(shape, variables, body)


def _plain(root: Traced, tip: Traced, draft: float) -> tuple[Traced, Traced]:
    if not draft and np.max(root - tip) < _LEAST_TAPER:
        root = tip = (root + tip) / 2
    if not draft and max(np.ptp(root), np.ptp(tip)) < _LEAST_RELIEF * np.mean(root):
        return np.max(root) + 0 * root, np.max(tip) + 0 * tip
    return root, tip

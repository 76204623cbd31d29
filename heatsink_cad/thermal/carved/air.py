"""How windows and trim change the air's way through the fins, and the sink's view out."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.geometry.features.underside import Plans
from heatsink_cad.geometry.underside.plan import Plan
from heatsink_cad.thermal.carved.ground import ground_of

LANES = 8
_ACROSS, _ALONG = ((np.arange(count) + 0.5) / count - 0.5 for count in (3 * LANES, 32))
# By judgement: the loss into and out of a lane, as a share of the friction along a whole one.
MOUTHS = 0.15


class Remains(NamedTuple):
    """What is left of each candidate, as shares of the uncut sink."""

    lanes: np.ndarray  # [..., lane]: the fins in each strip along y, over their mean
    face: Array  # of the mounting face
    view: Array  # of the envelope's area, less the mounting face's

    @classmethod
    def of(cls, plans: Plans) -> "Remains":
        sink = plans.sink
        lanes = np.array([_lanes(plan) for plan in plans.plans], sink.dtype)[plans.index]
        face = sink.cast(plans.each(lambda plan: plan.base.area / plan.outline.area))
        # A convex body radiates as its hull does, so a notch takes nothing from the sides.
        girth = sink.cast(plans.each(lambda plan: plan.base.convex_hull.length / plan.outline.length))
        sides = sink.outline.perimeter * sink.height
        return cls(lanes, face, (face * sink.footprint + girth * sides) / (sink.footprint + sides))

    @property
    def supplied(self) -> Array:
        """The share of the width whose air meets fins, were the fins that are left spread evenly in it."""
        return 1 / (self.lanes**2).mean(axis=-1)

    def forced_share(self, kept: Array, warmed: Array, shared_flow: bool) -> Array:
        """Heat over that of the uncut sink, whose effectiveness is `warmed`, with `kept` of its area.

        Each lane is a heat exchanger, ε = 1 − e^(−NTU). In a duct the lanes share one flow and one loss of
        pressure, so emptier ones take more. Loss goes as speed^1.5 and h as its root, as on a laminar plate.
        """
        fins = self.lanes * np.asarray(kept, np.result_type(kept, self.lanes))[..., None]
        flows: Array = 1.0
        if shared_flow:
            flows = (fins + MOUTHS) ** (-2 / 3)
            flows = flows / flows.mean(axis=-1, keepdims=True)
        units = np.log1p(-np.asarray(warmed, fins.dtype))[..., None] * fins / np.sqrt(flows)
        return np.asarray((flows * -np.expm1(units)).mean(axis=-1) / warmed)[()]


@lru_cache(maxsize=4096)
def _lanes(plan: Plan) -> np.ndarray:
    if not len(plan.boxes):
        return np.ones(LANES)
    ground, (left, low, right, high) = ground_of(plan), plan.outline.bounds
    x, y = _ACROSS * (right - left), _ALONG[:, None] * (high - low)
    whole = np.ones((len(y), len(x)), bool)
    if not math.isclose(plan.outline.area, plan.outline.envelope.area):
        whole = np.hypot(x, y) < right
    standing, uncut = (
        each.sum(axis=0).reshape(LANES, -1).sum(axis=1)
        for each in (ground.finned.take(ground.places(x, y)) & whole, whole)
    )
    shares = (standing + 1e-3) / uncut
    return np.asarray(shares / shares.mean())

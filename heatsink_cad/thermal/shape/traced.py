"""Array operations that Autograd can differentiate. They take plain arrays too."""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

import autograd.numpy as anp
import numpy as np
from autograd.extend import defvjp, primitive
from autograd.tracer import getval
from scipy import sparse

from heatsink_cad.spec.shape import basis

Traced: TypeAlias = Any  # an array, or one that Autograd is following


def plain(value: Traced) -> np.ndarray:
    return np.asarray(getval(value))


def untraced(value: Any) -> Any:
    """Named tuples of arrays, to any depth, with plain arrays."""
    return type(value)(*map(untraced, value)) if isinstance(value, tuple) else getval(value)


@primitive
def take(values: Traced, index: np.ndarray) -> Traced:
    """`values[index]` of a vector, with a faster derivative than Autograd's own."""
    return values[index]


@primitive
def total(values: Traced, index: np.ndarray, count: int) -> Traced:
    """The sum of the values that have each index."""
    return np.bincount(index, values, count)


defvjp(take, lambda _, values, index: lambda back: np.bincount(index.ravel(), back.ravel(), len(values)))
defvjp(total, lambda _, values, index, count: lambda back: back[index])


def joined(parts: Sequence[Traced]) -> Traced:
    return anp.concatenate([anp.ravel(part) for part in parts])


def overlaps(low: Traced, high: Traced, edges: Traced) -> Traced:
    """The share of each interval that lies between each two edges: [..., cell].

    >>> overlaps(np.array([0.0]), np.array([4.0]), np.array([-1, 1, 9])).tolist()
    [[0.25, 0.75]]
    """
    reached = anp.clip((edges - low[..., None]) / (high - low)[..., None], 0.0, 1.0)
    return reached[..., 1:] - reached[..., :-1]


def spline_weights(count: int, share: Traced) -> Traced:
    """`spec.shape.basis`, with its derivative by the share."""
    at, step = plain(share), 1e-6
    if count == 1 or isinstance(share, np.ndarray):
        return basis(count, at)
    slope = (basis(count, at + step) - basis(count, at - step)) / (2 * step)
    return basis(count, at) + slope * (share - at)[..., None]


def interpolated(at: Traced, places: Traced, values: Traced) -> Traced:
    """As `np.interp`."""
    left = np.clip(np.searchsorted(plain(places), plain(at)) - 1, 0, len(places) - 2)
    before, after = take(places, left), take(places, left + 1)
    share = anp.clip((at - before) / (after - before), 0.0, 1.0)
    return take(values, left) * (1 - share) + take(values, left + 1) * share


def softer_max(a: Traced, b: Traced, width: float) -> Traced:
    """The larger of two values, rounded off where they are within about `width`. Never less than either."""
    return (a + b + anp.sqrt((a - b) ** 2 + width**2)) / 2


class Paths(NamedTuple):
    """Paths for heat. The drop along each is a weighted sum of the temperatures at some nodes."""

    conductance: Traced  # W/K
    path: np.ndarray  # these three have an entry for each weight
    node: np.ndarray
    weight: Traced

    @classmethod
    def of(cls, conductance: Traced, nodes: np.ndarray, weights: Traced = (1.0, -1.0)) -> "Paths":
        """From nodes [..., entry]; the conductances and weights broadcast to them."""
        paths, weights = np.arange(nodes.size) // nodes.shape[-1], np.ones(nodes.shape) * weights
        return cls(
            anp.ravel(conductance * np.ones(nodes.shape[:-1])), paths, nodes.ravel(), anp.ravel(weights)
        )

    @classmethod
    def together(cls, groups: list["Paths"]) -> "Paths":
        firsts = np.cumsum([0, *(len(group.conductance) for group in groups)])
        return cls(
            joined([group.conductance for group in groups]),
            np.concatenate([group.path + first for group, first in zip(groups, firsts, strict=False)]),
            np.concatenate([group.node for group in groups]),
            joined([group.weight for group in groups]),
        )

    def outflow(self, rise: np.ndarray) -> Traced:
        """Heat in W that is conducted away from each node."""
        heat = self.conductance * total(self.weight * rise[self.node], self.path, len(self.conductance))
        return total(self.weight * take(heat, self.path), self.node, len(rise))

    def matrix(self, nodes: int) -> sparse.csr_array:
        drops = sparse.csr_array((self.weight, (self.path, self.node)), (len(self.conductance), nodes))
        return sparse.csr_array(drops.T @ sparse.diags_array(self.conductance) @ drops)

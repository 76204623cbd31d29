"""Quantities that have one value for each candidate: their types, and sums that keep a float a float."""

import math
from typing import TypeAlias, overload

import numpy as np
from typing_extensions import TypeVar

# One number that all the candidates share, or an array that broadcasts against its neighbours.
Array: TypeAlias = float | np.ndarray
Mask: TypeAlias = bool | np.bool_ | np.ndarray
# For records that hold either: `Hole[float]` is a hole of one candidate.
Number = TypeVar("Number", bound=Array, default=Array, covariant=True)


def magnitude(value: Array) -> Array:
    """`abs`, with a type that mypy can follow. Unlike `np.abs`, it leaves a Python float as one."""
    return value.__abs__()


@overload
def rotated(x: float, y: float, angle: float) -> tuple[float, float]: ...
@overload
def rotated(x: Array, y: Array, angle: float) -> tuple[Array, Array]: ...
def rotated(x: Array, y: Array, angle: float) -> tuple[Array, Array]:
    """A point turned anticlockwise about the origin.

    >>> [round(each, 9) for each in rotated(2.0, 1.0, math.pi / 2)]
    [-1.0, 2.0]
    """
    cosine, sine = math.cos(angle), math.sin(angle)
    return x * cosine - y * sine, x * sine + y * cosine

"""Which fins a shape has, and where they stand on its outline, whatever the outline's size."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from heatsink_cad.geometry.shapes.tidy import LAND
from heatsink_cad.spec.shape import Shape

_SAME_LANE = 3e-3
_SLANT = 0.25  # by judgement: of a V's arms, as x over y


@dataclass(frozen=True)
class Skeleton:
    """Places are x + iy. Where a root meets the edge they reach 1: along x or y, or out from the centre."""

    ends: np.ndarray  # [blade, start or end]
    pins: np.ndarray

    @classmethod
    def of(cls, shape: Shape) -> "Skeleton":
        half = np.array(shape.parent.size) / 2 - shape.setback

        def placed(points: list[Any], roots: list[float], along: float) -> np.ndarray:
            at, radius = np.array(points, float).reshape(-1, 2), np.array(roots)[:, None] / 2
            if shape.parent.round:
                found = at / (half - LAND - along * radius) @ (1, 1j)
                return found / abs(found).max(initial=1)
            return (at / (half - radius * [1, along])).clip(-1, 1) @ (1, 1j)

        ends = [end for blade in shape.blades for end in (blade.start, blade.end)]
        roots = [max(blade.root) for blade in shape.blades for _ in range(2)]
        pins = placed([pin.at for pin in shape.pins], [pin.root for pin in shape.pins], 1.0)
        # Pins at the rim of a disc stand a hair inside their lanes.
        in_line = abs(pins.real[:, None] - pins.real) < _SAME_LANE
        pins = in_line @ pins.real / in_line.sum(axis=1) + 1j * pins.imag
        return cls(placed(ends, roots, 0.0).reshape(-1, 2), pins)

    @classmethod
    def from_record(cls, record: list[list[float]]) -> "Skeleton":
        ends, pins = (np.array(each, float).view(complex) for each in record)
        return cls(ends.reshape(-1, 2), pins)

    def record(self) -> list[list[float]]:
        return [np.array(each, complex).ravel().view(float).tolist() for each in (self.ends, self.pins)]

    def keeping(self, blades: np.ndarray, pins: np.ndarray) -> "Skeleton":
        return Skeleton(self.ends[blades], self.pins[pins])

    def slotted(self, width: float) -> "Skeleton":
        """With a slot across the blades that run the whole length. Its `width` is a share of that length."""
        whole = (self.ends[:, 0].imag < -0.5) & (self.ends[:, 1].imag > 0.5)
        start, end = self.ends[whole].T
        halves = np.column_stack([start, start.real - 1j * width, end.real + 1j * width, end])
        return replace(self, ends=np.vstack([self.ends[~whole], halves.reshape(-1, 2)]))

    def slanted(self, length_over_width: float) -> "Skeleton":
        """With the blades leaning outwards as they run along y, and more so further out, like a fan."""
        lean = min(_SLANT * length_over_width, 0.2)
        across = self.ends.real * (1 - lean * (1 - self.ends.imag))
        return replace(self, ends=across + 1j * self.ends.imag)

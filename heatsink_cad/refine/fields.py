"""Smooth fields over the plan, whose controls are the optimiser's variables and keep a problem's symmetry."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from heatsink_cad.spec.shape import basis


@dataclass(frozen=True)
class Symmetry:
    mirrors: tuple[int, ...] = ()  # 0 for the plane x = 0, and 1 for y = 0
    axial: bool = False  # about z


@dataclass(frozen=True)
class Field:
    """Places are x + iy, each from −1 to 1 over the part."""

    across: int  # controls along x
    along: int
    symmetry: Symmetry
    odd: int | None = None  # it is a displacement along this axis, and so changes sign in that mirror

    @property
    def is_radial(self) -> bool:
        return self.symmetry.axial and self.across * self.along > 1

    @property
    def count(self) -> int:
        """Of variables."""
        return min(max(self.across, self.along), 6) if self.is_radial else self._ties.shape[1]

    def weights(self, places: np.ndarray) -> np.ndarray:
        """[..., variable]: the field at each place is these times the variables."""
        if self.is_radial:
            outwards = 1.0 if self.odd is None else (places.real, places.imag)[self.odd][..., None]
            return basis(self.count, abs(places)) * outwards
        rows, columns = basis(self.along, (places.imag + 1) / 2), basis(self.across, (places.real + 1) / 2)
        each = rows[..., :, None] * columns[..., None, :]
        return each.reshape(*places.shape, self.along * self.across) @ self._ties

    def controls(self, places: np.ndarray) -> np.ndarray:
        """[row, column, variable] for the spline over the plan whose controls act at these places."""
        return self.weights(places) if self.is_radial else self._ties.reshape(*places.shape, -1)

    @cached_property
    def _ties(self) -> np.ndarray:
        """[control, variable]."""
        index = np.arange(self.along * self.across).reshape(self.along, self.across)
        sign = np.ones(index.shape)
        for axis in self.symmetry.mirrors:
            image = np.flip(index, 1 - axis)
            if axis == self.odd:
                sign = sign * np.sign(index - image)
            index = np.minimum(index, image)
        ties = (index.reshape(-1, 1) == np.unique(index)) * sign.reshape(-1, 1)
        return ties[:, ties.any(axis=0)]

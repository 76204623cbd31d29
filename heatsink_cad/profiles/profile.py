"""A section or a solid that is given, not searched: in the sink's frame, in SI units."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # every spec loads this file, and loading needs no NumPy
    import numpy as np

Corner = tuple[float, float]  # x and z
Ring = tuple[Corner, ...]  # closed, without repeating its first corner; curves are short chords
Bounds = tuple[tuple[float, float], tuple[float, float], tuple[float, float]]  # low and high on x, y and z

FLAT = 1e-7  # m; a corner this near z = 0 lies in the mounting face
DECIMALS = 6  # of a corner in mm, so that it can be written in a spec and read back the same


@dataclass(frozen=True)
class Solid:
    """The one solid of a STEP file."""

    file: Path = field(repr=False)  # a private copy, whose name differs from run to run
    placement: tuple[tuple[float, ...], ...]  # 3 × 4, from the file's frame to the sink's, both in mm
    volume: float
    area: float
    bounds: Bounds
    face_area: float  # of all that lies in z = 0 and looks towards -z
    face_size: tuple[float, float]  # along x and y, of the flat face that is centred on the origin
    mounting_face: str = "-z"  # the way that face looks in the file's frame
    round_face: bool = False  # a disc, or the end of a hub: `face_size` is then its diameter twice
    extruded_length: float | None = None  # of a near-extrusion, without ears and pins; it is centred on y = 0

    @property
    def length(self) -> float:
        return self.extruded_length or round(self.bounds[1][1] - self.bounds[1][0], 9)


@dataclass(frozen=True)
class Profile:
    """A section in x and z, extruded along y. Metal lies to the left of every ring."""

    name: str
    outline: Ring
    voids: tuple[Ring, ...] = ()  # tunnels: air passes along them
    price_per_metre: float | None = None  # USD
    solid: Solid | None = None  # the part that this is the section of, if it came from a STEP file
    left_out: tuple[str, ...] = ()  # of that part, by its section: holes, ears and pins, in words
    mounting_face: str = "-z"  # the way that face looks in the file's frame
    notes: tuple[str, ...] = field(default=(), compare=False)  # what reading it assumed or mended
    doubts: tuple[str, ...] = field(default=(), compare=False)  # about rating `solid` by its section
    new_die: bool = False  # it is extruded to order, and is not stock

    @cached_property
    def edges(self) -> np.ndarray:
        """[edge, start or end, x or z] of every ring."""
        import numpy as np

        rings = [np.array(ring, float) for ring in (self.outline, *self.voids)]
        return np.concatenate([np.stack([ring, np.roll(ring, -1, axis=0)], axis=1) for ring in rings])

    @cached_property
    def edge_lengths(self) -> np.ndarray:
        return ((self.edges[:, 1] - self.edges[:, 0]) ** 2).sum(axis=1) ** 0.5

    @cached_property
    def in_mounting_face(self) -> np.ndarray:
        """For each edge, whether it lies in z = 0 and looks towards -z."""
        x, z = self.edges[..., 0], self.edges[..., 1]
        return (abs(z) < FLAT).all(axis=1) & (x[:, 1] > x[:, 0])

    @cached_property
    def area(self) -> float:
        """Area of the metal, in m²."""
        (x0, z0), (x1, z1) = self.edges[:, 0].T, self.edges[:, 1].T
        return float((x0 * z1 - x1 * z0).sum() / 2)

    @cached_property
    def is_bar(self) -> bool:
        """Whether the metal fills its envelope, to a thousandth."""
        (left, right), (bottom, top) = self.x_range, self.z_range
        return self.area > 0.999 * (right - left) * (top - bottom)

    @cached_property
    def perimeter(self) -> float:
        return float(self.edge_lengths.sum())

    @cached_property
    def x_range(self) -> tuple[float, float]:
        return float(self.edges[..., 0].min()), float(self.edges[..., 0].max())

    @cached_property
    def z_range(self) -> tuple[float, float]:
        return float(self.edges[..., 1].min()), float(self.edges[..., 1].max())

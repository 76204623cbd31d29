"""Conduction in a shaped part whose wetted faces all have one h."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.interpolate import RegularGridInterpolator
from scipy.sparse.linalg import SuperLU, splu

from heatsink_cad.spec.design import Source
from heatsink_cad.spec.shape import Shape
from heatsink_cad.thermal.shape.body import LEVELS, MIDDLES, Body
from heatsink_cad.thermal.shape.metal import Layout, Metal
from heatsink_cad.thermal.shape.plan import Cut
from heatsink_cad.thermal.shape.traced import overlaps

_SLICES = 12  # of warming air, along its way


def factorised(matrix: sparse.sparray) -> SuperLU:
    """Every matrix here has a strong diagonal and a symmetric pattern."""
    return splu(
        sparse.csc_array(matrix), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}
    )


@dataclass(frozen=True)
class ShapeField:
    """Rises in K over the air that arrives, for 1 W from each source in turn. Methods take powers in W."""

    layout: Layout
    metal: Metal
    rises: np.ndarray  # [node, source]

    @property
    def resistances(self) -> np.ndarray:
        """[under a source, from a source], in K/W."""
        return self.metal.patches @ self._face

    def mean_rise(self, powers: Sequence[float] | np.ndarray) -> float:
        """Mean rise of the mounting face."""
        return float(np.average(self._face @ powers, weights=self.metal.face_area))

    def hottest_rise(self, powers: Sequence[float] | np.ndarray) -> float:
        return float((self._face @ powers)[self.metal.patches.max(axis=0) > 1e-4].max())

    def face_rises(self, powers: Sequence[float] | np.ndarray, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Rise of the mounting face, as [y, x]."""
        across, along = self.layout.plan.centres
        axes, rises = (along[:, 0], across[0]), (self._face @ powers).reshape(across.shape)
        points = (np.clip(at, axis[0], axis[-1]) for at, axis in zip((y[:, None], x), axes, strict=True))
        return RegularGridInterpolator(axes, rises)(tuple(points))

    def fin_rises(self, powers: Sequence[float] | np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Shares of the way up the fins, and their mean rise there over that of the floor."""
        area, floor = self.metal.posts.area, self.metal.floor_area + 1e-9 * self.metal.face_area
        rises = (self.rises @ powers)[self.layout.wetted_nodes]
        root = np.average(rises[: len(floor)], weights=floor)
        if not area.size:
            return np.array([0.0, 1.0]), np.ones(2)
        levels = np.average(rises[len(floor) :].reshape(-1, LEVELS), axis=0, weights=area.sum(axis=1))
        return np.r_[0, MIDDLES, 1], np.r_[root, levels, levels[-1]] / root

    def fin_efficiency(self, powers: Sequence[float] | np.ndarray) -> float:
        return float(min(self.fin_rises(powers)[1][1:-1].mean(), 1)) if self.metal.posts.area.size else 1.0

    @property
    def _face(self) -> np.ndarray:
        return self.rises[self.layout.base_nodes[..., 0].ravel()]


def conduct_shape(
    shape: Shape,
    conductivity: float,
    conductance: float,
    sources: Sequence[Source],
    cuts: Sequence[Cut] = (),
    back_share: float = 0.0,
    capacity_rate: float | None = None,
) -> ShapeField:
    """`conductance` is h A of the whole part in W/K, of which `back_share` is that of the mounting face.

    `capacity_rate` is that of air which warms along y, in W/K; h is then referred to the inlet air.
    """
    body = Body.of(shape)
    layout = Layout.of(body, sources, cuts)
    metal, face = layout.metal(body), layout.base_nodes[..., 0].ravel()
    area = np.append(metal.floor_area, metal.posts.area)
    shares = np.bincount(layout.wetted_nodes, (1 - back_share) * area / area.sum(), layout.nodes)
    shares[face] += back_share * metal.face_area / metal.face_area.sum()
    loads = np.zeros((layout.nodes, len(sources)))
    loads[face] = metal.patches.T
    if capacity_rate:
        conductance = -capacity_rate * np.log1p(-min(conductance / capacity_rate, 0.99))
    to_air = conductance * shares
    solver = factorised(conductivity * metal.paths.matrix(layout.nodes) + sparse.diags_array(to_air))
    rises = solver.solve(loads)
    if capacity_rate:
        rises = _in_warming_air(solver, rises, to_air[:, None] * _slices(layout, metal), capacity_rate)
    return ShapeField(layout, metal, rises)


def _slices(layout: Layout, metal: Metal) -> np.ndarray:
    """[node, slice of air]: the share of each node's loss that the slice takes."""
    y, (_, columns, layers) = layout.plan.y, layout.base_nodes.shape
    edges = np.r_[-1.0, np.linspace(y[0], y[-1], _SLICES + 1)[1:-1], 1.0]
    base = overlaps(y[:-1], y[1:], edges).repeat(columns * layers, axis=0)
    return np.vstack([base, overlaps(metal.posts.low[1], metal.posts.high[1], edges).repeat(LEVELS, axis=0)])


def _in_warming_air(
    solver: SuperLU, rises: np.ndarray, to_air: np.ndarray, capacity_rate: float
) -> np.ndarray:
    """Each slice of air has been warmed by those before it, and by half of its own heat."""
    by_air = solver.solve(to_air)
    warming = (np.tri(_SLICES) - np.eye(_SLICES) / 2) / capacity_rate
    heat_by_air = to_air.T @ by_air - np.diag(to_air.sum(axis=0))
    return rises + by_air @ np.linalg.solve(
        np.eye(_SLICES) - warming @ heat_by_air, warming @ to_air.T @ rises
    )

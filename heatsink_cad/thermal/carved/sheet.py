"""A base as a sheet under its fins, reduced by Galerkin's method to a few dozen shapes.

The shapes are the sheet's own answers to each source under weak, middling and strong cooling. They are found
once for a base. Each candidate on it then costs one small dense solve, whose error is of second order in
theirs.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.linalg import eigh
from scipy.linalg.lapack import dpbsv

from heatsink_cad.arrays import Array
from heatsink_cad.spec.design import Source
from heatsink_cad.thermal.carved.cells import Cells, Links
from heatsink_cad.thermal.conduction.fins import FinArray, strip_constriction
from heatsink_cad.thermal.conduction.warming import local_gain, mode_coupling, mode_gain

# Tuned: the square of the base's size over the decay length, and the fins' conductance over the base's.
SAMPLES = (1.0, 0.0), (25.0, 4.0), (250.0, 0.3)
AIR_MODES = 4  # cosines along each lane of air; tuned
LEAK = 1e-5  # keeps metal that has no fins, or none at all, from making a matrix singular


class Metal(NamedTuple):
    """A base at each point of its `Cells`."""

    across: np.ndarray  # thickness in m for heat that flows along x, and 0 where there is no metal
    along: np.ndarray
    fins: np.ndarray  # in proportion to the fin that stands on each m²
    carried: tuple[np.ndarray | float, np.ndarray | float]  # the share of it that runs along x, and along y


class Sheet:
    """Each shape has one wavenumber along the fins, whose admittance is therefore diagonal."""

    def __init__(
        self, cells: Cells, made: Metal, sources: Sequence[Source], turned: bool, lanes: bool
    ) -> None:
        self.cells, metal = cells, cells.total(1.0 * (made.across > 0))
        self.metal, fins = metal, cells.total(made.fins)
        floor = metal / max(metal.sum(), 1e-30)
        total = max(fins.sum(), 1e-30)
        fins = fins / total + LEAK * (floor + 1 / floor.size)
        base = cells.links(made.across, made.along)
        in_fins = Links(*(each / total for each in cells.links(*(made.fins * way for way in made.carried))))
        loads = cells.loads(sources, metal, turned)

        shapes = _snapshots(cells, base, in_fins, fins, floor, loads)
        squares, mix = eigh(_stiffness(cells, in_fins, shapes), (shapes * fins.reshape(-1, 1)).T @ shapes)
        self.shapes = shapes = shapes @ mix
        self.squares = squares.clip(0)  # of the wavenumbers, in 1/m²
        self.stiffness = _stiffness(cells, base, shapes)
        self.floor = (shapes * floor.reshape(-1, 1)).T @ shapes
        self.observers = np.vstack([loads.T, floor.ravel()]) @ shapes  # each source, and the whole face
        self.lanes = _lanes(cells, fins, shapes) if lanes else None

    def amplitudes(self, fins: FinArray, rows: np.ndarray, scale: float = 1.0) -> np.ndarray:
        """Of each shape, in K: [candidate, shape], for these rows of a batch. `scale` thickens the base."""
        batch, size = fins.batch, len(self.squares)
        k, floor = batch.conductivity[rows], (batch.h * batch.base_area)[rows]
        gain = np.ones(len(rows)) if self.lanes is None else local_gain(batch.ntu[rows])
        matrix = np.outer(k * scale, self.stiffness) + np.outer(floor * gain, self.floor)
        matrix[:, :: size + 1] += _admittance(fins, rows, gain, self.squares[:, None]).T
        if self.lanes is not None:
            matrix += _warming(fins, rows, gain).reshape(AIR_MODES**2, -1).T @ self.lanes
        load = batch.powers[:, rows].T @ self.observers[:-1]
        usable = np.isfinite(matrix).all(axis=1) & (k > 0) & (floor > 0)
        matrix[~usable] = np.eye(size).ravel()
        found = np.linalg.solve(matrix.reshape(-1, size, size), load[..., None])[..., 0]
        return np.where(usable[:, None], found, np.nan)

    def at(self, amplitudes: np.ndarray, points: np.ndarray) -> np.ndarray:
        """Rise in K at points [x or y, n]: bilinear between the cells that hold metal."""
        rises, weights = (self.shapes @ amplitudes).reshape(self.cells.shape), (self.metal > 0) + 1e-9
        across, along = (
            np.array([np.interp(at, centres, unit) for unit in np.eye(len(centres))])
            for at, centres in zip(points, self.cells.centres, strict=True)
        )
        total, weight = ((each @ across * along).sum(axis=0) for each in (rises * weights, weights))
        return np.asarray(total / weight)


def _admittance(fins: FinArray, rows: np.ndarray, gain: Array, squares: Array) -> np.ndarray:
    """Of all the fins in W/K, to waves along them, with h times `gain`: [wave, candidate]."""
    sink, plain = fins.sink, fins.m_l[rows]
    m_l = np.sqrt(plain**2 * gain + squares * fins.height[rows] ** 2)
    drawn = fins.conductance[rows] / (plain * np.tanh(plain)) * m_l * np.tanh(m_l)
    section, foot = fins.section[rows], (sink.mean_thickness + 0 * fins.section)[rows]
    crowding = strip_constriction(section / sink.footprint[rows]) * foot / section
    return np.asarray(drawn / (1 + drawn * crowding / fins.batch.conductivity[rows]))


def _warming(fins: FinArray, rows: np.ndarray, gain: Array) -> np.ndarray:
    """What warm air changes, in W/K, between the longest waves of a lane: as in `conduction.rectangular`."""
    ntu, floor = fins.batch.ntu[rows], (fins.batch.h * fins.batch.base_area)[rows]
    m_l, modes = fins.m_l[rows], np.arange(AIR_MODES)
    reach = (np.tanh(m_l) / m_l + 1 - np.tanh(m_l) ** 2) / 2
    change = mode_coupling(ntu, AIR_MODES) * (fins.surface[rows] * reach + floor)
    own, local = (
        each * floor + _admittance(fins, rows, each, 0.0) for each in (mode_gain(ntu, modes[:, None]), gain)
    )
    change[modes, modes] += own - local
    return change


def _lanes(cells: Cells, fins: np.ndarray, shapes: np.ndarray) -> np.ndarray:
    """[pair of waves, pair of shapes]. A column of cells is a lane, whose air warms with the area passed."""
    share = fins.sum(axis=0)
    passed = np.vstack([0 * share, np.cumsum(fins, axis=0)]) / share
    waves = math.pi * np.arange(1, AIR_MODES)[:, None, None]
    weights = np.diff(np.concatenate([passed[None], math.sqrt(2) * np.sin(waves * passed) / waves]), axis=1)
    columns = shapes.reshape(*cells.shape, -1).transpose(1, 0, 2)
    parts = (weights.transpose(2, 0, 1) @ columns).reshape(len(share), -1)  # [lane, wave and shape]
    pairs = ((parts * share[:, None]).T @ parts).reshape(AIR_MODES, shapes.shape[1], AIR_MODES, -1)
    return pairs.transpose(0, 2, 1, 3).reshape(AIR_MODES**2, -1)


def _snapshots(
    cells: Cells, base: Links, in_fins: Links, fins: np.ndarray, floor: np.ndarray, loads: np.ndarray
) -> np.ndarray:
    """Orthonormal shapes, [cell, shape]. The first is uniform, so an isothermal sink is exact."""
    (rows, columns), area = cells.shape, float(cells.total(np.ones((len(cells.y), len(cells.x)))).sum())
    x, y = np.meshgrid(*((at - at.mean()) / np.ptp(at) for at in cells.centres))
    # Besides the sources: cooling that leans one way, as where air warms.
    leaning = [fins * y, fins * x, fins * (y * y - (fins * y * y).sum()), floor - fins]
    loads = np.column_stack([loads, *(each.ravel() for each in leaning)])
    typical = max(float(base.along_x.mean() + base.along_y.mean()) / 2, 1e-9)
    found = [np.ones((fins.size, 1))]
    for cooling, carried in SAMPLES:
        pairs = zip(base, in_fins, strict=True)
        across, along = ((own + 1e-8 * typical + carried * typical * area * fin) for own, fin in pairs)
        band = np.zeros((rows, columns, columns + 1))
        band[..., 0] = cooling * typical * (0.9 * fins + 0.1 * floor)
        band[:, :-1, 1], band[:-1, :, columns] = -across, -along
        band[:, :-1, 0] += across
        band[:, 1:, 0] += across
        band[:-1, :, 0] += along
        band[1:, :, 0] += along
        found.append(dpbsv(band.reshape(-1, columns + 1).T, loads, lower=1, overwrite_ab=1)[1])
    weights = np.sqrt(floor + fins).reshape(-1, 1)
    shapes = np.hstack(found)
    shapes[:, 1:] -= floor.ravel() @ shapes[:, 1:]
    shapes /= np.linalg.norm(shapes * weights, axis=0) + 1e-300
    weighted = shapes * weights
    sizes, mix = np.linalg.eigh(weighted.T @ weighted)
    kept = sizes > 1e-7
    return np.asarray(shapes @ (mix[:, kept] / np.sqrt(sizes[kept])))


def _stiffness(cells: Cells, links: Links, shapes: np.ndarray) -> np.ndarray:
    fields, found = shapes.reshape(*cells.shape, -1), np.zeros((shapes.shape[1],) * 2)
    for axis, conductance in zip((1, 0), links, strict=True):
        if conductance.any():
            drops = (np.diff(fields, axis=axis) * np.sqrt(conductance)[..., None]).reshape(-1, len(found))
            found += drops.T @ drops
    return found

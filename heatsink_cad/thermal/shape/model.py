"""Metal and air solved together by Newton's method, and the adjoint of that solve."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import autograd.numpy as anp
import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU

from heatsink_cad.errors import StepError
from heatsink_cad.thermal.air import GRAVITY
from heatsink_cad.thermal.shape.air import AirGrid, AirSide
from heatsink_cad.thermal.shape.body import Body
from heatsink_cad.thermal.shape.conduction import factorised
from heatsink_cad.thermal.shape.metal import Layout, Metal
from heatsink_cad.thermal.shape.traced import Traced, joined, take, total

_TOLERANCE = 1e-5  # of the power, on the sum of every node's imbalance
_MAX_STEPS = 40
_FAR = 0.5  # of the power: a start with more imbalance than this has its pressures solved first
_STRIDE = 0.4  # of the hottest rise: the most that a cell's may change in a step
_PEAK = 0.003  # of the hottest rise: cells this near to it share its gradient


class Unsettled(StepError):
    """Newton's method found no steady flow."""


class Scales(NamedTuple):
    """What ties the model to a better one."""

    convection: Traced = 1.0  # on what each wetted element gives to the air; with no air, h in W/m²K
    radiation: float = 0.0  # W/m²K on black-body area
    back: float = 0.0  # W/m²K on the mounting face


class Network(NamedTuple):
    metal: Metal
    air: AirSide | None
    scales: Scales


@dataclass
class Model:
    """The state is each node's rise, each cell's, and each cell's pressure. It starts the next solve."""

    layout: Layout
    grid: AirGrid | None  # None where h is given
    conductivity: float
    powers: np.ndarray
    mirrors: Sequence[int] = ()  # axes; the shapes must stay symmetric in them
    give: float = 0.0  # m³/s of forced air that is lost for each Pa in the plenum, over `pressure`
    pressure: float = 0.0

    def __post_init__(self) -> None:
        nodes, cells = self.layout.nodes, self.grid.count if self.grid else 0
        same = np.arange(nodes + 2 * cells)
        for axis in self.mirrors:
            if (metal := self.layout.images(axis)) is not None:
                air = self.grid.images(axis) if self.grid else same[:0]
                same = np.minimum(same, same[np.r_[metal, nodes + air, nodes + cells + air]])
        # Images share one unknown and one equation.
        _, self._own, self._fold = np.unique(same, return_index=True, return_inverse=True)
        self._solver: SuperLU | None = None
        self.state = np.zeros(len(same))

    def network(self, body: Body, scales: Callable[[Metal], Scales]) -> Network:
        metal = self.layout.metal(body)
        return Network(
            metal, self.grid.side_of(body, self.layout, metal) if self.grid else None, scales(metal)
        )

    def readings(self, network: Network) -> Traced:
        """Rise in K under each source and at the hottest point; and the plenum's pressure in Pa."""
        face = self.state[self._face]
        return joined([anp.dot(network.metal.patches, face), self._peak() @ face, self.state[-1]])

    def heats(self, network: Network) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Rise in K of each wetted element, and the W that it convects and radiates."""
        rise, air, scales = self.state[self.layout.wetted_nodes], network.air, network.scales
        if air is None:
            return rise, scales.convection * _areas(network.metal) * rise, 0 * rise
        element, cell, conductance = air.wetting
        heat = conductance * (rise[element] - self.state[self.layout.nodes + cell])
        return rise, scales.convection * total(heat, element, len(rise)), scales.radiation * air.view * rise

    def imbalance(self, network: Network) -> Traced:
        """The net heat that leaves each node and cell, and the net flow as heat, in W."""
        layout, (metal, air, scales), rise = self.layout, network, self.state[: self.layout.nodes]
        _, convected, radiated = self.heats(network)
        by_face = scales.back * metal.face_area * rise[self._face] - anp.dot(self.powers, metal.patches)
        lost = total(
            joined([convected + radiated, by_face]), np.append(layout.wetted_nodes, self._face), len(rise)
        )
        lost = lost + self.conductivity * metal.paths.outflow(rise)
        if not (air and self.grid):
            return lost
        count, (before, after), (element, cell, conductance) = self.grid.count, self.grid.faces, air.wetting
        rate, mixing, warm = self._flows(air)
        carried = rate * (warm[before] + warm[after]) / 2 + mixing * (warm[before] - warm[after])
        gained = total(conductance * (rise[layout.wetted_nodes[element]] - warm[cell]), cell, count)
        flows = carried, rate * self.grid.stream.rise
        heat, mass = ((total(each, before, count + 1) - total(each, after, count + 1))[:-1] for each in flows)
        return anp.concatenate([lost, heat - gained, mass])

    def solve(self, network: Network) -> None:
        """From the last state if that is near enough, or else from rest. Raises `Unsettled`."""
        if not (self.state.any() and self._settle(network, 0.0)):
            self.state = 0 * self.state
            if self.grid:
                self.state[: -self.grid.count] = 0.3 * self.grid.stream.rise
                self.state[: self.layout.nodes] = self.grid.stream.rise
            self._solver = None
            if not self._settle(network, 1.0):
                self.state = 0 * self.state
                raise Unsettled("The quick model found no steady flow of air round this shape.")

    def adjoints(self, network: Network, weights: np.ndarray) -> np.ndarray:
        """For each row of weights on `readings`: the multipliers of `imbalance`, whose change they undo."""
        by_state = np.zeros((len(self.state), len(weights)))
        by_state[self._face] = np.vstack([network.metal.patches, self._peak()]).T @ weights[:, :-1].T
        by_state[-1] += weights[:, -1]
        wanted = np.column_stack([self._folded(column) for column in by_state.T])
        self._solver = factorised(self._jacobian(network))
        return -self._solver.solve(wanted, "T")[self._fold].T

    @property
    def _face(self) -> np.ndarray:
        return self.layout.base_nodes[..., 0].ravel()

    def _peak(self) -> np.ndarray:
        face = np.where(self.layout.plan.patches.max(axis=0).ravel() > 0.3, self.state[self._face], -np.inf)
        weights = np.exp((face - face.max()) / (_PEAK * abs(face.max()) + 1e-12))
        return weights / weights.sum()

    def _folded(self, values: np.ndarray) -> np.ndarray:
        return np.bincount(self._fold, values)

    def _flows(self, air: AirSide) -> tuple[Traced, Traced, np.ndarray]:
        """Each face's ṁ c_p, and the conductance that makes it carry its upwind rise, in W/K; the rises."""
        assert self.grid
        (before, after), stream, last = self.grid.faces, self.grid.stream, self.grid.count
        warm, pressure = (np.append(part, 0.0) for part in self.state[self.layout.nodes :].reshape(2, last))
        drive = (
            pressure[before]
            - pressure[after]
            + self._lift * air.passages.climb * (warm[before] + warm[after])
        )
        fed = np.zeros(len(before))
        fed[-1] = stream.flow - self._feed * (pressure[-2] - self.pressure)
        rate = (air.passages.ease * drive + fed) * float(stream.air.density * stream.air.heat_capacity)
        return rate, anp.sqrt(rate**2 / 4 + air.passages.conductance**2), warm

    @property
    def _lift(self) -> float:
        assert self.grid
        return float(self.grid.stream.air.density * GRAVITY / self.grid.stream.air.temperature / 2)

    @property
    def _feed(self) -> float:
        """A plenum that feeds nothing is held at the room's pressure."""
        return self.give if self.grid and self.grid.stream.flow else 1e-3

    def _jacobian(self, network: Network, lag: float = 0.0) -> sparse.csc_array:
        """Of `imbalance`, folded. `lag` adds the air's heat capacity over a step in time, in transits."""
        (metal, air, scales), layout, size = network, self.layout, len(self._own)
        nodes, paths = layout.wetted_nodes, metal.paths
        direct = scales.radiation * air.view if air else scales.convection * _areas(metal)
        entries: list[tuple[np.ndarray, ...]] = [
            (nodes, nodes, direct),
            (self._face, self._face, scales.back * metal.face_area),
        ]
        if air and self.grid:
            entries += self._air_entries(air, scales, lag)
        rows, columns, values = (np.concatenate(each) for each in zip(*entries, strict=True))
        fold, kept = np.append(self._fold, -1), (rows >= 0) & (columns >= 0)
        rest = sparse.csr_array((values[kept], (fold[rows[kept]], fold[columns[kept]])), (size, size))
        return sparse.csc_array(rest + self.conductivity * paths._replace(node=fold[paths.node]).matrix(size))

    def _air_entries(self, air: AirSide, scales: Scales, lag: float) -> list[tuple[np.ndarray, ...]]:
        assert self.grid
        stream, count, first = self.grid.stream, self.grid.count, self.layout.nodes
        element, cell, conductance = air.wetting
        node, cell = self.layout.wetted_nodes[element], first + cell
        shed = conductance * take(scales.convection * np.ones(len(air.view)), element)
        entries = [
            (node, node, shed),
            (node, cell, -shed),
            (cell, node, -conductance),
            (cell, cell, conductance),
        ]
        (rate, mixing, warm), (before, after) = self._flows(air), self.grid.faces
        capacity = float(stream.air.density * stream.air.heat_capacity)
        ease = capacity * np.append(air.passages.ease[:-1], self._feed)
        upwind = (warm[before] + warm[after]) / 2 + rate / (4 * mixing) * (warm[before] - warm[after])
        lift = ease * self._lift * air.passages.climb
        heats, masses = (
            [np.where(c < count, at + c, -1) for c in (before, after)] for at in (first, first + count)
        )
        for sign, heat, mass in zip((1, -1), heats, masses, strict=True):
            for way, by_heat, by_mass in zip((1, -1), heats, masses, strict=True):
                entries += [
                    (heat, by_heat, sign * (rate / 2 + way * mixing + upwind * lift)),
                    (heat, by_mass, sign * way * upwind * ease),
                    (mass, by_heat, sign * stream.rise * lift),
                    (mass, by_mass, sign * way * stream.rise * ease),
                ]
        volume = np.ptp(self.grid.x) * np.ptp(self.grid.y) * self.grid.ceiling / count
        cells = first + np.arange(count)
        return [*entries, (cells, cells, np.full(count, lag * capacity * volume * stream.speed / stream.run))]

    def _settle(self, network: Network, lag: float) -> bool:
        """Newton's steps, which keep one factorisation for as long as it serves. `lag` slows the first."""
        power, nodes = abs(self.powers).sum(), self.layout.nodes
        stride = _STRIDE * (4 if self.grid and self.grid.stream.flow else 1)  # forced air is nearly linear
        imbalance = self._folded(self.imbalance(network))
        if self.grid and abs(imbalance).sum() > _FAR * power:  # Newton's method needs flows that balance
            first, self._solver = self._fold[nodes + self.grid.count], None
            pressures = factorised(self._jacobian(network)[first:, first:]).solve(imbalance[first:])
            self.state = self.state - np.append(np.zeros(first), pressures)[self._fold]
            imbalance = self._folded(self.imbalance(network))
        for _ in range(_MAX_STEPS):
            miss, start, fresh = abs(imbalance).sum(), self.state, self._solver is None
            if not miss > _TOLERANCE * power:
                return bool(np.isfinite(miss))
            self._solver = self._solver or factorised(self._jacobian(network, lag))
            step = self._solver.solve(imbalance)[self._fold]
            if (
                self.grid
                and not abs(step[nodes : -self.grid.count]).max() < stride * abs(start[:nodes]).max()
            ):
                lag, self._solver = max(4 * lag, 0.3) if fresh else lag, None
                continue
            self.state = start - step
            after = self._folded(self.imbalance(network))
            ratio = abs(after).sum() / miss
            if ratio > 1 and not fresh:
                self.state, self._solver = start, None
                continue
            if ratio > 0.5 or lag:
                self._solver = None
            lag = max(2 * lag, 0.1) if ratio > 1.1 else 0.3 * lag * (lag > 0.05)
            imbalance = after
        return False


def _areas(metal: Metal) -> Traced:
    return joined([metal.floor_area, metal.posts.area])

"""The metal's side of the coupling: finite elements for conduction, and traced rays for radiation."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from pathlib import Path

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, gmres
from scipy.spatial import cKDTree

from heatsink_cad.errors import MachineError
from heatsink_cad.geometry.part import Part
from heatsink_cad.thermal.air import air_at
from heatsink_cad.thermal.flat_faces import STEFAN_BOLTZMANN
from heatsink_cad.verify.cfd.crossings import Flags, Floats, Indices
from heatsink_cad.verify.cfd.domain import wall_round
from heatsink_cad.verify.cfd.setup import Setup
from heatsink_cad.verify.cfd.walls import Walls
from heatsink_cad.verify.conduction.mesh import Mesh
from heatsink_cad.verify.conduction.meshing import mesh_step
from heatsink_cad.verify.conduction.problem import Problem
from heatsink_cad.verify.conduction.solver import Field, Metal
from heatsink_cad.verify.radiation_exchange import RadiationExchange

MESH_FILE, _COOLED_FILE = "metal.npz", "metal-cooled.npy"
_ESCAPE_FILE, _MUTUAL_FILE = "radiation-escape.npy", "radiation-mutual.npz"
_QUARTERS = [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]  # of a curved triangle, by its six nodes
_SAMPLES = 400_000
_NORMAL_WEIGHT = 0.002  # m: keeps a point from matching the far side of a thin fin
_DUCT_CLEARANCE = 1e-5
# By judgement. d ln(heat)/d ln(rise) is 1 in forced air,
# 1.25 on an isolated plate in still air, up to 2 in a narrow gap.
_STILL_AIR_STEEPNESS = 1.2
_MIN_LOCAL_H = 0.4  # of the mean
_MIN_H_BESIDE_HELD = 0.5  # of an isolated plate's, where a held surface hides the true slope
_DAMPING_KEPT_WITHIN = 0.15
_MAX_SOLVES = 40  # in one exchange
_RESIDUAL = 3e-4  # tuned: each solve starts from the last, so what one leaves the next removes


class Solid:
    """Arrays have a value for each facet of the finite-element surface."""

    def __init__(self, metal: Metal, setup: Setup, cooled: Flags) -> None:
        self.metal, self.surface, self.setup = metal, metal.surface, setup
        self.cooled, metal.residual = cooled, _RESIDUAL
        self.radiation: RadiationExchange | None = None  # with any walls at the room's temperature
        self.walls = Walls(setup, self.surface) if setup.installation else None
        self._damping = np.zeros(len(cooled))

    @classmethod
    def from_step(
        cls, step_path: Path, setup: Setup, part: Part | None, long_elements: bool = False
    ) -> "Solid":
        problem = replace(_problem(setup), long_elements=long_elements)
        if part:
            problem = replace(problem, holes=part.holes, clip=part.clip, bosses=part.bosses)
            problem = replace(problem, carved=part.underside is not None)
        metal = Metal(mesh_step(step_path, problem), problem)
        solid = cls(metal, setup, metal.surface.wetted | metal.surface.uncovered & setup.back_exposed)
        if solid.walls:
            solid.cooled &= ~solid.walls.touched()
        if setup.emissivity or setup.installation.radiates:
            solid.radiation = solid._trace()
        return solid

    @classmethod
    def load(cls, folder: Path, setup: Setup) -> "Solid":
        metal = Metal(Mesh.load(folder / MESH_FILE), _problem(setup))
        solid = cls(metal, setup, np.load(folder / _COOLED_FILE))
        if setup.emissivity:
            escape, mutual = np.load(folder / _ESCAPE_FILE), sparse.load_npz(folder / _MUTUAL_FILE)
            solid.radiation = RadiationExchange(escape, mutual)
        if solid.walls:
            solid.walls.load_radiation(folder)
        return solid

    def save(self, folder: Path) -> None:
        self.metal.mesh.save(folder / MESH_FILE)
        np.save(folder / _COOLED_FILE, self.cooled)
        if self.walls:
            self.walls.save(folder)
        if self.radiation:
            np.save(folder / _ESCAPE_FILE, self.radiation.escape)
            sparse.save_npz(folder / _MUTUAL_FILE, self.radiation.mutual)

    def first_guess(self) -> Field:
        """The metal's temperatures with the one h that gives the guessed rise."""
        h = self.setup.power / self.setup.rise_guess / self.surface.areas[self.cooled].sum()
        return self.metal.solve(h * self.cooled, self.setup.installation.air_rise_guess)

    def facets_at(self, points: Floats, normals: Floats) -> Indices:
        """The facet that each point of the true surface lies on."""
        tree, facet = self._samples
        return np.asarray(facet[tree.query(np.hstack([points, _NORMAL_WEIGHT * normals]))[1]])

    @cached_property
    def _samples(self) -> tuple[cKDTree, Indices]:
        """Points strewn over the surface, and the facet of each."""
        quarters, areas = self._quarters(), np.repeat(self.surface.areas, 4)
        quarter = np.repeat(np.arange(len(areas)), np.ceil(_SAMPLES * areas / areas.sum()).astype(np.intp))
        weights = np.random.default_rng(0).dirichlet(np.ones(3), len(quarter))
        spots, facet = np.einsum("ij,ijk->ik", weights, quarters[quarter]), quarter // 4
        tree = cKDTree(np.hstack([spots, _NORMAL_WEIGHT * self.surface.normals[facet]]), balanced_tree=False)
        return tree, facet

    def radiated(self, rise: Floats) -> Floats:
        """Net W from each facet."""
        if not self.radiation:
            return np.zeros(len(rise))
        return self.radiation.net_loss(self.setup.air_temperature + rise, self.setup.air_temperature)

    def answer(
        self,
        rise: Floats,
        shed: Floats,
        to_air: Floats,
        bridges: sparse.csr_array,
        stride: float,
        by_walls: Callable[[Floats, float], Floats] | None = None,
    ) -> Field:
        """A Newton step from `rise`, at which the facets shed these W. A `stride` under 1 shortens it.

        `to_air` is from `convective_slopes`, and `by_walls` is `WallStep.metal_loss`.
        `bridges` is the W/K that still air would carry between facing facets. Without that, poorly
        conducting fins take turns at being the hotter, by more at each exchange.
        """
        areas, slopes = self.surface.areas, self._slopes(rise, to_air, bridges) / stride
        damping = slopes.diagonal() / areas
        if by_walls:
            damping = np.maximum(damping + by_walls(np.ones(len(rise)), 0) / stride / areas, 0.05 * damping)
        if areas @ np.abs(damping - self._damping) > _DAMPING_KEPT_WITHIN * (areas @ damping):
            self._damping = damping  # a change costs the solver a factorisation

        def solve(change: Floats) -> Field:
            heat = shed + slopes @ change + (by_walls(change, stride) / stride if by_walls else 0)
            return self.metal.solve(self._damping, rise + change, heat / areas)

        # The solver takes only each facet's own slope, so find the change that reproduces itself.
        plain = solve(0 * rise).facet_rise

        def shortfall(change: Floats) -> Floats:
            heat = slopes @ change + (by_walls(change, 0) / stride if by_walls else 0)
            return change - self.metal.rough_response(heat / areas - self._damping * change)

        change, _ = gmres(
            LinearOperator(slopes.shape, shortfall, dtype=float),
            plain - rise,
            rtol=0.02,
            restart=_MAX_SOLVES,
            maxiter=1,
        )
        return solve(change)

    def convective_slopes(self, rise: Floats, convected: Floats) -> Floats:
        """How each facet's convection follows its own rise over the air round it, in W/K.

        This sets only how fast the exchanges settle, and not where. Too steep is safe, so no facet's h
        is put far below the mean.
        """
        areas, setup = self.surface.areas, self.setup
        rise = np.maximum(rise, 0.2 * setup.rise_guess) if self.walls else rise
        mean = max(convected.sum(), 0.1 * setup.power) / (areas * rise)[self.cooled].sum()
        if setup.installation.held_temperatures:
            isolated = float(air_at(setup.air_temperature).conductivity) / setup.domain.boundary_layer
            mean = max(mean, _MIN_H_BESIDE_HELD * isolated / _MIN_LOCAL_H)
        own = np.maximum(convected / np.maximum(rise, 0.05 * rise.max()), _MIN_LOCAL_H * mean * areas)
        return np.asarray(own * self.cooled * (_STILL_AIR_STEEPNESS if any(setup.domain.up) else 1))

    def _slopes(self, rise: Floats, own: Floats, bridges: sparse.csr_array) -> sparse.csr_array:
        """How each facet's loss follows each facet's rise, in W/K."""
        if self.radiation:
            black = 4 * STEFAN_BOLTZMANN * (self.setup.air_temperature + rise.max()) ** 3
            own, bridges = own + black * self.radiation.escape, bridges + black * self.radiation.mutual
        return sparse.csr_array(sparse.diags_array(own + bridges.sum(axis=1)) - bridges)

    def _quarters(self) -> Floats:
        """Each curved facet as four flat triangles."""
        return self.metal.mesh.nodes[self.metal.mesh.triangles[:, _QUARTERS]].reshape(-1, 3, 3)

    def _trace(self) -> RadiationExchange:
        try:
            import embreex  # noqa: F401
        except ImportError as error:
            raise MachineError(
                "Radiation in the CFD check needs Embree. Run `pip install embreex`. It has no wheel for "
                "Linux on ARM: write the case on another machine with --case-only, and run it here."
            ) from error
        from heatsink_cad.verify.raytrace import trace_exchange

        if self.walls:
            return self._trace_with(self.walls)
        corners, facets = np.concatenate([self._quarters(), _duct_walls(self.setup)]), len(self.cooled)
        quarter, triangles = np.arange(4 * facets), np.arange(3 * len(corners)).reshape(-1, 3)
        gather = sparse.csr_array((np.ones(4 * facets), (quarter // 4, quarter)), (facets, len(corners)))
        emissivity = gather.T @ (self.setup.emissivity * self.cooled)
        traced = trace_exchange(corners.reshape(-1, 3), triangles, emissivity)
        return RadiationExchange(gather @ traced.escape, gather @ traced.mutual @ gather.T)

    def _trace_with(self, walls: Walls) -> RadiationExchange:
        """Trace the metal and the walls together, and give the walls their part."""
        from heatsink_cad.verify.raytrace import trace_exchange

        facets, panels = len(self.cooled), len(walls.emissivity)
        corners = np.concatenate([self._quarters(), walls.panels.triangles, _duct_walls(self.setup)])
        owner = np.append(np.arange(4 * facets) // 4, facets + np.arange(2 * panels) // 2)
        entries = np.ones(len(owner)), (owner, np.arange(len(owner)))
        gather = sparse.csr_array(entries, (facets + panels, len(corners)))
        emitting = self.setup.emissivity * self.cooled
        emissivity = gather.T @ np.append(emitting, walls.emissivity)
        shares = gather.T @ walls.ray_shares(emitting * self.surface.areas)
        rays = walls.affordable_rays(emitting * self.surface.areas)
        triangles = np.arange(3 * len(corners)).reshape(-1, 3)
        traced = trace_exchange(corners.reshape(-1, 3), triangles, emissivity, rays, shares=shares)
        escape, mutual = gather @ traced.escape, sparse.csr_array(gather @ traced.mutual @ gather.T)
        walls.escape, walls.exchange = escape[facets:], mutual[:, facets:]
        to_walls = walls.exchange[:facets].sum(axis=1)
        return RadiationExchange(escape[:facets] + to_walls, mutual[:facets, :facets])


def _problem(setup: Setup) -> Problem:
    h = setup.power / setup.rise_guess / setup.sink.wetted_area  # sizes the mesh, and no more
    powers = tuple(source.power for source in setup.sources)
    problem = Problem(setup.sink, setup.conductivity, h, setup.sources, powers, setup.domain.touches_sink)
    problem = replace(problem, carved=any(source.pedestal for source in setup.sources))
    return replace(problem, covered=frames.covered) if (frames := setup.domain.frames) else problem


def _duct_walls(setup: Setup) -> Floats:
    """A tight duct beside the sink, which gives back all that it receives."""
    if not setup.domain.touches_sink:
        return np.empty((0, 3, 3))
    (left, near, floor), (right, far, roof) = setup.domain.envelope
    if setup.domain.tube_radius:
        tube = setup.domain.tube() * [1.002, 1.002, 1]
        tube[..., 2] = tube[..., 2].clip(floor, roof)
        return tube
    ring = np.array([[left, floor], [left, roof], [right, roof], [right, floor], [left, floor]])
    ring += _DUCT_CLEARANCE * np.sign(ring - ring[:4].mean(0))
    return wall_round(np.insert(ring, 1, near, 1), np.insert(ring, 1, far, 1))

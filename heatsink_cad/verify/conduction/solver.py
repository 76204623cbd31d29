"""Steady conduction by quadratic finite elements: k ∇²θ = 0, with -k ∂θ/∂n = h (θ - θ_air) - q."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from pyamg.relaxation.relaxation import gauss_seidel
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, cg, gmres, splu
from skfem import Basis, ElementTetP2, MeshTet2
from skfem.models.poisson import laplace

from heatsink_cad.arrays import Array
from heatsink_cad.errors import StepError
from heatsink_cad.progress import Progress, silent
from heatsink_cad.thermal.conduction.uneven import Pattern
from heatsink_cad.verify.conduction.airstream import Airstream
from heatsink_cad.verify.conduction.mesh import EDGES, Mesh
from heatsink_cad.verify.conduction.problem import Problem
from heatsink_cad.verify.conduction.surface import Surface

RESIDUAL = 1e-6
MAX_ITERATIONS = 2000
ASSEMBLY_BATCH = 40_000  # elements; bounds the memory


@dataclass(frozen=True, eq=False)
class Field:
    rise: np.ndarray  # at each node of the mesh
    vertex_rise: np.ndarray  # at each vertex of the surface
    facet_rise: np.ndarray  # the mean over each triangle of the surface
    source_rise: tuple[float, ...]
    r_sa: float
    hottest_rise: float
    heat_in: float
    heat_out: float
    linear_shortfall: float  # the fraction of r_sa that linear elements on the same mesh miss


class Metal:
    """A meshed part with its sources, to be solved under any cooling. Repeated solves share their work."""

    def __init__(self, mesh: Mesh, problem: Problem, progress: Progress = silent) -> None:
        self._progress = progress
        self.residual = RESIDUAL  # at which the iteration stops, as a share of the load
        self.mesh, self.problem, self.surface = mesh, problem, Surface(mesh, problem)
        self._patch_areas = self.surface.patches @ self.surface.areas
        for source, area in zip(problem.sources, self._patch_areas, strict=True):
            if area <= 0:
                raise StepError(f"The patch of {source.name} touches no metal.")
        self._stiffness = problem.conductivity * _stiffness(mesh, progress)
        self._from_corners = _from_corners(mesh)
        self._conductances = np.zeros(0)
        self._variation = np.zeros(len(mesh.nodes))

    def solve(self, h: Array, reference: Array = 0.0, flux: Array = 0.0) -> Field:
        """Each triangle loses h (rise - reference) + flux. One number applies to the wetted ones alone."""
        h, flux = (np.asarray(each if np.ndim(each) else each * self.surface.wetted) for each in (h, flux))
        return self._solve((self.surface.point_areas * h[:, None]).ravel(), flux - h * reference, None)

    def rough_response(self, flux: np.ndarray) -> np.ndarray:
        """Each triangle's change of rise, in K, for more `flux` under the last h. Linear elements: quick."""
        return self.surface.means(self._coarse_solve(-self.surface.load(flux)))

    def solve_problem(self) -> Field:
        """Under the cooling that the problem states."""
        problem, surface = self.problem, self.surface
        back = problem.back_h * surface.uncovered
        if problem.patterns:
            return self._solve_uneven(problem.h * surface.wetted + back, *problem.patterns)
        if problem.capacity_rate is None:
            return self.solve(problem.h * surface.wetted + back)
        air = Airstream(surface, problem.sink, problem.h, problem.capacity_rate)
        conductances = air.conductances + (surface.point_areas * back[:, None]).ravel()
        return self._solve(conductances, np.zeros(len(back)), air)

    def _solve_uneven(self, h: np.ndarray, shed: Pattern, felt: Pattern) -> Field:
        """The heat leaves in one pattern, and the mean rise that drives it is weighted by the other."""
        surface, sink, power = self.surface, self.problem.sink, sum(self.problem.powers)
        areas = surface.point_areas * surface.wetted[:, None]
        more_shed, more_felt = (
            (each.at(sink, surface.points.reshape(-1, 3), areas.ravel()) * areas.ravel()) / areas.sum()
            for each in (shed, felt)
        )
        flux = power * more_shed.reshape(areas.shape).sum(axis=1) / surface.areas
        warmed = -more_felt @ (surface.sample @ self.solve(h, flux=flux).rise)
        return self.solve(h, warmed, flux)

    def _solve(self, conductances: np.ndarray, flux: np.ndarray, air: Airstream | None) -> Field:
        surface, sample, powers = self.surface, self.surface.sample, self.problem.powers
        if not np.array_equal(conductances, self._conductances):
            self._prepare(conductances)

        def warmed(rise: np.ndarray) -> Array:
            """The heat at each node that warm air fails to take."""
            return sample.T @ (air.conductances * air.rise(sample @ rise)) if air else 0.0

        def loss(rise: np.ndarray) -> np.ndarray:
            return sample.T @ (conductances * (sample @ rise)) - warmed(rise)

        # Solve for the departure from the isothermal answer: rounding then does no harm at any conductivity.
        heating = surface.load(np.divide(powers, self._patch_areas) @ surface.patches)
        load, unit_loss = heating - surface.load(flux), loss(np.ones(len(heating)))
        isothermal = load.sum() / unit_loss.sum()
        remainder = load - isothermal * unit_loss
        self._variation = self._iterate(remainder, warmed if air else None)
        rise = isothermal + self._variation

        facet_rise = surface.means(rise)
        source_rise = surface.patches @ (facet_rise * surface.areas) / self._patch_areas
        weighted = float(np.dot(powers, source_rise))
        missed = self._variation - self._coarse_solve(self._matrix @ self._variation)
        return Field(
            rise=rise,
            vertex_rise=rise[surface.nodes],
            facet_rise=facet_rise,
            source_rise=tuple(source_rise.tolist()),
            r_sa=weighted / sum(powers) ** 2,
            hottest_rise=float(rise.max()),
            heat_in=float(heating.sum()),
            heat_out=float(loss(rise).sum() + flux @ surface.areas),
            linear_shortfall=float(missed @ (self._matrix @ missed) / weighted),
        )

    def _prepare(self, conductances: np.ndarray) -> None:
        sample, from_corners = self.surface.sample, self._from_corners
        matrix = (self._stiffness + sample.T @ sparse.diags_array(conductances) @ sample).tocsr()
        matrix.indices, matrix.indptr = matrix.indices.astype(np.int32), matrix.indptr.astype(np.int32)
        self._conductances, self._matrix = conductances, matrix
        # Thin walls keep these factors sparse, and unlike algebraic coarsening they draw no random numbers.
        linear = (from_corners.T @ matrix @ from_corners).tocsc()
        self._linear = splu(linear, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})

    def _coarse_solve(self, load: np.ndarray) -> np.ndarray:
        return self._from_corners @ self._linear.solve(self._from_corners.T @ load)

    def _cycle(self, load: np.ndarray) -> np.ndarray:
        """Two-level multigrid: smooth on the quadratic elements, and solve on the linear ones."""
        rise = np.zeros(len(load))
        gauss_seidel(self._matrix, rise, load, sweep="forward")
        rise += self._coarse_solve(load - self._matrix @ rise)
        gauss_seidel(self._matrix, rise, load, sweep="backward")
        return rise

    def _iterate(self, load: np.ndarray, warmed: Callable[[np.ndarray], Array] | None) -> np.ndarray:
        matrix = self._matrix

        def reported_cycle(load: np.ndarray) -> np.ndarray:
            self._progress(f"solving {len(self.mesh.tetrahedra):,} elements", 0, 0)
            return self._cycle(load)

        cycle = LinearOperator(matrix.shape, reported_cycle, dtype=float)
        options = {"x0": self._variation, "rtol": self.residual, "M": cycle}
        if warmed is None:
            rise, failed = cg(matrix, load, maxiter=MAX_ITERATIONS, **options)
        else:
            coupled = LinearOperator(matrix.shape, lambda rise: matrix @ rise - warmed(rise), dtype=float)
            rise, failed = gmres(coupled, load, restart=50, maxiter=MAX_ITERATIONS // 50, **options)
        if failed or not np.isfinite(rise).all():
            raise StepError(f"The finite-element solver did not converge in {MAX_ITERATIONS} iterations.")
        return rise


def _stiffness(mesh: Mesh, progress: Progress) -> sparse.csr_array:
    """∫ ∇u·∇v, in the mesh's own numbering of the nodes."""
    total = sparse.csr_array((len(mesh.nodes),) * 2)
    for start in range(0, len(mesh.tetrahedra), ASSEMBLY_BATCH):
        progress("assembling", start, len(mesh.tetrahedra))
        cells = mesh.tetrahedra[start : start + ASSEMBLY_BATCH]
        used, local = np.unique(cells, return_inverse=True)
        points, local = (np.ascontiguousarray(a.T) for a in (mesh.nodes[used], local.reshape(cells.shape)))
        basis = Basis(MeshTet2(points, local), ElementTetP2(), intorder=2, disable_doflocs=True)
        node = np.zeros(basis.N, dtype=np.int32)
        node[basis.element_dofs] = cells.T
        part = laplace.elemental(basis)
        total += sparse.coo_array((part.data, tuple(node[part.indices])), shape=total.shape).tocsr()
    return total


def _from_corners(mesh: Mesh) -> sparse.csr_array:
    """The matrix from a linear field's values at the corners to its values at every node."""
    ends = np.repeat(np.arange(len(mesh.nodes))[:, None], 2, axis=1)
    ends[mesh.tetrahedra[:, 4:]] = mesh.tetrahedra[:, EDGES]
    entries = (np.full(ends.size, 0.5), (np.arange(ends.size) // 2, ends.ravel()))
    return sparse.csr_array(entries, shape=(len(mesh.nodes), mesh.corners))

"""One run of CFD on one part, from its solid to its heat: a job that any machine can be sent."""

import hashlib
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from heatsink_cad.errors import MachineError
from heatsink_cad.geometry.part import Part
from heatsink_cad.search.solution import Solution
from heatsink_cad.spec.design import Design
from heatsink_cad.verify.cfd.results import CfdCheck, Conditions, Resolution
from heatsink_cad.version import VERSION


@dataclass(frozen=True, eq=False)
class Facets:
    """The surface of the whole part, on both sides of any mirror. A row for each facet, in SI units.

    Cells of air do not match facets, so convection is lumpy: sum it over a region before dividing.
    """

    centres: np.ndarray
    normals: np.ndarray  # into the air
    areas: np.ndarray
    cooled: np.ndarray  # False on the mounting face, in bores, and wherever else no heat can leave
    rise: np.ndarray  # K, over the air round the sink
    convected: np.ndarray  # W
    radiated: np.ndarray  # W, net


@dataclass(frozen=True, eq=False)
class CfdRun:
    check: CfdCheck
    mass: float  # kg, of the solid that was exported
    facets: Facets = field(repr=False)
    seconds: float  # by the clock, less the loading of libraries


@dataclass(frozen=True)
class Rejected:
    reason: str  # a sentence


@dataclass(frozen=True, eq=False)
class CfdJob:
    """Call it to run it. It reads no file but those that it writes, and leaves none."""

    design: Design
    part: Part
    conditions: Conditions
    resolution: Resolution
    version: str = VERSION

    @classmethod
    def of(cls, solution: Solution, resolution: Resolution) -> "CfdJob":
        return cls(solution.design, solution.part, Conditions.of(solution.rating), resolution)

    @property
    def key(self) -> str:
        """The same for two jobs of one spec that would give the same answer."""
        described = repr((self.part.sink, self.part.route, self.design.sources, self.resolution))
        return hashlib.sha256(described.encode()).hexdigest()[:16]

    def __call__(self) -> CfdRun | Rejected:
        from heatsink_cad.cad.libraries import import_cadquery

        if self.version != VERSION:
            raise MachineError(f"The worker has heatsink-cad {VERSION}. Install {self.version} there.")
        import_cadquery()
        with tempfile.TemporaryDirectory(prefix="heatsink-cad-cfd-") as scratch:
            run = self._run(Path(scratch))
        if not run.check.converged:
            return Rejected(f"The CFD did not converge in {run.check.iterations} iterations.")
        return run

    def _run(self, folder: Path) -> CfdRun:
        from heatsink_cad.cad.solid import build_solid
        from heatsink_cad.cad.step import write_step
        from heatsink_cad.cad.tessellation import tessellate
        from heatsink_cad.verify.cfd.case import Exported, Subject, prepare_case
        from heatsink_cad.verify.cfd.coupling import State
        from heatsink_cad.verify.cfd.read import read_case
        from heatsink_cad.verify.cfd.run import run_case

        started, part, case = time.monotonic(), self.part, folder / "case"
        solid, step = build_solid(part), folder / "part.step"
        write_step(solid, part.name, step)
        mesh = tessellate(solid)
        subject = Subject(self.design, part.route, part.sink, self.conditions, part, long_elements=True)
        # No finer grids follow, so that every part is rated on the same one.
        exported = Exported(step, mesh.vertices, mesh.triangles)
        metal = prepare_case(case, subject, exported, self.resolution, cores=1, finer_grids=0)
        run_case(case, solid=metal)
        check, state, surface = read_case(case), State.load(case), metal.surface
        assert state.shed is not None
        rise = state.facet_rise - (check.air_temperature - metal.setup.air_temperature)
        facets = Facets(surface.centres, surface.normals, surface.areas, metal.cooled, rise, *state.shed)
        mass = solid.Volume() * 1e-9 * part.route.material.density
        return CfdRun(check, mass, facets, time.monotonic() - started)

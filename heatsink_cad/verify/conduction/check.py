"""Mesh, solve and write the field."""

from pathlib import Path

from heatsink_cad.errors import StepError
from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.progress import Progress, silent
from heatsink_cad.spec.design import ZERO_CELSIUS
from heatsink_cad.verify.conduction.meshing import mesh_step
from heatsink_cad.verify.conduction.problem import ConductionCheck, Problem, Skipped
from heatsink_cad.verify.conduction.vtu import write_vtu

# Tuned. What quadratic elements still miss, over what they add to linear ones: see docs/conduction.md.
REMAINING_ERROR = 0.22


def check_conduction(
    step_path: Path,
    problem: Problem,
    vtu_path: Path | None = None,
    fineness: float = 1.0,
    progress: Progress = silent,
) -> ConductionCheck | Skipped:
    """Solve the part in a STEP file. Trouble with the mesh or the solver gives `Skipped`, not an error."""
    try:
        mesh = mesh_step(step_path, problem, fineness, progress)
        from heatsink_cad.verify.conduction.solver import Metal  # SciPy is slow to import

        metal = Metal(mesh, problem, progress)
        field = metal.solve_problem()
    except StepError as error:
        return Skipped(str(error))
    except MemoryError:
        return Skipped("There was not enough memory to solve the mesh.")
    offset = problem.offset  # conduction is linear, so it adds to every rise
    if vtu_path is not None:
        write_vtu(Path(vtu_path), mesh, field.rise + offset + problem.air_temperature - ZERO_CELSIUS)
    surface = metal.surface
    return ConductionCheck(
        r_sa=field.r_sa + offset / sum(problem.powers),
        source_rise=tuple(rise + offset for rise in field.source_rise),
        hottest_rise=field.hottest_rise + offset,
        heat_in=field.heat_in,
        heat_out=field.heat_out,
        mesh_error=REMAINING_ERROR * field.linear_shortfall,
        elements=len(mesh.tetrahedra),
        wetted_area=float(surface.areas[surface.wetted].sum()),
        vertices=surface.vertices * TO_MM,
        triangles=surface.triangles,
        rise=field.vertex_rise + offset,
    )

"""By how much a build's 3D conduction check would find a part hotter than the fast model does."""

import tempfile
from pathlib import Path

from heatsink_cad.cad.libraries import import_cadquery
from heatsink_cad.search.solution import Solution
from heatsink_cad.verify.outcome import conduction_problem, hotter_verdict


def excess_of(solution: Solution) -> float:
    """The hotter of the two utilisations over the fast model's: at least 1."""
    import_cadquery()
    from heatsink_cad.cad.solid import build_solid
    from heatsink_cad.cad.step import write_step
    from heatsink_cad.verify.conduction import check_conduction

    with tempfile.TemporaryDirectory(prefix="heatsink-cad-check-") as scratch:
        step = Path(scratch, "part.step")
        write_step(build_solid(solution.part), solution.part.name, step)
        check = check_conduction(step, conduction_problem(solution), step.with_suffix(".vtu"))
    return float(hotter_verdict(solution.rating, check).utilisation / solution.rating.verdict.utilisation)

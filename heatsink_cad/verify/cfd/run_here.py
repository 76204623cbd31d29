"""Write, run and read a case in a temporary folder, which is kept if there is reason to look in it."""

import shutil
import tempfile
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from heatsink_cad.errors import StepError
from heatsink_cad.progress import Progress
from heatsink_cad.verify.cfd import results
from heatsink_cad.verify.cfd.ladder import forecast
from heatsink_cad.verify.cfd.read import read_case
from heatsink_cad.verify.cfd.run import run_case


def run_here(write: Callable[[Path], object], cores: int, progress: Progress) -> results.CfdCheck:
    def report(state: results.Progress) -> None:
        so_far = f", {state.r_sa:.3g} K/W so far" if state.r_sa else ""
        progress(f"CFD, about {takes.usual} in all: {state.stage}{so_far}", state.iteration, state.limit)

    case, keep = Path(tempfile.mkdtemp(prefix="heatsink-cad-cfd-")), False
    try:
        progress("Meshing the air", 0, 0)
        write(case)
        takes = forecast(case, cores)
        progress(f"The CFD will take {takes}", 0, 0)
        run_case(case, cores, report)
        check = read_case(case)
        keep = not check.converged
        return replace(check, warnings=(*check.warnings, f"The case is kept in {case}.")) if keep else check
    except StepError:
        keep = True  # the message names a log in it
        raise
    finally:
        if not keep:
            shutil.rmtree(case, ignore_errors=True)

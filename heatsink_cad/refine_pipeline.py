"""The steps of `refine` in order, and its Python API."""

import hashlib
import math
import os
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import replace
from pathlib import Path

from heatsink_cad import pipeline
from heatsink_cad.cad.libraries import import_cadquery
from heatsink_cad.errors import MachineError, SpecError, StepError
from heatsink_cad.locks import locked
from heatsink_cad.output.folder import staged
from heatsink_cad.output.manifest import product_digest, read_manifest
from heatsink_cad.progress import Progress, silent
from heatsink_cad.refine.budget import DEFAULT_MINUTES, Budget
from heatsink_cad.refine.checkpoint import Checkpoint, Saved
from heatsink_cad.refine.comparison import Comparison
from heatsink_cad.refine.correction import corrected
from heatsink_cad.refine.executor import DaskExecutor, Executor, LocalExecutor
from heatsink_cad.refine.refinement import Optimiser, Refinement, refine
from heatsink_cad.refine.session import Session
from heatsink_cad.refine_result import refine_result
from heatsink_cad.result import Result
from heatsink_cad.search.solution import Solution, solve_design
from heatsink_cad.spec.design import Design
from heatsink_cad.spec.resolved import resolved_text
from heatsink_cad.verify.cfd.launch import require_openfoam
from heatsink_cad.verify.cfd.results import reason_to_skip
from heatsink_cad.verify.cfd.setup import fingerprint
from heatsink_cad.verify.conduction.problem import Skipped
from heatsink_cad.verify.openfoam import programs
from heatsink_cad.verify.outcome import Outcome, hotter_verdict

MAX_DEFAULT_CORES = 8
_ALLOWANCE = 1.001  # for the 3D check's excess to change with the factor


def refine_shape(
    spec: pipeline.Spec,
    out: str | os.PathLike[str] = "out",
    *,
    minutes: float = DEFAULT_MINUTES,
    cores: int | None = None,
    scheduler: str | None = None,
    force: bool = False,
    shapes: int | None = None,
    progress: Progress = silent,
) -> Result:
    """Shape the best regular part, and write the folder of `verify` for the better of the two.

    CFD runs on `cores` here, or on the workers of the Dask `scheduler` at that address. It carries on from
    the checkpoint of an earlier run of the same design, unless `force`. Ctrl-C gives the best part so far.
    `shapes` is the most to try, for a limit that does not depend on the machine's speed.
    """
    if not 0 < minutes < math.inf:
        raise SpecError(f"{minutes:g} is not a time to allow.", "Give a number above 0.", key="minutes")
    if cores is not None and cores < 1:
        raise SpecError(f"It cannot run on {cores} cores.", "Give 1 or more.", key="cores")
    budget, design = Budget(60 * minutes), pipeline.load_spec(spec)
    _require_a_regular_sink(design)
    folder, unchecked = Path(out, design.name), _why_no_cfd(design, scheduler)
    regular = solve_design(design, lambda done, total: progress("Searching", done, total))
    _require_a_custom_winner(regular)
    with _checkpoint_of(folder, regular, simulated=not unchecked) as checkpoint, budget.catching_ctrl_c():
        saved = _resumed(checkpoint, force, progress)
        with ExitStack() as stack:
            executor = None if unchecked else stack.enter_context(closing(_executor(cores, scheduler)))
            session = Session(regular, executor, budget, progress, checkpoint, saved)
            refinement = refine(session, _optimiser(shapes), unchecked)
        if failure := refinement.baseline.rejected:
            why = f"It failed on the regular part. {failure}"
            refinement = refine(Session(regular, None, budget, progress), _optimiser(shapes), why)
        if budget.interrupted:
            progress("Stopped, so writing the best part so far. Ctrl-C again quits", 0, 0)
        return _write(refinement, folder, budget, progress)


def _optimiser(shapes: int | None) -> Optimiser:
    from heatsink_cad.refine.loop import optimise

    return lambda session: optimise(session, math.inf if shapes is None else shapes)


def _executor(cores: int | None, scheduler: str | None) -> Executor:
    if scheduler:
        return DaskExecutor(scheduler)
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return LocalExecutor(cores or min(usable or 1, MAX_DEFAULT_CORES))


def _require_a_regular_sink(design: Design) -> None:
    keys, error = design.origin.data.get("sink", {}), design.origin.error
    ranges = "Give the room that it may take instead, such as sink: {width: {max: 80}, length: {max: 80}}."
    if design.bought_r_sa is not None:
        raise error("sink.r_sa", "A sink that is known only by its rating has no shape to refine.", ranges)
    if not design.shaped:
        remedy = "Run build: its resolved.yaml has a sink to start from."
        raise error("sink", "The spec has no sink to refine.", remedy)
    if design.sink.solid:
        raise error("sink.solid", "A given solid cannot be reshaped. Run verify to rate it.", ranges)
    if "shape" in keys:
        remedy = "Refine the spec that it came from, which carries on where it stopped. Or build this one."
        raise error("sink.shape", "This part is shaped already, and cannot be refined again.", remedy)


def _require_a_custom_winner(regular: Solution) -> None:
    if profile := regular.part.route.profile:
        problem = f"The best part is a length of the profile {profile.name}, whose section is given."
        remedy = "For an extrusion of your own, leave this key out and give sink.process: extrusion."
        raise regular.design.origin.error("sink.profile", problem, remedy)


def _why_no_cfd(design: Design, scheduler: str | None) -> str:
    if reason := reason_to_skip(design):
        return reason
    if scheduler:
        return ""
    if not programs.is_installed():
        return f"OpenFOAM is not installed. {programs.INSTALL_HINT}"
    try:
        require_openfoam()
    except MachineError:
        return f"The OpenFOAM on the PATH {programs.unfit_reason()}."
    return ""


@contextmanager
def _checkpoint_of(folder: Path, regular: Solution, simulated: bool) -> Iterator[Checkpoint]:
    """It lies beside the design's folder, which is replaced whole."""
    if folder.exists() and not folder.is_dir():
        raise StepError(f"Cannot write {folder}: a file has that name. Move it, or choose another --out.")
    place = folder.with_name(f".refine-{folder.name}")
    described = repr((product_digest(), fingerprint(regular.design), regular.part.sink, simulated))
    with ExitStack() as stack:
        try:
            place.mkdir(parents=True, exist_ok=True)
            stack.enter_context(locked(place / "lock", f"{folder} is already being refined", wait=False))
        except OSError as error:
            raise StepError(f"Cannot write in {folder.parent}: {error.strerror or error}.") from error
        yield Checkpoint(place, hashlib.sha256(described.encode()).hexdigest())


def _resumed(checkpoint: Checkpoint, force: bool, progress: Progress) -> Saved | None:
    saved = None if force else checkpoint.load()
    if isinstance(saved, Saved):
        progress(f"Resuming from the checkpoint, with {len(saved.trials)} parts tried", 0, 0)
        return saved
    if saved:
        progress(saved, 0, 0)
    checkpoint.clear()
    return None


def _write(refinement: Refinement, folder: Path, budget: Budget, progress: Progress) -> Result:
    progress("Loading CadQuery", 0, 0)
    import_cadquery()
    from heatsink_cad.cad.solid import build_solid
    from heatsink_cad.cad.tessellation import tessellate
    from heatsink_cad.report.sections.refine import refined_report
    from heatsink_cad.report.writer import write_report

    hurried = budget.left < 0 and not budget.interrupted
    with staged(folder) as new:
        refinement, outcome = _built(
            refinement,
            lambda solution, reselect: pipeline.make_outcome(solution, new, hurried, progress, reselect),
        )
        check = refinement.check(refinement.chosen)
        outcome = replace(
            outcome,
            conduction=Skipped("The time allowed was up.") if hurried else outcome.conduction,
            cfd=check or Skipped(refinement.unchecked),
            notes=(*outcome.notes, *refinement.warnings),
            cfd_decides=True,
        )
        regular = refinement.baseline.solution.part
        mesh = tessellate(build_solid(regular)) if refinement.improved else outcome.exports
        comparison = Comparison(refinement, outcome, mesh.vertices, mesh.triangles)
        progress("Writing the report", 0, 0)
        result, design = refine_result(comparison), outcome.solution.design
        write_report(outcome, new, lambda report: refined_report(report, comparison))
        pipeline.save_result(design, result, resolved_text(design, result["sink"]), new, not hurried)
        # No spec builds this folder, so none may find it up to date.
        replace(read_manifest(new), fingerprint="").save(new)
    return result


def _built(refinement: Refinement, build: Callable[[Solution, bool], Outcome]) -> tuple[Refinement, Outcome]:
    """With no CFD, a shape that the 3D check fails gives way to the part that a plain build gives."""
    outcome = build(_as_found(refinement), bool(refinement.unchecked) and not refinement.improved)
    if (excess := _excess_in_3d(refinement, outcome)) > 1:
        return refinement, build(_as_found(refinement, excess), False)
    regular = refinement.baseline
    if refinement.unchecked and refinement.improved and outcome.status == "fail" != regular.solution.status:
        stopped = "The best shape failed the 3D conduction check."
        return _built(replace(refinement, chosen=regular, stopped=stopped), build)
    return refinement, outcome


def _excess_in_3d(refinement: Refinement, outcome: Outcome) -> float:
    """How many times hotter the 3D check is than the fast model, if that alone would fail a plain build."""
    solution = outcome.solution
    if refinement.unchecked or not refinement.improved or solution.status != "pass":
        return 1.0
    fast, hotter = solution.rating.verdict, hotter_verdict(solution.rating, outcome.conduction)
    return 1.0 if hotter.passes else _ALLOWANCE * float(hotter.utilisation / fast.utilisation)


def _as_found(refinement: Refinement, excess: float = 1.0) -> Solution:
    """The chosen part, with the user's inputs and a factor that gives `build` the verdict of its CFD.

    A build takes the hotter of the fast model and the 3D check, so the model is set cooler by their `excess`.
    """
    regular, solution = refinement.baseline.solution, refinement.chosen.solution
    if not refinement.improved:
        return regular
    if check := refinement.check(refinement.chosen):
        rises = [rise / excess for rise in check.source_rise]
        solution = solve_design(corrected(solution, rises, check.hottest_rise / excess, check.orientation))
    given = regular.design.origin
    origin = replace(solution.design.origin, digest=given.digest, inputs=given.inputs)
    return replace(solution, design=replace(solution.design, origin=origin))

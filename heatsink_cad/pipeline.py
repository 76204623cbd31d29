"""The steps in order, and the Python API. Each imports what `solve` can do without."""

import json
import os
import tempfile
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from heatsink_cad.output.folder import staged
from heatsink_cad.output.manifest import is_current, manifest_of
from heatsink_cad.progress import Progress, silent
from heatsink_cad.result import Result, outcome_result, sink_keys, solution_result
from heatsink_cad.search.solution import Solution, solve_design
from heatsink_cad.spec.design import Design
from heatsink_cad.spec.loader import load_data, load_file
from heatsink_cad.spec.resolved import resolved_files, resolved_text, spec_text, with_board_files

if TYPE_CHECKING:
    from heatsink_cad.solid_pipeline import SolidJob
    from heatsink_cad.verify.cfd.results import CfdCheck, Resolution
    from heatsink_cad.verify.conduction.problem import ConductionCheck, Skipped
    from heatsink_cad.verify.outcome import Outcome

Spec = str | os.PathLike[str] | Mapping[str, Any]

CASE_FOLDER = "cfd-case"
MAX_RESELECTIONS = 3
RESELECTION_ALLOWANCE = 1.005


def solve(spec: Spec, *, progress: Progress = silent) -> Result:
    """The thermal answer alone, for a spec file or the same keys as a mapping. Writes nothing."""
    design = load_spec(spec)
    if not design.shaped:
        from heatsink_cad.search.unshaped import Unshaped
        from heatsink_cad.unshaped_result import advice_for, unshaped_result

        answer = Unshaped(design)
        return unshaped_result(answer, advice_for(answer))
    return solution_result(_search(design, progress))


def build(
    spec: Spec,
    out: str | os.PathLike[str] = "out",
    *,
    quick: bool = False,
    force: bool = False,
    progress: Progress = silent,
) -> Result:
    """Search, solid, checks, exports and report, into `out/<name>/`.

    `quick` skips the 3D conduction check. A folder that is up to date is left alone, unless `force`.
    """
    design = load_spec(spec)
    folder = Path(out, design.name)
    if not force and (stored := stored_result(design, folder, quick)):
        return stored
    if not design.shaped:
        return _build_unshaped(design, folder)
    solution = _search(design, progress)
    with staged(folder) as new:
        return _finish(make_outcome(solution, new, quick, progress), new, progress)


def verify_with_cfd(
    spec: Spec,
    out: str | os.PathLike[str] = "out",
    *,
    cores: int = 1,
    resolution: "Resolution" = "normal",
    case_only: bool = False,
    from_case: str | os.PathLike[str] | None = None,
    progress: Progress = silent,
) -> Result:
    """A build, plus CFD of the built part.

    `case_only` writes the case to `out/<name>/cfd-case/` and does not run it; `from_case` reads one back.
    """
    from heatsink_cad.verify.cfd.ladder import forecast
    from heatsink_cad.verify.cfd.launch import require_openfoam
    from heatsink_cad.verify.cfd.read import read_case
    from heatsink_cad.verify.cfd.results import reason_to_skip
    from heatsink_cad.verify.cfd.run_here import run_here
    from heatsink_cad.verify.conduction.problem import Skipped

    design = load_spec(spec)
    folder, reason = Path(out, design.name), reason_to_skip(design)
    if not design.shaped:
        return _build_unshaped(design, folder)
    if design.needs_simulation:
        from heatsink_cad.solid_pipeline import SolidJob

        return _verify_solid(SolidJob(design, resolution, cores, progress), folder, case_only, from_case)
    if not (case_only or from_case or reason):
        require_openfoam(cores)
    solution = _search(design, progress)
    with staged(folder) as new:
        outcome = make_outcome(solution, new, quick=False, progress=progress)
        cfd: CfdCheck | Skipped
        if reason:
            cfd = Skipped(reason)
        elif from_case:
            cfd = read_case(Path(from_case), design, outcome.solution.winner.sink)
        elif case_only:
            progress("Writing the CFD case", 0, 0)
            script = _write_case(outcome, new, folder / CASE_FOLDER, resolution, cores)
            cfd = Skipped(
                f"The case is not yet run. Run {CASE_FOLDER}/{script.name}, then verify --from-case. "
                f"It takes {forecast(script.parent, cores)}."
            )
        else:
            cfd = run_here(lambda case: _write_case(outcome, new, case, resolution, cores), cores, progress)
        return _finish(replace(outcome, cfd=cfd), new, progress)


def stored_result(design: Design, folder: Path, quick: bool) -> Result | None:
    """The result in a folder that is up to date."""
    return json.loads((folder / "result.json").read_bytes()) if is_current(folder, design, quick) else None


def make_outcome(
    solution: Solution, folder: Path, quick: bool, progress: Progress = silent, reselect: bool = True
) -> "Outcome":
    """Build and check the winner, with its files in `folder`.

    The least mass, volume or cost that passes has no room to spare, so the 3D check may just fail it. The
    search then runs again, allowing for the difference that the check found, if it may `reselect`.
    """
    from heatsink_cad.cad.libraries import import_cadquery

    progress("Loading CadQuery", 0, 0)
    import_cadquery()
    from heatsink_cad.cad.exports import write_exports
    from heatsink_cad.cad.solid import build_solid
    from heatsink_cad.search.study import study_of
    from heatsink_cad.verify.conduction.problem import Skipped
    from heatsink_cad.verify.outcome import Outcome, hotter_verdict

    design = solution.design
    notes: tuple[str, ...] = ()
    for attempt in range(MAX_RESELECTIONS + 1):
        progress("Building the solid", 0, 0)
        solid = build_solid(solution.part)
        progress("Writing the files", 0, 0)
        exports = write_exports(solid, solution.part, design, folder)
        conduction = (
            Skipped("The build was run with --quick.") if quick else _check_in_3d(solution, folder, progress)
        )
        verdict = hotter_verdict(solution.rating, conduction)
        if solution.status != "pass" or verdict.passes or attempt == MAX_RESELECTIONS or not reselect:
            break
        if not solution.rating.verdict.utilisation > 0:  # the boards alone were thought to be enough
            break
        derating = float(verdict.utilisation / solution.rating.verdict.utilisation) * RESELECTION_ALLOWANCE
        safer = _search(design, progress, derating)
        unchanged = sink_keys(safer.winner) == sink_keys(solution.winner)
        if unchanged or safer.winner.over_caps or safer.rating.verdict.utilisation * derating > 1:
            break
        solution = replace(safer, choice=replace(safer.choice, other_inlets=solution.choice.other_inlets))
        notes = (
            "The fast model's first choice just missed its target in the 3D conduction check, so the search "
            f"ran again with {derating - 1:.1%} more margin. This part is not the one that solve gives.",
        )
    progress("Mapping the search", 0, 0)
    return Outcome(study_of(solution), exports, conduction, Skipped("Only verify runs this check."), notes)


def load_spec(spec: Spec) -> Design:
    return load_data(spec, folder=Path()) if isinstance(spec, Mapping) else load_file(Path(spec))


def _search(design: Design, progress: Progress, derating: float = 1.0) -> Solution:
    return solve_design(design, lambda done, total: progress("Searching", done, total), derating)


def _step_file(design: Design, folder: Path) -> Path:
    return folder / f"{design.name}.step"


def _check_in_3d(solution: Solution, folder: Path, progress: Progress) -> "ConductionCheck | Skipped":
    from heatsink_cad.verify.conduction import check_conduction
    from heatsink_cad.verify.outcome import conduction_problem

    def report(stage: str, done: int, total: int) -> None:
        progress(f"Checking conduction in 3D: {stage}", done, total)

    step = _step_file(solution.design, folder)
    temperatures = step.with_suffix(".vtu")
    temperatures.unlink(missing_ok=True)
    return check_conduction(step, conduction_problem(solution), temperatures, progress=report)


def _write_case(outcome: "Outcome", built: Path, case: Path, resolution: "Resolution", cores: int) -> Path:
    from heatsink_cad.verify.cfd.case import Exported, write_case

    solution, exports = outcome.solution, outcome.exports
    part = Exported(_step_file(solution.design, built), exports.vertices, exports.triangles)
    return write_case(case, solution, part, resolution, cores)


def _finish(outcome: "Outcome", folder: Path, progress: Progress) -> Result:
    from heatsink_cad.report.writer import write_report
    from heatsink_cad.verify.conduction.problem import ConductionCheck

    progress("Writing the report", 0, 0)
    design, result = outcome.solution.design, outcome_result(outcome)
    write_report(outcome, folder)
    checked = isinstance(outcome.conduction, ConductionCheck)
    return save_result(design, result, resolved_text(design, result["sink"]), folder, checked)


def _verify_solid(
    job: "SolidJob", folder: Path, case_only: bool, from_case: str | os.PathLike[str] | None
) -> Result:
    if case_only:
        with tempfile.TemporaryDirectory(prefix="heatsink-cad-solid-") as scratch:
            return job.write_case(Path(scratch), folder / CASE_FOLDER)
    with staged(folder) as new:
        design, result = job.rate(new, Path(from_case) if from_case else None)
        return save_result(design, result, resolved_text(design, result["sink"]), new, checked_in_3d=True)


def _build_unshaped(design: Design, folder: Path) -> Result:
    """A report and no solid. Where a size was found, resolved.yaml builds it."""
    from heatsink_cad.report.unshaped import unshaped_report
    from heatsink_cad.report.writer import write_pages
    from heatsink_cad.search.unshaped import Unshaped
    from heatsink_cad.unshaped_result import advice_for, unshaped_result

    answer = Unshaped(design)
    advice, example = advice_for(answer), answer.example
    result: Result = unshaped_result(answer, advice) | {"checks": []}
    data, copies = with_board_files(design, design.origin.data)
    resolved = resolved_text(example.design, result["sink"]) if example else spec_text(data)
    with staged(folder) as new:
        write_pages(unshaped_report(answer, advice), new)
        for name, content in copies.items():
            (new / name).write_bytes(content)
        return save_result(design, result, resolved, new, checked_in_3d=True)  # no fuller build exists


def save_result(design: Design, result: Result, resolved: str, folder: Path, checked_in_3d: bool) -> Result:
    (folder / "resolved.yaml").write_bytes(resolved.encode())
    for name, content in resolved_files(design, result["sink"]).items() if design.shaped else ():
        (folder / name).write_bytes(content)
    (folder / "result.json").write_bytes(json.dumps(result, indent=2, ensure_ascii=False).encode() + b"\n")
    manifest_of(folder, design, checked_in_3d).save(folder)
    return result

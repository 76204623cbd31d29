"""A refinement as plain data: a `verify` result with CFD's own figures, `baseline` and `refine`."""

from typing import Any

from heatsink_cad.refine.comparison import Comparison
from heatsink_cad.refine.refinement import Grid, Refinement
from heatsink_cad.refine.trials import Trial
from heatsink_cad.result import Result, outcome_result, plain, sink_keys, source_keys
from heatsink_cad.spec.design import ZERO_CELSIUS
from heatsink_cad.verify.cfd.results import CfdCheck
from heatsink_cad.verify.outcome import Outcome


def refine_result(comparison: Comparison) -> Result:
    refinement, outcome = comparison.refinement, comparison.outcome
    result = outcome_result(outcome)
    if isinstance(outcome.cfd, CfdCheck):
        result |= plain(_by_cfd(outcome, outcome.cfd, result))
    return result | plain({"baseline": _baseline(refinement), "refine": _refine(comparison)})


def _by_cfd(outcome: Outcome, check: CfdCheck, result: Result) -> dict[str, Any]:
    rating, verdict = outcome.solution.rating, outcome.verdict
    return {
        "r_sa_k_w": result["cfd"]["r_sa_k_w"],
        "r_sa_max_k_w": verdict.r_sa_max,
        "r_sa_target_k_w": verdict.r_sa_target,
        "hottest_sink_c": rating.hottest(check.hottest_rise) - ZERO_CELSIUS,
        "sources": [
            source | source_keys(rating, index, check.source_rise[index])
            for index, source in enumerate(result["sources"])
        ],
    }


def _baseline(refinement: Refinement) -> dict[str, Any]:
    trial = refinement.baseline
    solution, check = trial.solution, refinement.check(trial)
    return {
        "sink": sink_keys(solution.winner),
        "fins_standing": solution.part.fins_standing,
        "status": refinement.status(trial),
        "mass_g": trial.mass * 1e3,
        "cost_usd": solution.winner.size("cost"),
        "r_sa_k_w": check.summary()["r_sa_k_w"] if check else refinement.r_sa(trial),
        "cfd": check.summary() if check else {"skipped": refinement.unchecked},
    }


def _refine(comparison: Comparison) -> dict[str, Any]:
    refinement = comparison.refinement
    before, after = refinement.baseline, refinement.chosen
    return {
        "goal": refinement.ranking.goal,
        "improved": refinement.improved,
        "checked_by_cfd": not refinement.unchecked,
        "gain": refinement.gain,
        "mass_change": after.mass / before.mass - 1,
        "r_sa_change": refinement.r_sa(after) / refinement.r_sa(before) - 1,
        "model_r_sa_k_w": comparison.outcome.solution.rating.r_sa,
        "grids": [
            {"grid": grid.name, "baseline_r_sa_k_w": grid.baseline, "r_sa_k_w": grid.refined}
            | {"baseline_utilisation": _utilisation(before, grid), "utilisation": _utilisation(after, grid)}
            for grid in refinement.grids
        ],
        "metal": [
            {
                "of": share.sort,
                "from_source_mm": [round(share.nearest * 1e3, 1), round(share.farthest * 1e3, 1)],
                "baseline_g": round(comparison.masses(share)[0] * 1e3, 2),
                "mass_g": round(comparison.masses(share)[1] * 1e3, 2),
            }
            for share in (comparison.moved.shares if refinement.improved else ())
        ],
        "history": [_step(trial, refinement) for trial in refinement.trials],
        "stopped": refinement.stopped,
        "interrupted": refinement.interrupted,
        "seconds": round(refinement.seconds),
    }


def _utilisation(trial: Trial, grid: Grid) -> float | None:
    return trial.figures[grid.name].utilisation if grid.name in trial.figures else None


def _step(trial: Trial, refinement: Refinement) -> dict[str, Any]:
    return {
        "seconds": round(trial.seconds, 1),
        "note": trial.note,
        "mass_g": trial.mass * 1e3,
        "r_sa_k_w": trial.r_sa,
        "utilisation": trial.utilisation,
        "rejected": trial.rejected or trial.fault or None,
        "chosen": trial is refinement.chosen,
    }

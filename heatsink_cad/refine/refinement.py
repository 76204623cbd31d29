"""Round the optimiser: run its best shapes on the second grid, and choose one or keep the regular part."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import shapely

from heatsink_cad.errors import MachineError, SpecError, explained
from heatsink_cad.refine.excess import excess_of
from heatsink_cad.refine.session import Session
from heatsink_cad.refine.trials import LOOP_GRID, SECOND_GRID, Ranking, Trial
from heatsink_cad.search.objectives import Status
from heatsink_cad.search.solution import Solution
from heatsink_cad.verify.cfd.results import CfdCheck, Resolution

Optimiser = Callable[[Session], str]  # it says why it stopped
Excess = Callable[[Solution], float]

_USUAL_RUNS = 15  # by judgement: CFD runs on each core that most of the gain takes
_MAX_CONTENDERS = 3  # on the second grid at once
_NEAR_ITS_LIMIT = 0.95  # of utilisation; the 3D check warns if it is farther than this from the fast model
_NOTCHED = 0.02  # by judgement: the share of a base that is cut away, from which air can use it
_OUT_OF_TIME = "The time was up."


@dataclass(frozen=True)
class Grid:
    """Both parts on one grid. R_sa is in K/W."""

    name: str  # a resolution, or "first" for the grid that starts a coarse run
    baseline: float
    refined: float


@dataclass(frozen=True)
class Refinement:
    ranking: Ranking
    chosen: Trial  # the regular part, unless a shape beat it
    trials: tuple[Trial, ...]  # in the order that they were done
    stopped: str  # why, in a sentence
    seconds: float
    interrupted: bool = False
    unchecked: str = ""  # why there is no CFD, if there is none
    advice: str = ""  # on the time to allow

    @property
    def baseline(self) -> Trial:
        return self.ranking.baseline

    @property
    def improved(self) -> bool:
        return self.chosen is not self.baseline

    @property
    def grid(self) -> Resolution:
        """The finest that both parts have been run on."""
        return SECOND_GRID if self.chosen.confirmed and self.baseline.confirmed else LOOP_GRID

    @property
    def gain(self) -> float:
        """The share of the regular part's mass, volume, cost or R_sa that is saved."""
        return self.ranking.gain(self.chosen, self.grid) if self.improved else 0.0

    def check(self, trial: Trial) -> CfdCheck | None:
        run = trial.runs.get(self.grid)
        return run.check.over(float(trial.solution.rating.air_temperature)) if run else None

    def status(self, trial: Trial) -> Status:
        """Of either part: by CFD, or by the fast model where there is none."""
        check, solution = self.check(trial), trial.solution
        verdict = solution.rating.verdict_at(check.source_rise, check.hottest_rise) if check else None
        return solution.winner.status(verdict)

    def r_sa(self, trial: Trial) -> float:
        """R_sa in K/W of either part: by CFD, or by the fast model where there is none."""
        return trial.figures[self.grid].r_sa if trial.figures else float(trial.solution.rating.r_sa)

    @property
    def grids(self) -> list[Grid]:
        """The two finest, coarser first. None with no CFD."""
        both = self.baseline, self.chosen
        if not all(trial.run for trial in both):
            return []
        last = Grid(self.grid, *map(self.r_sa, both))
        if self.grid == SECOND_GRID:
            return [Grid(LOOP_GRID, *(trial.r_sa for trial in both)), last]
        return [Grid("first", *map(_on_first_grid, both)), last]

    @property
    def warnings(self) -> list[str]:
        found = []
        if not self.improved:
            found.append(f"No better shape was found, so the regular part is kept. {self.stopped}")
        if self.unchecked:
            scope = "Only the base and the taper were shaped, by the fast model. " * self.improved
            found.append(f"CFD has not checked this part. {scope}{self.unchecked}")
        elif self.improved and self.grid == LOOP_GRID:
            why = self.chosen.unconfirmed or self.baseline.unconfirmed
            why = why or ("Ctrl-C came first." if self.interrupted else "There was no time for it.")
            found.append(
                f"The two parts were compared at {LOOP_GRID} and on a coarser grid, not at {SECOND_GRID}. "
                f"{why} Run verify on resolved.yaml before you rely on it."
            )
        solution = self.baseline.solution
        way = solution.rating.orientation
        if self.improved and not self.unchecked and len(solution.design.cooling.orientations) > 1:
            found.append(f"CFD ran both parts in one orientation, the regular part's worst: {way}.")
        if _draws_air_from_behind(self.chosen.solution):
            found.append(
                "The base is notched, and air comes through it from behind, where the spec has nothing. If a "
                "board or a wall is there, list it under cooling.nearby and run refine again."
            )
        return [*found, self.advice] if self.advice else found


def _draws_air_from_behind(solution: Solution) -> bool:
    shape, nearby = solution.part.route.shape, solution.design.cooling.nearby
    if not (shape and shape.outline) or any(surface.side == "back" for surface in nearby):
        return False
    face = shapely.Polygon(shape.outline)
    return bool(face.area < (1 - _NOTCHED) * face.convex_hull.area)


def _on_first_grid(trial: Trial) -> float:
    assert trial.run
    check = trial.run.check
    over_room = check.history[-1].over_room if check.history else check.r_sa
    return trial.r_sa - over_room * (1 - 1 / (1 + (check.grid_change or 0.0)))


def refine(
    session: Session, optimise: Optimiser, unchecked: str = "", excess_in_3d: Excess = excess_of
) -> Refinement:
    """`unchecked` says why the session has no CFD, if it has none."""
    while True:
        tried = len(session.trials)
        stopped = _shape(session, optimise)
        hoped = session.best
        if session.simulates:
            _confirm(session)
        else:
            _check_in_3d(session, excess_in_3d)
        refuted = hoped is not session.baseline and hoped not in session.ranking.better(session.trials)
        if not refuted or len(session.trials) == tried or session.over:
            break
        if session.time_left < 1.5 * session.run_seconds:
            break
    session.cancel(but=[])
    session.save()
    baseline, interrupted = session.baseline, session.budget.interrupted
    if not baseline.done:
        unchecked = f"The regular part's first run had not ended after {session.budget.used:.0f} s."
    return Refinement(
        ranking=session.ranking,
        chosen=session.best if interrupted else _surest(session),
        trials=tuple(
            sorted((trial for trial in session.trials if trial.done), key=lambda each: each.seconds)
        ),
        stopped=stopped,
        seconds=session.seconds,
        interrupted=interrupted,
        unchecked=unchecked or baseline.rejected,
        advice="" if interrupted else _advice(session, stopped),
    )


def _shape(session: Session, optimise: Optimiser) -> str:
    try:
        stopped = "" if session.over else optimise(session)
    except Exception as error:
        if isinstance(error, SpecError | MachineError) or session.best is session.baseline:
            raise
        stopped = f"The optimiser broke, and its best shape so far is kept. {explained(error)}"
    else:
        session.wait(session.baseline)
        if session.budget.interrupted:
            stopped = "Ctrl-C stopped it."
        elif session.baseline.rejected:
            stopped = "The CFD of the regular part failed."
        elif session.time_left <= 0 or not stopped:
            stopped = _OUT_OF_TIME
    session.cancel(but=[session.baseline, session.best])
    return stopped


def _check_in_3d(session: Session, excess_in_3d: Excess) -> None:
    """With no CFD, the verdict is the hotter of the fast model and the 3D check. So allow for that."""
    best = session.best
    if best is not session.baseline and _NEAR_ITS_LIMIT < best.utilisation <= 1:
        session.say("Checking conduction in 3D")
        session.excess_in_3d = max(session.excess_in_3d, excess_in_3d(best.solution))


def _confirm(session: Session) -> None:
    """Run the leaders on the second grid, and then the next, until one holds or the time is up."""
    session.say("Running both parts on a second grid")
    while (seconds := session.second_grid_seconds) and not session.budget.interrupted:
        in_time = session.budget.left - session.files_seconds > seconds / 2
        for trial in _contenders(session) if in_time else ():
            session.start(trial, SECOND_GRID)
        if not session.is_running(SECOND_GRID) or not session.wait_for_grid(SECOND_GRID):
            return


def _contenders(session: Session) -> list[Trial]:
    """The leader and, on any spare cores, shapes that run cooler in case it just misses its limits."""
    ranking, found = session.ranking, list[Trial]()
    # Where none has the margin, one that only just passes is still worth a run.
    for trial in ranking.better(session.trials) or Ranking(session.baseline, 1.0).better(session.trials):
        if trial.confirmed:
            break
        safer = not found or ranking.goal == "resistance" or trial.utilisation < found[-1].utilisation
        if safer and not trial.unconfirmed:
            found.append(trial)
    return found[: min(session.slots, _MAX_CONTENDERS)]


def _surest(session: Session) -> Trial:
    """The best that has held on both grids. Failing that, the best that the second has not refuted."""
    ranking, baseline = session.ranking, session.baseline
    better = ranking.better(session.trials)
    if held := [trial for trial in better if trial.confirmed]:
        return held[0]
    # Where the second grid has shown one gain in R_sa to be the first grid's error, so may its siblings' be.
    doubted = ranking.goal == "resistance" and any(t.confirmed for t in session.trials if t is not baseline)
    return better[0] if better and not doubted else baseline


def _advice(session: Session, stopped: str) -> str:
    """What more time would allow, where there was too little for the usual number of runs."""
    if stopped != _OUT_OF_TIME or session.baseline.rejected:
        return ""
    again = "The same command carries on from here."
    if not session.run_seconds:
        return f"{session.budget.seconds / 60:g} minutes was too short. Give more --minutes. {again}"
    shapes = sum(trial.done for trial in session.trials) - 1
    needed = session.files_seconds + (_USUAL_RUNS + 4) * session.run_seconds
    if shapes >= _USUAL_RUNS or needed < session.budget.seconds:
        return ""
    allowed = {0: "no shape", 1: "only one shape"}.get(shapes, f"only {shapes} shapes")
    return (
        f"One CFD run of this part takes {session.run_seconds:.0f} s, and the time allowed {allowed}. "
        f"With --minutes {math.ceil(needed / 60)} it could try about {_USUAL_RUNS} on each core, and run the "
        f"best on a second grid. {again}"
    )

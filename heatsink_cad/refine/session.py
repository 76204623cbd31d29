"""All that the optimiser sees of a refinement: where to send a shape, what came of it, and the time left."""

from dataclasses import replace

from heatsink_cad.progress import Progress, silent
from heatsink_cad.refine.budget import Budget
from heatsink_cad.refine.cfd_job import CfdJob, CfdRun, Rejected
from heatsink_cad.refine.checkpoint import Checkpoint, Saved
from heatsink_cad.refine.executor import Executor, Ticket
from heatsink_cad.refine.trials import LOOP_GRID, SECOND_GRID, Figures, Ranking, Trial
from heatsink_cad.search.solution import Solution
from heatsink_cad.verify.cfd.results import Resolution

# Tuned: times against that of a run on the loop's grid.
_SECOND_GRID_TIME, _FILES_TIME = 2.0, 1.0
_FILES_SECONDS = 20.0  # besides, for the drawing and the report
_FILES_SECONDS_UNTIMED = 30.0  # in all, where no run has been timed
# By judgement.
_SPARE_TIME = 1.2
_MAX_SECOND_GRID_SHARE = 0.3  # of the time allowed, that one run on it may take
_MAX_REHEARSAL_SHARE = 0.15  # likewise, for one more half way through
_PICTURED = 4  # of the best shapes, and of the latest
_MARGIN = 1.004  # on R_sa: a shape's change of grid is not quite that of the last one run on both


class Session:
    """With no executor, the fast model's figures stand for those of CFD."""

    def __init__(
        self,
        regular: Solution,
        executor: Executor | None,
        budget: Budget,
        progress: Progress = silent,
        checkpoint: Checkpoint | None = None,
        saved: Saved | None = None,
    ) -> None:
        self.regular, self.budget = regular, budget
        self._executor, self._progress, self._checkpoint = executor, progress, checkpoint
        self.trials, self.state, self._earlier = saved or Saved([], {}, 0.0)
        self._running: dict[tuple[Trial, Resolution], Ticket] = {}
        self._doing, self._said = "Shaping", -1.0
        self._retried: set[Trial] = set()
        self._rehearsed = False
        self.excess_in_3d = 1.0  # with no CFD: how many times hotter the 3D check is than the fast model
        self.baseline = self._trial_of(regular, "The regular part")
        self.submit(regular)

    @property
    def simulates(self) -> bool:
        return self._executor is not None

    @property
    def slots(self) -> int:
        return self._executor.slots if self._executor else 1

    @property
    def seconds(self) -> float:
        """Time in s spent refining, with that of any run that this one resumes."""
        return self._earlier + self.budget.used

    @property
    def run_seconds(self) -> float:
        """Time in s that a run on the loop's grid takes: the longer of the last two. 0 until one is done."""
        return max([trial.run.seconds for trial in self.trials if trial.run][-2:], default=0.0)

    @property
    def second_grid_seconds(self) -> float:
        """Time in s to allow for a run on the second grid; 0 if the time allowed is too short for one."""
        first, second = (self.baseline.runs.get(grid) for grid in (LOOP_GRID, SECOND_GRID))
        if not first or self.baseline.unconfirmed:
            return 0.0
        times = second.seconds / first.seconds if second else _SECOND_GRID_TIME
        longest = _MAX_SECOND_GRID_SHARE * self.budget.seconds
        return (
            min(_SPARE_TIME * times * self.run_seconds, 1.5 * longest)
            if times * first.seconds <= longest
            else 0.0
        )

    @property
    def files_seconds(self) -> float:
        """Time in s to allow for the files, the checks and the report."""
        return _FILES_SECONDS + _FILES_TIME * self.run_seconds if self.run_seconds else _FILES_SECONDS_UNTIMED

    @property
    def time_left(self) -> float:
        """Time in s for shaping, less what the second grid and the files will need."""
        return self.budget.left - self.files_seconds - self.second_grid_seconds

    @property
    def over(self) -> bool:
        self.poll()
        return self.budget.interrupted or self.time_left <= 0 or bool(self.baseline.rejected)

    @property
    def derating(self) -> float:
        """What to multiply a utilisation by, so that a shape which passes also does when checked."""
        if not self.simulates:
            return self.excess_in_3d * _MARGIN
        both = [trial for trial in self.trials if trial.confirmed and trial.utilisation > 0]
        change = both[-1].figures[SECOND_GRID].utilisation / both[-1].utilisation if both else 1.0
        return max(change * _MARGIN, 1.0)

    @property
    def ranking(self) -> Ranking:
        return Ranking(self.baseline, self.derating)

    @property
    def best(self) -> Trial:
        return next(iter(self.ranking.better(self.trials)), self.baseline)

    def submit(self, solution: Solution, note: str = "") -> Trial:
        """Start CFD of a part. One that has been tried before is not run again."""
        trial = self._trial_of(solution, note)
        if not trial.done:
            self.start(trial, LOOP_GRID)
        return trial

    def _trial_of(self, solution: Solution, note: str) -> Trial:
        key = CfdJob.of(solution, LOOP_GRID).key
        trial = next((each for each in self.trials if each.key == key), None)
        if trial is None:
            self.trials.append(trial := Trial.of(key, solution, self.regular, note))
        elif trial.rejected and trial not in self._retried:  # by an earlier run, perhaps of a lost cluster
            trial.rejected = ""
        trial.solution = solution
        self._retried.add(trial)
        return trial

    def start(self, trial: Trial, grid: Resolution) -> None:
        if self._executor is None:
            self._record(trial, grid, None)
        elif (trial, grid) not in self._running and grid not in trial.figures:
            job = CfdJob.of(trial.solution, grid)
            # Of several orientations, every part is run in the same one.
            alike = replace(job.conditions, orientation=self.regular.rating.orientation)
            self._running[trial, grid] = self._executor.submit(replace(job, conditions=alike))

    def wait(self, *trials: Trial) -> Trial | None:
        """The first of these to be done. None when shaping must end."""
        while True:
            over = self.over
            if (done := next((trial for trial in trials if trial.done), None)) or over or not trials:
                return done
            self.budget.pause()

    def wait_for_grid(self, grid: Resolution) -> bool:
        """Whether every run on it has ended, before only the time for the files was left."""
        while self.is_running(grid) and not self.budget.interrupted and self.budget.left > self.files_seconds:
            self.budget.pause()
            self.poll()
        return not self.is_running(grid)

    def is_running(self, grid: Resolution) -> bool:
        return any(grid == each for _, each in self._running)

    def cancel(self, but: list[Trial]) -> None:
        """Stop the runs of all other trials, and forget those that have no answer."""
        for trial, grid in [each for each in self._running if each[0] not in but]:
            self._running.pop((trial, grid)).cancel()
        self.trials[:] = [each for each in self.trials if each.done or each in (*but, self.baseline)]

    def say(self, doing: str) -> None:
        self._doing, self._said = doing, -1.0
        self._report()

    def save(self) -> None:
        if self._checkpoint:
            self._checkpoint.save(
                Saved([each for each in self.trials if each.done], self.state, self.seconds)
            )

    def poll(self) -> None:
        """Take in the runs that have ended."""
        for trial, grid in [each for each, ticket in self._running.items() if ticket.done()]:
            self._record(trial, grid, self._running.pop((trial, grid)).result())
        if (seconds := self.second_grid_seconds) and not self.budget.interrupted:
            self._run_ahead(seconds)
        self._report()

    def _run_ahead(self, seconds: float) -> None:
        """Start the second grid early: for the regular part, and half way for a shape, to set `derating`."""
        if self.budget.left > self.files_seconds + seconds / _SPARE_TIME / 2:
            self.start(self.baseline, SECOND_GRID)
        affordable = seconds < min(_MAX_REHEARSAL_SHARE * self.budget.seconds, self.time_left)
        if affordable and not self._rehearsed and self.time_left < self.budget.used:
            best = self.best
            self._rehearsed = best is not self.baseline
            if self._rehearsed and self.ranking.goal != "resistance":
                self.start(best, SECOND_GRID)

    def _record(self, trial: Trial, grid: Resolution, answer: CfdRun | Rejected | None) -> None:
        if grid == LOOP_GRID:
            trial.seconds = self.seconds
        if not isinstance(answer, Rejected):
            trial.figures[grid] = Figures.of(trial.solution, answer)
            trial.runs |= {grid: answer} if answer else {}
        elif grid == LOOP_GRID:
            trial.rejected = answer.reason
        else:
            trial.unconfirmed = answer.reason
        self._drop_pictures()
        self.save()

    def _drop_pictures(self) -> None:
        """The fields of a run are most of its size, and only a part that may be chosen needs them."""
        kept = self.baseline, *self.ranking.better(self.trials)[:_PICTURED], *self.trials[-_PICTURED:]
        for trial in self.trials:
            if trial not in kept and (run := trial.run) and run.check.slices:
                trial.runs[LOOP_GRID] = replace(run, check=replace(run.check, slices=(), metal=None))

    def _report(self) -> None:
        if (used := self.budget.used) - self._said < 1 and self._said >= 0:
            return
        self._said, best, allowed = used, self.best, max(round(self.budget.seconds), 1)
        figures = f"{best.mass * 1e3:.4g} g" + (f", {best.r_sa:.3g} K/W" if best.figures else "")
        if best is self.baseline:
            so_far = f"the regular part, {figures}"
        else:
            so_far = f"{figures}, {self.ranking.gain(best):.1%} less {self.ranking.goal}"
        self._progress(f"{self._doing}. Best so far: {so_far}", min(round(used), allowed), allowed)

"""The optimiser's loop: screen starts on the quick model, then spend CFD on the most promising lines."""

import math
from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np

from heatsink_cad.refine.descent import PRICE, Aim
from heatsink_cad.refine.line import Line, merit_of
from heatsink_cad.refine.quick import QuickPart
from heatsink_cad.refine.session import Session
from heatsink_cad.refine.starts import screened
from heatsink_cad.refine.trials import Trial
from heatsink_cad.thermal.shape.body import Body
from heatsink_cad.thermal.shape.model import Unsettled

# All by judgement. Shares of merit are those of R_sa; one of mass is `PRICE` times as large.
_SCREENING = 0.25  # of the time
_TIME_TO_WAIT = 480.0  # s: with less, the screening does not wait for the regular part's CFD
_MAX_LINES = 4
_DOUBT, _DOUBT_OF_A_FAMILY = 0.015, 0.05  # a line with no trial may be this much better than it seems
_WORTH_A_RUN = 0.003
# Of its limit, where a shape is aimed: as a rule; for the last run; and if that is also its line's first.
_INSIDE, _INSIDE_AT_LAST, _INSIDE_UNTRIED = 0.997, 0.992, 0.97
_LANDED = 0.991
_MAX_TRIMS, _MAX_FAILURES = 3, 2


def optimise(session: Session, most_shapes: float = math.inf) -> str:
    """Returns why it stopped. At most `most_shapes` are sent to CFD."""
    return _Loop(session, most_shapes).run()


@dataclass
class _Loop:
    session: Session
    most_shapes: float
    lines: list[Line] = field(default_factory=list)
    running: dict[Trial, tuple[Line, np.ndarray]] = field(default_factory=dict)
    trims: int = 0
    refusal: str = ""

    def run(self) -> str:
        session = self.session
        self._start()
        while not session.over:
            while len(self.running) < session.slots and self._runs_left >= 0.8 and (line := self._next()):
                try:
                    self._advance(line)
                except Unsettled:
                    line.failures = _MAX_FAILURES
                if session.over:
                    return ""
            if not self.running:
                return self._why()
            if trial := session.wait(*self.running):
                line, x = self.running.pop(trial)
                with suppress(Unsettled):
                    line.learn(x, trial, self._aim())
                    if line.trial is trial:
                        self._share(line.quick, line.x, family_only=True)
                self._save()
        return ""

    def _start(self) -> None:
        session, records = self.session, self.session.state.get("lines")
        if records:
            for record in records:
                with suppress(Unsettled):
                    self.lines.append(
                        Line.from_record(record, session.regular, session.trials, session.simulates)
                    )
        else:
            aim = self._screening_aim()
            until = session.time_left * (1 - _SCREENING)
            starts = screened(
                session.regular,
                aim,
                session.simulates,
                lambda: session.over or session.time_left < until,
                session.say,
            )
            # The best of each family goes before the second best of any.
            firsts = {start.finalist: start for start in reversed(starts)}.values()
            kept = sorted(
                starts, key=lambda start: (not any(start is first for first in firsts), start.merit)
            )
            self.lines = [
                Line(s.finalist, s.quick, s.x, _described(s.quick), s.merit) for s in kept[:_MAX_LINES]
            ]
            self._save()
        session.say("Waiting for the regular part's CFD")
        if (
            session.wait(session.baseline)
            and session.baseline.run
            and any(not line.trial for line in self.lines)
        ):
            with suppress(Unsettled):
                regular = QuickPart.of(session.regular.winner, session.simulates)
                regular.correct(
                    start := regular.variables.whole.start, session.baseline, Body.of(regular.variables.seed)
                )
                self._share(regular, start, family_only=False)
                for line in sorted(filter(lambda line: line.trial, self.lines), key=self._merit)[:1]:
                    self._share(line.quick, line.x, family_only=True)

    def _screening_aim(self) -> Aim:
        """In the fast model's terms. A part that CFD finds too hot needs a larger start, so wait to hear."""
        session, baseline = self.session, self.session.baseline
        fast, aim = float(session.regular.rating.verdict.utilisation), self._aim()
        if aim.goal != "resistance" and session.time_left > _TIME_TO_WAIT:
            session.say("Waiting for the regular part's CFD")
            session.wait(baseline)
        is_known = aim.goal != "resistance" and baseline.run and min(fast, baseline.utilisation) > 0
        hotter = float(np.clip(baseline.utilisation / fast, 0.85, 1.15)) if is_known else 1.0
        return replace(aim, utilisation=max(fast, 1.0) / hotter)

    def _share(self, known: QuickPart, x: np.ndarray, family_only: bool) -> None:
        """Tell the lines that have had no trial what CFD has found of another part."""
        for line in self._idle:
            if not line.trial and not (
                family_only and line.quick.part.route.family != known.part.route.family
            ):
                line.quick.adopt(line.x, known, x)
                line.hope = self._aim().merit(line.quick.estimate(line.x)[0])

    def _save(self) -> None:
        self.session.state["lines"] = [line.record() for line in self.lines]
        self.session.save()

    def _aim(self, inside: float = _INSIDE) -> Aim:
        session, baseline = self.session, self.session.baseline
        design, utilisation = (
            session.regular.design,
            (inside if session.simulates else 0.9995) / session.derating,
        )
        goal = design.goal.minimize
        if goal == "cost":  # what is milled or skived away is paid for, so there the billet counts
            goal = "volume" if session.regular.part.route.process.name in ("cnc", "skived") else "mass"
        if goal == "resistance" and baseline.figures:
            utilisation = max(utilisation, baseline.utilisation)
        mass = baseline.mass * (1 if goal != "volume" else 10)
        return Aim(
            goal,
            utilisation,
            0.999 * min(mass, design.goal.max_mass or math.inf),
            design.goal.max_pressure_drop or math.inf,
        )

    @property
    def _runs_left(self) -> float:
        """One after another."""
        session = self.session
        by_count = self.most_shapes - (len(session.trials) - 1)
        return min(by_count, session.time_left / session.run_seconds if session.run_seconds else math.inf)

    @property
    def _idle(self) -> list[Line]:
        busy = [line for line, _ in self.running.values()]
        return [line for line in self.lines if line not in busy and line.failures < _MAX_FAILURES]

    def _merit(self, line: Line) -> float:
        return merit_of(line.trial, self._aim()) if line.trial else line.hope

    @property
    def _price(self) -> float:
        return 1.0 if self._aim().goal == "resistance" else PRICE

    def _next(self) -> Line | None:
        """The line that may come out best. The last runs go to the leader, to land it on its limit."""
        # A line that has failed out leads only if it has left a shape that passes.
        passes = self.session.ranking.passes
        tried = [n for n in self.lines if n.trial and (n.failures < _MAX_FAILURES or passes(n.trial))]
        leader = min(tried, key=self._merit, default=None)
        idle, best = self._idle, self._merit(leader) if leader else math.inf
        if leader in idle and self._needs_a_trim(leader) and (leader.settled or self._runs_left < 2):
            leader.settled = True
            return leader
        if leader and self._runs_left < 4 and self.session.slots == 1:
            return leader if leader in idle and not leader.settled else None
        families = {line.finalist for line in self.lines if line not in idle or line.trial}

        def promise(line: Line) -> float:
            doubt = _DOUBT if line.finalist in families or not families else _DOUBT_OF_A_FAMILY
            return self._merit(line) - doubt * self._price * (1.5 if line is leader else 1)

        if chosen := min(
            (line for line in idle if not line.settled and promise(line) < best), key=promise, default=None
        ):
            return chosen
        return self._move(leader) if leader else None

    def _move(self, leader: Line) -> Line | None:
        """A slot and then a slant. The quick model cannot see what they do to the air, so CFD decides."""
        variables, done = leader.quick.variables, self.session.state.setdefault("moves", [])
        skeleton, parent, sink = variables.skeleton, variables.seed.parent, leader.quick.part.sink
        if parent.round or not len(skeleton.ends) or self._runs_left < 3:
            return None
        for name, freedom in (("a slot", "slots"), ("slanted fins", "slant")):
            # A finger runs along y, so it cannot carry a slanted fin.
            if (
                name not in done
                and variables.free(freedom)
                and not (variables.notched and freedom == "slant")
            ):
                done.append(name)
                width = max(min(sink.gap, 0.1 * sink.length), 1.3 * variables.limits.min_gap) / sink.length
                moved = (
                    skeleton.slotted(width)
                    if freedom == "slots"
                    else skeleton.slanted(sink.length / sink.width)
                )
                self.lines.append(leader.fork(moved, f"{leader.note}, with {name}"))
                return self.lines[-1]
        return None

    def _needs_a_trim(self, line: Line) -> bool:
        assert line.trial
        session, used = self.session, line.trial.worst_utilisation(self.session.derating)
        at_its_mass = line.trial.mass > 0.995 * self._aim().mass
        if self._aim().goal == "resistance" or self.trims >= _MAX_TRIMS or (used > 1 and at_its_mass):
            return False
        near = session.best is not session.baseline and session.ranking.passes(session.best)
        return not (
            _LANDED <= used <= 1 or (near and session.best.size < 1.005 * line.trial.size * used**PRICE)
        )

    def _advance(self, line: Line) -> None:
        """Send a line's next shape to CFD, unless it has none that is worth a run."""
        session, trimming = self.session, line.settled
        last = self._runs_left < 2 or self.trims == _MAX_TRIMS - 1
        inside = _INSIDE if not last else _INSIDE_AT_LAST if line.trial else _INSIDE_UNTRIED
        aim, x = self._aim(inside), line.x
        session.say(f"{'Trimming' if trimming else 'Shaping'} {line.note}")
        if trimming:
            self.trims, line.hope = self.trims + 1, self._merit(line)
            x = line.trimmed(aim, lambda: session.over)
        else:
            until = session.time_left - max(0.5 * session.run_seconds, 0.08 * session.budget.seconds)
            x = line.improved(aim, lambda: session.over or session.time_left < until)
            if line.trial and merit_of(line.trial, aim) - line.hope < _WORTH_A_RUN * self._price:
                line.settled = True
                return
        made = line.made(x, aim, lambda: session.over)
        if (
            made
            and made[1].design.goal.minimize == "cost"
            and made[1].winner.size("cost") > session.baseline.size
        ):
            made, self.refusal = None, "A shape would cost more to make than the metal that it saves."
        trial = made and session.submit(made[1], f"{'Trimmed: ' * trimming}{line.note}")
        if not (made and trial) or trial is line.trial or trial in self.running:
            line.failures, line.reach = line.failures + 1, line.reach / 2
        else:
            self.running[trial] = line, made[0]

    def _why(self) -> str:
        if len(self.session.trials) - 1 >= self.most_shapes:
            return f"It had tried the {self.most_shapes:g} shapes allowed."
        if self._runs_left < 0.8:
            return ""
        if not any(line.trial for line in self.lines):
            return self.refusal or "No shape that keeps to the process's rules could be rated."
        return "It had converged: no further shape promised more than the error of a run."


def _described(quick: QuickPart) -> str:
    part = quick.part
    fins = f"{part.fins_standing} {part.sink.family.title.lower()}" if part.posts else "no fins"
    return f"{fins} on {part.sink.outline.size_mm()} mm"

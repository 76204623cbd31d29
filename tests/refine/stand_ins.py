"""A clock that jumps, CFD that is the fast model times a factor, and optimisers that follow a list."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from heatsink_cad.refine.budget import Budget
from heatsink_cad.refine.cfd_job import CfdRun, Facets, Rejected
from heatsink_cad.verify.cfd.results import CfdCheck, Exchange
from tests.specs import solved, spec

POWER, LIMIT = 5, 8.0  # W and K/W
SECONDS = {"coarse": 10, "normal": 20}


def data(base=3, goal="mass"):
    sink = {"base_thickness": base, "width": 30, "length": 30, "fin_height": 20}
    sink["straight"] = {"count": 4, "thickness": 1.5}
    goal = {"minimize": goal, "margin": 0, "max_r_sa": LIMIT}
    return spec([{"power": POWER, "size": [10, 10]}], sink, goal=goal)


@cache
def part(base, goal="mass"):
    """Parts are told apart by the thickness of their base, in mm. A thinner one is lighter."""
    return solved(data(base, goal))


def base_of(trial):
    return round(trial.solution.part.sink.base_thickness * 1e3, 3)


class Clock(Budget):
    def __init__(self, seconds, ctrl_c_at=np.inf):
        self.now, self.ctrl_c_at = 0, ctrl_c_at
        super().__init__(seconds, lambda: self.now)

    def pause(self):
        self.now += 1
        self.interrupted = self.now >= self.ctrl_c_at


def run_giving(r_sa, resolution, drop=None):
    check = CfdCheck(
        r_sa=r_sa, source_rise=(POWER * r_sa,), hottest_rise=POWER * r_sa, convection=4, radiation=1,
        converged=True, iterations=75, cells=1000, grid_change=0.05, history=(Exchange(75, r_sa, 0.0),),
        pressure_drop=drop, flow=None, orientation="vertical", air_temperature=313.15, resolution=resolution,
        mirrors=("x",), digest="", notes=(), warnings=(), slices=(),
    )  # fmt: skip
    return CfdRun(check, 0.01, Facets(*np.random.default_rng(0).random((7, 5))), SECONDS[resolution])


@dataclass
class Ticket:
    clock: Clock
    ready: float
    answer: object
    cancelled: bool = False

    def done(self):
        return self.clock.now >= self.ready

    def result(self):
        return self.answer

    def cancel(self):
        self.cancelled = True


class Table:
    """An executor that looks R_sa up: by base, one for both grids or one for each. None diverges."""

    slots = 2

    def __init__(self, clock, answers):
        self.clock, self.answers, self.asked, self.tickets = clock, answers, [], []

    def submit(self, job):
        base = round(job.part.sink.base_thickness * 1e3, 3)
        self.asked.append((base, job.resolution))
        r_sa = self.answers[base]
        r_sa = r_sa[job.resolution == "normal"] if isinstance(r_sa, tuple) else r_sa
        answer = Rejected("It diverged.") if r_sa is None else run_giving(r_sa, job.resolution)
        self.tickets.append(Ticket(self.clock, self.clock.now + SECONDS[job.resolution], answer))
        return self.tickets[-1]

    def close(self):
        pass


def trying(*rounds, goal="mass"):
    """An optimiser that tries the bases of one round at each call, one after another."""

    def optimise(session):
        call = session.state.get("calls", 0)
        for base in rounds[min(call, len(rounds) - 1)]:
            if not session.wait(session.submit(part(base, goal), f"A base of {base} mm")):
                return "Cut short."
        session.state["calls"] = call + 1
        return "The list is done."

    return optimise

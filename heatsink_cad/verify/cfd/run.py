"""Solve a case: each grid from the answer on the last, trading with the metal, until one is fine enough."""

import shutil
from itertools import pairwise
from pathlib import Path

import numpy as np

from heatsink_cad.verify.cfd import fields
from heatsink_cad.verify.cfd.air import AirGrid, calmer_dictionaries, decomposition
from heatsink_cad.verify.cfd.coupling import State, exchange, impose_walls, is_swaying, wall_temperature
from heatsink_cad.verify.cfd.grid_files import write_grid
from heatsink_cad.verify.cfd.ladder import Rung, is_fine_enough, rungs
from heatsink_cad.verify.cfd.launch import DIVERGED, failure, launch, require_openfoam
from heatsink_cad.verify.cfd.metal import Solid
from heatsink_cad.verify.cfd.results import Progress, ProgressCallback
from heatsink_cad.verify.cfd.setup import PART_FILE, Setup, damage_reported, held
from heatsink_cad.verify.openfoam import physics, programs, turbulence
from heatsink_cad.verify.openfoam.files import write_dictionaries

MAX_ITERATIONS = 600
_BETWEEN_EXCHANGES = 25
_MIN_CELLS_A_CORE = 10_000  # the first grid is seldom worth starting MPI for


def run_case(
    folder: Path,
    cores: int = 1,
    progress: ProgressCallback | None = None,
    limit: int = MAX_ITERATIONS,
    solid: Solid | None = None,
) -> None:
    """Run until the answer is steady, or for `limit` iterations on each grid. A second call carries on."""
    require_openfoam(cores)
    with damage_reported(folder):
        setup = Setup.load(folder)
        with held(folder):
            solid, report = solid or Solid.load(folder, setup), progress or (lambda _: None)
            ladder = rungs(folder, setup)
            if not State.load(folder).history:
                first = _Stage(ladder[0], solid, report)
                first.solve(max(min(cores, first.grid.cells // _MIN_CELLS_A_CORE), 1), limit // 2)
            for coarser, rung in pairwise(ladder):
                if rung.case != folder and not rung.state:
                    report(Progress(f"Meshing {rung.title.lower()}", 0, 0, None))
                    shutil.rmtree(rung.case, ignore_errors=True)
                    corners, rise = np.load(folder / PART_FILE), State.load(coarser.case).facet_rise
                    write_grid(rung.case, solid, corners, rise, rung.density)
                stage = _Stage(rung, solid, report)
                if not State.load(rung.case).history:
                    stage.start_from(_Stage(coarser, solid, report))
                stage.solve(cores, limit)
                if not State.load(rung.case).converged or is_fine_enough(coarser, rung, setup):
                    break


class _Stage:
    def __init__(self, rung: Rung, solid: Solid, progress: ProgressCallback) -> None:
        self.title, self.case, self.progress = rung.title, rung.case, progress
        self.grid, self.solid, self.setup = AirGrid.load(rung.case), solid, solid.setup

    def start_from(self, other: "_Stage") -> None:
        state = State.load(other.case)
        solved, carried = other._fields(state.iteration), turbulence.CARRIED if self.setup.passage else ()
        coarse = np.column_stack([solved.read(), *(np.log(solved.scalar(field)) for field in carried)])
        air = other.grid.sample(coarse, self.setup.domain, self.grid.centres)
        self._join(0)
        for field, logarithms in zip(carried, air.T[5:], strict=True):
            self._fields(0).set_scalar(field, np.exp(logarithms))
        walls = wall_temperature(self.setup, self.grid, state.facet_rise)
        self._fields(0).write(self.grid.with_warm_walls(air, walls))
        state.restarted().save(self.case)

    def solve(self, cores: int, iterations: int) -> None:
        state = State.load(self.case)
        self._join(state.iteration)
        if cores > 1 and not state.converged:
            write_dictionaries(self.case, decomposition(cores))
            launch(self.case, "decomposePar", "-time", str(state.iteration))
        limit = state.iteration + iterations
        while not state.converged and state.iteration < limit:
            end = min(state.iteration + _BETWEEN_EXCHANGES, limit)
            self._iterate(state, end, limit, cores)
            air = self._fields(end).read()
            if not np.isfinite(air).all():
                raise failure(self.case, programs.SOLVER, DIVERGED)
            self.grid.require_unclamped(self._fields(end))
            state = exchange(self.case, self.grid, self.solid, state, air, end)
            state.save(self.case)
            fields.remove_other_iterations(self.case, end)
            self.progress(Progress(self.title, end, limit, state.history[-1].r_sa))
        self._join(state.iteration)

    def _iterate(self, state: State, end: int, limit: int, cores: int) -> None:
        grid, start = self.grid, self._fields(state.iteration)
        walls = wall_temperature(self.setup, grid, state.facet_rise)
        start.set_boundary("T", "sink", "refValue", grid.wall_cell, walls)
        impose_walls(self.case, self.setup, grid, state, start)
        if self.setup.fan:
            velocity = grid.inlet_velocity(self.setup.domain, state.speed)
            start.set_boundary("U", "inlet", "value", grid.inlet_cell, velocity)
        write_dictionaries(self.case, {"system/controlDict": physics.control(end, write_every=end, keep=0)})
        if is_swaying(state.history):
            write_dictionaries(self.case, calmer_dictionaries(self.setup))
        r_sa = state.history[-1].r_sa if state.history else None

        def report(line: str) -> None:
            if iteration := programs.iteration_started(line):
                self.progress(Progress(self.title, iteration - 1, limit, r_sa))

        launch(self.case, programs.SOLVER, cores=cores, on_line=report)

    def _join(self, iteration: int) -> None:
        """Leave the case in one piece at this iteration, whatever an interrupted run left."""
        fields.remove_other_iterations(self.case, iteration)
        if iteration and self.case / str(iteration) not in self._fields(iteration).parts:
            launch(self.case, "reconstructPar", "-time", str(iteration))
        for processor in fields.processor_folders(self.case):
            shutil.rmtree(processor)

    def _fields(self, iteration: int) -> fields.Fields:
        return fields.fields_at(self.case, iteration, self.grid.cells)

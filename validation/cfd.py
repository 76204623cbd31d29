"""The convection of one isothermal sink, by OpenFOAM: steady, laminar, no radiation."""

from __future__ import annotations

import tempfile
import time
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import RegularGridInterpolator

from heatsink_cad.verify.openfoam import physics, programs
from heatsink_cad.verify.openfoam.files import read_field, write_dictionaries, write_field
from validation.case import Case
from validation.grids import middles
from validation.meshes import Mesh, build_mesh, flow_direction
from validation.polymesh import Patch, write_polymesh

SETTLED = 0.002  # the range of the heat over the last four samples, as a share of it
_SAMPLE_EVERY = 10
_MOST_ITERATIONS = 300
_PRESSURE = physics.SEA_LEVEL_PRESSURE


def solve(case: Case, resolutions: Sequence[float]) -> Iterator[dict[str, Any]]:
    """Yield the result on each grid in turn, starting each from the fields of the last."""
    fields = None
    for resolution in resolutions:
        began = time.perf_counter()
        with tempfile.TemporaryDirectory(prefix="heatsink-cfd-") as folder:
            result, fields = _solve_on(build_mesh(case, resolution), case, Path(folder), fields)
        yield {"res": resolution, **result, "seconds": round(time.perf_counter() - began, 1)}


def _solve_on(
    mesh: Mesh, case: Case, folder: Path, start: RegularGridInterpolator | None
) -> tuple[dict[str, Any], RegularGridInterpolator]:
    cold = case.ambient + 273.15
    hot, fluid, centres = cold + case.rise, ~mesh.solid, [middles(grid) for grid in mesh.grids]
    if start is None:
        draught = np.multiply(flow_direction(case), case.velocity or 0.05)
        state = np.tile([*draught, _PRESSURE, cold], (mesh.cells, 1))
    else:
        inside = [np.clip(c, g[0], g[-1]) for c, g in zip(centres, start.grid, strict=True)]
        state = start(np.stack(np.meshgrid(*inside, indexing="ij"), -1)[fluid])
    patches = write_polymesh(mesh, folder)
    _write_case(case, folder, patches, state)

    wall = patches["hot"]
    conductance = mesh.copies * physics.conductivity(hot) * wall.areas / wall.distances
    # A turning point can pass for settled, so a mesh that costs little runs longer.
    fewest = 150 if mesh.cells < 6000 else 50 if start else 100
    heat: list[float] = []
    with closing(_written_iterations(folder)) as written:
        for iteration in written:
            latest = folder / str(iteration)
            state = np.column_stack([read_field(latest / name) for name in "UpT"])
            heat.append(float(conductance @ (hot - state[wall.cells, 4])))
            drift = float(np.ptp(heat[-4:]) / heat[-1])
            if iteration >= fewest and drift < SETTLED:
                break
    result = {
        "cells": mesh.cells,
        "iterations": iteration,
        "heat_w": float(f"{heat[-1] if drift < SETTLED else np.mean(heat[-10:]):.5g}"),
        "drift": round(drift, 4),
    }
    for patch in patches.values():
        if patch.kind == "inlet":
            drop = np.average(state[patch.cells, 3], weights=patch.areas) - _PRESSURE
            result["pressure_drop_pa"] = float(f"{drop:.5g}")
    everywhere = np.tile([0, 0, 0, _PRESSURE, hot], (*fluid.shape, 1))
    everywhere[fluid] = state
    return result, RegularGridInterpolator(centres, everywhere)


def _written_iterations(folder: Path) -> Generator[int, None, None]:
    """Run the solver, and yield each iteration whose fields are on disk."""
    with closing(programs.stream([programs.SOLVER], folder)) as output:
        for line in output:
            started = programs.iteration_started(line)
            if started and started > 1 and started % _SAMPLE_EVERY == 1:
                yield started - 1
    yield _MOST_ITERATIONS


def _write_case(case: Case, folder: Path, patches: dict[str, Patch], state: NDArray[np.float64]) -> None:
    cold, direction = case.ambient + 273.15, flow_direction(case)
    boundaries = {
        "hot": physics.hot_wall(cold + case.rise),
        "back": physics.ADIABATIC_WALL,
        "duct": physics.ADIABATIC_WALL,
        "slip": physics.SLIP_WALL,
        "mirror": physics.MIRROR,
        "inlet": physics.inlet([case.velocity * part for part in direction], cold),
        "open": physics.open_air(cold),
    }
    for field, values in {"U": state[:, :3], "p": state[:, 3], "T": state[:, 4]}.items():
        rules = {name: boundaries[patch.kind][field] for name, patch in patches.items()}
        write_field(folder / "0" / field, values, rules)
    up = (0, 0, 0) if case.velocity else direction
    dictionaries = physics.dictionaries(cold, cold + case.rise, up)
    dictionaries["system/fvSolution"] = physics.solution(small_mesh=True)
    dictionaries["system/controlDict"] = physics.control(_MOST_ITERATIONS, _SAMPLE_EVERY, keep=0)
    write_dictionaries(folder, dictionaries)

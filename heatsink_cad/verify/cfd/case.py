"""Write everything that a CFD run needs into one folder."""

import math
import shlex
import shutil
import sys
from dataclasses import replace
from importlib.resources import files
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from heatsink_cad.errors import SpecError, StepError
from heatsink_cad.geometry.part import Part
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.search.solution import Solution
from heatsink_cad.spec.design import Design, Route
from heatsink_cad.verify.cfd import air, regime
from heatsink_cad.verify.cfd.crossings import Floats
from heatsink_cad.verify.cfd.domain import Domain, lay_out
from heatsink_cad.verify.cfd.grid import affordable_density, grid_nodes
from heatsink_cad.verify.cfd.grid_files import write_grid
from heatsink_cad.verify.cfd.ladder import rungs
from heatsink_cad.verify.cfd.launch import MPI_SETTINGS
from heatsink_cad.verify.cfd.metal import Solid
from heatsink_cad.verify.cfd.placing import place
from heatsink_cad.verify.cfd.results import Conditions, Resolution, reason_to_skip
from heatsink_cad.verify.cfd.setup import (
    LOCK_FILE,
    PART_FILE,
    SETUP_FILE,
    Setup,
    fingerprint,
    held,
)
from heatsink_cad.verify.openfoam.files import write_dictionaries

DENSITIES: dict[Resolution, float] = {"coarse": 0.7, "normal": 0.9, "fine": 1.9}  # of the main grid
_FINER_GRIDS: dict[Resolution, int] = {"coarse": 0, "normal": 2, "fine": 0}  # that may follow it
_REFINEMENT = 1.45
_MAX_FINER_CELLS = 4_000_000  # before any are joined; by judgement, what a desk machine runs in minutes
_HEADROOM = 2.0  # by judgement: air's properties are fitted to this many times the hottest rise expected
_HOTTEST_METAL = 800.0  # K: the limit of the air's properties
_WRITTEN, _SCRIPT = "written.txt", "run.sh"
_REQUIREMENTS = "requirements.txt"


class Exported(NamedTuple):
    """The built part: its STEP file, and its surface as triangles."""

    step_path: Path
    vertices_mm: ArrayLike
    triangles: ArrayLike


class Subject(NamedTuple):
    """What is simulated, and how it is run."""

    design: Design
    route: Route
    sink: Sink[Any, float]
    conditions: Conditions
    part: Part | None = None  # with its holes, if we cut them
    long_elements: bool = False  # see `Problem`


def write_case(folder: Path, solution: Solution, part: Exported, resolution: Resolution, cores: int) -> Path:
    """Write a case, in place of an unused one, and return its run script. This needs no OpenFOAM."""
    winner, conditions = solution.winner, Conditions.of(solution.rating)
    subject = Subject(solution.design, winner.grid.route, winner.sink.single(), conditions, solution.part)
    return write_case_of(folder, subject, part, resolution, cores)


def write_case_of(folder: Path, subject: Subject, part: Exported, resolution: Resolution, cores: int) -> Path:
    prepare_case(folder, subject, part, resolution, cores, _FINER_GRIDS[resolution])
    return folder / _SCRIPT


def prepare_case(
    folder: Path, subject: Subject, part: Exported, resolution: Resolution, cores: int, finer_grids: int
) -> Solid:
    """Write a case. The metal that it returns saves `run_case` from assembling it again."""
    design = subject.design
    if reason := reason_to_skip(design):
        key = "cooling" if design.cooling.h is None else "cooling.h"
        raise design.origin.error(key, reason, "Give open still air, or a velocity, flow or fan.")
    occupied = folder.is_file() or (folder.is_dir() and any(folder.iterdir()))
    if occupied and not (folder / SETUP_FILE).is_file():
        remedy = "Move it, or choose another folder."
        raise SpecError("This is in the way of the CFD case.", remedy, str(folder))
    corners = np.asarray(part.vertices_mm, float)[np.asarray(part.triangles)] / 1000
    setup = _set_up(subject, corners, resolution)
    solid = Solid.from_step(part.step_path, setup, subject.part, subject.long_elements)
    guess = solid.first_guess()
    if setup.air_temperature + guess.hottest_rise > _HOTTEST_METAL:
        raise StepError(
            f"The part would run about {guess.hottest_rise:.0f} K above the air, too hot for the CFD's "
            "air properties. Lower the power, or cool it better."
        )
    hottest = max([setup.air_temperature, *setup.installation.held_temperatures])
    solid.setup = setup = replace(setup, hottest_air=hottest + _HEADROOM * guess.hottest_rise + 10)
    density = affordable_density(corners, setup.sink, setup.domain, DENSITIES[resolution])
    if (kept := density / DENSITIES[resolution]) < 0.8:
        setup.warnings.append(
            f"The part has so much detail that the CFD's cells are {1 / kept:.1f} times the usual size, "
            "which tends to flatter narrow gaps. Try a finer --resolution, on a cluster if need be."
        )

    cells = math.prod(map(len, grid_nodes(corners, setup.sink, setup.domain, density)))
    finer = [_REFINEMENT ** (step + 1) for step in range(finer_grids)]
    densities = [density, *(density * times for times in finer if cells * times**3 <= _MAX_FINER_CELLS)]
    solid.setup = setup = replace(setup, densities=densities)

    folder.mkdir(parents=True, exist_ok=True)
    with held(folder):
        _refuse_to_lose_work(folder)
        setup.save(folder)  # first, so that a folder left half written is still known as a case
        for older in set(folder.iterdir()) - {folder / SETUP_FILE, *folder.glob(f"{LOCK_FILE}*")}:
            shutil.rmtree(older) if older.is_dir() and not older.is_symlink() else older.unlink()
        solid.save(folder)
        np.save(folder / PART_FILE, corners)
        for rung in rungs(folder, setup)[:2]:
            write_grid(rung.case, solid, corners, guess.facet_rise, rung.density)
        write_dictionaries(folder, air.decomposition(cores))
        (folder / "case.foam").touch()  # what ParaView opens
        (folder / _REQUIREMENTS).write_bytes((files(__package__) / _REQUIREMENTS).read_bytes())
        _write_script(folder, cores)
        (folder / _WRITTEN).write_text("\n".join(sorted(_files(folder))), encoding="utf-8")
    return solid


def _files(folder: Path) -> set[str]:
    found = (path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())
    return {name for name in found if not name.startswith(LOCK_FILE)}


def _refuse_to_lose_work(folder: Path) -> None:
    if not (folder / _WRITTEN).is_file():
        return
    written = (folder / _WRITTEN).read_text(encoding="utf-8").splitlines()
    if added := _files(folder) - {*written, _WRITTEN}:
        problem = f"This case has been run, or has files of yours, such as {min(added)}."
        raise SpecError(problem, "Move it or delete it, to make room for the new one.", str(folder))


def _set_up(subject: Subject, corners: Floats, resolution: Resolution) -> Setup:
    design, route, sink, conditions, *_ = subject
    cooling = design.cooling
    placed = place(design, sink, conditions, lay_out(design, sink, corners, conditions))
    domain, warnings = placed.domain, placed.warnings
    back_in_air = domain.low[2] < 0 and (domain.duct != "tight" or sink.bottom < 0)
    passage = regime.turbulent_passage(sink, domain, conditions)
    warnings += regime.doubts(passage)
    if cooling.dust:
        warnings.append("The CFD is of the clean part: it leaves out cooling.dust.")
    if cooling.back_exposed and not back_in_air and domain.duct == "sized":
        warnings.append(
            "In the CFD the mounting face is the duct's floor and loses no heat, though it is exposed."
        )
    return Setup(
        name=design.name,
        digest=design.origin.digest,
        fingerprint=fingerprint(design),
        sink=sink,
        sources=tuple(replace(s, power=p) for s, p in zip(design.sources, conditions.powers, strict=True)),
        conductivity=conditions.conductivity or route.material.conductivity,
        emissivity=route.finish.emissivity,
        back_exposed=cooling.back_exposed and back_in_air,
        fan=cooling.airflow.fan if cooling.airflow else None,
        orientation=conditions.orientation,
        air_temperature=design.ambient if placed.installation.box else conditions.air_temperature,
        rise_guess=conditions.rise_guess,
        hottest_air=_HOTTEST_METAL,
        resolution=resolution,
        domain=domain,
        notes=_notes(design, domain, conditions, regime.described(passage)) + placed.notes,
        warnings=warnings,
        installation=placed.installation,
        passage=passage,
    )


def _notes(design: Design, domain: Domain, conditions: Conditions, flow: str) -> list[str]:
    cooling = design.cooling
    planes = " and ".join(f"{'xyz'[axis]} = 0" for axis in domain.mirrors)
    whole = "The case has no mirror plane, so all of the air is solved."
    notes = [
        f"{flow} by OpenFOAM, coupled to finite elements in the metal and ray-traced radiation.",
        f"The air is mirrored in {planes}." if planes else whole,
    ]
    if not any(domain.up):
        notes.append("Buoyancy is left out: at this air speed it is too weak to matter.")
    elif len(cooling.orientations) > 1:
        notes.append(f"Of the spec's orientations, it checks {conditions.orientation}.")
    if domain.frames:
        how = "evenly" if domain.frames.intake.even else "evenly over each fan's ring, round a dead hub"
        notes.append(
            f"The air enters between the tips, {how}. The tips that this covers shed nothing, and none of "
            "the warm air is drawn in again."
        )
    if cooling.airflow and cooling.airflow.fan:
        notes.append(
            "The flow is where the fan's curve meets the CFD's own pressure drop. It enters with no swirl."
        )
    if design.underside:
        notes.append(
            "Heat enters at the faces that the sources touch. The bodies of the parts on the board are left "
            "out, and so are the board's own heat and any that passes through the bosses."
        )
    if any(source.pulse for source in design.sources):
        notes.append("A pulsed source runs at the steady power that gives the same peak.")
    return notes


def _write_script(folder: Path, cores: int) -> None:
    settings = "\n".join(f'    export {name}="${{{name}:-{value}}}"' for name, value in MPI_SETTINGS.items())
    text = (files(__package__) / "run.sh.in").read_text(encoding="utf-8")
    marks = {"CORES": str(cores), "MPI_SETTINGS": settings, "PYTHON": shlex.quote(sys.executable)}
    for mark, value in marks.items():
        text = text.replace(f"@{mark}@", value)
    script = folder / _SCRIPT
    script.write_text(text, encoding="utf-8", newline="\n")
    script.chmod(0o755)

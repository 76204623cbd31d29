"""Run the mesher in a process of its own, so that a crash or a hang cannot take the build with it."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict
from functools import partial
from pathlib import Path

from heatsink_cad.errors import StepError
from heatsink_cad.progress import Progress, silent
from heatsink_cad.verify.conduction.mesh import Mesh
from heatsink_cad.verify.conduction.problem import Problem
from heatsink_cad.verify.conduction.sizing import choose_sizing

MESHER = (sys.executable, "-m", "heatsink_cad.verify.conduction")
ATTEMPTS = 4
REPORT_SECONDS = 1.0  # gmsh tells nothing of how far it is, so the report is only that it still runs


class MeshingError(StepError):
    """The mesher failed, crashed, ran out of time or could not start."""


def mesh_step(step_path: Path, problem: Problem, fineness: float = 1.0, progress: Progress = silent) -> Mesh:
    """Mesh a STEP file in mm. A `fineness` of 2 halves the size of every element."""
    with tempfile.TemporaryDirectory(prefix="heatsink-cad-mesh-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        sizing = json.dumps(asdict(choose_sizing(problem, fineness)))
        try:
            shutil.copyfile(step_path, folder / "part.step")  # gmsh then meets no awkward file name
            (folder / "sizing.json").write_text(sizing, encoding="utf-8")
            return _mesh_in(folder, time.monotonic() + problem.time_limit, progress)
        except OSError as error:
            raise MeshingError(f"The mesher could not run: {error}.") from error
        except subprocess.TimeoutExpired:
            raise MeshingError(f"The mesher was stopped after {problem.time_limit:g} s.") from None


def _mesh_in(folder: Path, deadline: float, progress: Progress) -> Mesh:
    """gmsh fails or crashes on about one part in a hundred, and other settings then nearly always work."""
    for attempt in range(ATTEMPTS):
        stage = "meshing" + (f", attempt {attempt + 1} of {ATTEMPTS}" if attempt else "")
        code = _run_mesher(folder, attempt, deadline, partial(progress, stage, 0, 0))
        if (folder / "failure.txt").exists():
            raise MeshingError((folder / "failure.txt").read_text(encoding="utf-8"))
        if code == 0:
            return Mesh.load(folder / "mesh.npz")
    ending = f"crashed with signal {-code}" if code < 0 else f"failed with exit code {code}"
    log = (folder / "log.txt").read_text(encoding="utf-8", errors="replace").strip().splitlines()
    last_words = f" ({log[-1].removeprefix('Exception: ')[:200]})" if log else ""
    raise MeshingError(f"The mesher {ending}{last_words}, on the last of {ATTEMPTS} attempts.")


def _run_mesher(folder: Path, attempt: int, deadline: float, still_running: Callable[[], None]) -> int:
    # The child must find this same copy of the package, installed or not.
    inherited = filter(None, os.environ.get("PYTHONPATH", "").split(os.pathsep))
    paths = os.pathsep.join([str(Path(__file__).parents[3]), *map(os.path.abspath, inherited)])
    environment = os.environ | {"PYTHONPATH": paths, "OPENBLAS_NUM_THREADS": "1"}
    command = [*MESHER, str(attempt)]
    with (
        (folder / "log.txt").open("wb") as log,
        subprocess.Popen(
            command, cwd=folder, env=environment, stdin=subprocess.PIPE, stdout=log, stderr=log
        ) as child,
    ):
        try:
            while (left := deadline - time.monotonic()) > REPORT_SECONDS:
                still_running()
                with suppress(subprocess.TimeoutExpired):
                    return child.wait(REPORT_SECONDS)
            return child.wait(left)
        finally:
            child.kill()

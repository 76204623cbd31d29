"""Run the mesher in a process of its own, so that a crash or a hang cannot take the build with it."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from dataclasses import asdict
from pathlib import Path

from heatsink_cad.errors import StepError
from heatsink_cad.verify.conduction.mesh import Mesh
from heatsink_cad.verify.conduction.problem import Problem
from heatsink_cad.verify.conduction.sizing import choose_sizing

MESHER = (sys.executable, "-m", "heatsink_cad.verify.conduction")


class MeshingError(StepError):
    """The mesher failed, crashed, ran out of time or could not start."""


def mesh_step(step_path: Path, problem: Problem, fineness: float = 1.0) -> Mesh:
    """Mesh a STEP file in mm. A `fineness` of 2 halves the size of every element."""
    with tempfile.TemporaryDirectory(prefix="heatsink-cad-mesh-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        sizing = json.dumps(asdict(choose_sizing(problem, fineness)))
        try:
            shutil.copyfile(step_path, folder / "part.step")  # gmsh then meets no awkward file name
            (folder / "sizing.json").write_text(sizing, encoding="utf-8")
            code = _run_mesher(folder, problem.time_limit)
        except OSError as error:
            raise MeshingError(f"The mesher could not start: {error}.") from error
        except subprocess.TimeoutExpired:
            raise MeshingError(f"The mesher was stopped after {problem.time_limit:g} s.") from None
        if (folder / "failure.txt").exists():
            raise MeshingError((folder / "failure.txt").read_text(encoding="utf-8"))
        if code or not (folder / "mesh.npz").exists():
            ending = f"signal {-code}" if code < 0 else f"exit code {code}"
            log = (folder / "log.txt").read_text(encoding="utf-8", errors="replace").strip().splitlines()
            raise MeshingError(f"The mesher crashed with {ending}{': ' + log[-1][:200] if log else ''}.")
        return Mesh.load(folder / "mesh.npz")


def _run_mesher(folder: Path, time_limit: float) -> int:
    # The child must find this same copy of the package, installed or not.
    paths = [*filter(None, os.environ.get("PYTHONPATH", "").split(os.pathsep))]
    paths = [str(Path(__file__).parents[3]), *map(os.path.abspath, paths)]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(paths), "OPENBLAS_NUM_THREADS": "1"}
    with (
        (folder / "log.txt").open("wb") as log,
        subprocess.Popen(
            MESHER, cwd=folder, env=environment, stdin=subprocess.PIPE, stdout=log, stderr=log
        ) as child,
    ):
        try:
            return child.wait(time_limit)
        finally:
            child.kill()

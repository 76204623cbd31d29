"""A STEP file as triangles. The kernel runs in a child process, since a damaged file may crash it."""

import atexit
import os
import pickle
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, cast

import numpy as np

from heatsink_cad.errors import MachineError, SpecError
from heatsink_cad.profiles import limits
from heatsink_cad.profiles.mesh import Mesh
from heatsink_cad.profiles.step_text import AGAIN, plain_step

# The package is found where it is now, whatever is in the working folder.
_PROGRAM = """
import pickle, sys
sys.path.insert(0, sys.argv[1])
import heatsink_cad
del sys.path[0]
try:
    from heatsink_cad.profiles.step_worker import serve
except (ImportError, OSError) as error:
    pickle.dump(str(error), sys.stdout.buffer)
else:
    serve()
"""
_CLOSED = 1e-3  # of the area, and
_SAME_VOLUME = 0.05  # of the volume: by judgement, what chords and a sound file may miss by


class _Kernel:
    """Started for the first file, and kept for the next."""

    def __init__(self) -> None:
        self.process: subprocess.Popen[bytes] | None = None
        self.lock = threading.Lock()

    def ask(self, content: bytes, is_assembly: bool = False, smaller: str = "Export the sink alone.") -> Any:
        with self.lock:
            if self.process is None or self.process.poll() is not None:
                self._start()
            process = cast(subprocess.Popen[bytes], self.process)
            late = threading.Event()

            def stop() -> None:
                late.set()
                process.kill()

            timer = threading.Timer(limits.MAX_STEP_SECONDS, stop)
            timer.start()
            try:
                pickle.dump((is_assembly, content), cast(IO[bytes], process.stdin))
                cast(IO[bytes], process.stdin).flush()
                return pickle.load(cast(IO[bytes], process.stdout))
            except (EOFError, OSError, pickle.UnpicklingError):
                self.stop()
                if late.is_set():
                    problem = f"Reading it took more than the limit of {limits.MAX_STEP_SECONDS:g} s."
                    raise SpecError(problem, f"It is damaged, or too intricate. {smaller}") from None
                raise SpecError("The file is damaged: it crashed the CAD kernel.", AGAIN) from None
            except BaseException:  # an interrupt would leave an answer to be taken for the next file's
                self.stop()
                raise
            finally:
                timer.cancel()

    def _start(self) -> None:
        self.stop()
        command = [sys.executable, "-P", "-c", _PROGRAM, str(Path(__file__).parents[2])]
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
        )
        greeting = "it stopped as it was loading"
        try:
            with suppress(EOFError, pickle.UnpicklingError):
                greeting = pickle.load(cast(IO[bytes], self.process.stdout))
        finally:
            if greeting != "ready":
                self.stop()
        if greeting != "ready":
            raise MachineError(
                f"Open CASCADE, which reads STEP files, does not load: {greeting}. Install the system "
                "library that is named (libgl1 on Debian), or run: pip install --force-reinstall cadquery-ocp"
            )

    def stop(self) -> None:
        if process := self.process:
            self.process = None
            process.kill()
            with suppress(OSError), process:  # closes the pipes, and waits
                pass


_kernels: dict[int, _Kernel] = {}  # by process, since a fork must not share its parent's
atexit.register(lambda: _kernels.get(os.getpid(), _Kernel()).stop())


def meshed(content: bytes) -> Mesh:
    """Raises SpecError unless the file holds one sound solid."""
    answer = _kernels.setdefault(os.getpid(), _Kernel()).ask(plain_step(content))
    if isinstance(answer, tuple):
        raise SpecError(*answer)
    points, corners = np.array(answer.pop("points")), np.array(answer.pop("corners"), int)
    arrays = {"faces": np.array(answer["faces"], int), "radii": np.array(answer["radii"])}
    mesh = Mesh(points.reshape(-1, 3)[corners.reshape(-1, 3)], **answer | arrays)
    if not _is_sound(mesh):
        raise SpecError(
            "The solid is damaged: its faces do not close round a volume.",
            "Repair it in the program that made it, and export it again.",
        )
    return mesh


def meshed_assembly(
    content: bytes, max_faces: int, smaller: str
) -> tuple[list[tuple[np.ndarray, np.ndarray]], list[tuple[int, np.ndarray]]]:
    """The points and triangles of each solid, and each use of one: its index and a 3 × 4 matrix.

    `smaller` is the remedy for a file that is too large. Raises SpecError.
    """
    kernel = _kernels.setdefault(os.getpid(), _Kernel())
    answer = kernel.ask(plain_step(content, max_faces, smaller), True, smaller)
    if isinstance(answer, tuple):
        raise SpecError(*answer)
    meshes = [(np.reshape(a, (-1, 3)), np.array(b, int).reshape(-1, 3)) for a, b in answer["meshes"]]
    return meshes, [(index, np.reshape(move, (3, 4))) for index, move in answer["uses"]]


def _is_sound(mesh: Mesh) -> bool:
    if not (len(mesh.triangles) and np.isfinite(mesh.triangles).all() and mesh.volume > 0):
        return False
    enclosed = np.sum((mesh.triangles[:, 0] - mesh.triangles[0, 0]) * mesh.vectors) / 3
    gap = np.linalg.norm(mesh.vectors.sum(axis=0))
    return bool(gap < _CLOSED * mesh.area and abs(enclosed / mesh.volume - 1) < _SAME_VOLUME)

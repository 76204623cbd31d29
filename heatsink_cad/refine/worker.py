"""A process that runs one job after another, so that it loads CadQuery once and a crash costs one job.

It leads a session of its own. Ctrl-C does not reach it, and it can be ended with all that it has started.
"""

import os
import pickle
import queue
import select
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, BinaryIO

from heatsink_cad.errors import explained

Job = Callable[[], Any]

_POLL_SECONDS = 0.1
_ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
# The child must find this same copy of the package, installed or not.
_START = "import sys; sys.path.insert(0, sys.argv[1]); from heatsink_cad.refine.worker import serve; serve()"


class JobError(Exception):
    """A job failed, crashed or was cancelled. The message is a sentence."""


class Worker:
    def __init__(self) -> None:
        self._scratch = tempfile.mkdtemp(prefix="heatsink-cad-worker-")
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, str(Path(__file__).parents[2]), self._scratch],
            env=os.environ | _ONE_THREAD | {"TMPDIR": self._scratch},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=None if os.environ.get("HEATSINK_CAD_DEBUG") else subprocess.DEVNULL,
            start_new_session=True,
        )

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def run(self, job: Job, cancelled: Callable[[], bool]) -> Any:
        """What the job returns. Cancelling it ends the worker."""
        jobs, answers, message = self._process.stdin, self._process.stdout, pickle.dumps(job)
        assert jobs and answers
        try:
            pickle.dump(message, jobs)
            jobs.flush()
            while not select.select([answers], [], [], _POLL_SECONDS)[0]:
                if cancelled():
                    self.close()
                    raise JobError("The run was cancelled.")
            failure, answer = pickle.load(answers)
        except (OSError, EOFError, pickle.UnpicklingError):
            self.close()
            raise JobError("The run crashed or ran out of memory.") from None
        if failure:
            raise JobError(failure)
        return answer

    def close(self) -> None:
        if self._process.returncode is None:  # once it is reaped, its number may be another's
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._process.pid, signal.SIGKILL)
        with suppress(OSError):
            self._process.__exit__(None, None, None)
        self._process.wait()
        shutil.rmtree(self._scratch, ignore_errors=True)


class Workers:
    """As many as there are jobs at once, each kept for the next job. Any thread may call it."""

    def __init__(self) -> None:
        self._idle: queue.SimpleQueue[Worker] = queue.SimpleQueue()

    def run(self, job: Job, cancelled: Callable[[], bool]) -> Any:
        worker = self._take() or Worker()
        try:
            return worker.run(job, cancelled)
        finally:
            if worker.alive and not cancelled():
                self._idle.put(worker)
            else:
                worker.close()

    def close(self) -> None:
        """End those that have no job."""
        while worker := self._take():
            worker.close()

    def _take(self) -> Worker | None:
        with suppress(queue.Empty):
            while not (worker := self._idle.get_nowait()).alive:
                worker.close()
            return worker
        return None


def serve() -> None:
    """The worker's own side."""
    jobs, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # the CAD kernel prints
    signal.signal(signal.SIGTERM, lambda number, frame: threading.Event().wait())
    waiting: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(jobs, waiting, sys.argv[2])).start()
    while True:
        message = waiting.get()
        try:
            answer = pickle.dumps(("", pickle.loads(message)()))
        except Exception as error:
            # A log that the message names goes with the job's folder.
            answer = pickle.dumps((str(explained(error)).partition(" Its log is")[0], None))
        answers.write(answer)
        answers.flush()


def _listen(jobs: BinaryIO, waiting: queue.SimpleQueue[bytes], scratch: str) -> None:
    """The pipe closes when the parent ends, even if it was killed."""
    with suppress(EOFError, pickle.UnpicklingError):
        while True:
            waiting.put(pickle.load(jobs))
    os.killpg(0, signal.SIGTERM)  # ends OpenFOAM and gmsh, and holds our own main thread still
    time.sleep(2 * _POLL_SECONDS)
    shutil.rmtree(scratch, ignore_errors=True)
    os.killpg(0, signal.SIGKILL)

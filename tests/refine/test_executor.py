"""Both executors, on jobs that the standard library can do."""

import operator
import os
import pickle
import signal
import subprocess
import sys
import time
from contextlib import closing
from functools import partial
from pathlib import Path

import pytest
from distributed import LocalCluster

from heatsink_cad.refine.cfd_job import Rejected
from heatsink_cad.refine.executor import DaskExecutor, LocalExecutor


def soon(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def answer(ticket):
    soon(ticket.done)
    return ticket.result()


def is_gone(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except OSError:
        return True


def long_job(marker):
    """It starts a program, as a run starts OpenFOAM. The marker names both processes and a folder."""
    return partial(
        subprocess.run, ["sh", "-c", 'echo $$ $PPID "$TMPDIR" > "$0"; exec sleep 600', str(marker)]
    )


def started(marker):
    soon(lambda: marker.exists() and marker.read_text().endswith("\n"))
    return marker.read_text().strip().split(" ", 2)


def left_nothing(program, worker, scratch):
    return is_gone(program) and is_gone(worker) and not Path(scratch).exists()


@pytest.fixture(params=["local", "dask"])
def executor(request):
    if request.param == "local":
        yield LocalExecutor(2)
        return
    options = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=1, threads_per_worker=2, processes=False, **options) as cluster:
        yield DaskExecutor(cluster.scheduler_address)


def test_jobs_run_side_by_side_fail_alone_and_leave_nothing(executor, tmp_path):
    with closing(executor):
        assert executor.slots == 2
        cancelled = executor.submit(long_job(tmp_path / "cancelled"))
        first = started(tmp_path / "cancelled")

        warm = answer(executor.submit(os.getpid))
        assert warm != os.getpid()
        assert "ZeroDivisionError" in answer(executor.submit(partial(operator.truediv, 1, 0))).reason
        assert answer(executor.submit(os.getpid)) == warm
        crash = partial(os.kill, warm, signal.SIGKILL)
        assert answer(executor.submit(crash)) == Rejected("The run crashed or ran out of memory.")

        executor.submit(long_job(tmp_path / "closed"))
        second = started(tmp_path / "closed")
        cancelled.cancel()
        soon(lambda: left_nothing(*first))
        assert not is_gone(second[0])
        idle = answer(executor.submit(os.getpid))
    soon(lambda: left_nothing(*second) and is_gone(idle))


def test_a_worker_and_its_programs_end_when_the_command_is_killed(tmp_path):
    code = (
        "import pickle, sys; from heatsink_cad.refine.worker import Worker; "
        "Worker().run(pickle.load(sys.stdin.buffer), bool)"
    )
    with subprocess.Popen([sys.executable, "-c", code], stdin=subprocess.PIPE) as command:
        pickle.dump(long_job(tmp_path / "marker"), command.stdin)
        command.stdin.flush()
        running = started(tmp_path / "marker")
        command.kill()
    soon(lambda: left_nothing(*running))

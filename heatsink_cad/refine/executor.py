"""Where jobs run: in processes on this machine, or on the workers of a Dask scheduler."""

import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any, Protocol

from heatsink_cad.errors import MachineError
from heatsink_cad.refine.cfd_job import Rejected
from heatsink_cad.refine.worker import Job, JobError, Workers

CONNECT_SECONDS = 15.0


class Ticket(Protocol):
    def done(self) -> bool: ...

    def result(self) -> Any:
        """What the job returned, or `Rejected` however it failed."""

    def cancel(self) -> None:
        """Stop the job, even while it runs."""


class Executor(Protocol):
    slots: int  # jobs side by side; any more wait their turn

    def submit(self, job: Job) -> Ticket: ...

    def close(self) -> None:
        """Cancel every job, and leave no process."""


class LocalExecutor:
    def __init__(self, cores: int) -> None:
        self.slots = cores
        self._threads, self._workers = ThreadPoolExecutor(cores), Workers()
        self._closed = threading.Event()

    def submit(self, job: Job) -> Ticket:
        return _LocalTicket(self._threads, self._workers, job, self._closed)

    def close(self) -> None:
        self._closed.set()
        self._threads.shutdown()
        self._workers.close()


class _LocalTicket:
    def __init__(
        self, threads: ThreadPoolExecutor, workers: Workers, job: Job, closed: threading.Event
    ) -> None:
        stop = threading.Event()
        future = threads.submit(_attempt, workers, job, lambda: stop.is_set() or closed.is_set())
        self._future, self._stop = future, stop

    def done(self) -> bool:
        return self._future.done()

    def result(self) -> Any:
        return self._future.result()

    def cancel(self) -> None:
        self._stop.set()


def _attempt(workers: Workers, job: Job, cancelled: Any) -> Any:
    try:
        return Rejected("The run was cancelled.") if cancelled() else workers.run(job, cancelled)
    except JobError as error:
        return Rejected(str(error))
    except OSError as error:
        return Rejected(f"The run could not start: {error.strerror or error}.")


class DaskExecutor:
    """Each thread of a Dask worker is a slot. Jobs and answers go by the network, and no file is shared."""

    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            remedy = 'In your copy of heatsink-cad, run: pip install ".[dask]"'
            raise MachineError(f"--scheduler needs Dask. {remedy}") from None
        try:
            self._client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            remedy = "Give the address that `dask scheduler` prints, such as tcp://host:8786."
            raise MachineError(f"No Dask scheduler answers at {address}: {error}. {remedy}") from None
        try:
            self._client.wait_for_workers(1, timeout=CONNECT_SECONDS)
        except TimeoutError:
            self._client.close()
            remedy = (
                f"Start some with `dask worker {address}`, where OpenFOAM and heatsink-cad are installed."
            )
            raise MachineError(f"The Dask scheduler at {address} has no workers. {remedy}") from None
        self.slots = sum(self._client.nthreads().values())
        self._tickets: list[Ticket] = []

    def submit(self, job: Job) -> Ticket:
        try:
            ticket = _DaskTicket(self._client.submit(_on_dask_worker, job, pure=False))
        except Exception as error:  # Dask's have no common base
            raise MachineError(f"The Dask scheduler was lost: {error}. Run again to carry on.") from error
        self._tickets = [*(each for each in self._tickets if not each.done()), ticket]
        return ticket

    def close(self) -> None:
        for ticket in self._tickets:
            ticket.cancel()
        with suppress(Exception):  # the scheduler may be gone
            self._client.run(_close_on_dask_worker, callback_timeout=CONNECT_SECONDS)
        self._client.close()


class _DaskTicket:
    def __init__(self, future: Any) -> None:
        self._future = future

    def done(self) -> bool:
        return bool(self._future.done())

    def result(self) -> Any:
        try:
            return self._future.result()
        except Exception as error:  # a lost worker or scheduler, or one with no heatsink-cad
            return Rejected(f"The cluster could not run it: {type(error).__name__}: {error}.")

    def cancel(self) -> None:
        with suppress(Exception):
            self._future.cancel()


# The CAD kernel is not safe in Dask's threads, and Dask cannot stop a task, so each gets a process there too.
_ON_DASK_WORKER = Workers()


def _on_dask_worker(job: Job) -> Any:
    from distributed import get_worker

    worker = get_worker()
    task = worker.state.tasks[worker.get_current_task()]
    # The scheduler also cancels the tasks of a client that was killed.
    return _attempt(_ON_DASK_WORKER, job, lambda: task.state not in ("executing", "resumed"))


def _close_on_dask_worker() -> None:
    _ON_DASK_WORKER.close()

"""Builds in processes of their own."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path
from typing import Any

from heatsink_cad.cli.progress import Meter
from heatsink_cad.errors import StepError
from heatsink_cad.result import Result, error_result

# Takes a spec, its design's name, and where to send progress.
Job = Callable[[Path, str, Callable[..., None]], Result]

_updates: Any = None


def in_parallel(job: Job, todo: dict[Path, str], workers: int, meter: Meter) -> dict[Path, Result]:
    context = multiprocessing.get_context("spawn")
    updates, results, lost = context.SimpleQueue(), {}, []
    pool = ProcessPoolExecutor(workers, context, _start_worker, (updates,))
    try:
        running = {pool.submit(_work, job, path, name): path for path, name in todo.items()}
        while running:
            finished, _ = wait(running, timeout=0.1)
            while not updates.empty():
                meter.update(*updates.get())
            for future in finished:
                path = running.pop(future)
                meter.finish(todo[path])
                try:
                    results[path] = future.result()
                except BrokenProcessPool:
                    lost.append(path)
    except BaseException:
        # One at a time: when the pool sees a worker die, it stops the rest itself.
        for worker in multiprocessing.active_children()[:1]:
            worker.terminate()
        raise
    finally:
        pool.shutdown(cancel_futures=True)
    # A crash in the CAD kernel takes the whole pool with it, so each lost design gets one of its own.
    for path in lost:
        if len(todo) > 1:
            results |= in_parallel(job, {path: todo[path]}, 1, meter)
        else:
            results[path] = error_result(
                todo[path], StepError(f"{path}: the build crashed or ran out of memory.")
            )
    return results


def _start_worker(updates: Any) -> None:
    global _updates
    _updates, parent = updates, multiprocessing.parent_process()
    # The parent hears Ctrl+C and stops each worker once, which leaves it time to tidy its folder.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(1))

    def leave_with_parent() -> None:
        if parent:
            parent.join()
            os._exit(1)

    threading.Thread(target=leave_with_parent, daemon=True).start()


def _work(job: Job, path: Path, name: str) -> Result:
    try:
        return job(path, name, lambda *update: _updates.put(update))
    except SystemExit:
        os._exit(1)  # or the pool would hand this worker the next design

"""Many specs at once. One bad file does not stop the others."""

import os
import threading
import traceback
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from heatsink_cad.errors import HeatsinkError, SpecError, StepError
from heatsink_cad.pipeline import build, stored_result
from heatsink_cad.result import Result, error_result
from heatsink_cad.spec.design import Design
from heatsink_cad.spec.loader import load_file

if TYPE_CHECKING:
    from heatsink_cad.cli.progress import Meter

SUFFIXES = (".yaml", ".yml")
MOST_JOBS = 4  # a build may take 2 GB


@dataclass(frozen=True)
class Done:
    result: Result
    unchanged: bool = False


def guarded(name: str, step: Callable[[], Result]) -> Result:
    """The step's result, or its failure as a result."""
    try:
        return step()
    except HeatsinkError as error:
        return error_result(name, error)
    except Exception as error:
        if os.environ.get("HEATSINK_CAD_DEBUG"):
            traceback.print_exc()
        hint = "Set HEATSINK_CAD_DEBUG=1 to see where."
        return error_result(name, StepError(f"{name}: a step broke: {type(error).__name__}: {error}. {hint}"))


def spec_files(paths: Sequence[Path]) -> Iterator[Path | SpecError]:
    """Each file, and the specs directly inside each folder."""
    for path in paths:
        if not path.is_dir():
            yield path
            continue
        try:
            entries = list(path.iterdir())
        except OSError as error:
            yield SpecError(
                f"This folder cannot be read: {error.strerror}.", "Check its permissions.", str(path)
            )
            continue
        found = sorted(p for p in entries if p.suffix.lower() in SUFFIXES and not p.name.startswith("."))
        yield from found
        if not found:
            yield SpecError(
                "This folder has no .yaml files.", "Run heatsink-cad init for a first one.", str(path)
            )


def build_all(
    paths: Sequence[Path], out: Path, quick: bool, force: bool, jobs: int | None, meter: "Meter"
) -> list[Done]:
    """Every spec is read, and the names compared, before anything is written."""
    entries = list({e.resolve() if isinstance(e, Path) else e: e for e in spec_files(paths)}.values())
    done: dict[Path | SpecError, Done] = {}
    designs: dict[Path, Design] = {}

    def read(path: Path) -> Result:
        designs[path] = load_file(path)
        return {}

    for entry in entries:
        if isinstance(entry, SpecError):
            done[entry] = Done(error_result(entry.file, entry))
        elif failure := guarded(entry.stem, partial(read, entry)):
            done[entry] = Done(failure)
    done |= {path: Done(error_result(designs[path].name, error)) for path, error in _clashes(designs).items()}
    for path, design in designs.items():
        if path not in done and not force and (stored := stored_result(design, out / design.name, quick)):
            done[path] = Done(stored, unchanged=True)
    todo = {path: design.name for path, design in designs.items() if path not in done}
    workers = min(jobs or min(_cores(), MOST_JOBS), len(todo))
    if workers > 1:
        done |= {
            path: Done(result) for path, result in _in_parallel(todo, out, quick, workers, meter).items()
        }
    else:
        for path, name in todo.items():
            done[path] = Done(_build_one(path, name, out, quick, meter.update))
            meter.finish(name)
    return [done[entry] for entry in entries]


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _clashes(designs: dict[Path, Design]) -> dict[Path, SpecError]:
    """Names that differ only in case or in how an accent is encoded are one folder on Windows and macOS."""
    import unicodedata

    by_name = defaultdict(list)
    for path, design in designs.items():
        by_name[unicodedata.normalize("NFC", design.name).casefold()].append(path)
    return {
        path: designs[path].origin.error(
            "name",
            f"{', '.join(str(other) for other in paths if other != path)} has the same name, "
            f"{designs[path].name}, so both would write one folder.",
            "Give each spec a name of its own.",
        )
        for paths in by_name.values()
        for path in paths
        if len(paths) > 1
    }


def _build_one(path: Path, name: str, out: Path, quick: bool, update: Callable[..., None]) -> Result:
    return guarded(name, lambda: build(path, out, quick=quick, force=True, progress=partial(update, name)))


_updates: Any = None


def _start_worker(updates: Any) -> None:
    import multiprocessing

    global _updates
    _updates, parent = updates, multiprocessing.parent_process()

    def leave_with_parent() -> None:
        if parent:
            parent.join()
            os._exit(1)

    threading.Thread(target=leave_with_parent, daemon=True).start()


def _post(*update: Any) -> None:
    _updates.put(update)


def _in_parallel(
    todo: dict[Path, str], out: Path, quick: bool, workers: int, meter: "Meter"
) -> dict[Path, Result]:
    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor, wait
    from concurrent.futures.process import BrokenProcessPool

    context = multiprocessing.get_context("spawn")
    updates, results, lost = context.SimpleQueue(), {}, []
    pool = ProcessPoolExecutor(workers, context, _start_worker, (updates,))
    try:
        running = {
            pool.submit(_build_one, path, name, out, quick, _post): path for path, name in todo.items()
        }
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
        for worker in multiprocessing.active_children():
            worker.terminate()
        raise
    finally:
        pool.shutdown(cancel_futures=True)
    # A crash in the CAD kernel takes the whole pool with it, so each lost design gets one of its own.
    for path in lost:
        if len(todo) > 1:
            results |= _in_parallel({path: todo[path]}, out, quick, 1, meter)
        else:
            results[path] = error_result(
                todo[path], StepError(f"{path}: the build crashed or ran out of memory.")
            )
    return results

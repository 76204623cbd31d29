"""The downloads that take a build, each made in a process of its own so that the sliders stay live."""

import _thread
import asyncio
import contextlib
import io
import multiprocessing
import os
import shutil
import signal
import tempfile
import threading
import time
import zipfile
from collections.abc import Awaitable, Callable
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import Literal

from heatsink_cad.errors import HeatsinkError, StepError, explained
from heatsink_cad.explore.state import Data
from heatsink_cad.profiles.files import GivenFile, held_in, hold

Product = Literal["step", "report", "files"]

POLL_SECONDS = 0.1
GRACE_SECONDS = 2.0  # for a stopped build to end its own children and tidy up
MAX_SECONDS = 900


async def make(spec: Data, product: Product, unwanted: Callable[[], Awaitable[bool]]) -> bytes:
    """The file's content. The build stops as soon as it is unwanted, or this process dies."""
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    folder, deadline = tempfile.mkdtemp(prefix="heatsink-cad-explore-"), time.monotonic() + MAX_SECONDS
    child = context.Process(target=_work, args=(spec, held_in(spec), product, folder, theirs))
    try:
        await asyncio.to_thread(child.start)
        theirs.close()
        while not ours.poll():
            if await unwanted():
                raise StepError("The build was stopped.")
            if time.monotonic() > deadline:
                raise StepError(f"The build was stopped after {MAX_SECONDS} s. Run heatsink-cad build.")
            await asyncio.sleep(POLL_SECONDS)
        outcome = await asyncio.to_thread(ours.recv)
    except (EOFError, ConnectionError):
        raise StepError("The build crashed or ran out of memory.") from None
    finally:
        ours.close()
        await asyncio.to_thread(_clear_up, child, folder)
    if isinstance(outcome, HeatsinkError):
        raise outcome
    return outcome


def _clear_up(child: BaseProcess, folder: str) -> None:
    if child.pid:
        child.join(GRACE_SECONDS)
        child.kill()
        child.join()
    shutil.rmtree(folder, ignore_errors=True)


def _work(spec: Data, files: list[GivenFile], product: Product, folder: str, line: Connection) -> None:
    main_thread = threading.get_ident()

    def leave_when_the_line_closes() -> None:
        with contextlib.suppress(EOFError, OSError):
            line.recv()
        if hasattr(signal, "pthread_kill"):  # this ends a wait for the mesher too
            signal.pthread_kill(main_thread, signal.SIGINT)
        else:
            _thread.interrupt_main()
        time.sleep(GRACE_SECONDS)
        shutil.rmtree(folder, ignore_errors=True)
        os._exit(1)

    try:
        signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job inherits none
        threading.Thread(target=leave_when_the_line_closes, daemon=True).start()
        tempfile.tempdir = os.environ["TMPDIR"] = folder
        if hasattr(os, "nice"):
            os.nice(5)
        for file in files:
            hold(file.name, file.content, any_size=True)
        line.send(_outcome(spec, product, Path(folder)))
    finally:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        shutil.rmtree(folder, ignore_errors=True)
        os._exit(0)  # unloading the CAD kernel is slow, and an interruption needs no traceback


def _outcome(spec: Data, product: Product, folder: Path) -> bytes | HeatsinkError:
    try:
        return {"step": _step, "report": _report, "files": _files}[product](spec, folder)
    except Exception as error:
        return explained(error)


def _step(spec: Data, folder: Path) -> bytes:
    from heatsink_cad.cad.libraries import import_cadquery
    from heatsink_cad.search.solution import solve_design
    from heatsink_cad.spec.loader import load_data

    part = solve_design(load_data(spec)).part
    import_cadquery()
    from heatsink_cad.cad.solid import build_solid
    from heatsink_cad.cad.step import write_step

    write_step(build_solid(part), part.name, folder / "part.step")
    return (folder / "part.step").read_bytes()


def _report(spec: Data, folder: Path) -> bytes:
    return (_built(spec, folder) / "report.html").read_bytes()


def _files(spec: Data, folder: Path) -> bytes:
    """All that `build` writes, as a ZIP archive."""
    built, stream = _built(spec, folder), io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in sorted(built.rglob("[!.]*")):
            archive.write(path, path.relative_to(built.parent))
    return stream.getvalue()


def _built(spec: Data, folder: Path) -> Path:
    """Built from the text that the page hands out, so that the report records that file's hash."""
    from heatsink_cad.pipeline import build
    from heatsink_cad.spec.resolved import spec_text

    path = folder / f"{spec['name']}.yaml"
    path.write_bytes(spec_text(spec).encode())
    return folder / "out" / str(build(path, folder / "out")["name"])

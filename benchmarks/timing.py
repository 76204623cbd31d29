"""Whole processes, timed against `import cadquery` in the same run."""

import json
import os
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

COMMAND = [sys.executable, "-m", "heatsink_cad"]


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float  # the peak of the largest process
    output: str


def run(command: list[Any], repeats: int = 3) -> Run:
    """The median time. Needs `wait4`, so Linux or macOS."""
    runs = []
    for _ in range(repeats):
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        output = process.stdout.read() if process.stdout else ""
        _, status, usage = os.wait4(process.pid, 0)
        if os.waitstatus_to_exitcode(status) not in (0, 1):
            raise RuntimeError(f"{command} failed: {output}")
        peak = usage.ru_maxrss / (1024**2 if sys.platform == "darwin" else 1024)
        runs.append(Run(time.perf_counter() - started, peak, output))
    return Run(statistics.median(r.seconds for r in runs), max(r.megabytes for r in runs), runs[-1].output)


def import_cadquery() -> float:
    return run([sys.executable, "-c", "import cadquery"], repeats=5).seconds


def saved(folder: Path, name: str, spec: dict[str, Any]) -> Path:
    path = folder / f"{name}.yaml"
    path.write_text(json.dumps(spec), encoding="utf-8")
    return path


def show(what: str, measured: str, target: str, met: bool) -> None:
    print(f"| {what} | {measured} | {target} | {'yes' if met else 'NO'} |", flush=True)

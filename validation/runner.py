"""Run a list of cases into a results file, one line for each."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, TypeAlias

from heatsink_cad.verify.openfoam.programs import FoamError
from validation import cfd
from validation.case import Case, append_record, read_records

Job: TypeAlias = tuple[Case, Sequence[float]]  # a case and its grids, coarsest first
Solver: TypeAlias = Callable[[Case, Sequence[float]], Iterable[dict[str, Any]]]


def run_jobs(
    jobs: Sequence[Job],
    results: Path,
    *,
    shard: tuple[int, int] = (1, 1),
    minutes: float = math.inf,
    solve: Solver = cfd.solve,
) -> int:
    """Run the jobs of shard i of n that `results` lacks, and return how many that was.

    No case is started after `minutes`. One that diverges is recorded with an `error`.
    """
    deadline = time.monotonic() + 60 * minutes
    done = {record["id"] for record in read_records(results)}
    ran = 0
    for case, resolutions in jobs[shard[0] - 1 :: shard[1]]:
        if time.monotonic() > deadline:
            break
        if case.id in done:
            continue
        record: dict[str, Any] = case.to_json() | {"grids": []}
        try:
            for grid in solve(case, resolutions):
                record["grids"].append(grid)
        except FoamError as error:
            record["error"] = str(error).splitlines()[0].rstrip(":")
        append_record(results, record)
        print(case.id, record["grids"], record.get("error", ""), flush=True)
        ran += 1
    return ran

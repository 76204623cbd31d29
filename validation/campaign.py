"""Run the still-air CFD campaign: `python -m validation.campaign`.

Cases already in the results file are skipped, so a stopped run resumes. For a cluster's job array,
give each task `--shard i/n`; they can share one file, or their files can be joined afterwards.
"""

from __future__ import annotations

import argparse
import math
import re
import sys
from collections.abc import Sequence
from pathlib import Path

from heatsink_cad.verify.openfoam import programs
from validation.case import DATA
from validation.plan import plan
from validation.runner import run_jobs

RESULTS = DATA / "still-air.jsonl"
CASES = 1154


def parse_shard(text: str) -> tuple[int, int]:
    found = re.fullmatch(r"(\d+)/(\d+)", text)
    if not found or not 1 <= int(found[1]) <= int(found[2]):
        raise argparse.ArgumentTypeError("give i/n with i from 1 to n, such as 3/16")
    return int(found[1]), int(found[2])


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m validation.campaign", description=__doc__)
    parser.add_argument("--results", type=Path, default=RESULTS, help="the file to add to")
    parser.add_argument("--cases", type=int, default=CASES, help="how much of the plan to run")
    parser.add_argument("--shard", type=parse_shard, default=(1, 1), metavar="i/n")
    parser.add_argument("--minutes", type=float, default=math.inf, help="start no case after this")
    options = parser.parse_args(arguments)
    if not programs.is_installed():
        print(f"The campaign needs OpenFOAM. {programs.INSTALL_HINT}", file=sys.stderr)
        return 3
    ran = run_jobs(plan(options.cases), options.results, shard=options.shard, minutes=options.minutes)
    print(f"Added {ran} cases to {options.results}.")
    return 0


if __name__ == "__main__":
    sys.exit(main())

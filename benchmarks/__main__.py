"""Every benchmark, as one Markdown table: python -m benchmarks [NAME ...]"""

import compileall
import importlib
import sys
from pathlib import Path

from benchmarks.timing import import_cadquery

NAMES = (
    "search", "solves", "winners", "builds", "pin_scaling", "conduction", "profiles", "explore", "cfd",
    "solids", "boards",
)  # fmt: skip

# As an install does, so that start-up is not timed with the compiler in it.
compileall.compile_dir(Path(__file__).parents[1] / "heatsink_cad", quiet=1)
baseline = import_cadquery()
print(f"`import cadquery` takes {baseline:.2f} s.\n\n| What | Measured | Target | Met |\n|---|---|---|---|")
for name in sys.argv[1:] or NAMES:
    importlib.import_module(f"benchmarks.{name}").main(baseline)

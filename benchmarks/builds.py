"""How long a whole build takes, and how much memory."""

import tempfile
from pathlib import Path

from benchmarks.timing import COMMAND, run, saved, show

REGULATOR = Path(__file__).parents[1] / "designs" / "regulator.yaml"
PINS = {
    "sources": [{"power": 30, "size": [20, 20]}],
    "cooling": {"orientation": "up"},
    "sink": {
        "family": "pin",
        "width": 140,
        "length": 140,
        "base_thickness": 5,
        "fin_height": 25,
        "pin": {"shape": "round", "size": 3, "columns": 20, "rows": 20},
    },
}


def main(baseline: float) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch)
        build = [*COMMAND, "build", "--force", "--out", out]
        full = run([*build, REGULATOR])
        measured = f"{full.seconds / baseline:.1f} × import, {full.megabytes:.0f} MB"
        show(
            "Full build of the regulator",
            measured,
            "within 4, under 2 GB",
            full.seconds <= 4 * baseline and full.megabytes < 2000,
        )
        quick = run([*build, "--quick", saved(out, "pins", PINS)])
        stl = (out / "pins" / "pins.stl").stat().st_size / 1e6
        measured = f"{quick.seconds / baseline:.1f} × import, STL {stl:.1f} MB"
        show(
            "400 round pins with `--quick`",
            measured,
            "within 5, under 10 MB",
            quick.seconds <= 5 * baseline and stl < 10,
        )

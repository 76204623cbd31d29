"""The fast model against coarse CFD, for sinks on a board. It needs OpenFOAM, and about two CPU minutes.

python -m benchmarks.board_cfd
"""

import json
import tempfile
from pathlib import Path
from typing import Any

from heatsink_cad.pipeline import verify_with_cfd
from tests.boards.writer import TO_220_UPRIGHT, place, write

PAD = {"thickness": 1, "conductivity": 5}
OVER = {
    "board": {
        "size": [70, 60],
        "standoff": 4,
        "keep_outs": [{"at": [22, 18], "size": [34, 30]}, {"at": [-12, -12], "size": [8, 8], "height": 5}],
        "holes": [{"at": [[-20, 15], [20, -15]], "screw": "M3"}],
    },
    "sources": [
        {"size": [10, 10], "at": [-8, 5], "angle": 30, "height": 1.5, "power": 3, "interface": PAD},
        {"size": [6, 6], "at": [10, -10], "height": 1, "power": 1.5, "interface": PAD},
    ],
    "sink": {"family": "straight", "width": 50, "length": 40, "base_thickness": 4, "fin_height": 15}
    | {"straight": {"count": 7, "thickness": 1.5}},
}
UPRIGHT = {
    "board": {"file": "row.kicad_pcb"},
    "sources": [{"ref": "Q1", "power": 3}, {"ref": "Q2", "power": 1.5}],
    "sink": {"family": "straight", "width": 36, "length": 30, "base_thickness": 4, "fin_height": 14}
    | {"straight": {"count": 5, "thickness": 1.5}},
}
CASES: dict[str, dict[str, Any]] = {
    "Over a board, with a corner cut away: vertical": OVER | {"cooling": {"orientation": "vertical"}},
    "The same, fins up": OVER | {"cooling": {"orientation": "up"}},
    "The same, in a tight duct at 2 m/s": OVER | {"cooling": {"velocity": 2, "duct": "tight"}},
    "Standing behind two TO-220": UPRIGHT,
}


def main() -> None:
    print("| Sink | Model, K/W | CFD, K/W | Difference | Grid error |\n|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as name:
        folder, row = Path(name), [place(TO_220_UPRIGHT, f"Q{n}", 15 * n, 25) for n in (1, 2)]
        write(folder / "row.kicad_pcb", row)
        for title, spec in CASES.items():
            (folder / "case.yaml").write_text(json.dumps(spec), encoding="utf-8")
            verify_with_cfd(folder / "case.yaml", folder, resolution="coarse")
            result = json.loads((folder / "case" / "result.json").read_bytes())
            ours, cfd = result["r_sa_k_w"], result["cfd"]
            error = f"{100 * cfd['grid_error']:.1f} %" if cfd["converged"] else "not converged"
            difference = f"{100 * (ours / cfd['r_sa_k_w'] - 1):+.1f} %"
            print(f"| {title} | {ours:.3g} | {cfd['r_sa_k_w']:.3g} | {difference} | {error} |", flush=True)


if __name__ == "__main__":
    main()

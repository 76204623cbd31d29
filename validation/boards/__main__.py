"""Compare with KiCad 6: python -m validation.boards [BOARD.kicad_pcb ...]

With no board, KiCad lays out our own and exports it, takes the footprint of each sink and exports that. Its
figures are stored for the tests. It needs Debian's kicad, xvfb and xauth.
"""

import gzip
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np

from validation.boards.comparison import misses
from validation.boards.scene import CASES, DATA, LIBRARY, LIFT, MODELS, PARTS

KICAD_PYTHON = os.environ.get("KICAD_PYTHON", "/usr/bin/python3")
_EXPORT_SECONDS = 60


def in_kicad(*jobs: list[Any]) -> list[Any]:
    command = [KICAD_PYTHON, str(Path(__file__).with_name("in_kicad.py"))]
    done = subprocess.run(
        command, input=json.dumps(jobs, default=str), stdout=subprocess.PIPE, text=True, check=True
    )
    return list(json.loads(done.stdout.splitlines()[-1]))


def export(board: Path) -> Path:
    """KiCad 6's exporter waits in a window when it has done, so it is ended once its file is whole."""
    step, deadline = board.with_suffix(".step"), time.monotonic() + _EXPORT_SECONDS
    step.unlink(missing_ok=True)
    command = ["xvfb-run", "-a", "kicad2step", "--force", "-o", str(step), str(board)]
    quiet: dict[str, Any] = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    project = os.environ | {"KIPRJMOD": str(board.parent)}  # as the editor sets it
    with subprocess.Popen(command, env=project, start_new_session=True, **quiet) as process:
        try:
            while not (step.exists() and b"END-ISO-10303-21" in step.read_bytes()[-40:]):
                if time.monotonic() > deadline:
                    raise RuntimeError(f"kicad2step did not export {board.name}")
                time.sleep(0.3)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGTERM)
    return step


def compare(boards: list[Path]) -> None:
    print("| Board | Footprints | Pads | Places, mm | Angles, ° | Outline, mm |\n|---|--:|--:|--:|--:|--:|")
    for path, figures in zip(boards, in_kicad(*(["figures", each] for each in boards)), strict=True):
        each = misses(path.read_bytes(), figures)
        apart = f"{each.place:.6f} | {each.angle:.2g} | {each.outline:.3f}"
        print(f"| {path.name} | {each.footprints} | {each.pads} | {apart} |")


def write_models(folder: Path) -> None:
    import cadquery as cq

    for name, boxes in MODELS.items():
        solids = [cq.Solid.makeBox(b - a, d - c, f - e, (a, c, e)) for a, b, c, d, e, f in boxes]
        cq.Compound.makeCompound(solids).exportStep(str(folder / f"{name}.step"))


def build(name: str, folder: Path) -> dict[str, Any]:
    """Write a sink's files, and give what the tests need to write its footprint again."""
    from heatsink_cad.cad.exports import write_exports
    from heatsink_cad.cad.solid import build_solid
    from heatsink_cad.search.solution import solve_design
    from heatsink_cad.spec.loader import load_data

    solution = solve_design(load_data(CASES[name], name, folder))
    part, fit = solution.part, solution.design.board_fit
    assert fit
    solid = build_solid(part)
    write_exports(solid, part, solution.design, folder)
    text = (folder / f"{name}.kicad_mod").read_text()
    told = re.search(r"at X (\S+), Y (\S+) mm .*(front|back), at (\d+)°", text)
    assert told
    return {
        "placement": asdict(fit.placement),
        "place": [float(told[1]), float(told[2]), float(told[4]), "top" if told[3] == "front" else "bottom"],
        "model": re.findall(r"\((?:offset|rotate) \(xyz [^)]*\)", text),
        "own_centroid": solid.Center().toTuple(),
    }


def landed(exported: Path, placed: Path, side: str) -> dict[str, Any]:
    """The sink in KiCad's export, less KiCad's lift, against -placed.step."""
    import cadquery as cq
    from scipy.spatial import KDTree

    (ours,), solids = (cq.importers.importStep(str(each)).solids().vals() for each in (placed, exported))
    theirs: Any = min(solids, key=lambda each: abs(each.Volume() - ours.Volume()))  # type: ignore[union-attr]
    lift = np.array([0, 0, LIFT if side == "top" else -LIFT])
    a, b = ([vertex.toTuple() for vertex in each.Vertices()] for each in (theirs, ours))  # type: ignore[union-attr]
    miss = KDTree(b).query(a - lift)[0].max()
    return {"centroid": (theirs.Center().toTuple() - lift).tolist(), "corners": len(a), "miss": float(miss)}


def record(folder: Path) -> None:
    board = folder / "lopsided.kicad_pcb"
    write_models(folder)
    in_kicad(["lay_out", LIBRARY, PARTS, board])
    (figures,) = in_kicad(["figures", board])
    step = export(board)
    sinks = {name: build(name, folder) for name in CASES}
    jobs = (
        ["mount", board, folder, name, sinks[name]["place"], folder / f"on-{name}.kicad_pcb"]
        for name in sinks
    )
    print("| Sink | Corners | Furthest from -placed.step, mm |\n|---|--:|--:|")
    for (name, sink), mounted in zip(sinks.items(), in_kicad(*jobs), strict=True):
        exported = export(folder / f"on-{name}.kicad_pcb")
        sink |= {"pads": mounted["pads"]} | landed(exported, folder / f"{name}-placed.step", sink["place"][3])
        print(f"| {name} | {sink['corners']} | {sink['miss']:.6f} |")
    DATA.mkdir(exist_ok=True)
    shutil.copy(board, DATA)
    plain = re.sub(
        rb"FILE_NAME\(.*?;",
        b"FILE_NAME('','',(''),(''),'','','');",
        step.read_bytes(),
        count=1,
        flags=re.DOTALL,
    )
    (DATA / "lopsided.step.gz").write_bytes(gzip.compress(plain, mtime=0))
    (DATA / "kicad.json").write_text(json.dumps(figures | {"sinks": sinks}) + "\n")
    compare([board])


if __name__ == "__main__":
    if sys.argv[1:]:
        compare([Path(each) for each in sys.argv[1:]])
    else:
        with tempfile.TemporaryDirectory() as scratch:
            record(Path(scratch))

"""Reading a routed board of 2,000 parts, written at the length of KiCad 9's own files. In CPU seconds."""

import math
import random
import sys
import tempfile
import uuid
from pathlib import Path

from benchmarks.timing import run, show

PARTS, MAX_SECONDS = 2_000, 1.0
TRACKS, VIAS, ZONE_CORNERS = 25_000, 4_000, 150_000
# In a new process, so that nothing is cached. It counts the disk, the digest and the tables that load.
_PROGRAM = """
import pathlib, sys, time
from heatsink_cad.boards.reading import open_board_file, read_board
started = time.process_time()
board = read_board(open_board_file(pathlib.Path(sys.argv[1])))
print(len(board.parts), time.process_time() - started)
"""
_FONT = "(effects (font (size 1 1) (thickness 0.15)))"


def board_text(right_angles: bool) -> str:
    chance = random.Random(0)

    def own() -> str:
        return f'(uuid "{uuid.UUID(int=chance.getrandbits(128))}")'

    def xy() -> str:
        return f"{chance.uniform(10, 390):.6f} {chance.uniform(10, 290):.6f}"

    def net() -> str:
        return '(net {0} "Net-(U{0}-Pad1)")'.format(chance.randrange(1500))

    def footprint(number: int, letter: str, name: str, size: float, pads: int) -> str:
        face = chance.choice("FB")
        angle = chance.choice([0, 90, 180, -90]) if right_angles else round(chance.uniform(-180, 180), 2)
        items = [f'(footprint "Own:{name}" (layer "{face}.Cu")', own(), f"(at {xy()} {angle})"]
        texts = {"Reference": f"{letter}{number}", "Value": "10k", "Datasheet": "", "Description": "A part"}
        for key, text in texts.items():
            items.append(
                f'(property "{key}" "{text}" (at 0 -1.43 {angle}) (layer "{face}.Fab") {own()} {_FONT})'
            )
        for layer, half in ("SilkS", size / 2 + 0.1), ("CrtYd", size / 2 + 0.9), ("Fab", size / 2):
            corners = [f"{half * x:g} {half * y:g}" for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
            for a, b in zip(corners, corners[1:] + corners[:1], strict=True):
                stroke = "(stroke (width 0.1) (type solid))"
                items.append(f'(fp_line (start {a}) (end {b}) {stroke} (layer "{face}.{layer}") {own()})')
        rows = math.ceil(math.sqrt(pads))
        for pad in range(pads):
            x, y = (size * ((each + 0.5) / rows - 0.5) for each in divmod(pad, rows))
            items.append(
                f'(pad "{pad + 1}" smd roundrect (at {x:.4f} {y:.4f} {angle}) (size 0.4 0.5) '
                f'(layers "{face}.Cu" "{face}.Mask" "{face}.Paste") (roundrect_rratio 0.25) '
                f'{net()} (pintype "passive") {own()})'
            )
        return "\n".join([*items, f'(model "{name}.step" (offset (xyz 0 0 0)) (scale (xyz 1 1 1))))'])

    kinds = [("R", f"R_0603_{i}", 1 + i / 20, 2) for i in range(20)] * 44
    kinds += [("U", f"SOIC-{8 + i}", 4 + i / 10, 8 + i) for i in range(20)] * 4
    kinds += [("U", f"QFN-{32 + 2 * i}", 5 + i / 5, 32 + 2 * i) for i in range(18)] * 2
    kinds += [("U", f"BGA-{rows**2}", rows, rows**2) for rows in (14, 16, 20, 22)]
    items = [
        '(kicad_pcb (version 20241229) (general (thickness 1.6)) (layers (0 "F.Cu" signal) (2 "B.Cu" signal))'
    ]
    items += [footprint(number, *kinds[number % len(kinds)]) for number in range(PARTS)]
    items += ['(gr_rect (start 0 0) (end 400 300) (layer "Edge.Cuts"))']
    items += [
        f'(segment (start {xy()}) (end {xy()}) (width 0.2) (layer "F.Cu") (net 1) {own()})'
        for _ in range(TRACKS)
    ]
    items += [
        f'(via (at {xy()}) (size 0.6) (drill 0.3) (layers "F.Cu" "B.Cu") (net 1) {own()})'
        for _ in range(VIAS)
    ]
    fill = " ".join(f"(xy {xy()})" for _ in range(ZONE_CORNERS))
    return "\n".join([*items, f"(zone (net 1) (filled_polygon (pts {fill}))))\n"]).replace(" (", "\n\t\t\t(")


def main(baseline: float = 0.0) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        for right_angles, how in (True, "at right angles"), (False, "each at an angle of its own"):
            path = Path(scratch) / "large.kicad_pcb"
            size = path.write_text(board_text(right_angles), encoding="utf-8")
            runs = [run([sys.executable, "-c", _PROGRAM, path], repeats=1).output.split() for _ in range(3)]
            parts, seconds = int(runs[0][0]), sorted(float(each[1]) for each in runs)[1]
            what = f"Reading a routed board of {parts:,} parts {how} ({size / 1e6:.0f} MB)"
            show(what, f"{seconds:.2f} s", f"under {MAX_SECONDS:g} s", seconds < MAX_SECONDS)


if __name__ == "__main__":
    main()

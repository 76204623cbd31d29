"""Run by KiCad's own Python. It takes jobs as JSON, and prints what KiCad reads. In mm, with y down."""

import json
import sys
from typing import Any

import pcbnew


def lay_out(library: str, parts: list[list[Any]], path: str) -> None:
    """KiCad itself flips and turns the footprints."""
    board = pcbnew.LoadBoard(library)
    originals = {each.GetReference(): each for each in board.GetFootprints()}
    for kind, ref, x, y, angle, side in parts:
        _put(board, pcbnew.Cast_to_FOOTPRINT(originals[kind].Duplicate()), ref, x, y, angle, side)
    for each in originals.values():
        board.Remove(each)
    pcbnew.SaveBoard(path, board)


def mount(source: str, folder: str, name: str, place: list[Any], path: str) -> dict[str, Any]:
    """Put a sink's footprint on a board that keeps no other model, and say where its parts then are."""
    board = pcbnew.LoadBoard(source)
    for each in board.GetFootprints():
        each.Models().clear()
    footprint = pcbnew.PCB_PLUGIN().FootprintLoad(folder, name)
    _put(board, footprint, "HS1", *place)
    pcbnew.SaveBoard(path, board)
    return _footprint(footprint, (pcbnew.F_CrtYd, pcbnew.B_CrtYd))


def figures(path: str) -> dict[str, Any]:
    board, shape = pcbnew.LoadBoard(path), pcbnew.SHAPE_POLY_SET()
    closed = board.GetBoardPolygonOutlines(shape)
    rings = [shape.Outline(0), *(shape.Hole(0, i) for i in range(shape.HoleCount(0)))] if closed else []
    return {
        "kicad": pcbnew.Version(),
        "thickness": board.GetDesignSettings().GetBoardThickness() / 1e6,
        "rings": [[_mm(ring.CPoint(i)) for i in range(ring.PointCount())] for ring in rings],
        "footprints": [
            _footprint(each, (pcbnew.B_Fab if each.IsFlipped() else pcbnew.F_Fab,))
            for each in sorted(board.GetFootprints(), key=lambda each: each.GetReference())
        ],
    }


def _put(board: Any, footprint: Any, ref: str, x: float, y: float, angle: float, side: str) -> None:
    board.Add(footprint)
    footprint.SetReference(ref)
    footprint.SetPosition(pcbnew.wxPointMM(x, y))
    if side == "bottom":
        footprint.Flip(footprint.GetPosition(), True)
    footprint.SetOrientationDegrees(angle)


def _footprint(footprint: Any, layers: tuple[int, ...]) -> dict[str, Any]:
    shapes = [each for each in footprint.GraphicalItems() if isinstance(each, pcbnew.FP_SHAPE)]
    lines = [
        each for each in shapes if each.GetLayer() in layers and each.GetShape() == pcbnew.SHAPE_T_SEGMENT
    ]
    return {
        "ref": footprint.GetReference(),
        "side": "bottom" if footprint.IsFlipped() else "top",
        "at": _mm(footprint.GetPosition()),
        "angle": footprint.GetOrientationDegrees(),
        "pads": [
            _mm(pad.GetPosition()) for pad in footprint.Pads() if pad.IsOnCopperLayer() or pad.GetDrillSizeX()
        ],
        "drawn": sorted({_mm(end) for line in lines for end in (line.GetStart(), line.GetEnd())}),
    }


def _mm(point: Any) -> tuple[float, float]:
    return point.x / 1e6, point.y / 1e6


if __name__ == "__main__":
    jobs: dict[str, Any] = {"lay_out": lay_out, "mount": mount, "figures": figures}
    print(json.dumps([jobs[name](*arguments) for name, *arguments in json.load(sys.stdin)]))

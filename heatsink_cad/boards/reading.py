"""A .kicad_pcb file to a `Board`, with the best height that is known for each part."""

import gc
import os
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from heatsink_cad.boards.board import Board, Height, Hole, split_ref
from heatsink_cad.boards.heights import KNOWN
from heatsink_cad.boards.kicad_file import layout_of
from heatsink_cad.boards.kinds import is_mounting, screw_for
from heatsink_cad.boards.limits import MAX_FILE_BYTES
from heatsink_cad.boards.parts import components_of, holes_of, metres, with_height
from heatsink_cad.boards.shapes import Box
from heatsink_cad.errors import SpecError
from heatsink_cad.profiles.files import GivenFile, hold

_MAX_DRAWN_HOLE = 6.7  # mm: a round cut-out that is wider than an M6's clearance is for something else


def open_board_file(path: Path) -> GivenFile:
    """A board, or its STEP file. Raises SpecError, with no place in it."""
    if not os.path.isfile(path):  # nor a pipe or a device, which might never end
        raise SpecError("There is no such file.", "Give its path from the spec's folder.")
    try:
        with path.open("rb") as file:
            content = file.read(min(path.stat().st_size, MAX_FILE_BYTES) + 1)
    except OSError as error:
        raise SpecError(f"The file cannot be read: {error.strerror}.", "Check its permissions.") from None
    if len(content) > MAX_FILE_BYTES:
        raise SpecError(
            f"The file is over the limit of {MAX_FILE_BYTES / 1e6:g} MB.",
            "Save a copy without its zones' fills and embedded files, or export the STEP without copper.",
        )
    return hold(path.name, content, any_size=True)


def read_board(
    file: GivenFile, heights: Mapping[str, float] | None = None, step: GivenFile | None = None
) -> Board:
    """`heights` are in m, by ref. Raises SpecError, for a file at fault or a ref that is not there."""
    board = _with_step(file, step) if step else _bare_board(file)
    given = {id(board.part(ref)): height for ref, height in (heights or {}).items()}
    if not given:
        return board
    parts = [
        replace(with_height(part, Height(given[id(part)], "given", KNOWN, "the spec gives it")), fitted=True)
        if id(part) in given
        else part
        for part in board.parts
    ]
    # A model that the spec contradicts is not the part that will be fitted.
    overridden = {part.ref for part in board.parts if id(part) in given}
    return replace(
        board, parts=tuple(parts), bodies=tuple(b for b in board.bodies if b.ref not in overridden)
    )


@contextmanager
def _naming(file: GivenFile) -> Iterator[None]:
    try:
        yield
    except SpecError as error:
        raise SpecError(error.problem, error.remedy, file.name, error.line) from None


@lru_cache(maxsize=4)
def _with_step(file: GivenFile, step: GivenFile) -> Board:
    from heatsink_cad.boards.step_bodies import with_bodies

    board = _bare_board(file)
    with _naming(step):
        return with_bodies(board, step)


@contextmanager
def _uncollected() -> Iterator[None]:
    """Reading makes many lists and no cycles, so the garbage collector would only slow it."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


@lru_cache(maxsize=8)
@_uncollected()
def _bare_board(file: GivenFile) -> Board:
    with _naming(file):
        layout = layout_of(file.content)
    shape, thickness = layout.shape, round(layout.thickness / 1e3, 9)
    holes: list[Hole] = []
    others, cut_outs = [], []
    for footprint in layout.footprints:
        if is_mounting(footprint):
            holes += holes_of(footprint)
        else:
            others.append(footprint)
    for corners in shape.cut_outs:
        if hole := _drawn_hole(corners):
            holes.append(hole)
        else:
            cut_outs.append(tuple(map(metres, corners)))
    parts = components_of(others, thickness, shape.outline)
    return Board(
        name=file.name,
        version=layout.version,
        outline=tuple(map(metres, shape.outline)),
        cut_outs=tuple(cut_outs),
        thickness=thickness,
        holes=_named(holes),
        parts=tuple(sorted(parts, key=lambda part: split_ref(part.ref))),
        warnings=layout.warnings,
    )


def _drawn_hole(corners: list[complex]) -> Hole | None:
    """A circle on Edge.Cuts, of a screw's size."""
    box = Box.of(corners)
    diameter = round(max(box.size), 2)
    is_round = len(corners) > 11 and all(
        abs(abs(each - box.centre) - diameter / 2) < 0.05 for each in corners
    )
    screw = screw_for(diameter) if is_round and diameter <= _MAX_DRAWN_HOLE else None
    return Hole("", metres(box.centre), diameter / 1e3, screw, screw.pan_head) if screw else None


def _named(holes: list[Hole]) -> tuple[Hole, ...]:
    """Each place once, under a name of its own."""
    places: dict[tuple[float, float], Hole] = {}
    for hole in holes:
        places.setdefault((round(hole.at[0], 4), round(hole.at[1], 4)), hole)
    counts = Counter(hole.name for hole in places.values())
    ordered = sorted(places.values(), key=lambda hole: (split_ref(hole.name), -hole.at[1], hole.at[0]))
    return tuple(
        hole
        if counts[hole.name] == 1 and split_ref(hole.name)[1]
        else replace(hole, name=f"hole {index + 1}")
        for index, hole in enumerate(ordered)
    )

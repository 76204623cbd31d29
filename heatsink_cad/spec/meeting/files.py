"""The files that `board` names, read."""

import os
from pathlib import Path
from typing import Any

from heatsink_cad.boards.board import Board
from heatsink_cad.errors import SpecError
from heatsink_cad.profiles.files import GivenFile, file_name, held
from heatsink_cad.spec import board_models as keys
from heatsink_cad.spec.meeting.sources import part_named
from heatsink_cad.spec.mistakes import Problem, printable
from heatsink_cad.spec.models import Spec
from heatsink_cad.spec.reading_notes import Notes
from heatsink_cad.spec.spelling import fold_key


def board_of(spec: Spec, given: keys.Board, folder: Path | None, notes: Notes) -> Board:
    """With the spec's heights. Leaves in `notes.board_keys` the keys that load it again, with no folder."""
    files = {}
    for key in given.given("file", "step"):
        with notes.mistakes.noted("board", key):
            files[key] = file = _open(getattr(given, key), folder)
            notes.files.append(file.sha256.encode())
            notes.board_keys[key] = {"file": file.name, "sha256": file.sha256}
    notes.mistakes.raise_any()
    bare = _read(files["file"], {}, None)
    # A spec's keys have lost their case, and so have the refs under `heights`.
    refs, heights = {fold_key(part.ref): part.ref for part in bare.parts}, dict[str, float]()
    for key, height_mm in (given.heights or {}).items():
        with notes.mistakes.noted("board", "heights", key):
            heights[part_named(bare, refs.get(key, key.upper())).ref] = height_mm
    if heights:
        notes.board_keys["heights"] = dict(heights)
    for index, entry in enumerate(spec.sources):
        for ref in (entry.ref or []) if entry.height else ():
            with notes.mistakes.noted("sources", index, "ref"):
                own = part_named(bare, ref).ref
                if heights.setdefault(own, entry.height) != entry.height:  # type: ignore[arg-type]
                    raise Problem(f"`board.heights` gives {own} another height.", "Keep one of the two.")
    if not (heights or "step" in files):
        return bare
    return _read(
        files["file"], {ref: height_mm / 1e3 for ref, height_mm in heights.items()}, files.get("step")
    )


def _open(entry: Any, folder: Path | None) -> GivenFile:
    from heatsink_cad.boards.reading import open_board_file

    name, digest = (entry, "") if isinstance(entry, str) else (entry.file, (entry.sha256 or "").lower())
    if file := held(file_name(name), digest):
        return file
    if folder is None:
        raise Problem("No file can be read from here.", "Drop the file on the page.")
    try:
        file = open_board_file(folder / os.path.expanduser(name.replace("\\", "/")))
    except SpecError as error:
        raise Problem(f"{printable(name, 200)}: {error.problem}", error.remedy) from None
    if digest and digest != file.sha256:
        raise Problem("The file has changed: its SHA-256 is another.", "Remove `sha256` to take it as it is.")
    return file


def _read(file: GivenFile, heights: dict[str, float], step: GivenFile | None) -> Board:
    from heatsink_cad.boards.reading import read_board

    try:
        return read_board(file, heights, step)
    except SpecError as error:
        name = error.file or (step or file).name
        place = printable(name, 200) + (f", line {error.line}" if error.line else "")
        raise Problem(
            f"{place}: {error.problem}", error.remedy, "board", "step" if step else "file"
        ) from None

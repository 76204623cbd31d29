"""Write the drawing and check the file."""

import re
from pathlib import Path

import numpy as np

from heatsink_cad.cad.drawing.fins_shown import check_fins_shown
from heatsink_cad.cad.drawing.pdf import render
from heatsink_cad.cad.drawing.sheets import BORDER, lay_out
from heatsink_cad.cad.drawing.sketch import Sketch
from heatsink_cad.cad.drawing.subject import Subject
from heatsink_cad.cad.files import load, require, save
from heatsink_cad.cad.mesh import Mesh
from heatsink_cad.checks import Check
from heatsink_cad.geometry.part import Part
from heatsink_cad.spec.design import Design


def write_drawing(mesh: Mesh, part: Part, design: Design, path: Path) -> tuple[Check, ...]:
    """Draw the part, read the file back and return the checks that it passed."""
    subject = Subject(part, design, mesh)
    sheets = lay_out(subject)
    save(path, render(sheets, part.name))
    shown = [check_fins_shown(part, subject.projections)] if part.sink.family.keys else []
    return require(path, (*check_drawing(path, sheets), *shown))


def check_drawing(path: Path, sheets: list[Sketch]) -> tuple[Check, ...]:
    data = load(path)
    pages = len(re.findall(rb"/Type /Page\b", data))
    index = re.search(rb"startxref\s+(\d+)\s+%%EOF\s*$", data[-100:])
    whole = data.startswith(b"%PDF-") and index is not None and data.startswith(b"xref", int(index[1]))
    texts, clashes = sum(len(sheet.texts) for sheet in sheets), sum(map(_clashes, sheets))
    counted, clashing = f"{pages} of {len(sheets)} A3 sheets", f"{clashes} of {texts} texts"
    return (
        Check("The drawing is a whole PDF", whole and pages == len(sheets), counted),
        Check("No text on the drawing overlaps", not clashes, f"{clashing} overlap or cross the border"),
    )


def _clashes(sheet: Sketch) -> int:
    boxes = [text.box for text in sheet.texts]
    low, high = np.array(boxes).reshape(-1, 2, 2).transpose(1, 0, 2)
    meetings = np.all((low[:, None] < high) & (low < high[:, None]), axis=2).sum(axis=1)  # each meets itself
    return sum(bool(count > 1) or not BORDER.holds(box) for count, box in zip(meetings, boxes, strict=True))

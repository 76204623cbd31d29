"""Arrange views, details, tables and notes on as few A3 sheets as hold them."""

from dataclasses import dataclass, field
from itertools import product

import numpy as np

from heatsink_cad.cad.drawing import notes
from heatsink_cad.cad.drawing.details import mounting_details
from heatsink_cad.cad.drawing.face_view import face_views
from heatsink_cad.cad.drawing.main_views import MainViews
from heatsink_cad.cad.drawing.pdf import SHEET
from heatsink_cad.cad.drawing.projection import visible_lines
from heatsink_cad.cad.drawing.schedules import boss_tables, face_hole_tables
from heatsink_cad.cad.drawing.sketch import Box, Sketch
from heatsink_cad.cad.drawing.subject import Subject
from heatsink_cad.cad.drawing.underside_datum import UndersideDatum
from heatsink_cad.cad.drawing.underside_schedules import underside_tables
from heatsink_cad.cad.drawing.underside_view import levels_detail, underside_views
from heatsink_cad.cad.drawing.view import SCALES, View, frame, scale_name, scale_to_fit
from heatsink_cad.cad.fins import BUILDERS
from heatsink_cad.errors import StepError

BORDER = Box(20, 10, SHEET[0] - 10, SHEET[1] - 10)
_ROOM = BORDER.grown(-4)
_TITLE = Box(BORDER.right - notes.WIDTH, BORDER.bottom, BORDER.right, BORDER.bottom + notes.TITLE_HEIGHT)
_APART = 8.0
_CROWDED = 12  # features of an underside; by judgement
_ISOMETRIC = frame(np.array([1, 1, 0]) / 2**0.5, np.array([-1, 1, 2]) / 6**0.5)
_MAX_ISOMETRIC_TRIANGLES = 10_000  # from a corner no lines coincide, so a field of pins is slow, and a blur


@dataclass(eq=False)
class _Sheet:
    sketch: Sketch = field(default_factory=Sketch)
    taken: list[Box] = field(default_factory=lambda: [_TITLE])

    def put(self, sketch: Sketch, x: float, y: float) -> None:
        self.sketch.add(sketch, x, y)
        self.taken.append(sketch.box.moved(x, y))

    def has_room(self, box: Box) -> bool:
        spaced = box.grown(_APART - 1e-6)
        return _ROOM.grown(1e-6).holds(box) and not any(map(spaced.meets, self.taken))

    def place(self, sketch: Sketch) -> bool:
        """At the highest free place, and the leftmost of those."""
        box = sketch.box
        for top in sorted({_ROOM.top, *(each.bottom - _APART for each in self.taken)}, reverse=True):
            for left in sorted({_ROOM.left, *(each.right + _APART for each in self.taken)}):
                if self.has_room(Box(left, top - box.height, left + box.width, top)):
                    self.put(sketch, left - box.left, top - box.top)
                    return True
        return False


def lay_out(subject: Subject) -> list[Sketch]:
    part, builder = subject.part, BUILDERS[subject.part.sink.family.name]
    finned = builder.has_fins_to_show(part)
    details = (builder.details(subject) if finned else []) + mounting_details(subject)
    views = MainViews(subject, builder, [detail.plane for detail in details if detail.plane])
    first, scale = _first_sheet(subject, views)
    cleared = builder.clearing_tables(part) if finned else []
    others = [*views.enlarged_end(scale), *(detail.sketch for detail in details), *cleared]
    others += boss_tables(part)
    faces, tables = ([], []) if subject.relief else (face_views(subject, scale), face_hole_tables(subject))
    begun = [first, *(_underside_sheets(subject) if subject.relief else [])]

    def arranged(early: int, faces: list[Sketch]) -> list[_Sheet]:
        """The sheets, with the holes placed after this many of the others."""
        sheets = [_Sheet(Sketch().add(each.sketch), list(each.taken)) for each in begun]
        for sketch in others[:early]:
            _place_anywhere(sheets, sketch)
        _place_holes(sheets, faces, tables)
        for sketch in others[early:]:
            _place_anywhere(sheets, sketch)
        return sheets

    sheets: list[_Sheet] = []
    for smaller, early in product(range(len(faces) or 1), dict.fromkeys((len(others), 1, 0, 2, 3))):
        trial = arranged(early, faces[smaller:])
        sheets = min(sheets or trial, trial, key=len)
        if len(sheets) == 1:
            break
    if len(subject.mesh.triangles) <= _MAX_ISOMETRIC_TRIANGLES:
        _add_isometric(subject, sheets, scale)

    for index, sheet in enumerate(sheets, 1):
        shown = scale_name(scale) if index == 1 else "Shown"
        sheet.sketch.add(notes.title_block(subject, shown, f"{index} of {len(sheets)}"), *_TITLE[:2])
        sheet.sketch.rectangle(BORDER, "border")
    return [sheet.sketch for sheet in sheets]


def _underside_sheets(subject: Subject) -> list[_Sheet]:
    """It is cut in a setting of its own, so it has its own sheets. A crowded view is never made smaller."""
    datum = UndersideDatum.of(subject)
    others = [*underside_tables(subject, datum), *levels_detail(subject, datum)]
    trials: list[list[_Sheet]] = []
    for view in underside_views(subject, datum):
        sheets = [_Sheet()]
        if sheets[0].place(view):
            for sketch in others:
                _place_anywhere(sheets, sketch)
            trials.append(sheets)
            if len(sheets) == 1 or len(datum.features) > _CROWDED or trials[1:]:
                break
    if not trials:
        raise StepError("The underside is too large to draw on an A3 sheet.")
    return min(trials, key=len)


def _place_anywhere(sheets: list[_Sheet], sketch: Sketch) -> None:
    if not any(sheet.place(sketch) for sheet in sheets):
        sheets.append(_Sheet())
        if not sheets[-1].place(sketch):
            raise StepError("A detail of the drawing is too large for an A3 sheet.")


def _place_holes(sheets: list[_Sheet], faces: list[Sketch], tables: list[Sketch]) -> None:
    """The tags and their table are read together, so they share a sheet if any can hold both."""
    if not faces:
        return
    for sheet, face in product([*sheets, _Sheet()], faces):
        trial = _Sheet(taken=list(sheet.taken))
        if all(map(trial.place, [face, *tables])):
            sheet.sketch.add(trial.sketch)
            sheet.taken = trial.taken
            if sheet not in sheets:
                sheets.append(sheet)
            return
    for sketch in (faces[0], *tables):
        _place_anywhere(sheets, sketch)


def _first_sheet(subject: Subject, views: MainViews) -> tuple[_Sheet, float]:
    """The notes, and the main views at the largest scale that leaves room for them."""
    words = notes.notes(subject)
    width, length, height = subject.size
    across, up = (length, width) if subject.turned else (width, length)
    largest = scale_to_fit((across + height, up + height), (_ROOM.width - 40, _ROOM.height - 50))
    for scale in SCALES[SCALES.index(min(largest, 5)) :]:
        sheet = _Sheet()
        sheet.put(words, _TITLE.left + 2, _TITLE.top + 3 - words.box.bottom)
        sketches = views.at_scale(scale)
        whole = Box.around([sketch.box for sketch in sketches])
        x, y = _ROOM.left - whole.left, _ROOM.top - whole.top
        if all(sheet.has_room(sketch.box.moved(x, y)) for sketch in sketches):
            for sketch in sketches:
                sheet.put(sketch, x, y)
            return sheet, scale
    raise StepError("The part is too large to draw on an A3 sheet.")


def _add_isometric(subject: Subject, sheets: list[_Sheet], main_scale: float) -> None:
    """A picture helps but defines nothing, so it takes only room that is left over."""
    lines = visible_lines(subject.mesh, _ISOMETRIC)
    for scale in SCALES[SCALES.index(main_scale) :][:3]:
        picture = View.of(lines, _ISOMETRIC, scale).sketch
        if picture.box.width < 30:
            return
        picture.caption("ISOMETRIC", "Not to be measured")
        if any(sheet.place(picture) for sheet in sheets):
            return

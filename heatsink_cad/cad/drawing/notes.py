"""What a drawing says in words: the notes and the title block."""

import math
from collections.abc import Iterator

from heatsink_cad.cad.drawing import lettering, symbols
from heatsink_cad.cad.drawing.fan_bosses import boss_notes
from heatsink_cad.cad.drawing.lettering import mm, number
from heatsink_cad.cad.drawing.sketch import Box, Sketch, Text
from heatsink_cad.cad.drawing.subject import Subject
from heatsink_cad.cad.drawing.underside_datum import UndersideDatum
from heatsink_cad.cad.drawing.underside_schedules import board_notes, underside_notes
from heatsink_cad.cad.fins import BUILDERS
from heatsink_cad.version import VERSION

WIDTH, TITLE_HEIGHT = 180.0, 36.0
_SIZE, _PITCH, _INDENT = 2.8, 3.9, 7.0
_MAX_NOTE_LINES = 8


def notes(subject: Subject) -> Sketch:
    sketch = Sketch(texts=[Text("NOTES", 0, 0.8, 3.8, bold=True)])
    y = 0.0
    for index, note in enumerate(_sentences(subject), 1):
        sketch.texts.append(Text(f"{index}.", 0, y - _PITCH, _SIZE))
        for line in _shortened(lettering.wrap(note, WIDTH - _INDENT - 7, _SIZE), _MAX_NOTE_LINES):
            y -= _PITCH
            sketch.texts.append(Text(line, _INDENT, y, _SIZE))
    return sketch


def _sentences(subject: Subject) -> Iterator[str]:
    part = subject.part
    sink, material, finish, process = part.sink, part.route.material, part.route.finish, part.route.process
    yield f"Dimensions in mm; in brackets, for reference. General tolerances: {process.tolerance}."
    yield "The STEP file of the same name gives whatever is not dimensioned."
    yield f"Material: {material.name}. A substitute needs {number(material.conductivity)} W/m·K or more."
    yield _stock(subject) or f"Process: {process.title}. {_advice(subject)}".strip()
    if part.second_operations:
        steps = "; ".join(step[0].lower() + step[1:].rstrip(".") for step in part.second_operations)
        yield f"Second operations: {steps}."
    if sink.draft and not sink.parent:
        walls = "the section's walls" if sink.extruded else "every outer wall, from the mounting face up"
        yield (
            f"Draft {number(math.degrees(sink.draft))}° a side on {walls}. "
            "The outline is dimensioned at the mounting face, and fins at their tips."
        )
    if BUILDERS[sink.family.name].has_fins_to_show(part):
        yield from BUILDERS[sink.family.name].notes(part)
    if 0 < part.fins_standing < sink.fin_count:
        yield f"The views count the full pattern of {int(sink.fin_count):,}; {part.fins_standing:,} stand."
    yield from boss_notes(part)
    if not all(hole.through for hole in part.holes):
        yield f"Blind holes open on the {'underside' if subject.relief else 'mounting face'}."
    treatment = finish.callout or f"{finish.name}, emissivity {number(finish.emissivity)}"
    yield f"Finish: {'none' if finish.name == 'bare' else treatment.rstrip('.')}."
    yield from underside_notes(UndersideDatum.of(subject)) if subject.relief else [_mounting_face(subject)]
    yield from board_notes(subject)
    tapped = bool(part.bosses) or any(hole.type == "tapped" for hole in part.holes)
    yield "Deburr, and break sharp edges 0.2 at most." + (" Threads must gauge after finishing." * tapped)


def _stock(subject: Subject) -> str:
    if not (profile := subject.part.route.profile) or profile.new_die:
        return ""
    if subject.part.given_solid:
        return f"Start from the bought part {profile.name}."
    return (
        f"Stock: {profile.name}, a bought extrusion. Its section is not machined, and is given for reference."
    )


def _mounting_face(subject: Subject) -> str:
    if not subject.flatness:
        return (
            "Mounting face: as bought. Protect it in the vice: no dents, burrs or marking on it. "
            "Sawn ends and milled faces: square within 0.4 in any 100."
        )
    flatness = subject.flatness.replace("/", " in any ")
    return (
        f"Mounting face: flat within {flatness} and Ra {symbols.ROUGHNESS_UM:g} µm or better, "
        "after finishing. No burrs, paint, marking or rack marks on it. "
        "Other machined faces: flat within 0.2, and square within 0.4 where drawn so, in any 100."
    )


def _advice(subject: Subject) -> str:
    sink, process = subject.part.sink, subject.part.route.process
    if process.name == "extrusion":
        return "The profile DXF is the die's section. Its outer corners may be rounded, R0.3 at most."
    if process.name == "die-cast":
        return "Part the die at the mounting face. No gates, ejector marks or open pores on that face."
    if process.name == "cold-forged":
        return "No laps, flash or ejector marks on the mounting face. Trimmed tips must be free of burrs."
    if process.name == "pressed":
        return "Sizes are after firing. No cracks, and no chips on the mounting face."
    if process.name == "skived":
        return "Fins may keep the slight curl of the blade, but must not touch."
    if process.max_overhang is not None:
        return "Build with the mounting face down, fully dense, with no supports between the fins."
    if subject.part.posts and sink.least_gap < math.inf and not sink.parent:
        return f"The narrowest gap is {mm(sink.least_gap)}, and {mm(sink.fin_height)} deep."
    return ""


def title_block(subject: Subject, scale: str, sheet: str) -> Sketch:
    """The title block, with its lower left corner at the origin."""
    part, digest = subject.part, subject.design.origin.digest
    route, mass_g = part.route, part.mass * 1e3
    size = f"{part.sink.fins.envelope(part.sink).size_mm()} × {number(subject.size[2] + subject.drop)}"
    if part.given_solid:
        size = " × ".join(map(number, subject.size))
    cells = [
        (Box(0, 20, 145, 36), "HEAT SINK", part.name, 6.0),
        (Box(145, 20, 180, 36), "THIRD ANGLE", "", 0),
        (Box(0, 10, 48, 20), "MATERIAL", route.material.name, 3.2),
        (Box(48, 10, 90, 20), "FINISH", route.finish.name, 3.2),
        (Box(90, 10, 145, 20), "PROCESS", "Bought stock" if route.from_stock else route.process.title, 3.2),
        (Box(145, 10, 180, 20), "MASS", f"{number(mass_g, 1)} g", 3.2),
        (Box(0, 0, 48, 10), "OVERALL, mm", size, 3.2),
        (Box(48, 0, 90, 10), "SPEC SHA-256", digest[:12] or "none", 3.2),
        (Box(90, 0, 127, 10), "DRAWN BY", f"heatsink-cad {VERSION}", 3.2),
        (Box(127, 0, 145, 10), "SCALE", scale, 3.2),
        (Box(145, 0, 180, 10), "SHEET, A3", sheet, 3.2),
    ]
    sketch = Sketch()
    for box, label, words, largest in cells:
        sketch.rectangle(box)
        sketch.texts.append(Text(label, box.left + 1.5, box.top - 3.1, 2.1))
        if words:
            room = Box(box.left + 1.5, box.bottom + 0.6, box.right - 1.5, box.top - 3.3)
            sketch.texts += _fitted(words, room, largest)
    sketch.add(symbols.third_angle(), 162.5, 26.5)
    sketch.rectangle(Box(0, 0, WIDTH, TITLE_HEIGHT), "border")
    return sketch


def _fitted(words: str, box: Box, largest: float) -> list[Text]:
    """Text as large as fits the box, on as many lines as it takes."""
    bold = largest > 4
    for size in (size for size in (6.0, 4.5, 3.2, 2.8, 2.4) if size <= largest):
        lines, rows = lettering.wrap(words, box.width - size, size, bold), int(box.height // (1.2 * size))
        if len(lines) <= rows:
            break
    lines = _shortened(lines, rows)
    top = (box.bottom + box.top + len(lines) * 1.2 * size) / 2
    return [Text(line, box.left, top - row * 1.2 * size, size, bold) for row, line in enumerate(lines, 1)]


def _shortened(lines: list[str], rows: int) -> list[str]:
    return lines if len(lines) <= rows else [*lines[: rows - 1], lines[rows - 1][:-1] + "…"]

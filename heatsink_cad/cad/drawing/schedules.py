"""The drawing's schedules: tables of the holes, and of the fins that make room for screws and the clip."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, groupby, zip_longest

import numpy as np

from heatsink_cad.cad.drawing import lettering
from heatsink_cad.cad.drawing.lettering import mm, number, wrap
from heatsink_cad.cad.drawing.sketch import Box, Sketch, Text
from heatsink_cad.cad.drawing.subject import Subject
from heatsink_cad.geometry.features.fan_bosses import boss_callout
from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.geometry.part import Hole, Part

_SIZE, _ROW, _PADDING = 3.0, 5.2, 2.0
_MAX_ROWS = 40  # as many as a sheet holds above its title block
_MAX_CELL_WIDTH = 105.0
_MARKED = "the marked edge and end"

Row = Sequence[str]


def face_hole_tables(subject: Subject) -> list[Sketch]:
    origin = subject.part.datum or (0.0, 0.0)
    remark = f"X and Y from {_MARKED if subject.part.datum else 'the centre of the mounting face'}, ±0.1"
    return hole_tables(subject, lambda hole: np.subtract((hole.x, hole.y), origin) * TO_MM, "XY", remark)


def hole_tables(
    subject: Subject, place_mm: Callable[[Hole[float]], np.ndarray], axes: str, remark: str
) -> list[Sketch]:
    entries = []
    for group in subject.hole_groups:
        places = [(tag, *map(number, place_mm(hole).tolist())) for tag, hole in group.tagged]
        first, *rest = group.callout
        sizes = [f"{len(places)}× {first}" if len(places) > 1 else first, *rest]
        for start in range(0, len(places), _MAX_ROWS):
            cells = zip_longest(places[start : start + _MAX_ROWS], [f"AS {places[0][0]}"] if start else sizes)
            entries.append([(*(place or ("", "", "")), size or "") for place, size in cells])
    return tables("HOLES", remark, ("TAG", *axes, "SIZE"), entries, own_cells=3)


def boss_tables(part: Part) -> list[Sketch]:
    if not part.bosses:
        return []
    first, *rest = boss_callout(part.bosses[0])
    places = [(mm(boss.x), mm(boss.y)) for boss in part.bosses]
    cells = zip_longest(places, [f"{len(places)}× {first}", *rest])
    rows = [(*(place or ("", "")), size or "") for place, size in cells]
    entries = [rows[start : start + _MAX_ROWS] for start in range(0, len(rows), _MAX_ROWS)]
    return tables("FAN BOSSES", "X and Y from the centre, ±0.1", ("X", "Y", "SIZE"), entries, own_cells=2)


def cut_away_tables(part: Part, counted: str, measured: str) -> list[Sketch]:
    """The lengths that clearings take from each fin, with the way that fins are counted and measured."""
    ends: dict[tuple[float, float], list[float]] = defaultdict(list)
    for post in (*part.sink.fins.posts(part.sink, []), *part.posts):
        ends[post.x, post.angle] += [post.start, post.end]
    missing = []
    # What stands lies within the pattern, so a fin's sorted ends pair off into what was cut from it.
    for _, fin in sorted(ends.items()):
        fin.sort()
        cuts = [(start, end) for start, end in zip(fin[::2], fin[1::2], strict=True) if end - start > 5e-6]
        missing.append("; ".join(f"{mm(start)} to {mm(end)}" for start, end in cuts))
    header = "FINS", f"FROM {measured} TO {measured}"
    return missing_tables("FINS CUT AWAY", f"Down to the base; fins count {counted}", header, missing)


def pocket_tables(part: Part) -> list[Sketch]:
    """What is milled out of a drawn section. A side that is open is given at the edge of the metal."""
    (left, near), entries = part.datum or (0.0, 0.0), []
    for pocket in part.pockets:
        xs = (np.clip(x, *part.sink.bounds[0]) - left for x in pocket.window[:2])
        across = "RIGHT ACROSS" if pocket.for_clip else " to ".join(map(mm, xs))
        along = f"{mm(pocket.start - near)} to {mm(pocket.end - near)}"
        side, floor = ("FACE SIDE", "FLUSH") if pocket.below else ("FIN SIDE", f"LEAVE {mm(pocket.floor)}")
        entries.append([(across, along, side, floor)])
    remark = f"From {_MARKED}; floors from the mounting face"
    return tables("POCKETS TO MILL", remark, ("X", "Y", "FROM", "FLOOR"), entries)


def missing_tables(title: str, remark: str, header: Row, missing: Sequence[str]) -> list[Sketch]:
    """Tables of what each fin, or row of pins, lacks. Those that lack the same share an entry."""
    alike = defaultdict(list)
    for index, words in enumerate(missing, 1):
        if words:
            alike[words].append(index)
    entries = [
        list(zip_longest(wrap(ranges(which), 45, _SIZE), wrap(words, _MAX_CELL_WIDTH, _SIZE), fillvalue=""))
        for words, which in alike.items()
    ]
    return tables(title, remark, header, entries)


def ranges(numbers: Iterable[int]) -> str:
    """
    >>> ranges([1, 2, 3, 7, 9, 10])
    '1-3, 7, 9-10'
    """
    runs = ([n for _, n in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]))
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def tables(
    title: str, remark: str, header: Row, entries: Sequence[Sequence[Row]], own_cells: int = 0
) -> list[Sketch]:
    """A ruled table, in as many pieces as it needs. An entry's rows share all but their first `own_cells`."""
    columns = zip(header, *(row for entry in entries for row in entry), strict=True)
    widths = [max(lettering.width(cell, _SIZE, bold=row == 0) for row, cell in enumerate(c)) for c in columns]
    edges = [0, *accumulate(width + 2 * _PADDING for width in widths)]
    edges[-1] = max(edges[-1], lettering.width(remark, 2.8))

    pieces: list[list[tuple[Row, float]]] = []  # each row with the length of the rule above it
    for first, *rest in entries:
        if not pieces or len(pieces[-1]) + len(rest) > _MAX_ROWS:
            pieces.append([(header, 0)])
        pieces[-1] += [(first, edges[-1]), *((row, edges[own_cells] if row[0] else 0) for row in rest)]

    sketches: list[Sketch] = []
    for piece in pieces:
        sketch = Sketch()
        for index, (row, rule) in enumerate(piece):
            top = -index * _ROW
            if rule:
                sketch.draw([(0, top), (rule, top)])
            for left, cell in zip(edges, row, strict=False):
                if cell:
                    sketch.texts.append(Text(cell, left + _PADDING, top - _ROW + 0.8, _SIZE, bold=index == 0))
        bottom = -len(piece) * _ROW
        sketch.draw([[(x, 0), (x, bottom)] for x in edges[1:-1]])
        sketch.rectangle(Box(0, bottom, edges[-1], 0), "outline")
        sketch.caption(f"{title}, CONTINUED" if sketches else title, remark)
        sketches.append(sketch)
    return sketches

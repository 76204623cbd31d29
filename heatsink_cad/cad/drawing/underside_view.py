"""The underside as the mill sees it: each feature tagged, and the pedestals dimensioned from the bosses."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, product

import numpy as np

from heatsink_cad.cad.drawing import lettering, symbols
from heatsink_cad.cad.drawing.face_view import mark_holes, mark_patches
from heatsink_cad.cad.drawing.lettering import mm, number
from heatsink_cad.cad.drawing.projection import hatch, visible_lines
from heatsink_cad.cad.drawing.schedules import ranges
from heatsink_cad.cad.drawing.sketch import Box, Sketch, Text, segments
from heatsink_cad.cad.drawing.subject import Subject
from heatsink_cad.cad.drawing.underside_datum import UndersideDatum
from heatsink_cad.cad.drawing.view import SCALES, View, X, Y, scale_name, scale_to_fit
from heatsink_cad.geometry.features.holes import BOARD_KEY
from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.geometry.underside.schedule import label_point

_ROOM = (345.0, 200.0)  # the most that the part may take on paper
_LABEL_PITCH = 4.4
_MAX_ORDINATES = 16  # points; with more the schedule alone gives their places
_MAX_LEVELS = 6


def underside_views(subject: Subject, datum: UndersideDatum) -> Iterator[Sketch]:
    """The view at each scale, from the largest that might fit a sheet."""
    lines = visible_lines(subject.mesh, datum.facing)
    largest = min(scale_to_fit(np.ptp(lines.reshape(-1, 2), axis=0), _ROOM), 5)
    for scale in SCALES[SCALES.index(largest) :]:
        yield _annotated(subject, datum, View.of(lines, datum.facing, scale))


def _annotated(subject: Subject, datum: UndersideDatum, view: View) -> Sketch:
    def on_paper(point: Sequence[float]) -> np.ndarray:
        return view.at((point[0] * TO_MM, point[1] * TO_MM, 0))

    mark_patches(subject, view)
    holes = mark_holes(subject, view)
    rims = {tag: boss.diameter * TO_MM / 2 * view.scale for tag, boss in datum.bosses if boss.height}
    places = [boss.at for _, boss in datum.bosses]
    places += [each.extent.centre for each in datum.features if each.touches]
    places += [(hole.x, hole.y) for hole in subject.part.holes if hole.key != BOARD_KEY and not datum.bosses]
    _ordinates(view, on_paper(tuple(datum.origin)), [on_paper(each) for each in places[:_MAX_ORDINATES]])

    marks = [(on_paper(label_point(each.face)), each.tag) for each in datum.features]
    # Those that fit inside go first, or a neighbour's tag might take their place.
    left = [(at, tag) for at, tag in marks if not _tag_inside(view.sketch, at, tag)]
    tagged = [view.tag(at, rims.get(tag, radius), tag) for at, radius, tag in holes]
    tagged += [_tag_on_leader(view.sketch, at, tag) for at, tag in left]
    symbols.axes(view, {"U": view.frame[0], "V": view.frame[1]})
    remarks = [f"Seen from the devices, which touch where double-dotted. U and V from {datum.origin_words}"]
    if not all(tagged):
        remarks.append("Find a feature that has no room for its tag by its U and V")
    view.sketch.caption(f"UNDERSIDE ({scale_name(view.scale)})", *remarks)
    return view.sketch


def _ordinates(view: View, origin: np.ndarray, points: list[np.ndarray]) -> None:
    """Each point's distance from the origin, and each edge's, at the nearer side of the view."""
    area, sketch = view.area, view.sketch
    low, high = np.array(area[:2]), np.array(area[2:])
    corners = sketch.lines[0][1].reshape(-1, 2)  # of the part's own lines
    for along, across in (0, 1), (1, 0):
        sides: dict[int, list[np.ndarray]] = {-1: [], 1: []}
        starts: dict[float, np.ndarray] = {}
        by_depth = sorted(
            points, key=lambda point: min(point[across] - low[across], high[across] - point[across])
        )
        ends = [corners[np.argmin(sign * corners[:, along] + 1e-5 * corners[:, across])] for sign in (1, -1)]
        for point in (origin, *by_depth, *ends):
            starts.setdefault(round(float(point[along] - origin[along]) / view.scale, 2), point)
        for point in starts.values():
            sides[1 if 2 * point[across] > low[across] + high[across] else -1].append(point)
        for outward, group in sides.items():
            group.sort(key=lambda point: point[along])
            edge = (high if outward > 0 else low)[across]
            for point, moved in zip(
                group, spread([point[along] for point in group], _LABEL_PITCH), strict=True
            ):
                at = point[along]
                path = [(at, point[across]), (at, edge + 2 * outward), (moved, edge + 5 * outward)]
                path.append((moved, edge + 6.5 * outward))
                sketch.path([each[:: 1 if across else -1] for each in path], "fine")
                words = number((at - origin[along]) / view.scale)
                middle = moved, edge + outward * (7.5 + lettering.width(words) / 2)
                x, y = middle[:: 1 if across else -1]
                sketch.texts.append(Text(words, x, y, upright=bool(across)).centred())
    for point in points:
        sketch.draw(point + 1.2 * np.array([(1, 0), (-1, 0), (0, 1), (0, -1)]), "fine")


def spread(places: Sequence[float], pitch: float) -> list[float]:
    """Rising places, moved as little as keeps them a pitch apart.

    >>> spread([0, 10, 11, 30], 4)
    [0.0, 8.5, 12.5, 30.0]
    """
    runs: list[list[float]] = []  # of places less their rank in pitches, pooled until their means rise
    for rank, place in enumerate(places):
        runs.append([place - rank * pitch])
        while runs[1:] and np.mean(runs[-2]) > np.mean(runs[-1]):
            runs[-2:] = [runs[-2] + runs[-1]]
    pooled = [float(np.mean(run)) for run in runs for _ in run]
    return [start + rank * pitch for rank, start in enumerate(pooled)]


def _tag_inside(sketch: Sketch, at: np.ndarray, tag: str) -> bool:
    """At the point, or beside it with no edge between."""
    edges = sketch.lines[0][1]  # the part's own
    for size, (right, up) in product((3.0, 2.2), ((0, 0), *product((1, -1), repeat=2))):
        half = np.array([lettering.width(tag, size, bold=True), 1.2 * size]) / 2 + 0.5
        x, y = at + half * (right, up)
        text = Text(tag, x, y, size, bold=True)
        reach = Box.around([*np.reshape(text.centred().box, (2, 2)), at])
        if not reach.crossed_by(edges) and sketch.write_if_clear(text, margin=0.2):
            return True
    return False


def _tag_on_leader(sketch: Sketch, at: np.ndarray, tag: str) -> bool:
    """At the nearest clear place, with a line to a dot on the feature."""
    size = 2.6
    half = np.array([lettering.width(tag, size, bold=True), 1.2 * size]) / 2 + 0.4
    for reach, angle in product(range(4, 60, 3), np.radians([45, 135, 225, 315, 20, 160, 200, 340, 70, 250])):
        direction = np.array([np.cos(angle), np.sin(angle)])
        end = at + reach * direction
        x, y = end + np.sign(direction) * half
        if not sketch.strikes_text([at, end]) and sketch.write_if_clear(Text(tag, x, y, size, bold=True)):
            sketch.path([at, end])
            sketch.circle(at, 0.2, "outline")
            return True
    return False


def levels_detail(subject: Subject, datum: UndersideDatum) -> list[Sketch]:
    """The faces that touch, side by side, each dimensioned from the bosses'. None if there are too many."""
    levels: dict[float, list[str]] = {}
    for each in (each for each in datum.features if each.touches):
        levels.setdefault(round(each.z * TO_MM, 3), []).append(each.tag)
    if datum.on_base and datum.level:
        levels[0.0] = ["BASE"]
    if not 0 < len(levels) <= _MAX_LEVELS:
        return []
    level, floor = datum.level * TO_MM, subject.part.sink.base_thickness * TO_MM
    lowest = min(level, *levels)
    scale = min(scale_to_fit((floor - lowest,), (50,)), 10)
    steps = [("BOSSES", level)] * bool(level) + [(_short(tags), z) for z, tags in sorted(levels.items())]
    widths = [max(lettering.width(words, 2.8, bold=True) + 4, 14) for words, _ in steps]
    lefts = list(accumulate((width + 6 for width in widths), initial=6.0))
    corners, top = [(0.0, 0.0)], floor * scale
    for (_, z), left, width in zip(steps, lefts, widths, strict=False):
        corners += [(left, 0), (left, z * scale), (left + width, z * scale), (left + width, 0)]
    corners += [(lefts[-1], 0), (lefts[-1], top), (0, top), (0, 0)]
    outline = segments(corners)
    view = View(np.eye(3), scale, Box.around(corners))
    view.sketch.draw(outline, "outline")
    view.sketch.draw(hatch(outline, np.array(view.area[:2]), np.array(view.area[2:]), 1.8), "fine")
    for (words, z), left, width in zip(steps, lefts, widths, strict=False):
        view.sketch.texts.append(Text(words, left + width / 2, top + 3, 2.8, bold=True).centred())
        if z != level:
            start = (lefts[0] + widths[0] if level else lefts[-1]) / scale, level, 0
            size = f"{number(abs(z - level))} ±{mm(datum.tolerance)}"
            view.dimension(start, ((left + width) / scale, z, 0), X, size)
    if level and 0.0 not in levels:
        view.dimension((lefts[0] / scale, level, 0), 0 * Y, -X)
    view.finish().caption(f"LEVELS ({scale_name(scale)})", "Set side by side; only the heights are to scale")
    return [view.sketch]


def _short(tags: list[str]) -> str:
    """
    >>> _short(["PD1", "PD2", "PD3", "PD7"])
    'PD1-3, 7'
    """
    return tags[0][:2] + ranges(int(tag[2:]) for tag in tags) if tags[1:] else tags[0]

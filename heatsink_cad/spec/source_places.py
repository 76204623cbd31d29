"""Where the sources lie: checked against the sink and one another, or left to be placed."""

import math
from contextlib import suppress
from dataclasses import dataclass
from itertools import combinations

from heatsink_cad.catalog.packages import PACKAGES, Package
from heatsink_cad.spec import source_models as keys
from heatsink_cad.spec.design import Point
from heatsink_cad.spec.mistakes import Problem, Unreadable
from heatsink_cad.spec.models import Spec
from heatsink_cad.spec.reading_notes import Notes
from heatsink_cad.spec.sinks import dimension_of, envelope

_TOUCHING = 1e-9


@dataclass(frozen=True)
class _Spot:
    """One part on the mounting face, in m."""

    entry: int
    name: str
    at: Point
    patch: Point
    body: Point
    angle: float
    is_given: bool  # or else it is at the centre for want of an `at`


def point(pair_mm: list[float]) -> Point:
    return pair_mm[0] / 1e3, pair_mm[1] / 1e3


def package_of(entry: keys.Source) -> Package | None:
    package = PACKAGES[entry.package] if entry.package else None
    return package.sized(point(entry.size)) if package and entry.size else package


def patch_of(entry: keys.Source) -> Point | None:
    return point(entry.size) if entry.size else PACKAGES[entry.package].contact if entry.package else None


def places_of(entry: keys.Source, names: list[str]) -> list[tuple[str, Point]]:
    """The name and centre of each copy. A count that does not match `at` has been noted as a mistake."""
    return list(zip(names, map(point, entry.at or [[0.0, 0.0]] * len(names)), strict=False))


def check_places(spec: Spec, names: list[list[str]], notes: Notes) -> set[int]:
    """Note the mistakes, and return the entries that are left to be placed. `names` has each one's copies."""
    spots: list[_Spot] = []
    for index, entry in enumerate(spec.sources):
        with suppress(Unreadable):
            spots += _spots(entry, index, names[index])
    loose = [spot for spot in spots if not spot.is_given]
    crowded = any(
        one is not other and _overlap(one, other, one.patch, other.patch) for one in loose for other in spots
    )
    unplaced = {spot.entry for spot in loose} if crowded else set()
    placed = [spot for spot in spots if spot.entry not in unplaced]
    for spot in placed:
        for axis, side in enumerate(("width", "length")):
            with notes.mistakes.noted("sources", spot.entry):
                _check_on_face(spot, axis, _room(spec, side))
    for earlier, later in combinations(placed, 2):
        with notes.mistakes.noted("sources", later.entry):
            _check_apart(earlier, later, notes)
    return unplaced


def _spots(entry: keys.Source, index: int, names: list[str]) -> list[_Spot]:
    if (patch := patch_of(entry)) is None:
        return []
    package = package_of(entry)
    body = package.body if package else patch
    if entry.angle and round(entry.angle / 90) % 2:
        patch, body = patch[::-1], body[::-1]
    angle = math.radians(((entry.angle or 0) + 45) % 90 - 45)
    return [
        _Spot(index, name, at, patch, body, angle, bool(entry.at)) for name, at in places_of(entry, names)
    ]


def _room(spec: Spec, side: str) -> float:
    """The most that the mounting face can measure along one side, in m."""
    with suppress(Problem):  # which is reported under `sink`
        sink = spec.sink_keys
        across = dimension_of(sink.diameter).largest if sink.diameter else 0.0
        return max(envelope(sink, side).largest, across)
    raise Unreadable(side)


def _check_on_face(spot: _Spot, axis: int, room: float) -> None:
    """A patch may overhang, and then the overlap is used."""
    if abs(spot.at[axis]) > (room + spot.patch[axis]) / 2 - _TOUCHING:
        reach_mm = abs(room - spot.patch[axis]) * 500
        remedy = f"Keep {'xy'[axis]} within ±{reach_mm:.6g} mm: it is measured from the centre of the face."
        raise Problem("The contact patch is off the mounting face.", remedy, "at")


def _overlap(first: _Spot, second: _Spot, one: Point, other: Point) -> bool:
    """Whether rectangles of these two sizes, at the two spots, overlap."""
    (x, y), turns = (second.at[i] - first.at[i] for i in (0, 1)), {first.angle, second.angle}

    def reach(size: Point, angle: float) -> float:
        return (size[0] * abs(math.cos(angle)) + size[1] * abs(math.sin(angle))) / 2

    return all(
        abs(x * math.cos(way) + y * math.sin(way))
        < reach(one, way - first.angle) + reach(other, way - second.angle) - _TOUCHING
        for turn in turns
        for way in (turn, turn + math.pi / 2)
    )


def _check_apart(first: _Spot, second: _Spot, notes: Notes) -> None:
    if _overlap(first, second, first.patch, second.patch):
        x_mm, y_mm = ((first.body[i] + second.body[i]) * 500 for i in (0, 1))
        remedy = f"Use `at` to put their centres at least {x_mm:.6g} mm apart in x, or {y_mm:.6g} mm in y."
        raise Problem(f"{second.name} overlaps {first.name}.", remedy, "at")
    if _overlap(first, second, first.body, second.body):
        notes.warnings.append(f"The bodies of {first.name} and {second.name} overlap. Move them apart.")

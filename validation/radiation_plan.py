"""Ray-traced black-body areas of many sinks: `python -m validation.radiation_plan` writes them."""

from __future__ import annotations

import csv
import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from scipy.stats import qmc

from heatsink_cad.verify.raytrace import black_body_areas
from validation.case import DATA, Case

RESULTS = DATA / "radiation.csv"
EMISSIVITIES = (0.05, 0.1, 0.3, 0.6, 0.85, 1.0)
COLUMNS = (
    "id", "family", "width", "length", "base", "height", "thickness", "count", "rows", "shape", "layout",
    "hub_diameter", "hub",
)  # fmt: skip
KINDS = {
    "straight": 128,
    "round-inline": 64,
    "square-inline": 64,
    "round-staggered": 64,
    "square-staggered": 64,
    "disc-solid": 64,
    "disc-open": 64,
    "sunflower": 96,
}
_CLEARANCE = 2e-3  # mm between a tight duct and the metal

Triangles = NDArray[np.float64]  # [triangle, corner, xyz]


def plan() -> Iterator[Case]:
    for seed, (kind, wanted) in enumerate(KINDS.items()):
        points = qmc.Sobol(8, seed=200 + seed).random_base2(10).tolist()
        cases = (_case(f"{kind}-{index}", kind, iter(point)) for index, point in enumerate(points))
        yield from [case for case in cases if case][:wanted]


def _case(name: str, kind: str, draws: Iterator[float]) -> Case | None:
    def between(low: float, high: float, digits: int = 1) -> float:
        return float(round(low * (high / low) ** next(draws), digits))

    size, height, base = between(20, 250, 0), between(4, 90, 0), between(1.5, 10)
    if kind.startswith(("disc", "sunflower")):
        hub, thickness = round(size * between(0.12, 0.65, 2), 1), between(0.6, 4)
        count = round(math.pi * (size + hub) / 2 / (between(2, 35) + thickness))
        count = min(count, int(math.pi * hub / (thickness + 0.3)))
        base, height = (0, 1.5 * height) if kind == "sunflower" else (base, height)
        case = Case(name, "radial", size, size, base, height, thickness, count, hub_diameter=hub)
        return replace(case, hub="open" if kind == "disc-open" else "solid") if count >= 3 else None
    width = between(0.35 * size, 2.8 * size, 0)
    if kind == "straight":
        thickness, gap = between(0.4, 4), between(0.8, 35)
        count = round((width + gap) / (gap + thickness))
        return Case(name, kind, width, size, base, height, thickness, count) if 2 <= count <= 150 else None
    thickness = between(1, 8)
    pitch = thickness * between(1.25, 7, 3)
    count = round((width - thickness) / pitch) + 1
    rows = round((size - thickness) / (pitch * between(0.55, 1.8, 3))) + 1
    shape, layout = kind.split("-")
    case = Case(name, "pin", width, size, base, height, thickness, count, rows, shape, layout)
    fits = min(count, rows) >= 2 and count * rows <= 1200 and min(case.gap, size / rows - thickness) > 0.4
    return case if fits else None


def _prism(outline: NDArray[np.float64], low: float, high: float) -> tuple[Triangles, Triangles, Triangles]:
    """The bottom, sides and top of a convex, anticlockwise outline."""
    below, above = (np.column_stack([outline, np.full(len(outline), z)]) for z in (low, high))
    next_below, next_above = np.roll(below, -1, 0), np.roll(above, -1, 0)
    sides = [np.stack([below, next_below, next_above], 1), np.stack([below, next_above, above], 1)]
    fan = np.array([[0, i, i + 1] for i in range(1, len(outline) - 1)])
    return below[fan[:, ::-1]], np.concatenate(sides), above[fan]


def _rectangle(width: float, length: float) -> NDArray[np.float64]:
    return np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * [width / 2, length / 2]


def _circle(diameter: float, sides: int = 96) -> NDArray[np.float64]:
    angles = 2 * math.pi / sides * np.arange(sides)
    return np.column_stack([np.cos(angles), np.sin(angles)]) * diameter / 2


def _fins(case: Case) -> Triangles:
    size, top = case.thickness, case.base + case.height
    if case.family == "radial":
        inner, outer = case.hub_diameter / 2, case.width / 2
        root, tip = (math.sqrt(radius**2 - size**2 / 4) for radius in (inner, outer))
        root = root if case.hub == "solid" else inner
        fin = np.concatenate(
            _prism(_rectangle(tip - root, size) + np.array([(tip + root) / 2, 0]), case.base, top)
        )
        turns = [(math.cos(a), math.sin(a)) for a in 2 * math.pi / case.count * np.arange(case.count)]
        return np.concatenate([fin @ np.array([[c, s, 0], [-s, c, 0], [0, 0, 1]]) for c, s in turns])
    outline = (
        _circle(size, 24) if case.shape == "round" else _rectangle(size, size if case.rows else case.length)
    )
    fin = np.concatenate(_prism(outline, case.base, top))
    across = np.linspace(size - case.width, case.width - size, case.count) / 2
    shifted = (across[1:] + across[:-1]) / 2 if case.layout == "staggered" else across
    along = np.linspace(size - case.length, case.length - size, case.rows) / 2 if case.rows else [0.0]
    places = [(x, y, 0) for row, y in enumerate(along) for x in (shifted if row % 2 else across)]
    return np.asarray((fin + np.array(places).reshape(-1, 1, 1, 3)).reshape(-1, 3, 3))


def _duct(case: Case) -> Triangles:
    top, width = case.base + case.height, case.width + 2 * _CLEARANCE
    if case.family == "radial":
        tube = _circle(width / math.cos(math.pi / 96))
        return _prism(tube, 0, top)[1]
    section = _rectangle(width, top + 2 * _CLEARANCE) + np.array([0, top / 2])
    return _prism(section, -case.length / 2, case.length / 2)[1][..., [0, 2, 1]]


def surface(case: Case, ducted: bool = False) -> tuple[Triangles, NDArray[np.bool_]]:
    """Overlapping solids that make up a sink, and which of their triangles radiate."""
    metal = [_fins(case)] if case.count else []
    walls = [_duct(case)] if ducted else []
    if case.hub == "solid":
        bottom, *rest = _prism(_circle(case.hub_diameter), case.base, case.base + case.height)
        metal, walls = metal + rest, [*walls, bottom]
    if case.base:
        outline = _circle(case.width) if case.family == "radial" else _rectangle(case.width, case.length)
        bottom, *rest = _prism(outline, 0, case.base)
        metal, walls = metal + rest, [*walls, bottom]
    triangles = np.concatenate(metal + walls)
    return triangles, np.arange(len(triangles)) < sum(map(len, metal))


def trace(case: Case, ducted: bool, rays: int = 30_000) -> NDArray[np.float64]:
    """The black-body area in mm² at each of `EMISSIVITIES`."""
    triangles, radiating = surface(case, ducted)
    corners = np.arange(3 * len(triangles)).reshape(-1, 3)
    return black_body_areas(triangles.reshape(-1, 3), corners, EMISSIVITIES, radiating, rays * (1 + ducted))


def main() -> None:
    with RESULTS.open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file, lineterminator="\n")
        table.writerow([*COLUMNS, "ducted", *(f"area_mm2_at_{emissivity:g}" for emissivity in EMISSIVITIES)])
        for case in plan():
            # A duct round a disc ends at the fin tips and hides nothing but the rim's metal.
            has_duct = not (case.family == "radial" and case.base)
            for ducted in (False, True) if has_duct else (False,):
                areas = [f"{area:.5g}" for area in trace(case, ducted)]
                table.writerow([*(getattr(case, column) for column in COLUMNS), int(ducted), *areas])


if __name__ == "__main__":
    main()

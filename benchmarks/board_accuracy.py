"""The fast model against the 3D check on each source, under seeded random undersides.

python -m benchmarks.board_accuracy [PARTS [FIRST_SEED]]

Seeds under 1,000 were looked at while the model was written, so the manual's figures start from there.
"""

import math
import sys
import tempfile
from collections import defaultdict
from dataclasses import replace
from typing import Any

import numpy as np

from heatsink_cad.errors import SpecError
from heatsink_cad.thermal.conduction import Conduction, conduct
from heatsink_cad.verify.conduction import Skipped, check_conduction
from tests.verify.conduction_parts import built, rated

FAMILIES = "straight", "pin", "straight", "radial", "pin"
KINDS = "pedestals and seats", "deep pocket between", "window between", "a third cut away"
PARTS, FIRST_SEED = 40, 1000


class Draw:
    def __init__(self, *seed: int) -> None:
        self.random = np.random.default_rng(seed)

    def between(self, low: float, high: float) -> float:
        return round(math.exp(self.random.uniform(math.log(low), math.log(high))), 1)

    def about(self, reach: float) -> float:
        return round(self.random.uniform(-reach, reach), 1)

    def one_of(self, *options: Any) -> Any:
        return options[self.random.integers(len(options))]


def random_sink(draw: Draw, family: str) -> tuple[dict[str, Any], list[float]]:
    """With the sides in mm of the face that sources may use."""
    sink = {"family": family, "base_thickness": draw.between(3, 7), "fin_height": draw.between(10, 30)}
    sink["material"] = {"conductivity": draw.one_of(100, 167, 200, 390), "density": 2700}
    sink |= draw.one_of({}, {}, {}, {"draft": 1.5})
    if family == "radial":
        width = draw.between(70, 95)
        hub = round(width * 0.3)
        sink["radial"] = {"count": round(hub / 1.6), "thickness": draw.between(1.2, 2), "hub_diameter": hub}
        sink["radial"]["hub"] = draw.one_of("solid", "open")
        return sink | {"diameter": width}, [0.72 * width] * 2
    face = [draw.between(50, 110 if family == "straight" else 70) for _ in "xy"]
    if family == "straight":
        sink["straight"] = {
            "count": round(face[0] / draw.between(5, 11)) + 1,
            "thickness": draw.between(1, 2),
        }
    else:
        columns, rows = (round(side / draw.between(7, 10)) + 1 for side in face)
        sink["pin"] = {"size": draw.between(2.5, 3.5), "columns": columns, "rows": rows, "shape": "square"}
        sink["pin"]["layout"] = draw.one_of("inline", "staggered")
    return sink | {"width": face[0], "length": face[1]}, face


def random_spec(draw: Draw, family: str, kind: str) -> dict[str, Any]:
    """The first source is near one end. A pocket or a window `between` parts it from most of the fins."""
    sink, face = random_sink(draw, family)
    base, standoff, axis = sink["base_thickness"], draw.between(3, 7), draw.one_of(0, 1)

    def ordered(along: float, across: float) -> list[float]:
        return [round(each, 1) for each in ((along, across) if axis == 0 else (across, along))]

    length, width = face[axis], face[1 - axis]
    sources: list[dict[str, Any]] = []
    for index in range(draw.one_of(1, 2, 3, 4)):
        size = [draw.between(4, 0.2 * min(face)) for _ in "xy"]
        along = draw.about(0.33 * length) if index else -0.33 * length
        rise = draw.one_of(-draw.between(0.3, standoff - 1), -draw.between(0.3, standoff - 1), 0, 0.4 * base)
        source = {"size": size, "at": ordered(along, draw.about(0.3 * width)), "power": draw.between(1, 12)}
        source |= {"height": round(standoff + rise, 1), "angle": draw.one_of(0, draw.about(90)), "r_cs": 0.5}
        sources.append(source)

    roofed, keep_outs = round(standoff + base - 0.5 - draw.between(1.1, 1.5), 1), []
    if kind.endswith("between"):
        span = width * (1.5 if "pocket" in kind else draw.random.uniform(0.55, 0.75))
        across = 0 if "pocket" in kind else draw.one_of(0, -0.2 * width, 0.2 * width)
        keep_outs.append({"at": ordered(-0.1 * length, across), "size": ordered(draw.between(3, 10), span)})
        keep_outs[0] |= {"angle": draw.one_of(0, draw.about(12))} | (
            {"height": roofed} if "pocket" in kind else {}
        )
    elif kind.endswith("away"):
        corner = ordered(0.55 * length, draw.one_of(-0.55, 0.55) * width)
        keep_outs.append({"at": corner, "size": ordered(1.25 * length, 1.25 * width)})
    for _ in range(draw.one_of(1, 2, 4)):
        at, size = [draw.about(0.45 * side) for side in face], [draw.between(3, 14) for _ in "xy"]
        height = draw.one_of(roofed, standoff + 0.5, standoff + base + 3)
        keep_outs.append({"at": at, "size": size, "height": height, "angle": draw.one_of(0, 30)})
    board = {"standoff": standoff, "keep_outs": keep_outs}
    return {
        "ambient": 25,
        "board": board,
        "sources": sources,
        "sink": sink,
        "cooling": {"h": draw.between(8, 100)},
    }


def case(seed: int) -> tuple[str, str, dict[str, Any], float | None]:
    """Family, kind, spec and capacity rate: the first draw that can be made."""
    family, kind = FAMILIES[seed % len(FAMILIES)], KINDS[seed % len(KINDS)]
    for attempt in range(1000):
        draw = Draw(seed, attempt)
        spec = random_spec(draw, family, kind)
        try:
            rating = rated(spec)
        except SpecError:  # the random features clash
            continue
        warms = family != "radial" and draw.one_of(False, True)
        return family, kind, spec, float(rating.loss.total) / draw.random.uniform(0.2, 0.8) if warms else None
    raise RuntimeError(f"No draw of seed {seed} can be made.")


def main(parts: int = PARTS, first: int = FIRST_SEED) -> None:
    errors, flat_errors = defaultdict(list), defaultdict(list)
    for seed in range(first, first + parts):
        family, kind, spec, capacity_rate = case(seed)
        with tempfile.TemporaryDirectory() as folder:
            path, problem, fast = built(spec, folder, capacity_rate=capacity_rate)
            check = check_conduction(path, problem)
        if isinstance(check, Skipped):
            print(f"Part {seed} was skipped: {check.reason}")
            continue
        truth = np.multiply(check.source_rise, 1 + check.mesh_error)
        own, flat = (100 * (each.source_rise / truth - 1) for each in (fast, as_flat(spec, capacity_rate)))
        print(seed, family, kind, own.round(1), flat.round(1), file=sys.stderr, flush=True)
        for group in (kind, f"{family} fins", "All"):
            errors[group].append(own)
            flat_errors[group].append(flat)
    print(
        "| Group | Parts | Sources | Mean error | Worst | Worst if taken as flat |\n|---|--:|--:|--:|--:|--:|"
    )
    for group in (*KINDS, *(f"{family} fins" for family in dict.fromkeys(FAMILIES)), "All"):
        if errors[group]:
            own, flat = np.concatenate(errors[group]), np.concatenate(flat_errors[group])
            figures = f"{np.abs(own).mean():.1f} % | {max(own, key=abs):+.1f} % | {max(flat, key=abs):+.0f} %"
            print(f"| {group} | {len(errors[group])} | {len(own)} | {figures} |")


def as_flat(spec: dict[str, Any], capacity_rate: float | None) -> Conduction:
    """The same fins and h on a flat, whole base."""
    return conduct(replace(rated(spec).conduction_inputs(), capacity_rate=capacity_rate, carving=None))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))

"""How far our reading of a board lies from KiCad's figures. In mm."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from heatsink_cad.boards.kicad_file import layout_of


@dataclass(frozen=True)
class Misses:
    footprints: int
    pads: int
    place: float  # the most by which an origin, a pad or an end of a line on the fab layer is off
    angle: float  # degrees
    outline: float  # with its cut-outs. NaN where KiCad finds none


def misses(content: bytes, figures: dict[str, Any]) -> Misses:
    """Raises ValueError if the two disagree on what there is."""
    layout = layout_of(content)
    waiting, places, angles, pads = list(layout.footprints), [0.0], [0.0], 0
    if len(waiting) != len(figures["footprints"]) or layout.thickness != figures["thickness"]:
        raise ValueError("KiCad has another number of footprints, or another thickness")
    for theirs in figures["footprints"]:
        (at,), on_top = upwards([theirs["at"]]), theirs["side"] == "top"
        alike = (each for each in waiting if each.ref == theirs["ref"] and each.on_top == on_top)
        waiting.remove(ours := min(alike, key=lambda each: abs(each.at - at)))
        if len(ours.drawing.pads) != len(theirs["pads"]):
            raise ValueError(f"KiCad has another number of pads on {ours.ref}")
        pads += len(theirs["pads"])
        places += [
            abs(ours.at - at),
            furthest(upwards(theirs["pads"]), [ours.placed(pad.at) for pad in ours.drawing.pads]),
            furthest(upwards(theirs["drawn"]), [ours.placed(each) for each in ours.drawing.points("Fab")]),
        ]
        angles.append(abs((ours.angle - theirs["angle"] + 180) % 360 - 180))
    rings = [layout.shape.outline, *layout.shape.cut_outs], list(map(upwards, figures["rings"]))
    edges = [
        shapely.MultiLineString([[(c.real, c.imag) for c in [*ring, ring[0]]] for ring in each])
        for each in rings
    ]
    return Misses(len(layout.footprints), pads, max(places), max(angles), shapely.hausdorff_distance(*edges))


def upwards(points: list[Any]) -> list[complex]:
    """KiCad's points, with y negated."""
    return [complex(x, -y) for x, y in points]


def furthest(points: list[complex], others: list[complex]) -> float:
    """Of some points, from the nearest of the others."""
    return float(np.abs(np.subtract.outer(points, others)).min(axis=1).max()) if points else 0.0

"""What a reader is told of a shape: the ranges of its sizes, and what its solid leaves out."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from heatsink_cad.catalog.processes import Process
from heatsink_cad.geometry.features.holes import Hole
from heatsink_cad.geometry.millimetres import number_mm
from heatsink_cad.geometry.shapes import plan
from heatsink_cad.geometry.shapes.metal import metal_of
from heatsink_cad.geometry.shapes.seats import spot_faces
from heatsink_cad.geometry.shapes.spacing import all_posts, grid_in
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.spec.shape import Shape

Ends = tuple[float, float]
_SHARES = np.linspace(0, 1, plan.STATIONS)


@dataclass(frozen=True)
class Ranges:
    """In m. Those of the fins are zero where there are none."""

    base: Ends
    thickness: Ends  # of fins and pins, at their roots and tips
    height: Ends  # over the floor
    top: Ends  # z of their tips
    roots: float  # the length of all their edges on the floor


@lru_cache(maxsize=8)
def ranges_of(shape: Shape) -> Ranges:
    floor, (walls, cones) = plan.floor_of(shape), plan.posts_of(shape)
    base = plan.floor_at(shape, np.r_[grid_in(shape, floor), plan.edge_of(floor, 16)])
    thickness = [wall.thickness(_SHARES, rise) for wall in walls for rise in (0.0, 1.0)]
    thickness += [np.array([cone.pin.root, cone.pin.tip]) for cone in cones]
    tops = [*(wall.top(_SHARES) for wall in walls), *(np.array([cone.pin.top]) for cone in cones)]
    floors = [*(plan.floor_at(shape, wall.at(_SHARES)) for wall in walls), *(cone.floor for cone in cones)]
    heights = [top - under for top, under in zip(tops, floors, strict=True)]
    sizes = (np.concatenate(each or [[0.0]]) for each in ([base], thickness, heights, tops))
    base_ends, across, up, top = ((float(each.min()), float(each.max())) for each in sizes)
    rings = (post.ring() for post in all_posts(shape))
    return Ranges(
        base_ends, across, up, top, float(sum(np.abs(ring - np.roll(ring, 1)).sum() for ring in rings))
    )


def omitted_radii(sink: Sink, process: Process) -> Iterator[str]:
    """Sentences on the radii that the process or the spec calls for, which a shape's solid does not have."""
    shape: Shape = sink.fins.form  # type: ignore[attr-defined]
    if not (shape.blades or shape.pins):
        return
    sloping = np.ptp(shape.base or [0.0]) > plan.FLUSH
    # A floor that is not level is finished with a ball-nosed cutter.
    root = float(max(sink.floor_fillet, process.cutter_radius * (sloping and process.name == "cnc")))
    corner, metal = float(sink.corner_radius), metal_of(shape)
    radii = [f"R{number_mm(root)} at the roots"] * (root > 0) + [f"R{number_mm(corner)} at the hub"] * (
        corner > 0
    )
    if radii:
        added = (1 - math.pi / 4) * (
            root**2 * ranges_of(shape).roots + corner**2 * 2 * len(shape.blades) * metal.height
        )
        yield (
            f"Inside corners are drawn sharp. The part may be made with up to {' and '.join(radii)}, "
            f"which would add at most {math.ceil(1000 * added / metal.volume) / 10:g} % to its mass."
        )
    if sink.tip == "round":
        yield "The tips are drawn flat: a shaped part has no round tips."


def shaping_operations(shape: Shape, holes: Sequence[Hole], process: Process) -> Iterator[str]:
    """Second operations that only a shaped part needs. A mill does them as it goes, and a printer too."""
    if process.name == "skived" and np.ptp(ranges_of(shape).top) > plan.FLUSH:
        yield "Mill the tips of the fins to their heights in the STEP file"
    if process.name != "cnc" and process.max_overhang is None and (faced := spot_faces(shape, holes)):
        yield f"Spot-face {len(faced)} seat{'s' * (len(faced) > 1)} for the screws"


def sculpted_area(shape: Shape) -> float:
    """Area in m² of the faces that are neither level nor upright: a floor, tips and tapered flanks."""
    floor, (walls, cones) = plan.floor_of(shape), plan.posts_of(shape)
    area = float(floor.area) * bool(np.ptp(shape.base or [0.0]) > plan.FLUSH)
    for wall in walls:
        blade, height = wall.blade, float(np.mean(wall.top(_SHARES) - plan.floor_at(shape, wall.at(_SHARES))))
        tapers = np.abs(wall.thickness(_SHARES, 0.0) - wall.thickness(_SHARES, 1.0)).max() > plan.FLUSH
        sloping = np.ptp(blade.top) > plan.FLUSH
        area += blade.length * (2 * height * (1 + wall.is_pin) * tapers + float(np.mean(blade.tip)) * sloping)
    tapered = (cone for cone in cones if abs(cone.pin.root - cone.pin.tip) > plan.FLUSH)
    return float(area + sum(math.pi / 2 * (cone.pin.root + cone.pin.tip) * cone.height for cone in tapered))

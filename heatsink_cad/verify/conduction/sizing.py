"""How fine the mesh must be, and where."""

import math
from dataclasses import dataclass

from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.verify.conduction.problem import Problem

# All tuned: see "Accuracy" in docs/conduction.md.
ALONG_PART = 9  # elements along the part's longest side
ACROSS_PATCH = 6
AROUND_CIRCLE = 6
MAX_SLENDER = 10  # element size over the thinnest fin or gap: flatter tetrahedra trouble gmsh and the solver
TRIANGLE_BUDGET = 40_000  # before pins, holes and patches add theirs


@dataclass(frozen=True)
class Sizing:
    """The mesher's instructions, in the millimetres of the STEP file."""

    size: float
    around_circle: float
    patches: list[list[float]]  # x, y, width, length and element size
    hub_diameter: float  # of a sunflower, whose mounting face is only part of a face of the solid; else 0
    seats: list[list[float]]  # the z of each patch, and its turn in radians
    long_elements: bool = False


def choose_sizing(problem: Problem, fineness: float = 1.0) -> Sizing:
    """Quadratic elements follow a fin's temperature to 0.1 % even at half its decay length."""
    sink = problem.sink
    height = sink.base_thickness + (sink.fin_height if sink.fin_count else 0.0)
    thinnest = sink.thickness if sink.fin_count else sink.base_thickness
    decay_length = math.sqrt(problem.conductivity * thinnest / (2 * problem.h)) if problem.h > 0 else math.inf
    wanted = min(max(sink.width, sink.length, height) / ALONG_PART, 0.5 * decay_length)
    if sink.fin_count > 1:
        wanted = min(wanted, MAX_SLENDER * thinnest, 2 * sink.pitch)
    area = sink.wetted_area + sink.mounting_area
    size = max(wanted, math.sqrt(area / TRIANGLE_BUDGET / (math.sqrt(3) / 4)))

    patches, seats = [], []
    for source in problem.sources:
        if source.size:
            # A long thin patch is not resolved across its width: that would take thousands of elements.
            local = min(size, max(min(source.size) / ACROSS_PATCH, max(source.size) / 40))
            patches.append([float(TO_MM * value) for value in (*source.at, *source.size, local / fineness)])
            seats.append([TO_MM * problem.level_of(source), source.angle])
    hub_diameter = 0.0 if sink.base_thickness else float(TO_MM * sink.face.width)
    around = AROUND_CIRCLE * fineness
    return Sizing(float(TO_MM * size / fineness), around, patches, hub_diameter, seats, problem.long_elements)

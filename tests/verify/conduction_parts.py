"""From a spec with a fixed h and one size of sink to its rating, its STEP file and its 3D problem."""

import json
from dataclasses import replace
from pathlib import Path

from heatsink_cad.geometry.part import make_part
from heatsink_cad.search.solution import solve_design
from heatsink_cad.spec.loader import load_data
from heatsink_cad.thermal.conduction import conduct
from heatsink_cad.verify.conduction import Problem

REFERENCES = json.loads(Path(__file__).with_name("conduction_references.json").read_text(encoding="utf-8"))[
    "cases"
]


def rated(spec):
    return solve_design(load_data(spec)).rating


def built(spec, folder, **changes):
    """The STEP file, the 3D problem with these changes, and the fast model's answer to the same problem."""
    from heatsink_cad.cad.solid import build_solid

    rating = rated(spec)
    design = rating.transfer.design
    part = make_part(design, rating.transfer.route, rating.transfer.sink)
    path = Path(folder) / "part.step"
    build_solid(part).exportStep(str(path))
    heated = rating.conduction_inputs()
    metal = heated.sink.single(), float(heated.conductivity), float(heated.h)
    problem = Problem(*metal, heated.sources, heated.powers, holes=part.holes, clip=part.clip)
    problem = replace(problem, carved=part.underside is not None, **changes)
    fast = replace(
        heated, conductivity=problem.conductivity, h=problem.h, capacity_rate=problem.capacity_rate
    )
    return path, problem, conduct(fast)

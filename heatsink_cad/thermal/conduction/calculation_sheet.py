"""The conduction model with one candidate's numbers in it, for the report."""

from dataclasses import replace

import numpy as np

from heatsink_cad.thermal.conduction.interface import Carving, HeatedSink
from heatsink_cad.thermal.conduction.model import conduct
from heatsink_cad.thermal.records import Step


def conduction_steps(heated: HeatedSink) -> list[Step]:
    if heated.uneven:
        return _uneven_steps(heated)
    if heated.carving:
        return _carved_steps(heated, heated.carving)
    answer, batch, method, measures = conduct(heated), heated.batch(), heated.method, heated.measures
    h, area, surface = float(heated.h), float(measures.wetted_area), float(answer.surface_efficiency)
    steps = method.fin_steps(heated, float(answer.fin_efficiency))
    to_air = 1 / (surface * h * area)
    name, numbers = "From an isothermal base to the air", f"1 / ({surface:.3f} × {h:.4g} × {area:.4g})"
    steps.append(Step(name, "R_o = 1 / (η_o h A)", numbers, f"{to_air:.4g} K/W"))
    through, across_base = method.base_steps(heated)
    steps += across_base
    name = "Spreading from the sources"
    if heated.cutouts.holes or heated.cutouts.clip:
        name += ", past the cut-outs"
    if batch.warming and method.WARMS_AIR:
        name, ntu, formula = f"{name}, in warming air", batch.ntu.item(), "NTU = −ln(1 − h A / (ṁ c_p))"
        numbers, valid = f"−ln(1 − {-np.expm1(-ntu):.3f})", "h A / (ṁ c_p) up to 0.95"
        steps.append(Step("Warming of the air", formula, numbers, f"{ntu:.3g}", valid=valid))

    r_sa = float(batch.powers[:, 0] @ answer.source_rise / batch.powers.sum() ** 2)
    spreading, valid = r_sa - to_air - through, "an even flux over each patch"
    formula, numbers = "R_s = Σ Q_i Q_j R_ij / Q² − R_o − R_b", f"{r_sa:.4g} − {to_air:.4g} − {through:.3g}"
    steps.append(Step(name, formula, numbers, f"{spreading:.3g} K/W", method.SOURCE, valid))
    numbers = f"{to_air:.4g} + {through:.3g} + {spreading:.3g}"
    return [*steps, Step("Sink to air", "R_sa = R_o + R_b + R_s", numbers, f"{r_sa:.4g} K/W")]


def _added(simpler: HeatedSink, heated: HeatedSink) -> tuple[str, str]:
    """R_sa in K/W as that of a simpler sink and the rest: a step's numbers and its result."""
    powers = np.array(heated.powers, float)
    plain, r_sa = (
        float(powers @ conduct(each).source_rise / powers.sum() ** 2) for each in (simpler, heated)
    )
    return f"{plain:.4g} + {r_sa - plain:.3g}", f"{r_sa:.4g} K/W"


def _carved_steps(heated: HeatedSink, carving: Carving) -> list[Step]:
    """The steps for a flat, whole base under the same fins, and then what the underside adds."""
    flat = replace(heated, carving=None)
    *steps, last = conduction_steps(flat)
    return [
        *steps,
        replace(last, name="On a flat, whole base", equation=last.equation.replace("R_sa", "R_flat")),
        *carving.steps(heated),
        Step(
            "Sink to air, from the faces that the sources touch",
            "R_sa = R_flat + Σ Q_i Δθ_i / Q²",
            *_added(flat, heated),
        ),
    ]


def _uneven_steps(heated: HeatedSink) -> list[Step]:
    """Under a fan on the tips: the steps for an even h, and then what its pattern adds."""
    even = replace(heated, uneven=None)
    *steps, last = conduction_steps(even)
    return [
        *steps,
        replace(last, name="With an even h", equation=last.equation.replace("R_sa", "R_even")),
        Step(
            "Sink to air, with the fan's dead hub, cool tips and warming air",
            "R_sa = R_even + R_uneven",
            *_added(even, heated),
            "The metal's response to where the air takes its heat: a few cosine waves, fitted to CFD",
        ),
    ]

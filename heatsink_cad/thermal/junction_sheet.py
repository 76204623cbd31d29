"""The calculation sheet's last part: from the sink to each junction, and the R_sa that the limits allow."""

import math

from heatsink_cad.geometry.features.patches import contact_area
from heatsink_cad.spec.design import ZERO_CELSIUS, Source
from heatsink_cad.thermal.rating import Rating
from heatsink_cad.thermal.records import Step
from heatsink_cad.thermal.resistance_network import Limit, allowed_rises


def junction_steps(rating: Rating) -> list[Step]:
    design, verdict, steps = rating.transfer.design, rating.verdict, []
    for index in range(len(design.sources)):
        steps += _source_steps(rating, index)
    if not verdict.limited:
        return steps
    r_sa_max, margin = float(verdict.r_sa_max), design.goal.margin
    limit = rating.governing_limit()
    if limit is None or math.isinf(r_sa_max):
        return [
            *steps,
            Step("Largest R_sa allowed", "The path through the board keeps the limits", "", "any"),
        ]
    steps.append(Step("Largest R_sa allowed", *_allowed(rating, limit), f"{r_sa_max:.4g} K/W"))
    if margin and r_sa_max > 0:
        numbers = f"{r_sa_max:.4g} × (1 − {margin:g})"
        steps.append(
            Step("Target", "R_sa,max (1 − margin)", numbers, f"{float(verdict.r_sa_target):.4g} K/W")
        )
    return steps


def _source_steps(rating: Rating, index: int) -> list[Step]:
    source, link = rating.transfer.design.sources[index], rating.links[index]
    air, r_cs, steps = float(rating.air_temperature) - ZERO_CELSIUS, float(link.r_cs), []
    sink, case, junction = (float(kelvin) - ZERO_CELSIUS for kelvin in rating.temperatures(index))
    if source.interface and source.r_cs is None:
        numbers = f"{source.interface.impedance:.4g}/{float(contact_area(rating.transfer.sink, source)):.4g}"
        name = f"Interface of {source.name}: {source.interface.name}"
        steps.append(Step(name, "R_cs = impedance/(area of contact)", numbers, f"{r_cs:.4g} K/W"))
    heat, symbol = float(rating.powers[index]), "(P − Q_b)" if source.board else "P"
    terms = ["T_a", "rise of the sink", f"{symbol} R_cs", f"{symbol} R_jc"]
    values = [
        f"{air:.1f}",
        f"{sink - air:.2f}",
        f"{heat:.4g} × {r_cs:.4g}",
        f"{heat:.4g} × {source.r_jc:.4g}",
    ]
    if source.pulse:
        across = "peak from junction to case" if source.board else "P Z_jc"
        terms[1:] = "peak rise of the sink", "peak across R_cs", across
        values[2:] = f"{case - sink:.2f}", f"{junction - case:.2f}"
    if source.max_case is not None:
        equation = f"T_c = {' + '.join(terms[:3])}"
        steps.append(Step(f"Case of {source.name}", equation, " + ".join(values[:3]), f"{case:.1f} °C"))
    equation = f"T_j = {' + '.join(terms)}"
    return [*steps, Step(f"Junction of {source.name}", equation, " + ".join(values), f"{junction:.1f} °C")]


def _allowed(rating: Rating, limit: Limit) -> tuple[str, str]:
    if limit.kind == "max_r_sa":
        return "goal.max_r_sa", f"{limit.r_sa:.4g}"
    design, index, source = rating.transfer.design, int(rating.verdict.governing), limit.source
    air, r_sa, on_case = float(rating.air_temperature), float(rating.r_sa), limit.kind == "max_case"
    room = limit.temperature - air
    if source and len(design.sources) == 1 and not (source.pulse or rating.links[0].board_air):
        return _allowed_alone(source, float(rating.links[0].r_cs), room, on_case)
    if rating.reliefs:
        relief = rating.reliefs[index]
        allowed = allowed_rises(design, air, rating.links, rating.transfer.route.material)[index]
        ratio, share = f"{float(allowed):.2f}/{float(relief.rise):.2f}", f"{float(relief.sensitivity):.5g}"
        return (
            f"R_sa s m/(1 − (1 − s) m), where m is the rise that {limit.kind} allows the sink "
            f"{f'under {source.name}' if source else 'at its hottest'} over the rise it has, "
            "and s = d ln(rise)/d ln(R_sa)",
            f"{r_sa:.4g} × {share} × {ratio}/(1 − (1 − {share}) × {ratio})",
        )
    if source is None:
        name = "softening point" if limit.kind == "softening" else limit.kind
        rise, room = float(rating.conduction.hottest_rise), limit.temperature - float(rating.hottest(0.0))
        return (
            f"R_sa ({name} − T_a − any pulse's ripple)/(rise of the hottest metal)",
            f"{r_sa:.4g} × {room:.1f}/{rise:.2f}",
        )
    _, case, junction = rating.links[index].temperatures(0.0, 0.0)
    point, drop = ("case", case) if on_case else ("junction", junction)
    rise = float(rating.conduction.source_rise[index])
    return (
        f"R_sa (T_{point[0]},max − T_a − the rise from sink to {point})/(rise of the sink), "
        f"for {source.name}",
        f"{r_sa:.4g} × ({room:.1f} − {float(drop):.2f})/{rise:.2f}",
    )


def _allowed_alone(source: Source, r_cs: float, room: float, on_case: bool) -> tuple[str, str]:
    """The allowed R_sa's equation and figures for one steady source, with a limit `room` K above the air."""
    budget, less, minus = "(T_j,max − T_a)", "R_jc − R_cs", f"{source.r_jc:.4g} − {r_cs:.4g}"
    if on_case:
        budget, less, minus = "(T_c,max − T_a)", "R_cs", f"{r_cs:.4g}"
    heat, watts = "P", f"{source.power:.4g}"
    if source.board and on_case:
        board = f"{source.board.r_jb + source.board.r_ba:.4g}"
        heat, less = "Q", f"{less}, with Q = (P (R_jb + R_ba) − {budget})/(R_jb + R_ba + R_jc)"
        watts = f"(({watts} × {board} − {room:.1f})/({board} + {source.r_jc:.4g}))"
    elif source.board:
        heat = f"(P − {budget}/(R_jb + R_ba))"
        watts = f"({watts} − {room:.1f}/{source.board.r_jb + source.board.r_ba:.4g})"
    return f"{budget}/{heat} − {less}", f"{room:.1f}/{watts} − {minus}"

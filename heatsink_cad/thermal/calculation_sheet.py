"""One rating written out, so that a reviewer with a calculator can follow it."""

import math

import numpy as np

from heatsink_cad.geometry.features.patches import contact_area
from heatsink_cad.spec.design import ZERO_CELSIUS, Source
from heatsink_cad.thermal.conduction import conduction_steps
from heatsink_cad.thermal.enclosure.calculation_sheet import enclosure_steps
from heatsink_cad.thermal.enclosure.outside import is_outside
from heatsink_cad.thermal.flat_faces import h_black_body
from heatsink_cad.thermal.forced_air.calculation_sheet import forced_air_steps
from heatsink_cad.thermal.forced_air.tips.calculation_sheet import blown_steps, radiation_step
from heatsink_cad.thermal.forced_air.tips.model import BlownAir
from heatsink_cad.thermal.nearby.convection_sheet import held_steps, installed_steps
from heatsink_cad.thermal.nearby.radiation_sheet import nearby_radiation_steps
from heatsink_cad.thermal.rating import Rating, losing_faces
from heatsink_cad.thermal.records import Step
from heatsink_cad.thermal.resistance_network import Limit, allowed_rises
from heatsink_cad.thermal.surface_transfer import DUST_CONDUCTIVITY, MAX_FITTED_RISE
from heatsink_cad.thermal.surrogates import radiating_surfaces


def calculation_sheet(rating: Rating) -> dict[str, list[Step]]:
    """The steps under their headings, in order. Headings that do not apply are left out."""
    sections = {
        "Air": _air(rating),
        "Convection": _convection(rating),
        "Radiation": _radiation(rating),
        "Heat into the sink": _heat_in(rating),
        "Heat balance": _balance(rating),
        "Fins and spreading": conduction_steps(rating.conduction_inputs()) + _offset(rating),
        "Junctions and limits": _chain(rating),
    }
    return {heading: steps for heading, steps in sections.items() if steps}


def _air(rating: Rating) -> list[Step]:
    transfer, rise = rating.transfer, float(rating.signed_rise)
    design, local = transfer.design, float(rating.air_temperature) - ZERO_CELSIUS
    steps = enclosure_steps(rating)
    if design.cooling.h is not None:
        return steps
    air = transfer.surroundings.film(rise)
    return [
        *steps,
        Step(
            "Film temperature",
            "T_f = T_a + ΔT/2, where ΔT is the mean rise of the wetted faces (see the heat balance)",
            f"{local:.1f} + {rise:.2f}/2",
            f"{air.temperature - ZERO_CELSIUS:.1f} °C",
        ),
        Step(
            f"Dry air at T_f and {transfer.surroundings.pressure / 1000:.1f} kPa",
            "G/ΔT = g/(T_f ν α)",
            f"9.81/({air.temperature:.1f} × {air.kinematic_viscosity:.4g} × {air.diffusivity:.4g})",
            f"{air.buoyancy:.4g} /(m³ K), with k = {air.conductivity:.4g} W/mK and Pr = {air.prandtl:.3f}",
            "Ideal gas and Sutherland's law",
            "230 to 500 K",
        ),
    ]


def _convection(rating: Rating) -> list[Step]:
    transfer, rise = rating.transfer, float(rating.signed_rise)
    cooling, way, air = transfer.design.cooling, rating.orientation, transfer.surroundings.film(rise)
    driving = min(abs(rise), MAX_FITTED_RISE)
    to_held = transfer.to_held_surfaces(way, driving, air)[0] if cooling.h is None else 0.0
    h = float((transfer.loss(way, rise).convection - to_held) / transfer.corrected_area)
    if cooling.h is not None:
        steps = [Step("Given in the spec", "h", "cooling.h", f"{cooling.h:.4g} W/m²K")]
    elif transfer.forced_flow:
        forced, natural = transfer.h_forced(air), transfer.natural[rating.orientation].h(driving, air)
        clean = h / (1 - h * cooling.dust / DUST_CONDUCTIVITY)
        blend = Step(
            "With buoyancy",
            "h = (h_forced³ + h_still³)^⅓",
            f"({forced:.4g}³ + {natural:.4g}³)^⅓",
            f"{clean:.4g} W/m²K",
        )
        cut = Step(
            "With the cut-outs, which keep a share a of the area",
            "h_forced = h (1 − (1 − ε)^a)/(ε a), with ε = h A_uncut/(ṁ c_p)",
            f"a = {transfer.area_kept:.4f}, ṁ c_p = {transfer.forced_flow.capacity_rate:.4g} W/K",
            f"{forced:.4g} W/m²K",
        )
        if transfer.remains and not transfer.blown:
            lanes = ", ".join(f"{transfer.area_kept * each:.3f}" for each in transfer.remains.lanes)
            cut = Step(
                "With windows and trim, in lanes that keep a share a_i of the area and take m_i of the air",
                "h_forced = h mean(m_i (1 − (1 − ε)^(a_i/√m_i)))/(ε a), with ε = h A_uncut/(ṁ c_p)",
                f"{cut.numbers}, a_i = {lanes}",
                cut.result,
                "In a duct m_i goes as (a_i + 0.15)^(−2/3), and in open air it is 1",
            )
        flow = transfer.forced_flow
        own = blown_steps(flow, air) if isinstance(flow, BlownAir) else forced_air_steps(flow.streams, air)
        steps = [*own, *[cut] * transfer.is_cut, blend]
    else:
        steps = installed_steps(transfer.natural[way], driving, air)
        if transfer.supply_kept < 1:
            name = "What windows and trim leave: a of the area, and s of the supply of air. Both count below"
            kept = f"a = {float(transfer.area_kept):.4f}"
            steps = [
                Step(name, "s = mean(a_i)²/mean(a_i²), over lanes", kept, f"{transfer.supply_kept:.4f}"),
                *steps,
            ]
    if cooling.dust:
        layer = f"1/(1/h + {cooling.dust:.3g}/{DUST_CONDUCTIVITY})"
        steps = [*steps, Step("Through the dust", "h = 1/(1/h + d/k_dust)", layer, f"{h:.4g} W/m²K")]
    if transfer.cfd_factor != 1:
        name, numbers = "With what CFD found of this part", f"{transfer.cfd_factor:.4g} × {h:.4g}"
        steps = [
            *steps,
            Step(name, "h × the spec's cfd.factor", numbers, f"{h * transfer.cfd_factor:.4g} W/m²K"),
        ]
    if transfer.sink.parent and cooling.h is None:
        regular = transfer.sink.regular
        sizes = f"{regular.fin_height * 1e3:.3g} mm tall and {regular.mean_thickness * 1e3:.3g} mm thick"
        name = "The air is worked out for a regular sink with the shape's mean sizes"
        steps = [Step(name, "", f"on a base of {regular.base_thickness * 1e3:.3g} mm", sizes), *steps]
    return steps if cooling.h is not None else [*steps, *held_steps(transfer, way, rise)]


def _radiation(rating: Rating) -> list[Step]:
    transfer, rise, cold = rating.transfer, float(rating.signed_rise), float(rating.air_temperature)
    if not np.any(transfer.radiating_area):
        return []
    (surface,) = radiating_surfaces(transfer.sink, transfer.ducted)
    steps = surface.steps(transfer.route.finish.emissivity, transfer.ducted)
    if transfer.blown:
        emissivity = transfer.route.finish.emissivity
        steps.append(radiation_step(transfer.blown, float(surface.area(emissivity)), emissivity))
    if transfer.is_cut:
        steps.append(
            Step(
                "With the cut-outs, which keep a share a of the area and v of the outline",
                "A_rad' = A_rad/(s/a + (1 − s)/v), with s = A_rad (1 − ε)/(ε A_wetted)",
                f"a = {float(transfer.area_kept):.4f}, v = {float(transfer.view_kept):.4f}",
                f"{float(transfer.radiating_area):.4g} m²",
            )
        )
    black = Step(
        "Black-body coefficient",
        "h_b = σ (T_s⁴ − T_a⁴)/ΔT",
        f"5.670e-8 × ({cold + rise:.2f}⁴ − {cold:.2f}⁴)/{rise:.2f}",
        f"{h_black_body(rise, cold):.4g} W/m²K",
        "Stefan-Boltzmann",
        "large surroundings at the air's temperature",
    )
    free = transfer.radiating_area + transfer.route.finish.emissivity * transfer.radiating_back
    return [*steps, *nearby_radiation_steps(transfer.design, transfer.exchange, float(free), cold), black]


def _heat_in(rating: Rating) -> list[Step]:
    """Only where that is not simply the spec's power."""
    sources, steps = rating.transfer.design.sources, []
    for index, (source, link) in enumerate(zip(sources, rating.links, strict=True)):
        if source.efficiency:
            numbers = f"{source.power / (1 - source.efficiency):.4g} × (1 − {source.efficiency:.4g})"
            name = f"Heat of {source.name}"
            steps.append(Step(name, "P = power × (1 − efficiency)", numbers, f"{source.power:.4g} W"))
        if source.board:
            rise, power = float(rating.conduction.source_rise[index]), float(rating.steady_powers[index])
            to_sink = f"{source.r_jc:.4g} + {float(link.r_cs):.4g}"
            to_air = f"{source.board.r_jb:.4g} + {source.board.r_ba:.4g}"
            behind, rise = " over the box's air" * bool(link.board_air), rise - float(link.board_air)
            steps.append(
                Step(
                    f"Through the board of {source.name}, solved with the sink's rise θ under it{behind}",
                    "Q_b = (θ + P (R_jc + R_cs))/(R_jc + R_cs + R_jb + R_ba)",
                    f"({rise:.2f} + {power:.4g} × ({to_sink}))/({to_sink} + {to_air})",
                    f"{float(rating.board_heat(index)):.4g} W",
                    valid="a board of its own"
                    + ", and P the steady power with the same peak" * bool(source.pulse),
                )
            )
    if rating.reliefs:
        total = float(sum(rating.steady_powers))
        numbers = f"{total:.4g} − {total - float(rating.power):.4g}"
        steps.append(Step("Left for the sink", "Σ P − Σ Q_b", numbers, f"{float(rating.power):.4g} W"))
    return steps


def _balance(rating: Rating) -> list[Step]:
    transfer, loss, rise = rating.transfer, rating.loss, float(rating.surface_rise)
    area, power = float(transfer.area), float(rating.power)
    steps = [
        Step(
            "Convection from the wetted area as built",
            "Q_conv = h A ΔT",
            f"{float(rating.h_convection):.4g} × {area:.4g} × {rise:.2f}",
            f"{float(loss.convection) * rise:.4g} W",
        )
    ]
    if loss.radiation:
        black = h_black_body(float(rating.signed_rise), float(rating.air_temperature))
        numbers = f"{black:.4g} × {float(loss.radiation / black):.4g} × {rise:.2f}"
        steps.append(
            Step("Radiation", "Q_rad = h_b A_rad ΔT", numbers, f"{float(loss.radiation) * rise:.4g} W")
        )
    back = float(loss.back_convection + loss.back_radiation)
    if is_outside(transfer.design):
        steps.append(Step("To the box", "G_box ΔT", f"{back:.4g} × {rise:.2f}", f"{back * rise:.4g} W"))
    elif back:
        numbers = f"{back / float(transfer.back_area):.4g} × {float(transfer.back_area):.4g} × {rise:.2f}"
        source = "Churchill and Chu upright, McAdams horizontal, Pohlhausen in forced air"
        hidden = bool(transfer.radiating_back < transfer.back_area)
        steps.append(
            Step(
                "From the exposed back",
                "Q_back = (h + ε h_b) A_back ΔT" + ", with h_b less what the fins hide" * hidden,
                numbers,
                f"{back * rise:.4g} W",
                source,
            )
        )
    faces, heat, watts = float(losing_faces(transfer).wetted_area), "P", f"{power:.4g}"
    if gained := float(loss.gained):
        name = "Less what is gained from all that is not at T_a: a box's air and walls, and held surfaces"
        steps.append(Step(name, "−Q_g = −Σ G (T − T_a)", "", f"{-gained:.4g} W"))
        heat, watts = "(P + Q_g)", f"({watts} + {gained:.4g})"
    return [
        *steps,
        Step(
            "ΔT is solved so that these add up to the power; together they are one coefficient",
            f"h_total = {heat}/(A ΔT)",
            f"{watts}/({faces:.4g} × {rise:.2f})",
            f"{float(loss.total) / faces:.4g} W/m²K",
        ),
    ]


def _offset(rating: Rating) -> list[Step]:
    gained, power, r_sa = float(rating.loss.gained), float(rating.power), float(rating.r_sa)
    if not gained:
        return []
    own = r_sa - float(rating.offset) / power
    numbers = f"{own:.4g} + {gained:.4g}/({float(rating.loss.total):.4g} × {power:.4g})"
    name = "Counted from T_a, and not from the temperature that the sink feels"
    return [Step(name, "R_sa + Q_g/(h_total A P)", numbers, f"{r_sa:.4g} K/W")]


def _chain(rating: Rating) -> list[Step]:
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

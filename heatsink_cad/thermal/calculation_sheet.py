"""One rating written out, so that a reviewer with a calculator can follow it."""

import numpy as np

from heatsink_cad.spec.design import ZERO_CELSIUS
from heatsink_cad.thermal.conduction import conduction_steps
from heatsink_cad.thermal.enclosure.calculation_sheet import enclosure_steps
from heatsink_cad.thermal.enclosure.outside import is_outside
from heatsink_cad.thermal.flat_faces import h_black_body
from heatsink_cad.thermal.forced_air.calculation_sheet import forced_air_steps
from heatsink_cad.thermal.forced_air.tips.calculation_sheet import blown_steps, radiation_step
from heatsink_cad.thermal.forced_air.tips.model import BlownAir
from heatsink_cad.thermal.junction_sheet import junction_steps
from heatsink_cad.thermal.nearby.convection_sheet import held_steps, installed_steps
from heatsink_cad.thermal.nearby.radiation_sheet import nearby_radiation_steps
from heatsink_cad.thermal.rating import Rating, losing_faces
from heatsink_cad.thermal.records import Step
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
        "Junctions and limits": junction_steps(rating),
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

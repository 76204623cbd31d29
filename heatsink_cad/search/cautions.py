"""What a user should know about a rating, in plain sentences."""

import math

from heatsink_cad.search.axes import MM
from heatsink_cad.search.makeability import holding_back
from heatsink_cad.search.objectives import Candidate
from heatsink_cad.search.shortfalls import shortfalls
from heatsink_cad.search.stock_cautions import stock_cautions
from heatsink_cad.spec.design import ZERO_CELSIUS
from heatsink_cad.thermal.enclosure.state import box_state
from heatsink_cad.thermal.rating import Rating
from heatsink_cad.thermal.uncertainty import POOR_CONDUCTIVITY, Uncertainty

SOFTENING_MARGIN = 15.0  # K; by judgement
# K. By judgement: beyond this the air's properties are extrapolated, and aluminium alloys lose their temper.
MAX_CREDIBLE_TEMPERATURE = ZERO_CELSIUS + 200
LOW_EFFICIENCY = 0.4  # by judgement
# Pa. By judgement: few of the axial fans that cool electronics give more, even at no flow.
MAX_FAN_PRESSURE = 250.0


def cautions(candidate: Candidate, uncertainty: Uncertainty) -> list[tuple[str, str]]:
    """Each sentence with the spec key that it concerns."""
    rating, design, material = candidate.rating, candidate.grid.design, candidate.grid.route.material
    cooling, verdict = design.cooling, rating.verdict
    hottest = float(rating.hottest())
    hottest_c = f"{hottest - ZERO_CELSIUS:.0f} °C"
    found = [("cooling", warning) for warning in uncertainty.warnings]

    def note(key: str, sentence: str) -> None:
        found.append((key, sentence))

    if verdict.passes and uncertainty.high > verdict.r_sa_max:
        note(
            "goal.margin",
            f"The pass is within the uncertainty: the top of the band, {uncertainty.high:.3g} K/W, is "
            f"above the {float(verdict.r_sa_max):.3g} K/W allowed. "
            "Add margin, or check it with heatsink-cad verify.",
        )
    elif verdict.passes:
        for source, (_, top) in zip(design.sources, uncertainty.junctions, strict=True):
            if source.max_junction is not None and top > source.max_junction:
                note(
                    "goal.margin",
                    "The pass is within the uncertainty: the top of the band on the junction of "
                    f"{source.name}, {top - ZERO_CELSIUS:.1f} °C, is above its limit. Add margin.",
                )
                break
    if verdict.limited and math.isinf(verdict.r_sa_max):
        note(
            "sources",
            "By r_jb and r_ba, the board keeps the limits whatever the sink's R_sa, "
            "so no sink may be needed.",
        )
    if material.softening and hottest > material.softening - SOFTENING_MARGIN:
        where = "above" if hottest > material.softening else "near"
        limit = " That is a limit, so it fails." if where == "above" else ""
        softening = f"{material.softening - ZERO_CELSIUS:.0f} °C"
        note(
            "sink.material",
            f"The part reaches {hottest_c}, {where} the softening point of {material.name} "
            f"({softening}).{limit}",
        )
    elif hottest > MAX_CREDIBLE_TEMPERATURE:
        note("sources[0].power", f"The sink reaches {hottest_c}, far hotter than the model was checked at.")
    if rating.conductivity < POOR_CONDUCTIVITY:
        note(
            "sink.material",
            "Heat hardly spreads in this material, so the fast model is rough and its band is wider. "
            "Rely on the 3D conduction check of a full build.",
        )
    elif cooling.h is None and rating.conduction.surface_efficiency < LOW_EFFICIENCY:
        note(
            "sink.material",
            f"The surface is only {float(rating.conduction.surface_efficiency):.0%} efficient, so most of "
            "the fin stays cool. The model takes h at the mean temperature, which is less sure here.",
        )
    forced_flow, airflow = rating.transfer.forced_flow, cooling.airflow
    if forced_flow and airflow and not airflow.fan and forced_flow.pressure_drop > MAX_FAN_PRESSURE:
        key = "flow" if airflow.flow else "velocity"
        note(
            f"cooling.{key}",
            f"This {key} needs {float(forced_flow.pressure_drop):.0f} Pa across the sink, and few fans "
            f"give more than {MAX_FAN_PRESSURE:.0f} Pa. Give your fan's curve as cooling.fan, in place of "
            f"the {key}, to rate the sink on the air that it would really get.",
        )
    found += [("cooling.enclosure", sentence) for sentence in _of_enclosure(rating)]
    if rating.power <= 0:
        note(
            "cooling",
            "The sink's surroundings are so warm that it heats the board. R_sa then means nothing: read the "
            "temperatures.",
        )
    elif rating.r_sa <= 0:
        note("cooling", "The sink is cooler than the air from which R_sa is counted, so R_sa is negative.")
    if cooling.nearby and rating.transfer.ducted:
        note(
            "cooling.nearby",
            "A tight duct shields the sink, so nearby surfaces change only what its ends radiate.",
        )
    in_wall = cooling.enclosure and cooling.enclosure.sink_outside
    if cooling.back_exposed and not in_wall and rating.transfer.ducted:
        note("cooling.back", "A tight duct covers the mounting face, so the exposed back loses no heat.")
    elif cooling.back_exposed and not in_wall and not all(source.size for source in design.sources):
        note(
            "cooling.back",
            "A source with no size heats the whole mounting face, and is taken to leave all of it exposed. "
            "Give its size or package if it covers some.",
        )
    family = candidate.grid.family
    fins = design.sink.fins[candidate.grid.route.family]
    for count in family.counts:
        given, last = fins.sizes[count.name], count.searched[1]
        left_open = not (given.values or given.high or fins.gap or fins.pitch)
        if left_open and candidate.sink.dimensions[count.name] == last < count.limits[1]:
            note(family.path(count.name), f"The search stops at {last} {count.key}. Give a max to try more.")
    if design.underside or design.placement:
        found += _of_joints(candidate)
    if cooling.dust and candidate.sink.count > 1 and 2 * cooling.dust >= 0.9 * candidate.sink.least_gap:
        note("cooling.dust", "The dust fills the narrowest gaps between the fins.")
    if candidate.grid.route.shape:
        from heatsink_cad.search.shaped import shape_cautions

        return [*found, *shape_cautions(candidate)]
    if family.bought:
        return [*found, *stock_cautions(candidate)]
    for rule in holding_back(candidate.grid, candidate.sink, "fin_height") if design.clip else ():
        if rule.key == "mounting.clip.width":
            held = f"The clip channel's cutter holds the fins to {candidate.sink.fin_height / MM:g} mm."
            note(rule.key, f"{held} With taller fins: {rule.explain()}")
    return [*found, *shortfalls(candidate)]


def _of_joints(candidate: Candidate) -> list[tuple[str, str]]:
    from heatsink_cad.thermal.insulation import insulation
    from heatsink_cad.thermal.pad_stack import pad_stacks, stack_warnings

    design = candidate.grid.design
    pads = stack_warnings(pad_stacks(design, candidate.grid.route, candidate.rating))
    return [("sources", each) for each in (*pads, *(tab.warning for tab in insulation(design))) if each]


def _of_enclosure(rating: Rating) -> list[str]:
    box, enclosure = box_state(rating), rating.transfer.design.cooling.enclosure
    if box is None or enclosure is None:
        return []
    air, local = (f"{kelvin - ZERO_CELSIUS:.0f} °C" for kelvin in (box.air, float(rating.air_temperature)))
    if enclosure.sink_outside:
        sentence = (
            f"The air in the enclosure is at about {air}. The base is taken to be in full thermal contact "
            "with the wall; with a gasket, give the walls a low wall_conductivity."
        )
    elif air == local:
        sentence = f"The enclosure warms the air to {air}, and R_sa is counted from there."
    else:
        sentence = (
            f"The enclosure warms the air to {air} on average. R_sa is counted from {local}, which is what a "
            "typical sink feels of that air and of the walls."
        )
    return [sentence]

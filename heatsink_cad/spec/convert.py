"""A validated spec to a Design in SI units."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from heatsink_cad.catalog.finishes import FINISHES
from heatsink_cad.catalog.materials import MATERIALS
from heatsink_cad.spec import cooling_models as cooling_keys
from heatsink_cad.spec import models as keys
from heatsink_cad.spec.design import (
    ZERO_CELSIUS,
    Airflow,
    Cooling,
    CostSpec,
    Design,
    Enclosure,
    Fan,
    Goal,
)
from heatsink_cad.spec.fans import loss_coefficient, make_fan
from heatsink_cad.spec.inlets import check_inlet_air, fit_inlets
from heatsink_cad.spec.mistakes import Problem
from heatsink_cad.spec.mounting_models import Mounting
from heatsink_cad.spec.mountings import make_clip, make_holes
from heatsink_cad.spec.names import check_name
from heatsink_cad.spec.nearby import check_surfaces, make_surfaces, mounting_warnings
from heatsink_cad.spec.reading_notes import Notes
from heatsink_cad.spec.sinks import dimension_of, families_of, make_sink_spec
from heatsink_cad.spec.sources import make_sources, point
from heatsink_cad.spec.stock import read_stock
from heatsink_cad.spec.tolerances import Tolerances

_USUAL_WALL = "ABS"  # for the emissivity of walls that name no material
_SHINY = 0.5  # by judgement: an emissivity below which paint makes a large difference


def make_design(spec: keys.Spec, default_name: str, folder: Path | None, notes: Notes) -> Design:
    """Each part is tried whatever is wrong with another. Then every mistake so far is raised."""
    mistakes = notes.mistakes
    with mistakes.noted():
        name = notes.defaults["name"] = spec.name or default_name
        check_name(name)
    meeting = None
    if spec.has_board:
        from heatsink_cad.spec.meeting.meet import meet, on_board

        with mistakes.noted():
            meeting = meet(
                spec, _cooling(spec.cooling or cooling_keys.Cooling(), folder, Notes()), folder, notes
            )
            spec = meeting.spec
        if meeting is None:  # the sink's sizes and the sources' places follow from it
            mistakes.raise_any()
    with mistakes.noted():
        stock = read_stock(spec, folder, notes)
        sink = make_sink_spec(spec.sink_keys, stock, notes if spec.shaped else Notes())
    with mistakes.noted():
        sources = meeting.sources if meeting else make_sources(spec, notes)
    with mistakes.noted():
        cooling = _cooling(spec.cooling or cooling_keys.Cooling(), folder, notes)
    for side in ("width", "height"):
        with mistakes.noted():
            _check_duct(spec, side)
    with mistakes.noted():
        mounting = spec.mounting or Mounting()
        holes = make_holes(mounting.holes or [], notes)
    with mistakes.noted():
        goal = _goal(spec)
    mistakes.raise_any()
    bought_r_sa = spec.sink.r_sa if spec.sink else None
    cost = spec.cost or keys.Cost()
    notes.defaults["cost.rates"] = ""
    design = Design(
        name=name,
        ambient=spec.ambient + ZERO_CELSIUS,
        sources=sources,
        sink=sink,
        cooling=cooling,
        holes=holes,
        clip=make_clip(mounting.clip, sink) if mounting.clip else None,
        goal=goal,
        tolerances=mounting.tolerances.in_si() if mounting.tolerances else Tolerances(),
        shaped=spec.shaped,
        bought_r_sa=bought_r_sa,
        cost=CostSpec(cost.quantity, cost.rates.plain() if cost.rates else {}),
    )
    if meeting:
        design = on_board(design, meeting, notes)
    with mistakes.noted():
        design = fit_inlets(design, bool(spec.sink_keys.given("family")), notes)
    mistakes.raise_any()
    check_surfaces(design)
    notes.warnings += mounting_warnings(design)
    if spec.shaped and goal.minimize != "resistance" and not design.is_limited:
        notes.warnings.append(
            f"With no temperature limit, the least {goal.minimize} is that of the smallest sink. "
            "Give a source's `max_junction`, or `goal.max_sink`."
        )
    return design


def _cooling(cooling: cooling_keys.Cooling, folder: Path | None, notes: Notes) -> Cooling:
    with notes.mistakes.noted():
        check_inlet_air(cooling)
    loss, inlets = loss_coefficient(cooling.losses or ()), tuple(dict.fromkeys(cooling.inlet))
    airflow = _airflow(cooling, make_fan(cooling.fan, loss, folder, notes) if cooling.fan else None, notes)
    if "tips" not in inlets or not (airflow and airflow.fan and airflow.fan.size):
        notes.defaults["cooling.fan.mount"] = ""
    if inlets == ("tips",):
        notes.defaults["cooling.duct"] = ""
    ways: list[Any] = [
        way for word in cooling.orientation for way in (("up", "down") if word == "horizontal" else (word,))
    ]
    if "horizontal" in cooling.orientation:
        notes.warnings.append(
            "`horizontal` could be `up` or `down`, so the sink is rated in the worse of the two."
        )
    orientations = tuple(dict.fromkeys(ways))
    if cooling.enclosure or cooling.h or (airflow and airflow.duct != "open"):
        notes.defaults["cooling.nearby"] = "none"
    return Cooling(
        orientations=orientations,
        altitude=cooling.altitude,
        airflow=airflow and replace(airflow, loss=loss),
        inlets=inlets,
        h=cooling.h,
        back_exposed=cooling.back == "exposed",
        enclosure=_enclosure(cooling.enclosure, notes) if cooling.enclosure else None,
        dust=cooling.dust / 1e3,
        nearby=make_surfaces(cooling.nearby or (), orientations),
    )


def _airflow(cooling: cooling_keys.Cooling, fan: Fan | None, notes: Notes) -> Airflow | None:
    if not cooling.given("velocity", "flow", "fan"):
        notes.defaults |= dict.fromkeys(["cooling.duct", "cooling.inlet", "cooling.losses"], "")
        if not cooling.given("h"):
            notes.defaults["cooling.velocity"] = "still air"
        return None
    if isinstance(cooling.duct, cooling_keys.Duct):
        size = point([cooling.duct.width, cooling.duct.height])
        return Airflow(cooling.velocity, cooling.flow, fan, "sized", size)
    duct = notes.defaults["cooling.duct"] = cooling.duct or ("tight" if cooling.velocity is None else "open")
    if duct == "open" and not (cooling.velocity or cooling.flow or fan):
        return None  # a duct stays when its air stops; with none, this is plain still air
    return Airflow(cooling.velocity, cooling.flow, fan, "open" if duct == "open" else "tight")


def _check_duct(spec: keys.Spec, side: str) -> None:
    cooling, sink = spec.cooling, spec.sink_keys
    if not (cooling and isinstance(cooling.duct, cooling_keys.Duct)):
        return
    if not cooling.given("velocity", "flow", "fan") or any(each.axis == "z" for each in families_of(sink)):
        return  # no air is blown, or it runs along the axis and other dimensions face the duct
    stack = [sink.width] if side == "width" else [sink.base_thickness, sink.fin_height]
    room_mm, need_mm = getattr(cooling.duct, side), 1e3 * sum(dimension_of(size).smallest for size in stack)
    if room_mm < need_mm - 1e-6:
        problem = f"The duct's {side} is {room_mm:g} mm, but the sink needs {need_mm:g} mm."
        raise Problem(problem, "Make the duct larger, or write `duct: tight`.", "cooling", "duct", side)


def _enclosure(box: cooling_keys.Enclosure, notes: Notes) -> Enclosure:
    material = MATERIALS[box.material or _USUAL_WALL]
    conductivity = box.wall_conductivity or (
        material.conductivity if box.material else Enclosure.wall_conductivity
    )
    finish = FINISHES[box.finish or "bare"].on(material)
    emissivity = finish.emissivity if box.emissivity is None else box.emissivity
    notes.defaults["cooling.enclosure.wall_conductivity"] = f"{conductivity:g} W/mK"
    notes.defaults["cooling.enclosure.emissivity"] = f"{emissivity:g}"
    notes.defaults["cooling.enclosure.finish"] = "bare" if box.material and box.emissivity is None else ""
    if emissivity < _SHINY and not box.given("finish", "emissivity"):
        notes.warnings.append(
            f"The enclosure's walls are taken as bare {material.name}: {conductivity:g} W/mK, with an "
            f"emissivity of {emissivity:g}. A painted box runs cooler: for one, give `finish: painted`."
        )
    width, depth, height = (side_mm / 1e3 for side_mm in box.size)
    return Enclosure(
        size=(width, depth, height),
        vent_area=box.vent_area / 1e6,
        other_power=box.other_power,
        emissivity=emissivity,
        wall_thickness=box.wall_thickness / 1e3,
        wall_conductivity=conductivity,
        material=box.material,
        sink_outside=box.sink == "outside",
    )


def _goal(spec: keys.Spec) -> Goal:
    goal = spec.goal or keys.Goal()
    if goal.max_sink is not None and goal.max_sink <= spec.ambient:
        problem = (
            f"The limit of {goal.max_sink:g} °C is not above the ambient {spec.ambient:g} °C, "
            "so no sink can meet it."
        )
        raise Problem(problem, "Give the metal's temperature, not its rise.", "goal", "max_sink")
    return Goal(
        goal.minimize,
        goal.margin,
        max_sink=None if goal.max_sink is None else goal.max_sink + ZERO_CELSIUS,
        max_r_sa=goal.max_r_sa,
        max_mass=None if goal.max_mass is None else goal.max_mass / 1e3,
        max_cost=goal.max_cost,
        max_pressure_drop=goal.max_pressure_drop,
    )

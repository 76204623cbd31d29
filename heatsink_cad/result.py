"""A solution as plain data: `result.json`, and each line of `solve --json`."""

import math
from typing import TYPE_CHECKING, Any

from heatsink_cad.errors import HeatsinkError
from heatsink_cad.geometry.millimetres import in_mm as in_mm
from heatsink_cad.geometry.nearby import gap_to
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.geometry.spec_keys import spec_keys
from heatsink_cad.search.buy_or_make import BuyOrMake
from heatsink_cad.search.fan_figures import fan_figures
from heatsink_cad.search.inlets import inlet_of
from heatsink_cad.search.objectives import Candidate
from heatsink_cad.search.operating_curves import pressure_drop
from heatsink_cad.search.solution import Solution
from heatsink_cad.search.stock_notes import stock_notes
from heatsink_cad.spec.design import ZERO_CELSIUS, Surface
from heatsink_cad.thermal.air_losses import loss_pressure
from heatsink_cad.thermal.enclosure.state import box_state
from heatsink_cad.thermal.rating import Rating
from heatsink_cad.thermal.resistance_network import Limit
from heatsink_cad.version import VERSION

if TYPE_CHECKING:
    from heatsink_cad.verify.outcome import Outcome

Result = dict[str, Any]

RESULT_VERSION = 1
DIGITS = 8  # more than anyone needs, and few enough that rounding noise does not reach a diff


def exit_code(result: Result) -> int:
    return int(result["exit_code"]) if result["status"] == "error" else int(result["status"] == "fail")


def error_result(name: str, error: HeatsinkError) -> Result:
    keys = {"error": str(error), "exit_code": error.exit_code}
    return {"name": name, "status": "error", **keys, "warnings": []}


def sink_keys(candidate: Candidate) -> dict[str, Any]:
    """A candidate in the spec's own keys and units."""
    sink, grid = candidate.sink, candidate.grid
    shape = {"shape": grid.design.origin.data["sink"]["shape"]} if sink.parent else {}
    return spec_keys(sink.parent or sink, grid.route) | shape


def limit_keys(limit: Limit | None) -> dict[str, Any] | None:
    if limit is None:
        return None
    if limit.kind == "max_r_sa":
        return {"kind": limit.kind, "source": None, "limit_c": None, "limit_k_w": limit.r_sa}
    source = limit.source.name if limit.source else None
    return {"kind": limit.kind, "source": source, "limit_c": limit.temperature - ZERO_CELSIUS}


def solution_result(solution: Solution) -> Result:
    return _result(solution, solution.status, solution.warnings, solution.remedies) | {
        "conduction_3d": {"skipped": "Only a build runs this check."},
        "cfd": {"skipped": "Only verify runs this check."},
    }


def outcome_result(outcome: "Outcome") -> Result:
    from heatsink_cad.verify.conduction.problem import Skipped

    solution, conduction, cfd = outcome.solution, outcome.conduction, outcome.cfd
    result = _result(solution, outcome.status, outcome.warnings, outcome.remedies, outcome.derating)
    if isinstance(conduction, Skipped):
        result["conduction_3d"] = {"skipped": conduction.reason}
    else:
        rating = solution.rating
        result["conduction_3d"] = {
            "r_sa_k_w": conduction.r_sa,
            "sources": [
                source_keys(rating, index, rise) for index, rise in enumerate(conduction.source_rise)
            ],
            "hottest_sink_c": rating.hottest(conduction.hottest_rise) - ZERO_CELSIUS,
            "heat_in_w": conduction.heat_in,
            "heat_out_w": conduction.heat_out,
            "mesh_error": conduction.mesh_error,
            "elements": conduction.elements,
        }
    result["cfd"] = {"skipped": cfd.reason} if isinstance(cfd, Skipped) else cfd.summary()
    if outcome.exports.fit:
        from heatsink_cad.board_result import clearance_keys

        result["board"] |= clearance_keys(outcome.exports.fit)
    if shroud := outcome.exports.shroud:
        result["shroud"] = {"clearance_mm": shroud.clearance * 1e3, "volume_mm3": shroud.volume * 1e9}
    result["checks"] = [
        {"name": c.name, "passed": bool(c.passed), "detail": c.detail} for c in outcome.checks
    ]
    return plain(result)


def rating_figures(solution: Solution) -> dict[str, Any]:
    """The winner's figures that need no further rating, each with its unit in its name."""
    rating = solution.rating
    return {
        "r_sa_k_w": rating.r_sa,
        "r_sa_band_k_w": [solution.uncertainty.low, solution.uncertainty.high],
        "r_sa_max_k_w": rating.verdict.r_sa_max,
        "r_sa_target_k_w": rating.verdict.r_sa_target,
        "convection_w": rating.convection_heat,
        "radiation_w": rating.radiation_heat,
        "hottest_sink_c": rating.hottest() - ZERO_CELSIUS,
        "local_air_c": rating.air_temperature - ZERO_CELSIUS,
        "h_w_m2k": rating.h_convection,
        "fin_efficiency": rating.conduction.fin_efficiency,
        "surface_efficiency": rating.conduction.surface_efficiency,
        "wetted_area_mm2": rating.transfer.measures.wetted_area * 1e6,
        "mass_g": rating.mass * 1e3,
        "cost_usd": solution.winner.size("cost"),
    }


def _result(
    solution: Solution,
    status: str,
    warnings: tuple[str, ...],
    remedies: tuple[str, ...],
    derating: float = 1.0,
) -> Result:
    design, rating, winner = solution.design, solution.rating, solution.winner
    sources = [
        source_keys(rating, index)
        | {"junction_band_c": [end - ZERO_CELSIUS for end in solution.junction_band(index)]}
        for index in range(len(design.sources))
    ]
    on_board = {}
    if design.board_fit:
        from heatsink_cad.board_result import board_keys, pad_keys

        sources = [keys | {"pad": pad} for keys, pad in zip(sources, pad_keys(solution), strict=True)]
        on_board = {"board": board_keys(solution)}
    figures = rating_figures(solution) | {
        "band_parts": [
            {"name": part.name, "basis": part.basis, "r_sa_k_w": part.r_sa, "junction_k": part.junctions}
            for part in solution.uncertainty.contributions
        ],
        "governing_limit": limit_keys(rating.governing_limit()),
        "over_limits": [f"goal.{cap.key}" for cap in winner.over_caps],
        "sources": sources,
        **on_board,
        "orientation": rating.orientation,
        "max_power_w": solution.max_power,
        "time_constant_s": solution.warm_up.time_constant,
        **_forced_air(solution, derating),
        **_surroundings(solution, derating),
        "candidates": solution.choice.candidates,
        "candidates_rated_in_full": solution.choice.rated,
        "candidates_refined": solution.choice.refined,
        "search_complete": solution.choice.complete,
    }
    return {
        "name": design.name,
        "status": status,
        "sink": sink_keys(winner),
        "fins_standing": solution.part.fins_standing,
        **plain(figures),
        "families": [_family(best) for best in solution.choice.families],
        **_stock(solution),
        "bare_plate": solution.bare_plate and _family(solution.bare_plate),
        "warnings": [*warnings, *remedies],
        "remedies": list(remedies),
        "spec_sha256": design.origin.digest,
        "product_version": VERSION,
        "version": RESULT_VERSION,
    }


def source_keys(rating: Rating, index: int, rise: float | None = None) -> dict[str, Any]:
    sink, case, junction = (kelvin - ZERO_CELSIUS for kelvin in rating.temperatures(index, rise))
    source = rating.transfer.design.sources[index]
    return {
        "name": source.name,
        "at": [in_mm(coordinate) for coordinate in source.at],
        "junction_c": junction,
        "case_c": case,
        "sink_c": sink,
        "heat_w": source.power,
        "board_w": rating.board_heat(index, rise),
    }


def _forced_air(solution: Solution, derating: float) -> dict[str, Any]:
    forced_flow, stopped = solution.rating.transfer.forced_flow, solution.fan_stopped
    if forced_flow is None or stopped is None:
        return {}
    sources = [source_keys(stopped.rating, index) for index in range(len(solution.design.sources))]
    return {
        "pressure_drop_pa": pressure_drop(solution.rating),
        "losses_pa": loss_pressure(solution.rating.transfer),
        "flow_m3_s": forced_flow.flow,
        "velocity_m_s": forced_flow.velocity,
        "fan_stopped": {"r_sa_k_w": stopped.rating.r_sa, "sources": sources},
        **({"fan": fan} if (fan := fan_figures(solution, derating)) else {}),
        "inlet": inlet_of(solution.winner),
        "inlets": [_inlet(best) for best in (solution.winner, *solution.choice.other_inlets)],
    }


def _inlet(best: Candidate) -> dict[str, Any]:
    forced_flow = best.rating.transfer.forced_flow
    air = {"flow_m3_s": forced_flow and forced_flow.flow, "pressure_drop_pa": pressure_drop(best.rating)}
    return {"inlet": inlet_of(best), "status": best.status(), **_family(best), **air}


def _surroundings(solution: Solution, derating: float) -> dict[str, Any]:
    costs, sink = solution.surface_costs, solution.winner.sink
    nearby = [_surface(each, sink) for each in solution.design.cooling.nearby]
    for index, keys in enumerate(nearby):
        keys["r_sa_without_k_w"] = costs and costs.without_each[index].rating.r_sa
    return {
        "nearby": nearby,
        **({"without_nearby": _elsewhere(costs.without_any)} if costs else {}),
        **_enclosure(solution.rating),
        "if_installed": [
            {
                "name": setting.name,
                "status": setting.status(derating),
                "within_limits": setting.within_limits(derating),
                "nearby": [_surface(each, sink) for each in setting.surfaces],
                **_elsewhere(setting.candidate),
            }
            for setting in solution.usual_settings
        ],
    }


def _enclosure(rating: Rating) -> dict[str, Any]:
    if (box := box_state(rating)) is None:
        return {}
    figures = {"air_c": box.air - ZERO_CELSIUS, "vents_w": box.by_vents}
    if box.wall is None:
        return {"enclosure": figures | {"to_walls_w": rating.heats.to_box}}
    return {"enclosure": figures | {"wall_c": box.wall - ZERO_CELSIUS}}


def _surface(surface: Surface, sink: Sink) -> dict[str, Any]:
    """Its place, in the spec's own keys and units."""
    size = {"size": list(map(in_mm, surface.size))} if surface.size else {}
    return {"side": surface.side, "gap": in_mm(float(gap_to(surface, sink))), **size}


def _elsewhere(candidate: Candidate) -> dict[str, Any]:
    rating = candidate.rating
    sources = [source_keys(rating, index) for index in range(len(rating.links))]
    return {"orientation": rating.orientation, "r_sa_k_w": rating.r_sa, "sources": sources}


def _stock(solution: Solution) -> dict[str, Any]:
    """The keys that only a spec with profiles has."""
    choice, part, profile = solution.choice, solution.part, solution.part.route.profile
    if not (choice.stock or choice.ruled_out):
        return {}
    section = profile and {
        "name": profile.name,
        "mounting_face": profile.mounting_face,
        "mounting_face_mm": [[in_mm(float(x)) for x in span] for span in part.sink.face.spans],
        "area_mm2": profile.area * 1e6,
        "perimeter_mm": profile.perimeter * 1e3,
        "whole_part": part.sink.fins.given_solid(part.sink) is not None,
        "left_out": profile.left_out,
        "assumed": profile.notes,
    }
    return {
        "profile": plain(section),
        "ruled_out": [
            {"profile": each.grid.name, "fault": each.fault, "reason": each.problem}
            for each in choice.ruled_out
        ],
        "buy_or_make": solution.buy_or_make and _buy_or_make(solution.buy_or_make),
        "notes": stock_notes(solution),
    }


def _buy_or_make(both: BuyOrMake) -> dict[str, Any]:
    return {
        "quantity": both.quantity,
        "stock": _family(both.stock),
        "custom": _family(both.custom),
        "custom_pays_from": both.pays_from,
        "custom_that_pays": both.paying and sink_keys(both.paying),
    }


def _family(best: Candidate) -> dict[str, Any]:
    priced: dict[str, Any] = {}
    if any(route.profile for route in best.grid.design.sink.routes):
        priced = {"cost_usd": best.size("cost"), "status": best.status()}
    if profile := best.grid.route.profile:
        priced["price_estimated"] = profile.price_per_metre is None
    return {
        "sink": sink_keys(best),
        "fins_standing": best.fins_standing,
        **plain({"r_sa_k_w": best.rating.r_sa, "mass_g": best.rating.mass * 1e3} | priced),
    }


def plain(value: Any) -> Any:
    """Data that JSON can hold: NumPy's numbers become Python's, and an absent limit becomes null."""
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    value = value.item() if hasattr(value, "item") else value
    if isinstance(value, float):
        return float(f"{value:.{DIGITS}g}") if math.isfinite(value) else None
    return value

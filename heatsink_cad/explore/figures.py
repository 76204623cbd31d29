"""The numbers that the page shows for one sink, with their units in their names."""

from dataclasses import replace

import numpy as np

from heatsink_cad.explore.state import Data
from heatsink_cad.report.chains import Chain
from heatsink_cad.result import rating_figures
from heatsink_cad.search.axes import MM
from heatsink_cad.search.installed import among
from heatsink_cad.search.objectives import Candidate
from heatsink_cad.search.operating_curves import pressure_drop
from heatsink_cad.search.solution import Solution
from heatsink_cad.spec.design import ZERO_CELSIUS, Airflow
from heatsink_cad.thermal.conduction.fins import fin_efficiency
from heatsink_cad.thermal.enclosure.state import box_state
from heatsink_cad.thermal.rating import Rating, rate

PLATE_FOR_A_SUNFLOWER = 3 * MM  # by judgement
_M_L = np.geomspace(1e-3, 1e3, 4000)
_EFFICIENCIES = fin_efficiency(_M_L)


def figures_of(solution: Solution, rise: float) -> Data:
    """The page's figures. Those that `solve` gives too have its names."""
    rating, winner = solution.rating, solution.winner
    sink, forced_flow = winner.sink, rating.transfer.forced_flow
    plate = None if sink.family.bought or sink.parent else bare_plate_resistance(winner)
    limit = rating.sink_limit
    softens_first = limit and limit.kind == "softening" and limit == rating.governing_limit()
    return rating_figures(solution) | {
        "governing_softening_c": limit.temperature - ZERO_CELSIUS if limit and softens_first else None,
        "pressure_drop_pa": pressure_drop(rating) if forced_flow else None,
        "velocity_m_s": forced_flow.velocity if forced_flow else None,
        "gap_mm": sink.gap / MM if sink.count > 1 and sink.fin_height else None,
        "fins_standing": solution.part.fins_standing,
        "shed_w": heat_shed(winner, rise),
        "plate_k_w": plate,
        "without_nearby_k_w": among(winner, ()).rating.r_sa if solution.design.cooling.nearby else None,
        "over_caps": [f"The {cap.noun} is {cap.check(rating.transfer).detail}." for cap in winner.over_caps],
        "plate_gain": plate / rating.r_sa if plate is not None and rating.r_sa > 0 else None,
        "box_air_c": box.air - ZERO_CELSIUS if (box := box_state(rating)) else None,
    }


def heat_shed(candidate: Candidate, rise: float) -> float:
    """The power at which the mounting face under the sources is this far above the air."""
    rating, grid = candidate.rating, candidate.grid
    scales = rise / (rating.r_sa * rating.power - rating.offset) * np.geomspace(1 / 64, 64, 49)
    trials = rate(grid.design, grid.route, candidate.sink, power_scale=scales)
    rises = np.asarray(trials.r_sa * trials.power)
    if rises[0] > rise:  # a warm surface alone takes it that far
        return 0.0
    shift = np.minimum(np.min(trials.offset), 0)  # a cold one takes it below the air
    return float(np.exp(np.interp(np.log(rise - shift), np.log(rises - shift), np.log(trials.power))))


@np.errstate(divide="ignore")  # the passages between no fins have no area
def bare_plate_resistance(candidate: Candidate) -> float:
    """R_sa of the base alone, uncut. Forced air passes it at the same speed, with no duct."""
    design, sink, forced_flow = candidate.grid.design, candidate.sink, candidate.rating.transfer.forced_flow
    airflow = Airflow(velocity=float(forced_flow.velocity), duct="open") if forced_flow else None
    sources = tuple(replace(source, hole=None) for source in design.sources)
    cooling = replace(design.cooling, airflow=airflow)
    bare = replace(design, sources=sources, holes=(), clip=None, cooling=cooling)
    base = sink.base_thickness or PLATE_FOR_A_SUNFLOWER
    counts = {count.name: float(count.limits[0]) for count in sink.family.counts}
    plate = sink.resized(**counts, base_thickness=base, fin_height=0.0, fillet=0.0)
    return float(rate(bare, candidate.grid.route, plate).r_sa)


def source_figures(chain: Chain, rating: Rating) -> Data:
    """A source's temperatures, and the links from its junction to the air."""
    # Under a weak source the metal may be cooler than the mean surface: then nothing is spread.
    surface = min(chain.air + float(rating.surface_rise), chain.sink)
    nodes = {"junction": chain.junction, "case": chain.case, "sink": chain.sink, "surface": surface}
    drops = -np.diff([*nodes.values(), chain.air])
    rise, resistive = (
        max(np.abs(drops).sum(), 1e-12),
        chain.resistances[2] is not None and chain.sink_heat > 0,
    )
    links = {
        name: {"drop_k": drop, "share": drop / rise, "k_w": drop / chain.sink_heat if resistive else None}
        for name, drop in zip(("junction", "interface", "metal", "air"), drops, strict=True)
    }
    return {f"{name}_c": kelvin - ZERO_CELSIUS for name, kelvin in nodes.items()} | {
        "name": chain.source.name,
        "junction_band_c": [end - ZERO_CELSIUS for end in chain.band],
        "limit_c": chain.limit and chain.limit - ZERO_CELSIUS,
        "case_limit_c": chain.source.max_case and chain.source.max_case - ZERO_CELSIUS,
        "board_w": chain.board_heat if chain.source.board else None,
        "entry": chain.source.entry,
        "links": links,
    }


def efficiency_curve(efficiency: float) -> Data:
    """tanh(mL)/mL, and the mL of the plain fin that is as efficient as these, taper and hub included.

    >>> round(efficiency_curve(np.tanh(2) / 2)["ml"], 4)
    2.0
    """
    m_l = float(np.interp(-efficiency, -_EFFICIENCIES, _M_L))
    axis = max(3, np.ceil(1.15 * m_l)) * np.linspace(0, 1, 61) ** 1.5
    return {"ml": m_l, "curve": np.column_stack([axis, fin_efficiency(axis)]).round(4).tolist()}

"""Pedestals, pockets, windows, trim and turned patches in the fast model."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

from heatsink_cad.geometry.measures import measure
from heatsink_cad.geometry.shaping import shape_sink
from heatsink_cad.spec.design import Airflow, BoardPath, Cooling, Pulse, Surface
from heatsink_cad.thermal.calculation_sheet import calculation_sheet
from heatsink_cad.thermal.carved.air import Remains
from heatsink_cad.thermal.conduction import base_temperature
from heatsink_cad.thermal.pruning import Bounds
from heatsink_cad.thermal.rating import rate
from tests.geometry.undersides import MM, chip, fitted, keep_out, lopsided, random_fitted, rectangle

FIXED, DUCT = Cooling(h=60), Cooling(airflow=Airflow(velocity=2))


def rated(case, cooling=FIXED):
    design, route, sink = case
    return rate(replace(design, cooling=cooling), route, shape_sink(sink, design, route))


def rises(case, cooling=FIXED):
    return rated(case, cooling).conduction.source_rise


def test_a_pedestal_adds_about_its_column():
    flat, tall = (rated(fitted([chip("U", 3, 2, (5, 5), height)], standoff=9)) for height in (0, 8))
    column = 8 * MM / (tall.conductivity * (6 * MM) ** 2)  # it is half a millimetre wider each side
    assert 0.9 * column < tall.r_sa - flat.r_sa < column  # a wider foot spreads better


def test_a_groove_across_a_bar_adds_its_thin_stretch_and_two_constrictions():
    """Against the chain of three fins, with the constriction of a step from its conformal map."""
    groove = keep_out("G", rectangle(-25, 0, 10, 40), 3)
    sizes = {"width": 100, "length": 10, "base_thickness": 4, "count": 0, "fin_height": 0}
    cut, whole = (rated(fitted([chip("U", -46, 0, (8, 10), 0)], each, **sizes)) for each in ([groove], []))
    k, width, loss = cut.conductivity, 10 * MM, cut.loss.total / 0.1
    ratio = 1 / 4
    step = (1 + ratio**2) / ratio * math.log((1 + ratio) / (1 - ratio)) - 2 * math.log(
        4 * ratio / (1 - ratio**2)
    )

    def resistance(thin, constriction):
        admittance = 0.0
        for length, thickness, series in ((70, 4, constriction), (10, thin, constriction), (16, 4, 0)):
            endless, m = (
                math.sqrt(loss * k * width * thickness * MM),
                math.sqrt(loss / (k * width * thickness * MM)),
            )
            slope = math.tanh(m * length * MM)
            admittance = endless * (admittance + endless * slope) / (endless + admittance * slope)
            admittance /= 1 + admittance * series
        return 1 / (admittance + loss * 4 * MM)

    expected = resistance(1, step / (math.pi * k * width)) - resistance(4, 0)
    assert cut.r_sa - whole.r_sa == pytest.approx(expected, rel=0.06)


def test_a_sink_that_is_trimmed_to_half_is_the_shorter_sink():
    sizes = {"width": 60, "base_thickness": 3, "fin_height": 20}
    half = fitted([chip("U", 10, -35, (8, 8), 0)], trim=rectangle(0, -30, 90, 60), length=100, **sizes)
    short = fitted([chip("U", 10, -10, (8, 8), 0)], length=50, **sizes)
    assert rated(short).transfer.carving is None
    assert rises(half) == pytest.approx(rises(short), rel=0.03)  # its fins stop a wall short of the cut


@pytest.mark.parametrize("cooling", [FIXED, DUCT])
def test_a_quarter_turn_swaps_a_patchs_sides(cooling):
    turned, swapped, unturned = (
        rises(fitted([chip("U", 8, -10, size, 0, degrees)], base_thickness=2), cooling)
        for size, degrees in (((28, 4), 90), ((4, 28), 0), ((28, 4), 0))
    )
    assert abs(turned - swapped) < 0.2 * abs(unturned - swapped)


def test_a_slot_narrower_than_a_cell_still_parts_a_source_from_the_fins():
    def added(width):
        slot = [keep_out("W", rectangle(-60, 10, width, 90), math.inf)] if width else []
        return rated(fitted([chip("U", -80, 20, (8, 8), 0)], slot, width=200, length=100, count=20)).r_sa

    assert added(0) + 0.7 * (added(9) - added(0)) < added(3) < added(9)


def test_heat_from_one_source_to_another_is_the_same_both_ways():
    design, route, sink = lopsided()

    def alone(index):
        sources = tuple(replace(each, power=float(n == index)) for n, each in enumerate(design.sources))
        return rises((replace(design, sources=sources), route, sink))

    assert alone(0)[2] == pytest.approx(alone(2)[0], rel=2e-3)


@pytest.mark.parametrize("cooling", [Cooling(), DUCT])
def test_no_candidate_depends_on_the_others_and_an_impossible_one_does_not_raise(cooling):
    design, route, sink = lopsided()
    bases, widths = np.array([2.5, 4, 10], np.float32) * MM, np.array([[60], [52], [np.nan]], np.float32) * MM
    sinks = sink.converted(np.float32).resized(base_thickness=bases, width=widths)
    with np.errstate(all="ignore"):
        together = rated((design, route, sinks), cooling).r_sa
    alone = rated((design, route, sink.resized(base_thickness=2.5 * MM, width=52 * MM)), cooling).r_sa
    assert together.dtype == np.float32 and together[1, 0] == pytest.approx(alone, rel=1e-3)


@pytest.mark.parametrize("seed", range(9))
def test_the_bound_is_below_the_rating(seed):
    chance = random.Random(seed)
    design, part = random_fitted(seed, ("straight", "pin", "radial")[seed % 3], "cnc", neighbours=6)
    design = replace(design, cooling=(Cooling(), DUCT, Cooling(h=300))[seed // 3])
    route = replace(part.route, material=replace(part.route.material, conductivity=chance.choice([20, 200])))
    sinks = part.sink.resized(base_thickness=np.array([[3], [8]]) * MM, fin_height=np.array([4, 15, 40]) * MM)
    r_sa = rate(design, route, sinks).r_sa
    for ceiling in r_sa.min(), r_sa.max():
        bound = Bounds(design).min_resistance(route, sinks, measure(sinks, design, route), float(ceiling))
        assert np.all((bound <= r_sa) | (r_sa > ceiling)) and np.all(bound > 0.1 * r_sa)


def test_lanes_that_lose_their_fins_shed_nothing_and_in_a_duct_steal_the_air():
    even, halved = (Remains(np.array(lanes), 1.0, 1.0) for lanes in ([1.0, 1.0], [2.0, 0.0]))
    assert (even.supplied, halved.supplied) == (1, 0.5)
    assert even.forced_share(0.5, 0.75, True) == pytest.approx(0.5 / 0.75)  # half the NTU
    assert halved.forced_share(0.5, 0.75, False) == pytest.approx(0.5)
    assert halved.forced_share(0.5, 0.75, True) < 0.4


def test_in_still_air_a_sink_that_is_trimmed_to_half_its_width_is_near_the_narrower_sink():
    source, sizes = chip("U", 0, 0, (8, 8), 0), {"length": 80, "fin_height": 25}
    half = fitted(
        [replace(source, at=(-0.025, 0))], trim=rectangle(-38, 0, 80, 99), width=100, count=20, **sizes
    )
    narrow = fitted([source], width=48.1, count=10, **sizes)
    assert rises(half, Cooling()) == pytest.approx(rises(narrow, Cooling()), rel=0.1)


def test_a_brief_pulse_does_not_feel_the_pedestal_and_a_long_one_feels_all_of_it():
    def junction(height, pulse):
        source = chip("U", 0, 0, (5, 5), height, pulse=pulse)
        return rated(fitted([source], standoff=9)).temperatures(0)[2] - 298.15

    steady = junction(8, None) - junction(0, None)
    for period in (math.inf, 1e5):
        assert abs(junction(8, Pulse(1e-4, period)) - junction(0, Pulse(1e-4, period))) < 0.01 * steady
        assert junction(8, Pulse(5e3, period)) - junction(0, Pulse(5e3, period)) == pytest.approx(
            steady, rel=0.02
        )


def test_the_board_takes_more_heat_from_a_part_on_a_taller_pedestal():
    low, tall = (
        rated(fitted([chip("U", 0, 0, (4, 4), height, board=BoardPath(2, 10))], standoff=9))
        for height in (0, 8)
    )
    assert tall.board_heat(0) == pytest.approx(tall.conduction.source_rise[0] / 12, rel=1e-3)
    assert tall.board_heat(0) > 1.5 * low.board_heat(0)


def test_the_map_and_the_calculation_sheet_agree_with_the_rating():
    rating = rated(lopsided(), DUCT)
    x, y, rise = base_temperature(rating.conduction_inputs())

    def at(place):
        return rise[np.abs(y - place[1]).argmin(), np.abs(x - place[0]).argmin()]

    under = [at(source.at) for source in rating.transfer.design.sources]
    assert under == pytest.approx(rating.conduction.source_rise, rel=0.06)
    assert np.isnan(at((-15 * MM, -12 * MM))) and np.isnan(at((29 * MM, -24 * MM)))
    assert calculation_sheet(rating)["Fins and spreading"][-1].result == f"{float(rating.r_sa):.4g} K/W"


def test_a_board_that_is_moved_from_under_the_sink_stops_mattering():
    design, route, sink = fitted([chip("U", 0, 0, (8, 8), 0)])

    def beside(*surfaces):
        return rated((design, route, sink), Cooling(nearby=surfaces)).r_sa

    under, half, away = (beside(Surface("-y", 0.001, (0.06, 0.06), offset=(x, 0))) for x in (0, 0.03, 1))
    assert under > half > away == pytest.approx(beside(), rel=2e-3)

"""The stack of tolerances on each pad, and the insulator under a live tab."""

from dataclasses import replace
from pathlib import Path

import pytest

from heatsink_cad.catalog.interfaces import INTERFACES
from heatsink_cad.errors import SpecError
from heatsink_cad.search.solution import solve_design
from heatsink_cad.spec.loader import load_data
from heatsink_cad.thermal.insulation import insulation
from heatsink_cad.thermal.pad_stack import gaps_of, pad_stacks, stack_warnings
from tests.geometry.undersides import chip, fitted, landing

TOLERANCES = {"part": 0.1, "solder": 0.02, "bow": "0.2 %", "sink": 0.03, "pad": "10 %"}  # ±0.25 mm in all


def solved(interface, holes=True, **keys):
    source = {"name": "U1", "size": [10, 10], "height": 2, "power": 10, "interface": interface} | keys
    sink = {"family": "straight", "width": 60, "length": 50, "base_thickness": 4, "fin_height": 10}
    spec = {
        "board": {"holes": [{"at": [[20, 15]]}] if holes else []},
        "sources": [source],
        "sink": sink | {"straight": {"count": 6, "thickness": 2}},
        "cooling": {"h": 50},
        "mounting": {"tolerances": TOLERANCES},
    }
    solution = solve_design(load_data(spec))
    return pad_stacks(solution.design, solution.part.route, solution.rating), " ".join(solution.warnings)


def test_a_stack_worked_by_hand():
    (stack,), warnings = solved({"thickness": 1.45, "free_thickness": 2, "conductivity": 5})
    assert (stack.least_gap, stack.greatest_gap) == pytest.approx((1.2e-3, 1.7e-3))
    assert (stack.least_squeeze, stack.greatest_squeeze) == pytest.approx((1 - 1.7 / 1.8, 1 - 1.2 / 2.2))
    assert stack.worst_junction - stack.junction == pytest.approx(10 * 0.25e-3 / (5 * 1e-4))
    assert not stack.warnings and "squeezed" not in warnings


def test_the_pad_that_we_choose_is_the_thinnest_that_keeps_its_contact():
    (stack,), warnings = solved({"thickness": 0.5, "conductivity": 5})
    assert stack.chosen and stack.free_thickness == pytest.approx(1e-3)  # 0.75 mm, less 10 %, would not touch
    assert stack.least_squeeze > 0 and "squeezed by more than 50%" in warnings


def test_the_pad_that_a_warning_offers_clears_it():
    _, warnings = solved({"thickness": 0.5, "conductivity": 5})
    offered = dict(
        pair.split(": ") for pair in warnings.split("A soft pad with `")[1].split("`")[0].split(", ")
    )
    assert not solved(offered | {"conductivity": 5})[0][0].warnings


def test_a_pad_that_loses_contact_leaves_air_in_the_gap():
    (stack,), warnings = solved({"thickness": 0.9, "free_thickness": 1, "conductivity": 5}, max_junction=125)
    assert stack.least_squeeze < 0 and "may lose contact" in warnings and "above its limit" in warnings
    assert stack.worst_junction - stack.junction == pytest.approx(10 * 0.25e-3 / (0.029 * 1e-4))


def test_a_pad_of_the_catalogue_is_named_as_it_is_bought():
    (stack,), _ = solved("pad-2mm")
    assert (stack.free_thickness, stack.gap, stack.chosen) == (2e-3, 1.3e-3, False)


def test_grease_cannot_span_a_stack_but_a_sink_may_rest_on_one_part():
    (stack,), warnings = solved("grease")
    assert stack.least_squeeze is None and stack.least_gap < 0 and "bear on the part" in warnings
    assert solved("grease", holes=False)[0] == ()


def test_a_pad_is_thicker_as_bought_than_as_fitted():
    with pytest.raises(SpecError, match="thicker as bought"):
        solved({"thickness": 1, "free_thickness": 1, "conductivity": 5})


@pytest.mark.parametrize(
    ("tabs", "hole", "warned"),
    [
        ([("A", "grease"), ("B", "grease")], None, ["Q0", "Q1"]),
        ([("A", "grease"), ("A", "grease")], None, []),
        ([("", "grease"), ("", "grease")], None, ["Q0", "Q1"]),
        ([("A", "grease"), ("B", "mica")], None, []),
        ([("A", "grease"), ("B", "mica")], "GND", ["Q0"]),
        ([("GND", "grease")], "GND", []),
        ([("A", "grease")], "", ["Q0"]),
    ],
)
def test_a_live_tab_needs_an_insulator_if_the_sink_joins_it_to_another_net(tabs, hole, warned):
    sources = [
        chip(f"Q{n}", 12 * n, 0, (8, 8), 0, live=True, net=net, interface=INTERFACES[name])
        for n, (net, name) in enumerate(tabs)
    ]
    landings = [] if hole is None else [replace(landing("H1", 20, 20), net=hole)]
    design, _, _ = fitted([*sources, chip("U1", 0, 15, (5, 5), 0)], landings=landings)
    assert [each.source for each in insulation(design) if each.warning] == warned


def test_a_guessed_height_is_to_be_measured_and_not_met_with_a_thicker_pad():
    def warned(**board):
        source = {"ref": "U1", "power": 1, "interface": "gap-pad"}  # a BGA, of which some are twice as thick
        spec = {"board": {"file": "driver.kicad_pcb"} | board, "sources": [source]}
        design = load_data(spec, folder=Path(__file__).parents[2] / "designs")
        return " ".join(stack_warnings(gaps_of(design, design.sink.routes[0].process)))

    assert "Its height is a guess" in warned() and "A soft pad" not in warned()
    assert "guess" not in warned(heights={"U1": 1.2})

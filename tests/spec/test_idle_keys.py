"""A key either bears on the result, or is named in a warning or an error. One that is named has no effect."""

import copy
import random
import re

import pytest

from heatsink_cad.catalog.rates import RATES
from heatsink_cad.errors import SpecError
from heatsink_cad.explore.state import put
from heatsink_cad.geometry.part import make_part
from heatsink_cad.search.candidate_grid import grids_of
from heatsink_cad.search.cost import unit_cost
from heatsink_cad.search.objectives import Candidate
from heatsink_cad.search.operating_curves import pressure_drop
from heatsink_cad.search.solution import solve_design
from heatsink_cad.spec.board_models import Board
from heatsink_cad.spec.loader import load_data, load_text
from heatsink_cad.spec.models import Spec
from heatsink_cad.spec.profile_models import STOCK_KEYS, ProfileEntry
from heatsink_cad.spec.shape_models import ShapeKeys
from heatsink_cad.spec.source_models import Layer
from heatsink_cad.spec.unknown_keys import keys_under

SPECS_FOR_A_KEY = 3
FINS = {
    "straight": {"count": 6, "thickness": 2},
    "pin": {"size": 4, "columns": 5, "rows": 5},
    "radial": {"count": 10, "thickness": 2, "hub_diameter": 26},
}
BOX = {"size": [300, 300, 300]}
FOSTER = [[0.4, 0.01], [0.6, 0.5]]
# A value for each key that no random spec has already. A limit is one that the sink breaks.
VALUES = {
    "ambient": 33,
    "sources[1].power": 1.5,
    "sources[1].size": [7, 7],
    "sources[1].at": [-16, 0],
    "sources[1].r_jc": 1.01,
    "sources[1].r_cs": 0.7,
    "sources[1].interface": "mica",
    "sources[1].max_junction": 25.5,
    "sources[1].pulse": {"duration": 1, "period": 4},
    "sources[1].foster": FOSTER,
    "sources[1].efficiency": 0.3,
    "sources[1].max_case": 25.5,
    "sources[0].package": "TO-247",
    "sources[0].hole": "clearance",
    "cooling.orientation": "down",
    "cooling.altitude": 3000,
    "cooling.velocity": 1.1,
    "cooling.flow": 0.002,
    "cooling.fan": {"max_flow": 0.004, "max_pressure": 20},
    "cooling.losses": ["filter"],
    "cooling.h": 17,
    "cooling.duct": {"width": 110, "height": 90},
    "cooling.back": "exposed",
    "cooling.dust": 0.3,
    "cooling.enclosure": BOX | {"vent_area": 900},
    "cooling.nearby": [{"side": "tips", "gap": 6}],
    "cooling.nearby[0].side": "-x",
    "cooling.nearby[0].gap": 9,
    "cooling.nearby[0].size": [80, 80],
    "cooling.nearby[0].temperature": 45,
    "cooling.nearby[0].emissivity": 0.1,
    "cooling.enclosure.sink": "outside",
    "sink.material": {"conductivity": 90, "density": 2000},
    "sink.finish": {"emissivity": 0.5},
    "sink.width": 72,
    "sink.length": 58,
    "sink.diameter": 66,
    "sink.base_thickness": 7,
    "sink.fin_height": 17,
    **{f"sink.{family}.{name}": value + 1 for family in FINS for name, value in FINS[family].items()},
    "sink.pin.layout": "staggered",
    "sink.radial.hub": "open",
    "sink.min_gap": 30,
    "sink.fillet": 0.3,
    "sink.draft": 2,
    "sink.tip": "round",
    **{f"sink.shop.{name}": 30 for name in ("min_fin", "min_pin", "min_gap", "min_base", "min_wall")},
    **{f"sink.shop.max_height{name}": 0.5 for name in ("", "_to_thickness", "_to_pin", "_to_gap")},
    "sink.shop.max_fin": 1.6,
    "sink.shop.min_draft": 2.5,
    "sink.shop.cutter_radius": 1.3,
    "sink.shop.max_reach_to_neck": 0.1,
    "mounting.holes": [{"screw": "M3", "at": [[0, -20]]}],
    "mounting.clip": {"width": 9, "depth": 0},
    "sources[1].pulse.duration": 2,
    "sources[1].pulse.period": 3,
    "cooling.fan.max_flow": 0.005,
    "cooling.fan.max_pressure": 30,
    "cooling.fan.count": 2,
    "cooling.fan.speed": 0.6,
    "cooling.enclosure.material": "steel",
    "cooling.duct.width": 100,
    "cooling.duct.height": 80,
    "cooling.enclosure.size": [200, 200, 200],
    "cooling.enclosure.vent_area": 2000,
    "cooling.enclosure.other_power": 4,
    "cooling.enclosure.emissivity": 0.2,
    "cooling.enclosure.wall_thickness": 5,
    "cooling.enclosure.wall_conductivity": 50,
    "sink.material.conductivity": 120,
    "sink.material.density": 2500,
    "sink.material.price": 11,
    "sink.finish.emissivity": 0.3,
    "mounting.holes[0].screw": "M4",
    "mounting.holes[0].type": "countersink",
    "mounting.holes[0].at": [[10, -20]],
    "mounting.holes[0].depth": 3,
    "mounting.clip.width": 10,
    "mounting.clip.depth": 2,
    "mounting.clip.at": 13,
    **{f"mounting.tolerances.{name}": 0.03 for name in ("part", "solder", "bow", "sink", "pad")},
    "goal.margin": 0.3,
    "goal.max_sink": 25.5,
    "goal.max_r_sa": 0.01,
    "cost.quantity": 77,
    **{f"cost.rates.{name}": rate.value * 1.5 + 1 for name, rate in RATES.items()},
}
# Labels, choices of the search, and keys that are refused where they do not apply or are tested by case.
NOT_DRAWN = {
    *(f"sink.{key}" for key in (*STOCK_KEYS, "profile", "solid")),
    *(f"sink.{key}.{name}" for key in ("profile", "solid") for name in keys_under(ProfileEntry)),
    *("version", "name", "sources.name", "sink.material.name", "sink.finish.name"),
    *("sink.family", "sink.process", "sink.pin.shape", "goal.minimize"),
    *("sources.pulse.duty", "cooling.fan.curve", "cooling.fan.flow_unit", "cooling.fan.pressure_unit"),
    *("mounting.holes.pattern", "mounting.holes.inset", "mounting.clip.side"),
    *("sources.count", "sources.r_jb", "sources.r_ba", "sources.pulse.frequency"),
    *(f"sources.interface.{key}" for key in keys_under(Layer)),
    *("sink.r_sa", "sink.height", *(f"sink.{family}.{key}" for family in FINS for key in ("gap", "pitch"))),
    *("cooling.nearby.height", "cooling.fan.size", "cooling.enclosure.finish", "mounting.holes.diameter"),
    *("cooling.inlet", "cooling.fan.mount"),
    *(f"sink.shape.{key}" for key in keys_under(ShapeKeys)),  # tests/shapes/test_spec.py
    *(f"board.{key}" for key in keys_under(Board)),  # tests/meeting/test_keys.py
    *("sources.ref", "sources.height", "sources.angle"),
    *("goal.max_mass", "goal.max_cost", "goal.max_pressure_drop"),
    *("sink.shop.max_draft", "sink.material.softening", "sink.material.heat_capacity"),
}


def random_spec(chance):
    pick = chance.choice
    family = pick(list(FINS))
    processes = ["cnc", "cnc", "extrusion", "die-cast", "lpbf", "fdm", *["skived"] * (family == "straight")]
    sink = {"family": family, "process": pick(processes), "base_thickness": 6, family: dict(FINS[family])}
    sink |= {"diameter": 70} if family == "radial" and pick([0, 1]) else {"width": 70, "length": 70}
    sink |= {"fin_height": pick([20, 20, 20, 20, 0])}
    if family != "pin" and chance.random() < 0.15:
        sink[family]["count"] = 0
    if sink["process"] == "cnc":
        sink |= pick([{}, {"material": "copper"}])
    second = {"power": pick([2, 2, 0]), "size": [6, 6], "at": [-18, 0]}
    second |= pick([{}, {"r_jc": 1}, {"pulse": {"duration": 1, "duty": 0.5}}])
    holes = [{"screw": "M3", "at": [[0, 22]], "type": pick(["clearance", "tapped", "insert"])}]
    return {
        "sources": [{"power": 3, "package": "TO-220"}, second],
        "sink": sink,
        "cooling": pick([{}, {"h": 12}, {"velocity": 2}, {"flow": 0.003}])
        | pick([{}, {}, {"enclosure": BOX}]),
        "mounting": pick([{}, {}, {"holes": holes}, {"clip": {"width": 8, "depth": 2, "at": -22}}]),
        "goal": pick([{}, {"max_sink": 90}]),
    }


def outcome(data):
    """All that is worked out for the one sink, and the warnings. Nothing in the first echoes the spec."""
    design = load_data(data)
    (grid,) = grids_of(design)
    part = make_part(design, grid.route, grid.sinks())
    rating = Candidate.rated(grid, part.sink).rating
    figures = [
        rating.transfer.measures.volume,
        rating.air_temperature,
        pressure_drop(rating),
        rating.verdict.r_sa,
        rating.verdict.r_sa_target,
        *rating.conduction.source_rise,
        *(link.total for link in rating.links),
        unit_cost(part.sink, rating.transfer.measures, design, grid.route),
    ]
    found = [f"{float(figure):.9g}" for figure in figures], part.broken, part.warnings
    return found, design.origin.warnings


def named_keys(warnings):
    subjects = (text.partition(" no effect")[0] for text in warnings if " no effect" in text)
    return [key for subject in subjects for key in re.findall("`(.+?)`", subject)]


def holds(section, key):
    return f"{key}.".startswith((f"{section}.", f"{section}["))


def test_every_key_is_accounted_for():
    drawn = {re.sub(r"\[\d\]", "", key) for key in VALUES} | NOT_DRAWN
    assert [key for key in keys_under(Spec) if not any(holds(key, other) for other in drawn)] == []


@pytest.mark.parametrize("key", VALUES)
def test_a_key_has_an_effect_or_else_is_named(key):
    compared = 0
    for seed in range(60):
        data = random_spec(random.Random(f"{key} {seed}"))
        for section in (other for other in VALUES if other != key and holds(other, key)):
            put(data, section, copy.deepcopy(VALUES[section]))
        changed = copy.deepcopy(data)
        put(changed, key, VALUES[key])
        try:
            (before, _), (after, warnings) = outcome(data), outcome(changed)
        except SpecError:
            continue  # refused, as two kinds of air are
        named = named_keys(warnings)
        if key == "cooling.back" and before == after:
            assert key in dict(solve_design(load_data(changed)).keyed_warnings)  # the rating says why
        elif before == after:
            assert any(holds(each, key) or holds(key, each) for each in named), changed
        else:
            # A hub of no height still moves the rating of a bare disc by about 1 %.
            ghost_hub = not data["sink"]["fin_height"] and key.startswith("sink.radial.hub")
            assert ghost_hub or not any(holds(each, key) for each in named), changed
        if (compared := compared + 1) == SPECS_FOR_A_KEY:
            return
    pytest.fail("Too few of the random specs take this key.")


@pytest.mark.parametrize(
    ("parts", "key"),
    [
        ({"sink": "family: pin, diameter: 50"}, "sink.diameter"),
        ({"sink": "family: straight, fin_height: 0, straight: {gap: 4}"}, "sink.straight.gap"),
        ({"rest": "goal: {max_pressure_drop: 20}"}, "goal.max_pressure_drop"),
        ({"sink": "family: radial, diameter: 40, length: 40"}, "sink.width"),
        ({"sink": "family: [pin, radial], straight: {count: 5}"}, "sink.straight"),
        ({"sink": "min_gap: 1"}, "sink.min_gap"),
        ({"sink": "process: extrusion, pin: {shape: [round, square]}"}, "sink.pin.shape: round"),
        ({"source": "power: 5, pulse: {period: 1, duty: 100%}"}, "sources[0].pulse"),
        ({"rest": "mounting: {clip: {width: 4, depth: 0, side: mounting}}"}, "mounting.clip"),
        (
            {"sink": "base_thickness: 0", "rest": "mounting: {clip: {width: 4, depth: 0}}"},
            "mounting.clip",
        ),
    ],
)
def test_the_idle_key_alone_is_named(load, parts, key):
    design = load(**parts)
    assert named_keys(design.origin.warnings) == [key]
    assert design.clip is None


@pytest.mark.parametrize(
    "parts",
    [
        {"sink": "diameter: 40, pin: {size: 3}, radial: {count: 9}, shop: {min_fin: 1, min_pin: 2}"},
        {"sink": "family: radial, diameter: 50"},
        {"sink": "fin_height: 0, straight: {count: 0, thickness: 1}"},
        {"sink": "family: straight, fin_height: {max: 0}"},
        {"sink": "straight: {count: {max: 0}}"},
        {"sink": "fin_height: [0, 10], tip: round"},
        {"sink": "process: [cnc, fdm]", "rest": "cost: {rates: {fdm_rate: 3, cnc_setup: 9}}"},
        {"rest": "cooling: {h: 10, orientation: vertical, altitude: 0, duct: open}"},
        {"rest": "mounting: {clip: {width: 4, depth: 0}}"},
    ],
)
def test_a_key_that_bears_on_any_candidate_or_states_what_is_so_is_not_named(load, parts):
    assert load(**parts).origin.warnings == ()


def test_a_unit_for_a_fan_file_whose_values_have_their_own_is_named(tmp_path, spec):
    (tmp_path / "fan.csv").write_text("0 cfm,4\n38 cfm,0\n", encoding="utf-8")
    text = spec(rest="cooling: {fan: {curve: fan.csv, flow_unit: l/s, pressure_unit: mmH2O}}")
    assert named_keys(load_text(text, folder=tmp_path).origin.warnings) == ["cooling.fan.flow_unit"]

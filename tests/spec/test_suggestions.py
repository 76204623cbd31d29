"""A suggestion is the same thing spelt right. For anything else, the message says how to give it."""

import re
from itertools import permutations

import pytest

from heatsink_cad.catalog.finishes import FINISHES
from heatsink_cad.catalog.interfaces import INTERFACES
from heatsink_cad.catalog.materials import MATERIALS
from heatsink_cad.catalog.packages import PACKAGES
from heatsink_cad.catalog.screws import SCREWS
from heatsink_cad.errors import SpecError
from heatsink_cad.spec.key_advice import ADVICE
from heatsink_cad.spec.loader import load_data, load_text
from heatsink_cad.spec.models import Spec
from heatsink_cad.spec.typos import meant_by
from heatsink_cad.spec.unknown_keys import keys_under
from heatsink_cad.spec.value_types import Choice

SLOTS = {
    "source": lambda text: {"source": f"power: 5, {text}"},
    "sink": lambda text: {"sink": text},
    "goal": lambda text: {"rest": f"goal: {{{text}}}"},
    "cooling": lambda text: {"rest": f"cooling: {{{text}}}"},
    "hole": lambda text: {"rest": f"mounting: {{holes: [{{pattern: corners, {text}}}]}}"},
}


@pytest.fixture
def only_mistake(spec, refusal):
    def find(slot, text):
        (mistake,) = refusal(spec(**SLOTS[slot](text))).mistakes
        return mistake.remedy

    return find


@pytest.mark.parametrize(
    ("slot", "text", "words"),
    [
        *(
            ("source", f"package: {name}", "`size: [x, y]`")
            for name in ["TO-262", "SOT-23", "TO-202", "TO-5", "TO-92", "TO-251", "DDPAK"]
        ),
        *(
            ("source", f"interface: {name}", "`r_cs`")
            for name in ["insulator", "graphene", "sil-pad 900", "silicone", "gap"]
        ),
        *(
            ("sink", f"material: {name}", "conductivity")
            for name in ["6005", "6061-T4", "A360", "C122", "PET", "ASA", "beryllia"]
        ),
        *(
            ("sink", f"finish: {name}", "emissivity")
            for name in ["unanodized", "chrome", "plated", "printed"]
        ),
        *(("hole", f"screw: {name}", "No other size") for name in ["M3.5", "M10", "M1.6", "4-48", "10-24"]),
        ("sink", "process: 3d printed", "Metal is printed by lpbf"),
        ("sink", "process: stamped", "Use cnc"),
        ("sink", "process: sla", "Use cnc"),
        ("sink", "fin_height: {mid: 10}", "min, max and step"),
        ("sink", "shop: {max_gap: 3}", "keys here"),
        ("sink", "shop: {max_pin: 3}", "keys here"),
        ("sink", "weight: 30", "`goal.max_mass`"),
        ("sink", "pin: {count: 36}", "`columns` across the width and `rows`"),
        ("source", "r_ja: 62", "junction-to-case figure"),
        ("source", "r_jb: 8", "Add `r_ba`"),
        ("source", "r_ca: 8", "keys here"),
        ("source", "hole_diameter: 3", "keys here"),
        ("source", "material: copper", "keys here"),
        ("source", "r_jc: 1 K/mW", "K/W"),
        ("goal", "maximize: resistance", "only makes least"),
        ("goal", "min_sink: 20", "keys here"),
        ("cooling", "fan_speed: 60%", "keys here"),
    ],
)
def test_another_thing_is_not_suggested(only_mistake, slot, text, words):
    remedy = only_mistake(slot, text)
    assert words in remedy
    assert not re.search("Did you mean|indentation|elsewhere", remedy)


@pytest.mark.parametrize(
    ("slot", "text", "meant"),
    [
        ("source", "package: T0-247", "TO-247"),
        ("source", "package: STO-227", "SOT-227"),
        ("source", "interface: greese", "grease"),
        ("source", "interface: silcone pad", "silicone-pad"),
        ("source", "rjc: 1", "`r_jc`"),
        ("source", "max_juntcion: 125", "`max_junction`"),
        ("source", "r_jc_k/w: 1", "`r_jc`"),
        ("goal", "max_mas: 80", "`max_mass`"),
        ("sink", "material: coper", "C110"),
        ("sink", "material: Al 6O61", "6061-T6"),
        ("sink", "material: PTEG", "PETG"),
        ("sink", "finish: annodised", "anodized"),
        ("sink", "finish: {emisivety: 0.5}", "`emissivity`"),
        ("sink", "process: extrution", "extrusion"),
        ("sink", "process: extrusoin", "extrusion"),
        ("sink", "base_thikness: 3", "`base_thickness`"),
        ("sink", "tips: round", "`tip`"),
        ("goal", "max_mas: 80", "`max_mass`"),
        ("hole", "screw: M3, type: counterbor", "counterbore"),
        ("cooling", "orientaton: up", "`orientation`"),
        ("cooling", "orientation: verticle", "vertical"),
    ],
)
def test_a_slip_is_suggested(only_mistake, slot, text, meant):
    assert only_mistake(slot, text).startswith(f"Did you mean {meant}?")


def test_nothing_known_is_taken_for_another():
    """Were any one key or entry of the catalogue missing, none of the others would be offered for it."""
    keys = {key.rpartition(".")[2] for key in keys_under(Spec)} - {"hole", "heights"}  # `holes`, `height`
    groups = [{name: name for name in names} for names in (keys, SCREWS)]
    for table in (PACKAGES, INTERFACES, MATERIALS, FINISHES):
        groups.append({word: name for name, entry in table.items() for word in (name, *entry.aliases)})
    for group in groups:
        for typed, other in permutations(group, 2):
            assert group[typed] == group[other] or not meant_by(typed, {other: other}), (typed, other)


def test_advice_names_only_keys_that_exist():
    keys = {*keys_under(Spec), *(key.rpartition(".")[2] for key in keys_under(Spec))}
    named = {
        key
        for table in ADVICE.values()
        for text in table.values()
        for key in re.findall(r"`([a-z_.]+)[^`]*`", text)
    }
    assert named <= keys


def test_a_new_entry_outdates_its_advice():
    kind = Choice("interface", {"pad": ["thermal pad"]}, advice={"thermal pad": "Pads differ."})
    assert kind.read("Thermal Pad") == "pad"
    with pytest.raises(ValueError, match="Did you mean pad"):
        kind.read("thermal padd")


SOURCES, SINK = "sources:\n- power: 5\n", "sink:\n  width: 50\n  length: 50\n"


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        (SOURCES + SINK + "cooling:\n@velocity: 2", "  "),
        (SOURCES + "@r_jc: 2\n" + SINK, "  "),
        (SOURCES + "sink:\n@width: 50\n@length: 50", "  "),
        (SOURCES + SINK + "  straight:\n  @count: 5", "  "),
        (SOURCES + SINK + "  straight:\n    count: 5\n@thickness: 2", "    "),
        (SOURCES + SINK + "@ambient: 40", ""),
        (SOURCES + "@sink:\n  @width: 50\n  @length: 50", ""),
        (SOURCES + SINK + "  straight:\n    count: 5\n  @tip: round", ""),
    ],
)
def test_indentation_is_blamed_where_it_alone_mends_the_file(refusal, text, mended):
    load_text(text.replace("@", mended))
    mistakes = refusal(text.replace("@", "" if mended else "  ")).mistakes
    assert all("Check the indentation" in mistake.remedy for mistake in mistakes)


@pytest.mark.parametrize(
    ("text", "home"),
    [
        (SOURCES + SINK + "velocity: 2", "cooling.velocity"),
        (SOURCES + SINK + "  orientation: up", "cooling.orientation"),
        (SOURCES + SINK + "cooling: {altitude: 5}\nvelocity: 2", "cooling.velocity"),
        (SOURCES + SINK + "cooling: {ambient: 40}", "ambient"),
        (SOURCES + SINK + "cooling:\n  ambient: 40\n  velocity: 2", "ambient"),
        (SOURCES + "  ambient: 40\n- power: 5\n" + SINK, "ambient"),
        (SOURCES + SINK + "  count: 5\n  straight:\n    thickness: 2", "sink.straight.count"),
    ],
)
def test_a_key_in_the_wrong_section_is_no_matter_of_indentation(refusal, text, home):
    (mistake,) = refusal(text).mistakes
    assert f"`{home}`" in mistake.remedy
    assert "indentation" not in mistake.remedy


def test_data_has_no_indentation():
    with pytest.raises(SpecError, match=r"goes elsewhere: `cooling\.velocity`"):
        load_data({"sources": [{"power": 5}], "sink": {"diameter": 50}, "cooling": {}, "velocity": 2})


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("goal:\n  margin: 0.1\n    max_sink: 70", "Check the indentation"),
        ("goal:\n    margin: 0.1\n  max_sink: 70", "Check the indentation"),
        ("name: rev: 2", "quotes"),
        ("cooling: velocity: 2", "line of its own"),
        ("cooling\n  velocity: 2", "colon"),
        ("goal: {margin: 0.1}}", "bracket"),
        ("name: 'a' b", "quote"),
        ("name: - a", "quote"),
    ],
)
def test_broken_yaml_is_put_down_to_indentation_only_when_it_is(spec, refusal, text, words):
    remedy = refusal(spec(rest=text)).remedy
    assert words in remedy
    assert ("indentation" in remedy) == ("indentation" in words)

"""Packages, poses and heights, from footprints."""

from dataclasses import replace

import pytest

from tests.boards.test_reading import mm
from tests.boards.writer import (
    D2PAK,
    RESISTOR,
    TO_220_TAB_DOWN,
    TO_220_TAB_UP,
    TO_220_UPRIGHT,
    Footprint,
    board,
    box,
    chip,
    header,
    place,
    read,
)


def one(footprint, ref="U1", angle=0, side="top", heights=None, **keys):
    return read(board([place(footprint, ref, 30, 20, angle, side, **keys)]), heights).parts[0]


def renumbered(footprint, numbers):
    pads = [(number, *pad[1:]) for number, pad in zip(numbers, footprint.pads, strict=False)]
    return replace(footprint, pads=(*pads, *footprint.pads[len(pads) :]))


@pytest.mark.parametrize(("side", "y", "z"), [("top", 1, 1.6 + 20 - 2.825), ("bottom", -1, -20 + 2.825)])
def test_an_upright_tab_is_behind_its_leads_and_its_hole_follows_its_height(side, y, z):
    part = one(TO_220_UPRIGHT, side=side, heights={"U1": 20}, nets={"2": "DRAIN"})
    assert (part.pose, part.contact.normal, part.contact.along) == ("upright", (0, y, 0), (0, 0, y))
    assert part.contact.holes[0] == mm(32.54, -20 + 3.15 * y, z)
    assert (part.contact.live, part.contact.net, part.contact.doubt) == (True, "DRAIN", "")
    assert part.leads and part.lead_length > 0


@pytest.mark.parametrize(("numbers", "doubted"), [("GDS", False), ("132", False), ("321", True)])
def test_the_drawing_shows_the_tab_where_the_numbers_do_not(numbers, doubted):
    contact = one(renumbered(TO_220_UPRIGHT, numbers)).contact
    assert contact.normal == (0, 1, 0) and contact.doubt.startswith("U1: ") == doubted


def test_a_tab_that_nothing_shows_is_doubted():
    assert "which side" in one(replace(renumbered(TO_220_UPRIGHT, "GDS"), shapes=())).contact.doubt


@pytest.mark.parametrize("name", [TO_220_TAB_UP.name, "TO220"])
def test_a_tab_that_looks_away_from_the_board(name):
    part = one(replace(TO_220_TAB_UP, name=name), angle=90, side="bottom")
    assert (part.pose, part.contact.normal, part.contact.along) == ("tab_out", (0, 0, -1), (-1, 0, 0))
    assert part.contact.holes[0] == mm(30 - 16.66, -20 + 2.54, -4.4)
    assert part.holes[0].diameter == 6.5e-3 and bool(part.contact.doubt) == (name == "TO220")


def test_with_its_tab_down_a_part_offers_its_plastic():
    part = one(TO_220_TAB_DOWN)
    assert part.pose == "flat" and not (part.contact.metal or part.contact.live or part.contact.holes)
    assert part.contact.centre == mm(32.54, -20 + (3.81 + 13.06) / 2, 6) and part.contact.size == mm(10, 9.25)


def test_a_d2pak_with_no_drawing_is_placed_by_its_pads():
    assert one(replace(D2PAK, shapes=())).contact.centre == pytest.approx(one(D2PAK).contact.centre, abs=1e-4)


def test_a_body_is_trusted_from_the_fab_layer_down():
    shapes = ("Fab", box(-2, -1, 2, 1)), ("CrtYd", box(-3, -2, 3, 2)), ("SilkS", box(-2.1, -1.1, 2.1, 1.1))
    parts = [one(replace(chip(4, 2, "Own"), shapes=shapes[start:])) for start in range(4)]
    assert [part.body_origin for part in parts] == ["fab", "courtyard", "silkscreen", "pads"]
    assert [max(x for x, _ in part.body) for part in parts] == mm(32, 33, 32.1, 32)
    assert [bool(part.contact.doubt) for part in parts] == [False, True, True, True]


@pytest.mark.parametrize(
    ("name", "ref", "height", "origin"),
    [
        ("CP_Elec_6.3x7.7", "C1", 7.7, "name"),
        ("CP_Radial_D8.0mm_H11.5mm_P3.50mm", "C1", 11.5, "name"),
        ("CP_EIA-7343-31_Kemet-D", "C1", 3.1, "name"),
        ("QFN50P600X600X85-41N", "U1", 0.85, "name"),
        ("L_Bourns_SRN6045TA", "L1", 4.5, "name"),
        ("Box_Header_2x05x2.54mm_Straight", "J1", 9.1, "package"),
        ("TQFP-32_7x7mm_P0.8mm", "U1", 1.1, "package"),
        ("TO-252-2", "Q1", 2.3, "package"),
        ("SOT-23", "Q1", 1.2, "package"),
        ("Own", "U1", 2.4, "size"),
        ("SolderJumper-2_Open", "JP1", 0, "bare"),
    ],
)
def test_heights_by_name(name, ref, height, origin):
    found = one(chip(6, 6, name), ref).height
    assert (found.value, found.origin) == (pytest.approx(height / 1e3), origin)
    assert found.guessed == (found.tolerance > 0) == (height > 0) and found.why


def test_a_given_height_outranks_the_footprint_and_fits_the_part():
    part = one(chip(6, 6, "CP_Elec_6.3x7.7"), heights={"u1": 5}, extra="(attr smd dnp)")
    assert (part.height.value, part.height.guessed, part.has_body) == (5e-3, False, True)
    assert part.contact.centre == mm(30, -20, 6.6)


@pytest.mark.parametrize(
    ("keys", "fitted"),
    [({"extra": "(attr smd dnp)"}, False), ({"value": "10k DNP"}, False), ({"value": "SDNP12"}, True)],
)
def test_parts_that_are_not_fitted(keys, fitted):
    assert one(RESISTOR, "R1", **keys).has_body == fitted


def test_connectors_and_the_way_in():
    angled = replace(header(2), name="PinHeader_1x02_Horizontal", shapes=(("Fab", box(1.5, -1.3, 10, 3.8)),))
    pads = tuple((str(i), 5 * i, 0, 2, 2, 1.3) for i in (1, 2))
    terminal = Footprint("TerminalBlock_1x02", (("Fab", box(2, -4, 13, 4)),), pads)
    assert one(header(3), "J1", side="bottom").entry == (0, 0, -1)
    assert one(angled, "J1", 90).entry == (0, 1, 0)
    near_edges = read(board([place(terminal, "J1", 9, 6), place(terminal, "J2", 9, 34)])).parts
    assert [part.entry for part in near_edges] == [(0, 1, 0), (0, -1, 0)]
    assert not one(RESISTOR, "R1").connector


def test_a_heat_sink_is_no_package():
    sink = one(chip(30, 12, "Heatsink_for_TO-220"), "HS1")
    assert sink.is_sink and sink.package is None
    assert not one(replace(TO_220_UPRIGHT, name="TO-220_Vertical_Heatsink"), "Q1").is_sink
    sensor = place(header(2), "J9", 9, 9, value="Temp sensor heatsink", nets={"1": "NTC", "2": "GND"})
    assert not read(board([sensor])).parts[0].is_sink

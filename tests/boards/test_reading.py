"""Boards of every version, their outlines and their holes. Expected places are worked out by hand."""

import math

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from heatsink_cad.errors import SpecError
from tests.boards import writer
from tests.boards.writer import D2PAK, RESISTOR, Footprint, board, box, chip, holes, place, read

EDGE = "(layer Edge.Cuts) (width 0.1))"
PARTS = [
    place(D2PAK, "Q1", 20, 15, 90, nets={"2": "V (BAT)"}),
    place(chip(8, 5), "U1", 40, 25, 30, "bottom", value="DRV8302"),
    *holes((4, 4), (55, 33)),
]


def mm(*lengths):
    return pytest.approx([each / 1e3 for each in lengths], abs=1e-9)


def shape_mm(of):
    return shapely.transform(shapely.Polygon(of.outline, of.cut_outs), lambda points: points * 1e3)


@pytest.mark.parametrize("kicad", writer.VERSIONS)
def test_every_version_gives_the_same_board(kicad):
    ours = read(board(PARTS, thickness=1.0, kicad=kicad))
    q1, u1 = ours.parts
    assert shape_mm(ours).equals(shapely.box(0, -40, 60, 0)) and ours.thickness == 1e-3
    assert [(hole.name, hole.screw.name) for hole in ours.holes] == [("H1", "M3"), ("H2", "M3")]
    assert ours.holes[1].at == mm(55, -33)
    assert (q1.side, q1.package.name, q1.contact.net) == ("top", "D2PAK", "V (BAT)")
    assert q1.contact.centre == mm(20, -15 + 1.875, 1 + 4.4) and q1.contact.along == (0, 1, 0)
    assert (u1.side, u1.value, u1.angle) == ("bottom", "DRV8302", math.radians(30))
    assert u1.contact.centre == mm(40, -25, -0.9) and u1.contact.size == mm(8, 5)
    assert not ours.warnings


@given(st.floats(-360, 360).map(lambda angle: round(angle, 3)), st.sampled_from(["top", "bottom"]))
def test_a_lopsided_body_turns_and_flips(angle, side):
    corners = (0, 0), (6, 0), (0, 3)
    part = place(
        Footprint("Wedge", (("Fab", corners),), (("1", 1, 1, 1, 1, 0),) * 2), "U1", 30, 20, angle, side
    )
    body = shapely.Polygon([(x * 1e3, y * 1e3) for x, y in read(board([part])).parts[0].body])
    assert body.hausdorff_distance(shapely.Polygon([writer.on_board(part, *each) for each in corners])) < 1e-6
    assert body.exterior.is_ccw


def test_footprints_that_share_a_drawing_keep_their_pads_own_angles():
    pad = "(pad 3 smd rect (at 0 0 {}) (size 10 1) (layers F.Cu))"
    parts = [place(RESISTOR, f"R{i}", 30, 20, 90, extra=pad.format(turn)) for i, turn in enumerate((90, 0))]
    tall, wide = (shapely.Polygon(part.outline).bounds for part in read(board(parts)).parts)
    assert [tall[3] - tall[1], wide[2] - wide[0]] == mm(10, 10)


@pytest.mark.parametrize("kicad", [4, 5])
def test_renamed_copper_layers(kicad):
    assert read(board(PARTS, kicad=kicad, copper=("Oben", "Unten"))) == read(board(PARTS, kicad=kicad))


def test_the_transform_that_follows_kicad_10():
    text = board(PARTS, kicad=10).replace("20260206", "20260831")
    new = text.replace("(at 20 15 90)", "(transform (translate 20 15) (rotate 90) (scale 1 1))")
    assert new != text and read(new).parts == read(text).parts
    assert "newer than KiCad 10" in read(new).warnings[0]
    with pytest.raises(SpecError, match="scaled, which cannot be read"):
        read(new.replace("(scale 1 1)", "(scale 2 1)"))


HALF_DISC = f"(gr_line (start 10 20) (end 50 20) {EDGE}"


@pytest.mark.parametrize(
    ("shapes", "area", "top"),
    [
        (f"{HALF_DISC} (gr_arc (start 30 20) (end 10 20) (angle 180) {EDGE}", 200 * math.pi, 0),
        (f"{HALF_DISC} (gr_arc (start 30 20) (end 10 20) (angle -180) {EDGE}", 200 * math.pi, -20),
        (f"{HALF_DISC} (gr_arc (start 10 20) (mid 30 0) (end 50 20) {EDGE}", 200 * math.pi, 0),
        (f"{HALF_DISC} (gr_arc (start 10 20) (mid 30 40) (end 50 20) {EDGE}", 200 * math.pi, -20),
        (f"(gr_poly (pts (xy 30 20) (arc (start 50 20) (mid 30 40) (end 30 0))) {EDGE}", 300 * math.pi, 0),
        # Under this curve lie 3/5 of its chord times the height of its handles.
        (f"{HALF_DISC} (gr_curve (pts (xy 10 20) (xy 10 0) (xy 50 0) (xy 50 20)) {EDGE}", 480, -5),
        (f"(gr_circle (center 30 20) (end 30 5) {EDGE}", 225 * math.pi, -5),
        (f"(gr_rect (start 50 30) (end 10 10) {EDGE}", 800, -10),
        (f"(gr_rect (start 10 10) (end 50 30) (radius 5) {EDGE}", 700 + 25 * math.pi, -10),
    ],
)
def test_each_shape_of_outline(shapes, area, top):
    shape = shape_mm(read(board(outline=(), extra=shapes)))
    assert shape.area == pytest.approx(area, rel=2e-3) and shape.bounds[3] == pytest.approx(top, abs=0.03)


def test_an_outline_with_small_gaps_doubled_lines_and_a_score_line():
    text = board(PARTS).replace("(start 60 0) (end 60 40)", "(start 60.02 0.03) (end 60 40)")
    more = f"(gr_line (start 0 0) (end 60 0) {EDGE} (gr_line (start 30 0) (end 30 40) {EDGE}"
    ours = read(text.rstrip()[:-1] + more + ")")
    assert shape_mm(ours).area == pytest.approx(2400, abs=1) and not ours.warnings


def test_cut_outs_in_the_board_and_in_a_footprint():
    slot = place(Footprint("Slot", (("Edge.Cuts", box(0, 0, 6, 2)),)), "X1", 10, 30, 90, "bottom")
    circles = f"(gr_circle (center 30 30) (end 35 30) {EDGE} (gr_circle (center 50 5) (end 51.6 5) {EDGE}"
    ours = read(board([*PARTS[:2], slot], extra=circles))
    window, _ = sorted((shapely.Polygon(each) for each in ours.cut_outs), key=lambda each: each.area)
    assert window.bounds == mm(8, -30, 10, -24)
    (hole,) = ours.holes
    assert hole.at == mm(50, -5) and (hole.name, hole.screw.name) == ("hole 1", "M3")


def test_of_several_boards_that_with_the_parts_is_taken():
    others = f"(gr_rect (start 70 0) (end 200 90) {EDGE} (gr_rect (start -20 -20) (end 220 120) {EDGE}"
    ours = read(board([*PARTS, place(RESISTOR, "R1", 100, 9)], extra=others))
    assert shape_mm(ours).bounds == pytest.approx((0, -40, 60, 0)) and "several boards" in ours.warnings[0]


@pytest.mark.parametrize(
    ("name", "ref", "net", "screw"),
    [
        ("1pin", "1PIN", "", "M3"),
        ("MountingHole_3.2mm_Pad", "H1", "GND", "M3"),
        ("MountingHole_3.2mm_M2.5", "H1", "", "M2.5"),
        ("MountingHole_3.2mm_Pad", "J7", "+12V", None),
        ("SolderWire", "W1", "", None),
    ],
)
def test_a_mounting_hole_is_told_from_a_terminal(name, ref, net, screw):
    ours = read(board([place(Footprint(name, pads=(("1", 0, 0, 6, 6, 3.2),)), ref, 5, 5, nets={"1": net})]))
    assert [hole.screw.name for hole in ours.holes] == [screw] * bool(screw)
    assert [part.connector and part.has_body for part in ours.parts] == [True] * (not screw)


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("\n", " "),
        lambda text: text.replace("(", "( ").replace("( BAT", "(BAT"),
        lambda text: "# saved (by a script\n" + text,
        lambda text: text.replace("(general", '(gr_text 0.1" (at 1 1)) (gr_text "a \\") \\\\") (general'),
        lambda text: text.replace("(general", '(gr_text "a \\") \\\\") (general'),
        lambda text: text.replace("(general", '(gr_text "5 µF") (general').encode("cp1252"),
        lambda text: text.replace("fp_text reference", "fp_text reference locked"),
    ],
)
def test_the_same_board_saved_another_way(saved):
    text = board(PARTS, kicad=6)
    assert read(saved(text)) == read(text)


def test_a_ref_that_is_not_there_gets_the_nearest():
    ours = read(board([*PARTS, *(place(RESISTOR, f"R{n}", n, 9) for n in (1, 9, 12, 30, 30))]))
    assert ours.part("q1").ref == "Q1"
    assert [part.ref for part in ours.nearest("R11")] == ["R12", "R9", "R1"]
    for ref, words in ("DRV8302", "nearest are U1"), ("H2", "mounting hole"), ("R30", "2 parts called R30"):
        with pytest.raises(SpecError, match=words):
            ours.part(ref)

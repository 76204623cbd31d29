"""Each key of a board has its effect, or is refused with its remedy."""

import math

import pytest
from pytest import approx

from heatsink_cad.errors import SpecError
from heatsink_cad.spec.board_models import Board
from heatsink_cad.spec.loader import load_data, load_file, load_text
from tests.boards import writer
from tests.meeting.fitting import FINS, PAD, data_for, fitted, flat_parts, named, row

NO_FILE = """
board:
  keep_outs:
    - {name: C5, at: [20, 10], diameter: 8, height: 12}
    - {at: [-20, 0], size: [6, 20]}
    - {name: R1, corners: [[0, 15], [3, 15], [0, 18]], height: 0.5}
  holes: [{at: [[-20, -20], [20, 20]], screw: M2.5}]
sources:
  - {name: U1, size: [10, 6], at: [-5, 0], height: 3, power: 5, interface: {thickness: 0.5, conductivity: 5}}
  - {name: U2, size: [6, 4], at: [10, -8], angle: 120, height: 1, power: 1, r_cs: 2}
sink: {width: {max: 60}, length: 50}
"""
OVER = {
    "heights": {"c1": 4},
    "clearance": 1,
    "standoff": 8,
    "outline": "board",
    "at": [25, 20],
    "fins": 30,
    "holes": ["H1", "h4"],
    "screw": "M2",
    "keep_outs": [{"at": [30, 33], "size": 4, "height": 9}],
    "temperature": 60,
}
BEHIND = {"fins_from": 12, "tab_holes": "none"}


def test_every_key_is_tried():
    assert set(Board.model_fields) == {*OVER, *BEHIND, "file", "side", "step", "size", "leads"}


@pytest.mark.parametrize("key", [*OVER, *BEHIND])
def test_a_key_changes_the_design(key):
    parts, refs = (flat_parts(), "U1") if key in OVER else (row(), ["Q1", "Q2"])
    plain, changed = (fitted(parts, refs, board=board) for board in ({}, {key: (OVER | BEHIND)[key]}))
    shaping = ("underside", "sources", "sink", "cooling", "placement")
    assert any(getattr(plain, name) != getattr(changed, name) for name in shaping)
    assert load_data(changed.origin.data) == changed


def test_heights_and_keep_outs_need_no_file():
    design = load_text(NO_FILE)
    underside, (high, low) = design.underside, design.sources
    assert (underside.standoff, high.pedestal, low.pedestal) == approx((0.0035, 0, 0.0025))
    assert (low.size, math.degrees(low.angle)) == ((0.004, 0.006), approx(30))
    assert {each.name: each.top for each in underside.keep_outs} == approx({"C5": 0.009, "K2": math.inf})
    assert [(each.at, each.screw.name) for each in underside.landings] == [
        ((-0.02, -0.02), "M2.5"),
        ((0.02, 0.02), "M2.5"),
    ]
    assert design.sink.width.smallest > 0.045
    (board,) = design.cooling.nearby
    assert (board.side, board.gap, board.size, design.placement) == ("back", approx(0.0035), None, None)
    assert load_data(design.origin.data) == design


def test_the_base_rises_to_spare_a_pocket_but_not_for_a_tall_part():
    def standoff_mm(height):
        board = {"heights": {"U1": 1, "Q1": 0, "C1": height}}
        return fitted(flat_parts(), "U1", board=board, source={"interface": PAD}).underside.standoff * 1e3

    assert [standoff_mm(height) for height in (1, 4, 8)] == approx([2, 4.5, 2])


def test_a_keep_out_beside_a_file_is_where_kicad_shows_it():
    design = fitted(
        flat_parts("bottom"), "U1", board={"keep_outs": [{"at": [50, 10], "size": 2, "height": 20}]}
    )
    corners = named(design.underside.keep_outs, "K1").outline
    assert (min(x for x, _ in corners), max(y for _, y in corners)) == approx((-0.0215, 0.0115))


def test_only_the_guesses_that_matter_are_listed():
    fit = fitted(flat_parts(), "U1", board={"heights": {"U1": 3}}).board_fit
    assert [each.ref for each in fit.guesses_under(0.06, 0.04, 0.02)] == ["C1", "Q1"]
    assert [each.ref for each in fit.guesses_under(0.01, 0.04, 0.02)] == ["Q1"]
    given = fitted(flat_parts(), "U1", board={"heights": {"Q1": 4.4, "C1": 11}}).board_fit
    assert [(each.ref, each.is_source) for each in given.guesses_under(0.06, 0.04, 0.02)] == [("U1", True)]


def test_a_surface_on_the_boards_side_is_the_board():
    nearby = [{"side": "tips", "gap": 5}, {"side": "back", "gap": 30, "emissivity": 0.5}]
    design = fitted(flat_parts(), "U1", cooling={"nearby": nearby})
    _, board = design.cooling.nearby
    assert (board.gap, board.size, board.emissivity) == (design.underside.standoff, approx((0.06, 0.04)), 0.5)
    assert any("`cooling.nearby[1].gap` has no effect" in each for each in design.origin.warnings)


@pytest.mark.parametrize(
    ("keys", "key", "words"),
    [
        ({"refs": "U2"}, "sources[0].ref", "no part U2. The nearest are U1"),
        ({"refs": ["U1", "u1"]}, "sources[0].ref", "U1 is a source already"),
        ({"source": {"at": [1, 2]}}, "sources[0].at", "Remove `at`"),
        ({"source": {"hole": "tapped"}}, "sources[0].hole", "no screw hole"),
        ({"board": {"heights": {"C7": 3}}}, "board.heights.c7", "no part C7. The nearest are C1"),
        ({"board": {"side": "bottom"}}, "board.side", "Write `side: top`"),
        ({"board": {"holes": ["H9"]}}, "board.holes", "Its holes are H1, H2, H3 and H4"),
        ({"board": {"holes": [{"at": [23, 14]}]}}, "board.holes", "No boss fits .* from U1"),
        ({"board": {"screw": "M5"}}, "board.screw", "Use M3"),
        ({"board": {"fins": "normal"}}, "board.fins", "upright"),
        ({"board": {"size": 50}}, "board.size", "The file gives"),
        ({"board": {"holes": "all"}, "sink": {"width": 30, "length": 30}}, "sink.width", "at least"),
        ({"board": {"outline": "smaller"}, "sink": {"width": 70}}, "sink.width", "room for a width"),
        ({"board": {"file": "other.kicad_pcb"}}, "board.file", "No file can be read"),
    ],
)
def test_a_mistake_is_named_with_its_remedy(keys, key, words):
    with pytest.raises(SpecError, match=words) as error:
        fitted(flat_parts(), **({"refs": "U1"} | keys))
    assert error.value.key == key


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("name: U1,", "ref: U1,", "Remove `at`"),
        ("at: [10, -8], angle: 120", "count: 2", "cannot be placed for you"),
        ("height: 1, ", "", "height of its top"),
        ("board:", "board:\n  side: top", "applies to a board's file"),
        ("[0, 18]", "[6, 15]", "enclose nothing"),
        ("at: [20, 10]", "at: [10, -8]", "C5 stands over U2"),
        ("at: [10, -8]", "at: [2, 3]", "U2 overlaps U1"),
    ],
)
def test_a_mistake_with_no_file(old, new, words):
    with pytest.raises(SpecError, match=words):
        load_text(NO_FILE.replace(old, new))


def test_a_size_that_overhangs_is_kept_with_a_warning():
    design = fitted(flat_parts(), "U1", sink=FINS | {"width": 80, "length": 70})
    assert design.sink.width.values == (0.08,)
    assert any("overhangs the board" in each for each in design.origin.warnings)


def test_a_rating_alone_takes_only_the_packages():
    design = load_data(data_for(flat_parts(), "Q1", sink={"r_sa": 5}))
    assert (design.shaped, design.underside, design.sources[0].package.name) == (False, None, "D2PAK")


def test_the_digest_follows_the_board_and_a_damaged_one_is_named(tmp_path):
    spec = tmp_path / "spec.yaml"
    spec.write_text("board: {file: b.kicad_pcb}\nsources: [{ref: U1, power: 1}]\n")
    digests = set()
    for parts in (flat_parts(), flat_parts()[:-1]):
        board = writer.write(tmp_path / "b.kicad_pcb", parts)
        digests.add(load_file(spec).origin.digest)
    assert len(digests) == 2
    board.write_bytes(board.read_bytes()[:900])
    with pytest.raises(SpecError, match=r"spec.yaml:1: board.file: b.kicad_pcb"):
        load_file(spec)

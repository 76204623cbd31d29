"""The page with a board."""

import base64

import numpy as np
import pytest
import yaml

from heatsink_cad import SpecError, solve
from heatsink_cad.explore import answers, reseating
from heatsink_cad.explore.controls import controls_of
from heatsink_cad.explore.state import State
from heatsink_cad.explore.uploads import Upload, accepted
from tests.boards.small_board import FILE, small_board, small_board_spec
from tests.boards.writer import D2PAK, board, place
from tests.explore.test_answers import moved, one_by_one, state_of
from tests.specs import spec


@pytest.fixture(scope="module")
def state():
    return state_of(small_board_spec())


@pytest.fixture(scope="module")
def answer(state):
    return moved(state)


def uploaded(name, text):
    return accepted(Upload(name=name, content=base64.b64encode(text.encode()).decode()))


def test_no_control_is_offered_that_the_board_fixes(answer):
    controls = {each["key"]: each for each in answer["controls"]}
    assert not controls.keys() & {"sources[0].count", "sources[0].package", "cooling.nearby.back"}
    assert [name for name, _ in controls["sink.family"]["options"]] == ["straight", "pin"]
    heights = {key: (each["value"], each["guessed"]) for key, each in controls.items() if "heights" in key}
    assert heights["board.heights.C1"] == (11, True) and heights["board.heights.U1"] == (2, False)


def test_the_view_has_the_underside_and_puts_each_part_under_its_patch(answer):
    scene = answer["scene"]
    vertices = np.reshape(scene["bodies"][0]["vertices"], (-1, 3))
    assert {-3, -1, 0} <= set(vertices[:, 2].round(2))  # the bosses, and U2's pedestal
    into_sink = np.reshape(scene["board"]["into_sink"], (3, 4))
    sources = [each for each in scene["board"]["bodies"]["prisms"] if each[0] == "source"]
    for (_, _, top, *outline), (x, y, _, _, z, _) in zip(sources, scene["patches"], strict=True):
        centre = np.reshape(outline, (-1, 2)).mean(axis=0)
        assert into_sink @ [*centre, top, 1] == pytest.approx((x, y, z - 1), abs=0.01)  # under its pad
    assert scene["surfaces"] == []


def test_the_standoff_follows_a_height_until_it_is_set_by_hand(state):
    taller = ("board.heights.U1", 2.5)
    assert moved(state, taller)["board"]["standoff_mm"] == 3.5
    held = moved(one_by_one(state, ("board.standoff", 4)), taller)["board"]
    assert held["standoff_mm"] == 4 and [each["height_mm"] for each in held["pedestals"]] == [2, 0.5]


def test_the_spec_that_is_taken_away_names_the_board_and_gives_the_same_figures(state, answer, tmp_path):
    taken = answers.spec_answer(state)
    assert taken["needs"] == yaml.safe_load(taken["yaml"])["board"]["file"] == FILE
    (tmp_path / FILE).write_text(small_board(), encoding="utf-8")
    (tmp_path / "a.yaml").write_text(taken["yaml"], encoding="utf-8")
    assert solve(tmp_path / "a.yaml")["r_sa_k_w"] == pytest.approx(answer["figures"]["r_sa_k_w"])


def test_a_revision_keeps_the_sources_and_another_board_gets_its_own(state, monkeypatch):
    fixed = small_board_spec()["sink"]
    monkeypatch.setattr(reseating, "_open_sink", lambda state: fixed)  # which saves the search

    def dropped(start, *file):
        reply = uploaded(*file)
        return State(**answers.seat_answer(start, [(reply["key"], reply["file"])])["state"])

    assert dropped(state, "b.kicad_pcb", small_board("new")).spec["sources"] == state.spec["sources"]
    other = board([place(D2PAK, "U1", 20, 15), place(D2PAK, "U2", 40, 25, side="bottom")])
    found = dropped(state, "other board.kicad_pcb", other)
    assert found.get("name") == "other-board" and found.get("board.heights") is None
    (parts,) = (each for each in controls_of(found) if each["key"] == "board.parts")
    assert parts["options"] == [("", "U1"), ("=U2", "Cool U2 instead")]
    assert (
        State(**answers.seat_answer(found, [("board.parts", "=U2")])["state"]).design().board_fit.side
        == "bottom"
    )
    fewer = answers.seat_answer(state, [("board.parts", "-U2")])["state"]["spec"]["sources"]
    assert [source["ref"] for source in fewer] == ["U1"]


def test_a_damaged_board_and_a_step_file_with_no_board_are_refused():
    with pytest.raises(SpecError, match=r"a\.kicad_pcb"):
        uploaded("a.kicad_pcb", small_board()[:900])
    with pytest.raises(SpecError, match="needs a board"):
        answers.seat_answer(state_of(spec()), [(reseating.STEP, "0 a.step")])

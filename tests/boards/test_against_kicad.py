"""Against the figures and the STEP export of KiCad itself, which `python -m validation.boards` stores."""

import gzip
import json
from types import SimpleNamespace

import numpy as np
import pytest
import shapely
from scipy.spatial.transform import Rotation

from heatsink_cad.boards import step_bodies
from heatsink_cad.boards.step_frame import Solid
from heatsink_cad.cad.footprint import footprint_text, model_angles, where_to_place
from heatsink_cad.cad.mesh import Mesh
from heatsink_cad.errors import SpecError
from heatsink_cad.profiles.files import hold
from heatsink_cad.spec.underside import BoardFit, Placement
from tests.boards.writer import board, can, chip, place, read
from validation.boards.comparison import furthest, misses, upwards
from validation.boards.scene import CASES, DATA, LIFT, MODELS, PARTS

BOARD = (DATA / "lopsided.kicad_pcb").read_bytes()
STEP = gzip.decompress((DATA / "lopsided.step.gz").read_bytes())
KICAD = json.loads((DATA / "kicad.json").read_text())
HEIGHTS = {ref: max(box[5] for box in MODELS[kind]) + LIFT for kind, ref, *_ in PARTS if kind in MODELS}


@pytest.fixture(scope="module")
def solids():
    return step_bodies._solids(hold("a.step", STEP))


@pytest.fixture
def assembled(monkeypatch):
    """The board with these solids, which spares the kernel."""

    def with_solids(solids, text=BOARD):
        monkeypatch.setattr(step_bodies, "_solids", lambda file: solids)
        return step_bodies.with_bodies(read(text), hold("a.step", b""))

    return with_solids


def measured(of):
    return {part.ref: part.height.value * 1e3 for part in of.parts if part.height.origin == "step"}


def block(low, high, like):
    """A box, with the triangles of another."""
    corners = np.array([[x, y, z] for x in (0, 1) for y in (0, 1) for z in (0, 1)])
    return Solid(
        low + corners * np.subtract(high, low), next(s for s in like if len(s.points) == 8).triangles
    )


def test_places_and_outline_are_kicads():
    found = misses(BOARD, KICAD)
    assert found.footprints == len(PARTS) and found.place < 1e-5 and found.angle < 1e-9
    assert found.outline < 0.025  # both have chords for curves


def test_each_contact_lies_on_the_face_of_the_model_that_kicad_placed():
    ours, bodies = read(BOARD), read(BOARD, step=STEP).bodies
    for part in (part for part in ours.parts if part.package):
        contact, points = part.contact, np.vstack([each.points for each in bodies if each.ref == part.ref])
        axes = np.array([np.cross(contact.along, contact.normal), contact.along, contact.normal])
        local = (points - contact.centre) @ axes.T * 1e3
        face = local[local[:, 2] > local[:, 2].max() - 1e-3]
        middle = (face.min(axis=0) + face.max(axis=0)) / 2
        assert abs(middle[0]) < 1e-3, part.ref
        if part.pose == "upright":  # its place along the leads is a guessed height
            assert abs(middle[2]) < 1e-3 and np.ptp(face[:, 1]) > 15, part.ref
        else:
            assert abs(middle[1]) < 0.03 and np.ptp(face[:, 1]) > 5, part.ref


def test_heights_come_from_the_spec_then_the_step_file():
    ours = read(BOARD, {"C1": 9}, STEP)
    assert measured(ours) == pytest.approx({ref: HEIGHTS[ref] for ref in HEIGHTS if ref != "C1"})
    assert ours.part("C1").height.value == 9e-3 and {body.ref for body in ours.bodies} == set(measured(ours))
    assert not ours.warnings and not any(part.contact.doubt for part in ours.parts if part.package)


@pytest.mark.parametrize("angles", [(0, 0, 0), (-90, 0, 0), (180, 0, 90), (25, -70, 133)])
def test_the_board_is_found_in_any_frame(solids, assembled, angles):
    turn = Rotation.from_euler("xyz", angles, degrees=True)
    ours = assembled(
        [Solid(turn.apply(each.points) + np.array([7, -300, 12]), each.triangles) for each in solids]
    )
    assert measured(ours) == pytest.approx(HEIGHTS, abs=2e-3)
    assert ours.part("U2").contact.centre == pytest.approx(
        read(BOARD, step=STEP).part("U2").contact.centre, abs=1e-6
    )


def test_on_a_symmetric_board_the_parts_tell_the_frame(solids, assembled):
    text = board([place(chip(8, 8), "U1", 15, 10), place(can(8, 9), "C1", 40, 28, side="bottom")])
    boxes = [((0, -40, 0), (60, 0, 1.6)), ((11, -14, 1.6), (19, -6, 4)), ((36, -32, -7), (44, -24, 0))]
    boxes += [((50, -10, 1.6), (55, -5, 13.6)), ((0, -40, 1.6), (60, 0, 1.63))]  # a stray block, and the mask
    blocks = [block(*each, solids) for each in boxes]
    ours = assembled([Solid(each.points * (1, -1, -1), each.triangles) for each in blocks], text)
    assert measured(ours) == pytest.approx({"U1": 2.4, "C1": 7}, abs=0.04)
    (stray,) = (body for body in ours.bodies if not body.ref)
    assert stray.side == "top" and shapely.Polygon(stray.outline).bounds == pytest.approx(
        (0.05, -0.01, 0.055, -0.005)
    )


@pytest.mark.parametrize(("plate", "coat", "warned"), [(1.51, 0.045, False), (1.0, 0, True)])
def test_heights_are_from_the_boards_face_whatever_its_solid_measures(solids, assembled, plate, coat, warned):
    boxes = ((0, -40, 0), (60, 0, plate)), ((11, -14, plate + coat), (19, -6, plate + coat + 2))
    ours = assembled([block(*each, solids) for each in boxes], board([place(chip(8, 8), "U1", 15, 10)]))
    assert measured(ours) == pytest.approx({"U1": 2}) and bool(ours.warnings) == warned


def test_a_step_file_of_something_else_is_refused(solids, assembled):
    for content, words in (STEP[:9000], "cut short"), (BOARD, "not a STEP file"):
        with pytest.raises(SpecError, match=words) as caught:
            read(BOARD, step=content)
        assert caught.value.file == "test.step"
    with pytest.raises(SpecError, match=r"None of its solids is the bare board .* 60 × 40 × 1\.6 mm"):
        assembled(solids, board())


@pytest.mark.parametrize("name", CASES)
def test_the_footprint_is_that_which_kicad_put_on_the_placed_sink(name):
    sink, ours = KICAD["sinks"][name], read(BOARD)
    placement, (x, y, _, side) = Placement(**sink["placement"]), sink["place"]
    centroid = np.array(placement.to_board(np.array(sink["own_centroid"]) / 1e3)) * 1e3
    assert centroid == pytest.approx(sink["centroid"], abs=1e-4) and sink["miss"] < 1e-4
    assert furthest(upwards(sink["pads"]), [complex(*hole.at) * 1e3 for hole in ours.holes]) < 1e-3
    assert bool(sink["pads"]) == (placement.way == "over")

    fit = BoardFit(ours, side, placement, 0.0, 0.0, from_file=True)
    corners = np.array([[0.0, 0, 0], [9, 0, 0], [0, 9, 0], [0, 0, 9]])
    mesh = Mesh(corners, np.array([[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]]), np.arange(4))
    text = footprint_text(mesh, SimpleNamespace(name=name, holes=()), fit)
    assert len(sink["model"]) == 2 and all(line in text for line in sink["model"])
    assert f"X {x:g}, Y {y:g} mm" in where_to_place(fit)


@pytest.mark.parametrize("angles", [(10, 20, 30), (90, 0, -160), (35, 90, 0), (35, -90, 70)])
def test_a_models_angles_give_its_turn_back(angles):
    turn = Rotation.from_euler("xyz", angles, degrees=True).as_matrix()
    again = Rotation.from_euler("xyz", np.negative(model_angles(turn)), degrees=True).as_matrix()
    assert again == pytest.approx(turn, abs=1e-7)

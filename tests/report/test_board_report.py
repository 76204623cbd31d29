"""A board in the result, the terminal and the report."""

from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from heatsink_cad.board_result import clearance_keys
from heatsink_cad.cad.fit.records import Clearance, Fit
from heatsink_cad.cli.display import board_lines
from heatsink_cad.report import content
from heatsink_cad.report.board_bodies import COLOURS, board_meshes
from heatsink_cad.report.html import html_of
from heatsink_cad.report.markdown import markdown_of
from heatsink_cad.report.plots.style import plot_style
from heatsink_cad.report.render.shading import assembly
from heatsink_cad.report.render.view import Camera
from heatsink_cad.report.sections.board import board_names, board_section
from heatsink_cad.result import solution_result
from tests.boards.small_board import FILE, small_board_spec
from tests.report.outcomes import Page, box, markdown_page
from tests.specs import solved

ODD = "<b>R_sa*[x](y)|$"
PROOF = Fit((Clearance("U1", 0.0, True, False), Clearance("C1", 0.0006, False, False)), 4, "footprints")


@pytest.fixture(scope="module")
def solution():
    return solved(small_board_spec(value=ODD))


@pytest.fixture(scope="module")
def result(solution):
    found = solution_result(solution)
    found["board"] |= clearance_keys(PROOF)
    return found


def test_the_placement_takes_a_pedestal_to_its_part(result):
    """U2 is at (30, 12) in KiCad and 1 high, on a board of 1.6 and under a pad of 1."""
    board = result["board"]
    (pedestal,) = board["pedestals"]
    point = np.array([*pedestal["at"], -pedestal["height_mm"]]) @ board["placement"]["axes"]
    assert point + board["placement"]["origin"] == pytest.approx((30, -12, 3.6))
    assert (board["way"], board["file"], pedestal["sources"]) == ("over", FILE, ["U2"])
    assert [each["clears"] for each in board["windows"]] == [["C1"]]
    assert [each["ref"] for each in board["guessed_heights"]] == ["C1"]


def test_the_manual_has_every_key_and_the_terminal_the_least_clearance(result):
    manual = (Path(__file__).parents[2] / "docs" / "commands.md").read_text(encoding="utf-8")
    board, pad = result["board"], result["sources"][0]["pad"]
    lists = (board[key][0] for key in ("pedestals", "bosses", "windows", "guessed_heights", "clearances"))
    keys = [*board, *pad, *board["placement"], *(key for entry in lists for key in entry)]
    assert [key for key in keys if f"`{key}`" not in manual] == []
    assert pad["least_squeeze"] < 1 - 1 / 1.5 < pad["greatest_squeeze"]
    assert "1 pedestal, 2 bosses and 1 window. Least clearance 0.60 mm, to C1." in board_lines(result)


def test_the_report_lists_the_fit_and_keeps_the_boards_words_as_text(solution):
    vertices, triangles = box((-20, -15, 0), (20, 15, 10))
    outcome = SimpleNamespace(
        solution=solution, exports=SimpleNamespace(vertices=vertices, triangles=triangles, fit=PROOF)
    )
    fit = solution.design.board_fit
    with plot_style():
        section = board_section(outcome, fit, pictured=True)
    picture = section.blocks[2].items[0]
    summary = content.Summary("pass", "", "", [], picture, None, content.Facts([]), [])
    report = content.Report("", "", summary, [section], "", "", board_names(fit))
    for page in (Page(html_of(report)), markdown_page(markdown_of(report))):
        phrases = [
            "Pedestals",
            "U1 touches the base itself",
            "Pads and tolerances",
            "Guessed heights",
            ODD,
            FILE,
        ]
        assert [each for each in phrases if each not in page.text] == []
        assert len(page.images) == 5
    assert "&lt;b&gt;R_sa*" in html_of(report)


def test_the_bodies_are_closed_and_face_outwards(solution):
    def volume(vertices, triangles):
        return np.linalg.det(vertices[triangles]).sum() / 6

    meshes = board_meshes(solution.design.board_fit.board, ["U1", "U2"])
    volumes = {role: sorted(volume(*mesh) for mesh, own in meshes if own == role) for role in COLOURS}
    assert volumes["source"] == pytest.approx([5 * 5 * 1, 8 * 8 * 2])
    assert volumes["board"] == pytest.approx([(40 * 30 - 2 * np.pi * 1.6**2) * 1.6], rel=1e-3)


def test_in_an_assembly_the_nearer_body_hides_the_other():
    bodies = [(*box((-1, -1, 1), (1, 1, 2)), (200, 0, 0)), (*box((-3, -3, 0), (3, 3, 1)), (0, 200, 0))]
    pixels = np.asarray(assembly(bodies, Camera(0, 90), (60, 60)), int)
    assert [int(pixels[30, column].argmax()) for column in (30, 10)] == [0, 1]
    assert pixels[0, 0].tolist() == [255, 255, 255]

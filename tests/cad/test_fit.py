"""The solid with its underside, the proof that it fits its board, and the solid in the board's frame."""

from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest
import shapely

from heatsink_cad.boards.board import Body
from heatsink_cad.cad.bodies import underside
from heatsink_cad.cad.exports import MASS_TOLERANCE, write_exports
from heatsink_cad.cad.fit.distances import Surface, triangle_gaps
from heatsink_cad.cad.fit.obstacles import Obstacle
from heatsink_cad.cad.fit.placed import write_placed
from heatsink_cad.cad.fit.proof import prove_fit
from heatsink_cad.cad.solid import build_solid
from heatsink_cad.cad.tessellation import tessellate
from heatsink_cad.errors import StepError
from heatsink_cad.geometry.fins import make_sink
from heatsink_cad.geometry.part import make_part
from heatsink_cad.spec.loader import load_data
from tests.boards import writer
from tests.geometry.parts import clip
from tests.geometry.undersides import chip, fitted, lopsided, random_fitted, rectangle

HEIGHTS = {"U1": 1.5, "U2": 3.0, "L1": 4.5, "C1": 12}
PLACES = {"U1": (17, 14), "U2": (30, 27), "L1": (41, 13), "C1": (14, 28)}  # as KiCad shows them


@pytest.mark.parametrize(
    ("family", "process"), [("pin", "cnc"), ("straight", "cold-forged"), ("radial", "lpbf")]
)
def test_a_random_solid_has_the_rated_volume_and_stays_out_of_every_keep_out(family, process):
    design, part = random_fitted(1, family, process, neighbours=8)
    solid = build_solid(part)
    assert solid.Volume() * 1e-9 == pytest.approx(part.volume, rel=MASS_TOLERANCE / 2)
    metal = Surface(tessellate(solid).corners)
    for each in design.underside.keep_outs:
        outline = shapely.Polygon(np.multiply(each.outline, 1e3)).buffer(-0.03, join_style="mitre")
        assert (
            metal.gap(Obstacle(each.name, outline, (-50, min(each.top * 1e3 - 0.03, 99))).corners, 0.01) > 0
        )


def test_a_channel_is_rated_only_where_the_trim_leaves_metal():
    keys = {"trim": rectangle(-12, 0, 36, 50), "clip": clip(8, 2.5, at=10), "count": 0}
    part = make_part(*fitted([chip("U1", -10, -9, (8, 8), 1)], **keys))
    assert build_solid(part).Volume() * 1e-9 == pytest.approx(part.volume, rel=1e-3)


def test_pockets_that_are_stitched_in_are_those_that_are_cut(monkeypatch):
    part = make_part(*lopsided(count=0))
    cut = build_solid(part)
    monkeypatch.setattr(underside, "MAX_CUT", 0)
    assert len(underside._cavities(part.underside, part)[0]) == 2
    stitched = build_solid(part)
    assert stitched.Volume() == pytest.approx(cut.Volume(), rel=1e-7)
    assert tessellate(stitched).open_edges == 0


def test_the_distance_between_triangles_is_the_kernels():
    one, other = np.random.default_rng(5).uniform(-1, 1, (2, 25, 3, 3))
    faces = [
        [cq.Face.makeFromWires(cq.Wire.makePolygon(each.tolist(), close=True)) for each in group]
        for group in (one, other)
    ]
    expected = [a.distance(b) for a, b in zip(*faces, strict=True)]
    assert min(expected) < 1e-9 < max(expected)
    assert triangle_gaps(one, other) == pytest.approx(expected, abs=1e-6)


@pytest.fixture(scope="module", params=["top", "bottom"])
def built(request, tmp_path_factory):
    """A lopsided board, with the fins at an odd angle to it."""
    side, folder = request.param, tmp_path_factory.mktemp("fit")
    sizes = {
        "U1": writer.chip(7, 7),
        "U2": writer.chip(5, 8),
        "L1": writer.chip(6, 6),
        "C1": writer.can(6.3, 12),
    }
    parts = [writer.place(sizes[ref], ref, *at, angle=25, side=side) for ref, at in PLACES.items()]
    writer.write(folder / "b.kicad_pcb", [*parts, *writer.holes((8, 17), (43, 28))])
    pad = {"thickness": 0.5, "conductivity": 5}
    spec = {
        "board": {"file": "b.kicad_pcb", "side": side, "heights": HEIGHTS, "fins": 70, "outline": "board"},
        "sources": [{"ref": ["U1", "U2"], "power": 1, "interface": pad}],
        "sink": {"family": "straight", "process": "cnc"},
    }
    design = load_data(spec, folder=folder)
    sides = {"width": design.sink.width.largest, "length": design.sink.length.largest}
    sink = make_sink("straight", **sides, base_thickness=0.004, fin_height=0.006, count=4, thickness=0.002)
    part = make_part(design, design.sink.routes[0], sink)
    solid = build_solid(part)
    return design, part, solid, tessellate(solid).corners


def with_board(design, **changes):
    return replace(design, board_fit=replace(design.board_fit, board=replace(design.board, **changes)))


def with_height(design, ref, height_mm):
    """The board alone changes, so the keep-outs and the metal know nothing of it."""
    taller = replace(
        design.board.part(ref), height=replace(design.board.part(ref).height, value=height_mm / 1e3)
    )
    return with_board(design, parts=tuple(taller if each.ref == ref else each for each in design.board.parts))


def test_the_least_clearance_is_that_which_the_spec_asks_for(built):
    design, part, _, corners = built
    fit = prove_fit(corners, part, design)
    gaps = {each.name: each.gap * 1e3 for each in fit.clearances}
    assert fit.check.passed
    assert (fit.least.name, gaps["L1"]) == ("L1", pytest.approx(0.55, abs=0.06))
    assert gaps["U1"] == pytest.approx(gaps["U2"], abs=1e-3)
    assert 0.25 < gaps["U1"] <= 0.5
    assert gaps["the board"] == pytest.approx(HEIGHTS["U1"] + gaps["U1"], abs=1e-3)


@pytest.mark.parametrize(("ref", "height"), [("L1", 5.3), ("U1", 2.1)])
def test_the_proof_fails_for_a_part_that_is_taller_than_its_keep_out(built, ref, height):
    design, part, _, corners = built
    check = prove_fit(corners, part, with_height(design, ref, height)).check
    assert (check.passed, check.detail) == (False, f"it runs into {ref}")


def test_the_proof_checks_a_neighbour_that_is_another_heat_sink(built):
    design, part, _, corners = built
    taller = with_height(design, "L1", 6)
    sinks = tuple(replace(each, is_sink=each.ref == "L1") for each in taller.board_fit.board.parts)
    assert prove_fit(corners, part, with_board(taller, parts=sinks)).check.detail == "it runs into L1"


def test_the_proof_fails_for_a_mirrored_sink_and_for_one_that_is_too_low(built):
    design, part, _, corners = built
    assert not prove_fit(corners[:, ::-1] * (-1, 1, 1), part, design).check.passed
    assert prove_fit(corners - (0, 0, 0.1), part, design).check.detail == "it runs into the board"


def test_a_body_of_the_step_file_is_found_even_if_it_is_buried_whole(built):
    design, part, _, corners = built
    x, y, z = design.placement.to_board((*design.sources[0].at, 0.002))
    cube = Obstacle("", shapely.box(x, y, x + 5e-4, y + 5e-4), (z, z + 5e-4)).corners.reshape(-1, 3)
    body = Body("X9", design.board_fit.side, ((x, y),) * 3, 0.0, cube, np.arange(len(cube)).reshape(-1, 3))
    assert prove_fit(corners, part, with_board(design, bodies=(body,))).check.detail == "it runs into X9"
    overruled = prove_fit(corners, part, with_board(design, bodies=(replace(body, ref="L1"),)))
    assert overruled.check.passed
    assert "runs into L1 as the board's STEP file has it" in overruled.warnings[0]


def test_a_collision_fails_the_build(built, tmp_path):
    design, part, solid, _ = built
    with pytest.raises(StepError, match="it runs into L1"):
        write_exports(solid, part, with_height(design, "L1", 6), tmp_path)


def test_the_placed_step_stands_on_the_board_as_kicad_has_it(built, tmp_path):
    design, part, solid, _ = built
    write_placed(solid, part.name, design.placement, tmp_path / "placed.step")
    placed = cq.importers.importStep(str(tmp_path / "placed.step")).val()

    def metal_at(x, y, height):
        return placed.isInside((x, -y, 1.6 + height if design.board_fit.side == "top" else -height))

    for ref in ("U1", "U2"):
        assert [metal_at(*PLACES[ref], HEIGHTS[ref] + over) for over in (0.2, 0.55)] == [False, True]
    assert not metal_at(*PLACES["C1"], 5)
    assert [metal_at(8 + off, 17, 0.1) for off in (0, 2, 4)] == [False, True, False]

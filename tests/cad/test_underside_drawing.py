"""The drawing and the DXF of an underside. Expected figures are worked out from the inputs."""

import math
from dataclasses import replace

import ezdxf
import numpy as np
import pytest

from heatsink_cad.cad.drawing.sheets import lay_out
from heatsink_cad.cad.drawing.subject import Subject
from heatsink_cad.cad.drawing.underside_datum import UndersideDatum
from heatsink_cad.cad.drawing.underside_view import underside_views
from heatsink_cad.cad.solid import build_solid
from heatsink_cad.cad.tessellation import tessellate
from heatsink_cad.cad.underside_dxf import check_underside_dxf, write_underside_dxf
from heatsink_cad.geometry.part import make_part
from heatsink_cad.geometry.underside.regions import grown, turned_box
from heatsink_cad.geometry.underside.schedule import extent_of
from tests.cad.test_drawing import assert_nothing_overlaps
from tests.geometry.undersides import chip, fitted, keep_out, landing, lopsided, rectangle


def subject_of(design, route, sink):
    part = make_part(design, route, sink)
    return Subject(part, design, tessellate(build_solid(part)))


@pytest.fixture(scope="module")
def subject():
    return subject_of(*lopsided())


@pytest.fixture(scope="module")
def sheets(subject):
    return lay_out(subject)


def words_of(sheets):
    return "|".join(text.words for sheet in sheets for text in sheet.texts)


def test_each_pedestal_is_dimensioned_from_the_bosses_as_the_mill_sees_it(sheets):
    """The origin is H3, at (24, 20), and U runs against x. The bosses are 4 high."""
    words = words_of(sheets)
    assert "|PD1|U1|36|-14|11 × 9 AT -20°|1.5 ±0.05|" in words  # (-12, 6), 2.5 high, turned by 20°
    assert "|PD2|U2|22|-29|6 × 6|3 ±0.05|" in words  # (2, -9), 1 high
    assert "|ST1|U3|16|-6|" in words and "|5 ±0.05|" in words  # (8, 14), sunk by 1
    assert "|H2|49|-40|Ø6|4|" in words  # (-25, -20)
    assert "|PK1|L1|9|-26|" in words and "|C1|39|-32|" in words  # (15, -6) and (-15, -12)
    assert "60 × 50 × 20" in words  # with the bosses
    assert_nothing_overlaps(sheets)


def test_a_hole_in_a_boss_is_as_deep_from_its_face_in_the_section_as_in_the_table(subject, sheets):
    hole, words = subject.part.holes[0], words_of(sheets)
    depth = f"{hole.depth * 1e3 + 4:.3g}"
    assert f"DRILL Ø2.5 × {depth} DEEP" in words and f"|{depth}|" in words


def test_the_dxf_is_in_u_and_v_and_its_check_finds_a_mirrored_solid(subject, tmp_path):
    path = tmp_path / "a.dxf"
    assert write_underside_dxf(subject, path)[0].passed
    space = ezdxf.readfile(path).modelspace()
    (pedestal,) = space.query('*[layer=="PEDESTAL_2_5"]')
    assert np.mean(pedestal.get_points("xy"), axis=0) == pytest.approx((36, -14), abs=1e-3)
    bosses = sorted(tuple(each.dxf.center.vec2.round(3)) for each in space.query('*[layer=="BOSS_4"]'))
    assert bosses == [(0, 0), (49, -40), (49, 0)]

    mesh = subject.mesh
    mirrored = replace(mesh, vertices=mesh.vertices * (-1, 1, 1), triangles=mesh.triangles[:, ::-1])
    assert not check_underside_dxf(path, replace(subject, mesh=mirrored), UndersideDatum.of(subject)).passed


def test_thirty_small_pockets_each_have_a_tag_that_touches_nothing():
    places = [(-25 + 9 * (n % 6), -18 + 9 * (n // 6)) for n in range(30)]
    keep_outs = [keep_out(f"C{n}", rectangle(*at, 2, 3), 1 + n % 2) for n, at in enumerate(places)]
    crowded = subject_of(
        *fitted([chip("U1", 30, 0, (5, 5), 1)], keep_outs, [landing("H1", 30, 18)], width=72)
    )
    view = next(underside_views(crowded, UndersideDatum.of(crowded)))
    assert {f"PK{n}" for n in range(1, 31)} <= {text.words for text in view.texts}
    assert_nothing_overlaps([view.moved(30 - view.box.left, 20 - view.box.bottom)])


@pytest.mark.parametrize("degrees", [0, 20, -44, 90, 135.5])
def test_a_rounded_rectangle_is_recognised_at_any_turn(degrees):
    def outline(centre, size, angle, radius):
        return grown(turned_box(centre, np.subtract(size, 2 * radius), angle), radius)

    face = outline((0.003, -0.002), (0.009, 0.005), math.radians(degrees), 0.001)
    found = extent_of(face, 0.001)
    assert found.shape == "rectangle" and abs(found.angle) <= math.pi / 4
    assert outline(*found[1:]).symmetric_difference(face).area < 1e-4 * face.area
    assert extent_of(face.difference(turned_box((0.003, -0.002), (0.002, 0.002), 0)), 0.001).shape == "other"

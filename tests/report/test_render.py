import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heatsink_cad.report.render import raster
from heatsink_cad.report.render.shading import coloured, shaded
from heatsink_cad.report.render.view import Camera, View
from tests.report.outcomes import box

FROM_ABOVE = Camera(azimuth=0, elevation=90)


def joined(meshes):
    offsets = np.cumsum([0] + [len(vertices) for vertices, _ in meshes])
    triangles = [mesh[1] + offset for mesh, offset in zip(meshes, offsets, strict=False)]
    return np.vstack([vertices for vertices, _ in meshes]), np.vstack(triangles)


def nearest_by_barycentres(corners, width, height):
    columns, rows = np.meshgrid(np.arange(width) + 0.5, np.arange(height) + 0.5)
    points = np.stack([columns.ravel(), rows.ravel(), np.ones(width * height)])
    weights = np.linalg.solve(
        np.stack([corners[:, :, 0], corners[:, :, 1], np.ones((len(corners), 3))], 1), points
    )
    depths = np.where((weights > 0).all(axis=1), np.einsum("tc,tcp->tp", corners[:, :, 2], weights), -np.inf)
    return np.where(np.isfinite(depths).any(axis=0), depths.argmax(axis=0), -1).reshape(height, width)


@given(seed=st.integers(0, 10**6), batch=st.sampled_from([7, 200_000]))
def test_crossing_triangles_hide_each_other_as_a_pixel_by_pixel_test_says(seed, batch):
    corners = np.random.default_rng(seed).uniform(-10, 50, (12, 3, 3))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(raster, "BATCH", batch)
        nearest = raster.rasterise(corners, 40, 30)
    assert (nearest == nearest_by_barycentres(corners, 40, 30)).all()


def test_triangles_that_share_an_edge_through_pixel_centres_leave_no_crack():
    halves = np.array([[[0, 0, 0], [9, 0, 0], [9, 9, 0]], [[0, 0, 0], [9, 9, 0], [0, 9, 0]]])
    assert (raster.rasterise(halves, 9, 9) >= 0).all()


def test_a_cube_on_its_corner_covers_a_regular_hexagon():
    corner_on = Camera(azimuth=45, elevation=math.degrees(math.atan(1 / math.sqrt(2))))
    view = View(*box((0, 0, 0), (1, 1, 1)), corner_on, (400, 400), margin=0)
    assert (view.nearest >= 0).sum() == pytest.approx(3 * math.sqrt(3) / 2 * 200**2, rel=2e-3)


def test_the_picture_is_not_mirrored():
    view = View(*box((0, 0, 0), (1, 1, 1)), FROM_ABOVE, (100, 100), margin=0)
    origin, along_x, along_y = view.project(np.array([[0, 0, 0], [1, 0, 0], [0, 1, 0]]))
    assert along_x[0] > origin[0] and along_y[1] < origin[1]


def test_each_of_400_pins_shows_its_tip_and_hides_what_a_ray_says():
    places = [(5 * i, 5 * j) for i in range(20) for j in range(20)]
    bounds = np.array(
        [((-1, -1, -3), (98, 98, 0))] + [((x, y, 0), (x + 2, y + 2, 20)) for x, y in places], float
    )
    vertices, triangles = joined([box(*pair) for pair in bounds])
    camera = Camera(21, 33)
    view = View(vertices, triangles, camera, (600, 500), margin=0.02)
    body = np.append(view.triangles[:, 0] // 8, -1)[view.nearest]
    tips = view.project(np.array([(x + 1, y + 1, 20) for x, y in places])).astype(int)
    assert body[tips[:, 1], tips[:, 0]].tolist() == list(range(1, 401))

    origin, *steps = view.project(np.vstack([np.zeros(3), np.eye(3)]))
    pixels = np.random.default_rng(0).integers(0, (600, 500), (2000, 2))
    starts = np.linalg.solve((steps - origin).T, (np.c_[pixels + 0.5, np.zeros(2000)] - origin).T).T
    along = (bounds[None] - starts[:, None, None]) / camera.axes[2]
    enters, leaves = along.min(axis=2).max(axis=2), along.max(axis=2).min(axis=2)
    hits = np.where(enters < leaves, leaves, -np.inf)
    expected = np.where(np.isfinite(hits).any(axis=1), hits.argmax(axis=1), -1)
    assert (body[pixels[:, 1], pixels[:, 0]] == expected).all()


def test_an_outline_is_drawn_at_a_step_and_not_across_a_flat_face():
    vertices, triangles = joined([box((0, 0, 0), (10, 10, 1)), box((0, 0, 1), (5, 10, 4))])
    rows, columns = np.divmod(View(vertices, triangles, FROM_ABOVE, (100, 100), margin=0).edges(), 100)
    assert set(columns[(columns > 0) & (columns < 99)]) == {49, 50}
    assert set(rows) == set(range(100))


def test_a_field_changes_colour_where_its_value_does():
    vertices, triangles = box((0, 0, 0), (10, 10, 1))
    palette = np.array([(255, 0, 0), (0, 255, 0), (0, 0, 255)])
    image = np.asarray(coloured(vertices, triangles, vertices[:, 0] / 10, palette, FROM_ABOVE, (100, 100)))
    assert image[50, [10, 32, 36, 64, 68, 90]].argmax(axis=1).tolist() == [0, 0, 1, 1, 2, 2]


def test_a_shaded_part_has_three_tones_on_a_white_page():
    image = shaded(*box((0, 0, 0), (1, 1, 1)), (150, 150, 150), Camera(45, 35), (200, 200)).convert("L")
    top, left, right = (image.getpixel(at) for at in ((100, 55), (65, 120), (135, 120)))
    assert image.getpixel((0, 0)) == 255 > top > left > right > 40

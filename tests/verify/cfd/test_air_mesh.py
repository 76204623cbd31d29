"""The grid and its cut, against shapes whose answers are known exactly. None of this needs OpenFOAM."""

import math
from dataclasses import replace

import numpy as np
import pytest
import trimesh
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse
from scipy.sparse.linalg import cg

from heatsink_cad.geometry.fins import make_sink
from heatsink_cad.spec.loader import load_data
from heatsink_cad.verify.cfd.crossings import inside, is_mirrored
from heatsink_cad.verify.cfd.domain import lay_out
from heatsink_cad.verify.cfd.grid import affordable_density, grid_nodes
from heatsink_cad.verify.cfd.mesh import cut_mesh, middles, strides
from heatsink_cad.verify.cfd.results import Conditions
from tests.specs import spec

SINK = make_sink(
    "straight", width=0.05, length=0.05, base_thickness=0.003, fin_height=0.035, thickness=0.0015, count=7
)
SUNFLOWER = make_sink(
    "radial", diameter=0.04, base_thickness=0.0, fin_height=0.02, thickness=0.002, count=2, hub_diameter=0.01
)


def box(size, centre):
    return np.array(trimesh.creation.box(size).triangles) + centre


def comb():
    """SINK, with its fins a hair above the base so that no faces coincide."""
    fins = [box([0.0015, 0.05, 0.035 - 1e-8], [x, 0, 0.0205]) for x in np.linspace(-0.02425, 0.02425, 7)]
    return np.concatenate([box([0.05, 0.05, 0.003], [0, 0, 0.0015]), *fins])


def domain_of(corners, sink=SINK, orientation="vertical", sources=({"power": 5},), **cooling):
    design = load_data(spec(sources, cooling=cooling))
    powers = tuple(source.power for source in design.sources)
    return lay_out(design, sink, corners, Conditions(orientation, powers, 300.0, 50.0))


def even_mesh(corners, cells):
    domain = replace(domain_of(comb()), sides=[["open", "open"]] * 3)
    return cut_mesh(corners, domain, (np.linspace(-0.01, 0.01, cells + 1),) * 3)


@given(st.integers(0, 10_000))
@settings(max_examples=10)
def test_inside_agrees_with_a_turned_box(seed):
    turn = trimesh.transformations.random_rotation_matrix(np.random.default_rng(seed).random(3))[:3, :3]
    size, lines = np.array([0.013, 0.007, 0.002]), (np.linspace(-0.01, 0.01, 23),) * 3
    points = np.stack(np.meshgrid(*lines, indexing="ij"), -1)
    expected = (np.abs(points @ turn) < size / 2).all(-1)
    assert np.array_equal(inside(box(size, 0) @ turn.T, lines), expected)


def sphere_error(across, stepped=False):
    """Round a sphere of radius a, in a field that falls as a/r, the heat is 4 π a."""
    radius = 0.004
    mesh = even_mesh(np.array(trimesh.creation.icosphere(5, radius).triangles), across)
    wall, far, numbers = mesh.patches["sink"], mesh.patches["open"], mesh.numbers
    assert np.linalg.norm(wall.point, axis=1) == pytest.approx(radius, rel=2e-3)

    lower, axis = mesh.links
    cells, step = int(mesh.air.sum()), 0.02 / across
    pairs = (numbers[lower], numbers[lower + strides(mesh.air.shape)[axis]])
    links = sparse.coo_array((np.full(len(lower), step), pairs), shape=(cells, cells))
    to_wall, to_far = (
        (1 if stepped else wall.closeness) * np.divide(*mesh.sizes(wall)),
        np.divide(*mesh.sizes(far)),
    )
    on_wall = np.bincount(numbers[wall.cell], to_wall, cells)
    own = (links + links.T).sum(1) + on_wall + np.bincount(numbers[far.cell], to_far, cells)
    load = on_wall + np.bincount(
        numbers[far.cell], to_far * radius / np.linalg.norm(far.point, axis=1), cells
    )
    rise, _ = cg((sparse.diags_array(own) - links - links.T).tocsr(), load, rtol=1e-9)
    return abs(on_wall @ (1 - rise) / (4 * math.pi * radius) - 1)


def test_a_sphere_conducts_as_a_sphere_to_second_order():
    coarse, fine = sphere_error(16), sphere_error(32)
    assert fine < min(coarse / 3, 0.005)
    assert fine < sphere_error(32, stepped=True)


def test_a_fin_thinner_than_a_cell_is_a_wall_on_both_sides():
    mesh = even_mesh(box([0.0002, 0.012, 0.012], 0), 10)
    wall = mesh.patches["sink"]
    assert mesh.air.all()
    assert mesh.sizes(wall)[0].sum() == pytest.approx(2 * 0.012**2)
    assert np.abs(wall.point[:, 0]) == pytest.approx(0.0001)
    assert wall.normal[:, 0] == pytest.approx(np.sign(wall.point[:, 0]))


def test_air_that_is_shut_in_is_left_out():
    shell = np.concatenate([box([0.012] * 3, 0), box([0.008] * 3, 0)[:, ::-1]])
    assert even_mesh(shell, 10).air.sum() == 10**3 - 6**3


@pytest.mark.parametrize("density", [0.4, 1.3])
def test_flat_fins_are_meshed_exactly(density):
    domain = domain_of(comb())
    mesh = cut_mesh(comb(), domain, grid_nodes(comb(), SINK, domain, density))
    wall = mesh.patches["sink"]
    exact = 2 * 50 * 50 + 4 * 50 * 3 + 7 * 2 * (50 + 1.5) * 35
    assert domain.copies * mesh.sizes(wall)[0].sum() * 1e6 == pytest.approx(exact, rel=1e-4)
    assert wall.closeness == pytest.approx(1, abs=1e-3)
    _, apart = mesh.facing()
    assert apart == pytest.approx((0.05 - 7 * 0.0015) / 6)


def test_a_mesh_that_would_be_huge_is_thinned():
    domain = replace(domain_of(comb()), boundary_layer=1e-7)
    density = affordable_density(comb(), SINK, domain, 1.0)
    assert density < 1
    assert math.prod(map(len, grid_nodes(comb(), SINK, domain, density))) <= 1_500_000


def test_one_small_boss_breaks_a_mirror():
    boss = box([0.002, 0.002, 0.001], [0.004, 0, 0.0035])
    assert is_mirrored(comb(), 0)
    assert not is_mirrored(np.concatenate([comb(), boss]), 0)
    assert is_mirrored(np.concatenate([comb(), boss]), 1)


def test_a_round_shape_is_mirrored_though_its_facets_are_not():
    assert is_mirrored(np.array(trimesh.creation.cylinder(0.01, 0.02, sections=51).triangles), 0)


def at(x, y, power=5):
    return {"power": power, "size": [8, 8], "at": [x, y]}


@pytest.mark.parametrize(
    ("settings", "mirrors"),
    [
        ({"orientation": "vertical"}, [0]),
        ({"orientation": "up"}, [0, 1]),
        ({"orientation": "sideways"}, [1]),
        ({"orientation": "up", "sources": [at(10, 0)]}, [1]),
        ({"orientation": "up", "sources": [at(10, 5), at(-10, 5)]}, [0]),
        ({"orientation": "up", "sources": [at(10, 5), at(-10, 5, power=6)]}, []),
        ({"orientation": "up", "velocity": 2}, [0]),
        ({"orientation": "sideways", "velocity": 3}, [0]),
        ({"orientation": "sideways", "velocity": 0.2}, []),
    ],
)
def test_a_mirror_needs_the_part_the_sources_gravity_and_the_flow(settings, mirrors):
    assert domain_of(comb(), **settings).mirrors == mirrors


@pytest.mark.parametrize(("duct", "section"), [("tight", 50 * 38), ({"width": 70, "height": 45}, 70 * 45)])
def test_a_duct_carries_the_flow_of_the_spec(duct, section):
    domain = domain_of(comb(), flow=0.002, duct=duct)
    mesh = cut_mesh(comb(), domain, grid_nodes(comb(), SINK, domain, 0.3))
    area = domain.copies * mesh.sizes(mesh.patches["inlet"])[0].sum()
    assert area * 1e6 == pytest.approx(section)
    assert area * domain.speed == pytest.approx(0.002)
    duct_wall = mesh.patches["duct"]
    assert np.array_equal(duct_wall.closeness > 0, np.abs(duct_wall.point[:, 1]) < 0.025)


@pytest.mark.parametrize("base", [0.0, 0.002])
def test_a_tight_duct_round_a_radial_sink_is_a_tube(base):
    corners, sink = box([0.01, 0.01, 0.02], [0, 0, 0.01]), SUNFLOWER.resized(base_thickness=base)
    domain = domain_of(corners, sink, velocity=1, duct="tight")
    mesh = cut_mesh(corners, domain, grid_nodes(corners, sink, domain, 0.6))
    area = domain.copies * mesh.sizes(mesh.patches["inlet"])[0].sum()
    assert area == pytest.approx(math.pi * 0.02**2, rel=0.08)
    x, y, _ = np.meshgrid(*middles(mesh.nodes), indexing="ij")
    # Over a disc it is a shroud, and the air leaves it for the room.
    assert mesh.air[np.hypot(x, y) > 0.0201].any() == bool(base)
    assert domain.stream == [0, 0, -1 if base else 1]


def test_thin_air_has_the_pressure_of_the_standard_atmosphere():
    assert domain_of(comb(), altitude="3000 m").pressure == pytest.approx(70_110, rel=1e-3)


@pytest.mark.parametrize("tip", [0.0014, 0.0003])
def test_a_tapered_fin_has_a_plane_on_each_flank_and_lets_no_air_through(tip):
    corners = comb()
    fins = corners[12:].reshape(7, -1, 3)
    centres = np.linspace(-0.02425, 0.02425, 7)[:, None]
    fins[..., 0] = centres + (fins[..., 0] - centres) * np.where(fins[..., 2] > 0.03, tip / 0.0015, 1)
    domain = domain_of(corners)
    nodes = grid_nodes(corners, SINK, domain, 0.7)
    flanks = centres[4:6] + np.array([-1, 1]) * (0.0015 + tip) / 4
    assert np.abs(flanks.reshape(-1, 1) - nodes[0]).min(axis=1).max() < 1e-6
    assert domain.mirrors == [0]

    mesh = cut_mesh(corners, domain, nodes)
    (x, y, z), across = middles(nodes), mesh.links[0][mesh.links[1] == 0]
    i, j, k = np.unravel_index(across, mesh.air.shape)
    through = ((x[i] < centres) & (x[i + 1] >= centres)).any(axis=0)
    assert through.any()
    assert not (through & (np.abs(y[j]) < 0.025) & (z[k] > 0) & (z[k] < 0.038)).any()

"""Triangle meshes of a profile's metal and of the air round it.

The sizes suit quadratic elements, one or two across a fin or a gap. The constants are by judgement.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import shapely
from scipy.spatial import cKDTree

from heatsink_cad.profiles.profile import Profile
from heatsink_cad.thermal.section.mesh_delaunay import Limit, conforming

NOT_METAL = -1  # in `Mesh.edge`: the far boundary of the air, or a duct's wall
CACHED = 256  # profiles whose solutions are kept: more than a shelf holds
RESOLUTION = 2e-5  # of the profile's size: corners nearer than this are one
WELD = 2.0**-40  # m; a binary step, so that no round dimension falls halfway between two
MAX_STEP = 3.0  # in length, from one piece of wall to the next
CORNER = 0.18  # cells in the corners of a passage, over its width
NOTCH, SHARP = 0.3, 0.6  # heat crowds round the root of a fin: cells there over its thickness; and radians
FACE_CELLS = 24  # along a mounting face as wide as the profile
RAY_BLOCK = 100_000  # pairs of a ray and an edge that fit the processor's cache


@dataclass(frozen=True, eq=False)
class Mesh:
    """In m. The region lies to the left of every wall."""

    points: np.ndarray  # [point, x or z]
    triangles: np.ndarray  # [triangle, corner], anticlockwise
    walls: np.ndarray  # [wall, start or end]: the boundary, as indices of points
    edge: np.ndarray  # [wall]: the index into `Profile.edges` of the edge that it lies on, or NOT_METAL

    @cached_property
    def areas(self) -> np.ndarray:
        first, second, third = self.points[self.triangles.T]
        return np.asarray(cross(second - first, third - first) / 2)

    @cached_property
    def wall_lengths(self) -> np.ndarray:
        return np.asarray(np.hypot(*(self.points[self.walls[:, 1]] - self.points[self.walls[:, 0]]).T))

    @cached_property
    def wall_normals(self) -> np.ndarray:
        """[wall, x or z], of unit length, into the region."""
        return left_normals(self.points[self.walls])


def cross(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    return np.asarray(first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0])


def left_normals(edges: np.ndarray) -> np.ndarray:
    along = edges[:, 1] - edges[:, 0]
    return np.asarray(along[:, ::-1] * [-1, 1] / np.hypot(*along.T)[:, None])


def extent_of(profile: Profile) -> float:
    """The larger side of the envelope, in m."""
    return float(max(np.ptp(profile.x_range), np.ptp(profile.z_range)))


@lru_cache(CACHED)
def metal_of(profile: Profile) -> shapely.Polygon:
    return shapely.Polygon(np.array(profile.outline), [np.array(void) for void in profile.voids])


def metal_mesh(profile: Profile, fineness: float = 1.0, limit: Limit | None = None) -> Mesh:
    """The metal. Heat runs along a fin, so its cells are long; they are shorter along the mounting face."""
    size = extent_of(profile) / 6 / fineness
    sizes = np.where(profile.in_mounting_face, size * 6 / FACE_CELLS, size)
    return mesh_of(metal_of(profile), profile, sizes, size, 8 / fineness, limit, (NOTCH / fineness, -1))


def air_mesh(
    profile: Profile, within: shapely.Geometry | float, size: float | None = None, fineness: float = 1.0
) -> Mesh:
    """The air in every passage and tunnel, and round the metal as far as `within`.

    That is a polygon, which may touch or cut the metal, or else a margin in m round the envelope. No piece of
    the metal's wall is longer than `size`, in m, or much longer than its passage is wide.
    """
    if not isinstance(within, shapely.Geometry):
        (left, right), (low, high) = profile.x_range, profile.z_range
        within = shapely.box(left - within, low - within, right + within, high + within)
    sizes = np.full(len(profile.edges), (size or extent_of(profile) / 12) / fineness)
    far = max(sizes[0], within.length / 24 / fineness)
    return mesh_of(shapely.difference(within, metal_of(profile)), profile, sizes, far, 1.5 / fineness)


def passage_mesh(profile: Profile, within: shapely.Geometry) -> Mesh:
    """As `air_mesh`, with short cells in the corners, where flow along a short passage has no parabola."""
    sizes, air = (
        np.full(len(profile.edges), extent_of(profile) / 12),
        shapely.difference(within, metal_of(profile)),
    )
    return mesh_of(air, profile, sizes, sizes[0], 0.7, notch=(CORNER, 1))


def mesh_of(
    region: shapely.Geometry,
    profile: Profile,
    sizes: np.ndarray,
    far: float,
    slender: float,
    limit: Limit | None = None,
    notch: tuple[float, int] | None = None,
) -> Mesh:
    """Any region beside a profile or in it.

    A wall is no longer than `sizes` on each edge of the profile, than `far` elsewhere, or than `slender`
    times the region's width. `notch` is the same for one at a sharp corner, and the sign of those corners:
    -1 for the re-entrant ones, and 1 for the others.
    """
    tolerance = RESOLUTION * extent_of(profile)
    for coarse in (False, True):
        if coarse:  # closes cracks that are too fine to triangulate
            tolerance *= 10
            region = shapely.set_precision(region, tolerance)
        edges = _edges_of(region, tolerance)
        if not len(edges):
            return Mesh(np.zeros((0, 2)), np.zeros((0, 3), int), np.zeros((0, 2), int), np.zeros(0, int))
        edge = _edges_under(edges, profile, 4 * tolerance)
        pieces, parent = _sized(edges, np.where(edge == NOT_METAL, far, sizes[edge]), slender)
        if notch:
            pieces, index = _notched(pieces, edges, *notch)
            parent = parent[index]
        while limit and (long := _lengths(pieces) > limit(pieces.mean(axis=1), _lengths(pieces) / 2)).any():
            pieces, index = divided(pieces, 1 + long)
            parent = parent[index]
        if found := conforming(region, *_joined(pieces), edge[parent], far, limit):
            return Mesh(*found)
    raise ArithmeticError(f"the section of {profile.name} could not be meshed")


def first_hits(starts: np.ndarray, ways: np.ndarray, edges: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Distance in m along each ray to the first edge that it meets from the left, or inf; and that edge."""
    along, distance, which = edges[:, 1] - edges[:, 0], np.empty(len(starts)), np.empty(len(starts), int)
    block, offset = max(RAY_BLOCK // len(edges), 1), cross(edges[:, 0], along)
    for first in range(0, len(starts), block):
        start, way = starts[first : first + block], ways[first : first + block]
        across, level = way[:, ::-1] * [-1, 1], cross(way, start)[:, None]
        ray, met = np.nonzero((across @ edges[:, 0].T <= level) & (across @ edges[:, 1].T > level))
        reach = (offset[met] - cross(start[ray], along[met])) / cross(way[ray], along[met])
        order = np.argsort(-reach)
        order = order[reach[order] > 0]
        nearest, index = np.full(len(start), np.inf), np.full(len(start), NOT_METAL)
        nearest[ray[order]], index[ray[order]] = reach[order], met[order]  # the last written is the nearest
        distance[first : first + block], which[first : first + block] = nearest, index
    return distance, which


def divided(edges: np.ndarray, counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each edge in so many equal pieces; and the edge that each piece is from."""
    parent = np.repeat(np.arange(len(edges)), counts)
    index = np.arange(len(parent)) - (np.cumsum(counts) - counts)[parent]
    share = ((index[:, None] + [0, 1]) / counts[parent, None])[..., None]
    return edges[parent, :1] * (1 - share) + edges[parent, 1:] * share, parent


def _lengths(edges: np.ndarray) -> np.ndarray:
    return np.asarray(np.hypot(*(edges[:, 1] - edges[:, 0]).T))


def _edges_of(region: shapely.Geometry, tolerance: float) -> np.ndarray:
    parts = shapely.get_parts(region)
    parts = parts[shapely.area(parts) > tolerance * shapely.length(parts)]
    found = [np.zeros((0, 2, 2))]
    for ring in shapely.get_rings(shapely.orient_polygons(parts)):
        corners = shapely.get_coordinates(ring)
        corners = corners[1:][np.hypot(*np.diff(corners, axis=0).T) > tolerance]
        if len(corners) > 2:
            found.append(np.stack([corners, np.roll(corners, -1, axis=0)], axis=1))
    return np.concatenate(found)


def _edges_under(edges: np.ndarray, profile: Profile, tolerance: float) -> np.ndarray:
    """The profile's edge that each lies along. Most are whole edges, and are found by their middles."""
    gap, edge = cKDTree(profile.edges.mean(axis=1)).query(edges.mean(axis=1))
    loose = np.flatnonzero(
        (gap > tolerance) | (abs(_lengths(edges) - profile.edge_lengths[edge]) > tolerance)
    )
    start, along = profile.edges[:, 0], profile.edges[:, 1] - profile.edges[:, 0]
    for block in np.array_split(loose, len(loose) * len(start) // RAY_BLOCK + 1):
        offset = edges[block, :, None] - start
        share = np.clip((offset * along).sum(axis=3) / (profile.edge_lengths**2 + 1e-30), 0, 1)
        gaps = ((offset - share[..., None] * along) ** 2).sum(axis=3).max(axis=1)
        edge[block] = np.where(gaps.min(axis=1) < tolerance**2, gaps.argmin(axis=1), NOT_METAL)
    return np.asarray(edge)


def _sized(edges: np.ndarray, sizes: np.ndarray, slender: float) -> tuple[np.ndarray, np.ndarray]:
    """Pieces that suit the width of the region, and that grow by steps from the short ones."""
    pieces, parent = divided(edges, np.ceil(_lengths(edges) / sizes - 1e-6).clip(1).astype(int))
    width, _ = first_hits(pieces.mean(axis=1), left_normals(pieces), edges)
    wanted = np.clip(slender * width, sizes[parent] / 5, sizes[parent])
    pieces, index = divided(pieces, np.ceil(_lengths(pieces) / wanted - 1e-6).clip(1).astype(int))
    parent, wanted = parent[index], wanted[index]
    for _ in range(3):
        length, (_, ends) = _lengths(pieces), _joined(pieces)
        shortest = np.full(ends.max() + 1, np.inf)
        np.minimum.at(shortest, ends, np.maximum(length, wanted / 6)[:, None])
        long = length > MAX_STEP * (1 + 1e-6) * shortest[ends].min(axis=1)
        if not long.any():
            break
        pieces, index = divided(pieces, 1 + long)
        parent, wanted = parent[index], wanted[index]
    return pieces, parent


def _notched(pieces: np.ndarray, edges: np.ndarray, notch: float, sign: int) -> tuple[np.ndarray, np.ndarray]:
    """With a short piece on each side of every sharp corner of one sign; and the piece that each is from."""
    (_, ends), along, lengths = _joined(pieces), pieces[:, 1] - pieces[:, 0], _lengths(pieces)
    leaving = np.zeros(ends.max() + 1, int)
    leaving[ends[:, 0]] = np.arange(len(pieces))
    after = leaving[ends[:, 1]]
    before = np.flatnonzero(
        sign * np.arctan2(cross(along, along[after]), (along * along[after]).sum(axis=1)) > SHARP
    )
    pairs = np.array([before, after[before]])
    beside = pieces[pairs.ravel()]
    widths = first_hits(beside.mean(axis=1), left_normals(beside), edges)[0].reshape(2, -1)
    shares = notch * widths.min(axis=0) / lengths[pairs]
    stops = np.tile([0.0, 0.0, 1.0, 1.0], (len(pieces), 1))
    stops[pairs[0], 2] = np.where(shares[0] < 0.4, 1 - shares[0], 1)
    stops[pairs[1], 1] = np.where(shares[1] < 0.4, shares[1], 0)
    parent, part = np.nonzero(np.diff(stops) > 0)
    share = stops[parent[:, None], part[:, None] + np.arange(2)][..., None]
    return pieces[parent, :1] * (1 - share) + pieces[parent, 1:] * share, parent


def _joined(pieces: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The distinct ends, and the two that each piece has."""
    # Two passages that meet at a fin's corner may differ there in the last digit.
    ends = pieces.reshape(-1, 2)
    _, first, index = np.unique(np.round(ends / WELD) @ (1, 1j), return_index=True, return_inverse=True)
    return ends[first], index.reshape(-1, 2)

"""Move a solid of any shape into the sink's frame: the flat that suits the sources at z = 0, looking down."""

import math
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.gp import gp_Trsf

from heatsink_cad.errors import SpecError
from heatsink_cad.profiles.choices import FaceChoice
from heatsink_cad.profiles.mesh import area_vectors
from heatsink_cad.profiles.profile import Bounds, Solid
from heatsink_cad.profiles.solid_flats import Flat, facets_of, flats_of
from heatsink_cad.profiles.step_file import area_of, volume_of

# All by judgement.
_CANDIDATES = 12  # flats that are looked at closely, largest first
_MIN_PEDESTAL = 8.0  # mm across; a smaller one is a boss for a screw
_CHANNELLED = 0.7  # the area that faces along the channels, over that which faces across, at most
_ROUND = 0.9  # the share of its widest circle in the area of a round seat, at least
_TIE = 0.8  # flats within this share of the best are as good, and -z goes first


def place_solid(
    shape: Any, file: Path, mounting_face: str | None = None, needed_size: tuple[float, float] | None = None
) -> Solid:
    """`shape` is in mm. `needed_size` is the flat that the sources need, in m. Raises SpecError."""
    faces = facets_of(shape)
    needed_mm = 1e3 * min(needed_size or (0.0,))
    choice = FaceChoice.of(mounting_face) if mounting_face else None
    flat = _mounting_flat(flats_of(faces) if faces else [], choice, needed_mm)
    turn = _turn(flat)
    seat = shapely.transform(flat.seat, lambda points: points @ turn.T)
    is_round = math.pi * flat.width**2 / 4 > _ROUND * seat.area
    centre = np.array((seat if is_round else seat.convex_hull).centroid.coords[0])
    rotation = np.vstack([turn @ flat.axes, -flat.normal])
    shift = np.append(-centre.round(2), flat.offset)
    placement = np.column_stack([rotation, shift]) + 0.0
    reach = 2 * np.abs(np.reshape(seat.bounds, (2, 2)) + shift[:2]).max(axis=0)
    width, length = (np.full(2, 2 * math.sqrt(seat.area / math.pi)) if is_round else reach).round(6) / 1e3
    return Solid(
        file=file,
        placement=tuple(map(tuple, placement.tolist())),
        volume=volume_of(shape) * 1e-9,
        area=area_of(shape) * 1e-6,
        bounds=_bounds(shape, placement),
        face_area=flat.area * 1e-6,
        face_size=(float(width), float(length)),
        mounting_face=str(choice or _looks(flat)),
        round_face=is_round,
    )


def _bounds(shape: Any, placement: np.ndarray) -> Bounds:
    """Of the true surfaces, which reach a little beyond their facets."""
    move, box = gp_Trsf(), Bnd_Box()
    move.SetValues(*placement.ravel())
    BRepBndLib.AddOptimal_s(BRepBuilderAPI_Transform(shape, move, True).Shape(), box, False, False)
    corners = np.array([box.CornerMin().Coord(), box.CornerMax().Coord()]).round(5) / 1e3 + 0.0
    x, y, z = zip(*corners.tolist(), strict=True)
    return x, y, z


def _looks(flat: Flat) -> str:
    """The file's axis that is nearest to its normal."""
    axis = int(np.abs(flat.normal).argmax())
    return "-+"[int(flat.normal[axis] > 0)] + "xyz"[axis]


def _mounting_flat(flats: list[Flat], choice: FaceChoice | None, needed_mm: float) -> Flat:
    if not flats:
        raise SpecError("The solid has no flat face for a source.", "Give it one where the source touches.")
    looks = choice.looks if choice else _looks(_most_suitable(flats))
    alike = [flat for flat in flats if _looks(flat) == looks]
    if not alike:
        ways = ", ".join(dict.fromkeys(map(_looks, flats)))
        raise SpecError(f"No flat face of the solid looks towards {looks}.", f"Choose among {ways}.")
    if choice and choice.rank:
        by_width = sorted(alike[: _CANDIDATES + choice.rank], key=lambda flat: -flat.width)
        if choice.rank > len(by_width):
            raise SpecError(f"There is no {choice}.", f"The flats that look so run from 1 to {len(alike)}.")
        return by_width[choice.rank - 1]
    best = _most_suitable(alike)
    pedestals = (
        flat
        for flat in alike
        if flat.normal @ best.normal > 0.9999 and flat.offset > best.offset and flat.stands_proud
    )
    wide = (flat for flat in pedestals if flat.width >= max(0.99 * needed_mm, _MIN_PEDESTAL))
    return next((flat for flat in wide if shapely.get_num_geometries(flat.seat) == 1), best)


def _most_suitable(flats: list[Flat]) -> Flat:
    """The sides of fins may be the largest flats, so the largest that looks each way is tried too."""
    each_way = {_looks(flat): flat for flat in reversed(flats)}
    outermost = [flat for flat in flats[: 20 * _CANDIDATES] if flat.stands_proud][:_CANDIDATES]
    tried = list(dict.fromkeys([*each_way.values(), *outermost, *flats[: _CANDIDATES // 3]]))
    best = max(flat.suitability for flat in tried)
    return min((flat for flat in tried if flat.suitability >= _TIE * best), key=lambda flat: flat.normal[2])


def _turn(flat: Flat) -> np.ndarray:
    """The rotation in the flat's plane that lays any channels along y, or else squares up its edges."""
    vectors = area_vectors(flat.whole)
    sideways = vectors @ flat.axes.T
    areas = np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-12)
    facing, ways = np.linalg.eigh(sideways.T @ (sideways / areas))
    if facing[0] < _CHANNELLED * facing[1]:
        along = ways[:, 0]
    else:
        box = flat.seat.oriented_envelope
        if box.area > 0.99 * flat.seat.envelope.area or flat.seat.area < 0.9 * box.area:
            return np.eye(2)
        sides = np.diff(np.array(box.exterior.coords)[:3], axis=0)
        sides /= np.linalg.norm(sides, axis=1, keepdims=True)
        along = sides[np.abs(sides[:, 1]).argmax()]
    along = _along_an_edge(along, flat)
    along = along * np.sign(along[np.abs(along).argmax()])
    return np.array([[along[1], -along[0]], along])


def _along_an_edge(along: np.ndarray, flat: Flat) -> np.ndarray:
    """A few odd faces tilt the mean direction a little. The seat's longest edge near it is the true one."""
    edges = np.diff(np.array(flat.seat.convex_hull.simplify(1e-3).exterior.coords), axis=0)
    for edge in [np.array([0.0, 1.0]), *sorted(edges, key=lambda edge: -np.hypot(*edge))[:4]]:
        x, y = (edge / np.hypot(*edge)).round(9)
        for way in np.array([[x, y], [-y, x]]):
            if abs(way @ along) > math.cos(math.radians(3)):
                return np.asarray(way)
    return along

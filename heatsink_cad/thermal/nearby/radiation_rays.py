"""Where the radiation from each face of a sink's envelope ends, among the surfaces near it.

The envelope is an opaque, grey box or cylinder. A fixed set of rays leaves each face and is followed through
its diffuse reflections, so the same envelope always gives the same answer.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from heatsink_cad.spec.design import SIDES, Surface

# Of the envelope. One trace serves all three, and a parabola through them serves any other.
EMISSIVITIES = np.array([0.85, 0.26, 0.056], np.float32)
_BACK = SIDES.index("back")
# A Korobov lattice, with the generator that spreads a ray's start and first two directions most evenly.
RAYS, _GENERATOR = 251, 71
_MAX_BOUNCES, _MIN_WEIGHT = 32, 0.05  # by judgement: what is left of a ray ends as the rest of it did
_MIN_GAP = 1e-5  # m: keeps a surface that touches apart from the envelope in single precision
_SKY, _ENVELOPE = -1, -2
_ACROSS = (1, 2), (0, 2), (0, 1)  # the axes of a plate's size, by that of its normal


class Room(NamedTuple):
    """All that the trace depends on, but for the envelope's size."""

    surfaces: tuple[Surface, ...]
    radiant_ratio: float  # h_r/h of a surface that passes no heat: a black body's coefficient over the air's
    boundary_layer: float  # m. Closer than this to the sink, the air is already warm
    cylinder: bool
    back_radiates: bool  # if not, the mounting face gives back all that strikes it

    @property
    def held(self) -> list[int]:
        return [index for index, surface in enumerate(self.surfaces) if surface.temperature is not None]

    def absorptance(self, surface: Surface) -> float:
        """Share of what strikes a surface, far from the sink, that it does not send on: 1/(1/ε + h_r/h)."""
        ratio = self.radiant_ratio if surface.temperature is None else 0.0
        return surface.emissivity / (1 + surface.emissivity * ratio)


@np.errstate(divide="ignore", invalid="ignore", over="ignore")
def trace_envelopes(room: Room, sizes: np.ndarray) -> np.ndarray:
    """Shares of each face's emission, [envelope, destination, emissivity, face], given sizes [xyz, envelope].

    The first destination is anywhere but the sink; the others are the held surfaces. Faces follow `SIDES`:
    those of a cylinder are the quarters of its rim.
    """
    faces = [face for face in range(len(SIDES)) if face != _BACK or room.back_radiates]
    envelopes, destinations = sizes.shape[1], 1 + len(room.held)
    sample = np.tile((RAYS * np.array(faces)[:, None] + np.arange(RAYS)).ravel(), envelopes)
    half = np.repeat((sizes / 2).astype(np.float32), len(faces) * RAYS, axis=1)
    points, normals = (each.take(sample, axis=1) for each in _starts(room.cylinder))
    points *= half
    ray, last = np.arange(len(sample)), np.full(len(sample), _ENVELOPE, np.int8)
    # The rows of `tally` are what is left of each ray, and then what each destination has taken.
    tally = np.zeros((1 + destinations, len(EMISSIVITIES), len(ray)), np.float32)
    tally[0], ended = 1, np.empty_like(tally)
    for bounce in range(_MAX_BOUNCES):
        directions = normals + _turns(bounce).take(sample, axis=1)
        points, normals, last = _fly(room, half, points, directions, last)
        absorbed = tally[0] * _absorptance(room, half, points, last)
        tally[1] += absorbed
        for row, index in enumerate(room.held, 2):
            tally[row] += absorbed * (last == index)
        on_sink = (last == _ENVELOPE) & (room.back_radiates | (normals[2] >= 0))
        tally[0] -= absorbed + tally[0] * (EMISSIVITIES[:, None] * on_sink)
        going = tally[0, -1] > _MIN_WEIGHT
        done, going = np.flatnonzero(~going), np.flatnonzero(going)
        ended[..., ray[done]] = tally.take(done, axis=-1)
        ray, sample, last = ray[going], sample[going], last[going]
        half, points, normals, tally = (each.take(going, axis=-1) for each in (half, points, normals, tally))
        if not ray.size:
            break
    ended[..., ray] = tally
    shares = (ended[1:] / np.maximum(1 - ended[0], 1e-6)).reshape(
        destinations, -1, envelopes, len(faces), RAYS
    )
    found = np.zeros((envelopes, destinations, len(EMISSIVITIES), len(SIDES)))
    found[..., faces] = np.moveaxis(shares.mean(axis=-1, dtype=float), 2, 0)
    return found


def _fly(
    room: Room, half: np.ndarray, points: np.ndarray, directions: np.ndarray, last: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The next point that each ray strikes, the normal there, and what it is on."""
    inverse = 1 / directions
    reach, normals = _onto_envelope(half, points, directions, inverse, room.cylinder)
    struck = (reach > 0) & (reach < np.inf) & (last != _ENVELOPE)
    reach, what = np.where(struck, reach, np.inf), np.where(struck, np.int8(_ENVELOPE), np.int8(_SKY))
    for index, surface in enumerate(room.surfaces):
        axis = surface.axis
        gap = surface.gap if surface.height is None else surface.height - 2 * half[2]
        level = surface.sign * (half[axis] + np.maximum(gap, np.float32(_MIN_GAP)).astype(np.float32))
        distance = (level - points[axis]) * inverse[axis]
        struck = (distance > 0) & (distance < reach) & (last != index)
        for other, size, offset in zip(_ACROSS[axis], surface.size or (), surface.offset, strict=False):
            middle = offset - half[2] if surface.from_origin and other == 2 else offset
            struck &= np.abs(points[other] + distance * directions[other] - middle) <= size / 2
        np.copyto(reach, distance, where=struck)
        np.copyto(what, index, where=struck)
    normals *= what == _ENVELOPE
    axes = np.array([*(surface.axis for surface in room.surfaces), -1, -1], np.int8).take(what)
    normals -= np.sign(directions) * (axes == np.arange(3, dtype=np.int8)[:, None])
    return points + reach * directions, normals, what


def _onto_envelope(
    half: np.ndarray, points: np.ndarray, directions: np.ndarray, inverse: np.ndarray, cylinder: bool
) -> tuple[np.ndarray, np.ndarray]:
    """How far along its direction each ray enters the envelope, or infinity; and the normal there."""
    middle, across = -points * inverse, half * np.abs(inverse)
    if cylinder:
        (x, y), (u, v) = points[:2], directions[:2]
        square = u * u + v * v
        middle[:2] = -(x * u + y * v) / square
        across[:2] = np.sqrt(half[0] ** 2 * square - (x * v - y * u) ** 2) / square
    enters = middle - across
    reach = enters.max(axis=0)
    outward = -np.sign(directions)
    if cylinder:
        outward[:2] = np.nan_to_num((points[:2] + reach * directions[:2]) / half[0])
    return np.where(reach < (middle + across).min(axis=0), reach, np.inf), outward * (enters == reach)


def _absorptance(room: Room, half: np.ndarray, points: np.ndarray, what: np.ndarray) -> np.ndarray:
    """The share of each ray that is lost where it has struck: all of it to the sky, and none to the sink.

    At a distance d from the sink, a surface's h is d²/(d² + δ²) of that far from it.
    """
    beyond = np.abs(points) - half
    if room.cylinder:
        beyond[0], beyond[1] = np.sqrt(points[0] ** 2 + points[1] ** 2) - half[0], 0
    clear = np.fmax((np.maximum(beyond, 0) ** 2).sum(axis=0), 1e-12)
    far = np.array([*map(room.absorptance, room.surfaces), 0, 1], np.float32)
    convects = np.array([*(surface.temperature is None for surface in room.surfaces), False, False])
    layer = far * convects * room.radiant_ratio * room.boundary_layer**2
    return np.asarray(far.take(what) / (1 + layer.take(what) / clear))


@cache
def _starts(cylinder: bool) -> np.ndarray:
    """[point or normal, xyz, ray] on an envelope of half-size 1, one face after another."""
    faces = []
    for face, (u, v) in enumerate(zip(_uniform(0), _uniform(1), strict=True)):
        axis, sign = face // 2, np.full(RAYS, 2.0 * (face % 2) - 1)
        point = np.roll([sign, 2 * u - 1, 2 * v - 1], axis, axis=0)
        normal = np.roll([sign, 0 * sign, 0 * sign], axis, axis=0)
        if cylinder and axis == 2:
            point[:2] = np.sqrt(u) * [np.cos(2 * np.pi * v), np.sin(2 * np.pi * v)]
        elif cylinder:
            angle = np.pi / 2 * (axis + u - 0.5)
            point[:2] = normal[:2] = sign * [np.cos(angle), np.sin(angle)]
            point[2] = 2 * v - 1
        faces.append([point, normal])
    return np.concatenate(np.array(faces, np.float32), axis=-1)


@cache
def _turns(bounce: int) -> np.ndarray:
    """[xyz, ray] on the unit sphere. A normal plus such a point is a cosine-weighted direction."""
    height, angle = 2 * _uniform(2 + 2 * bounce) - 1, 2 * np.pi * _uniform(3 + 2 * bounce)
    sphere = np.array([height, *(np.sqrt(1 - height**2) * f(angle) for f in (np.cos, np.sin))], np.float32)
    return np.concatenate([np.roll(sphere[:, face], face // 2, axis=0) for face in range(len(SIDES))], axis=1)


def _uniform(dimension: int) -> np.ndarray:
    """[face, ray] from 0 to 1: one dimension of the lattice, with another irrational shift for each face."""
    shifts = 997 * np.sqrt(len(SIDES) * dimension + np.arange(len(SIDES))[:, None] + 0.5)
    return np.asarray((pow(_GENERATOR, dimension, RAYS) * np.arange(RAYS) / RAYS + shifts) % 1)

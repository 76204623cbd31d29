"""A round sink as quadratic finite elements in radius and harmonics in angle.

All that is here depends only on the two radii and the sources, so it is worked out once for many candidates.
"""

import math
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.thermal.conduction.modes import interpolation

# A source as x, y, width and length. A width of infinity covers the mounting face.
Patch = tuple[float, float, float, float]

_PLACES, _WEIGHTS = np.polynomial.legendre.leggauss(4)
_PATCH_PLACES, _PATCH_WEIGHTS = np.polynomial.legendre.leggauss(14)
# The spectrum that the elements miss is lumped at these fractions of it, counted from the shortest waves.
_TAIL_PLACES, _TAIL_WEIGHTS = (_PLACES + 1) / 2, _WEIGHTS / 2


@dataclass(frozen=True)
class Resolution:
    elements: int
    harmonics: int  # the highest
    nodes: int  # harmonics that are solved for; the rest are interpolated

    @classmethod
    def enough_for(cls, patches: tuple[Patch, ...]) -> "Resolution":
        def round_enough(x: float, y: float, width: float, length: float) -> bool:
            return x == y == 0 and max(width, length) <= 1.7 * min(width, length)

        return cls(5, 0, 1) if all(round_enough(*patch) for patch in patches) else cls(6, 24, 6)


@dataclass(frozen=True)
class Rings:
    """Matrices are [harmonic node, row, column], and those of the fins are for one metre of thickness."""

    edges: Array  # of the elements
    spread: Array  # [harmonic, node]: the interpolation
    waves: Array  # [node, mode] of the bare disc
    shapes: Array  # [node, ring, mode] of the bare disc
    # In a basis that makes the sections of the hub and of the fins both diagonal:
    to_modes: Array
    hub_section: Array
    fin_section: Array
    hub_stiffness: Array
    fin_stiffness: Array
    hub_side: Array
    # In the modes of the bare disc, each for a unit of area:
    floor: Array
    centre: Array
    rim: Array
    loads: Array  # [source, harmonic, ring], complex
    peaks: Array  # the same for the centre of each source
    mean: Array  # [ring]: over the mounting face
    tail_waves: Array  # [source, lump]
    tail_weights: Array


def shape_values(edges: Array, radii: Array, slopes: bool = False) -> Array:
    """Each ring's shape function at some radii: [radius, ring]."""
    element = np.clip(np.searchsorted(edges, radii) - 1, 0, len(edges) - 2)
    size = np.diff(edges)[element]
    s = np.minimum((radii - edges[element]) / size, 1)
    local = (
        np.array([4 * s - 3, 4 - 8 * s, 4 * s - 1]) / size
        if slopes
        else [(1 - s) * (1 - 2 * s), 4 * s * (1 - s), s * (2 * s - 1)]
    )
    values = np.zeros((len(radii), 2 * len(edges) - 1))
    values[np.arange(len(radii)), 2 * element + np.arange(3)[:, None]] = local
    return values


def sample(edges: Array, harmonics: int, x: Array, y: Array) -> tuple[Array, Array]:
    """At points of the face: the harmonics [point, harmonic], and the shape functions [point, ring]."""
    index, radii = np.arange(harmonics + 1), np.hypot(x, y)
    turns = np.sqrt(np.minimum(index + 1, 2)) * np.exp(1j * np.outer(np.arctan2(y, x), index))
    return turns, shape_values(edges, radii)


@lru_cache(maxsize=512)
def rings(
    radius: float, hub: float, face: float, patches: tuple[Patch, ...], resolution: Resolution
) -> Rings:
    """`face` is the radius of the mounting face: the hub's for a sunflower."""
    edges = _edges(radius, hub, patches, resolution.elements)
    half = np.diff(edges)[:, None] / 2
    radii, steps = (edges[:-1, None] + half * (1 + _PLACES)).ravel(), (half * _WEIGHTS).ravel()
    values, slopes = shape_values(edges, radii), shape_values(edges, radii, slopes=True)
    areas, inside = 2 * math.pi * radii * steps, radii < hub

    def integral(of: Array, weights: Array) -> Array:
        return of.T @ (of * weights[:, None])

    harmonics, spread = np.zeros(1), np.ones((1, 1))
    if resolution.harmonics:
        harmonics, spread = interpolation(resolution.harmonics, resolution.nodes, resolution.harmonics)

    def stiffness(weights: Array) -> Array:
        around = integral(values, weights / radii**2)
        around[0, 0] *= 100  # only the uniform harmonic has a value on the axis
        return integral(slopes, weights) + harmonics[:, None, None] ** 2 * around

    whitening = np.linalg.inv(np.linalg.cholesky(integral(values, areas))).T
    hub_mass, fin_mass = integral(values, areas * inside), integral(values, steps * ~inside)
    # The two sections are not multiples of each other, so each is made diagonal against their sum.
    summed = np.linalg.inv(np.linalg.cholesky(hub_mass + radius * fin_mass)).T
    hub_section, turn = np.linalg.eigh(summed.T @ hub_mass @ summed)
    basis, hub_section = summed @ turn, hub_section.clip(0, 1)
    squares, modes = np.linalg.eigh(whitening.T @ stiffness(areas) @ whitening)
    squares[0, 0] = 0
    shapes = whitening @ modes

    def in_modes(matrix: Array) -> Array:
        return shapes.transpose(0, 2, 1) @ matrix @ shapes

    at_hub = shape_values(edges, np.array([hub]))[0] @ basis
    mean = values.T @ (areas * (radii < face)) / (math.pi * face**2)
    loads = np.array([_load(edges, resolution.harmonics, patch, mean) for patch in patches])
    turns, at_centres = sample(edges, resolution.harmonics, *np.array(patches).T[:2])
    captured = (np.abs(loads @ whitening) ** 2).sum(axis=(1, 2))
    tails = np.array([_tail(patch, amount) for patch, amount in zip(patches, captured, strict=True)])
    return Rings(
        edges=edges,
        spread=spread,
        waves=np.sqrt(squares.clip(1e-20)),
        shapes=shapes,
        to_modes=np.linalg.solve(basis, shapes).transpose(0, 2, 1),
        hub_section=hub_section,
        fin_section=(1 - hub_section) / radius,
        hub_stiffness=basis.T @ stiffness(areas * inside) @ basis,
        fin_stiffness=basis.T @ integral(slopes, steps * ~inside) @ basis,
        hub_side=np.outer(at_hub, at_hub),
        floor=in_modes(integral(values, areas * ~inside)) / (math.pi * (radius**2 - hub**2)),
        centre=in_modes(hub_mass) / (math.pi * hub**2),
        rim=shapes[:, -1, :, None] * shapes[:, -1, None, :],
        loads=loads,
        peaks=turns[:, :, None] * at_centres[:, None],
        mean=mean,
        tail_waves=tails[:, 0],
        tail_weights=tails[:, 1],
    )


def _edges(radius: float, hub: float, patches: tuple[Patch, ...], elements: int) -> Array:
    """An edge on the hub, and the rest where the field bends most: at the sources, and close to them."""
    sized = [(math.hypot(x, y), math.sqrt(w * d / math.pi)) for x, y, w, d in patches if w < math.inf]
    edges = [0.0, hub, radius]
    if len(sized) == 1:
        ((middle, size),) = sized
        for edge in (middle + size, middle - size):
            if 0.02 * radius < edge < radius and min(abs(edge - other) for other in edges) > 0.15 * size:
                edges = sorted([*edges, edge])
    radii = np.linspace(0, radius, 201)
    density = sum(
        (1 / np.maximum(np.abs(radii - middle), size) for middle, size in sized), 1 / radius + 0 * radii
    )
    need = np.cumsum(density)
    while len(edges) <= elements:
        marks = np.interp(edges, radii, need)
        worst = int(np.argmax(np.diff(marks)))
        edges.insert(worst + 1, float(np.interp(marks[worst : worst + 2].mean(), need, radii)))
    return np.array(edges)


def _load(edges: Array, harmonics: int, patch: Patch, mean: Array) -> Array:
    x, y, width, length = patch
    if width == math.inf:
        return np.eye(harmonics + 1, 1) * mean + 0j
    across, along = np.meshgrid(x + width / 2 * _PATCH_PLACES, y + length / 2 * _PATCH_PLACES)
    turns, values = sample(edges, harmonics, across.ravel(), along.ravel())
    load = (turns.T * np.outer(_PATCH_WEIGHTS, _PATCH_WEIGHTS).ravel() / 4) @ values
    # Waves too short for these points to follow are left to the tail.
    load[int(6 + 16 * math.hypot(x, y) / max(width, length)) :] = 0
    return load


def _tail(patch: Patch, captured: float) -> tuple[Array, Array]:
    """The wavenumbers and weights of what the elements miss of a source.

    By Parseval's theorem they miss 1 / area - captured. That is taken to be the source's shortest waves.
    """
    width, length = patch[2:]
    missed = max(1 - captured * width * length, 0.0) if width < math.inf else 0.0
    if not missed:
        return np.ones(len(_PLACES)), np.zeros(len(_PLACES))
    beyond = missed * _TAIL_PLACES
    # Long waves see the source's area, and short ones its perimeter.
    size = beyond * math.sqrt(width * length / math.pi) + (1 - beyond) * width * length / (width + length)
    return np.interp(beyond, *_disc_spectrum()) / size, missed * _TAIL_WEIGHTS / (width * length)


@cache
def _disc_spectrum() -> tuple[Array, Array]:
    """The fraction of a unit disc's spectrum beyond a wavenumber β is J₀²(β) + J₁²(β)."""
    waves, angles = np.geomspace(12, 0.01, 60), (np.arange(24) + 0.5) * math.pi / 24
    phases = np.outer(waves, np.sin(angles))
    beyond = np.cos(phases).mean(axis=1) ** 2 + np.cos(angles - phases).mean(axis=1) ** 2
    short = np.geomspace(1e4, 14, 30)
    return np.concatenate([2 / (math.pi * short), beyond]), np.concatenate([short, waves])

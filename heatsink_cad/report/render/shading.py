"""Light, colour and outlines on a view of a mesh."""

from collections.abc import Sequence

import numpy as np
from PIL import Image, ImageDraw, ImageFilter

from heatsink_cad.report.render.view import Camera, View

Colour = tuple[int, int, int]

SUPERSAMPLING = 2
COARSE = 8  # soft shadows are worked out on every eighth pixel
WHITE = (255, 255, 255)
# In the camera's frame: right, down, towards the viewer.
KEY_LIGHT = (-0.5, -0.5, 0.72)
FILL_LIGHT = (0.8, -0.1, 0.6)


def shaded(
    vertices: np.ndarray, triangles: np.ndarray, colour: Colour, camera: Camera, size: tuple[int, int]
) -> Image.Image:
    """A part of one colour that stands on a white table."""
    view = _view(vertices, triangles, camera, size, margin=0.055)
    part, solid = lit_part(view, colour)
    return Image.composite(part, _table(view, vertices), solid).reduce(SUPERSAMPLING)


def lit_part(view: View, colour: Colour) -> tuple[Image.Image, Image.Image]:
    """The part, and a mask of where it is."""
    return _painted(_tones(view), _palette(colour)), Image.fromarray(view.nearest >= 0).convert("L")


def assembly(
    bodies: Sequence[tuple[np.ndarray, np.ndarray, Colour]], camera: Camera, size: tuple[int, int]
) -> Image.Image:
    """Several meshes that hide one another, each as vertices, triangles and its colour."""
    vertices, triangles, colours = zip(*bodies, strict=True)
    counts = list(map(len, vertices))
    joined = np.vstack(
        [each + start for each, start in zip(triangles, np.cumsum([0, *counts]), strict=False)]
    )
    view = _view(np.vstack(vertices), joined, camera, size, margin=0.04)
    palettes = np.array([*map(_palette, colours), np.tile(WHITE, (256, 1))], np.uint8)
    body = np.append(np.repeat(np.arange(len(counts)), counts)[view.triangles[:, 0]], len(counts))
    pixels = palettes[body[view.nearest], _tones(view).clip(0, 255).astype(np.uint8)]
    return Image.fromarray(pixels).reduce(SUPERSAMPLING)


def _tones(view: View) -> np.ndarray:
    """How light each pixel is, from 0 to about 255."""
    light = view.spread(_light(view) * 250)
    light *= _openness(view)
    light.ravel()[view.edges()] *= 0.3
    return light


def _palette(colour: Colour) -> np.ndarray:
    tones = np.linspace(0, 1, 256)
    stops = np.array([(8, 12, 20), np.multiply(colour, 0.5), colour, np.add(colour, WHITE) / 2])
    return np.column_stack([np.interp(tones, [0, 0.35, 0.72, 1], channel) for channel in stops.T])


def coloured(
    vertices: np.ndarray,
    triangles: np.ndarray,
    shares: np.ndarray,
    palette: np.ndarray,
    camera: Camera,
    size: tuple[int, int],
) -> Image.Image:
    """A field on a part: each vertex has a share from 0 to 1 of a palette of up to 255 colours.

    The light is kept faint, so that the colours can still be read against their scale.
    """
    view = _view(vertices, triangles, camera, size, margin=0.02)
    steps = len(palette)
    index = view.spread(shares[view.triangles] * steps).clip(0, steps - 1)
    index[view.nearest < 0] = steps
    light = view.spread(255 * (0.7 + 0.33 * _light(view)), background=255)
    light.ravel()[view.edges()] *= 0.5
    field = _painted(index, np.vstack([palette, WHITE]))
    dark = Image.new("RGB", field.size)
    return Image.composite(field, dark, _bytes(light)).reduce(SUPERSAMPLING)


def _view(
    vertices: np.ndarray, triangles: np.ndarray, camera: Camera, size: tuple[int, int], margin: float
) -> View:
    return View(
        vertices, np.asarray(triangles), camera, (size[0] * SUPERSAMPLING, size[1] * SUPERSAMPLING), margin
    )


def _light(view: View) -> np.ndarray:
    return 0.3 + 0.64 * view.facing(KEY_LIGHT).clip(0) + 0.3 * view.facing(FILL_LIGHT).clip(0)


def _bytes(values: np.ndarray) -> Image.Image:
    return Image.fromarray(values.clip(0, 255).astype(np.uint8))


def _painted(index: np.ndarray, palette: np.ndarray) -> Image.Image:
    image = _bytes(index)
    image.putpalette(palette.astype(np.uint8).tobytes())
    return image.convert("RGB")


def _openness(view: View) -> np.ndarray:
    """Under 1 where the surface lies deeper than what is round it, as between fins."""
    coarse = view.nearness(COARSE)
    solid = np.isfinite(coarse)
    radius = max(coarse.shape) // 28 + 1
    around = _blurred(np.where(solid, coarse, 0), radius) / np.maximum(_blurred(solid, radius), 1e-6)
    smooth = Image.fromarray(around.astype(np.float32)).resize(view.size, Image.Resampling.BILINEAR)
    sunk = np.asarray(smooth) - view.nearness(1)
    sunk *= 1 / (3 * radius * COARSE)
    return 1 - 0.42 * np.fmin(np.fmax(sunk, 0), 1)


def _blurred(values: np.ndarray, radius: int) -> np.ndarray:
    for _ in range(4):  # twice each way makes a box nearly a bell
        sums = np.cumsum(np.pad(values, ((radius + 1, radius), (0, 0))), axis=0, dtype=float)
        values = (sums[2 * radius + 1 :] - sums[: -2 * radius - 1]).T / (2 * radius + 1)
    return values


def _table(view: View, vertices: np.ndarray) -> Image.Image:
    """White, with a soft shadow round the part's footprint."""
    vertices = np.asarray(vertices)
    turns = np.linspace(0, 2 * np.pi, 48, endpoint=False)
    outline = vertices[[np.argmax(vertices[:, :2] @ [np.cos(turn), np.sin(turn)]) for turn in turns]]
    outline[:, 2] = vertices[:, 2].min()
    small = Image.new("L", (view.size[0] // COARSE, view.size[1] // COARSE), 255)
    blur = small.height / 75
    points = view.project(outline)[:, :2] / COARSE + (0.6 * blur, 0.7 * blur)
    ImageDraw.Draw(small).polygon(points.ravel().tolist(), fill=195)
    return (
        small.filter(ImageFilter.GaussianBlur(blur))
        .resize(view.size, Image.Resampling.BILINEAR)
        .convert("RGB")
    )

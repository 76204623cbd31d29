"""What the 3D view draws: the part, a block of temperatures to colour it from, and the way the air goes."""

import base64

import numpy as np

from heatsink_cad.explore.fan_controls import fan_scene
from heatsink_cad.explore.part_mesh import bodies_of
from heatsink_cad.explore.state import Data
from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.geometry.nearby import drawn_surfaces, panes
from heatsink_cad.geometry.sink import Fins, Sink
from heatsink_cad.search.solution import Solution
from heatsink_cad.spec.design import UP, ZERO_CELSIUS
from heatsink_cad.thermal.conduction import base_temperature
from heatsink_cad.thermal.conduction.interface import HeatedSink

POINTS = 41  # each way in plan
LAYERS = 9  # from the floor to the tips
SECTION_POINTS = 81, 25, 21  # along x, y and z

Profile = tuple[np.ndarray, np.ndarray]  # distance from a fin's root, and the rise there


def scene_of(solution: Solution, profile: Profile) -> Data:
    part, rating = solution.part, solution.rating
    sink, cooling = part.sink, solution.design.cooling
    if sink.family.bought:
        rises = section_block(sink, rating.conduction_inputs())
        floor = sink.height / (len(rises) - 1)
    else:
        rises, floor = rise_block(sink, base_temperature(rating.conduction_inputs()), profile), _floor(sink)
    low, high = float(rises.min()), float(rises.max())
    shades = np.round(255 * (rises - low) / max(high - low, 1e-9)).astype(np.uint8)
    felt_c = float(rating.air_temperature + rating.offset) - ZERO_CELSIUS
    flow = (0, 0, -1 if sink.base_thickness else 1) if sink.axial else (0, 1, 0)
    return {
        "bodies": bodies_of(part),
        "size": [sink.width * TO_MM, sink.length * TO_MM, sink.height * TO_MM],
        "corner": [low * TO_MM for low, _ in sink.bounds],
        "round": not sink.outline.CORNERED,
        "patches": [
            [*(TO_MM * v for v in (*patch.at, *patch.size, patch.z)), patch.angle]
            for patch in part.patches
            if patch.size
        ],
        "board": _board(solution),
        "surfaces": [
            {
                "low": [TO_MM * value for value in pane.low],
                "high": [TO_MM * value for value in pane.high],
                "board": pane.is_board,
            }
            for pane in panes(drawn_surfaces(cooling, rating.orientation), sink)
            if not pane.surface.of_board
        ],
        "up": UP[rating.orientation],
        "flow": ((0, 0, -1) if "tips" in cooling.inlets else flow) if cooling.airflow else None,
        "fan": fan_scene(part.fans),
        "temperatures": {
            "shades": base64.b64encode(shades.tobytes()).decode(),
            "shape": shades.shape[::-1],
            "floor": floor * TO_MM,
            "range_c": [felt_c + low, felt_c + high],
        },
    }


def _board(solution: Solution) -> Data | None:
    if not solution.design.board_fit:
        return None
    from heatsink_cad.explore.board_scene import board_scene

    return board_scene(solution.part, solution.design.board_fit)


def _floor(sink: Sink[Fins, float]) -> float:
    """The z of the second layer: on a sunflower, the depth at which a hot spot has spread out."""
    return sink.base_thickness or min(float(sink.face.width), sink.fin_height) / 2


def rise_block(
    sink: Sink[Fins, float], face: tuple[np.ndarray, np.ndarray, np.ndarray], profile: Profile
) -> np.ndarray:
    """Rises as [z, y, x] over the envelope: the mounting face, then the floor, then even steps to the tips.

    The model gives the mounting face and the mean fin. The rest is blended from those two.
    """
    x, y = (np.linspace(-side / 2, side / 2, POINTS) for side in (sink.width, sink.length))
    along, fin = profile
    plan = _resampled(*face, *np.meshgrid(x, y))
    if not sink.base_thickness:
        beyond_hub = np.hypot(*np.meshgrid(x, y)) - float(sink.face.width) / 2
        outwards = np.interp(beyond_hub, along, fin)
        return np.array([plan * outwards / fin[0], *[outwards] * LAYERS])
    floor = _blur(y, sink.base_thickness) @ plan @ _blur(x, sink.base_thickness).T
    floor *= min(fin[0] / np.nanmean(face[2]), 1.0)
    layers = [plan]
    for z in np.linspace(0, along[-1], LAYERS):
        # On its way up, a hot spot evens out wherever the metal is continuous.
        evened = floor if sink.fins.SEPARATE else _blur(y, z) @ floor
        evened = evened @ _blur(x, z).T if sink.axial else evened
        layers.append(evened * np.interp(z, along, fin / fin[0]))
    return np.array(layers)


def section_block(sink: Sink[Fins, float], heated: HeatedSink) -> np.ndarray:
    """Rises as [z, y, x] at even steps over a profile's envelope. The air has the nearest metal's."""
    from scipy.spatial import cKDTree

    from heatsink_cad.thermal.section.conduction import section_temperature

    x, y, z = (np.linspace(*ends, count) for ends, count in zip(sink.bounds, SECTION_POINTS, strict=True))
    nodes, _, rises = section_temperature(heated, y)
    places = np.stack(np.meshgrid(x, z), axis=-1)
    distances, nearest = cKDTree(nodes).query(places, k=3)
    weights = 1 / (distances + 1e-6) ** 2
    return np.asarray(((rises[:, nearest] * weights).sum(axis=-1) / weights.sum(axis=-1)).swapaxes(0, 1))


def _resampled(
    x: np.ndarray, y: np.ndarray, rise: np.ndarray, at_x: np.ndarray, at_y: np.ndarray
) -> np.ndarray:
    """Bilinear. Points off a round face take the value at its rim."""
    if np.isnan(rise).any():
        rise = _filled(rise)
        inside = x[-1] - 1.5 * (x[1] - x[0])
        pull = np.minimum(inside / np.maximum(np.hypot(at_x, at_y), 1e-12), 1)
        at_x, at_y = at_x * pull, at_y * pull
    (across, i), (up, j) = (
        np.modf(np.interp(at, axis, np.arange(len(axis))).clip(0, len(axis) - 1.001))
        for at, axis in ((at_x, x), (at_y, y))
    )
    i, j = i.astype(int), j.astype(int)
    lower, upper = (rise[row, i] * (1 - across) + rise[row, i + 1] * across for row in (j, j + 1))
    return lower * (1 - up) + upper * up


def _filled(rise: np.ndarray) -> np.ndarray:
    """With each gap filled along its row, and any empty row from those beside it."""
    rise = rise.copy()
    for line in (*rise, *rise.T):
        if (known := np.flatnonzero(~np.isnan(line))).size:
            line[:] = np.interp(np.arange(len(line)), known, line[known])
    return rise


def _blur(axis: np.ndarray, reach: float) -> np.ndarray:
    weights = np.exp(-(((axis[:, None] - axis) / max(reach, 1e-9)) ** 2))
    return weights / weights.sum(axis=1, keepdims=True)

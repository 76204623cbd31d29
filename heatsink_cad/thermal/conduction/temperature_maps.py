"""The temperatures of one candidate, for pictures."""

import numpy as np

from heatsink_cad.thermal.conduction.interface import HeatedSink

POINTS = 61  # along the longer side


@np.errstate(all="ignore")
def base_temperature(heated: HeatedSink) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """x and y in m, and the rise of the mounting face in K as [y, x]: NaN off the face."""
    face = heated.sink.face
    left, right = map(float, face.x_range)
    sides = right - left, float(face.length)
    x, y = (np.linspace(-s / 2, s / 2, max(round(POINTS * s / max(sides)) | 1, 15)) for s in sides)
    x += (left + right) / 2
    points, rise = np.reshape(np.meshgrid(x, y), (2, -1)), heated.method.face_rises(heated, x, y).ravel()
    if heated.uneven:
        rise += heated.uneven.rise_at(heated.sources, heated.powers, points)
    if heated.carving:
        rise += heated.carving.rise_at(heated, points)
    on_face = face.holds(points[0], points[1], 0.0, 0.0, 1e-9 * sides[0])
    return x, y, np.where(on_face, rise, np.nan).reshape(len(y), len(x))


@np.errstate(all="ignore")
def fin_profile(heated: HeatedSink) -> tuple[np.ndarray, np.ndarray]:
    """Distance in m from the root of a fin at the mean root temperature, and its rise there in K.

    A sunflower's fins run outwards from the hub. Others run up from the base.
    """
    return heated.method.fin_rises(heated)

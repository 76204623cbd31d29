"""What a cut-and-drill drawing adds: the stock's section, and the two edges that it is marked out from."""

import numpy as np

from heatsink_cad.cad.drawing import projection
from heatsink_cad.cad.drawing.lettering import mm, number, wrap
from heatsink_cad.cad.drawing.sketch import Sketch
from heatsink_cad.cad.drawing.subject import Subject
from heatsink_cad.cad.drawing.view import View, X, Y, Z, frame, scale_name, scale_to_fit
from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.geometry.sections.survey import survey
from heatsink_cad.profiles.profile import Profile

_ROOM = (205.0, 105.0)
_HATCH_SPACING = 1.2
_MAX_DIMENSIONED = 4  # different places each way; the table alone gives more


def stock_section(subject: Subject, profile: Profile) -> Sketch:
    """The section before anything is cut, with the sizes by which the right bar is known."""
    edges = profile.edges * TO_MM
    low, high = edges.min(axis=(0, 1)), edges.max(axis=(0, 1))
    view = View.of(edges, frame(X, Z), scale_to_fit(high - low, _ROOM))
    view.sketch.draw(projection.hatch(edges, low, high, _HATCH_SPACING / view.scale) * view.scale, "fine")

    def farthest(way: np.ndarray, towards: np.ndarray) -> np.ndarray:
        """The corner that lies most that way; of several, the nearest to its dimension line."""
        corners = np.insert(edges[:, 0], 1, 0, axis=1)
        return np.asarray(corners[np.argmax(corners @ (way + 1e-4 * towards))])

    view.dimension(farthest(-X, Z), farthest(X, Z), Z, f"({number(high[0] - low[0])})")
    view.dimension(farthest(-Z, -X), farthest(Z, -X), -X, f"({number(high[1] - low[1])})")
    left, right = (X * side * TO_MM for side in survey(profile).flat)
    view.dimension(left, right, -Z, f"({number(right[0] - left[0])}) MOUNTING FACE")
    base = survey(profile).base_thickness
    if base * TO_MM < high[1] - 0.005:
        view.dimension(right, right + Z * base * TO_MM, X, f"({mm(base)})")
    view.leader(np.insert(np.multiply(survey(profile).datum, TO_MM), 1, 0), "EDGE X = 0", degrees=225)

    sketch = view.finish()
    mass = profile.area * subject.part.route.material.density
    facts = f"{number(profile.area * TO_MM**2, 1)} mm², {mass:.3g} kg/m; looking along +Y"
    sketch.caption(
        f"{'DIE' if profile.new_die else 'STOCK'} SECTION ({scale_name(view.scale)})",
        *wrap(profile.name, 150, 2.8)[:2],
        facts,
    )
    return sketch


def mark_out(subject: Subject, view: View) -> None:
    """Dimension the holes on the view of the mounting face, from the edge and the end."""
    assert subject.part.datum
    (left, near), high = np.multiply(subject.part.datum, TO_MM), subject.bounds[1]
    places = np.array([(hole.x, hole.y, 0) for hole in subject.part.holes]).reshape(-1, 3) * TO_MM
    for axis, side, start in (0, Y, (left, high[1], 0)), (1, X, (high[0], near, 0)):
        # Of the holes in one line, that nearest the dimension.
        ends = {round(place[axis], 2): place for place in sorted(places, key=lambda place: place @ side)}
        for end in ends.values() if len(ends) <= _MAX_DIMENSIONED else ():
            view.dimension(start, end, side)
    if len(places):
        view.leader((left, near + 0.3 * (high[1] - near), 0), "EDGE X = 0", degrees=330)
        view.leader(
            (float(sum(subject.part.sink.face.x_range)) * TO_MM / 2 - 1, near, 0), "END Y = 0", degrees=300
        )

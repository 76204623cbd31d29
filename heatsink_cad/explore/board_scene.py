"""What the 3D view draws of a board, and what the page says of the fit. In mm."""

from collections.abc import Sequence

import numpy as np
import shapely
from manifold3d import CrossSection, Manifold
from shapely import Geometry

from heatsink_cad.explore.state import Data
from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.geometry.part import Part
from heatsink_cad.geometry.underside.records import Relief
from heatsink_cad.report.board_bodies import COLOURS, bare_board, prisms_of
from heatsink_cad.spec.underside import BoardFit

_PAST_MM = 0.5  # that a cut starts below the base
_SIMPLIFIED_MM = 0.01


def board_scene(part: Part, fit: BoardFit) -> Data:
    """The board and its parts are in its own frame, so that a slider leaves them as they are."""
    placement, (vertices, triangles) = fit.placement, bare_board(fit.board)
    axes, origin = np.array(placement.axes), np.multiply(placement.origin, TO_MM)
    prisms = prisms_of(fit.board, [patch.name for patch in part.patches])
    return {
        "into_sink": np.column_stack([axes, -axes @ origin]).round(6).ravel().tolist(),
        "bodies": {
            "vertices": vertices.round(2).ravel().tolist(),
            "triangles": triangles.ravel().tolist(),
            "prisms": [
                [each.role, round(each.low, 2), round(each.high, 2), *each.outline.round(2).ravel().tolist()]
                for each in prisms
            ],
            "colours": COLOURS,
        },
        "names": [
            {"text": patch.name, "at": [patch.at[0] * TO_MM, patch.at[1] * TO_MM, patch.z * TO_MM]}
            for patch in part.patches
        ],
    }


def feet_and_cuts(relief: Relief, top: float) -> tuple[list[Manifold], list[Manifold]]:
    """Pedestals and bosses; then pockets, and what is cut through to `top`, in m. Draft is not drawn."""
    discs = [(shapely.Point(each.at).buffer(each.diameter / 2, 8), each.height) for each in relief.bosses]
    standing = [*((each.outline, each.height) for each in relief.pedestals), *discs]
    feet = [_prism(outline, (-height * TO_MM, 0.01)) for outline, height in standing if height]
    cuts = [_prism(each.outline, (-0.001, each.depth * TO_MM)) for each in relief.pockets]
    return feet, [*cuts, _prism(relief.removed, (-_PAST_MM, top * TO_MM + _PAST_MM))]


def _prism(region: Geometry, span: Sequence[float]) -> Manifold:
    plain = shapely.orient_polygons(shapely.simplify(region, _SIMPLIFIED_MM / TO_MM))
    rings = shapely.get_rings(shapely.get_parts(plain))
    section = CrossSection([shapely.get_coordinates(ring)[:-1] * TO_MM for ring in rings])
    return section.extrude(span[1] - span[0]).translate((0, 0, span[0]))

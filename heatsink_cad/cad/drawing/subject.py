"""The part as the drawing sees it: its mesh, its main views, and its holes with their tags and callouts."""

from dataclasses import dataclass
from functools import cached_property
from itertools import count, product
from typing import Generic, NamedTuple

import numpy as np

from heatsink_cad.cad.drawing.lettering import mm
from heatsink_cad.cad.drawing.projection import visible_lines
from heatsink_cad.cad.drawing.view import View, X, Y, Z, frame
from heatsink_cad.cad.mesh import Mesh
from heatsink_cad.geometry.features.callouts import callout
from heatsink_cad.geometry.features.holes import Hole
from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.geometry.part import Part
from heatsink_cad.geometry.sink import Kind
from heatsink_cad.geometry.underside.records import Relief
from heatsink_cad.geometry.underside.schedule import is_flat
from heatsink_cad.spec.design import Design

_LONG_FACE_MM = 300  # by judgement
_TAG_LETTERS = "ABCDEFGHJKLMNPRUVW"  # none that reads as a digit, an axis or a section


class Projection(NamedTuple):
    lines: np.ndarray  # in mm on the part
    frame: np.ndarray


@dataclass(frozen=True)
class HoleGroup:
    """Holes that are made alike."""

    letter: str
    callout: tuple[str, ...]
    holes: tuple[Hole[float], ...]

    @property
    def tagged(self) -> list[tuple[str, Hole[float]]]:
        return [(f"{self.letter}{index}", hole) for index, hole in enumerate(self.holes, 1)]


@dataclass(frozen=True)
class Subject(Generic[Kind]):
    part: Part[Kind]
    design: Design
    mesh: Mesh

    @cached_property
    def hole_groups(self) -> list[HoleGroup]:
        alike: dict[tuple[tuple[str, ...], float], list[Hole[float]]] = {}
        for hole in self.part.holes:
            alike.setdefault((callout(hole), hole.start), []).append(hole)
        letters = ("".join(word) for n in count(1) for word in product(_TAG_LETTERS, repeat=n))
        return [HoleGroup(next(letters), words, tuple(holes)) for (words, _), holes in alike.items()]

    @property
    def relief(self) -> Relief | None:
        """What is made under the base, unless that leaves it flat."""
        relief = self.part.underside
        return None if relief is None or is_flat(relief) else relief

    @property
    def drop(self) -> float:
        """How far pedestals and bosses stand below `bounds`, in mm."""
        return self.relief.drop * TO_MM if self.relief else 0.0

    @property
    def sunflower(self) -> bool:
        return not self.part.sink.base_thickness

    @property
    def flatness(self) -> str:
        """The mounting face's flatness. No shop holds it over all of a long face, nor need they.

        Stock has none, since its face is used as it comes.
        """
        if self.part.route.from_stock:
            return ""
        return "0.05/100" if max(self.size[:2]) > _LONG_FACE_MM else "0.05"

    @cached_property
    def bounds(self) -> np.ndarray:
        """The low and the high corner in mm, as designed: the mesh falls short of a round tip.

        The mesh tells only whether anything is left standing on the base.
        """
        sink, given, meshed = self.part.sink, self.part.given_solid, self.mesh.vertices[:, 2].max()
        corners = np.transpose(given.bounds if given else sink.bounds) * TO_MM
        corners[1, 2] = min(sink.base_thickness * TO_MM, corners[1, 2], key=lambda top: abs(top - meshed))
        if self.relief and sink.outline.CORNERED:
            corners[:, :2] = np.reshape(self.relief.base.bounds, (2, 2)) * TO_MM
        if sink.parent:  # its outline may stop short of its frame
            spans = sink.fins.envelope(sink)
            meshed = np.array([end(self.mesh.vertices[:, :2], axis=0) for end in (np.min, np.max)])
            corners[:, :2] = meshed if spans.CORNERED else np.array([[-1], [1]]) * spans.width * TO_MM / 2
        return corners

    @property
    def size(self) -> tuple[float, float, float]:
        """Width, length and height in mm."""
        width, length, height = (self.bounds[1] - self.bounds[0]).tolist()
        return width, length, height

    @property
    def turned(self) -> bool:
        """A long part lies along the sheet."""
        width, length, _ = self.size
        return length > 1.5 * width

    @cached_property
    def projections(self) -> list[Projection]:
        """The plan, the view below it and, unless it would repeat that one, the view beside it."""
        right, up = (Y, -X) if self.turned else (X, Y)
        plan, *elevations = frame(right, up), frame(right, Z), frame(-Z, up)
        if self.part.sink.axial and not (
            self.part.sink.outline.CORNERED or self.part.clip or self.part.sink.parent
        ):
            del elevations[1]
        above = Projection(visible_lines(self.mesh, plan, wall_edges=True), plan)
        return [above, *(Projection(visible_lines(self.mesh, each), each) for each in elevations)]

    def dimension_pitch(self, view: View, axis: np.ndarray, total: float, pitch: float, noun: str) -> None:
        """A count and its pitch, in m, between the outer centres of a pattern centred along X or Y."""
        if total < 2 or not self.part.posts:
            return
        span = (total - 1) * pitch
        top, half = Z * self.size[2], axis * span * TO_MM / 2
        for centre in (top - half, top + half):
            view.sketch.draw(view.at([centre, centre - Z * self.part.sink.fin_height * TO_MM / 3]), "centre")
        words = f"{int(total)} {noun}: {int(total) - 1} × {mm(pitch, 3)} = {mm(span)}"
        view.dimension(top - half, top + half, Z, words)

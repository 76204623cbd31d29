"""What CAD asks of any kind of fin. Solids and views are in mm; a sink and its posts are in m."""

from abc import abstractmethod
from typing import Protocol, TypeVar

import cadquery as cq

from heatsink_cad.cad.bodies.loops import Loop
from heatsink_cad.cad.drawing.details import Detail
from heatsink_cad.cad.drawing.sketch import Sketch
from heatsink_cad.cad.drawing.subject import Subject
from heatsink_cad.cad.drawing.view import View
from heatsink_cad.geometry.part import Part, Post
from heatsink_cad.geometry.sink import Fins

Built = TypeVar("Built", bound=Fins, contravariant=True)


class Builder(Protocol[Built]):
    """One entry of `BUILDERS`. The base, holes and clip channel are dimensioned without it.

    `details`, `clearing_tables` and `notes` are asked only if it `has_fins_to_show`.
    """

    @abstractmethod
    def solid(self, part: Part[Built]) -> cq.Solid:
        """The base with its holes and channel, joined to every one of `part.posts`."""

    @abstractmethod
    def is_prism(self, part: Part[Built]) -> bool:
        """Whether the blank has one section along the family's axis. If not, the profile is a plan."""

    def section(self, part: Part[Built]) -> list[Loop] | None:
        """The blank's section, if it is known without cutting through the solid."""
        return None

    def plan_level(self, part: Part[Built]) -> float | None:
        """The z in m at which the DXF cuts the fins, where they are not all alike."""
        return None

    def has_fins_to_show(self, part: Part[Built]) -> bool:
        return bool(part.posts)

    def blank_posts(self, part: Part[Built]) -> list[Post]:
        """The fins before any second operation."""
        return part.sink.fins.posts(part.sink, [])

    @abstractmethod
    def details(self, subject: Subject[Built]) -> list[Detail]:
        """Enlarged sections that give a fin's thickness, draft, fillet and tip."""

    @abstractmethod
    def clearing_tables(self, part: Part[Built]) -> list[Sketch]:
        """Exactly which fins make room for screws and the clip."""

    def notes(self, part: Part[Built]) -> list[str]:
        """Sentences for the drawing's numbered notes."""
        return []

    def annotate_plan(self, subject: Subject[Built], view: View) -> None:
        """Add dimensions and leaders to the view from above."""
        return

    def annotate_end(self, subject: Subject[Built], view: View) -> None:
        """Add them to the view along y."""
        return

    def annotate_side(self, subject: Subject[Built], view: View) -> None:
        """Add them to the view along x."""
        return

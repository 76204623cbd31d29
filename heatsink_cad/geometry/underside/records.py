"""What is made under a base. Lengths are in m, and outlines are Shapely's, in the sink's frame."""

from dataclasses import dataclass

from shapely import Geometry, Polygon

from heatsink_cad.catalog.screws import Screw
from heatsink_cad.geometry.underside.tooling import Tooling
from heatsink_cad.spec.design import Point


@dataclass(frozen=True)
class Pedestal:
    """It stands below z = 0, and widens towards the base by the draft."""

    sources: tuple[str, ...]  # several, where a cutter could not pass between them
    height: float
    outline: Polygon  # at its face. It reaches into any taller pedestal or boss that it joins
    face: Geometry  # `outline` less those


@dataclass(frozen=True)
class Pocket:
    """It rises from z = 0, and widens towards its mouth by the draft. A sunk seat is one too."""

    names: tuple[str, ...]  # of the keep-outs that it clears
    depth: float  # infinite for what stays open to the sky
    outline: Polygon  # at its roof. It reaches into any deeper pocket that it joins
    face: Geometry  # `outline` less those
    sources: tuple[str, ...] = ()  # that are seated on its roof


@dataclass(frozen=True)
class Window:
    """A cut right through the base, with upright walls. At an edge it is a notch."""

    names: tuple[str, ...]
    outline: Polygon  # within the sink's outline
    notch: bool


@dataclass(frozen=True)
class BoardBoss:
    """A round foot on a mounting hole of the board. Its own hole is among the part's `holes`."""

    name: str
    at: Point
    diameter: float  # at the board
    height: float  # 0 where the base itself lies on the board, or a loose spacer stands for it
    screw: Screw


@dataclass(frozen=True)
class Contact:
    """The part of a source's patch that has metal to touch."""

    source: str
    z: float
    outline: Geometry
    share: float  # of the patch


@dataclass(frozen=True)
class Relief:
    """All that is made under the base of one candidate."""

    tooling: Tooling
    base: Polygon  # in plan at z = 0: the outline less windows and trim
    pedestals: tuple[Pedestal, ...]  # tallest first
    bosses: tuple[BoardBoss, ...]
    pockets: tuple[Pocket, ...]  # deepest first. Their outlines may run past the base
    windows: tuple[Window, ...]
    contacts: tuple[Contact, ...]  # of each source that has a size
    removed: Geometry  # all that is cut right through, carried past the sink's outline
    cleared: tuple[tuple[float, float, float, float], ...]  # free of fins: low x and y, then high x and y
    trimmed: bool  # whether the board's edge takes any metal

    @property
    def drop(self) -> float:
        """How far the lowest metal stands below the base."""
        return max([0.0, *(each.height for each in self.pedestals), *(each.height for each in self.bosses)])

"""A layout on one outline and one thickness of base. Each is worked out once, and candidates share it."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Geometry, Point, Polygon

from heatsink_cad.geometry.lanes import LEDGE
from heatsink_cad.geometry.outlines import Outline
from heatsink_cad.geometry.underside import regions
from heatsink_cad.geometry.underside.cover import cover
from heatsink_cad.geometry.underside.layout import FAR, Layout, trimmed
from heatsink_cad.geometry.underside.records import Contact, Pedestal, Pocket, Relief, Window
from heatsink_cad.geometry.underside.regions import OVERRUN, joined, near, offset, polygons

PAST = 1e-3  # m that a cut is carried beyond the outline; by judgement
MAX_PLANS = 20_000  # that are remembered


class Stage(NamedTuple):
    """A layout on a base that roofs a number of its depths."""

    windows: list[Pocket]
    pockets: list[Pocket]
    void: Geometry  # the windows, and all that is beyond the trim
    boxes: np.ndarray  # that cover the void
    covered: np.ndarray  # the part of the void in each
    roofs: np.ndarray  # of the pockets
    depths: np.ndarray  # of each, allowing for draft


def stage_of(layout: Layout, roofed: int) -> Stage:
    if roofed in layout.memo:
        return layout.memo[roofed]  # type: ignore[no-any-return]
    deepest = layout.depths[roofed - 1] if roofed else 0.0
    windows = [each for each in layout.pockets if each.depth > deepest]
    pockets = [each for each in layout.pockets if each.depth <= deepest]
    pieces = polygons(joined([each.outline for each in windows]))
    void, sides = joined(pieces), np.empty((0, 4))
    if layout.trim:
        left, low, right, high = layout.trim.bounds
        sides = np.tile([-FAR, -FAR, FAR, FAR], (4, 1))
        sides[range(4), [2, 3, 0, 1]] = left, low, right, high  # all that is beyond each side of its box
        pieces = [each for each in pieces if each.intersects(layout.trim)]
        pieces += polygons(layout.trim.envelope.difference(layout.trim))
        void = void.union(shapely.box(-FAR, -FAR, FAR, FAR).difference(layout.trim))
    boxes = cover(pieces)
    covered = [*shapely.intersection(shapely.box(*boxes.T), joined(pieces)), *shapely.box(*sides.T)]
    shapely.prepare([void, *covered])
    roofs = np.array([shapely.simplify(each.face, 0.01e-3) for each in pockets], object)
    depths = np.array([_mean_height(each.outline, each.depth, layout) for each in pockets])
    stage = Stage(windows, pockets, void, np.vstack([boxes, sides]), np.array(covered, object), roofs, depths)
    layout.memo[roofed] = stage
    return stage


def _mean_height(outline: Geometry, height: float, layout: Layout) -> float:
    """The volume of a drafted prism over the area of its narrow end."""
    return float(height * (1 + layout.tooling.slope * height / 2 * outline.length / outline.area))


@dataclass(frozen=True, eq=False)
class Plan:
    """Lengths in m."""

    layout: Layout
    stage: Stage
    outline: Polygon
    base: Polygon  # what windows and trim leave of it
    cuts: tuple[Geometry, ...]  # of slivers and loose pieces, besides the stage's void
    loose: tuple[Polygon, ...]  # pieces that the windows part from the base, and that fall away

    @cached_property
    def lost_area(self) -> float:
        return float(self.outline.area - self.base.area)

    @cached_property
    def added_edge(self) -> float:
        return float(self.base.length - self.outline.length)

    @cached_property
    def lost_edge(self) -> float:
        """Length of the outline's own edge that is cut away."""
        return (
            0.0
            if self.base is self.outline
            else float(self.outline.exterior.intersection(self.stage.void).length)
        )

    def left_across(self, y: float) -> float:
        if self.base is self.outline:
            return 1.0
        line = shapely.LineString([(-FAR, y), (FAR, y)])
        return float(self.base.intersection(line).length / max(self.outline.intersection(line).length, 1e-9))

    @cached_property
    def boxes(self) -> np.ndarray:
        """Where no fin stands: far enough from every cut for no sliver to be left beside one."""
        if self.base is self.outline:
            return self.layout.finless
        met = shapely.intersects(self.stage.covered, offset(self.outline, -1e-6))
        boxes = np.vstack([self.stage.boxes[met], *(each.bounds for each in self.loose)])
        back = np.array([-1, -1, 1, 1]) * (self.layout.tooling.wall + LEDGE)
        return np.vstack([boxes + back, self.layout.finless])

    @cached_property
    def inner(self) -> Geometry:
        """The base, less a wall's width all round."""
        inner = offset(self.base, -self.layout.tooling.wall)
        shapely.prepare(inner)
        return inner

    @cached_property
    def pocket_volume(self) -> float:
        """A pocket that comes within a wall of the edge runs out through it."""
        roofs = self.stage.roofs
        if not len(roofs):
            return 0.0
        areas = shapely.area(roofs) * shapely.intersects(self.base, roofs)
        at_edge = (areas > 0) & ~shapely.contains(self.inner, roofs)
        if len(edged := roofs[at_edge]):
            run_out = (
                shapely.length(shapely.intersection(edged, self.inner.boundary)) * self.layout.tooling.wall
            )
            inside, on_base = (
                shapely.area(shapely.intersection(edged, each)) for each in (self.inner, self.base)
            )
            areas[at_edge] = np.maximum(inside + run_out, on_base)
        return float(areas @ self.stage.depths)

    @cached_property
    def pedestals(self) -> tuple[Pedestal, ...]:
        """Those at an edge are cut back, to stand on the base."""
        found, tooling = [], self.layout.tooling
        for each in self.layout.pedestals:
            back = regions.NEST + tooling.slope * each.height
            if back <= tooling.wall and self.inner.contains(each.outline):
                found.append(each)
                continue
            for piece in trimmed(each.outline.intersection(offset(self.base, -back)), tooling):
                if (face := each.face.intersection(piece)).area > regions.SPECK:
                    found.append(replace(each, outline=piece, face=face))
        return tuple(found)

    @cached_property
    def wall_area(self) -> float:
        """Of the sides of pedestals and pockets."""
        roofs = self.stage.roofs
        pockets = shapely.length(roofs) * shapely.intersects(self.base, roofs) @ self.stage.depths
        return float(pockets + sum(each.outline.length * each.height for each in self.pedestals))

    @cached_property
    def pedestal_volume(self) -> float:
        return sum(
            each.face.area * _mean_height(each.outline, each.height, self.layout) for each in self.pedestals
        )

    @cached_property
    def contacts(self) -> tuple[Contact, ...]:
        found = []
        for each in self.layout.contacts:
            if each.share and not self.base.contains(each.outline):
                left = each.outline.intersection(self.base)
                each = replace(each, outline=left, share=each.share * left.area / each.outline.area)
            found.append(each)
        return tuple(found)

    @cached_property
    def parted(self) -> tuple[str, ...]:
        """The sources and bosses that are on a loose piece."""
        anchors = _anchors(self.layout) if self.loose else {}
        return tuple(name for name, at in anchors.items() if any(each.contains(at) for each in self.loose))

    @cached_property
    def boss_room(self) -> np.ndarray:
        """From the root of each boss to the edge of the base. Negative where it is not wholly on it."""
        bosses, slope = self.layout.bosses, self.layout.tooling.slope
        axes = shapely.points(np.reshape([boss.at for boss in bosses], (-1, 2)))
        inside = shapely.distance(self.base.boundary, axes) * np.where(
            shapely.contains(self.base, axes), 1, -1
        )
        return np.asarray(
            inside - [(boss.diameter / 2 + slope * boss.height) * bool(boss.height) for boss in bosses]
        )

    @cached_property
    def round_the_axis(self) -> float:
        """How far from the centre the nearest cut is."""
        return math.inf if self.base is self.outline else float(self.stage.void.distance(Point(0, 0)))

    @cached_property
    def relief(self) -> Relief:
        layout, stage = self.layout, self.stage
        whole = self.base is self.outline
        removed = joined([stage.void, *self.cuts]).intersection(offset(self.outline.envelope, PAST))
        removed = joined(
            [] if whole else [each for each in polygons(removed) if each.intersects(self.outline)]
        )
        beyond = self.outline.difference(layout.trim).area if layout.trim else 0.0
        return Relief(
            tooling=layout.tooling,
            base=self.base,
            pedestals=self.pedestals,
            bosses=layout.bosses,
            pockets=self._pockets(),
            windows=self._windows(),
            contacts=self.contacts,
            removed=removed,
            cleared=tuple(map(tuple, self.boxes.tolist())),
            trimmed=beyond > regions.SPECK,
        )

    def _windows(self) -> tuple[Window, ...]:
        windows, trim = self.stage.windows, self.layout.trim
        within = self.outline.intersection(trim) if trim else self.outline
        found = []
        for piece in polygons(within.difference(self.base)) if windows else ():
            names = (name for each in windows if each.outline.intersects(piece) for name in each.names)
            if held := tuple(dict.fromkeys(names)):
                found.append(Window(held, piece, piece.distance(within.exterior) < OVERRUN))
        return tuple(found)

    def _pockets(self) -> tuple[Pocket, ...]:
        """Those on the base, each with any sliver that it would leave at an edge."""
        found: list[Pocket] = []
        metal = self.base
        for depth in sorted({each.depth for each in self.stage.pockets}, reverse=True):
            level = [
                each
                for each in self.stage.pockets
                if each.depth == depth and each.face.intersection(metal).area > regions.SPECK
            ]
            left = metal.difference(joined([each.outline for each in level]))
            thin = np.array(regions.slivers(left, self.layout.tooling.wall) if level else [], object)
            thin = thin[near(thin, self.base.boundary, 0.0)]
            for each in level:
                own = near(thin, each.outline, 0.0)
                outline = polygons(joined([each.outline, *thin[own]]))[0] if own.any() else each.outline
                found.append(replace(each, outline=outline, face=outline.intersection(metal)))
                left, thin = left.difference(outline) if own.any() else left, thin[~own]
            metal = left
        return tuple(found)


def _anchors(layout: Layout) -> dict[str, Point]:
    found = {each.source: each.outline.point_on_surface() for each in layout.contacts if each.share}
    return found | {f"the boss on {boss.name}": Point(boss.at) for boss in layout.bosses}


def plan_of(layout: Layout, outline: Outline, roofed: int) -> Plan:
    """For the outline of one candidate, on a base that roofs this many of the layout's depths."""
    if (found := layout.memo.get((outline, roofed))) is None:
        if len(layout.memo) > MAX_PLANS:
            layout.memo.clear()
        found = layout.memo[outline, roofed] = _plan(
            layout, Polygon(outline.points()), stage_of(layout, roofed)
        )
    return found  # type: ignore[no-any-return]


def _plan(layout: Layout, outline: Polygon, stage: Stage) -> Plan:
    shapely.prepare(outline)
    if not stage.void.intersects(outline):
        return Plan(layout, stage, outline, outline, (), ())
    metal = outline.difference(stage.void)
    cuts = regions.slivers(metal, layout.tooling.wall)
    pieces = polygons(metal.difference(joined(cuts)) if cuts else metal)
    if len(pieces) > 1:
        anchors = list(_anchors(layout).values())
        pieces.sort(key=lambda piece: (-sum(map(piece.contains, anchors)), -piece.area))
    base, *loose = pieces or [regions.EMPTY]
    shapely.prepare(base)
    return Plan(
        layout, stage, outline, base, (*cuts, *(offset(each, OVERRUN) for each in loose)), tuple(loose)
    )

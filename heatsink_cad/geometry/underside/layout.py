"""Pockets, bosses and pedestals, before the size of the base is known. Lengths are in m."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely import Geometry, Point, Polygon

from heatsink_cad.geometry.features.patches import from_patch
from heatsink_cad.geometry.lanes import LEDGE
from heatsink_cad.geometry.millimetres import TOLERANCE, mm, round_down, round_up
from heatsink_cad.geometry.underside import regions
from heatsink_cad.geometry.underside.records import BoardBoss, Contact, Pedestal, Pocket
from heatsink_cad.geometry.underside.regions import NEST, grown, joined, near, offset, polygons
from heatsink_cad.geometry.underside.tooling import Tooling
from heatsink_cad.spec.design import Source
from heatsink_cad.spec.underside import Landing, Underside

# All by judgement.
MARGIN = 0.5e-3  # of a pedestal or a seat round its patch, for the part's place on the board
BESIDE_SOURCE = 0.25e-3  # from a source's body to a taller pedestal
SAME_LEVEL = 0.01e-3  # faces this near in height are one
MIN_DEPTH, MAX_DEPTH = 0.2e-3, 20e-3  # of a pocket. What is deeper is always a window
DEPTH_BAND = 0.5e-3, 0.15  # keep-outs within this, or this share, of the tallest among them share its depth
PAST_EDGE = 0.01e-3  # the trim stays this far outside the board, so that it never grazes a side of the base
BOSS_WALL = 0.45  # round the thread, in the screw's diameters
FAR = 5.0  # m; beyond any sink
NOTHING = np.array([], object)


class Prisms(NamedTuple):
    """Keep-outs as arrays."""

    names: np.ndarray
    outlines: np.ndarray
    tops: np.ndarray


@dataclass(frozen=True, eq=False)
class Layout:
    """What all the candidates of one design and route share."""

    tooling: Tooling
    keep_outs: Prisms  # as given, and then the sources' own bodies
    given: int  # how many of those were given
    pockets: tuple[Pocket, ...]  # deepest first. Those that the base is too thin for become windows
    bosses: tuple[BoardBoss, ...]
    left_out: tuple[str, ...]  # a sentence for each mounting hole that has no room for a boss
    pedestals: tuple[Pedestal, ...]
    contacts: tuple[Contact, ...]
    trim: Polygon | None
    finless: np.ndarray  # boxes where the base stands bare
    memo: dict[Any, Any] = field(default_factory=dict, repr=False)  # what follows from it

    @cached_property
    def depths(self) -> np.ndarray:
        """Each depth that a pocket has, rising."""
        return np.unique([pocket.depth for pocket in self.pockets])

    @property
    def drop(self) -> float:
        """How far the lowest metal stands below the base."""
        return max([0.0, *(each.height for each in self.pedestals), *(each.height for each in self.bosses)])

    def roofed(self, base_thickness: Any) -> np.ndarray:
        """How many of `depths` leave a roof on a base of each thickness."""
        return np.asarray(np.searchsorted(self.depths, base_thickness - self.tooling.wall + TOLERANCE))

    def mouth(self, pocket: Pocket) -> Polygon:
        return _mouth(pocket, self.tooling)

    @cached_property
    def obstructed(self) -> Geometry:
        """Where a part that is no source stands under the base."""
        names, outlines, _ = (each[: self.given] for each in self.keep_outs)
        found = joined(outlines[~np.isin(names, [each.source for each in self.contacts])])
        shapely.prepare(found)
        return found

    def steps_from(self, z: float) -> Geometry:
        """All of the underside that is at another height than z, and all that is beyond the trim."""
        if ("steps", z) not in self.memo:
            everywhere = shapely.box(-FAR, -FAR, FAR, FAR)
            if abs(z) < SAME_LEVEL:
                feet = [disc(each.at, each.diameter) for each in self.bosses if each.height]
                steps = joined(
                    [*map(self.mouth, self.pockets), *(each.outline for each in self.pedestals), *feet]
                )
            else:
                faces = [each.face for each in self.pedestals if abs(each.height + z) < SAME_LEVEL]
                faces += [
                    each.face for each in self.pockets if each.sources and abs(each.depth - z) < SAME_LEVEL
                ]
                steps = everywhere.difference(joined(faces))
            self.memo["steps", z] = steps.union(everywhere.difference(self.trim)) if self.trim else steps
        return self.memo["steps", z]


def lay_out(underside: Underside, sources: Sequence[Source], tooling: Tooling, stock: bool) -> Layout:
    """`stock` is bought, and has no metal to spare: loose spacers stand for its bosses."""
    sized = [source for source in sources if source.size]
    keep_outs = _prisms(underside, sized)
    trim = _trim(underside, tooling)
    pockets = () if stock else tuple(_pockets(keep_outs, sized, underside, tooling))
    mouths = np.array([_mouth(pocket, tooling) for pocket in pockets], object)
    placed = [_boss(each, underside, keep_outs, mouths, trim, tooling, stock) for each in underside.landings]
    bosses = tuple(each for each in placed if isinstance(each, BoardBoss))
    pedestals = () if stock else tuple(_pedestals(sized, keep_outs, mouths, bosses, tooling))
    contacts = tuple(_contact(source, pedestals, pockets, mouths) for source in sized)
    left_out = tuple(each for each in placed if isinstance(each, str))
    given, finless = len(underside.keep_outs), np.reshape(underside.finless, (-1, 4))
    return Layout(tooling, keep_outs, given, pockets, bosses, left_out, pedestals, contacts, trim, finless)


def patch_of(source: Source) -> Polygon:
    assert source.size
    return regions.turned_box(source.at, source.size, source.angle)


def disc(at: tuple[float, float], diameter: float) -> Polygon:
    return shapely.buffer(Point(at), diameter / 2, quad_segs=regions.SEGMENTS)


def _prisms(underside: Underside, sources: Sequence[Source]) -> Prisms:
    rows = [(each.name, Polygon(each.outline), each.top) for each in underside.keep_outs]
    rows = [(name, each if each.is_valid else each.convex_hull, top) for name, each, top in rows]
    given = {name for name, _, _ in rows}
    for source in sources:
        assert source.size
        known = source.package and source.name not in given
        size = np.maximum(source.size, source.package.body if known and source.package else 0)
        room = MARGIN if source.pedestal < 0 else BESIDE_SOURCE
        rows.append(
            (source.name, regions.turned_box(source.at, size + 2 * room, source.angle), -source.pedestal)
        )
    names, outlines, tops = zip(*rows, strict=True) if rows else ((), (), ())
    return Prisms(np.array(names, object), np.array(outlines, object), np.array(tops, float))


def _trim(underside: Underside, tooling: Tooling) -> Polygon | None:
    """The board's edge, with the cutter's radius in its inside corners."""
    if not underside.trim:
        return None
    edge = max(polygons(shapely.make_valid(Polygon(underside.trim))), key=lambda each: each.area)
    closed = grown(offset(edge, tooling.radius + PAST_EDGE), -tooling.radius)
    return Polygon(max(polygons(closed), key=lambda each: each.area).exterior)


def _mouth(pocket: Pocket, tooling: Tooling) -> Polygon:
    return offset(pocket.outline, tooling.slope * pocket.depth if math.isfinite(pocket.depth) else 0.0)


def _levels(tops: np.ndarray, seats: Sequence[float]) -> np.ndarray:
    """The depth to which each keep-out is cut; 0 for none. Few depths make few tool changes and steps."""
    depths = np.where(tops > MAX_DEPTH, np.inf, 0.0)
    for seat in sorted(seats):
        depths[np.abs(tops - seat) < SAME_LEVEL] = seat
    while (left := (depths == 0) & (tops > SAME_LEVEL / 10)).any():
        top = tops[left].max()
        depth = max(round(round_up(top, 0.1e-3), 9), MIN_DEPTH)
        lowest = top - max(DEPTH_BAND[0], DEPTH_BAND[1] * top)
        # What lies under a seat's level must not be taken above it, where it would bite into the seat.
        lowest = max([lowest, *(seat for seat in seats if seat < top)])
        depths[left & (tops >= lowest)] = min([depth, *(seat for seat in seats if seat > top)])
    return depths


def _pockets(
    keep_outs: Prisms, sources: Sequence[Source], underside: Underside, tooling: Tooling
) -> Iterator[Pocket]:
    depths = _levels(
        keep_outs.tops, [-source.pedestal for source in sources if source.pedestal < -SAME_LEVEL]
    )
    kept = joined([*map(patch_of, sources), *(Point(each.at) for each in underside.landings)])
    feet = [disc(each.at, each.diameter + 2 * NEST) for each in underside.landings]
    deeper, opened = NOTHING, regions.EMPTY
    for depth in np.unique(depths[depths > 0])[::-1].tolist():
        names, outlines = keep_outs.names[depths == depth], keep_outs.outlines[depths == depth]
        lean = tooling.slope * float(depths[np.isfinite(depths)].max(initial=0))
        patches = [patch_of(each) for each in sources if -each.pedestal < depth - SAME_LEVEL]
        own = regions.cutter_centres(outlines, tooling.radius, joined([*feet, *patches]))
        cut, own = regions.milled(own, deeper, tooling.radius, tooling.wall + 2 * lean)
        seated = {source.name for source in sources if abs(source.pedestal + depth) < SAME_LEVEL}
        pieces = [regions.without_posts(piece, kept) for piece in polygons(cut)]
        for piece in pieces:
            held = tuple(dict.fromkeys(names[near(outlines, piece, 0.0)]))
            face = piece.difference(opened) if piece.intersects(opened) else piece
            if held and face.area > regions.SPECK:
                yield Pocket(held, depth, piece, face, tuple(name for name in held if name in seated))
        deeper, opened = np.concatenate([deeper, own]), joined([opened, *pieces])
        shapely.prepare(opened)


def _boss(
    landing: Landing,
    underside: Underside,
    keep_outs: Prisms,
    mouths: np.ndarray,
    trim: Polygon | None,
    tooling: Tooling,
    stock: bool,
) -> BoardBoss | str:
    """As wide as the screw needs, or as its neighbours allow. If that is too little, why it is left out."""
    screw, axis, height = landing.screw, Point(landing.at), underside.standoff
    bore, lean = screw.insert if tooling.inserts else screw.diameter, tooling.slope * height
    least = bore + 2 * tooling.wall
    wanted = round_up(max(least, bore + 2 * BOSS_WALL * screw.diameter), 0.5e-3)
    rooms = {"the room that the board leaves": max(landing.diameter, least) / 2}
    beside = keep_outs.tops > TOLERANCE - height
    if beside.any():
        gaps = shapely.distance(axis, keep_outs.outlines[beside])
        rooms[str(keep_outs.names[beside][gaps.argmin()])] = float(gaps.min()) - lean
    if len(mouths):
        rooms["the cut for a neighbour"] = float(shapely.distance(axis, mouths).min()) - lean - NEST
    if trim:
        rooms["the board's edge"] = trim.exterior.distance(axis) * trim.contains(axis) - lean - 2 * NEST
    tightest = min(rooms, key=lambda name: rooms[name])
    diameter = round(min(wanted, round_down(2 * rooms[tightest] + TOLERANCE, 0.1e-3)), 9)
    if diameter > least - TOLERANCE:
        return BoardBoss(landing.name, landing.at, diameter, 0.0 if stock else height, screw)
    return (
        f"No boss stands on {landing.name}: {tightest} leaves room for a boss of "
        f"{mm(max(diameter, 0))}, and an {screw.name} screw needs {mm(least)}."
    )


def _pad(source: Source, tooling: Tooling) -> Geometry:
    """A pedestal with no neighbours: the patch and its margin, and metal round the package's screws."""
    pad, package = offset(patch_of(source), MARGIN), source.package
    if not (source.hole and package and package.holes):
        return pad
    side = 4e-3 + 2 * tooling.wall  # by judgement: no package's screw is larger than M4
    seats = [regions.turned_box(from_patch(source, *at), (side, side), source.angle) for at in package.holes]
    return pad if all(map(pad.covers, seats)) else joined([pad, *seats]).convex_hull


def _pedestals(
    sources: Sequence[Source],
    keep_outs: Prisms,
    mouths: np.ndarray,
    bosses: Sequence[BoardBoss],
    tooling: Tooling,
) -> Iterator[Pedestal]:
    """From the tallest down. A gap that the cutter cannot enter is left at the shorter one's level."""
    left = sorted((each for each in sources if each.pedestal > SAME_LEVEL), key=lambda each: -each.pedestal)
    taller = [disc(boss.at, boss.diameter) for boss in bosses if boss.height]
    while left:
        level = [each for each in left if each.pedestal > left[0].pedestal - SAME_LEVEL]
        left, height = left[len(level) :], level[-1].pedestal
        lean = tooling.slope * height
        radius = tooling.radius + lean
        pads = np.array([_pad(source, tooling) for source in level], object)
        others = offset(np.array(taller, object), -NEST)
        others = others[near(others, joined(pads), 2 * radius)]
        ties = shapely.buffer(regions.bridges(pads, others, 2 * radius), tooling.wall, quad_segs=2)
        metal = grown(offset(joined([*pads, *others, *ties]), radius), -radius)

        reach = 2 * radius + LEDGE
        beside = (keep_outs.tops > SAME_LEVEL - height) & near(keep_outs.outlines, metal, reach)
        clear = list(offset(mouths[near(mouths, metal, reach)], LEDGE + lean))
        if beside.any():
            patches = joined(list(map(patch_of, level)))
            centres = regions.cutter_centres(keep_outs.outlines[beside], tooling.radius, patches)
            clear.append(grown(regions.milled(centres, NOTHING, tooling.radius, tooling.wall)[0], lean))
        pieces = trimmed(metal.difference(joined(clear)), tooling)
        for piece in pieces:
            if on := tuple(
                each.name for each in level if piece.intersection(patch_of(each)).area > regions.SPECK
            ):
                yield Pedestal(on, height, piece, piece.difference(joined(taller)))
        taller += pieces


def trimmed(metal: Geometry, tooling: Tooling) -> list[Polygon]:
    """The pieces of a pedestal that are wide enough to stand."""
    return polygons(shapely.simplify(metal.intersection(regions.stout(metal, tooling.wall)), 1e-7))


def _contact(
    source: Source, pedestals: Sequence[Pedestal], pockets: Sequence[Pocket], mouths: np.ndarray
) -> Contact:
    patch = patch_of(source)
    if source.pedestal > SAME_LEVEL:
        touched = patch.intersection(joined([each.face for each in pedestals if source.name in each.sources]))
    elif source.pedestal < -SAME_LEVEL:
        touched = patch.intersection(joined([each.face for each in pockets if source.name in each.sources]))
    else:
        touched = patch.difference(joined(mouths[near(mouths, patch, 0.0)]))
    return Contact(source.name, -source.pedestal, touched, min(touched.area / patch.area, 1.0))

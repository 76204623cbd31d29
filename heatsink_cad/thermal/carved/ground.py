"""The underside as pixels, which every base with the same windows shares. Lengths are in m."""

from functools import cached_property

import numpy as np
import shapely
from shapely import Geometry

from heatsink_cad.geometry.lanes import LEDGE
from heatsink_cad.geometry.underside.plan import Plan

PIXELS, MIN_PIXEL = 500, 0.1e-3  # along the longer side; by judgement
MAX_REACH = 0.25  # of the pixels, along a strip that has no fins and no end; by judgement


class Ground:
    """Arrays are [y, x]. Their border lies outside every feature, and stands for all that is beyond it."""

    def __init__(self, plan: Plan) -> None:
        self.layout, self.stage = layout, stage = plan.layout, plan.stage
        # Each level with its z, in the order of making. A drafted wall stands where it does at half height.
        levels = [(each.outline, -each.height) for each in reversed(layout.pedestals)]
        levels += [(each.outline, each.depth) for each in reversed(stage.pockets)]
        slope = layout.tooling.slope
        self.levels = [(each.buffer(slope * abs(z) / 2) if slope else each, z) for each, z in levels]
        shapes = [*(each for each, _ in self.levels), *(each.outline for each in stage.windows), layout.trim]
        shapes += [*shapely.box(*layout.finless.clip(-MAX_REACH, MAX_REACH).T)]
        reach = max([0.0, *(abs(z) for _, z in levels)]) + layout.tooling.wall + 10 * LEDGE
        box = np.nan_to_num(shapely.total_bounds(shapes)).reshape(2, 2) + np.array([[-reach], [reach]])
        self.pixel = max(float(np.ptp(box, axis=0).max()) / PIXELS, MIN_PIXEL)
        self.low = box[0] - self.pixel
        self.shape = tuple(np.ceil((box[1] - self.low) / self.pixel + 2).astype(int)[::-1].tolist())

    def places(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """The flat index of the pixel at each point."""
        column, row = (
            ((at - low) / self.pixel).clip(0, size - 1).astype(np.intp)
            for at, low, size in zip((x, y), self.low, self.shape[::-1], strict=True)
        )
        return np.asarray(row * self.shape[1] + column)

    @cached_property
    def metal(self) -> np.ndarray:
        return ~self._inside([self.stage.void])

    @cached_property
    def finned(self) -> np.ndarray:
        finned, clear = self.metal.copy(), (self.layout.tooling.wall + LEDGE) * np.array([[-1], [1]])
        for box in (*(self.stage.boxes.reshape(-1, 2, 2) + clear), *self.layout.finless.reshape(-1, 2, 2)):
            (left, low), (right, high) = np.rint((box - self.low) / self.pixel).clip(0)
            finned[int(low) : int(high), int(left) : int(right)] = False
        return finned

    @cached_property
    def ceiling(self) -> np.ndarray:
        """The z of the underside."""
        found = np.zeros(self.shape, np.float32)
        for level in dict.fromkeys(z for _, z in self.levels):
            found[self._inside([each for each, z in self.levels if z == level])] = level
        return found

    @cached_property
    def live_ceilings(self) -> list[np.ndarray]:
        """The same for heat that flows along x, and along y, which shuns the corner of a step.

        Derived: with a ramp of 45° for each step, a thin sheet has the step's constriction, by conformal
        mapping, to 2 % where a quarter of the thickness is left, and to 25 % from a tenth to a half.
        """
        found, heights = [], np.where(self.metal, self.ceiling, -np.inf)
        for along in (heights, heights.T):
            run = np.arange(along.shape[1], dtype=np.float32) * np.float32(self.pixel)
            onwards = np.maximum.accumulate(along + run, axis=1) - run
            back = np.maximum.accumulate((along - run)[:, ::-1], axis=1)[:, ::-1] + run
            # The step lies half a pixel from the middle of the pixel beside it.
            found.append(
                np.maximum(along, np.maximum(_shifted(onwards, 1), _shifted(back, -1)) - self.pixel / 2)
            )
        return [found[0], np.ascontiguousarray(found[1].T)]

    def _inside(self, regions: list[Geometry]) -> np.ndarray:
        """Which pixels' middles lie in any of these, by their winding numbers."""
        (rows, columns), found = self.shape, np.zeros(self.shape[0] * (self.shape[1] + 1))
        parts = shapely.get_parts(shapely.normalize(regions))  # holes then run the other way round
        rings = shapely.get_rings(parts[shapely.get_type_id(parts) == shapely.GeometryType.POLYGON])
        points, ring = shapely.get_coordinates(rings, return_index=True)
        points, same = (points - self.low) / self.pixel - 0.5, ring[1:] == ring[:-1]
        (x0, y0), (x1, y1) = points[:-1][same].T, points[1:][same].T
        first, last = (np.ceil(each(y0, y1)).clip(0, rows).astype(int) for each in (np.minimum, np.maximum))
        edge = np.repeat(np.arange(len(first)), last - first)
        row = np.arange(len(edge)) - np.repeat(np.cumsum(last - first) - last, last - first)
        crossing = x0[edge] + (row - y0[edge]) * (x1 - x0)[edge] / (y1 - y0)[edge]
        place = row * (columns + 1) + np.ceil(crossing).clip(0, columns).astype(int)
        found += np.bincount(place, np.sign(y1 - y0)[edge], len(found))
        return np.asarray(found.reshape(rows, -1).cumsum(axis=1)[:, :-1] != 0)


def _shifted(values: np.ndarray, step: int) -> np.ndarray:
    """What lies one pixel before each, or after it."""
    moved = np.roll(values, step, axis=1)
    moved[:, 0 if step > 0 else -1] = -np.inf
    return moved


def ground_of(plan: Plan) -> Ground:
    key = Ground, id(plan.stage)  # which the ground keeps alive
    if key not in plan.layout.memo:
        plan.layout.memo[key] = Ground(plan)
    return plan.layout.memo[key]  # type: ignore[no-any-return]

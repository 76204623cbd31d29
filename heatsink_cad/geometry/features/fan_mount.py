"""How one part holds its fans: on bosses, or in a printed shroud."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from heatsink_cad.catalog.fans import Frame, frame
from heatsink_cad.geometry.features.fan import fan_centres
from heatsink_cad.geometry.features.fan_bosses import Boss, why_no_bosses
from heatsink_cad.geometry.features.fan_shroud import GRIP_SCREW, PAD, Shroud, Vector, end_shroud, top_shroud
from heatsink_cad.geometry.features.mounting import Mounting
from heatsink_cad.geometry.lanes import Post
from heatsink_cad.geometry.millimetres import TOLERANCE, mm, number_mm
from heatsink_cad.geometry.nearby import slabs
from heatsink_cad.spec.design import Route

# The lengths in which screws are stocked, in m; from memory of ISO 7045.
SCREW_LENGTHS = np.array([4, 5, 6, 8, 10, 12, 14, 16, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80, 100]) / 1e3


@dataclass(frozen=True)
class FanMount:
    frame: Frame
    centres: tuple[Vector, ...]  # of the face of each fan that looks at the sink
    towards: Vector  # from the fans to the sink
    thread: float  # the length that a fan's screw may enter, in m
    shroud: Shroud | None = None
    reason: str = ""  # for a shroud, as a clause
    draws: bool = False  # the fans pull the air through the sink

    @property
    def screw(self) -> str:
        """The longest stock screw that passes through the frame and stays in its thread: "M4 × 30"."""
        longest = SCREW_LENGTHS[self.frame.depth + self.thread + TOLERANCE > SCREW_LENGTHS][-1]
        return f"{self.frame.screw.name} × {number_mm(longest)}"

    @property
    def grip_screw(self) -> str:
        """The shortest stock screw that reaches the sink through the shroud's side."""
        reach = max(grip.reach for grip in self.shroud.grips) + 1e-3 if self.shroud else 0.0
        return f"{GRIP_SCREW.name} × {number_mm(next(iter(SCREW_LENGTHS[reach <= SCREW_LENGTHS]), reach))}"

    @property
    def bounds(self) -> np.ndarray:
        """[low or high, x, y or z] of the fans and the shroud together."""
        towards = np.array(self.towards)
        half = (1 - np.abs(towards)) * self.frame.size / 2
        ends = product(np.array(self.centres), (-half, half), (0.0, self.frame.depth))
        points = [centre + corner - towards * depth for centre, corner, depth in ends]
        for loft in self.shroud.joined if self.shroud else ():
            points += map(np.array, (*loft.start, *loft.end))
        return np.array([np.min(points, axis=0), np.max(points, axis=0)])


def mount_fans(mounting: Mounting, bosses: Sequence[Boss[float]], posts: Sequence[Post]) -> FanMount | None:
    """None where the spec gives no frame size, and for a round sink in a duct of its own."""
    sink, airflow = mounting.sink.single(), mounting.design.cooling.airflow
    if not (airflow and (fan := airflow.fan) and fan.size) or (sink.axial and airflow.duct == "sized"):
        return None
    held = frame(fan.size)
    if bosses:
        centres = tuple((float(x), float(y), sink.top) for x, y in fan_centres(sink, fan))
        return FanMount(held, centres, (0.0, 0.0, -1.0), bosses[0].thread)
    if airflow.inlet == "tips":
        reason = why_no_bosses(sink, mounting.design, mounting.route, mounting.holes, mounting.clip)
    else:
        reason = "the air enters along the axis" if sink.axial else "the air enters at the end"
    if airflow.inlet == "tips" or sink.axial:
        shroud = top_shroud(sink, airflow, fan, posts)
    else:
        shroud = end_shroud(sink, airflow, fan, mounting.route.profile)
    draws = sink.axial and not sink.base_thickness
    return FanMount(held, shroud.fans, shroud.flow, shroud.flange, shroud, reason, draws)


def boss_operations(bosses: Sequence[Boss[float]], route: Route) -> Iterator[str]:
    """A mill taps them as it goes, and a printer leaves the holes."""
    if bosses and route.process.name != "cnc":
        work = "Drill and tap" if route.process.max_overhang is None else "Tap"
        yield f"{work} {len(bosses)} x {bosses[0].screw.thread} in the fan's bosses"


def mount_warnings(mounting: Mounting, mount: FanMount | None) -> Iterator[str]:
    sink, cooling, clip = mounting.sink.single(), mounting.design.cooling, mounting.clip
    if mount is None:
        if cooling.airflow and cooling.airflow.fan and cooling.airflow.fan.size:
            yield "No shroud is made for a round sink in a duct of a given size: the duct must carry the fan."
        return
    (low, high), what = mount.bounds, "The fan and its shroud" if mount.shroud else "The fan and its frame"
    for index, surface in enumerate(cooling.nearby):
        ((start, end),) = slabs([surface], sink, reach=np.inf)
        if np.all((low < np.array(end) - TOLERANCE) & (high > np.array(start) + TOLERANCE)):
            axis, (near, far) = surface.axis, sink.bounds[surface.axis]
            needed = high[axis] - far if surface.sign > 0 else near - low[axis]
            yield f"{what} run into cooling.nearby[{index}]: they stand {mm(needed)} out from the sink."
    if (box := cooling.enclosure) and not box.sink_outside:
        size = np.ptp([low, high, *np.transpose(sink.bounds)], axis=0)
        if np.any(np.sort(size) > np.sort(box.size) + TOLERANCE):
            sides = " x ".join(map(number_mm, size))
            yield f"With its fan the sink is {sides} mm, too large for the enclosure."
    if not (shroud := mount.shroud):
        return
    if clip and (
        shroud.sleeved or any(abs(g.at[1] - float(clip.y)) < clip.reach + PAD / 2 for g in shroud.grips)
    ):
        yield "The shroud covers the ends of the clip channel. Notch it if the clip reaches past the sink."
    if shroud.sleeved and not sink.axial and (not sink.outline.CORNERED or mounting.route.profile):
        leaks = sink.face.area < 0.98 * sink.width * sink.length or sink.bounds[2][0] < -TOLERANCE
        if leaks:
            yield (
                "The shroud is open on the mounting side, and this sink's face does not close it. The rating "
                "assumes a closed duct: stand it on a flat surface, or cover the openings."
            )

"""One sink in full: all that the solid, the drawing and the report need to know of it."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Generic

import numpy as np

from heatsink_cad.checks import Check
from heatsink_cad.geometry import findings
from heatsink_cad.geometry.features.clearings import clearings, underside_plans
from heatsink_cad.geometry.features.clip import Clip
from heatsink_cad.geometry.features.fan_bosses import Boss, place_bosses
from heatsink_cad.geometry.features.fan_mount import FanMount, boss_operations, mount_fans, mount_warnings
from heatsink_cad.geometry.features.holes import Hole
from heatsink_cad.geometry.features.mounting import Mounting
from heatsink_cad.geometry.features.patches import contact_box
from heatsink_cad.geometry.findings import Clamping
from heatsink_cad.geometry.lanes import Post
from heatsink_cad.geometry.measures import measure
from heatsink_cad.geometry.rules import rules
from heatsink_cad.geometry.rules.clashes import overhang_warnings
from heatsink_cad.geometry.sections.pockets import Pocket
from heatsink_cad.geometry.shaping import shape_sink
from heatsink_cad.geometry.sink import Kind, Measures, Sink
from heatsink_cad.profiles.profile import Solid
from heatsink_cad.spec.design import Design, Point, Route

if TYPE_CHECKING:
    from heatsink_cad.geometry.features.underside import Relief

__all__ = ["Clamping", "Clip", "Hole", "Part", "Patch", "Post", "make_part"]


@dataclass(frozen=True)
class Patch:
    """Where a source touches the mounting face. One that overhangs is cut back to its width and length."""

    name: str
    at: Point
    size: Point | None  # None: all of it
    angle: float = 0.0  # anticlockwise about z
    z: float = 0.0  # below 0 on a pedestal, and above in a sunk seat


@dataclass(frozen=True)
class Part(Generic[Kind]):
    """Plain floats, in SI units."""

    name: str
    sink: Sink[Kind, float]
    route: Route
    posts: tuple[Post, ...]  # every pin, or stretch of fin, that stands
    holes: tuple[Hole[float], ...]
    clip: Clip[float] | None
    patches: tuple[Patch, ...]
    measures: Measures[float]
    broken: tuple[str, ...]  # the names of the soft rules that it breaks
    warnings: tuple[str, ...]  # besides those rules
    checks: tuple[Check, ...]
    second_operations: tuple[str, ...]  # in order, after the process itself
    clamping: tuple[Clamping, ...]
    bosses: tuple[Boss[float], ...] = ()  # for the screws of a fan on the tips
    fans: FanMount | None = None
    underside: "Relief | None" = None  # pedestals, bosses on the board, pockets, windows and trim

    @property
    def fins_standing(self) -> int:
        """How many fins or pins the clearings leave, in whole or in part."""
        return self.sink.fins.standing(self.posts)

    @property
    def pockets(self) -> list[Pocket[float]]:
        """What is milled out of a drawn section, to make room for screws and the clip."""
        found = self.sink.fins.pockets(self.sink, clearings(self.sink, self.holes, self.clip))
        return list(map(_in_floats, found))

    @property
    def given_solid(self) -> Solid | None:
        """The user's own solid, if the part is that and not a length of its section."""
        return self.sink.fins.given_solid(self.sink)

    @property
    def datum(self) -> Point | None:
        """The x of an edge and the y of an end that the drawing measures from. None: from the centre."""
        found = self.sink.fins.datum(self.sink)
        return (float(found[0]), float(found[1])) if found else None

    @property
    def volume(self) -> float:
        return self.measures.volume

    @property
    def mass(self) -> float:
        return self.volume * self.route.material.density


def make_part(design: Design, route: Route, sink: Sink) -> Part:
    """The part for one candidate. Raises SpecError if it cannot exist."""
    sink = shape_sink(sink.single(), design, route).single()
    broken = [rule for rule in rules(sink, design, route) if not rule.ok]
    if broken and broken[0].hard:
        raise design.origin.error(broken[0].key, broken[0].problem(), broken[0].remedy())
    mounting = Mounting.of(sink, design, route)
    bosses = tuple(map(_in_floats, place_bosses(sink, design, route, mounting.holes, mounting.clip)))
    cleared = [*clearings(sink, mounting.holes, mounting.clip), *(boss.clearing for boss in bosses)]
    plans = underside_plans(sink, design, route)
    cleared += plans.clearings if plans else ()
    posts = sink.fins.posts(sink, cleared) if sink.fin_height and sink.count else []
    fans = mount_fans(mounting, bosses, posts)
    part = Part(
        name=design.name,
        sink=sink,
        route=route,
        posts=tuple(posts),
        holes=tuple(map(_in_floats, mounting.holes)),
        clip=_in_floats(mounting.clip) if mounting.clip else None,
        patches=tuple(
            Patch(each.name, *contact_box(sink, each), each.angle, 0.0 - each.pedestal)
            for each in design.sources
        ),
        measures=_in_floats(measure(sink, design, route)),
        broken=tuple(rule.name for rule in broken),
        warnings=(
            *overhang_warnings(mounting),
            *findings.warnings(mounting, posts),
            *mount_warnings(mounting, fans),
        ),
        checks=tuple(findings.checks(mounting, broken)),
        second_operations=(*findings.second_operations(mounting), *boss_operations(bosses, route)),
        clamping=tuple(findings.clamping(mounting)),
        bosses=bosses,
        fans=fans,
        underside=plans.plans[0].relief if plans else None,
    )
    return _with_underside_findings(part, mounting) if design.underside else part


def _with_underside_findings(part: Part, mounting: Mounting) -> Part:
    from heatsink_cad.geometry.underside import findings as under

    # The underside is milled before its face is finished and its holes are drilled.
    steps = part.second_operations
    first = next((at for at, step in enumerate(steps) if step.startswith(("Machine", "Lap"))), len(steps))
    return replace(
        part,
        warnings=(*part.warnings, *under.warnings(mounting, part.underside)),
        checks=(*part.checks, *under.checks(mounting, part.underside)),
        second_operations=(*steps[:first], *under.operations(mounting, part.underside), *steps[first:]),
    )


def _in_floats(record: Any) -> Any:
    held = {name: value for name, value in vars(record).items() if isinstance(value, np.ndarray | np.generic)}
    return replace(record, **{name: value.item() for name, value in held.items()})

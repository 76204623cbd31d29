"""A validated spec: frozen, typed and in SI units (m, K, W, kg, s, Pa, rad)."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import PurePath
from typing import TYPE_CHECKING, Any, Literal, get_args

from heatsink_cad.catalog.families import FAMILIES
from heatsink_cad.catalog.fans import frame
from heatsink_cad.catalog.finishes import Finish
from heatsink_cad.catalog.interfaces import Interface
from heatsink_cad.catalog.materials import Material
from heatsink_cad.catalog.packages import Package
from heatsink_cad.catalog.parameters import Family
from heatsink_cad.catalog.processes import Process
from heatsink_cad.catalog.screws import Screw
from heatsink_cad.errors import SpecError
from heatsink_cad.profiles.profile import Profile, Solid
from heatsink_cad.spec.tolerances import Tolerances

if TYPE_CHECKING:
    from heatsink_cad.boards.board import Board
    from heatsink_cad.spec.shape import Shape
    from heatsink_cad.spec.underside import BoardFit, Placement, Underside

ZERO_CELSIUS = 273.15
_MIN_INTAKE = 0.01  # m between the tips and a lid, by judgement, where no fan's size is given

Orientation = Literal["vertical", "up", "down", "sideways"]
HoleType = Literal["clearance", "counterbore", "countersink", "tapped", "insert"]
# The search also makes the pressure drop least, for a remedy; a spec cannot ask for that.
Objective = Literal["resistance", "mass", "volume", "cost", "pressure_drop"]
Inlet = Literal["end", "tips"]
Point = tuple[float, float]
Side = Literal["-x", "+x", "-y", "+y", "back", "tips"]
SIDES: tuple[Side, ...] = get_args(Side)  # low and high along x, y and z
# Against gravity, in the sink's frame.
UP = {"vertical": (0, 1, 0), "up": (0, 0, 1), "down": (0, 0, -1), "sideways": (1, 0, 0)}


@dataclass(frozen=True)
class Dimension:
    """Either listed values or a range. What a range leaves open, the search takes from the process."""

    values: tuple[float, ...] = ()
    low: float | None = None
    high: float | None = None
    step: float | None = None

    @property
    def fixed(self) -> bool:
        return len(self.values) == 1

    @property
    def largest(self) -> float:
        return max(self.values, default=math.inf if self.high is None else self.high)

    @property
    def smallest(self) -> float:
        return min(self.values, default=self.low or 0.0)


@dataclass(frozen=True)
class Pulse:
    """The source gives its power for `duration` in every `period`."""

    duration: float
    period: float  # infinite for one pulse alone, from ambient


@dataclass(frozen=True)
class BoardPath:
    """A second path from the junction, beside the sink. In K/W."""

    r_jb: float
    r_ba: float


@dataclass(frozen=True)
class Source:
    name: str
    power: float  # as heat
    size: Point | None = None  # the contact patch; None covers the whole mounting face
    at: Point = (0.0, 0.0)
    package: Package | None = None
    r_jc: float = 0.0
    r_cs: float | None = None  # None: the interface over the patch, or else nothing
    interface: Interface | None = None
    max_junction: float | None = None
    hole: HoleType | None = None  # asks for the hole or holes that the package needs
    pulse: Pulse | None = None
    foster: tuple[tuple[float, float], ...] = ()  # junction to case, as (K/W, s) pairs
    max_case: float | None = None
    board: BoardPath | None = None
    efficiency: float = 0.0  # the share of the spec's `power` that is not heat
    entry: int = 0  # its place in the spec's list, which the copies of a `count` share
    unplaced: bool = False  # the spec leaves `at` to us
    pedestal: float = 0.0  # how far below the base it touches. Negative for a seat sunk into the base
    angle: float = 0.0  # of its patch, anticlockwise about z
    height: float | None = None  # of its top over the board. None: the sink's shape does not set its gap
    height_tolerance: float | None = None  # ±, where its package is known
    clamped: bool = False  # its own screw or clip closes the joint
    live: bool | None = None  # whether its face on the sink is a terminal. None: as its package's usually is
    net: str = ""  # of that face


@dataclass(frozen=True)
class Fan:
    """Static pressure against flow in standard air, by rising flow, from no flow to no pressure."""

    flows: tuple[float, ...]
    pressures: tuple[float, ...]
    typical: bool = False  # of its frame size, and not from a data sheet
    # The curve is that of all the fans together at their speed, less what grilles and filters take.
    size: float | None = None  # of one frame
    count: int = 1  # side by side
    speed: float = 1.0  # as a share of the rated speed
    rated: tuple[Point, ...] = ()  # flow and pressure of one fan alone, at its rated speed
    loss: float = 0.0  # what grilles and filters take, in Pa, over the square of one fan's flow
    shrouded: bool = False  # a shroud holds it, even on a sink that could have bosses


@dataclass(frozen=True)
class Airflow:
    """Forced air: exactly one of velocity, flow and fan is set.

    A velocity or flow of 0 is a stopped fan in a tight or sized duct. Open still air has no Airflow.
    """

    velocity: float | None = None
    flow: float | None = None
    fan: Fan | None = None
    duct: Literal["tight", "open", "sized"] = "tight"
    duct_size: Point | None = None  # width and height of a sized duct
    inlet: Inlet = "end"  # tips: blown onto the fins along -z, and out by the open sides
    loss: float = 0.0  # K of grilles and filters together. A fan's curve has lost them already
    frames: Fan | None = (
        None  # the fans that stay on the tips while a velocity or flow stands for their curve
    )

    @property
    def mover(self) -> Fan | None:
        """The fans that move the air, whether or not their curve sets the flow."""
        return self.fan or self.frames

    def driven(self, velocity: float | None = None, flow: float | None = None) -> "Airflow":
        """The same way for the air, with this velocity or flow."""
        frames = self.mover if self.inlet == "tips" else None
        return replace(self, velocity=velocity, flow=flow, fan=None, frames=frames)

    @property
    def room_over_tips(self) -> float:
        """Height in m that a fan on the tips and its intake need under a lid."""
        if self.inlet != "tips":
            return 0.0
        if not (self.mover and self.mover.size):
            return _MIN_INTAKE
        fan = frame(self.mover.size)
        return fan.depth + fan.ring / 4  # derived: the way in round its edge is then as large as its bore

    @property
    def stopped(self) -> bool:
        return not (self.velocity or self.flow or self.fan)


@dataclass(frozen=True)
class Enclosure:
    size: tuple[float, float, float]  # width, depth and height, with height upwards
    vent_area: float = 0.0  # open area of each of two vents, one low and one high
    other_power: float = 0.0  # heat of everything else inside
    emissivity: float = 0.9
    wall_thickness: float = 0.002
    wall_conductivity: float = 0.2
    material: str | None = None  # from the catalogue, where the spec names one
    sink_outside: bool = False  # the base is part of a wall, and the fins stand in the room's air


@dataclass(frozen=True)
class Surface:
    """A board, lid, floor or wall near the sink. `geometry.nearby` places it."""

    side: Side
    gap: float = 0.0  # from the sink's envelope
    size: Point | None = None  # of a plate, along the other two axes in the order x, y, z; None is endless
    temperature: float | None = None  # None: it passes no heat
    emissivity: float = 0.9
    height: float | None = None  # of a lid over the mounting face. Its gap is what the sink leaves of this
    offset: Point = (0.0, 0.0)  # of a plate's centre from the envelope's, along the axes of `size`
    from_origin: bool = False  # `offset` is from the sink's origin instead
    thickness: float = 0.0016  # that of most circuit boards
    of_board: bool = False  # it comes from `board`, and no key under `cooling.nearby` moves it

    @property
    def axis(self) -> int:
        return SIDES.index(self.side) // 2

    @property
    def sign(self) -> int:
        return 1 if SIDES.index(self.side) % 2 else -1


@dataclass(frozen=True)
class Cooling:
    orientations: tuple[Orientation, ...] = ("vertical",)
    altitude: float = 0.0
    airflow: Airflow | None = None
    h: float | None = None
    back_exposed: bool = False
    enclosure: Enclosure | None = None
    dust: float = 0.0  # thickness of the layer on every wetted face
    nearby: tuple[Surface, ...] = ()  # at most one on each side
    inlets: tuple[Inlet, ...] = ("end",)  # several are compared: `spec.inlets.with_inlet` gives each design

    @property
    def headroom(self) -> float:
        """The most that the sink's total height may be under a lid with a `height`, in m; else infinite."""
        lid = next((each.height for each in self.nearby if each.height is not None), math.inf)
        return lid - (self.airflow.room_over_tips if self.airflow else 0.0)


@dataclass(frozen=True)
class Correction:
    """What CFD found of a shape or a profile."""

    factor: float  # on the convection that the fast model gives it
    same_air: bool = True  # whether the spec still has that part, cooling and mounting
    same_load: bool = True  # and those sources, ambient, material and finish

    @property
    def applied(self) -> float:
        """In other air, a factor that cools the part is not trusted."""
        return self.factor if self.same_air else min(self.factor, 1.0)


@dataclass(frozen=True)
class Route:
    """One way to make a sink: a family, material, finish and process that suit one another."""

    family: str
    material: Material
    finish: Finish
    process: Process  # with the spec's own shop limits applied
    profile: Profile | None = None  # stock to cut, whose family is "profile"
    length: Dimension | None = None  # of that stock, where the spec gives none: see `SinkSpec.length_of`
    shape: "Shape | None" = None  # the one part that it makes. `family` is then that of the shape's parent
    cfd: Correction | None = None

    @property
    def from_stock(self) -> bool:
        """Whether the part is cut from a bar that is bought, with its faces as they come."""
        return bool(self.profile and not self.profile.new_die)

    @property
    def in_other_air(self) -> "Route":
        """For rating the part with cooling that its spec, and so its CFD, did not have."""
        return replace(self, cfd=replace(self.cfd, same_air=False)) if self.cfd else self


@dataclass(frozen=True)
class FinSpec:
    """What a spec allows of one family's fins, by the name of each field."""

    sizes: Mapping[str, Dimension]
    options: Mapping[str, tuple[str, ...]]
    # At most one of these, in place of the counts, which then follow from the base and the thickness.
    gap: Dimension | None = None
    pitch: Dimension | None = None


@dataclass(frozen=True)
class SinkSpec:
    routes: tuple[Route, ...]
    fins: Mapping[str, FinSpec]  # of every family
    width: Dimension  # width and length repeat the diameter when the spec gives that alone
    length: Dimension
    fin_height: Dimension = Dimension()
    base_thickness: Dimension = Dimension()
    diameter: Dimension | None = None  # None: the smaller of width and length
    min_gap: float = 0.0
    fillet: float | None = None  # None: what the process needs
    draft: float | None = None
    tip: Literal["flat", "round"] = "flat"
    height: Dimension | None = None  # base and fins together
    diameter_alone: bool = False  # the spec gives no width or length
    solid: Solid | None = None  # a finished part. There are no routes to search unless it is a near-extrusion

    def length_of(self, route: Route) -> Dimension:
        """The spec's length or, where it gives none, a STEP file's own or a range that suits the profile."""
        return route.length or self.length

    def is_round(self, family: str) -> bool:
        """Whether this family's base is a circle: as usual, or because the spec gives only a diameter."""
        outlines = FAMILIES[family].outlines
        return "circle" in (outlines if self.diameter_alone else outlines[:1])

    def has_fins(self, family: str) -> bool:
        """Whether any candidate of this family can have fins."""
        if FAMILIES[family].bought:
            return True
        return self.fin_height.largest > 0 and self.fins[family].sizes["count"].largest > 0

    @property
    def has_hub(self) -> bool:
        """Whether any candidate can have a solid hub: what stands with no base, and with or without fins."""
        hubs = (needs_no_base(FAMILIES[each.family], self.fins[each.family].options) for each in self.routes)
        return self.fin_height.largest > 0 and any(hubs)


def needs_no_base(family: Family, options: Mapping[str, Sequence[str]]) -> bool:
    """Whether these values of a family's options let its fins hold together with no base."""
    return bool(family.baseless) and all(value in options[key] for key, value in family.baseless.items())


def limited_as_pins(family: Family) -> bool:
    """Whether a process treats these fins as pins: posts in rows, as many as the product of the counts."""
    return not family.bought and family.thickness.min_limit == "min_pin"


@dataclass(frozen=True)
class HoleSpec:
    key: str  # where the spec asks for it, such as "mounting.holes[0]"
    screw: Screw | None  # None: a plain hole of `diameter`, whose type is "clearance"
    type: HoleType = "clearance"
    pattern: Literal["corners"] | None = None
    at: tuple[Point, ...] = ()
    inset: float | None = None
    depth: float | None = None
    diameter: float = 0.0  # of a plain hole
    for_lead: bool = False  # a plain hole passes a package's lead, or else a push pin

    @property
    def threaded(self) -> bool:
        return self.type in ("tapped", "insert")


@dataclass(frozen=True)
class ClipSpec:
    width: float
    depth: float
    side: Literal["fins", "mounting"] = "fins"
    at: float | None = None  # None: as near the centre as it can be


@dataclass(frozen=True)
class Goal:
    minimize: Objective = "resistance"
    margin: float = 0.0  # as a fraction of the largest R_sa allowed
    max_sink: float | None = None
    max_r_sa: float | None = None
    max_mass: float | None = None
    max_cost: float | None = None  # USD a part
    max_pressure_drop: float | None = None


@dataclass(frozen=True)
class CostSpec:
    quantity: int = 10
    rates: Mapping[str, float] = field(default_factory=dict)  # overrides of the catalogue's rates


@dataclass(frozen=True)
class Input:
    """One row of the report's inputs."""

    key: str
    text: str  # the value with its unit
    default: bool


@dataclass(frozen=True)
class Origin:
    """Where a design came from, so that later steps can point into the file."""

    file: str = ""
    lines: Mapping[str, int] = field(default_factory=dict)  # by key, such as "sources[0].power"
    digest: str = ""  # SHA-256 of the spec and of any file that it names
    data: Mapping[str, Any] = field(default_factory=dict)  # the spec as plain data; loads to the same design
    inputs: tuple[Input, ...] = ()
    warnings: tuple[str, ...] = ()

    def error(self, key: str, problem: str, remedy: str) -> SpecError:
        """An error at this key's line, or at that of its nearest parent in the file."""
        known = key
        while known and known not in self.lines:
            known = known[: max(known.rfind("."), known.rfind("["), 0)]
        return SpecError(problem, remedy, self.file, self.lines.get(known, 1), key)


@dataclass(frozen=True)
class Design:
    name: str
    ambient: float
    sources: tuple[Source, ...]
    sink: SinkSpec
    cooling: Cooling = Cooling()
    holes: tuple[HoleSpec, ...] = ()
    clip: ClipSpec | None = None
    goal: Goal = Goal()
    cost: CostSpec = field(default_factory=CostSpec)
    # With `sink: {r_sa: ...}`, or with no `sink`, `sink` holds wide ranges of extruded fins to size one from.
    shaped: bool = True
    bought_r_sa: float | None = None
    underside: "Underside | None" = None
    placement: "Placement | None" = None  # where the spec has a board file
    board: "Board | None" = None  # likewise
    board_fit: "BoardFit | None" = None  # with a file, or with heights and keep-outs
    tolerances: Tolerances = field(default_factory=Tolerances)
    origin: Origin = field(default_factory=Origin, compare=False)

    @property
    def needs_simulation(self) -> bool:
        """Whether the sink is a solid that no section describes, and so no fast model rates."""
        return self.sink.solid is not None and self.sink.routes[0].profile is None

    @property
    def solid_name(self) -> str:
        """Of the file that `sink.solid` gives."""
        entry = self.origin.data["sink"]["solid"]
        return str(entry.get("name") or PurePath(entry["file"]).name)

    @property
    def is_limited(self) -> bool:
        """Whether any temperature, or R_sa, has a limit. A plastic's softening point is one."""
        limits = [self.goal.max_sink, self.goal.max_r_sa]
        limits += [limit for source in self.sources for limit in (source.max_junction, source.max_case)]
        limits += [route.material.softening for route in self.sink.routes]
        return any(limit is not None for limit in limits)

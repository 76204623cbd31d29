"""A sink before holes and channels are cut, and what any kind of fin answers about it.

Lengths are in m. Areas, in m², are those of plain fins of the mean thickness, which is what the convection
models were fitted to; `measures.measure` gives those of the part as built.
"""

import math
from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from operator import add, mul
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Literal, NamedTuple, Protocol, Self

import numpy as np
from typing_extensions import TypeVar

from heatsink_cad.arrays import Array, Mask, Number
from heatsink_cad.catalog.parameters import Count, Family
from heatsink_cad.geometry.feasibility import HardRule, Rule
from heatsink_cad.geometry.lanes import Clearing, Post
from heatsink_cad.geometry.millimetres import TOLERANCE, mm, rounded_up
from heatsink_cad.geometry.outlines import Circle, Outline, Span
from heatsink_cad.geometry.sections.pockets import Pocket
from heatsink_cad.profiles.profile import Solid

MIN_STUB = 3e-3  # by judgement: a shorter piece of fin is not worth making


@dataclass(frozen=True)
class Measures(Generic[Number]):
    """A sink as built. Bores and a channel in the mounting face hold still air, so they are not wetted."""

    fin_section: Number  # of all the fins, parallel to the base, averaged over their height
    fin_area: Number
    base_area: Number  # floor, edges and hub
    volume: Number

    @property
    def wetted_area(self) -> Number:
        return add(self.fin_area, self.base_area)


class Gap(NamedTuple):
    """Clear space between neighbouring fins. Infinite where there are no neighbours."""

    where: str  # "between the fins"
    closed_by: str  # the count that narrows it
    least: Array  # at the roots, fillets aside
    mean: Array
    dimensions: tuple[str, ...]  # that change it


class Hub(NamedTuple):
    """A solid column on the axis, as tall as the fins."""

    diameter: Array  # at its foot
    dimension: str  # the name of that diameter in `Sink.dimensions`
    wanted_corner: Array  # the radius between it and a fin: the cutter's or the fillet's
    fin_length_in_band: Callable[[Array, float], Array]  # within a band along x, given its y and width


class Fins(Protocol):
    """A kind of fin: a frozen dataclass with a field for each key of its family.

    The defaults are for fins that stand on a flat base, with the air passing along y.
    """

    FAMILY: ClassVar[Family]
    SEPARATE: ClassVar[bool] = False  # square or round posts in rows, in place of plates
    DEAD_GAP: ClassVar[float] = 0.0  # m; a flank this near the wall of a tight duct gets no air

    count: Array  # across the width, or round the hub
    thickness: Array  # at the tip

    @abstractmethod
    def fin_length(self, sink: "Sink") -> Array:
        """Length of one fin, along the base."""

    @abstractmethod
    def pitch(self, sink: "Sink") -> Array:
        """Centre to centre, across the flow."""

    @abstractmethod
    def section(self, sink: "Sink") -> Array:
        """Area of all the fins, parallel to the base, at half height."""

    @abstractmethod
    def area(self, sink: "Sink") -> Array:
        """Wetted area of the sides, ends and tips of all the fins."""

    @abstractmethod
    def shrouded_area(self, sink: "Sink") -> Array:
        """The part of `area` that a tight duct touches."""

    @abstractmethod
    def gaps(self, sink: "Sink") -> list[Gap]:
        """The clear space between neighbours, for each way in which fins have them."""

    @abstractmethod
    def largest_fillet(self, sink: "Sink") -> Array:
        """Radius that fits at the roots of a sink that has none yet."""

    @abstractmethod
    def posts(self, sink: "Sink", clearings: Sequence[Clearing]) -> list[Post]:
        """Every pin, or unbroken stretch of fin, that stands on one candidate."""

    @abstractmethod
    def measure(self, sink: "Sink", clearings: Sequence[Clearing]) -> Measures:
        """Areas and volume with draft, fillets and tips, less the fins that are cleared."""

    @property
    def round(self) -> bool:
        """Whether each fin's section is a circle."""
        return False

    @property
    def extrudable(self) -> bool:
        return True

    def extent(self, sink: "Sink") -> tuple[Span, Span]:
        """Low and high x, then low and high z, of all the metal."""
        return (-sink.width / 2, sink.width / 2), (0.0, sink.height)

    def face(self, sink: "Sink") -> Outline:
        """The mounting face: the base, or the hub where there is none."""
        if sink.hub is None or np.all(sink.on_base):
            return sink.outline
        return Circle(sink.cast(np.where(sink.on_base, sink.width, sink.hub.diameter)))

    def floor(self, sink: "Sink") -> Outline:
        """The metal that a hole may pass through: the top of the base, where the fins stand."""
        if not sink.draft:
            return sink.outline
        ends = sink.end_slope * sink.base_thickness if sink.end_slope else 0.0
        return sink.outline.inset(sink.slope * sink.base_thickness, ends)

    def thickness_at(self, sink: "Sink", x: Array, reach: float) -> Array:
        """Thickness of the solid metal over the mounting face, everywhere within `reach` of x."""
        return sink.base_thickness

    def layer(self, sink: "Sink", side: str, start: float, end: float) -> Outline:
        """The base in plan, between two depths from its `fins` or its `mounting` side."""
        return sink.floor if side == "fins" else sink.outline

    def room_below(self, sink: "Sink", x: Array, depth: float) -> Array:
        """Distance along x to the nearest metal that is at most `depth` below the mounting face."""
        return math.inf

    def pockets(self, sink: "Sink", clearings: Sequence[Clearing]) -> list[Pocket]:
        """What is milled to make the clearings, for fins that `posts` cannot describe."""
        return []

    def holds_together(self, sink: "Sink", clearings: Sequence[Clearing]) -> Mask:
        """Whether the clearings leave one piece."""
        return True

    @property
    def own_cuts(self) -> float:
        """Wetted area in m² that a given part lacks already, by its own holes and channels."""
        return 0.0

    def given_solid(self, sink: "Sink") -> Solid | None:
        """The user's own solid, if that is what one candidate is made from."""
        return None

    def datum(self, sink: "Sink") -> tuple[Array, Array] | None:
        """The x of an edge and the y of an end that a shop measures from. None: from the centre."""
        return None

    def gap_widths(self, sink: "Sink[Any, float]") -> list[float]:
        """The usual gap of one candidate along x, y and z, for a CFD grid to resolve. Infinite if none."""
        if sink.count <= 1:
            return [math.inf] * 3
        return [sink.gap, sink.gap if sink.axial else sink.row_gap if sink.rows > 1 else math.inf, math.inf]

    def middle_gap(self, sink: "Sink[Any, float]", z: float) -> float:
        """The x of the middle of a gap near the centre of one candidate, at a height."""
        return sink.pitch / 2 if sink.count % 2 and sink.count > 1 else 0.0

    def total(self, sink: "Sink") -> Array:
        """How many fins or pins there are."""
        return self.count

    def standing(self, posts: Sequence[Post]) -> int:
        """How many fins these posts are. A fin that is cut into stretches counts once."""
        return len(posts) if self.SEPARATE else len({(post.x, post.angle) for post in posts})

    def as_rated(self, sink: "Sink") -> "Sink":
        """The sink itself, unless this kind's models leave it to another's."""
        return sink

    def parent(self, sink: "Sink") -> "Sink | None":
        """The regular sink that a shaped one came from, on which its holes and channel are placed."""
        return None

    def stand_in(self, sink: "Sink") -> "Sink":
        """The regular sink whose models say how the air meets this one."""
        return sink

    def envelope(self, sink: "Sink") -> Outline:
        """What the part really spans in plan, which may be less than its `outline`."""
        return sink.outline

    def floor_height(self, sink: "Sink", x: Array, y: Array) -> Array:
        """The z of the floor at a place in plan."""
        return sink.base_thickness

    def seated(self, hole: Any) -> Any:
        """A `Hole` of the `parent`, in this sink's own metal."""
        return hole

    def row_layout(self, sink: "Sink") -> tuple[Array, Array]:
        """How many rows of fins follow one another along y, and their pitch."""
        return 1.0, math.inf

    def solid_hub(self, sink: "Sink") -> Hub | None:
        return None

    def corner_radius(self, sink: "Sink") -> Array:
        """Radius in upright inside corners, at the floor: as much of what is wanted as fits."""
        return 0.0

    def base_area(self, sink: "Sink") -> Array:
        """Wetted area of the floor, the edges of the base and any hub."""
        return sink.footprint + sink.outline.perimeter * sink.base_thickness - sink.fin_section

    def shrouded_base_area(self, sink: "Sink") -> Array:
        return 2 * sink.length * sink.base_thickness

    def plain_section(self, sink: "Sink") -> Array:
        """Area of all the metal above the floor, with no draft, fillet, round tip or clearing."""
        return sink.fin_section

    def plain_volume(self, sink: "Sink") -> Array:
        """Volume of the sink with no draft, fillet, round tip or cut-out."""
        return sink.footprint * sink.base_thickness + self.plain_section(sink) * sink.fin_height

    def room_for_draft(self, sink: "Sink", finless: Mask) -> Array:
        """The shortest length between two walls that lean towards each other."""
        return math.inf

    def room_for_root(self, sink: "Sink") -> Array:
        return sink.floor_width

    def rules(self, sink: "Sink", finless: Mask) -> Iterator[Rule]:
        """What these fins need in order to exist, besides a gap between them."""
        size, room, family = sink.root_thickness, self.room_for_root(sink), self.FAMILY
        yield HardRule(
            "no base",
            sink.base_thickness > 0,
            key="sink.base_thickness",
            dimensions=("base_thickness",),
            problem=lambda: f"A {family.name} sink needs a base to hold it together.",
            remedy=lambda: "Give it a thickness; only a radial sink with a solid hub can do without.",
        )
        yield HardRule(
            "fins wider than the base",
            (size < room + TOLERANCE) | (finless & (room > 0)),
            key=family.path("thickness"),
            dimensions=("width", "length", "thickness"),
            problem=lambda: f"A root {mm(size)} thick does not fit on {mm(room)} of base.",
            remedy=lambda: "Make it thinner, or the base larger.",
        )


Kind = TypeVar("Kind", bound=Fins, default=Fins, covariant=True)

if TYPE_CHECKING:

    class derived:
        """Tells mypy that what follows from the dimensions of one candidate is a float."""

        def __init__(self, work: Callable[["Sink[Any, Any]"], Array]) -> None: ...
        def __get__(self, sink: "Sink[Any, Number]", owner: type | None = None) -> Number: ...
else:
    derived = cached_property


@dataclass(frozen=True)
class Sink(Generic[Kind, Number]):
    """One candidate, or an array of them whose dimensions broadcast. Counts are floats too."""

    outline: Outline  # of the base at the mounting face, or round the fins where there is no base
    base_thickness: Number  # 0 leaves radial fins on their hub alone: a sunflower
    fin_height: Number
    fins: Kind
    fillet: Number = 0.0  # type: ignore[assignment]
    draft: float = 0.0  # radians a side, on every wall from the mounting face up
    tip: Literal["flat", "round"] = "flat"
    cutter_radius: float = 0.0  # wanted in upright inside corners
    extruded: bool = False  # the ends of fins and pins are sawn, so they have no draft or fillet

    @property
    def family(self) -> Family:
        return self.fins.FAMILY

    @cached_property
    def dimensions(self) -> dict[str, Number]:
        """Every number that may differ between candidates, by the name of its field."""
        sides = {name: getattr(self.outline, name) for name in self.outline.SIDES}
        own = {name: getattr(self, name) for name in ("base_thickness", "fin_height", "fillet")}
        return sides | own | {each.name: getattr(self.fins, each.name) for each in self.family.parameters}

    def resized(self, **dimensions: Any) -> Self:
        """This sink with other values for some of `dimensions`, or for the fins' options."""
        parts: dict[str, Any] = {"outline": self.outline, "fins": self.fins}
        for name, part in parts.items():
            own = {key: dimensions.pop(key) for key in part.__dataclass_fields__ if key in dimensions}
            parts[name] = replace(part, **own) if own else part
        return replace(self, **parts, **dimensions)

    def converted(self, convert: Callable[[Any], Array]) -> Self:
        return self.resized(**{name: convert(value) for name, value in self.dimensions.items()})

    @property
    def shape(self) -> tuple[int, ...]:
        return np.broadcast_shapes(*map(np.shape, self.dimensions.values()))

    def take(self, index: tuple[Any, ...]) -> Self:
        """The candidates at an index into `shape`. A dimension that they all share stays one number."""
        shape = self.shape
        return self.converted(
            lambda value: (
                np.asarray(value).item() if np.size(value) == 1 else np.broadcast_to(value, shape)[index]
            )
        )

    def single(self) -> "Sink[Kind, float]":
        """One candidate, in plain floats."""
        return self.converted(lambda value: np.asarray(value, float).item())  # type: ignore[return-value]

    @cached_property
    def dtype(self) -> np.dtype:
        return np.result_type(0.0, *self.dimensions.values())

    def cast(self, value: Array | Mask) -> Array:
        """The value in the dimensions' precision: one NumPy float64 would widen every float32 it met."""
        if isinstance(value, np.ndarray | np.generic):
            return np.asarray(value, self.dtype)[()]
        return value

    def unless_bare(self, value: Array) -> Array:
        """Zero where the fins have no height."""
        return value if np.all(self.fin_height) else value * (self.fin_height > 0)

    width = derived(lambda self: self.outline.width)  # along x
    length = derived(lambda self: self.outline.length)  # along y
    footprint = derived(lambda self: self.outline.area)
    height = derived(lambda self: self.base_thickness + self.fin_height)  # of the envelope
    top = derived(lambda self: self.bounds[2][1])  # z of the highest metal
    envelope_volume = derived(lambda self: self.footprint * self.height)

    @cached_property
    def bounds(self) -> tuple[tuple[Number, Number], tuple[Number, Number], tuple[Number, Number]]:
        """Low and high x, y and z of the envelope, in m. A profile may be off centre or reach below 0."""
        across, up = self.fins.extent(self)
        return across, (-self.length / 2, self.length / 2), up  # type: ignore[return-value]

    @cached_property
    def bottom(self) -> float:
        """The z of the lowest metal, which all the candidates share."""
        return float(self.bounds[2][0])  # type: ignore[arg-type]

    @property
    def slope(self) -> float:
        return math.tan(self.draft)

    @property
    def end_slope(self) -> float:
        """Slope of the faces at each end of the length."""
        return 0.0 if self.extruded else self.slope

    @property
    def cross_cut(self) -> bool:
        """Whether these are posts sawn from extruded fins."""
        return self.extruded and self.fins.SEPARATE

    @property
    def axial(self) -> bool:
        """Whether forced air passes along z, and not along y."""
        return self.family.axis == "z"

    @derived
    def on_base(self) -> Array:
        """1, or 0 for a sunflower. One number if all agree, so that other work stays on small arrays."""
        based = np.greater(self.base_thickness, 0)
        return 1.0 if based.all() else self.cast(based) if based.any() else 0.0

    @cached_property
    def parent(self) -> "Sink | None":
        return self.fins.parent(self)

    @property
    def regular(self) -> "Sink":
        """Itself, or the stand-in of a shaped one."""
        return self._stand_in if self.parent else self

    @cached_property
    def _stand_in(self) -> "Sink":
        return self.fins.stand_in(self)

    @cached_property
    def hub(self) -> Hub | None:
        return self.fins.solid_hub(self)

    @cached_property
    def face(self) -> Outline:
        """The mounting face, in z = 0. That of a drawn section may be off centre, or in pieces."""
        return self.fins.face(self)

    @cached_property
    def floor(self) -> Outline:
        """The top of the base, where the fins stand."""
        return self.fins.floor(self)

    floor_width = derived(lambda self: self.floor.width)
    floor_length = derived(lambda self: self.floor.length)
    mounting_area = derived(lambda self: self.face.area)
    hub_area = derived(lambda self: Circle(self.hub.diameter).area if self.hub else 0.0)

    @derived
    def lean(self) -> Array:
        """How far a drafted wall stands back at the top of the fins."""
        return self.slope * self.fin_height if self.draft else 0.0

    thickness = derived(lambda self: self.fins.thickness)  # at the tip
    root_thickness = derived(lambda self: self.thickness + 2 * self.lean)
    mean_thickness = derived(lambda self: self.thickness + self.lean)

    @derived
    def floor_fillet(self) -> Array:
        """Radius of the fillet on the floor. A sunflower has none: its fillets are corners at the hub."""
        return mul(self.fillet, self.on_base) if np.any(self.fillet) else 0.0

    @derived
    def foot(self) -> Array:
        """How far a root fillet spreads over the floor."""
        return self.floor_fillet * math.tan((math.pi / 2 - self.draft) / 2)

    @derived
    def min_stub(self) -> Array:
        """The shortest piece of fin worth leaving beside a clearing, on the floor."""
        return np.maximum(2 * self.thickness, MIN_STUB) + rounded_up(2 * self.lean, 1e-3)

    # What the fins answer, worked out once. `Fins` says what each one means.
    count = derived(lambda self: self.fins.count)
    fin_count = derived(lambda self: self.fins.total(self))
    fin_length = derived(lambda self: self.fins.fin_length(self))
    pitch = derived(lambda self: self.cast(self.fins.pitch(self)))
    gap = derived(lambda self: self.pitch - self.mean_thickness)  # at half height
    rows = derived(lambda self: self.fins.row_layout(self)[0])
    row_pitch = derived(lambda self: self.cast(self.fins.row_layout(self)[1]))
    row_gap = derived(lambda self: self.row_pitch - self.mean_thickness)
    corner_radius = derived(lambda self: self.cast(self.fins.corner_radius(self)))
    fin_section = derived(lambda self: self.fins.section(self))
    fin_area = derived(lambda self: self.fins.area(self))
    base_area = derived(lambda self: self.cast(self.fins.base_area(self)))
    wetted_area = derived(lambda self: self.fin_area + self.base_area)  # every face but the mounting face
    shrouded_fin_area = derived(lambda self: self.fins.shrouded_area(self))
    shrouded_base_area = derived(lambda self: self.fins.shrouded_base_area(self))

    def span(self, count: Count) -> Number:
        """Length over which a count of fins is spread, in m."""
        sizes = self.dimensions | {"width": self.width, "length": self.length}
        return mul(count.factor, sizes[count.across])

    @cached_property
    def gaps(self) -> list[Gap]:
        with np.errstate(all="ignore"):
            return self.fins.gaps(self)

    @derived
    def least_gap(self) -> Array:
        """The narrowest clear gap anywhere, fillets aside. Infinite with fewer than two fins."""
        return reduce(np.minimum, [gap.least for gap in self.gaps])

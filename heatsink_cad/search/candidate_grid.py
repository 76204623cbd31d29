"""Every combination that a spec allows, as grids that are never held in memory whole."""

import itertools
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.catalog.families import FAMILIES, SHAPED, STRAIGHT
from heatsink_cad.catalog.parameters import Count, Family
from heatsink_cad.geometry.feasibility import Rule
from heatsink_cad.geometry.fins import drawn_sink, make_sink
from heatsink_cad.geometry.shaping import shape_sink
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.search.axes import Axis, single
from heatsink_cad.search.ranges import axes_of, fitting_counts
from heatsink_cad.search.spacing import asked_spacing, nearest_counts, spacing_of, spacing_rules
from heatsink_cad.search.stock_room import room_rules
from heatsink_cad.search.total_height import PARTS, height_rules, remainder
from heatsink_cad.spec.design import Design, Dimension, Route
from heatsink_cad.spec.limits import MAX_GRID_POINTS

# All by judgement.
# Steps that the spec leaves open are widened until the whole search has about this many points.
AUTOMATIC_POINTS = 20_000_000
MAX_FIRST_BASES = 100
BLOCK_POINTS = 131_072  # tuned for speed


@dataclass(frozen=True)
class Grid:
    """One route and one value of each of its family's options, over all of its dimensions.

    Stock has one axis, its length.
    """

    design: Design
    route: Route
    choices: Mapping[str, Any]
    axes: Mapping[str, Axis]  # by the names in `Sink.dimensions`, outermost first
    sliced: bool = False  # through one candidate, to show its neighbours
    # A process limit on the fins' height only warns, where that varies just as the base leaves room for it.
    lenient: bool = False

    @property
    def family(self) -> Family:
        return SHAPED if self.route.shape else FAMILIES[self.route.family]

    @property
    def name(self) -> str:
        """What the best of this grid stands for: its profile, or else its family."""
        return self.route.profile.name if self.route.profile else self.route.family

    @property
    def parts(self) -> list[str]:
        """The axes that hold a total height in place of their own size."""
        return [name for name in PARTS if name in self.axes and self.axes[name].stands_for]

    @property
    def sides(self) -> list[str]:
        """The axes of the base's outline."""
        return [name for name in ("width", "length", "diameter") if name in self.axes]

    @property
    def of_base(self) -> list[str]:
        """The axes that shape the base and any hub."""
        return [*self.sides, *(name for name in ("base_thickness", "hub_diameter") if name in self.axes)]

    @property
    def points(self) -> int:
        return math.prod(len(axis) for axis in self.axes.values())

    @property
    def automatic(self) -> bool:
        """Whether we chose a step, and so may skip values or look between them."""
        return any(axis.between and axis.varies for axis in self.axes.values())

    @property
    def fine_points(self) -> int:
        return math.prod(len(axis.fine_values()) for axis in self.axes.values())

    @property
    def free(self) -> list[str]:
        """The dimensions that the search chooses. Either part of a total height moves the other."""
        free = [name for name, axis in self.axes.items() if axis.varies]
        if not self.lenient and not set(PARTS).isdisjoint(free):
            free += self.parts
        return free

    def with_axes(self, **axes: Axis) -> "Grid":
        return replace(self, axes={**self.axes, **axes})

    def around(self, sink: Sink, *free: str) -> "Grid":
        """The slice through one candidate along the named dimensions."""
        held = {name: single(sink.dimensions[name]) for name in self.axes if name not in free}
        return replace(self.with_axes(**held), sliced=True)

    def sinks(self, **values: Any) -> Sink:
        """The whole grid, or the part with these values, with each dimension along its own array axis."""
        vectors = [values.get(name, axis.values) for name, axis in self.axes.items()]
        mesh = np.meshgrid(*vectors, indexing="ij", sparse=True)
        return self.at(self.dimensions_at(dict(zip(self.axes, mesh, strict=True))))

    def dimensions_at(self, values: Mapping[str, Array]) -> dict[str, Array]:
        """The sizes at these values of the axes, some of which may be a total height, a gap or a pitch."""
        sizes = dict(values)
        for name in self.parts:
            sizes[name] = remainder(self.design.sink, name, values)
        spaced = [count for count in self.family.counts if self.axes[count.name].stands_for]
        if spaced:  # the first holds the values for all
            key, wanted = self.axes[spaced[0].name].stands_for, values[spaced[0].name]
            sizes |= nearest_counts(self.at, sizes, spaced, str(key), wanted)
        return sizes

    def values_at(self, sizes: Mapping[str, Array]) -> dict[str, Array]:
        """The other way: where sinks of these sizes would lie along each axis."""
        values = dict(sizes)
        for name in self.parts:
            values[name] = sizes["base_thickness"] + sizes["fin_height"]
        for count in self.family.counts:
            if key := self.axes[count.name].stands_for:
                values[count.name] = spacing_of(self.at(sizes), count, key)
        return values

    def snapped(self, sizes: Mapping[str, Array], lattice: Mapping[str, np.ndarray]) -> dict[str, Array]:
        """The sizes of the nearest sinks whose values along each axis are among those of the lattice."""
        nearest = {}
        for name, wanted in self.values_at(sizes).items():
            values = lattice[name]
            nearest[name] = values[np.searchsorted((values[1:] + values[:-1]) / 2, wanted)]
        return self.dimensions_at(nearest)

    def held(self, sink: Sink) -> "Grid":
        """One candidate, in which what follows a total height, a gap or a pitch goes on doing so."""
        values = self.values_at(sink.dimensions)
        axes = {name: single(values[name]) for name in self.axes}
        for name, axis in self.axes.items():
            if axis.stands_for:
                own = axis.values if self.is_count(name) else axes[name].values.round(9)
                axes[name] = Axis(own[[np.abs(own - values[name]).argmin()]], stands_for=axis.stands_for)
        return self.with_axes(**axes)

    def axis_through(self, sink: Sink, name: str) -> Axis:
        """The sizes that one dimension takes while the others are those of this candidate."""
        axis = self.axes[name]
        if not axis.stands_for:
            return axis
        sizes = self.around(sink, name).sinks().dimensions[name]
        return Axis(np.unique(sizes), counts=self.is_count(name))

    def outside(self, sink: Sink, name: str) -> str:
        """What keeps the search from one candidate, which differs from one of its own in this dimension."""
        axis = self.axes[name]
        if name in PARTS and not all(rule.ok for rule in height_rules(self.design.sink, sink, exact=True)):
            return "the total height"
        if self.is_count(name):
            fins = self.design.sink.fins[self.family.name]
            if axis.stands_for or not all(rule.ok for rule in spacing_rules(fins, sink)):
                return f"the {asked_spacing(fins)[0]} asked for"
        low, high = axis.ends
        if axis.stands_for:
            own = getattr(self.design.sink, name)
            low, high = own.smallest, own.largest
        if low - 1e-9 <= sink.dimensions[name] <= high + 1e-9:
            return ""
        return "the end of its range" if low < high else "fixed by the spec"

    def asked_rules(self, sink: Sink) -> list[Rule]:
        """What a total height, or a range of gap or pitch, asks of a sink; and a width, of stock."""
        spec, exact = self.design.sink, not self.sliced
        if self.route.shape:
            return []
        if self.route.profile:
            return list(room_rules(spec, sink))
        return [*height_rules(spec, sink, exact), *spacing_rules(spec.fins[self.family.name], sink)]

    def at(self, dimensions: Mapping[str, Array]) -> Sink:
        """The candidates with these dimensions, on the grid or off it."""
        if shape := self.route.shape:
            from heatsink_cad.geometry.fins.shaped import shaped_sink
            from heatsink_cad.geometry.shapes.parents import parent_sink

            return shaped_sink(shape_sink(parent_sink(shape), self.design, self.route), shape).resized(
                **dimensions
            )
        if self.route.profile:
            return shape_sink(drawn_sink(self.route.profile, dimensions["length"]), self.design, self.route)
        return shape_sink(make_sink(self.route.family, **dimensions, **self.choices), self.design, self.route)

    def is_count(self, name: str) -> bool:
        return any(count.name == name for count in self.family.counts)

    def mends(self, name: str, rule: Rule) -> bool:
        """Whether an axis bears on a rule. A diameter is both the width and the length."""
        return not {name, *(("width", "length") if name == "diameter" else ())}.isdisjoint(rule.dimensions)

    def open_counts(self, count: Count, sink: Sink, thinnest: float) -> Axis:
        """Every count that fits on one candidate."""
        return fitting_counts(self.design, self.route, count, Dimension(), float(sink.span(count)), thinnest)

    def blocks(self, max_points: int = BLOCK_POINTS) -> Iterator[Sink]:
        """The grid in pieces, in a scattered order, so that a good candidate turns up early."""
        pieces, room = {}, max_points
        for name, axis in reversed(list(self.axes.items())):
            pieces[name] = np.array_split(axis.values, math.ceil(len(axis) / room))
            room = max(room // len(axis), 1)
        sizes = [len(parts) for parts in pieces.values()]
        total = math.prod(sizes)
        stride = next(s for s in itertools.count(round(total * 0.618)) if math.gcd(s, total) == 1)
        for step in range(total):
            index = np.unravel_index((total // 2 + step * stride) % total, sizes)
            yield self.sinks(**{name: pieces[name][i] for name, i in zip(pieces, index, strict=True)})


def grids_of(design: Design) -> list[Grid]:
    for route in design.sink.routes:
        if route.shape:  # one point, on an axis that its parent fixes
            return [Grid(design, route, {}, {"base_thickness": single(route.shape.parent["base_thickness"])})]
    grids = [
        Grid(design, route, choices, axes)
        for route in design.sink.routes
        for choices in _choices(design, route)
        for axes in axes_of(design, route)
    ]
    designed = max(sum(not grid.family.bought for grid in grids), 1)
    grids = [_coarsened(grid, AUTOMATIC_POINTS // designed) for grid in grids]
    points = sum(grid.points for grid in grids)
    if points > MAX_GRID_POINTS:
        raise design.origin.error(
            "sink",
            f"The ranges make {points:,} combinations, and the limit is {int(MAX_GRID_POINTS):,}.",
            "Use a larger step or a narrower range, or fix a dimension.",
        )
    return grids


def without_stock(design: Design) -> Design:
    routes = tuple(route for route in design.sink.routes if route.profile is None)
    return replace(design, sink=replace(design.sink, routes=routes))


def without_fins(design: Design) -> Design:
    """The design as a bare plate. A rectangular one is that of straight fins.

    A total height is then only the most that it may be.
    """
    routes: list[Route] = []
    for route in without_stock(design).sink.routes:
        plain = route if design.sink.is_round(route.family) else replace(route, family=STRAIGHT.name)
        routes += [] if plain in routes else [plain]
    height = design.sink.height
    room = Dimension(high=height.largest) if height and height.largest < math.inf else None
    sink = replace(design.sink, routes=tuple(routes), fin_height=Dimension((0.0,)), height=room)
    return replace(design, sink=sink)


def thinned(grid: Grid, max_points: int) -> Grid:
    """At most about this many points, by skipping values along the longest axes."""
    strides = dict.fromkeys(grid.axes, 1)
    thin = grid
    while thin.points > max_points:
        name = max(thin.axes, key=lambda name: len(thin.axes[name]))
        if len(thin.axes[name]) <= 3:
            break
        strides[name] += max(strides[name] // 4, 1)
        thin = thin.with_axes(**{name: grid.axes[name].thinned(strides[name])})
    return thin


def sampled(grid: Grid, max_points: int) -> Grid:
    """A first pass's grid of about this many points. It skips values only where we chose the step."""
    grid = _coarsened(grid, max_points)
    while grid.points > max_points:
        ours = {name: axis for name, axis in grid.axes.items() if axis.may_thin}
        if not ours:
            break
        name = max(ours, key=lambda name: len(ours[name]))
        grid = grid.with_axes(**{name: ours[name].thinned(2)})
    return grid


def with_few_bases(grid: Grid) -> Grid:
    """A first pass's grid where each size of base costs much. It thins only the steps that we chose."""
    while math.prod(len(grid.axes[name]) for name in grid.of_base) > MAX_FIRST_BASES:
        axes = {name: grid.axes[name] for name in grid.of_base}
        ours = {name: axis for name, axis in axes.items() if axis.between and len(axis) > 4}
        if not ours:
            break
        name = max(ours, key=lambda name: len(ours[name]))
        places = np.linspace(0, len(ours[name]) - 1, max(len(ours[name]) * 3 // 4, 4)).round().astype(int)
        grid = grid.with_axes(**{name: replace(ours[name], values=ours[name].values[places])})
    return grid


def _coarsened(grid: Grid, max_points: int) -> Grid:
    while grid.points > max_points:
        open_axes = {name: axis for name, axis in grid.axes.items() if axis.may_coarsen}
        if not open_axes:
            break
        name = max(open_axes, key=lambda name: len(open_axes[name]))
        coarser = open_axes[name].coarser()
        grid = grid.with_axes(**{name: replace(coarser, automatic=len(coarser) < len(open_axes[name]))})
    return grid


def _choices(design: Design, route: Route) -> list[dict[str, Any]]:
    family, asked, values = FAMILIES[route.family], design.sink.fins[route.family].options, {}
    for option in family.options:
        made = family.made_by(route.process.name, option)
        values[option.name] = [value for value in asked[option.name] if value in made] or asked[option.name]
    return [dict(zip(values, chosen, strict=True)) for chosen in itertools.product(*values.values())]

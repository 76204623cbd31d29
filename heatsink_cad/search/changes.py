"""Changes to a spec, as data: the keys that a remedy sets, and the design that results."""

from collections.abc import Mapping
from copy import deepcopy
from typing import Any

from heatsink_cad.arrays import Array
from heatsink_cad.geometry.millimetres import TOLERANCE
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.search.axes import MM
from heatsink_cad.search.candidate_grid import Grid
from heatsink_cad.search.spacing import asked_spacing
from heatsink_cad.search.total_height import beyond, is_listed
from heatsink_cad.spec.design import Design
from heatsink_cad.spec.loader import load_data
from heatsink_cad.spec.mistakes import KeyPath
from heatsink_cad.spec.resolved import loadable, route_keys

# Values in the spec's own units. None takes the key out.
Changes = Mapping[KeyPath, Any]
HEIGHT: KeyPath = ("sink", "height")


def changed_data(data: Mapping[str, Any], changes: Changes) -> dict[str, Any]:
    """
    >>> changed_data({"cooling": {"h": 5}}, {("cooling", "h"): None, ("sink", "width"): 40})
    {'cooling': {}, 'sink': {'width': 40}}
    """
    changed = deepcopy(dict(data))
    for (*parents, last), value in changes.items():
        section: Any = changed
        for parent in parents:
            section = section[parent] if isinstance(parent, int) else section.setdefault(parent, {})
        if value is None:
            section.pop(last, None)
        else:
            section[last] = value
    return changed


def changed_design(design: Design, changes: Changes) -> Design:
    """The design as if the user had edited the spec. Raises SpecError if that would be refused."""
    return load_data(loadable(design, changed_data(design.origin.data, changes)))


def stated(design: Design, path: KeyPath) -> Any:
    """What the spec gives for a key, or None. A list of one entry is that entry."""
    value: Any = design.origin.data
    for part in path:
        if value is not None:
            value = value[part] if isinstance(part, int) else value.get(part)
    return value[0] if isinstance(value, list) and len(value) == 1 else value


def paths_of(grid: Grid, name: str) -> list[KeyPath]:
    """The spec's keys for an axis or a choice. A round base may be given by its diameter or its envelope."""
    if name == "diameter":
        sides: list[KeyPath] = [("sink", side) for side in ("diameter", "width", "length")]
        return [path for path in sides if stated(grid.design, path) is not None]
    return [tuple(grid.family.path(name).split("."))]


def setting(grid: Grid, name: str, value: Array) -> Changes:
    """One dimension at a value in SI units. A count takes the place of a gap or a pitch."""
    if not grid.is_count(name):
        return dict.fromkeys(paths_of(grid, name), _written(value / MM))
    key, spacing = asked_spacing(grid.design.sink.fins[grid.family.name])
    replaced: Changes = {("sink", grid.family.name, key): None} if spacing else {}
    return {**dict.fromkeys(paths_of(grid, name), _written(value)), **replaced}


def axis_setting(grid: Grid, name: str, value: Array) -> Changes:
    """One axis at a value in SI units, under the key that the spec gives for it."""
    key = grid.axes[name].stands_for
    if key is None:
        return setting(grid, name, value)
    return {HEIGHT if key == "height" else ("sink", grid.family.name, key): _written(value / MM)}


def _written(value: Array) -> float:
    rounded = round(float(value), 6)
    return int(rounded) if rounded.is_integer() else rounded


def fixing(grid: Grid, sink: Sink) -> Changes:
    """The keys that make the spec give this one sink: those that it leaves open, or gives otherwise.

    A total height that does not hold is restated. A gap or pitch that gives other counts is taken out.
    Stock and custom parts each leave the other in the spec.
    """
    design, changes = grid.design, dict[KeyPath, Any]()
    if grid.route.shape:
        return changes
    routes = [route_keys(route) for route in design.sink.routes if bool(route.profile) == grid.family.bought]
    for key, value in route_keys(grid.route).items():
        if any(other[key] != value for other in routes):
            changes["sink", key] = value
    if grid.family.bought:
        given = design.sink.length_of(grid.route)
        kept = given.fixed and abs(given.largest - float(sink.length)) < TOLERANCE
        return changes if kept else {**changes, **setting(grid, "length", sink.length)}
    no_fins = stated(design, paths_of(grid, "count")[0]) == 0
    following = _following(grid, sink)
    for name in (name for name in grid.axes if name not in following):
        if sink.fin_height or not (name in grid.family.spacing or (name == "fin_height" and no_fins)):
            changes |= setting(grid, name, sink.dimensions[name])
    height = design.sink.height
    if height and (is_listed(height) or beyond(height, sink.height) > TOLERANCE):
        changes[HEIGHT] = _written(sink.height / MM)
    for name, value in grid.choices.items():
        (path,) = paths_of(grid, name)
        # A default may follow the process, and so be several values.
        allowed = design.sink.fins[grid.route.family].options[name]
        if isinstance(stated(design, path), list) or len(allowed) > 1:
            changes[path] = value
    return {path: value for path, value in changes.items() if stated(design, path) != value}


def _following(grid: Grid, sink: Sink) -> list[str]:
    """The dimensions that the spec need not give, since its one total height, gap or pitch does."""
    spec = grid.design.sink
    height, (_, spacing) = spec.height, asked_spacing(spec.fins[grid.family.name])
    names = [name for name in grid.parts if height and height.fixed]
    # Its own range could contradict the height that is restated.
    names = [name for name in names if stated(grid.design, ("sink", name)) is None]
    counts = [count.name for count in grid.family.counts]
    if spacing and spacing.fixed and all(grid.axes[name].stands_for for name in counts):
        given = grid.around(sink, *counts).sinks().dimensions
        names += counts if all(given[name] == sink.dimensions[name] for name in counts) else []
    return names

"""All that the page remembers. It lives in the page's address, so the server keeps nothing."""

import re
from functools import lru_cache
from typing import Any

from pydantic import BaseModel, ConfigDict, Field

from heatsink_cad.catalog.families import FAMILIES
from heatsink_cad.catalog.parameters import Family
from heatsink_cad.errors import SpecError
from heatsink_cad.result import sink_keys
from heatsink_cad.search.axes import MM
from heatsink_cad.search.choose import Choice
from heatsink_cad.search.objectives import Candidate
from heatsink_cad.spec.design import Design
from heatsink_cad.spec.loader import load_data
from heatsink_cad.spec.resolved import resolved_data
from heatsink_cad.spec.underside import BoardFit

Data = dict[str, Any]

ROUTE_KEYS = ("material", "finish", "process")
SHAPING_KEYS = ("fillet", "draft")
SHAPE = "sink.shape"
SHAPED_SINK = "shaped"  # on the shelf: all of `sink`, while the regular part that it came from is on show
KNOWN_PROFILES = "profiles"  # on the shelf: the entries of the opened spec and of dropped files
MIN_RISE, MAX_RISE = 1, 300  # K
NO_DESIGN, START_AGAIN = "This address does not hold a design.", "Choose an example to start again."


class State(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)

    spec: Data  # with one value for every dimension
    ranges: Data = {}  # what the opened spec searched, by key; None is a key that it left out
    shelf: Data = {}  # what a control has put aside and can bring back, such as the fan, by key
    placed: list[str] = []  # the sources whose `at` we chose, such as "sources[0]"
    seated: list[str] = []  # the keys under `board` that we chose, such as "standoff"
    rise: float = Field(default=50, ge=MIN_RISE, le=MAX_RISE)  # at which the heat shed is shown

    @property
    def family(self) -> Family:
        if (name := self.get("sink.family")) not in list(FAMILIES):
            raise SpecError(NO_DESIGN, START_AGAIN)
        return FAMILIES[name]

    @property
    def round(self) -> bool:
        """Whether the base is a circle: always, or where it may be and the spec gives a diameter."""
        return "circle" in self.family.outlines[: None if self.get("sink.diameter") else 1]

    def design(self) -> Design:
        return load_data(self.spec, folder=None)

    def get(self, key: str, default: Any = None) -> Any:
        return look_up(self.spec, key, default)

    def put(self, key: str, value: Any) -> None:
        put(self.spec, key, value)

    def unplace(self) -> None:
        """Leave to the search again the places that it chose."""
        for source in self.placed:
            self.put(f"{source}.at", None)
        self.placed = []

    def shelve(self, key: str) -> None:
        """Move a key out of the spec."""
        if (value := self.get(key)) is not None:
            self.shelf[key] = value
            self.put(key, None)


def open_fins(family: Family) -> Data:
    """Ranges that leave every number of a family to the search."""
    return dict.fromkeys(family.path(key.name) for key in family.parameters)


@lru_cache(maxsize=1024)
def _steps(key: str) -> tuple[Any, ...]:
    return tuple(int(step) if step.isdigit() else step for step in re.findall(r"\w+", key))


def look_up(data: Any, key: str, default: Any = None) -> Any:
    """
    >>> look_up({"sources": [{"power": 5}]}, "sources[0].power"), look_up({}, "goal.margin", 0)
    (5, 0)
    """
    try:
        for step in _steps(key):
            data = data[step]
    except (LookupError, TypeError):
        return default
    return data


def put(data: Any, key: str, value: Any) -> None:
    """None removes the key, and its section if that is then empty."""
    step, *deeper = _steps(key)
    if deeper:
        inner = data[step] if isinstance(step, int) else data.setdefault(step, {})
        put(inner, ".".join(map(str, deeper)), value)
        value = inner or None
    if value is not None:
        data[step] = value
    elif isinstance(data, dict):
        data.pop(step, None)


def placed_in(design: Design) -> list[str]:
    return list(dict.fromkeys(f"sources[{source.entry}]" for source in design.sources if source.unplaced))


def spec_at(winner: Candidate) -> Data:
    """The spec with a winner filled in. A fillet or draft that the process chose is left to the process."""
    keys = {key: value for key, value in sink_keys(winner).items() if key not in SHAPING_KEYS}
    if "diameter" in keys:
        keys = {key: value for key, value in keys.items() if key not in ("width", "length")}
    data = resolved_data(winner.grid.design, keys)
    if not winner.grid.family.bought:
        data["sink"].pop("profile", None)
    design = load_data(data)
    # A side such as `floor` is put in the sink's frame, in which the controls know it.
    for index, surface in enumerate(design.cooling.nearby):
        if not surface.of_board:
            put(design.origin.data, f"cooling.nearby[{index}].side", surface.side)
    return dict(design.origin.data)


def opened(design: Design, choice: Choice, seated: BoardFit | None = None) -> State:
    """At the winner. `seated` is the spec's own fit, where the search went on to another seat."""
    stock, fit = any(route.profile for route in design.sink.routes), seated or design.board_fit
    state = (_opened_with_stock if stock else _opened_custom)(design, choice)
    state.seated = list(fit.chosen) if fit else []
    return state


def _opened_custom(design: Design, choice: Choice) -> State:
    """The best fins of the other families wait on the shelf."""
    given = design.origin.data
    ranges = {key: look_up(given, key) for key in _searched_keys(design)}
    if "sink.family" in ranges:
        ranges["sink.family"] = list(dict.fromkeys(route.family for route in design.sink.routes))
        ranges |= {"sink.diameter": given["sink"]["diameter"]} if design.sink.diameter else {}
    ranges |= _bounds(design, ranges)
    others = map(sink_keys, choice.families[1:])
    shelf = {f"sink.{keys['family']}": keys[keys["family"]] for keys in others}
    for side in ("width", "length"):
        if side in given["sink"] and getattr(design.sink, side).fixed:
            shelf[f"sink.{side}"] = round(getattr(design.sink, side).values[0] / MM, 6)
    return State(spec=spec_at(choice.winner), ranges=ranges, shelf=shelf, placed=placed_in(design))


def _opened_with_stock(design: Design, choice: Choice) -> State:
    """A search takes all of the spec's `sink` again. Among the ranges, each profile goes by its name."""
    given, routes = design.origin.data["sink"], design.sink.routes
    ranges = {f"sink.{key}": value for key, value in given.items()}
    ranges["sink.profile"] = list(dict.fromkeys(route.profile.name for route in routes if route.profile))
    for key in ("material", "finish"):
        if len({getattr(route, key).name for route in routes}) > 1:
            ranges.setdefault(f"sink.{key}", None)
        else:
            ranges.pop(f"sink.{key}", None)
    if len(routes) == 1 and design.sink.length_of(routes[0]).fixed:
        ranges = {}
    shelf = {KNOWN_PROFILES: given["profile"]}
    return State(spec=spec_at(choice.winner), ranges=ranges, shelf=shelf, placed=placed_in(design))


def _bounds(design: Design, ranges: Data) -> Data:
    """The total height, gaps and pitches. The sliders set what follows from them, and a search obeys them."""
    keys = [f"sink.{family}.{name}" for family in design.sink.fins for name in ("gap", "pitch")]
    if ranges.keys() & {"sink.base_thickness", "sink.fin_height"}:
        keys.append("sink.height")
    return {key: span for key in keys if (span := look_up(design.origin.data, key)) is not None}


def _searched_keys(design: Design) -> list[str]:
    sink = design.sink
    families = dict.fromkeys(route.family for route in sink.routes)
    sides = [] if sink.diameter and all(map(sink.is_round, families)) else ["width", "length"]
    sizes = [*sides, "diameter", "base_thickness", "fin_height"]
    dimensions = {f"sink.{name}": getattr(sink, name) for name in sizes}
    choices: Data = {f"sink.{key}": {getattr(route, key).name for route in sink.routes} for key in ROUTE_KEYS}
    for name in families:
        path, fins = FAMILIES[name].path, sink.fins[name]
        dimensions |= {path(field): size for field, size in fins.sizes.items()}
        choices |= {path(field): values for field, values in fins.options.items()}
    keys = [key for key, values in ({"sink.family": families} | choices).items() if len(values) > 1]
    return keys + [key for key, dimension in dimensions.items() if dimension and not dimension.fixed]

"""The keys under `cooling.nearby` to surfaces in SI units, and what the rest of a spec asks of them."""

from collections.abc import Iterator, Sequence

from heatsink_cad.catalog.families import FAMILIES
from heatsink_cad.spec import cooling_models as keys
from heatsink_cad.spec.design import SIDES, ZERO_CELSIUS, Design, Orientation, Side, Surface
from heatsink_cad.spec.mistakes import Mistakes, Problem
from heatsink_cad.spec.sides import side_meant
from heatsink_cad.spec.sinks import metres
from heatsink_cad.spec.sources import point

_PATH = "cooling", "nearby"
_ROUNDING = 1e-9  # m


def make_surfaces(nearby: Sequence[keys.Surface], orientations: Sequence[Orientation]) -> tuple[Surface, ...]:
    mistakes, surfaces = Mistakes(), dict[int, Surface]()
    for index, near in enumerate(nearby):
        with mistakes.noted(*_PATH, index, "side"):
            side = side_meant(near.side, orientations)
            if same := [place for place, other in surfaces.items() if other.side == side]:
                problem = f"cooling.nearby[{same[0]}] is on this side, {side}, already."
                raise Problem(problem, "Keep the nearer of the two: a side has one surface.")
            surfaces[index] = _surface(near, side)
        if index in surfaces and near.height is not None and side != "tips":
            problem = f"Only a surface beyond the `tips` has a height, and this one is at {side}."
            mistakes.found.append(Problem(problem, "Give its `gap`.", *_PATH, index, "height"))
    mistakes.raise_any()
    return tuple(surfaces.values())


def _surface(near: keys.Surface, side: Side) -> Surface:
    return Surface(
        side=side,
        gap=(near.gap or 0.0) / 1e3,
        size=point(near.size) if near.size else None,
        temperature=None if near.temperature is None else near.temperature + ZERO_CELSIUS,
        emissivity=near.emissivity,
        height=metres(near.height),
    )


def check_surfaces(design: Design) -> None:
    """What no size of sink can mend. `geometry.rules.nearby` has the rest."""
    mistakes, box, airflow = Mistakes(), design.cooling.enclosure, design.cooling.airflow
    for index, surface in enumerate(design.cooling.nearby):
        with mistakes.noted(*_PATH, index):
            if surface.side == "back" and box and box.sink_outside:
                problem = "With `sink: outside`, the enclosure's wall is what stands behind the sink."
                raise Problem(problem, "Remove this surface: the others are in the room.", "side")
            _check_room_under(surface, design)
            if airflow and not airflow.stopped and shuts_off_air(surface, design):
                problem = f"This surface touches the {surface.side} side, and shuts off the forced air."
                raise Problem(problem, "Give it a gap through which the air can pass.", "gap")
    if _shut_in(design):
        remedy = "Describe a box as `cooling.enclosure`, or leave a side open."
        mistakes.found.append(Problem("These six surfaces shut the air in.", remedy, *_PATH))
    mistakes.raise_any()


def _shut_in(design: Design) -> bool:
    """Whether there is a surface on every side, and each reaches its neighbours round the smallest sink."""
    sink, surfaces = design.sink, design.cooling.nearby
    height = sink.base_thickness.smallest + sink.fin_height.smallest
    spans = [sink.width.smallest, sink.length.smallest, height]
    for surface in surfaces:
        spans[surface.axis] += surface.gap
    return len(surfaces) == len(SIDES) and all(
        size >= span - _ROUNDING
        for each in surfaces
        for size, span in zip(each.size or (), spans[: each.axis] + spans[each.axis + 1 :], strict=False)
    )


def _check_room_under(lid: Surface, design: Design) -> None:
    sink = design.sink
    if lid.height is None or not design.shaped:
        return
    fins = sink.fin_height.smallest * (sink.has_hub or any(sink.has_fins(r.family) for r in sink.routes))
    needed = max(sink.base_thickness.smallest + fins, sink.height.smallest if sink.height else 0.0)
    if needed > lid.height + _ROUNDING:
        problem = (
            f"The lid is {lid.height * 1e3:g} mm over the mounting face, but the sink needs "
            f"{needed * 1e3:g} mm."
        )
        remedy = "Raise the lid, or leave the sink's heights out for the search to choose."
        raise Problem(problem, remedy, "height")


def shuts_off_air(surface: Surface, design: Design) -> bool:
    """Whether it covers an end that forced air must pass, for every family of the design."""
    if surface.gap or surface.height is not None:
        return False
    if surface.size and surface.size[0] < design.sink.width.largest:
        return False
    ends = {"y": ("-y", "+y"), "z": ("tips",) if design.sink.base_thickness.largest else ("tips", "back")}
    return all(surface.side in ends[FAMILIES[route.family].axis] for route in design.sink.routes)


def mounting_warnings(design: Design) -> Iterator[str]:
    """What a surface leaves no room for. A cut-out may make room, so these are not errors."""
    for index, surface in enumerate(design.cooling.nearby if design.bought_r_sa is None else ()):
        key = f"cooling.nearby[{index}]"
        bodies = {source.name: source.package.height for source in design.sources if source.package}
        if surface.side == "back" and bodies and not surface.of_board:
            name = max(bodies, key=lambda name: bodies[name])
            if bodies[name] > surface.gap + _ROUNDING:
                yield (
                    f"`{key}.gap` is {surface.gap * 1e3:g} mm, but {name} typically stands "
                    f"{bodies[name] * 1e3:g} mm from the mounting face. Widen the gap, unless the surface "
                    "is cut away there or the part is lower."
                )
        if surface.axis == 0 and not surface.gap and design.clip:
            yield (
                f"`{key}.gap` is 0, so the surface shuts the {surface.side} end of the clip's channel. "
                "Leave room for the clip, unless it passes through the surface."
            )

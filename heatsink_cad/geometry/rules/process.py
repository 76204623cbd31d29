"""Soft rules: what the process can make. They bind a search only."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from heatsink_cad.arrays import Array, Mask
from heatsink_cad.catalog.parameters import Length
from heatsink_cad.geometry.feasibility import Rule
from heatsink_cad.geometry.millimetres import TOLERANCE, mm, number_mm, round_down, round_up
from heatsink_cad.geometry.sink import Gap, Sink
from heatsink_cad.spec.design import Design, Route

SLACK = 1 + 1e-5  # by judgement: a ratio that is exactly on its limit passes in float32 too


class _Size(NamedTuple):
    """A length in m that a process limits, or its ratio to another."""

    dimensions: tuple[str, ...]  # that change it; an error points to the first
    length: Array
    over: Array | None = None

    @property
    def value(self) -> Array:
        return self.length if self.over is None else np.divide(self.length, self.over)


def process_rules(sink: Sink, design: Design, route: Route) -> Iterator[Rule]:
    process, height, family = route.process, sink.fin_height, sink.family
    if route.profile and route.profile.new_die:
        from heatsink_cad.geometry.rules.die import die_rules

        yield from die_rules(route.profile, process)
    if family.bought:  # its maker has the die already
        return
    bare = False if np.all(height) else np.equal(height, 0)
    finless = bare if np.all(sink.count) else np.equal(sink.count, 0) | bare

    def limit(field: str, size: _Size, *, name: str, claim: str, exempt: Mask = finless) -> Rule:
        """The rule that a size keeps a limit of the process. That fills `name`; the size fills `claim`."""
        bound, is_max = getattr(process, field), field.startswith("max")
        show = mm if size.over is None else lambda ratio: f"{float(ratio):.4g}"
        stated = f"the {field} limit of {process.name} is {show(bound)}"
        if size.over is not None:
            ok = size.length <= SLACK * bound * size.over
        else:
            ok = size.length < bound + TOLERANCE if is_max else size.length > bound - TOLERANCE

        def needed() -> str:
            """Rounded away from the limit, so that it never reads as equal to it and works in its place."""
            return show((round_up if is_max else round_down)(size.value, 1e-5 if size.over is None else 0.1))

        return Rule(
            name.format(show(bound)),
            ok | exempt,
            key=family.path(size.dimensions[0]),
            dimensions=size.dimensions,
            problem=lambda: f"{claim.format(needed())}; {stated}.",
            remedy=lambda: f"Ask the shop, and if it can make this set sink.shop.{field}: {needed()}.",
            excess=lambda: np.abs(size.value / bound - 1),
        )

    # Where the die shapes a sunflower, its height is only the length that is sawn off the bar.
    sawn = sink.extruded and np.equal(sink.on_base, 0)
    reach: Array = np.where(sawn, sink.fin_length, height) if np.any(sawn) else height
    fins, fields = f"{family.noun}s", family.thickness
    size, claim = _Size(("thickness",), sink.thickness), f"The {fins} are {{}} thick"
    yield limit(fields.min_limit, size, name=fins + " under {}", claim=claim)
    if fields.max_limit and getattr(process, fields.max_limit):
        yield limit(fields.max_limit, size, name=fins + " over {} thick", claim=claim)
    size = _Size(("thickness", "fin_height"), reach, over=sink.mean_thickness)
    claim = f"The {fins} are {{}} times as tall as they are thick"
    yield limit(fields.slenderness_limit, size, name="height over {} times the thickness", claim=claim)
    if not (sink.hub or sink.fins.SEPARATE):
        lengths = [each.name for each in family.parameters if isinstance(each, Length)]
        along, length = (*lengths, "width") if sink.axial else ("length",), sink.fin_length
        # A fin that stands alone is a fin whichever way it is thinnest, and a pin if it is small both ways.
        if not np.all(stout := np.greater_equal(length, sink.thickness) | finless):
            size, claim = _Size(along, length), f"The {fins} are {{}} long"
            yield limit(fields.min_limit, size, name=fins + " under {} long", claim=claim, exempt=stout)
            size = _Size((*along, "fin_height"), height, over=length)
            name, claim = (
                "height over {} times the length",
                f"The {fins} are {{}} times as tall as they are long",
            )
            yield limit(fields.slenderness_limit, size, name=name, claim=claim, exempt=stout)
        if np.min(length) < max(process.min_pin, np.max(height) / process.max_height_to_pin):
            size = _Size((*along, "thickness"), np.maximum(length, sink.thickness))
            claim = f"The {fins} are no more than pins, {{}} across"
            yield limit("min_pin", size, name=fins + " under {} both ways", claim=claim)
            size = _Size((*size.dimensions, "fin_height"), height, over=size.length)
            claim = f"The {fins} are no more than pins, {{}} times as tall as they are across"
            yield limit("max_height_to_pin", size, name="height over {} times the longer side", claim=claim)
    size, claim = _Size(("fin_height",), reach), f"The {fins} stand {{}} from their roots"
    yield limit("max_height", size, name=fins + " over {} tall", claim=claim)
    for gap in sink.gaps:
        yield _least_gap(gap, family.path(gap.closed_by), design, route, bare)
        size = _Size((gap.closed_by, "fin_height", *gap.dimensions), reach, over=gap.mean)
        claim = f"The gap {gap.where.removesuffix(' at the hub')} is {{}} times as deep as it is wide"
        yield limit("max_height_to_gap", size, name="height over {} times the gap", claim=claim, exempt=bare)
    size, baseless = _Size(("base_thickness",), sink.base_thickness), np.equal(sink.base_thickness, 0)
    yield limit("min_base", size, name="base under {}", claim="The base is {} thick", exempt=baseless)
    yield from _shape_rules(sink, design, route, finless)


def _least_gap(gap: Gap, key: str, design: Design, route: Route, bare: Mask) -> Rule:
    asked = design.sink.min_gap > route.process.min_gap
    min_gap = max(design.sink.min_gap, route.process.min_gap)
    owner = "sink.min_gap" if asked else f"the min_gap limit of {route.process.name}"
    return Rule(
        f"gap under {mm(min_gap)}",
        (gap.least > min_gap - TOLERANCE) | bare,
        key=key,
        dimensions=gap.dimensions,
        problem=lambda: f"The gap {gap.where} is {mm(gap.least)}; {owner} is {mm(min_gap)}.",
        remedy=lambda: "Make them fewer or thinner.",
        excess=lambda: 1 - gap.least / min_gap,
    )


def _shape_rules(sink: Sink, design: Design, route: Route, finless: Mask) -> Iterator[Rule]:
    process, draft, fillet = route.process, math.degrees(sink.draft), design.sink.fillet
    low = math.degrees(process.min_draft)
    high = 90 if process.max_draft is None else math.degrees(process.max_draft)
    allowed = f"needs {low:g}° to {high:g}°" if high else "has none"
    yield Rule(
        "draft out of range",
        low - 1e-6 < draft < high + 1e-6,
        key="sink.draft",
        dimensions=(),
        problem=lambda: f"The draft is {draft:g}°; {process.name} {allowed}.",
        remedy=lambda: "Leave it out to get the process's own.",
    )
    if fillet:
        yield Rule(
            f"no room for a {mm(fillet)} fillet",
            (sink.fillet > fillet - TOLERANCE) | finless,
            key="sink.fillet",
            dimensions=tuple(size for gap in sink.gaps for size in gap.dimensions),
            problem=lambda: (
                f"A {mm(fillet)} fillet does not fit: there is room for {mm(round_down(sink.fillet))}."
            ),
            remedy=lambda: f"Set sink.fillet: {number_mm(round_down(sink.fillet))}.",
            excess=lambda: 1 - sink.fillet / fillet,
            exact=True,
        )
    family = sink.family
    chosen = {option: getattr(sink.fins, option.name) for option in family.options}
    unmade = [value for option, value in chosen.items() if value not in family.made_by(process.name, option)]
    suits: Mask = process.name in family.processes and not unmade
    kind = f"{' '.join(unmade)} {family.noun}s" if unmade else family.title.lower()
    if suits and process.name == "skived" and (fillet or sink.tip == "round"):
        yield Rule(
            "skived fins are plain",
            False,
            key="sink.process",
            dimensions=(),
            problem=lambda: (
                "Skived fins are peeled from the base, so they have no chosen fillet or round tip."
            ),
            remedy=lambda: "Leave those out, or use cnc.",
        )
    remedy = "Use cnc."
    if suits and process.name == "extrusion" and sink.axial:
        remedy = "Use cnc, or base_thickness: 0 and a solid hub for a sunflower."
        suits, kind = np.equal(sink.base_thickness, 0), f"{kind} on a disc"
    yield Rule(
        f"not made by {process.name}",
        suits,
        key="sink.process",
        dimensions=tuple(sink.dimensions),
        problem=lambda: f"The {process.name} process cannot make {kind}.",
        remedy=lambda: remedy,
    )
